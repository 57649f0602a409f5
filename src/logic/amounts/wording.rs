//! A range for people: in words, and as a short term.

use super::{Range, has_range};
use crate::term::{Term, sym};

/// Writes a value.
type Write<'w> = &'w dyn Fn(&Term) -> String;

/// Lists `a, b or c`.
fn alternatives(values: &[Term], write: Write) -> String {
    let texts: Vec<_> = values.iter().map(write).collect();
    match texts.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} or {last}", rest.join(", ")),
        _ => texts.concat(),
    }
}

impl Range {
    /// What follows "is": `500`, `500 or more`, `between 0 and 200`, `low or middle`.
    pub fn shown(&self, write: impl Fn(&Term) -> String) -> String {
        self.in_words(&write)
    }

    fn in_words(&self, write: Write) -> String {
        let is_date = matches!(self, Self::Dates(_));
        match (self, self.ends().map(|end| end.as_ref().map(write))) {
            _ if let Some(value) = self.known() => write(&value),
            (Self::Among(values), _) => alternatives(values, write),
            (Self::Keys(table), _) => format!("any {}", write(&Term::Atom(*table))),
            (Self::Optional(present), _) => format!("{}, or none", present.in_words(write)),
            (Self::Doubtful, _) => "unknown, and may be an error".to_owned(),
            (_, [Some(low), Some(high)]) => format!("between {low} and {high}"),
            (_, [Some(low), None]) => {
                format!("{low} or {}", if is_date { "later" } else { "more" })
            }
            (_, [None, Some(high)]) => {
                format!("{high} or {}", if is_date { "earlier" } else { "less" })
            }
            _ => "unknown".to_owned(),
        }
    }

    /// As it stands inside a term: `500..inf`, `{low, middle}`, or `?` with no bounds.
    fn in_short(&self, write: Write) -> String {
        match (self, self.ends().map(|end| end.as_ref().map(write))) {
            (Self::Among(values), _) => {
                format!("{{{}}}", values.iter().map(write).collect::<Vec<_>>().join(", "))
            }
            (Self::Optional(_), _) | (_, [None, None]) => "?".to_owned(),
            (_, [low, high]) => {
                format!(
                    "{}..{}",
                    low.as_deref().unwrap_or("-inf"),
                    high.as_deref().unwrap_or("inf")
                )
            }
        }
    }
}

/// The term with each range in it as text that the writer leaves as it is.
pub fn with_ranges_shown(term: &Term, write: impl Fn(&Term) -> String) -> Term {
    if !has_range(term) {
        return term.clone();
    }
    term.rewrite(|part| {
        let text = || Term::string(Range::of(part).in_short(&write));
        matches!(part.parts(), Some((sym::UNKNOWN, _))).then(|| Term::new(sym::VERBATIM, [text()]))
    })
}
