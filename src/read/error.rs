//! Syntax errors: each one's text, its advice and its Prolog term.

use crate::term::{Span, Term, chars};

/// Displays as what is wrong and what was expected. [`SyntaxError::advice`] says what to do.
#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
#[error("{problem}")]
pub struct SyntaxError {
    pub span: Span,
    pub problem: Mistake,
}

#[derive(Clone, PartialEq, Eq, Debug, thiserror::Error)]
pub enum Mistake {
    #[error("expected a term, found {found}")]
    ExpectedTerm { found: String },
    #[error("expected {expected}, found {found}")]
    ExpectedOperator { expected: &'static str, found: String },
    #[error("expected a full stop at the end of this clause")]
    MissingFullStop,
    #[error("expected a comma or a full stop at the end of this line")]
    MissingComma,
    #[error("expected a space or a new line after the full stop")]
    CrowdedFullStop,
    #[error("expected one term, found more after the full stop")]
    TrailingText,
    #[error("expected `{close}` to close this bracket, found {found}")]
    UnclosedBracket { close: char, found: String },
    #[error("found `{0}`, but no bracket is open")]
    UnopenedBracket(char),
    #[error("expected an operator, found a space and then `(`")]
    SpaceBeforeArguments,
    #[error("expected an operator, found `(` after the variable `{0}`")]
    VariableAsName(String),
    #[error("the priority of `{0}` clashes with the operator before it")]
    PriorityClash(String),
    #[error("expected an operator, found `{found}`")]
    ForeignOperator { found: &'static str, meant: &'static str },
    #[error(
        "the papers give `↔` two meanings: Cleary's weak_equiv, and Delahaye and Thibau's same_value"
    )]
    AmbiguousEquivalence,
    #[error("`{0}` joins goals, so it cannot stand in a head")]
    ArrowAsHead(&'static str),
    #[error("expected a closing {0} for this quote")]
    UnclosedQuote(char),
    #[error("expected `*/` to close this comment")]
    UnclosedComment,
    #[error("`{0}` is not an escape sequence")]
    BadEscape(String),
    #[error("expected a key and a colon, since a name or a variable before `{{` starts a dict")]
    BadKey,
    #[error("this dict has the key {0} twice")]
    RepeatedKey(String),
    #[error("expected a number")]
    BadNumber,
    #[error("this number is too large for a float")]
    FloatOverflow,
    #[error("found {}", describe(*.0))]
    BadCharacter(char),
    #[error("there is not enough memory to read this clause")]
    TooLarge,
}

fn describe(c: char) -> String {
    let code = u32::from(c);
    match chars::lookalike(c) {
        Some((name, meant)) => format!("the {name} {c} (U+{code:04X}) where {meant} was expected"),
        None => format!("the character U+{code:04X}, which can only be in quotes"),
    }
}

impl SyntaxError {
    pub(super) fn new(span: Span, problem: Mistake) -> Self {
        Self { span, problem }
    }

    /// What to do about it.
    pub fn advice(&self) -> String {
        match &self.problem {
            Mistake::ExpectedTerm { .. } => {
                "add the missing term, or remove what is before it".into()
            }
            Mistake::ExpectedOperator { found, .. }
                if found.starts_with("`#") || ["`in`", "`ins`"].contains(&found.as_str()) =>
            {
                "for this operator, put `:- use_module(library(clpfd)).` first".into()
            }
            Mistake::ExpectedOperator { .. } => {
                "add the missing comma or operator; a name with spaces needs 'quotes'".into()
            }
            Mistake::MissingFullStop => "end each clause with `.`".into(),
            Mistake::MissingComma => "put `,` between goals, and `.` after the last".into(),
            Mistake::CrowdedFullStop => {
                "add a space; a name with a dot in it needs 'quotes'".into()
            }
            Mistake::TrailingText => "join goals with `,`, or give them one at a time".into(),
            Mistake::UnclosedBracket { close, .. } => format!("add the missing `{close}`"),
            Mistake::UnopenedBracket(_) => "remove it, or add the opening bracket".into(),
            Mistake::SpaceBeforeArguments => "remove the space between the name and `(`".into(),
            Mistake::VariableAsName(name) => {
                format!("start a predicate's name with a small letter, or write call({name}, ...)")
            }
            Mistake::PriorityClash(name) if name == ":-" => {
                "check that the clause before this `:-` ends with a full stop".into()
            }
            Mistake::PriorityClash(_) => "add brackets to show what belongs together".into(),
            Mistake::ForeignOperator { meant, .. } => format!("write `{meant}`"),
            Mistake::AmbiguousEquivalence => {
                "write weak_equiv(A, B), or A ≅ B for same_value(A, B)".into()
            }
            Mistake::ArrowAsHead(_) => "write a rule as Head ← Body".into(),
            Mistake::UnclosedQuote(quote) => format!(
                "close it with a straight {quote}; for one inside the text, write \\{quote}"
            ),
            Mistake::UnclosedComment => "add `*/` where the comment ends".into(),
            Mistake::BadEscape(_) => "for a backslash itself, write `\\\\`".into(),
            Mistake::BadKey => "write tag{key: Value}, or put a comma before `{`".into(),
            Mistake::RepeatedKey(_) => "remove one of them".into(),
            Mistake::BadNumber => "write a number such as 42, -1.5, 1r3, 0xff or 0'a".into(),
            Mistake::FloatOverflow => "floats end near 1.0e308; integers go much further".into(),
            Mistake::TooLarge => "split it, or raise --memory-limit".into(),
            Mistake::BadCharacter(c) => match chars::lookalike(*c) {
                Some((_, meant)) => format!("type {meant} instead; word processors swap the two"),
                None => "remove it".into(),
            },
        }
    }

    /// `syntax_error(What)`, the first argument of the `error/2` that a program catches.
    pub fn term(&self) -> Term {
        let what = match self.problem {
            Mistake::ExpectedTerm { .. } => "cannot_start_term",
            Mistake::MissingFullStop | Mistake::TrailingText | Mistake::CrowdedFullStop => {
                "end_of_clause_expected"
            }
            Mistake::UnclosedBracket { .. } | Mistake::UnopenedBracket(_) => "unbalanced_bracket",
            Mistake::ExpectedOperator { .. }
            | Mistake::MissingComma
            | Mistake::SpaceBeforeArguments
            | Mistake::VariableAsName(_)
            | Mistake::AmbiguousEquivalence
            | Mistake::ArrowAsHead(_)
            | Mistake::ForeignOperator { .. } => "operator_expected",
            Mistake::PriorityClash(_) => "operator_clash",
            Mistake::UnclosedQuote(_) => "end_of_file_in_quoted",
            Mistake::UnclosedComment => "end_of_file_in_block_comment",
            Mistake::BadEscape(_) => "undefined_char_escape",
            Mistake::BadKey => "dict_key_expected",
            Mistake::RepeatedKey(_) => "duplicate_key",
            Mistake::BadNumber | Mistake::FloatOverflow => "illegal_number",
            Mistake::BadCharacter(_) => "illegal_character",
            Mistake::TooLarge => return Term::named("resource_error", [Term::atom("memory")]),
        };
        Term::named("syntax_error", [Term::atom(what)])
    }
}
