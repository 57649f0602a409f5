//! Recording answers, and returning them to callers and consumers.

use smallvec::SmallVec;

use super::{Delay, TableId};
use crate::machine::code::{Address, FAIL, Stub};
use crate::machine::{Cell, Exception, Host, Machine, Register};

impl Machine {
    pub(in crate::machine) fn new_answer(&mut self, host: &mut dyn Host) -> Address {
        let (id, template) = (self.slot(0).small_value() as TableId, self.slot(1));
        let recorded = self.record(id, template).and_then(|()| {
            // Every choice point above the newest generator's is another way to this answer.
            let above = self.tables.generators.last().map_or(usize::MAX, |it| it.choice + 1);
            let is_done = self.tables.tables[id].is_proved()
                && above < self.stacks.choices.len()
                && self.may_complete_early(id);
            if is_done { self.release_from(above, host) } else { Ok(()) }
        });
        self.conclude(recorded.map(|()| false))
    }

    fn record(&mut self, id: TableId, template: Cell) -> Result<(), Exception> {
        let mut values = SmallVec::<[Cell; 8]>::new();
        self.arguments(self.args_of(template)).iter().for_each(|&value| values.push(value));
        let table = &mut self.tables.tables[id];
        if let Some(best) = &mut table.best {
            best.replace(&mut self.heap, &mut values)?;
        }
        let before = table.answers.bytes();
        let (answer, is_new) = table.answers.insert(&mut self.heap, &values, |_| {})?;
        let answer = answer as u32;
        if !self.heap.is_conditional() {
            if !table.conditions.is_empty() {
                table.conditions.remove(&answer);
            }
        } else if is_new || table.conditions.contains_key(&answer) {
            let (delays, _) = self.heap.list_prefix(self.heap.register(Register::Delays));
            let delays = delays.into_iter().map(Delay::from_cell).collect();
            table.conditions.entry(answer).or_default().push(delays);
        }
        if !is_new {
            self.tables.repeats.note(table.unasked);
        } else if let Some(position) = table.position {
            self.tables.bytes += table.answers.bytes() - before;
            let consumers = &mut self.tables.incomplete[position as usize].consumers;
            for (consumer, number) in consumers.iter_mut().zip(0..) {
                if !std::mem::replace(&mut consumer.is_scheduled, true) {
                    self.tables.scheduled.push((position, number));
                }
            }
        }
        Ok(())
    }

    pub(super) fn first_answer(&mut self, id: TableId, template: Cell) -> Address {
        match self.tables.tables[id].answers.len() {
            0 => return FAIL,
            1 => {}
            _ => {
                let saved = [template, Cell::small(1), Cell::small(id.into())];
                self.push_choice(Stub::NextAnswer.address(), 0, &saved);
            }
        }
        self.give_answer(id, 0, template)
    }

    pub(in crate::machine) fn next_answer(&mut self) -> Address {
        let [template, answer, table] = self.saved();
        let (id, answer) = (table.small_value() as TableId, answer.small_value() as usize);
        let own = &mut self.tables.tables[id];
        let count = own.answers.len();
        if let Some(error) = own.error.take_if(|_| answer == count) {
            self.pop_choice();
            return self.raise(*error);
        } else if answer + 1 == count && own.error.is_none() {
            self.pop_choice();
        } else {
            self.resave([Cell::small(answer as i64 + 1), table]);
        }
        self.give_answer(id, answer, template)
    }

    /// Gives a resumed consumer its next answer.
    pub(in crate::machine) fn consume(&mut self) -> Address {
        if let Err(exception) = self.tick() {
            return self.raise(exception);
        }
        let [template, position, number] = self.saved();
        let entry = &mut self.tables.incomplete[position.small_value() as usize];
        let (id, consumer) = (entry.table, &mut entry.consumers[number.small_value() as usize]);
        let (table, answer) = (&self.tables.tables[id], consumer.next_answer);
        if answer == table.answers.len() {
            consumer.is_scheduled = false;
            self.pop_choice();
            return FAIL;
        }
        let answer = table.best.as_ref().map_or(answer, |best| best.next_standing(answer));
        consumer.next_answer = answer + 1;
        self.give_answer(id, answer, template)
    }

    #[inline(always)]
    fn give_answer(&mut self, id: TableId, answer: usize, template: Cell) -> Address {
        let (table, heap) = (&self.tables.tables[id], &mut self.heap);
        if !table.conditions.is_empty() && table.conditions.contains_key(&(answer as u32)) {
            let delay =
                table.position.map_or(Delay::Undefined, |_| Delay::Answer(id, answer as u32));
            heap.add_delay(delay.to_cell());
        }
        let (variables, block) = (heap.args_of(template), table.answers.get(answer));
        let roots = block.iter().any(|cell| cell.is_pointer()).then(|| heap.load_block(block));
        let matched = (0..variables.len()).all(|index| {
            let value = roots.map_or(block[index], |roots| heap.at(roots + index));
            heap.unify(heap.at(variables.address(index)), value)
        });
        self.note_growth();
        self.proceed_if(matched)
    }
}
