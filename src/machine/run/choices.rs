//! Cuts, conditions and negation, and releasing what choice points own.

use crate::machine::code::{Address, FAIL, Instr, Local, Stub};
use crate::machine::stacks::{Choice, Resource};
use crate::machine::{Cell, Exception, Host, Machine, ProcId, Register};

/// What a negation's choice point saves once its goal has had an undefined solution.
const UNDEFINED: Cell = Cell::NIL;

impl Machine {
    #[inline(always)]
    pub(super) fn cut(&mut self, height: usize, at: Address, host: &mut dyn Host) -> Address {
        if height < self.stacks.choices.len() {
            if self.stacks.has_resource_from(height) {
                return self.cut_slowly(height, at, host);
            }
            self.stacks.choices.truncate(height);
            self.update_boundary();
        }
        at + 1
    }

    #[cold]
    #[inline(never)]
    fn cut_slowly(&mut self, height: usize, at: Address, host: &mut dyn Host) -> Address {
        self.release_from(height, host).map_or_else(|error| self.raise_at(error, at), |()| at + 1)
    }

    /// Cuts back to this many choice points. The first error of a cleanup goal is the result.
    pub(in crate::machine) fn release_from(
        &mut self,
        height: usize,
        host: &mut dyn Host,
    ) -> Result<(), Exception> {
        let mut outcome = Ok(());
        while let Some((position, resource)) = self.stacks.resources.pop_if(|it| it.0 >= height) {
            match resource {
                Resource::Solutions(_) => {}
                Resource::Set(set, _) => self.tables.bytes -= set.bytes(),
                Resource::Bag => _ = self.stacks.bags.pop(),
                Resource::Generator => self.abandon_generator(),
                Resource::Cleanup => {
                    let goal = self.stacks.cells[self.stacks.choices[position].saved_range().start];
                    outcome = outcome.and(self.run_cleanup(goal, host));
                }
            }
        }
        self.stacks.choices.truncate(height);
        self.update_boundary();
        outcome
    }

    pub fn choice_count(&self) -> usize {
        self.stacks.choices.len()
    }

    /// Whether a choice point beyond the first `count` may give another solution.
    pub fn has_choice_from(&self, count: usize) -> bool {
        self.stacks.choices.iter().skip(count).rev().any(Choice::may_succeed)
    }

    /// The same for those that the running clause has left. It makes its frame before any of them,
    /// and a choice point protects the stack as it was, so they are the ones that reach past it.
    pub fn has_clause_left_choice(&self) -> bool {
        let newer = self.stacks.choices.iter().rev().take_while(|it| it.stack_top > self.frame);
        self.frame != 0 && newer.into_iter().any(Choice::may_succeed)
    }

    /// Cuts back to this many choice points, unless a goal that is running needs one of the others.
    pub fn cut_to(&mut self, count: usize, host: &mut dyn Host) -> Result<bool, Exception> {
        let needed = [Stub::Exhausted, Stub::Bag, Stub::Complete, Stub::Consume];
        let mut doomed = self.stacks.choices.iter().skip(count);
        if doomed.any(|choice| needed.iter().any(|&stub| choice.is(stub))) {
            return Ok(false);
        }
        self.release_from(count, host).map(|()| true)
    }

    /// A cut can come in the middle of a clause, so every register is kept.
    fn run_cleanup(&mut self, goal: Cell, host: &mut dyn Host) -> Result<(), Exception> {
        let registers = self.x.0[..self.code.registers_used].to_vec();
        let (limits, woken) =
            (std::mem::take(&mut self.meter.limits), std::mem::take(&mut self.heap.woken));
        let bounds = self.bounds.are_in_use.then(|| self.bounds_in_force());
        bounds.inspect(|_| self.restore_bounds(Cell::NIL));
        let outcome = self.run_once(ProcId::CALL, &[goal], host);
        bounds.inspect(|&it| self.restore_bounds(it));
        (self.meter.limits, self.heap.woken) = (limits, woken);
        self.set_args(&registers);
        outcome
    }

    /// The alternative of a choice point that is only there for what it owns.
    pub(super) fn discard(&mut self, host: &mut dyn Host) -> Address {
        let released = self.release_from(self.stacks.choices.len() - 1, host);
        self.conclude(released.map(|()| false))
    }

    #[inline(always)]
    pub(super) fn try_condition(
        &mut self,
        alternative: Address,
        level: Local,
        negated: bool,
        next: Address,
    ) {
        self.set_slot(level, Cell::mark(self.stacks.choices.len()));
        self.continuation = next;
        self.push_choice(alternative, 0, &[Cell::ZERO]);
        if negated && self.is_conditional() {
            self.set_register(Register::Delays, Cell::NIL);
        }
    }

    pub(super) fn soft_cut(&mut self, height: usize) {
        let Some(&choice) = self.stacks.choices.get(height) else { return };
        // In a continuation that a table has resumed, the condition's own choice point is long gone,
        // and the one at its height is another's.
        let is_own =
            matches!(self.code.at(choice.alternative), Instr::TrustElse { after_condition: true });
        let is_spent = choice.is(Stub::Discard) && !self.stacks.has_resource_from(height);
        if height + 1 == self.stacks.choices.len() && (is_own || is_spent) {
            self.pop_choice();
        } else if is_own {
            self.stacks.choices[height].alternative = Stub::Discard.address();
        }
    }

    /// An undefined solution does not settle a negation: a true one may follow.
    #[inline(always)]
    pub(super) fn refute(&mut self, level: Local, at: Address, host: &mut dyn Host) -> Address {
        let height = self.slot(level).height();
        if self.is_conditional() {
            self.note_undefined_solution(height);
            return FAIL;
        }
        let next = self.cut(height, at, host);
        if next == at + 1 { FAIL } else { next }
    }

    #[cold]
    #[inline(never)]
    fn note_undefined_solution(&mut self, height: usize) {
        // A continuation that is called again has lost the negation's choice point.
        let is_own = |it: &&Choice| matches!(self.code.at(it.alternative), Instr::TrustNegation);
        if let Some(choice) = self.stacks.choices.get(height).filter(is_own) {
            self.stacks.cells[choice.saved_range().start] = UNDEFINED;
        }
    }

    #[inline(always)]
    pub(super) fn trust_negation(&mut self) {
        let [outcome] = self.saved();
        self.pop_choice();
        if outcome == UNDEFINED {
            self.add_undefined_delay();
        }
    }
}
