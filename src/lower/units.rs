//! The procedures of the two-valued program. Each keeps its number while its definition changes.

use std::rc::Rc;

use super::{Lowerer, Lowering};
use crate::logic::{PredId, Scope, Scoped, SideId};
use crate::store::{Side, VarNames};
use crate::term::{Functor, LoweredClause, Term, VarId, sym};

/// The tag of a rule that stands for no clause of the program.
pub const NO_TAG: u64 = u64::MAX;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct UnitId(pub usize);

impl UnitId {
    /// A goal that calls the unit.
    pub fn closure(self, args: impl IntoIterator<Item = Term>) -> Term {
        Term::new(sym::CLOSURE, [Term::Int(self.0 as i64)].into_iter().chain(args))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Callee {
    Unit(UnitId),
    Native(Functor),
    /// `call/N`.
    Call,
}

/// One side of a goal that is no clause: a query, or what `call/N` is given.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct GoalUnit {
    pub scoped: Scoped,
    pub parameters: Vec<VarId>,
    pub side: Side,
    pub scope: Scope,
    /// The user did not write this search, so it repeats no side effect.
    pub is_implied: bool,
    /// Its parameters stand for any terms, so a `≠` on them never ranges over the universe.
    pub is_abstract: bool,
}

/// The parts of one side of a predicate.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Part {
    /// What a goal calls.
    Entry,
    /// The clauses as written, where the entry is more than those.
    Clauses,
    /// The table, where the entry does not always use it.
    Table,
    /// The table of a predicate with modes. It has the value as one more argument.
    Best,
    /// The clauses, with their recursive calls made steps.
    Walk,
    Step,
    /// Finds every instance that is not refuted, and maybe more.
    Candidates,
    /// Gives the value of a functional predicate, or its range, for bound keys.
    Value,
    /// The clauses of an amount, of which the first that applies gives the value.
    Cases,
    /// The same, for keys that may be ranges.
    LooseCases,
}

#[derive(Clone)]
pub(super) enum Kind {
    Part(SideId, Part),
    Library(PredId),
    Goal(Rc<GoalUnit>, VarNames),
    /// Made for a piece of another unit, and never lowered again.
    Piece(Rc<Definition>, super::helpers::HelperOrigin),
}

pub(super) struct Unit {
    pub kind: Kind,
    pub arity: usize,
}

#[derive(Clone, Default)]
pub struct Definition {
    pub is_tabled: bool,
    /// Its table keeps one value of the last argument.
    pub is_moded: bool,
    /// It is a predicate that a program can name, so a call of it is one level of a proof.
    pub is_level: bool,
    /// The predicate that it is a table of, if the program did not ask for one.
    pub unasked: Option<PredId>,
    pub is_dynamic: bool,
    /// Each with the id of the clause that it comes from.
    pub rules: Vec<(u64, LoweredClause<Callee>)>,
    /// The side whose clauses it has instead, one for one, by [`Lowerer::lower_clause`].
    pub mirrors: Option<(Functor, Side)>,
    /// The rule that follows those, and raises the error that no `=>` rule matches.
    pub last_resort: Option<LoweredClause<Callee>>,
}

impl Lowering {
    pub fn unit_count(&self) -> usize {
        self.units.len()
    }

    pub fn arity(&self, unit: UnitId) -> usize {
        self.units[unit.0].arity
    }

    pub(super) fn add_unit(&mut self, kind: Kind, arity: usize) -> UnitId {
        self.units.push(Unit { kind, arity });
        UnitId(self.units.len() - 1)
    }

    /// `names` are for messages about the goal's variables.
    pub fn goal_unit(&mut self, goal: GoalUnit, names: &VarNames) -> UnitId {
        self.goals.get(&goal).copied().unwrap_or_else(|| {
            let unit = self
                .add_unit(Kind::Goal(Rc::new(goal.clone()), names.clone()), goal.parameters.len());
            self.goals.insert(goal, unit);
            unit
        })
    }
}

impl Lowerer<'_> {
    pub(super) fn part(&mut self, id: SideId, part: Part) -> UnitId {
        let is_wanted = |unit: &UnitId| matches!(self.units[unit.0].kind, Kind::Part(i, p) if (i, p) == (id, part));
        let known = self.predicates.get(&id.predicate).into_iter().flat_map(|it| &it.units);
        known.copied().find(is_wanted).unwrap_or_else(|| {
            let arity = self.logic.functor(id.predicate).arity
                + usize::from(matches!(
                    part,
                    Part::Best | Part::Walk | Part::Step | Part::Cases | Part::LooseCases
                ));
            let unit = self.add_unit(Kind::Part(id, part), arity);
            self.lowered(id.predicate).units.push(unit);
            self.spoiled.clear();
            unit
        })
    }

    /// The unit that searches for one side of a program's predicate.
    pub fn side(&mut self, functor: Functor, side: Side) -> UnitId {
        let predicate = self.logic.predicate(functor, Scope::Program);
        self.part(SideId { predicate, side }, Part::Entry)
    }

    pub(super) fn function(&mut self, functor: Functor, part: Part) -> UnitId {
        let predicate = self.logic.predicate(functor, Scope::Program);
        self.part(SideId { predicate, side: Side::Proof }, part)
    }

    /// The predicate and side that a unit is the entry of.
    pub fn entry_of(&self, unit: UnitId) -> Option<(Functor, Side)> {
        match self.units[unit.0].kind {
            Kind::Part(id, Part::Entry) => Some((self.logic.functor(id.predicate), id.side)),
            _ => None,
        }
    }

    pub fn library_unit(&mut self, functor: Functor) -> UnitId {
        let id = self.logic.predicate(functor, Scope::Library);
        self.lowered(id).units.first().copied().unwrap_or_else(|| {
            let unit = self.add_unit(Kind::Library(id), functor.arity);
            self.lowered(id).units.push(unit);
            unit
        })
    }

    /// A unit that has one clause for each clause of this side.
    pub fn clause_unit(&mut self, functor: Functor, side: Side) -> UnitId {
        let id = SideId { predicate: self.logic.predicate(functor, Scope::Program), side };
        self.analyse(id.predicate);
        self.part(id, if self.entry_is_clauses(id) { Part::Entry } else { Part::Clauses })
    }
}
