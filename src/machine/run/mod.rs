//! Running instructions. Each handler gives the address of the next one.

mod arithmetic;
mod bags;
mod calls;
mod choices;
mod delimited;
mod exceptions;
mod natives;
mod scan;
mod terms;
mod wake;

pub(super) use bags::Bag;
pub(super) use delimited::Layouts;

use super::code::{Address, FAIL, Instr, Stub};
use super::{Cell, Exception, Host, Machine};

#[inline(always)]
fn go_on(succeeded: bool, next: Address, otherwise: Address) -> Address {
    if succeeded { next } else { otherwise }
}

impl Machine {
    /// Runs until the innermost query has a solution, has no more, or raises an exception.
    #[rustfmt::skip]
    pub(super) fn run(&mut self, mut at: Address, host: &mut dyn Host) -> Result<bool, Exception> {
        use Instr::*;
        macro_rules! step {
            ($($work:expr);*) => {{ $($work;)* at + 1 }};
        }
        loop {
            at = match *self.code.at(at) {
                GetValue { a, b } => go_on(self.heap.unify(self.x[a], self.x[b]), at + 1, FAIL),
                GetConstant { reg, value } => go_on(self.match_constant(self.x[reg], value), at + 1, FAIL),
                GetCompound { reg, header } => self.get_compound(reg, header, at + 1),
                GetListVariables { reg, head, tail } => self.get_list_variables(reg, head, tail, at + 1),
                GetListValueVariable { reg, head, tail } => self.get_list_value(reg, head, tail, at + 1),

                PutVariable { reg } => step!(self.x[reg] = self.heap.new_var()),
                PutSavedVariable { reg, slot } => step!(self.x[reg] = self.heap.new_var(); self.set_slot(slot, self.x[reg])),
                PutConstant { reg, value } => step!(self.x[reg] = value),
                PutFloat { reg, value } => step!(self.x[reg] = self.heap.float(value)),
                PutList { reg, head, tail } => step!(self.x[reg] = self.heap.cons(self.x[head], self.x[tail])),
                PutCompound { reg, header } => self.put_compound(reg, header, at + 1),
                PutBlock { reg, length } => self.put_block(reg, length, at + 1),
                Move { to, from } => step!(self.x[to] = self.x[from]),
                MoveTwo { to, from } => step!(self.x[to[0]] = self.x[from[0]]; self.x[to[1]] = self.x[from[1]]),
                Save { reg, slot } => step!(self.set_slot(slot, self.x[reg])),
                SaveTwo { regs, slot } => step!(self.set_slot(slot, self.x[regs[0]]); self.set_slot(slot + 1, self.x[regs[1]])),
                Load { reg, slot } => step!(self.x[reg] = self.slot(slot)),
                LoadTwo { regs, slots } => step!(self.x[regs[0]] = self.slot(slots[0]); self.x[regs[1]] = self.slot(slots[1])),

                Add { to, a, b, by } => self.binary_step(super::Operation::Add, to, self.x[a], self.x[b], by, at),
                Subtract { to, a, b, by } => self.binary_step(super::Operation::Subtract, to, self.x[a], self.x[b], by, at),
                AddInt { to, a, amount, by } => self.binary_step(super::Operation::Add, to, self.x[a], Cell::small(amount.into()), by, at),
                Binary { operation, to, a, b, by } => self.binary_step(operation, to, self.x[a], self.x[b], by, at),
                BinaryInt { operation, to, a, b, by } => self.binary_step(operation, to, self.x[a], Cell::small(b.into()), by, at),
                Unary { operation, to, a, by } => self.unary_step(operation, to, self.x[a], by, at),
                Compare { accept, a, b, by, otherwise } => self.comparison(accept, self.x[a], self.x[b], by, at, otherwise),
                CompareInt { accept, a, b, by, otherwise } => self.comparison(accept, self.x[a], Cell::small(b.into()), by, at, otherwise),
                Test { test, a, b, otherwise } => go_on(self.passes(test, self.x[a], self.x[b]), at + 1, otherwise),
                Inspect { primitive, args } => self.inspect(primitive, args, at),

                Allocate { size } => step!(self.allocate(size as usize)),
                Call { procedure, .. } => { self.continuation = at + 1; self.execute(procedure) }
                Execute { procedure } => self.execute_from(procedure, at),
                DeallocateExecute { procedure } => { self.deallocate(); self.execute_from(procedure, at) }
                CallBuiltin { id, arity, .. } => { self.continuation = at + 1; self.builtin(id, arity, at, host) }
                ExecuteBuiltin { id, arity } => self.builtin(id, arity, at, host),
                Deallocate => step!(self.deallocate()),
                Proceed => self.proceed(),
                DeallocateProceed => { self.deallocate(); self.proceed() }
                Wake { live, slots } => if self.heap.woken.is_empty() { at + 1 } else { self.wake_inside(live, slots, at + 1) },
                Jump { target } => target,
                Join { from, to, target } => { (from..to).for_each(|slot| self.set_slot(slot, Cell::ZERO)); target }

                Switch { reg, on_variable, on_list, cases } => self.switch(reg, on_variable, on_list, cases, at),
                SwitchOnOrder { a, b } => self.switch_on_order(a, b, at),
                Try { arity, clause } => { self.push_choice(at + 1, arity.into(), &[]); clause }
                Retry { arity, clause } => { self.restore_arguments(arity.into()); self.stacks.newest_mut().alternative = at + 1; clause }
                Trust { arity, clause } => { self.restore_arguments(arity.into()); self.pop_choice(); clause }
                TryElse { alternative, .. } => step!(self.continuation = at + 1; self.push_choice(alternative, 0, &[])),
                TryCondition { alternative, slots, negated } => step!(self.try_condition(alternative, slots - 1, negated, at + 1)),
                TrustElse { .. } => step!(self.pop_choice()),
                Refute { level } => self.refute(level, at, host),
                TrustNegation => step!(self.trust_negation()),
                NeckCut => self.cut(self.cut_level, at, host),
                SaveLevel { slot } => step!(self.set_slot(slot, Cell::mark(self.cut_level))),
                Cut { level } => self.cut(self.slot(level).height(), at, host),
                CutInside { level } => self.cut(self.slot(level).height() + 1, at, host),
                SoftCut { level } => step!(self.soft_cut(self.slot(level).height())),

                Enter { procedure } => self.enter(procedure, host),
                Scan { procedure } => self.scan(procedure),
                CallTabled { procedure } => self.call_tabled(procedure, false, host),
                NegateTabled { procedure, .. } => { self.continuation = at + 1; self.call_tabled(procedure, true, host) }
                Native { primitive } => self.native(primitive, host),
                Stub(self::Stub::Fail) => self.backtrack(),
                Stub(self::Stub::Stop) => return Ok(true),
                Stub(self::Stub::Exhausted) => return Ok(false),
                Stub(self::Stub::Raise) => self.unwind(host)?,
                Stub(stub) => self.stub(stub, host),
                // These are read by the instruction before them, and never reached.
                UnifyVariable { .. } | UnifyValue { .. } | UnifyConstant { .. } | UnifyVoid | Word(_) | Case { .. } => FAIL,
            };
            if at == FAIL {
                at = self.backtrack();
            }
        }
    }

    #[inline(never)]
    fn stub(&mut self, stub: Stub, host: &mut dyn Host) -> Address {
        match stub {
            Stub::Discard | Stub::Catch | Stub::Cleanup | Stub::Bag => self.discard(host),
            Stub::CallGoal => self.call_goal(self.x[0], host),
            Stub::WakeNext => self.wake_next(),
            Stub::Resume => self.resume(),
            Stub::NextClause => self.next_clause(),
            Stub::NextTag => self.next_tag(),
            Stub::NextSolution => self.next_solution(),
            Stub::NextInteger => self.next_integer(),
            Stub::ExitCatch => self.exit_catch(),
            Stub::ExitCleanup => self.exit_cleanup(host),
            Stub::NewAnswer => self.new_answer(host),
            Stub::Complete => self.complete(),
            Stub::NextAnswer => self.next_answer(),
            Stub::Consume => self.consume(),
            Stub::LeaveBound => self.leave_bound(),
            Stub::Ascend => self.ascend(),
            Stub::ExitReset => self.exit_reset(),
            Stub::Fail | Stub::Raise | Stub::Stop | Stub::Exhausted => stub.address(),
        }
    }
}
