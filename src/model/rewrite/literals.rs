//! The program with only literals in its bodies, as in Fitting's Proposition 8.1.
//!
//! Each compound part of a body becomes a new predicate, in the world that gives it the same sides.

use super::Printout;
use crate::logic::{Condition, Formula, Unary};
use crate::model::Error;
use crate::model::outline::{Outline, body_as_written};
use crate::runtime::solver::Solver;
use crate::store::{Side, VarNames, World};
use crate::term::{Functor, Symbol, Term};

struct NewPredicate {
    functor: Functor,
    world: World,
    rules: Vec<(Term, Formula, VarNames)>,
}

struct Flattener<'f> {
    outline: &'f Outline,
    stem: &'static str,
    names: &'f VarNames,
    parts: &'f mut Vec<NewPredicate>,
}

pub fn literal_form(solver: &mut Solver) -> Result<String, Error> {
    let outline = Outline::without_amounts(solver, &[])?;
    let mut bodies = Vec::new();
    for predicate in outline.predicates() {
        let clauses: Vec<_> = Side::BOTH
            .into_iter()
            .flat_map(|side| solver.store().clauses(predicate.functor, side))
            .collect();
        bodies.push(
            clauses
                .into_iter()
                .map(|(_, clause)| (body_as_written(solver, &clause), clause))
                .collect::<Vec<_>>(),
        );
    }
    let (mut source, mut parts) = (Printout::new(solver), Vec::new());
    for (predicate, clauses) in outline.predicates().zip(bodies) {
        source.declare(predicate.functor, predicate.world);
        if predicate.is_impure {
            source.unchanged(predicate);
            continue;
        }
        let (stem, first) = (predicate.functor.name.name(), parts.len());
        for (body, clause) in &clauses {
            let body =
                Flattener { outline: &outline, stem, names: &clause.names, parts: &mut parts }
                    .body(body);
            source.rule(
                clause.literal(),
                &body,
                &without_singletons(&clause.head, &body, &clause.names),
            );
        }
        for NewPredicate { functor, world, rules } in &parts[first..] {
            source.declare(*functor, *world);
            rules.iter().for_each(|(head, body, names)| {
                source.rule(head.clone(), body, &without_singletons(head, body, names))
            });
        }
    }
    Ok(source.text)
}

fn without_singletons(head: &Term, body: &Formula, names: &VarNames) -> VarNames {
    let clause = Term::list([head.clone(), body.to_term()]);
    let is_repeated =
        |var: usize| clause.var_occurrences().filter(|it| it.index() == var).nth(1).is_some();
    let kept = names
        .as_slice()
        .iter()
        .enumerate()
        .map(|(var, name)| name.filter(|it| is_repeated(var) && !it.name().starts_with('_')));
    kept.collect::<Vec<_>>()[..].into()
}

impl Flattener<'_> {
    fn body(&mut self, formula: &Formula) -> Formula {
        Formula::and(formula.conjuncts().into_iter().map(|part| self.literal(part)))
    }

    fn literal(&mut self, formula: &Formula) -> Formula {
        let (complete, closed) = (World::settling(true, false), World::settling(false, false));
        let denied = |formula: &Formula| formula.clone().signed(Side::Refutation);
        let meaning = |side| {
            formula.meaning(side, &mut |it, side| Condition::Written(side, it.clone().into()))
        };
        let bodies = |side, condition: Condition| {
            let open = |it: &Condition| match it.to_formula() {
                Formula::Some(_, body) => (side, *body),
                body => (side, body),
            };
            condition.disjuncts().iter().map(open).collect::<Vec<_>>()
        };
        match formula {
            Formula::Unary(Unary::False, inner) => denied(&self.literal(inner)),
            // What these do depends on what is bound when they run, which no literal's value does.
            Formula::Unary(Unary::Fails, inner) if !inner.free_variables().is_empty() => {
                Unary::Fails.of(self.literal(inner))
            }
            Formula::If(..) => formula.clone(),
            _ if formula.is_prolog() && formula.operands().is_empty() => formula.clone(),
            _ if formula.is_two_valued() => {
                denied(&self.part(formula, closed, bodies(Side::Proof, meaning(Side::Refutation))))
            }
            _ if formula.is_prolog() => {
                self.part(formula, complete, bodies(Side::Proof, meaning(Side::Proof)))
            }
            _ if formula.has_dual_sides() => {
                denied(&self.literal(&meaning(Side::Refutation).to_formula()))
            }
            // Each operand gets one literal first, since the meaning may hold several copies of it.
            _ => {
                let flat = formula.rebuilt(formula.binder().to_vec(), &mut |it| self.literal(it));
                if let Formula::Derived(kind, pair) = flat {
                    let [a, b] = *pair;
                    return self.literal(&kind.expand(a, b));
                }
                let sides = Side::BOTH.map(|side| bodies(side, Condition::of(&flat, side)));
                self.part(formula, World::default(), sides.concat())
            }
        }
    }

    /// A new predicate over the formula's variables, with these bodies.
    fn part(&mut self, formula: &Formula, world: World, bodies: Vec<(Side, Formula)>) -> Formula {
        let bodies: Vec<_> =
            bodies.into_iter().map(|(side, body)| (side, self.body(&body))).collect();
        let args: Vec<_> = formula.free_variables().into_iter().map(Term::Var).collect();
        let mut candidates = (1..).map(|number| Symbol::new(&format!("{}_{number}", self.stem)));
        let is_free = |name: &Symbol| {
            self.outline.get(Functor::new(*name, args.len())).is_none()
                && self.parts.iter().all(|it| it.functor.name != *name)
        };
        let functor =
            Functor::new(candidates.find(is_free).unwrap_or(crate::term::sym::NIL), args.len());
        let head = Term::new(functor.name, args);
        let rules = bodies
            .into_iter()
            .map(|(side, body)| (side.literal(head.clone()), body, self.names.clone()))
            .collect();
        self.parts.push(NewPredicate { functor, world, rules });
        Formula::Atom(head)
    }
}
