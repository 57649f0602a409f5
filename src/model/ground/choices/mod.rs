//! Grounds the part of a program that its well-founded model leaves undefined.
//!
//! Every stable model extends the well-founded one, so whatever the solver proves or rules out is a
//! constant here. A predicate *varies* if it depends on a loop through negation. The solver lists
//! its possible `atoms`; each undefined literal becomes a leaf, and gets its definition from the
//! clauses and the world. A body's variables are found by `narrowing`, from the answers that are
//! true or undefined, and range over the universe only when no goal can bind them.

mod atoms;
mod candidates;
mod definitions;
mod gates;
mod modes;
mod narrowing;
mod plan;
mod roles;
mod steps;

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use self::candidates::Candidates;
use self::definitions::Clauses;
use self::narrowing::Aim;
use self::roles::Roles;
use super::conditions::{RuleInHand, ordered};
use super::{Coverage, Grounder, Grounding};
use crate::logic::{Condition, Constants, Formula, Rule, VarSet, constants_of, without_strangers};
use crate::model::operator::Literal;
use crate::model::outline::Outline;
use crate::model::universe::Universe;
use crate::model::{Error, Watch};
use crate::runtime::solver::{Named, Solver};
use crate::sat::{Gate, GateId};
use crate::store::{Clause, Origin, Side, VarNames};
use crate::term::{Functor, Term};

/// What is asked of the stable models.
#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    /// The literals of all predicates, or of those that some indicators name.
    Literals(Option<&'a Term>),
    Instances(&'a Named),
}

/// What is left to decide, as a circuit in which each leaf is fed by its definition.
#[derive(Default)]
pub struct ChoiceProgram {
    pub grounding: Grounding,
    /// By literal.
    definitions: Vec<GateId>,
    /// The bodies that each literal's clauses have, and where those clauses are.
    pub bodies: FxHashMap<Literal, Vec<(GateId, Origin)>>,
    pub leaves: Vec<GateId>,
    /// The wanted literals or instances that are possible, each with the gate under which it holds.
    pub wanted: Vec<(Term, GateId)>,
    /// The wanted predicates whose atoms cannot be listed, each with the reason.
    pub left_out: Vec<(Functor, String)>,
    pub bans: Vec<Ban>,
    pub constraints: Vec<(Named, Origin)>,
    /// The variables of each.
    constrained: Vec<VarSet>,
}

/// A gate that holds in no stable model.
pub struct Ban {
    pub gate: GateId,
    /// Values for the constraint's variables, or else an atom that must not have both sides.
    about: Term,
    /// A place in [`ChoiceProgram::constraints`].
    pub constraint: Option<usize>,
}

/// What the grounder keeps while it grounds for stable models.
#[derive(Default)]
pub(super) struct Choices {
    roles: Roles,
    /// For the literals of varying predicates so far: a leaf, or a constant.
    gates: IndexMap<(Side, Term), GateId, FxBuildHasher>,
    /// The leaves in the order that they were made.
    leaves: Vec<(Literal, GateId)>,
    candidates: FxHashMap<(Functor, Side), Candidates>,
    clauses: FxHashMap<Functor, Rc<Clauses>>,
    /// For each fixed predicate that has been asked about: its atoms, if it is only a list of them.
    facts: FxHashMap<Functor, Option<FxHashSet<Term>>>,
}

impl ChoiceProgram {
    pub fn of(solver: &mut Solver, wanted: Wanted, watch: &Watch) -> Result<Self, Error> {
        let (constraints, mut goals) = (solver.constraints(), Vec::new());
        for (Named { term, names }, origin) in &constraints {
            // With no names, a variable that occurs only in a negation is local to it.
            let body = solver.query_formula(term, &VarNames::default());
            goals.push(as_rule(Term::named("never", [term.clone()]), names, *origin, body));
        }
        if let Wanted::Instances(Named { term, names }) = wanted {
            goals.push(as_rule(
                term.clone(),
                names,
                Origin::Typed,
                solver.query_formula(term, names),
            ));
        }
        let mut program = Self { constraints, ..Self::default() };
        let (supposed, limits) = (solver.store().supposed(), solver.limits());
        let outcome = program.ground(solver, &goals, wanted, watch);
        solver.store_mut().withdraw_to(supposed);
        solver.set_limits(limits);
        outcome.map(|()| program)
    }

    /// `goals` are the constraints, and then the wanted goal.
    fn ground(
        &mut self,
        solver: &mut Solver,
        goals: &[Rule],
        wanted: Wanted,
        watch: &Watch,
    ) -> Result<(), Error> {
        let called: Vec<_> = goals.iter().flat_map(|it| it.body.predicates()).collect();
        let mut outline = roles::with_tables(solver, &called);
        let roles = Roles::of(solver, &mut outline, goals)?;
        let (mut universe, mut constants) = (Universe::default(), Constants::default());
        goals.iter().for_each(|goal| constants_of(&goal.body, &mut constants));
        universe.invite(constants);
        universe.include(solver, &outline);
        let listed = listed_predicates(&outline, wanted)?;
        let mut grounding = Grounding::default();
        let coverage = Coverage { depth: None, has_free_atoms: false };
        let mut grounder =
            Grounder::new(&mut grounding, solver, &outline, &universe, coverage, watch);
        grounder.choices = Choices { roles, ..Choices::default() };
        grounder.is_for_choices = true;
        grounder.add_atoms(&listed, self)?;
        for (place, rule) in goals.iter().enumerate() {
            watch.report("grounding constraints", place, goals.len())?;
            match (self.constraints.get(place), wanted) {
                (Some(_), _) => {
                    let (variables, instances) = grounder.instances_of(rule, Aim::Proofs)?;
                    self.constrained.push(variables);
                    let ban = |(about, gate)| Ban { gate, about, constraint: Some(place) };
                    self.bans.extend(instances.into_iter().map(ban));
                }
                (None, Wanted::Instances(goal)) => {
                    let (variables, found) = grounder.instances_of(rule, Aim::Answers)?;
                    self.wanted =
                        found.iter().map(|it| (instance(goal, &variables, &it.0), it.1)).collect();
                }
                (None, Wanted::Literals(_)) => {}
            }
        }
        grounder.define_leaves(self)?;
        grounder.list_varying(&listed, self);
        self.grounding = grounding;
        Ok(())
    }

    /// The instance of a constraint's goal that is banned, or the atom of a conflict.
    pub fn subject(&self, ban: &Ban) -> Term {
        match ban.constraint {
            Some(at) => instance(&self.constraints[at].0, &self.constrained[at], &ban.about),
            None => ban.about.clone(),
        }
    }

    pub fn size(&self) -> usize {
        self.grounding.circuit.size()
    }

    pub fn gate(&self, id: GateId) -> &Gate<Literal> {
        self.grounding.circuit.gate(id)
    }

    /// A leaf's one input is its definition.
    pub fn inputs(&self, id: GateId) -> &[GateId] {
        match self.gate(id) {
            Gate::Leaf(literal) => std::slice::from_ref(&self.definitions[literal.index()]),
            gate => gate.inputs(),
        }
    }
}

/// A goal as the body of a clause that shows it, for messages to cite.
fn as_rule(shown: Term, names: &VarNames, origin: Origin, body: Formula) -> Rule {
    let clause = Clause { names: names.clone(), ..Clause::fact(shown, Side::Proof, origin) };
    Rule { id: None, clause, next_var: body.var_limit(), body }
}

/// Those that only `aggregate_all` and its kin range over, and that so stay unbound in an answer.
fn gathered_variables(goal: &Formula) -> VarSet {
    let (mut gathered, mut others) = (VarSet::default(), VarSet::default());
    for conjunct in goal.conjuncts() {
        match conjunct {
            Formula::Builtin(call) if !call.goal_args.is_empty() => {
                gathered.extend(call.goal_args.iter().flat_map(|it| it.1.free_variables()));
            }
            _ => others.extend(conjunct.free_variables()),
        }
    }
    &gathered - &others
}

fn listed_predicates(outline: &Outline, wanted: Wanted) -> Result<Vec<Functor>, Error> {
    let specs = match wanted {
        Wanted::Instances(_) => Vec::new(),
        Wanted::Literals(None) => vec![None],
        Wanted::Literals(Some(only)) => {
            crate::store::spelling::listed(only).into_iter().map(Some).collect()
        }
    };
    let mut listed = indexmap::IndexSet::<_, FxBuildHasher>::default();
    for spec in specs {
        listed.extend(outline.select(spec)?.iter().map(|it| it.functor));
    }
    Ok(listed.into_iter().collect())
}

impl Grounder<'_> {
    /// The variables of the body, and each tuple of values for them at which it is possible.
    fn instances_of(
        &mut self,
        rule: &Rule,
        aim: Aim,
    ) -> Result<(VarSet, Vec<(Term, GateId)>), Error> {
        let free = rule.body.free_variables();
        let (variables, body) = match aim {
            // As in a clause's body, one of Prolog's tests takes a variable as it finds it.
            Aim::Proofs => {
                match ordered(&Formula::some(free.clone(), rule.body.clone()), Side::Proof) {
                    Condition::Exists(_, body) => (free, *body),
                    body => (free, body),
                }
            }
            _ => (&free - &gathered_variables(&rule.body), ordered(&rule.body, Side::Proof)),
        };
        let template = Term::named("v", variables.iter().copied().map(Term::Var));
        let source = RuleInHand { rule, is_infinite: false };
        let instances = self.narrow(source, template, &body, aim)?;
        Ok((variables, instances))
    }
}

fn instance(goal: &Named, variables: &VarSet, values: &Term) -> Term {
    let value =
        |var| variables.get_index_of(&var).map_or(Term::Var(var), |at| values.args()[at].clone());
    without_strangers(&goal.term.substitute(value))
}
