//! Reads one file of the library into its predicates.

use std::borrow::Cow;

use super::{MetaArg, Predicates};
use crate::read::{ReadOptions, ReadTerm, Reader};
use crate::store::spelling::{indicated, listed, split_clause};
use crate::store::{Clause, Grammar, Origin, Side};
use crate::term::{Operators, Term};

/// The file's predicates, and what is wrong with it. A test makes sure that nothing is.
pub(super) fn parse(text: &str) -> (Predicates, Vec<String>) {
    let (mut predicates, mut problems) = (Predicates::default(), Vec::new());
    let (mut reader, mut operators) = (Reader::new(text), Cow::Borrowed(Operators::standard()));
    while let Some(next) = reader.next_term(&operators, ReadOptions::default()) {
        let mut report = |span: crate::term::Span, problem: &dyn std::fmt::Display| {
            problems.push(format!("line {}: {problem}", span.line_in(text, (0, 1))));
        };
        match next {
            Err(error) => report(error.span, &error),
            Ok(read) if imports_clpfd(&read.term) => operators.to_mut().add_clpfd(),
            Ok(read) if take(&read, &mut predicates).is_none() => {
                report(read.span, &"not a clause or a library declaration");
            }
            Ok(read) => read.stray_singletons().for_each(|(_, span)| report(span, &"singleton")),
        }
    }
    (predicates, problems)
}

fn imports_clpfd(term: &Term) -> bool {
    let around = |inner, name| Term::named(name, [inner]);
    matches!(term.shape(), Some((":-", [_])))
        && *term == ["library", "use_module", ":-"].into_iter().fold(Term::atom("clpfd"), around)
}

fn take(read: &ReadTerm, predicates: &mut Predicates) -> Option<()> {
    let term = match read.term.shape()? {
        (":-", [directive]) => return declare(directive, predicates),
        ("-->", [head, body]) => Grammar::beside(&read.term).rule(head, body).ok()?,
        _ => read.term.clone(),
    };
    let (head, body) = split_clause(&term);
    let (head, body, names) = (head.clone(), body.clone(), read.variable_names[..].into());
    let clauses = &mut predicates.entry(head.functor()?).or_default().clauses;
    clauses.push(Clause { body, names, ..Clause::fact(head, Side::Proof, Origin::Library) });
    Some(())
}

fn declare(directive: &Term, predicates: &mut Predicates) -> Option<()> {
    let (kind, [subjects]) = directive.shape()? else { return None };
    for subject in listed(subjects) {
        match kind {
            "impure" => predicates.entry(indicated(subject)?).or_default().impure = true,
            "meta_predicate" => {
                let meta = subject.args().iter().map(MetaArg::of).collect();
                predicates.entry(subject.functor()?).or_default().meta = Some(meta);
            }
            _ => return None,
        }
    }
    Some(())
}
