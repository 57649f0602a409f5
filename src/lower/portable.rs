//! The lowered program as plain Prolog clauses, with a name for each unit.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::units::{Kind, NO_TAG, Part};
use super::{Callee, Lowerer, UnitId};
use crate::logic::SideId;
use crate::store::{Clause, ClauseId, MetaArg, Side, library};
use crate::term::{Functor, Goal, Symbol, Term, VarId, sym};

/// These only manage waiting goals, which the portable program does not leave.
const DROPPED: &[&str] = &[
    "$new_scope",
    "$settle",
    "$settle_goals",
    "$settle_answer",
    "$clear_delays",
    "$drop_attributes",
];

/// The declarations and clauses of one procedure.
#[derive(Default)]
pub struct PortableProcedure {
    /// What it is for, if it is a helper.
    pub comment: Option<&'static str>,
    /// The clause of the program that it helps with.
    pub source: Option<Clause>,
    pub clauses: Vec<Term>,
}

struct Printer<'l, 'a> {
    lowerer: &'l mut Lowerer<'a>,
    /// The units that have been called so far, with their names.
    units: IndexMap<UnitId, Symbol>,
    /// How many helpers would have each name.
    namesakes: FxHashMap<String, usize>,
    may_be_undefined: bool,
    /// Whether some goal names a predicate of the program as data.
    calls_by_name: bool,
}

impl Lowerer<'_> {
    /// The declarations and clauses of each procedure that these predicates need. Use it on a
    /// lowering that has lowered nothing yet.
    pub fn portable(&mut self, functors: &[Functor]) -> Vec<PortableProcedure> {
        self.is_portable = true;
        let ids = functors.iter().map(|&functor| self.logic.analysed(functor)).collect::<Vec<_>>();
        self.plan_new_groups();
        let traits: Vec<_> = ids.into_iter().map(|id| self.logic.profile(id).traits).collect();
        let units: Vec<_> = functors
            .iter()
            .flat_map(|&functor| Side::BOTH.map(|side| (functor, side)))
            .map(|(it, side)| self.side(it, side))
            .collect();
        let (may_be_undefined, calls_by_name) =
            (traits.iter().any(|it| it.may_be_undefined), traits.iter().any(|it| it.is_opaque));
        let (named, namesakes, mut groups) = (IndexMap::new(), FxHashMap::default(), Vec::new());
        let mut printer =
            Printer { lowerer: self, units: named, namesakes, may_be_undefined, calls_by_name };
        units.into_iter().for_each(|unit| _ = printer.name(unit));
        while let Some((&unit, _)) = printer.units.get_index(groups.len()) {
            let (comment, source) = printer.purpose(unit);
            groups.push(PortableProcedure { comment, source, clauses: printer.clauses(unit) });
        }
        let bridge = |functor: &Functor| {
            let args = || (0..functor.arity as u32).map(|var| Term::Var(VarId(var)));
            Term::new(
                sym::NECK,
                [
                    Term::new(functor.name, args()),
                    Term::named(&format!("{}+", functor.name.name()), args()),
                ],
            )
        };
        groups.extend(printer.calls_by_name.then(|| PortableProcedure {
            comment: Some("A goal that is given as data calls the proof"),
            source: None,
            clauses: functors.iter().map(bridge).collect(),
        }));
        groups
    }
}

fn join(name: Symbol, goals: Vec<Term>, empty: &str) -> Term {
    goals
        .into_iter()
        .rev()
        .reduce(|rest, goal| Term::new(name, [goal, rest]))
        .unwrap_or_else(|| Term::atom(empty))
}

impl Printer<'_, '_> {
    fn name(&mut self, unit: UnitId) -> Symbol {
        let logic = &self.lowerer.logic;
        let side = |id: SideId| {
            format!("{}{}", logic.functor(id.predicate).name.name(), ["+", "-"][id.side.index()])
        };
        let name = match &self.lowerer.units[unit.0].kind {
            _ if let Some(&known) = self.units.get(&unit) => return known,
            Kind::Library(id) if library().exports(logic.functor(*id)) => {
                return logic.functor(*id).name;
            }
            Kind::Library(id) => {
                return Symbol::new(&format!("${}", logic.functor(*id).name.name()));
            }
            Kind::Part(id, Part::Entry) => side(*id),
            Kind::Part(id, part) => format!("{} {}", side(*id), format!("{part:?}").to_lowercase()),
            kind => {
                let (owner, role) = match kind {
                    Kind::Piece(_, purpose) => (purpose.owner, purpose.role.wording().0),
                    _ => (None, "goal"),
                };
                let name = format!("{} {role}", owner.map(side).unwrap_or_default());
                match self.namesakes.entry(name.clone()).and_modify(|it| *it += 1).or_insert(1) {
                    1 => name,
                    count => format!("{name} {count}"),
                }
            }
        };
        *self.units.entry(unit).or_insert(Symbol::new(&name))
    }

    fn purpose(&self, unit: UnitId) -> (Option<&'static str>, Option<Clause>) {
        let comment = match self.lowerer.units[unit.0].kind {
            Kind::Piece(_, purpose) => {
                let source = self.lowerer.logic.store.clause(ClauseId(purpose.tag));
                return (Some(purpose.role.wording().1), source);
            }
            Kind::Part(_, Part::Clauses) => Some("The clauses that were written for this side"),
            Kind::Part(_, Part::Table) => Some("The table for this side's ground calls"),
            Kind::Part(_, Part::Candidates) => Some("Every instance that may not be refuted"),
            _ => None,
        };
        (comment, None)
    }

    fn clauses(&mut self, unit: UnitId) -> Vec<Term> {
        let (name, store, mut definition) =
            (self.name(unit), self.lowerer.logic.store, self.lowerer.define(unit));
        for (id, clause) in
            definition.mirrors.into_iter().flat_map(|(functor, side)| store.clauses(functor, side))
        {
            definition.rules.push((id.0, self.lowerer.lower_clause(unit, id, &clause)));
        }
        definition.rules.extend(definition.last_resort.map(|rule| (NO_TAG, rule)));
        let indicator = Term::indicator(Functor::new(name, self.lowerer.arity(unit)));
        let declaration = if definition.rules.is_empty() && !definition.is_tabled {
            Some("dynamic")
        } else {
            definition.is_tabled.then_some("table")
        };
        let mut clauses = Vec::from_iter(
            declaration.map(|it| Term::new(sym::NECK, [Term::named(it, [indicator])])),
        );
        if definition.rules.is_empty() && definition.is_tabled {
            let head = (0..self.lowerer.arity(unit) as u32).map(|var| Term::Var(VarId(var)));
            clauses.push(Term::new(sym::NECK, [Term::new(name, head), Term::atom("fail")]));
        }
        clauses.extend(definition.rules.into_iter().map(|(_, rule)| {
            Term::new(sym::NECK, [Term::new(name, rule.head), self.goal(&rule.body)])
        }));
        clauses
    }

    fn data(&mut self, term: &Term) -> Term {
        term.rewrite(|part| match part.parts()? {
            (sym::CLOSURE, [Term::Int(unit), args @ ..]) => {
                Some(Term::new(self.name(UnitId(*unit as usize)), args.iter().cloned()))
            }
            (sym::LIBRARY, [goal]) => Some(self.data(goal)),
            _ => None,
        })
    }

    fn call(&mut self, callee: Callee, args: &[Term]) -> Term {
        let name = match callee {
            Callee::Unit(unit) => self.name(unit),
            Callee::Native(functor) => functor.name,
            Callee::Call => sym::CALL,
        };
        let functor = Functor::new(name, args.len());
        self.calls_by_name |= library().exports(functor)
            && (self.lowerer.logic.meta_arguments(functor).iter())
                .any(|it| !matches!(it, MetaArg::Data | MetaArg::Qualified));
        // Its last argument is only for a message.
        let kept = args.len() - usize::from(name.name() == "$cannot_range");
        if DROPPED.contains(&name.name()) {
            return Term::Atom(sym::TRUE);
        }
        Term::new(name, args[..kept].iter().map(|arg| self.data(arg)).collect::<Vec<_>>())
    }

    fn goal(&mut self, goal: &Goal<Callee>) -> Term {
        match goal {
            Goal::Call(callee, args) => self.call(*callee, args),
            Goal::TabledNot(callee, args) => Term::named("tnot", [self.call(*callee, args)]),
            Goal::Cut => Term::Atom(sym::CUT),
            Goal::Not(inner) => {
                Term::named(if self.may_be_undefined { "$not" } else { "\\+" }, [self.goal(inner)])
            }
            Goal::Or(goals)
                if let [Goal::And(collect), Goal::Call(Callee::Native(close), results)] =
                    &goals[..]
                    && let [search @ .., Goal::Call(_, template), _] = &collect[..]
                    && close.name.name() == "$bag_close" =>
            {
                let search = self.goal(&Goal::And(search.to_vec()));
                Term::named("findall", [self.data(&template[0]), search, results[0].clone()])
            }
            Goal::Or(goals) => {
                join(sym::SEMICOLON, goals.iter().map(|it| self.goal(it)).collect(), "fail")
            }
            Goal::And(goals) => {
                let is_needed =
                    |goal: &Term| !matches!(goal.shape(), Some(("true" | "$bag_open", [])));
                join(
                    sym::COMMA,
                    goals.iter().map(|it| self.goal(it)).filter(is_needed).collect(),
                    "true",
                )
            }
            Goal::If(branches, otherwise)
                if let [only] = &branches[..]
                    && matches!((&only.then, &**otherwise), (Goal::And(a), Goal::Or(b)) if a.is_empty() && b.is_empty())
                    && !only.soft =>
            {
                Term::named("once", [self.goal(&only.condition)])
            }
            Goal::If(branches, otherwise) => {
                let arrow = |soft| if soft { sym::SOFT_ARROW } else { sym::ARROW };
                let mut cases: Vec<_> = branches
                    .iter()
                    .map(|it| {
                        Term::new(arrow(it.soft), [self.goal(&it.condition), self.goal(&it.then)])
                    })
                    .collect();
                cases.push(self.goal(otherwise));
                join(sym::SEMICOLON, cases, "fail")
            }
        }
    }
}
