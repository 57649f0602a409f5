//! The errors of declaring an example or a constraint, of its facts, and of what its goal may not do.

use super::{Phrasing, Show, advised, plain};
use crate::term::Term;

/// For the formal part of an error; none if it is about something else.
pub fn phrasing(formal: &Term, show: Show) -> Option<Phrasing> {
    match formal.shape()? {
        ("domain_error", [kind, found]) => malformed(kind, &show(found), show),
        ("permission_error", [action, kind, culprit]) => {
            forbidden(action.shape()?.0, kind, &show(culprit), show)
        }
        _ => None,
    }
}

fn malformed(kind: &Term, found: &str, show: Show) -> Option<Phrasing> {
    Some(match kind.shape()? {
        ("example_directive", []) => advised(
            "an example has three arguments: its name, a list of facts, and a goal".to_owned(),
            "Write [] for no facts, and put several goals in round brackets.",
        ),
        ("example_name", []) => advised(
            format!("an example's name must be an atom, but found {found}"),
            "Write it in lower case or in single quotes: low_wage, 'Case 12'.",
        ),
        ("example_facts", []) => advised(
            format!("an example's facts must be a list, but found {found}"),
            "Write them as [wage(zoe, 420), ~student(zoe)], or [] for none.",
        ),
        ("example_fact", []) => advised(
            format!("{found} is not a fact that an example can give"),
            "Write resident(zoe), ~student(zoe) or wage(zoe, 420). A blank is left out.",
        ),
        ("ground_example_fact", []) => advised(
            format!("an example's fact cannot have a variable, but found {found}"),
            "A name that starts with a capital letter is a variable. Write it in lower case.",
        ),
        ("example_goal", []) => advised(
            format!("an example needs a goal, but found {found}"),
            "Put several goals in round brackets: (benefit(zoe), tax(zoe) =:= 63).",
        ),
        ("constraint_goal", []) => advised(
            format!("a constraint needs a goal, but found {found}"),
            "Put several goals in round brackets: :- never((married(P), child(P))).",
        ),
        ("example_function", []) => advised(
            format!("{found} is no amount and no input with a value"),
            "Check its name and its number of arguments.",
        ),
        ("pinned_value", [amount, expected]) => advised(
            format!(
                "{} cannot be pinned to {found}, which is not {}",
                show(amount),
                plain(expected, show)
            ),
            "Write the value itself: an example's facts are not worked out.",
        ),
        ("one_example_value", [key, first]) => advised(
            format!("{} is given two values, {} and {found}", show(key), show(first)),
            "Keep one.",
        ),
        _ => return None,
    })
}

fn forbidden(action: &str, kind: &Term, culprit: &str, show: Show) -> Option<Phrasing> {
    Some(match (action, kind.shape()?) {
        ("redeclare", ("example", [place])) => advised(
            format!("there is already an example named {culprit} ({})", plain(place, show)),
            &match plain(place, show).as_str() {
                "typed" => format!("Choose another name, or :remove example({culprit}, _, _)."),
                _ => "Choose another name.".to_owned(),
            },
        ),
        ("modify", ("program_in_example", [])) => advised(
            format!("an example cannot change the program, as {culprit} would"),
            "Put what should hold in the example's list of facts.",
        ),
        _ => return None,
    })
}
