//! Goals and explanations in words: the program's own wording, where it has one.

use rustc_hash::FxHashMap;

use super::bindings::Bindings;
use super::{Basis, Explanation, FactSet, Figure, Finding, Named, Remedy, Step, Tree};
use crate::logic::{with_decimals_shown, with_ranges_shown};
use crate::runtime::solver::{Solver, Value};
use crate::store::{Origin, Side, VarNames, Wording};
use crate::term::{Functor, Term, VarId};

/// Colours a piece of text as belonging to a value, or with none as an aside.
pub type Paint<'a> = &'a dyn Fn(Option<Value>, &str) -> String;

/// Puts goals and explanations into words: the program's own, where it has a `wording`.
pub struct Sentences<'s> {
    solver: &'s Solver,
    wordings: FxHashMap<(Functor, Side), Vec<&'s Wording>>,
}

impl<'s> Sentences<'s> {
    pub(crate) fn new(solver: &'s Solver) -> Self {
        let mut wordings = FxHashMap::<_, Vec<_>>::default();
        for wording in solver.store().wordings() {
            wordings
                .entry((super::inquiry::functor_of(&wording.pattern), wording.side))
                .or_default()
                .push(wording);
        }
        Self { solver, wordings }
    }

    /// The program's sentence for this side of an atom.
    pub(crate) fn worded(&self, side: Side, Named { term, names }: &Named) -> Option<String> {
        let offset = term.var_limit();
        self.wordings.get(&(term.functor()?, side))?.iter().find_map(|wording| {
            let pattern = wording.pattern.substitute(|var| Term::Var(VarId(var.0 + offset)));
            let bindings =
                Bindings::unifier(&pattern, term).filter(|it| it.leaves_free(term.variables()))?;
            let fill = |text: String, var: VarId| {
                let value = match bindings.apply(&Term::Var(VarId(var.0 + offset))) {
                    Term::Atom(name) => name.name().to_owned(),
                    Term::Str(text) => text.to_string(),
                    other => self.solver.show(&other, names),
                };
                wording.names.get(var).map_or(text.clone(), |name| {
                    text.replace(&format!("{{{}}}", name.name()), &value)
                })
            };
            Some(wording.pattern.variables().into_iter().fold(wording.text.clone(), fill))
        })
    }

    /// A goal as a sentence, or else as a term.
    pub fn goal(&self, goal: &Named) -> String {
        self.worded(Side::Proof, goal).unwrap_or_else(|| self.solver.show(&goal.term, &goal.names))
    }

    /// A fact or a condition of a set. A rulebook's bounds read better as decimals.
    pub fn of_set(&self, term: &Term, set: &FactSet) -> String {
        match self.solver.store().is_rulebook() {
            true => self.solver.show(&with_decimals_shown(term), &set.names),
            false => self.solver.show(term, &set.names),
        }
    }

    /// The facts of a set as they can be entered, and then its conditions.
    pub fn fact_set(&self, set: &FactSet) -> String {
        let show = |terms: &[Term]| {
            terms.iter().map(|it| self.solver.show(it, &set.names)).collect::<Vec<_>>().join(", ")
        };
        let with = if set.conditions.is_empty() { "" } else { " with " };
        format!("{}{with}{}", show(&set.facts), show(&set.conditions))
    }

    /// The same in the program's words, if it has them for every fact.
    pub fn worded_set(&self, set: &FactSet) -> Option<String> {
        let sentence = |fact: &Term| {
            let (side, atom) = crate::store::spelling::split_literal(fact);
            let atom = Named { term: atom.clone(), names: set.names.clone() };
            self.worded(side, &atom)
                .or_else(|| Some(format!("it is false that {}", self.worded(Side::Proof, &atom)?)))
        };
        Some(set.facts.iter().map(sentence).collect::<Option<Vec<_>>>()?.join("; "))
    }

    /// What a step says, without its source.
    pub fn step(&self, step: &Step, paint: Paint) -> String {
        let (label, value) = match step.finding {
            Finding::Has(Side::Proof) => ("", Value::True),
            Finding::Has(Side::Refutation) => ("false: ", Value::False),
            Finding::Lacks(Side::Proof) => ("not proved: ", Value::Unknown),
            Finding::Lacks(Side::Refutation) => ("not refuted: ", Value::Unknown),
            Finding::Unknown => ("unknown: ", Value::Unknown),
            Finding::Undefined => ("undefined: ", Value::Undefined),
            Finding::Amount => ("", Value::True),
        };
        let own =
            (value == Value::False).then(|| self.worded(Side::Refutation, &step.goal)).flatten();
        let statement = match (&step.basis, step.finding) {
            (Basis::More(count), _) => return paint(None, &format!("and {count} more")),
            (Basis::Cut, _) => return paint(None, "a cut rules out the later clauses"),
            (Basis::NoOtherSolution, _) => {
                return paint(None, &format!("no other case of: {}", self.goal(&step.goal)));
            }
            (Basis::Clause, Finding::Lacks(Side::Refutation)) => {
                return "the ~ clause stops".to_owned();
            }
            (Basis::Clause, Finding::Lacks(_)) => return "the clause stops".to_owned(),
            (Basis::Clause, Finding::Has(_)) => return "the clause fails".to_owned(),
            (Basis::Clause, _) => return "by the clause".to_owned(),
            (Basis::Skipped, _) => return "the clause does not apply".to_owned(),
            (Basis::PossibleClause | Basis::LastClause, _) if let Some(figure) = &step.figure => {
                let when = if step.basis == Basis::LastClause {
                    "otherwise"
                } else {
                    "if this clause applies"
                };
                return format!("{when}, {}", self.figure(figure, paint));
            }
            (_, Finding::Amount) if let Some(figure) = &step.figure => {
                self.amount(&step.goal, figure, paint)
            }
            _ => own.unwrap_or_else(|| paint(Some(value), label) + &self.goal(&step.goal)),
        };
        let show = |term: &Term| self.solver.show(term, &step.goal.names);
        let working = step
            .working
            .as_ref()
            .map(|it| show(&with_decimals_shown(&with_ranges_shown(it, show))));
        let remarks: Vec<_> = working.into_iter().chain(remark(step)).collect();
        if remarks.is_empty() {
            statement
        } else {
            statement + &paint(None, &format!(" ({})", remarks.join("; ")))
        }
    }

    fn figure(&self, figure: &Figure, paint: Paint) -> String {
        let text = figure.0.shown(|value| self.solver.show(value, &VarNames::default()));
        if figure.amount().is_some() { text } else { paint(Some(Value::Unknown), &text) }
    }

    /// An amount with its figure: in the sentence for its predicate, or after the words for itself.
    pub fn amount(&self, amount: &Named, figure: &Figure, paint: Paint) -> String {
        let text = self.figure(figure, paint);
        let sentence = amount.term.parts().and_then(|(name, keys)| {
            let term = Term::new(name, keys.iter().cloned().chain([Term::string(text.clone())]));
            self.worded(Side::Proof, &Named { term, names: amount.names.clone() })
        });
        sentence.unwrap_or_else(|| format!("{} is {text}", self.goal(amount)))
    }

    /// A line for each step, with its source.
    pub fn tree(&self, tree: &Tree, paint: Paint) -> String {
        let (mut is_last, mut has_later) = (vec![false; tree.len()], Vec::new());
        for (place, step) in tree.iter().enumerate().rev() {
            has_later.resize(step.depth + 1, false);
            is_last[place] = !std::mem::replace(&mut has_later[step.depth], true);
        }
        let (mut text, mut rails) = (String::new(), Vec::<&str>::new());
        for (step, is_last) in tree.iter().zip(is_last) {
            rails.truncate(step.depth);
            let (branch, rail) = match is_last {
                _ if step.depth == 0 => ("", ""),
                true => ("└─ ", "   "),
                false => ("├─ ", "│  "),
            };
            let source =
                step.source.map(|source| paint(None, &format!("  [{source}]"))).unwrap_or_default();
            text += &format!(
                "{}{}{source}\n",
                paint(None, &(rails.concat() + branch)),
                self.step(step, paint)
            );
            rails.push(rail);
        }
        text
    }

    /// All that `:why` prints.
    pub fn explanation(&self, goal: &Named, explanation: &Explanation, paint: Paint) -> String {
        let Explanation { value, proof, refutation, obstacle, remedy, figure, .. } = explanation;
        let trees = [proof, refutation, obstacle].into_iter().flatten();
        let shown = trees.clone().find_map(|tree| tree.first()).map_or(goal, |root| &root.goal);
        let mut text = format!(
            "{} is {}.\n",
            self.solver.show(&shown.term, &shown.names),
            figure.as_ref().map_or_else(
                || paint(Some(*value), &value.to_string()),
                |it| self.figure(it, paint)
            )
        );
        text.extend(trees.clone().map(|tree| self.tree(tree, paint)));
        if trees.flatten().any(|step| matches!(step.basis, Basis::Folded | Basis::More(_))) {
            text += &paint(
                None,
                "To open what is folded, ask :why about that goal, or use :why --all.\n",
            );
        }
        if *value == Value::Undefined {
            text +=
                &paint(None, ":stable shows the ways that such a loop can be settled, if any.\n");
        }
        text.extend(remedy.as_ref().map(Remedy::to_string));
        text
    }
}

fn remark(step: &Step) -> Option<String> {
    let is_false = step.finding == Finding::Has(Side::Refutation);
    let predicate = step.goal.term.functor().map(|it| it.to_string()).unwrap_or_default();
    Some(match &step.basis {
        Basis::NoClause(world) if is_false => {
            format!("no clause matches, and {predicate} is {world}")
        }
        Basis::NoClause(_) => "no clause matches".to_owned(),
        Basis::Clauses(world) if is_false && world.is_closed() => {
            format!("no clause succeeds, and {predicate} is closed")
        }
        Basis::Clauses(_) if is_false && step.source.is_none() => "every clause fails".to_owned(),
        Basis::StillOpen => format!("every clause fails, but {predicate} is open"),
        Basis::Evidence => "a clause is evidence against it".to_owned(),
        Basis::OtherValue => "it has another value".to_owned(),
        Basis::Combined => "its table combines the answers of its clauses".to_owned(),
        Basis::Superseded => "its table keeps another answer".to_owned(),
        Basis::MayHaveOthers => format!("{predicate} is not closed, so there may be other values"),
        Basis::Repeat(_) => "see above".to_owned(),
        Basis::Loop(_) => "this is the loop".to_owned(),
        Basis::Folded if !matches!(step.source, Some(Origin::Row { .. })) => "folded".to_owned(),
        Basis::SideEffect => "it has side effects, so it is not taken apart".to_owned(),
        Basis::Undecided(why) => format!("undecided: {why}"),
        Basis::Blank => "blank".to_owned(),
        Basis::Assumed => "assumed: a blank is taken as absent".to_owned(),
        Basis::Default if step.source.is_some() => "assumed: a blank has its default".to_owned(),
        Basis::Default => "the default is used".to_owned(),
        Basis::OutsideType => "its type has no such value".to_owned(),
        Basis::MayHaveMembers => "nothing rules out more members".to_owned(),
        Basis::UnknownArgument => "an argument is not known".to_owned(),
        _ => return None,
    })
}
