//! Asking the solver about a condition. No side effect is ever run.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::bindings::Bindings;
use super::inquiry::{Inquiry, Named};
use super::opaque::is_opaque;
use crate::logic::{
    Condition, Constants, Formula, Truth, Unary, constants_of, is_constraint, stranger,
};
use crate::runtime::solver::{Error, Solution, Value};
use crate::store::Side;
use crate::term::Term;

/// As many solutions as a report will look at.
pub const ALL: usize = 100_000;

/// What is kept between the questions about one query.
#[derive(Default)]
pub struct Recall {
    /// The query's, and then the strangers.
    constants: Vec<Term>,
    strangers: usize,
    /// These two are by the number of strangers.
    universes: FxHashMap<usize, Rc<[Term]>>,
    levels: FxHashMap<(usize, Condition), Truth>,
    met_side_effect: bool,
}

impl Recall {
    pub fn turn_to(&mut self, query: &Formula) {
        let mut constants = Constants::default();
        constants_of(query, &mut constants);
        *self = Self { constants: constants.into_iter().collect(), ..Self::default() };
    }
}

/// A search that could not finish, or was in error, gives none; only a stop is passed on.
pub fn soft<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(Error::Undecided(_) | Error::Raised { .. }) => Ok(None),
        other => other.map(Some),
    }
}

impl Inquiry<'_> {
    pub fn met_side_effect(&self) -> bool {
        self.memory.met_side_effect
    }

    /// How many things that the program does not name have been let into the universe.
    pub fn strangers(&self) -> usize {
        self.memory.strangers
    }

    pub fn set_strangers(&mut self, count: usize) {
        let Recall { constants, strangers, .. } = &mut self.memory;
        constants.truncate(constants.len() - std::mem::replace(strangers, count));
        constants.extend((0..count).map(stranger));
    }

    /// Says whether the formula calls goals that are known only when it runs.
    pub fn refuse_effects(&mut self, formula: &Formula) -> Result<bool, Error> {
        let traits = self.solver.logic().traits(formula);
        self.memory.met_side_effect |= traits.has_effects;
        if traits.has_effects {
            return Err(Error::Undecided("the goal has a side effect".to_owned()));
        }
        Ok(traits.is_opaque)
    }

    pub fn value(&mut self, goal: &Named) -> Result<Value, Error> {
        let formula = self.solver.query_formula(&goal.term, &goal.names);
        self.refuse_effects(&formula)?;
        self.solver.query_term(&goal.term, &goal.names).first_value()
    }

    /// The first proofs of a formula as a query would find them, in which an error is no failure.
    pub fn proofs_of(
        &mut self,
        template: &Term,
        formula: &Formula,
        limit: usize,
    ) -> Result<Vec<Solution>, Error> {
        self.refuse_effects(formula)?;
        self.solver.solve(template, formula, Side::Proof, &self.memory.constants, limit)
    }

    /// The distinct solutions among the first `limit`.
    pub fn solutions(
        &mut self,
        condition: &Condition,
        limit: usize,
    ) -> Result<Vec<(Bindings, Truth)>, Error> {
        Ok(self.search(condition, limit)?.0)
    }

    /// Every distinct solution, or else an error.
    pub fn all_solutions(
        &mut self,
        condition: &Condition,
    ) -> Result<Vec<(Bindings, Truth)>, Error> {
        if condition.free_variables().is_empty() {
            let level = self.level(condition)?;
            return Ok(Vec::from_iter((level != Truth::No).then(|| (Bindings::default(), level))));
        }
        match self.search(condition, ALL)? {
            (_, ALL) => Err(Error::Undecided(format!("a goal has {ALL} solutions or more"))),
            (found, _) => Ok(found),
        }
    }

    /// Also gives the number of solutions, with their repeats.
    fn search(
        &mut self,
        condition: &Condition,
        limit: usize,
    ) -> Result<(Vec<(Bindings, Truth)>, usize), Error> {
        let (variables, formula) = (condition.free_variables(), condition.to_formula());
        let (formula, side) = match condition {
            Condition::Literal(side, atom) => {
                self.refuse_effects(&formula)?;
                (Formula::Atom(atom.clone()), *side)
            }
            _ if self.refuse_effects(&formula)? => (formula, Side::Proof),
            // As a refutation, it is searched for as leniently as a world's refutation is.
            _ => (Unary::False.of(formula), Side::Refutation),
        };
        let template = Term::named("v", variables.iter().copied().map(Term::Var));
        let found = self.solver.solve(&template, &formula, side, &self.memory.constants, limit)?;
        let (mut levels, count) = (indexmap::IndexMap::<Term, Truth>::new(), found.len());
        for solution in found {
            let level = solution.truth;
            let terms = if solution.constraints.is_empty() {
                vec![solution.term]
            } else {
                self.instances_within(&solution, limit)?
            };
            for term in terms {
                let best = levels.entry(term).or_insert(level);
                *best = level.max(*best);
            }
        }
        let bindings = |(term, level): (Term, Truth)| {
            let term = self.renamed(&term);
            (Bindings::unifier(&term, &template).unwrap_or_default(), level)
        };
        Ok((levels.into_iter().map(bindings).collect(), count))
    }

    /// A solution with constraints, as those of its instances over the universe that meet them.
    /// Those over the integers may have no end, so only the first `limit` are found.
    fn instances_within(&mut self, solution: &Solution, limit: usize) -> Result<Vec<Term>, Error> {
        let limit = if solution.constraints.iter().any(is_constraint) { limit } else { ALL };
        let all = solution
            .constraints
            .iter()
            .cloned()
            .fold(Term::atom("true"), |rest, it| Term::named(",", [it, rest]));
        let pinned = Named::of(&Term::named("=", [solution.term.clone(), solution.term.clone()]));
        let formula = self.solver.query_formula(&all, &pinned.names);
        let found = self.solver.solve_ground(
            &solution.term,
            &formula,
            Side::Proof,
            &self.memory.constants,
            limit,
        )?;
        if found.len() == ALL {
            return Err(Error::Undecided(format!("a goal has {ALL} solutions or more")));
        }
        Ok(found.into_iter().map(|it| it.term).collect())
    }

    /// The solutions that are true.
    pub fn proofs(&mut self, condition: &Condition, limit: usize) -> Result<Vec<Bindings>, Error> {
        let mut found = self.solutions(condition, limit)?;
        if limit < ALL && found.iter().any(|(_, level)| *level != Truth::Yes) {
            found = self.solutions(condition, ALL)?;
        }
        Ok(found
            .into_iter()
            .filter(|(_, level)| *level == Truth::Yes)
            .map(|it| it.0)
            .take(limit)
            .collect())
    }

    /// The level of its best solution.
    pub fn level(&mut self, condition: &Condition) -> Result<Truth, Error> {
        let key = (self.strangers(), condition.clone());
        if let Some(&level) = self.memory.levels.get(&key) {
            return Ok(level);
        }
        let some = match condition {
            Condition::Literal(_, atom) if atom.is_ground() => condition.clone(),
            _ => condition.clone().somewhere(),
        };
        let best = |found: Vec<(Bindings, Truth)>| {
            found.into_iter().map(|it| it.1).max().unwrap_or(Truth::No)
        };
        let mut level = best(self.solutions(&some, 1)?);
        if level == Truth::Undefined {
            level = best(self.solutions(&some, ALL)?);
        }
        self.memory.levels.insert(key, level);
        Ok(level)
    }

    pub fn holds(&mut self, condition: &Condition) -> Result<bool, Error> {
        Ok(soft(self.level(condition))? == Some(Truth::Yes))
    }

    pub fn fails(&mut self, condition: &Condition) -> Result<bool, Error> {
        Ok(soft(self.level(condition))? == Some(Truth::No))
    }

    /// Whether it holds with its variables left unbound, as a template's are after `findall/3`.
    pub fn holds_generally(&mut self, condition: &Condition) -> Result<bool, Error> {
        let variables = condition.free_variables();
        if variables.is_empty() {
            return self.holds(condition);
        }
        let proofs = soft(self.proofs(condition, 32))?.unwrap_or_default();
        Ok(proofs.iter().any(|proof| proof.leaves_free(variables.iter().copied())))
    }

    pub fn universe(&mut self) -> Rc<[Term]> {
        let Recall { constants, strangers, universes, .. } = &mut self.memory;
        universes
            .entry(*strangers)
            .or_insert_with(|| self.solver.universe(constants).into())
            .clone()
    }

    /// None unless the condition's variables may range over it.
    pub fn universe_for(&mut self, condition: &Condition) -> Option<Rc<[Term]>> {
        // An opaque term has no function symbol of the program's.
        let formula = condition.to_formula().rewrite(&|it| is_opaque(it).then(|| stranger(0)));
        let is_finite = !self.solver.logic().traits(&formula).has_functions
            && self
                .solver
                .logic()
                .numeric_variables(&formula)
                .is_disjoint(&condition.free_variables());
        is_finite.then(|| self.universe())
    }

    /// A number shared by the predicates of one recursion, if tables are what ends it.
    pub fn tabled_recursion(&mut self, atom: &Term) -> Option<u32> {
        let profile = self.profile(atom);
        profile.recursions.iter().any(Option::is_some).then_some(profile.group)
    }
}
