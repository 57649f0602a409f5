//! Delahaye and Thibau's normal form of each predicate, with its two completions.

use super::Printout;
use crate::logic::{Condition, Formula, VarSet};
use crate::model::Error;
use crate::model::outline::{Outline, body_as_written};
use crate::runtime::solver::{Named, Solver};
use crate::store::{Clause, Side, VarNames};
use crate::term::{Symbol, Term, VarId, variable_letters};

pub fn completion(solver: &mut Solver, only: Option<&Term>) -> Result<String, Error> {
    let outline = Outline::without_amounts(solver, &[])?;
    let predicates = outline.select(only)?;
    let mut forms = Vec::new();
    for predicate in &predicates {
        let mut normal_form = |side| {
            let clauses: Vec<_> =
                solver.store().clauses(predicate.functor, side).map(|(_, it)| it).collect();
            let mut next_var = predicate.functor.arity as u32;
            Formula::Or(
                clauses
                    .iter()
                    .map(|clause| disjunct(clause, &body_as_written(solver, clause), &mut next_var))
                    .collect(),
            )
        };
        forms.push(Side::BOTH.map(&mut normal_form));
    }
    let mut source = Printout::new(solver);
    for (predicate, [proof, refutation]) in predicates.into_iter().zip(forms) {
        let head = predicate.pattern();
        source.declare(predicate.functor, predicate.world);
        let letters = |body: &Formula| -> VarNames {
            let limit = body.to_term().var_limit().max(head.var_limit());
            let free = body.free_variables();
            let name = |var| {
                (var >= head.var_limit() || free.contains(&VarId(var)))
                    .then(|| Symbol::new(&variable_letters(var.into())))
            };
            (0..limit).map(name).collect::<Vec<_>>()[..].into()
        };
        // A cut depends on the order of clauses, and a head that does not match is no evidence.
        if predicate.is_impure
            || predicate.world.follows_rules() && predicate.world.may_contradict()
        {
            source.unchanged(predicate);
        } else {
            for (side, body) in Side::BOTH
                .into_iter()
                .zip([&proof, &refutation])
                .filter(|(_, body)| **body != Formula::FALSE)
            {
                source.rule(side.literal(head.clone()), body, &letters(body));
            }
        }
        // A predicate with no clause at all is completed as an empty pack of positive rules.
        let packs = [(Side::Proof, &proof), (Side::Refutation, &refutation)];
        for (side, body) in packs.into_iter().filter(|_| !predicate.is_impure) {
            if *body == Formula::FALSE && (side == Side::Refutation || refutation != Formula::FALSE)
            {
                continue;
            }
            let denial = negation(body, Side::Refutation).to_formula();
            let negated =
                source.rule_text(side.opposite().literal(head.clone()), &denial, &letters(body));
            let converse =
                Named::of(&Term::named("forces", [side.literal(head.clone()), body.to_term()]));
            let converse = solver.show(&converse.term, &converse.names);
            let of = if side == Side::Proof { "" } else { " of the ~ rules" };
            for (kind, text) in [("¬", &negated), ("→", &converse)] {
                source.text += &format!("% {kind}-completion{of}:\n");
                source.text.extend(text.lines().map(|line| format!("%   {line}\n")));
            }
        }
    }
    Ok(source.text)
}

/// The clause as a condition on the variables numbered from 0, with its own ones quantified.
fn disjunct(clause: &Clause, body: &Formula, next_var: &mut u32) -> Formula {
    let (args, first) = (clause.head.args(), *next_var);
    let mut own =
        clause.head.var_occurrences().chain(body.to_term().var_occurrences()).collect::<VarSet>();
    own.retain(|var| !args.contains(&Term::Var(*var)));
    *next_var += own.len() as u32;
    let number = |var| {
        own.get_index_of(&var)
            .map(|at| first as usize + at)
            .or_else(|| args.iter().position(|it| *it == Term::Var(var)))
    };
    let rename = |var| Term::Var(VarId(number(var).unwrap_or(0) as u32));
    let pairs =
        args.iter().zip(0..).map(|(arg, at)| (Term::Var(VarId(at)), arg.substitute(rename)));
    let equations =
        pairs.filter(|(place, arg)| place != arg).map(|(place, arg)| Formula::Equal(place, arg));
    let whole = Formula::and(equations.chain([body.substitute(&rename)]));
    Formula::some(whole.free_variables().into_iter().filter(|var| var.0 >= first), whole)
}

/// `~` pushed inwards, as far as the conditions are each other's duals.
fn negation(formula: &Formula, side: Side) -> Condition {
    let written = || Condition::Written(side, formula.clone().into());
    match formula {
        _ if side == Side::Proof => written(),
        Formula::Equal(..) | Formula::Differ(..) => {
            Condition::of(formula, side).by_proof().unwrap_or_else(written)
        }
        _ if formula.has_dual_sides() => formula.meaning(side, &mut negation),
        _ => written(),
    }
}
