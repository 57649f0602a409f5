//! The commands that show a program's models, and their views.

mod families;
mod stable;
mod step;
mod tables;
mod truth;

pub(super) use self::stable::constraint;
use super::command::{Argument, Command, command};
use super::outcome::LineError;
use super::style;
use super::view::{Viewed, fields, object, ready};
use crate::api::Session;
use crate::api::models::Notion;
use crate::api::terms::Term;

pub const COMMANDS: &[Command] = &[
    command(
        ("model", Argument::OptionalGoal, "[NAME/ARITY]"),
        "the value of every atom",
        "\
Large groups are shown as counts. With function symbols, --depth N says how deep
terms go. A predicate with a side effect is not run.",
        tables::model,
    ),
    command(
        ("stages", Argument::OptionalGoal, "[--depth N]"),
        "what each step of the consequence operator adds",
        "\
Starts from nothing. Closed predicates that depend on closed ones alone are held
fixed and left out. With function symbols, --depth N says how deep terms go.",
        families::stages,
    ),
    command(
        ("step", Argument::OptionalGoal, "[LITERALS]"),
        "one step from an interpretation, and where it leads",
        "\
Shows T of the literals, whether they are a model or a fixpoint, and each further
step until one comes again. With function symbols it takes --depth N.
    :step [p, ~q]",
        step::step,
    ),
    command(
        ("models", Argument::OptionalGoal, "[WHICH]"),
        "interpretations that the rules add nothing to",
        "\
WHICH is maximal, or optimal for what all the maximal ones share. --dot draws a
Hasse diagram, and --max-answers on the command line says how many to list.",
        |top, argument| families::interpretations(top, argument, Notion::Model),
    ),
    command(
        ("fixpoints", Argument::OptionalGoal, "[WHICH]"),
        "interpretations that the rules give back exactly",
        "\
WHICH is maximal; intrinsic, for those below every maximal one; or optimal, for the
greatest of those. --dot draws a Hasse diagram.",
        |top, argument| families::interpretations(top, argument, Notion::Fixpoint),
    ),
    command(
        ("stable", Argument::OptionalGoal, "[GOAL]"),
        "the stable models, or what holds in all of them",
        "\
Each is one way to settle what is undefined, and proves no :- never(Goal). With a
goal, it gives the instances that hold in all of them, and in only some. With no model,
it names the constraints and odd loops to blame. --show chooses the predicates to list.

    :stable colour(N, red)
    :stable --show colour/2",
        stable::stable,
    ),
    command(
        ("equivalent", Argument::File, "FILE"),
        "whether FILE has the same fixpoints",
        "If not, it shows an interpretation that is a fixpoint of only one of the two.",
        families::equivalent,
    ),
    command(
        ("truth", Argument::Goal, "FORMULA"),
        "the truth table of a formula",
        "\
It has three values, or four under belnap. A formula is valid if it is proved in
every row, and satisfiable if in some. B ← A is weak_implies(A, B) here. Quantifiers
range over domains of one to three things.

    :truth strong_equiv(!a, (a ; ~a))",
        truth::truth,
    ),
    command(
        ("completion", Argument::OptionalGoal, "[NAME/ARITY]"),
        "each predicate as one rule, with its completions",
        "The result loads again. The ¬-completion and the →-completion are comments in it.",
        |top, only| program(top.session.completion(optional_term(&top.session, only)?.as_ref())?),
    ),
    command(
        ("normal", Argument::OptionalGoal, "[FORMULA]"),
        "the program with only literals in its bodies",
        "\
With a formula, it gives the clauses that hold exactly when the formula is true, with
a Skolem term for each thing that it says to exist.",
        |top, formula| match formula {
            "" => program(top.session.normal_form()?),
            _ => program(top.session.standard_form(&top.session.read(formula)?)?),
        },
    ),
    command(
        ("translate", Argument::OptionalGoal, "[FORMULA]"),
        "the two-valued program, for SWI-Prolog",
        "\
'p+' holds where p is proved, and 'p-' where it is refuted. With a formula, it gives
Cleary's classical formulas for its proof, its refutation and its consistency.",
        |top, formula| match formula {
            "" => program(top.session.translation()?),
            _ => classical(&mut top.session, formula),
        },
    ),
];

fn program(text: String) -> Viewed {
    ready(text.trim(), fields! { "program" => text.as_str() })
}

fn classical(session: &mut Session, formula: &str) -> Viewed {
    let form = session.classical_form(&session.read(formula)?)?;
    let parts =
        [("proof", form.proof), ("refutation", form.refutation), ("consistency", form.consistency)];
    let lines =
        parts.iter().map(|(name, it)| format!("{name:13}{}\n", session.show(&it.term, &it.names)));
    let json = parts.iter().map(|(name, it)| (name, session.writeq_with(&it.term, &it.names)));
    ready(lines.collect::<String>(), object(json))
}

fn listed<'t>(
    session: &Session,
    literals: impl IntoIterator<Item = &'t Term>,
    indent: usize,
) -> String {
    style::wrapped(literals.into_iter().map(|it| session.show(it, &Default::default())), indent)
}

fn optional_term(session: &Session, text: &str) -> Result<Option<Term>, LineError> {
    Ok((!text.is_empty()).then(|| session.read(text)).transpose()?.map(|read| read.term))
}
