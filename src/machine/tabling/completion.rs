//! What a generator does once its clauses have all failed: resume, delay, and complete.

use super::{Consumer, Delay, Incomplete, TableId, Tables, residual};
use crate::machine::code::{Address, FAIL, Stub};
use crate::machine::{Cell, Machine};

impl Tables {
    /// Whether resuming it could no longer add anything.
    fn is_pointless(&self, consumer: &Consumer) -> bool {
        self.tables[consumer.owner].is_proved()
    }

    fn drop_consumers(&mut self, entry: &Incomplete) {
        self.bytes -= entry.consumers.iter().map(|it| it.continuation.bytes()).sum::<usize>();
    }

    /// Completes the tables from this position up.
    fn complete_from(&mut self, position: usize) {
        let is_conditional = |entry: &Incomplete| !self.tables[entry.table].conditions.is_empty();
        if self.incomplete[position..].iter().any(is_conditional) {
            let ids: Vec<TableId> = self.incomplete[position..].iter().map(|it| it.table).collect();
            residual::simplify(self, &ids);
        }
        while self.incomplete.len() > position
            && let Some(entry) = self.incomplete.pop()
        {
            let table = &mut self.tables[entry.table];
            table.position = None;
            table.keep_best(&mut self.bytes);
            table.answers.seal();
            self.drop_consumers(&entry);
            if entry.is_stale {
                self.forget(&entry);
            }
        }
    }
}

impl Machine {
    pub(in crate::machine) fn complete(&mut self) -> Address {
        if let Err(exception) = self.tick() {
            return self.raise(exception);
        }
        let Some(generator) = self.tables.generators.last() else { return FAIL };
        let (position, oldest) = (generator.position, generator.oldest);
        let table = self.tables.incomplete[position as usize].table;
        let (scheduled, negations) = generator.earlier_work;
        // What was filled under a bound on depth serves this call alone, and so does its caller's.
        let is_truncated = generator.is_truncated && self.is_depth_bounded();
        if oldest == position {
            if let Some(next) =
                self.resume_consumer(scheduled).or_else(|| self.delay_negation(negations))
            {
                return next;
            }
            if let Err(exception) = self.tables.check_negated_best(position as usize) {
                return self.raise(exception);
            }
        }
        if is_truncated {
            self.tables.incomplete[position as usize..]
                .iter_mut()
                .for_each(|it| it.is_stale = true);
        }
        if oldest == position {
            self.tables.complete_from(position as usize);
        }
        self.tables.generators.pop();
        if let Some(outer) = self.tables.generators.last_mut() {
            outer.oldest = outer.oldest.min(oldest);
            outer.is_truncated |= is_truncated;
        }
        let [template] = self.saved();
        self.stacks.resources.pop();
        self.pop_choice();
        self.use_table(table, template).unwrap_or_else(|exception| self.raise(exception))
    }

    fn resume_consumer(&mut self, earlier: usize) -> Option<Address> {
        while self.tables.scheduled.len() > earlier {
            let (position, number) = self.tables.scheduled.pop()?;
            if self
                .tables
                .is_pointless(&self.tables.incomplete[position as usize].consumers[number as usize])
            {
                continue;
            }
            let consumers =
                std::mem::take(&mut self.tables.incomplete[position as usize].consumers);
            let saved = &consumers[number as usize].continuation;
            let template = self.reinstate(saved, self.stacks.choices.len() + 1);
            self.tables.incomplete[position as usize].consumers = consumers;
            let saved = [template, Cell::small(position.into()), Cell::small(number.into())];
            self.push_choice(Stub::Consume.address(), 0, &saved);
            return Some(Stub::Consume.address());
        }
        None
    }

    /// Nothing else can run, so a waiting negation goes on as a condition of its answers.
    fn delay_negation(&mut self, earlier: usize) -> Option<Address> {
        while self.tables.negations.len() > earlier {
            let (table, consumer) = self.tables.negations.pop()?;
            self.tables.bytes -= consumer.continuation.bytes();
            if !self.tables.tables[table].is_proved() && !self.tables.is_pointless(&consumer) {
                self.reinstate(&consumer.continuation, self.stacks.choices.len());
                self.add_delay(Delay::Negation(table).to_cell());
                return Some(self.continuation);
            }
        }
        None
    }

    /// An exception has ended the newest generator. No half-filled table may stay.
    pub(in crate::machine) fn abandon_generator(&mut self) {
        let tables = &mut self.tables;
        let Some(generator) = tables.generators.pop() else { return };
        let (scheduled, negations) = generator.earlier_work;
        for (_, consumer) in tables.negations.split_off(negations) {
            tables.bytes -= consumer.continuation.bytes();
        }
        tables.scheduled.truncate(scheduled);
        // Its evaluation made the last consumers of the older tables that it depended on.
        for position in generator.oldest..generator.position {
            let is_orphan =
                |it: &mut Consumer| tables.tables[it.owner].position >= Some(generator.position);
            while let Some(orphan) =
                tables.incomplete[position as usize].consumers.pop_if(is_orphan)
            {
                tables.bytes -= orphan.continuation.bytes();
            }
        }
        for entry in tables.incomplete.split_off(generator.position as usize) {
            tables.drop_consumers(&entry);
            tables.forget(&entry);
        }
    }
}
