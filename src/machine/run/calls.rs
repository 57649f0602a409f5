//! Calling procedures and built-ins, selecting a clause, and returning.

use crate::machine::code::{Address, FAIL, Instr, Probe, Reg, Stub};
use crate::machine::heap::Tag;
use crate::machine::stacks::Resource;
use crate::machine::{BuiltinId, Cell, Checked, Host, Machine, Next, ProcId, unchecked};

impl Machine {
    #[inline(always)]
    pub(in crate::machine) fn execute(&mut self, procedure: ProcId) -> Address {
        self.heap.fuel -= 1;
        if self.heap.fuel < 0 {
            return self.execute_slowly(procedure);
        }
        self.cut_level = self.stacks.choices.len();
        let entry = *unchecked::at(&self.procedures.entries, procedure.index());
        match *self.code.at(entry) {
            Instr::Switch { reg, on_variable, on_list, cases } => {
                self.switch(reg, on_variable, on_list, cases, entry)
            }
            _ => entry,
        }
    }

    /// A last call leaves no frame, so its address is kept for the report of an error.
    #[inline(always)]
    pub(super) fn execute_from(&mut self, procedure: ProcId, at: Address) -> Address {
        self.last_call = (at, self.continuation);
        self.execute(procedure)
    }

    #[cold]
    #[inline(never)]
    fn execute_slowly(&mut self, procedure: ProcId) -> Address {
        let arity = self.procedures[procedure].arity;
        if let Err(exception) = self.refuel(arity) {
            return self.raise(exception);
        }
        if !self.heap.woken.is_empty() {
            return self.wake_before_call(arity, self.procedures[procedure].stub);
        }
        if self.is_depth_bounded() {
            return self.procedures[procedure].stub;
        }
        self.cut_level = self.stacks.choices.len();
        self.procedures.entries[procedure.index()]
    }

    #[inline(never)]
    pub(super) fn enter(&mut self, procedure: ProcId, host: &mut dyn Host) -> Address {
        self.cut_level = self.stacks.choices.len();
        match self.entry(procedure, host) {
            Ok(entry) if self.is_depth_bounded() => self.descend(procedure, entry),
            Ok(entry) => entry,
            Err(exception) => self.raise(exception),
        }
    }

    /// Has the procedure defined and linked, if it is not.
    pub(in crate::machine) fn entry(
        &mut self,
        procedure: ProcId,
        host: &mut dyn Host,
    ) -> Checked<Address> {
        if !self.is_defined(procedure) {
            host.define(self, procedure)?;
        }
        Ok(if self.is_defined(procedure) { self.link(procedure) } else { FAIL })
    }

    #[inline(always)]
    pub(in crate::machine) fn proceed(&mut self) -> Address {
        if self.heap.woken.is_empty() { self.continuation } else { self.wake_all() }
    }

    #[inline(always)]
    pub(in crate::machine) fn proceed_if(&mut self, succeeded: bool) -> Address {
        if succeeded { self.proceed() } else { FAIL }
    }

    #[inline(always)]
    pub(super) fn switch(
        &mut self,
        reg: Reg,
        on_variable: Address,
        on_list: Address,
        cases: u32,
        at: Address,
    ) -> Address {
        let term = self.resolve(self.x[reg]);
        self.x[reg] = term;
        if term.is(Tag::List) {
            return on_list;
        } else if term.is_ref() {
            return on_variable;
        }
        let wanted = self.key(term);
        let (mut first, mut count) = (at + 1, cases);
        while count > 6 {
            let half = count / 2;
            if matches!(self.code.at(first + half), Instr::Case { key, .. } if key.bits() <= wanted.bits())
            {
                first += half;
            }
            count -= half;
        }
        for address in first..first + count {
            if let Instr::Case { key, target } = *self.code.at(address)
                && key == wanted
            {
                return target;
            }
        }
        self.jump_target(at + 1 + cases)
    }

    #[inline(always)]
    fn jump_target(&self, address: Address) -> Address {
        if let Instr::Jump { target } = *self.code.at(address) { target } else { address }
    }

    #[inline(always)]
    pub(super) fn switch_on_order(&self, a: Probe, b: Probe, at: Address) -> Address {
        let (a, b) = (self.probe(a), self.probe(b));
        if !a.is(Tag::Int) || !b.is(Tag::Int) {
            return at + 4;
        }
        // Branches, not arithmetic: the processor can then run ahead on its guess.
        match (a.bits() as i64).cmp(&(b.bits() as i64)) {
            std::cmp::Ordering::Less => self.jump_target(at + 1),
            std::cmp::Ordering::Equal => self.jump_target(at + 2),
            std::cmp::Ordering::Greater => self.jump_target(at + 3),
        }
    }

    #[inline(always)]
    fn probe(&self, probe: Probe) -> Cell {
        match probe {
            Probe::Argument(reg) => self.resolve(self.x[reg.into()]),
            Probe::Int(value) => Cell::small(value.into()),
            Probe::FirstItem(reg) => match self.resolve(self.x[reg.into()]) {
                list if list.is(Tag::List) => self.resolve(self.heap.at(list.address())),
                _ => Cell::NIL,
            },
        }
    }

    #[inline(never)]
    pub(super) fn builtin(
        &mut self,
        id: BuiltinId,
        arity: Reg,
        at: Address,
        host: &mut dyn Host,
    ) -> Address {
        self.arity = arity.into();
        self.heap.fuel -= 1;
        let outcome = if self.heap.fuel < 0 {
            self.call_builtin_slowly(id, host)
        } else {
            host.call_builtin(self, id)
        };
        self.note_work();
        match outcome {
            Ok(step) => self.take_step(step),
            Err(error) => match host.builtin_functor(id) {
                Some(functor) => self.raise_at(error.raised_by(functor), at),
                None => self.raise_at(error, at),
            },
        }
    }

    #[cold]
    #[inline(never)]
    fn call_builtin_slowly(&mut self, id: BuiltinId, host: &mut dyn Host) -> Checked<Next> {
        self.refuel(self.arity)?;
        if self.is_depth_bounded() && host.builtin_functor(id).is_some() && !self.may_descend() {
            return Ok(Next::Fail);
        }
        host.call_builtin(self, id)
    }

    pub(super) fn call_goal(&mut self, goal: Cell, host: &mut dyn Host) -> Address {
        (self.x[0], self.arity) = (goal, 1);
        match host.call_goal(self, self.resolve(goal)) {
            Ok(step) => self.take_step(step),
            Err(error) => self.raise(error),
        }
    }

    #[inline(always)]
    pub(super) fn take_step(&mut self, step: Next) -> Address {
        match step {
            Next::Succeed => self.proceed(),
            Next::Fail => FAIL,
            Next::Jump(procedure) => self.execute(procedure),
            Next::Solutions(solutions) => {
                self.push_choice(Stub::NextSolution.address(), self.arity, &[]);
                self.own(Resource::Solutions(solutions));
                Stub::NextSolution.address()
            }
        }
    }

    pub(super) fn next_solution(&mut self) -> Address {
        if let Err(exception) = self.tick() {
            return self.raise(exception);
        }
        self.arity = self.stacks.newest().saved as usize;
        self.restore_arguments(self.arity);
        let Some((_, Resource::Solutions(mut solutions))) = self.stacks.resources.pop() else {
            return FAIL;
        };
        let outcome = solutions(self);
        match outcome {
            Ok((_, false)) => self.own(Resource::Solutions(solutions)),
            _ => self.pop_choice(),
        }
        self.conclude(outcome.map(|(is_solution, _)| is_solution))
    }

    pub(in crate::machine) fn conclude(&mut self, outcome: Checked<bool>) -> Address {
        match outcome {
            Ok(succeeded) => self.proceed_if(succeeded),
            Err(error) => self.raise(error),
        }
    }
}
