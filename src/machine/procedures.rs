//! Procedures: their definitions, and how a call gets to their clauses.

use std::ops::{Index, IndexMut};

use rustc_hash::FxHashSet;

use super::clauses::{ClauseTable, RowKind};
use super::code::{Address, Code, Instr, Stub};
use super::compile::{self, Candidate, OrderTest};
use super::slab::Slab;
use super::{Cell, Imported, Machine, Primitive, ProcId, Target};
use crate::term::{Goal, LoweredClause, Term};

/// The tag of a clause that errors should not mention.
pub const NO_TAG: u64 = u64::MAX;
pub const MAX_PROCEDURE_ARITY: usize = 1 << 14;

/// Beyond these many clauses, hash indexes beat compiled switches.
const FEW_FACTS: usize = 8;
const FEW_RULES: usize = 96;
/// Code that nothing can call is only dropped all at once, when there is this much of it.
const TOLERATED_WASTE: usize = 1 << 20;

#[derive(Clone, Copy, Default, Debug)]
pub struct Treatment {
    /// A hint that the clauses will change often.
    pub dynamic: bool,
    pub tabled: bool,
    /// Its table keeps one value of the last argument, which is unbound in every call.
    pub moded: bool,
    /// A call of it counts towards a bound on depth.
    pub is_level: bool,
    pub unasked: Option<super::Unasked>,
}

#[derive(Default)]
pub(super) struct Procedure {
    pub arity: usize,
    /// Its `Enter`, followed by its `Scan` and its `CallTabled`.
    pub stub: Address,
    pub definition: Option<Treatment>,
    pub clauses: u32,
    /// The code that selects among its clauses, once it is linked.
    pub selection: Option<Address>,
    /// What its first few clauses compare before anything else.
    order_tests: Vec<Option<OrderTest>>,
}

#[derive(Default)]
pub(super) struct Catalogue {
    all: Vec<Procedure>,
    /// Where a call of each goes.
    pub entries: Vec<Address>,
    pub clauses: Slab<ClauseTable>,
    pub wake: Option<ProcId>,
    pub bytes: usize,
    /// Roughly how many instructions can no longer be called.
    waste: usize,
    /// How much has been retired since the last sweep.
    pub retired: usize,
}

impl Index<ProcId> for Catalogue {
    type Output = Procedure;
    #[inline(always)]
    fn index(&self, procedure: ProcId) -> &Procedure {
        &self.all[procedure.index()]
    }
}

impl IndexMut<ProcId> for Catalogue {
    fn index_mut(&mut self, procedure: ProcId) -> &mut Procedure {
        &mut self.all[procedure.index()]
    }
}

impl ProcId {
    /// The procedure that runs a primitive which is not inlined.
    pub(super) const fn native(primitive: Primitive) -> Self {
        Self(primitive as u32)
    }

    /// `call/1`.
    pub const CALL: Self = Self(Primitive::ALL.len() as u32);
}

impl Machine {
    pub(super) fn add_native_procedures(&mut self) {
        for &primitive in Primitive::ALL {
            let procedure = self.new_procedure(primitive.functor().arity);
            let entry = self.code.push(Instr::Native { primitive });
            self.link_to(procedure, entry);
        }
        let call = self.new_procedure(1);
        self.link_to(call, Stub::CallGoal.address());
    }

    fn link_to(&mut self, procedure: ProcId, entry: Address) {
        self.procedures[procedure].definition = Some(Treatment::default());
        self.procedures[procedure].selection = Some(entry);
        self.procedures.entries[procedure.index()] = entry;
    }

    /// The arity is at most [`MAX_PROCEDURE_ARITY`].
    pub fn new_procedure(&mut self, arity: usize) -> ProcId {
        let procedure = ProcId::from_index(self.procedures.all.len());
        let stub = self.code.push(Instr::Enter { procedure });
        self.code.push(Instr::Scan { procedure });
        self.code.push(Instr::CallTabled { procedure });
        self.procedures.all.push(Procedure { arity, stub, ..Procedure::default() });
        self.procedures.entries.push(stub);
        procedure
    }

    /// Gives the procedure a definition with no clauses, in place of any that it had.
    pub fn define(&mut self, procedure: ProcId, definition: Treatment) {
        self.undefine(procedure);
        let table = ClauseTable::new(self.procedures[procedure].arity);
        self.procedures[procedure].clauses = self.procedures.clauses.insert(table);
        self.procedures[procedure].definition = Some(definition);
    }

    pub fn is_defined(&self, procedure: ProcId) -> bool {
        self.procedures[procedure].definition.is_some()
    }

    /// Drops the clauses and tables, so that the next call asks [`super::Host::define`] again.
    pub fn undefine(&mut self, procedure: ProcId) {
        if self.procedures[procedure].definition.take().is_some() {
            let table = self.procedures[procedure].clauses;
            self.procedures.waste += 16 * self.procedures.clauses[table].rule_count();
            self.retire_clauses(table);
            self.procedures[procedure].order_tests.clear();
            self.unlink(procedure);
            self.abolish_tables(procedure);
        }
    }

    fn retire_clauses(&mut self, table: u32) {
        self.procedures.clauses.retire(table);
        self.note_retired(1 + self.procedures.clauses[table].len());
    }

    /// A sweep reads every choice point, so it waits until it can free as much.
    pub(super) fn note_retired(&mut self, amount: usize) {
        self.procedures.retired += amount;
        if self.procedures.retired > 256 + self.stacks.choices.len() {
            self.sweep_retired();
        }
    }

    fn unlink(&mut self, procedure: ProcId) {
        self.procedures[procedure].selection = None;
        self.procedures.entries[procedure.index()] = self.procedures[procedure].stub;
    }

    /// Does nothing to a procedure that is not defined. Several clauses may share a tag.
    pub fn add_clause(
        &mut self,
        procedure: ProcId,
        rule: &LoweredClause<Target>,
        tag: u64,
        at_front: bool,
    ) {
        self.add_indexed_clause(procedure, rule, &rule.head, tag, at_front);
    }

    /// The same for a rule that fails unless the call's arguments unify with `patterns`.
    pub fn add_indexed_clause(
        &mut self,
        procedure: ProcId,
        rule: &LoweredClause<Target>,
        patterns: &[Term],
        tag: u64,
        at_front: bool,
    ) {
        if self.is_defined(procedure) {
            let keys: Vec<_> = patterns.iter().map(|arg| self.heap.key_of_term(arg)).collect();
            let code = compile::rule(&mut self.code, &mut self.heap, rule, tag);
            self.insert(procedure, RowKind::Rule(code), &keys, tag, at_front, OrderTest::of(rule));
        }
    }

    pub fn add_fact(&mut self, procedure: ProcId, args: &[Term], tag: u64, at_front: bool) {
        if !self.is_defined(procedure) {
            return;
        }
        let (top, mut variables) = (self.top(), Imported::default());
        let roots: smallvec::SmallVec<[Cell; 8]> =
            args.iter().map(|arg| self.heap.import_with(arg, &mut variables)).collect();
        if self.top() == top {
            return self.insert(procedure, RowKind::Constants, &roots, tag, at_front, None);
        }
        let mut block = Vec::new();
        self.heap.write_block(&roots, false, &mut block);
        self.heap.cells.truncate(top);
        self.insert(procedure, RowKind::Terms, &block, tag, at_front, None);
    }

    fn insert(
        &mut self,
        procedure: ProcId,
        body: RowKind,
        row: &[Cell],
        tag: u64,
        at_front: bool,
        order_test: Option<OrderTest>,
    ) {
        // One that changes after it was called is not compiled a second time.
        if self.procedures[procedure].selection.is_some() {
            self.make_dynamic(procedure);
        }
        let known = &mut self.procedures[procedure];
        if known.order_tests.len() < FEW_RULES {
            known.order_tests.push(order_test);
        }
        let table = known.clauses;
        self.procedures.bytes += self.procedures.clauses[table].insert(body, row, tag, at_front);
    }

    fn make_dynamic(&mut self, procedure: ProcId) {
        let definition = self.procedures[procedure].definition.as_mut();
        if definition.is_some_and(|it| !std::mem::replace(&mut it.dynamic, true)) {
            self.unlink(procedure);
        }
    }

    /// Removes every clause with this tag.
    pub fn remove_clause(&mut self, procedure: ProcId, tag: u64) {
        if !self.is_defined(procedure) {
            return;
        }
        self.make_dynamic(procedure);
        let id = self.procedures[procedure].clauses;
        let table = &mut self.procedures.clauses[id];
        let rules = table.rule_count();
        table.remove(tag);
        self.procedures.waste += 16 * (rules - table.rule_count());
        if let Some(compacted) = table.compacted() {
            self.procedures.bytes += compacted.bytes();
            self.procedures[procedure].clauses = self.procedures.clauses.insert(compacted);
            self.retire_clauses(id);
        }
    }

    /// Makes the code that a call of a defined procedure goes to.
    pub(super) fn link(&mut self, procedure: ProcId) -> Address {
        let Procedure { stub, definition, clauses, selection, arity, .. } =
            self.procedures[procedure];
        if selection.is_none() {
            let Treatment { dynamic, tabled, .. } = definition.unwrap_or_default();
            let table = &self.procedures.clauses[clauses];
            let few = if table.rule_count() == 0 { FEW_FACTS } else { FEW_RULES };
            let selection = if dynamic || table.len() > few {
                stub + 1
            } else {
                let candidates = self.candidates(procedure);
                compile::selection(&mut self.code, arity, &candidates)
            };
            self.procedures[procedure].selection = Some(selection);
            self.procedures.entries[procedure.index()] = if tabled { stub + 2 } else { selection };
        }
        self.procedures.entries[procedure.index()]
    }

    /// The clauses in order, with each fact compiled.
    fn candidates(&mut self, procedure: ProcId) -> Vec<Candidate> {
        let Self { procedures, code, heap, .. } = self;
        let table = &procedures.clauses[procedures[procedure].clauses];
        let candidate = |id: u32| {
            let code = match table.body(id) {
                RowKind::Rule(address) => address,
                RowKind::Constants | RowKind::Terms => {
                    let top = heap.top();
                    heap.load_block(table.row(id));
                    let roots = heap.cells[top..top + table.arity()].to_vec();
                    let (mut variables, no_knots) = Default::default();
                    let export =
                        |&root| heap.export_part(root, &mut variables, usize::MAX, &no_knots);
                    let rule = LoweredClause {
                        head: roots.iter().map(export).collect(),
                        body: Goal::TRUE,
                    };
                    heap.cells.truncate(top);
                    compile::rule(code, heap, &rule, NO_TAG)
                }
            };
            let order_test = procedures[procedure].order_tests.get(id as usize).copied().flatten();
            Candidate { code, keys: table.keys(id), order_test }
        };
        table.ids().map(candidate).collect()
    }

    /// The procedure, of arity 2, that is called with the attribute and the value of each
    /// attributed variable that is bound.
    pub fn set_wake_procedure(&mut self, procedure: ProcId) {
        self.procedures.wake = Some(procedure);
    }

    /// Whether so much code is dead that [`Machine::forget_procedures`] would pay.
    pub fn is_wasteful(&self) -> bool {
        self.procedures.waste > TOLERATED_WASTE.max(self.code.end() as usize / 2)
    }

    /// Drops all procedures, code and tables. No query may be open.
    pub fn forget_procedures(&mut self) {
        debug_assert!(self.is_at_rest());
        self.procedures = Catalogue::default();
        self.tables = super::tabling::Tables::default();
        self.code = Code::new();
        self.layouts.forget();
        self.add_native_procedures();
    }

    /// Frees the replaced clauses and abolished tables that no choice point is reading.
    pub(super) fn sweep_retired(&mut self) {
        self.procedures.retired = 0;
        if !self.procedures.clauses.has_retired() && !self.tables.has_retired() {
            return;
        }
        let (mut clauses, mut tables) = (FxHashSet::default(), FxHashSet::default());
        for choice in &self.stacks.choices {
            let last = || self.stacks.cells[choice.stack_top as usize - 1].small_value() as u32;
            if choice.is(Stub::NextClause) || choice.is(Stub::NextTag) {
                clauses.insert(last());
            } else if choice.is(Stub::NextAnswer) {
                tables.insert(last());
            }
        }
        let Catalogue { clauses: all, bytes, .. } = &mut self.procedures;
        all.sweep(&clauses, |table| *bytes -= table.bytes());
        self.tables.sweep(&tables);
    }
}
