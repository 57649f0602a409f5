//! Keeps the machine's procedures in step with the store, lowering each when it is first called.

mod calling;
mod changes;
mod reflection;
mod repeats;
mod skeleton;
mod solving;
mod undefined;
mod universe;

use rustc_hash::{FxHashMap, FxHashSet};

pub use calling::{jump_to_goal, refute};
pub use changes::{apply_changes, count_levels, lower_again, prepare, set_tracing, watch_blanks};
pub use reflection::{Subject, note_read, note_write};
pub use repeats::warn_of_repeats;
pub use solving::{
    admitted, closure_of, first_solution, library_procedure, library_solution, solve_once,
    undecided_reason,
};
pub use universe::{constants, set_query_constants};

use super::{Context, Registry};
use crate::logic::{Analysis, Logic};
use crate::lower::{Callee, Lowerer, Lowering, UnitId};
use crate::machine::{
    self, Error, Exception, MAX_PROCEDURE_ARITY, Machine, ProcId, Stored, Target,
};
use crate::store::ClauseId;
use crate::store::{Clause, Side};
use crate::term::{Functor, LoweredClause, Symbol, Term};

pub struct Linker {
    pub analysis: Analysis,
    lowering: Lowering,
    procedures: Procedures,
    /// What `call/N` has found each name to mean, in each module.
    callable: FxHashMap<(Functor, calling::Namespace), calling::Callable>,
    /// The undefined predicates that pass a call on to what their name has come to mean.
    forwarders: Vec<UnitId>,
    /// The rules that `clause/2` has read, as `Head :- Body`, ready to copy to the heap.
    pub inspected: FxHashMap<ClauseId, Stored>,
    read_by_tables: FxHashSet<Subject>,
    /// The undefined predicates that have had their warning.
    warned: FxHashSet<Functor>,
    warned_of_repeats: FxHashSet<Functor>,
    /// Whether the search is a report's, in which an undefined predicate gets no warning.
    pub is_quiet: bool,
    pub universe: universe::QueryUniverse,
    /// Whether everything is to be dropped once no query is running.
    is_due_for_reset: bool,
}

/// Which procedure is which unit.
struct Procedures {
    builtins: &'static Registry,
    by_unit: Vec<Option<ProcId>>,
    units: FxHashMap<ProcId, UnitId>,
}

impl Linker {
    pub fn new(builtins: &'static Registry) -> Self {
        Self {
            analysis: builtins.analysis(),
            lowering: Lowering::default(),
            procedures: Procedures::new(builtins),
            inspected: FxHashMap::default(),
            callable: FxHashMap::default(),
            forwarders: Vec::new(),
            read_by_tables: FxHashSet::default(),
            warned: FxHashSet::default(),
            warned_of_repeats: FxHashSet::default(),
            is_quiet: false,
            universe: universe::QueryUniverse::default(),
            is_due_for_reset: true,
        }
    }
}

impl Procedures {
    fn new(builtins: &'static Registry) -> Self {
        Self { builtins, by_unit: Vec::new(), units: FxHashMap::default() }
    }

    fn existing(&self, unit: UnitId) -> Option<ProcId> {
        *self.by_unit.get(unit.0)?
    }

    fn of(&mut self, unit: UnitId, lowering: &Lowering, machine: &mut Machine) -> ProcId {
        self.existing(unit).unwrap_or_else(|| {
            let procedure = machine.new_procedure(lowering.arity(unit).min(MAX_PROCEDURE_ARITY));
            self.by_unit.resize(self.by_unit.len().max(unit.0 + 1), None);
            self.by_unit[unit.0] = Some(procedure);
            self.units.insert(procedure, unit);
            procedure
        })
    }

    fn resolve(
        &mut self,
        rule: LoweredClause<Callee>,
        lowering: &Lowering,
        machine: &mut Machine,
    ) -> LoweredClause<Target> {
        let builtins = self.builtins;
        let native = |functor| {
            builtins.find(functor).map_or(Target::Procedure(ProcId::CALL), |it| it.target)
        };
        let body = rule.body.map(&mut |callee| match callee {
            Callee::Unit(unit) => Target::Procedure(self.of(unit, lowering, machine)),
            Callee::Native(functor) => native(functor),
            Callee::Call => native(Functor::new(Symbol::new("$call"), 1)),
        });
        LoweredClause { head: rule.head, body }
    }

    /// Adds a clause of the store to a unit that mirrors its side.
    fn mirror(
        &mut self,
        (unit, procedure): (UnitId, ProcId),
        (tag, clause, at_front): (ClauseId, &Clause, bool),
        lowerer: &mut Lowerer,
        machine: &mut Machine,
    ) {
        if clause.is_fact() && lowerer.arity(unit) == clause.head.args().len() {
            return machine.add_fact(procedure, clause.head.args(), tag.0, at_front);
        }
        let rule = lowerer.lower_clause(unit, tag, clause);
        let rule = self.resolve(rule, lowerer, machine);
        let written = clause.as_single_sided().map(|it| it.head);
        let patterns = written.as_ref().map_or(&rule.head[..], Term::args);
        machine.add_indexed_clause(procedure, &rule, patterns, tag.0, at_front);
    }
}

impl Context<'_> {
    pub fn lowerer(&mut self) -> Lowerer<'_> {
        let Linker { analysis, lowering, .. } = &mut self.runtime.linker;
        lowering.of(analysis.of(&self.runtime.store))
    }

    pub fn logic(&mut self) -> Logic<'_> {
        self.runtime.linker.analysis.of(&self.runtime.store)
    }

    pub fn procedure(&mut self, unit: UnitId) -> ProcId {
        let Linker { procedures, lowering, .. } = &mut self.runtime.linker;
        procedures.of(unit, lowering, self.machine)
    }
}

/// Lowers and compiles a procedure that is being called.
pub fn define(context: &mut Context, procedure: ProcId) -> Result<(), Exception> {
    let Some(&unit) = context.runtime.linker.procedures.units.get(&procedure) else {
        return Ok(());
    };
    if context.lowerer().arity(unit) > MAX_PROCEDURE_ARITY {
        return Err(Error::Representation("max_procedure_arity").into());
    }
    if undefined::forward(context, unit, procedure) {
        return Ok(());
    }
    // A procedure that is left undefined fails, which is right only for the proof.
    if let Some((functor, side)) = context.lowerer().entry_of(unit)
        && !context.runtime.store.defines(functor)
        && !undefined::report(context, functor)?
        && side == Side::Proof
    {
        return Ok(());
    }
    let (machine, store) = (&mut *context.machine, &context.runtime.store);
    let Linker { analysis, lowering, procedures, .. } = &mut context.runtime.linker;
    let mut lowerer = lowering.of(analysis.of(store));
    let definition = lowerer.define(unit);
    machine.define(
        procedure,
        machine::Treatment {
            dynamic: definition.is_dynamic,
            tabled: definition.is_tabled,
            moded: definition.is_moded,
            is_level: definition.is_level,
            unasked: definition.unasked.map(|id| machine::Unasked(id.0)),
        },
    );
    for (tag, rule) in definition.rules {
        let rule = procedures.resolve(rule, &lowerer, machine);
        machine.add_clause(procedure, &rule, tag, false);
    }
    let clauses =
        definition.mirrors.into_iter().flat_map(|(functor, side)| store.clauses(functor, side));
    for ((id, clause), count) in clauses.zip(1_usize..) {
        procedures.mirror((unit, procedure), (id, &clause, false), &mut lowerer, machine);
        if count.is_multiple_of(1024) {
            // Half a procedure would give wrong answers.
            machine.poll().inspect_err(|_| machine.undefine(procedure))?;
        }
    }
    if let Some(rule) = definition.last_resort {
        let rule = procedures.resolve(rule, &lowerer, machine);
        machine.add_clause(procedure, &rule, machine::NO_TAG, false);
    }
    repeats::watch_counted(context);
    Ok(())
}

/// A procedure with one clause for each clause of this side, tagged with its id.
pub fn clause_procedure(context: &mut Context, functor: Functor, side: Side) -> ProcId {
    let unit = context.lowerer().clause_unit(functor, side);
    context.procedure(unit)
}

/// Whether the predicate has a cut or a side effect.
pub fn is_impure(context: &mut Context, functor: Functor) -> bool {
    let mut logic = context.logic();
    let id = logic.analysed(functor);
    logic.profile(id).is_impure()
}
