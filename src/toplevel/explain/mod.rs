//! The commands that explain a value, and their views.

mod ask;
mod blank_cells;
mod check;
mod fact_sets;
mod missing;
mod prompt;
mod why;

pub use self::why::explanation_fields;
use super::command::{Argument, Command, command};
use super::driver::TopLevel;
use super::style;
use crate::api::explanations::{Explanation, Remedy};
use crate::api::terms::Named;
use crate::api::values::ValueTable;
use crate::api::{Error, Value};

pub const COMMANDS: &[Command] = &[
    command(
        ("why", Argument::Goal, "GOAL"),
        "the proof, the refutation, or where they stop",
        "\
Each step cites its file and line. Deep steps are folded: --all opens them, and
--depth N opens N levels. --dot prints a Graphviz graph. For an amount, each step
has its figure or its range.

    :why eligible(ann)
    :why tax(ann)
    :why --dot eligible(ann)",
        why::run,
    ),
    command(
        ("missing", Argument::Goal, "GOAL"),
        "the facts that would prove or refute a goal",
        "\
Lists the minimal sets of askable facts, smallest first. None would cause a new
contradiction. With a variable, it takes each instance that is unknown; for the
key of loaded data, it lists the cells to fill in each such row.

    :missing eligible(ann)",
        missing::run,
    ),
    command(
        ("ask", Argument::Goal, "GOAL"),
        "an interview that settles a goal",
        "\
Asks only for facts that can still matter. Answer y, n or a value, ? if you do not
know, or q to stop. With a variable, it takes each instance that is unknown. For
an amount, it ends by stating it.

    :ask eligible(ann)",
        ask::run,
    ),
    command(
        ("check", Argument::Nothing, ""),
        "whether anything is both true and false",
        "\
Shows each conflict with its two proofs, each proved instance of a :- never(Goal), and
names that look like slips. It runs no side effects. The exit status is 1 after a
conflict or a broken constraint.",
        check::run,
    ),
];

/// None where the goal is to be taken as a whole.
fn unknown_instances(top: &mut TopLevel, goal: &Named) -> Result<Option<ValueTable>, Error> {
    match top.session.unknown_instances(goal) {
        Err(error @ (Error::Undecided(_) | Error::Raised { .. })) => {
            top.screen
                .warn(format!("the instances cannot be taken one by one: {}", error.headline()));
            Ok(None)
        }
        other => other,
    }
}

/// The hint about worlds. It is an extra, so a search that cannot finish only goes without it.
fn remedy_in(explanation: Result<Explanation, Error>) -> Result<Option<Remedy>, Error> {
    match explanation {
        Err(Error::Undecided(_) | Error::Raised { .. }) => Ok(None),
        other => Ok(other?.remedy),
    }
}

/// The sentence for a goal that is not settled, though no answer can change what it comes to.
fn certainty(value: Value, certain: Option<Value>) -> String {
    let certain = certain.filter(|&it| it != value);
    certain
        .map(|it| format!(" Every way to fill the blanks makes it {}.", style::value(it)))
        .unwrap_or_default()
}

fn directives(remedy: &Option<Remedy>) -> serde_json::Value {
    remedy.iter().flat_map(Remedy::directives).collect()
}

pub fn paint(value: Option<Value>, text: &str) -> String {
    value.map_or_else(|| style::aside(text), |value| style::in_colour_of(value, text)).to_string()
}
