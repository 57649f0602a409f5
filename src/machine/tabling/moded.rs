//! Tables that keep one answer for each key, after Guo and Gupta, "Simplifying Dynamic Programming
//! via Mode-directed Tabling".
//!
//! The call's last argument is a variable for the *value*, and its other variables are the *key*.
//! The procedure itself reads the value so far, and gives an answer only if it has a better one.
//! That answer is added like any other, so every consumer will see it; the one that it supersedes
//! is skipped by those that have yet to reach it, and is dropped at completion.

use smallvec::SmallVec;

use super::{Table, TableId, Tables, VariantSet};
use crate::machine::code::Stub;
use crate::machine::{Cell, Checked, Exception, Heap, Machine};
use crate::term::Term;

/// What a table with modes needs until it is complete.
pub(super) struct Best {
    /// The place of the value among the call's variables.
    value: usize,
    keys: VariantSet,
    /// The answer that stands for each key.
    answers: Vec<Option<u32>>,
    is_superseded: Vec<bool>,
}

impl Best {
    pub fn new(value: usize) -> Box<Self> {
        let (keys, answers, is_superseded) = Default::default();
        Box::new(Self { value, keys, answers, is_superseded })
    }

    fn standing(&mut self, heap: &mut Heap, variables: &[Cell]) -> Checked<&mut Option<u32>> {
        let mut key = SmallVec::<[Cell; 8]>::from_slice(variables);
        key[self.value] = Cell::NIL;
        let (number, is_new) = self.keys.insert(heap, &key, |_| {})?;
        self.answers.extend(is_new.then_some(None));
        Ok(&mut self.answers[number])
    }

    /// Makes the answer that is about to be added stand for its key.
    pub fn replace(&mut self, heap: &mut Heap, values: &mut SmallVec<[Cell; 8]>) -> Checked<()> {
        // Whether it supersedes another would be undefined too, which no table can say.
        if heap.is_conditional() {
            return Err(Exception::undecided(Term::atom("undefined_best_answer")));
        }
        let number = self.is_superseded.len() as u32;
        if let Some(old) = self.standing(heap, values)?.replace(number) {
            self.is_superseded[old as usize] = true;
        }
        self.is_superseded.push(false);
        // A value may come back, as under `last`. With its number, it is new all the same.
        values.push(Cell::small(number.into()));
        Ok(())
    }

    /// The first answer from this one on that still stands. The last always does.
    pub fn next_standing(&self, answer: usize) -> usize {
        answer + self.is_superseded[answer..].iter().take_while(|it| **it).count()
    }
}

impl Table {
    /// Leaves the answers that stand, in the order of their keys.
    pub(super) fn keep_best(&mut self, bytes: &mut usize) {
        let Some(best) = self.best.take() else { return };
        *bytes -= self.answers.bytes();
        self.answers.select(best.answers.iter().flatten().map(|&it| it as usize));
        *bytes += self.answers.bytes();
    }
}

impl Tables {
    /// A negation among tables that complete together may have failed on an answer that was
    /// superseded later, and nothing takes that back.
    pub(super) fn check_negated_best(&self, position: usize) -> Checked<()> {
        let members = &self.incomplete[position..];
        let has_changed = |it: &Best| it.is_superseded.contains(&true);
        if members.iter().any(|it| it.is_negated)
            && members
                .iter()
                .any(|it| self.tables[it.table].best.as_deref().is_some_and(has_changed))
        {
            return Err(Exception::undecided(Term::atom("negated_best_answer")));
        }
        Ok(())
    }
}

impl Machine {
    /// In the clause of a procedure with modes: the value that stands for the key as it is bound.
    pub fn best_so_far(&mut self) -> Checked<Option<Cell>> {
        let (mut frame, mut continuation) = (self.frame, self.continuation);
        while frame != 0 && continuation != Stub::NewAnswer.address() {
            (frame, continuation) = self.stacks.link(frame);
        }
        let [id, template] = self.stacks.cells[self.filled_slots(frame, continuation)] else {
            return Ok(None);
        };
        let variables = SmallVec::<[Cell; 8]>::from_slice(self.arguments(self.args_of(template)));
        let (table, heap) = (&mut self.tables.tables[id.small_value() as TableId], &mut self.heap);
        let Some(best) = &mut table.best else { return Ok(None) };
        let Some(answer) = *best.standing(heap, &variables)? else { return Ok(None) };
        let roots = heap.load_block(table.answers.get(answer as usize));
        // The value may share variables with the key.
        for index in (0..variables.len()).filter(|&index| index != best.value) {
            heap.unify(variables[index], heap.at(roots + index));
        }
        Ok(Some(heap.at(roots + best.value)))
    }
}
