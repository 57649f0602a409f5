//! A call of a tabled procedure, or of its negation.

use smallvec::SmallVec;

use super::moded::Best;
use super::{Consumer, Delay, Generator, Incomplete, NO_TABLE, Table, TableId};
use crate::machine::code::{Address, FAIL, Stub};
use crate::machine::stacks::Resource;
use crate::machine::{Cell, Exception, Host, Machine, ProcId, Register, Treatment};
use crate::term::sym;

/// In place of the variables of a call that is negated.
pub(super) const NEGATED: Cell = Cell::ZERO;

impl Machine {
    #[inline(never)]
    pub(in crate::machine) fn call_tabled(
        &mut self,
        procedure: ProcId,
        negated: bool,
        host: &mut dyn Host,
    ) -> Address {
        self.look_up(procedure, negated, host).unwrap_or_else(|exception| self.raise(exception))
    }

    fn look_up(
        &mut self,
        procedure: ProcId,
        negated: bool,
        host: &mut dyn Host,
    ) -> Result<Address, Exception> {
        let arity = self.procedures[procedure].arity;
        if negated {
            self.heap.fuel -= 1;
            if self.heap.fuel < 0 {
                self.refuel(arity)?;
            }
            self.entry(procedure, host)?;
        }
        let calls = self.tables.calls.entry(procedure).or_default();
        let (mut variables, before) = (SmallVec::<[Cell; 8]>::new(), calls.variants.bytes());
        let args = &self.x.0[..arity];
        let (call, is_new) =
            calls.variants.insert(&mut self.heap, args, |it| variables.push(it))?;
        if is_new {
            calls.tables.push(NO_TABLE);
            self.tables.bytes += calls.variants.bytes() - before;
        }
        let table = calls.tables[call];
        let template = if negated { NEGATED } else { self.heap.compound(sym::COMMA, &variables) };
        if table != NO_TABLE {
            return self.use_table(table, template);
        }
        Ok(self.generate(procedure, call, &variables, template))
    }

    /// Runs the clauses, each of which ends by giving an answer and failing.
    fn generate(
        &mut self,
        procedure: ProcId,
        call: usize,
        variables: &[Cell],
        template: Cell,
    ) -> Address {
        let Treatment { unasked, moded, .. } =
            self.procedures[procedure].definition.unwrap_or_default();
        let value = moded.then(|| self.arg(self.procedures[procedure].arity - 1));
        let value = value.and_then(|value| variables.iter().position(|&it| it == value));
        let tables = &mut self.tables;
        let position = tables.incomplete.len() as u32;
        let new = Table {
            position: Some(position),
            is_ground: variables.is_empty(),
            unasked,
            best: value.map(Best::new),
            ..Table::default()
        };
        tables.bytes += new.bytes();
        let table = tables.tables.insert(new);
        tables.calls.entry(procedure).or_default().tables[call] = table;
        tables.incomplete.push(Incomplete {
            table,
            procedure,
            call,
            consumers: vec![],
            is_stale: false,
            is_negated: false,
        });
        let (choice, earlier_work) =
            (self.stacks.choices.len(), (tables.scheduled.len(), tables.negations.len()));
        tables.generators.push(Generator {
            position,
            oldest: position,
            choice,
            earlier_work,
            is_truncated: false,
        });
        self.push_choice(Stub::Complete.address(), 0, &[template]);
        self.own(Resource::Generator);
        // The answers must not depend on what waits on the caller's variables.
        variables.iter().for_each(|&variable| self.heap.set_attributes(variable, Cell::NIL));
        for register in [Register::Waiting, Register::Delays] {
            if self.register(register) != Cell::NIL {
                self.set_register(register, Cell::NIL);
            }
        }
        let own =
            if template == NEGATED { self.heap.compound(sym::COMMA, variables) } else { template };
        self.continue_with(Stub::NewAnswer, &[Cell::small(table.into()), own]);
        self.cut_level = self.stacks.choices.len();
        self.procedures[procedure].selection.unwrap_or(FAIL)
    }

    /// Goes on with the table's answers: now if it is complete, and otherwise as they come.
    pub(super) fn use_table(&mut self, id: TableId, template: Cell) -> Result<Address, Exception> {
        let table = &self.tables.tables[id];
        if let Some(position) = table.position.filter(|_| template == NEGATED) {
            self.tables.incomplete[position as usize].is_negated = true;
        }
        if table.is_proved() {
            return Ok(if template == NEGATED { FAIL } else { self.continuation });
        }
        let Some(position) = table.position else {
            return Ok(if template == NEGATED {
                self.negate_complete(id)
            } else {
                self.first_answer(id, template)
            });
        };
        let has_answers = table.answers.len() > 0;
        let (continuation, owner) = self.capture(template)?;
        let tables = &mut self.tables;
        tables.bytes += continuation.bytes();
        let consumer = Consumer { continuation, owner, next_answer: 0, is_scheduled: has_answers };
        if let Some(generator) = tables.generators.last_mut() {
            generator.oldest = generator.oldest.min(position);
        }
        if template == NEGATED {
            tables.negations.push((id, consumer));
            return Ok(FAIL);
        }
        let consumers = &mut tables.incomplete[position as usize].consumers;
        if has_answers {
            tables.scheduled.push((position, consumers.len() as u32));
        }
        consumers.push(consumer);
        Ok(FAIL)
    }

    fn negate_complete(&mut self, id: TableId) -> Address {
        let table = &self.tables.tables[id];
        if table.answers.len() > table.conditions.len() {
            return FAIL;
        } else if table.answers.len() > 0 {
            self.add_delay(Delay::Undefined.to_cell());
        }
        self.continuation
    }
}
