//! `:check`.

use super::paint;
use super::why::tree_json;
use crate::api::explanations::{Check, ConstraintCheck, NameHints};
use crate::api::{Session, Value};
use crate::toplevel::driver::TopLevel;
use crate::toplevel::model::constraint;
use crate::toplevel::outcome::ExitStatus;
use crate::toplevel::style;
use crate::toplevel::view::{Fields, ReportView, Viewed, fields, list, object};

const EXPLAINED_CONFLICTS: usize = 20;

struct CheckView {
    check: Check,
    names: NameHints,
}

pub fn run(top: &mut TopLevel, _: &str) -> Viewed {
    let check = top.session.check(top.max_answers.unwrap_or(EXPLAINED_CONFLICTS))?;
    Ok(Box::new(CheckView { check, names: top.session.name_hints() }))
}

fn constraint_text(session: &Session, check: &ConstraintCheck) -> String {
    let ConstraintCheck { goal, source, broken, proofs, .. } = check;
    let name = format!("{} at {source}", constraint(session, goal));
    let (mut text, sentences) = (String::new(), session.sentences());
    if !broken.is_empty() {
        text += &format!("{name} is broken by {}.\n", style::counted(broken.len(), "instance"));
    }
    for (place, instance) in broken.iter().enumerate() {
        text += &match proofs.get(place) {
            Some(proof) => sentences.tree(proof, &paint),
            None => session.show(&instance.term, &instance.names) + "\n",
        };
    }
    if let Some(reason) = &check.undecided {
        text += &format!("{name} is {}: {}.\n", style::undecided(), reason.trim_end_matches('.'));
    }
    if check.rests_on_choice {
        text += &format!("{name} rests on what is undefined: see :stable.\n");
    }
    text
}

fn constraint_fields(session: &Session, check: &ConstraintCheck) -> Fields {
    fields! {
        "goal" => session.writeq_with(&check.goal.term, &check.goal.names),
        "source" => check.source.to_string(),
        "broken" => list(check.broken.iter().map(|it| session.writeq_with(&it.term, &it.names))),
        "proofs" => list(check.proofs.iter().map(|it| tree_json(session, it))),
        "rests_on_choice" => check.rests_on_choice,
        "undecided" => check.undecided.clone(),
    }
}

impl ReportView for CheckView {
    fn text(&self, session: &Session) -> String {
        let sentences = session.sentences();
        let Check { conflicts, reasons, undecided, constraints, .. } = &self.check;
        let broken = constraints.iter().filter(|it| !it.broken.is_empty()).count();
        let mut text = match self.check.is_consistent() {
            Some(true) => format!(
                "{}: nothing is both true and false{}.\n",
                style::in_colour_of(Value::True, "consistent"),
                if constraints.is_empty() { "" } else { ", and no constraint is broken" }
            ),
            Some(false) => {
                let counts = [(conflicts.len(), "conflict"), (broken, "broken constraint")];
                let counts =
                    counts.iter().filter(|it| it.0 > 0).map(|it| style::counted(it.0, it.1));
                format!("{}.\n", counts.collect::<Vec<_>>().join(" and "))
            }
            None => {
                format!("{}: no conflict was found, but there may be one.\n", style::undecided())
            }
        };
        for (place, atom) in conflicts.iter().enumerate() {
            let atom = session.show(&atom.term, &atom.names);
            text += &format!("{atom} is {}.\n", style::value(Value::Both));
            let trees = reasons.get(place).into_iter().flatten();
            text.extend(trees.map(|tree| sentences.tree(tree, &paint)));
        }
        for (functor, reason) in undecided {
            text += &format!("{functor} is {}: {reason}.\n", style::undecided());
        }
        text.extend(constraints.iter().map(|it| constraint_text(session, it)));
        for (functor, near) in &self.names.undefined {
            let hint = near.map(|near| format!(" Did you mean {near}?")).unwrap_or_default();
            text += &format!("{functor} is called and never defined.{hint}\n");
        }
        for (functor, near) in &self.names.unused {
            text += &format!("{functor} is never called. Did you mean {near}?\n");
        }
        text
    }

    fn json(&self, session: &Session) -> Fields {
        let Check { conflicts, reasons, undecided, .. } = &self.check;
        let tree = |tree| tree_json(session, tree);
        let reasons = reasons.iter().map(|[proof, refutation]| {
            fields! { "proof" => tree(proof), "refutation" => tree(refutation) }
        });
        let conflicts = conflicts.iter().map(|atom| session.writeq_with(&atom.term, &atom.names));
        fields! {
            "consistent" => self.check.is_consistent(),
            "conflicts" => list(conflicts),
            "reasons" => list(reasons),
            "undecided" => object(undecided.iter().cloned()),
            "constraints" => list(self.check.constraints.iter().map(|it| constraint_fields(session, it))),
            "undefined" => list(self.names.undefined.iter().map(|it| it.0.to_string())),
            "unused" => list(self.names.unused.iter().map(|it| it.0.to_string())),
        }
    }

    fn status(&self) -> ExitStatus {
        match self.check.is_consistent() {
            Some(true) => ExitStatus::Success,
            Some(false) => ExitStatus::Negative,
            None => ExitStatus::Undecided,
        }
    }
}
