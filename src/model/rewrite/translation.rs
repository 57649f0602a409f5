//! The two-valued program, as a file that SWI-Prolog runs.

use rustc_hash::FxHashSet;

use crate::lower::PortableProcedure;
use crate::model::Error;
use crate::model::outline::Outline;
use crate::runtime::solver::Solver;
use crate::store::Side;
use crate::term::{Functor, Operators, Term, WriteOptions, portray_clause, sym};

/// What lowered clauses call, in portable Prolog. A blank line ends each predicate.
const RUNTIME: &str = include_str!("runtime.pl");

pub fn translation(solver: &mut Solver) -> Result<String, Error> {
    let outline = Outline::without_amounts(solver, &[])?;
    let functors: Vec<_> = outline.predicates().map(|predicate| predicate.functor).collect();
    if let Some(moded) = functors.iter().find(|&&it| solver.store().table_modes(it).is_some()) {
        return Err(Error::Refused(format!("cannot translate {moded}, whose table has modes")));
    }
    let operators = Operators::prolog();
    let text_of = |clause: &Term| portray_clause(clause, &operators, &WriteOptions::READABLE);
    let mut text =
        "% 'p+' holds where p is proved, and 'p-' where it is refuted.\n\n:- encoding(utf8).\n"
            .to_owned();
    if solver.store().exact_decimals() {
        text += ":- set_prolog_flag(prefer_rationals, true).\n";
    }
    let mut groups = solver.two_valued_program(&functors);
    let mut used: FxHashSet<_> = groups
        .iter()
        .flat_map(|it| &it.clauses)
        .flat_map(Term::subterms)
        .filter_map(Term::functor)
        .collect();
    let runtime = needed_runtime(&mut used);
    let mut exports = crate::store::library().exported();
    if exports.any(|(it, file)| file.path.starts_with("stdlib/clpfd/") && used.contains(&it)) {
        text += ":- use_module(library(clpfd)).\n";
    }
    let is_used = |name, arity| used.contains(&Functor::new(crate::term::Symbol::new(name), arity));
    let table = |name, facts: Vec<Term>| {
        let arity = if name == "$constant" { 1 } else { 2 };
        let declaration =
            Term::named("dynamic", [Term::named("/", [Term::atom(name), Term::Int(arity)])]);
        let clauses = [Term::new(sym::NECK, [declaration])].into_iter().chain(facts).collect();
        let comment = if arity == 1 { "The universe" } else { "The head of each clause" };
        PortableProcedure { comment: Some(comment), source: None, clauses }
    };
    if is_used("$constant", 1) {
        groups.push(table(
            "$constant",
            solver.universe(&[]).into_iter().map(|it| Term::named("$constant", [it])).collect(),
        ));
    }
    if is_used("$head", 2) {
        let clauses =
            outline.predicates().flat_map(|it| solver.store().clauses(it.functor, Side::Proof));
        let written = clauses.map(|(_, it)| it);
        let kind = |is_fact| Term::atom(if is_fact { "fact" } else { "rule" });
        groups.push(table(
            "$head",
            written.map(|it| Term::named("$head", [it.head.clone(), kind(it.is_fact())])).collect(),
        ));
    }
    for PortableProcedure { comment, source, clauses } in groups {
        text.push('\n');
        let source =
            source.map(|it| format!(", in\n%   {}", solver.show(&it.to_term(), &it.names)));
        text.extend(comment.map(|it| format!("% {it}{}.\n", source.unwrap_or_default())));
        text.extend(clauses.iter().map(text_of));
    }
    Ok(text + &runtime)
}

/// The paragraphs of the runtime that are called, directly or not. What they call joins `used`.
fn needed_runtime(used: &mut FxHashSet<Functor>) -> String {
    let parse = |paragraph: &'static str| {
        let (mut reader, operators) = (crate::read::Reader::new(paragraph), Operators::standard());
        let clauses: Vec<_> =
            std::iter::from_fn(|| reader.next_term(operators, Default::default())?.ok())
                .map(|it| it.term)
                .collect();
        Some((
            crate::store::spelling::split_clause(clauses.first()?).0.functor()?,
            clauses,
            paragraph,
        ))
    };
    let (mut left, mut text): (Vec<_>, _) =
        (RUNTIME.split("\n\n").filter_map(parse).collect(), String::new());
    while let Some(place) = left.iter().position(|(functor, ..)| used.contains(functor)) {
        let (_, clauses, paragraph) = left.remove(place);
        used.extend(clauses.iter().flat_map(Term::subterms).filter_map(Term::functor));
        text += &format!("\n{}\n", paragraph.trim_end());
    }
    text
}
