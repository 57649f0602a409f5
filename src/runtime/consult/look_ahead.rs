//! Makes a text's declarations of meaning before anything in it runs, since they hold wherever they
//! stand. The wrong ones are reported when their turn comes.

use super::declare::{check, declarations, declarations_in};
use super::load::{Consult, directive_in};
use super::{expand, inputs, paths};
use crate::read::Reader;
use crate::runtime::Context;
use crate::runtime::amounts::{amount_predicate, split_amount};
use crate::runtime::modules::imports::module_name;
use crate::store::spelling::{split_clause, split_literal};
use crate::store::{Origin, Store, VarNames};
use crate::term::{Functor, Symbol, Term, sym};

pub(super) fn look_ahead(context: &mut Context, load: &Consult) {
    let text = &*load.text;
    let Some(last) = last_of_interest(text) else { return };
    let Origin::File { file, .. } = context.runtime.loader.origin() else { return };
    let (mut reader, mut open_conditionals) = (Reader::new(text), 0);
    let (mut typings, mut own_names) = (Vec::new(), Vec::new());
    // None in a test unit, whose declarations wait for their turn.
    let mut module = Some(context.runtime.source_module());
    // After an import, whose predicate a name means is not known yet.
    let (mut around_unit, mut has_imported) = (module, false);
    while reader.offset() <= last {
        let Some(next) = reader.next_term(&context.runtime.operators, load.options) else { break };
        let Ok(read) = next else { continue };
        if read.term == Term::atom("end_of_file") {
            break;
        }
        if open_conditionals == 0 {
            let defined = defined_by(&context.runtime.store, &read.term);
            own_names.extend(defined.into_iter().filter(|&it| inputs::is_declaration(it)));
            own_names.dedup();
        }
        let Some(directive) = directive_in(&read.term) else { continue };
        let origin = Origin::File { file, line: read.line as u32 };
        match directive.shape() {
            Some(("if", [_])) => open_conditionals += 1,
            Some(("endif", [])) => open_conditionals -= 1,
            _ if open_conditionals != 0 => {}
            Some(("module", [name, ..])) => module = module_name(name).ok(),
            Some(("begin_tests", _)) => around_unit = module.take(),
            Some(("end_tests", _)) => module = around_unit,
            Some(("semantics", _)) => declare(context, sym::USER, directive, origin),
            Some(("world", _)) if let Some(module) = module.filter(|_| !has_imported) => {
                declare(context, module, directive, origin);
            }
            Some(("input" | "output", _)) if let Some(module) = module => {
                let is_known = !has_imported || directive.shape().is_some_and(|it| it.0 == "input");
                let exact = load.read_exactly(context, &read).filter(|_| is_known);
                typings.extend(exact.map(|term| (module, term, origin)));
            }
            Some(("use_module" | "reexport" | "ensure_loaded" | "consult" | "[|]", [file, ..])) => {
                has_imported |= paths::may_be_module(context, file);
            }
            _ => {}
        }
    }
    if let Some(frame) = context.runtime.loader.frames.last_mut() {
        frame.own_names = own_names;
    }
    // Only now are the preset and the text's own names known.
    for (module, term, origin) in typings {
        let is_ours =
            |it: &&Term| it.functor().is_some_and(|it| !inputs::gives_way(context.runtime, it));
        if let Some(directive) = directive_in(&term).filter(is_ours) {
            declare(context, module, directive, origin);
        }
    }
}

/// The offset past which nothing needs to be read ahead.
fn last_of_interest(text: &str) -> Option<usize> {
    let last_directive = |name| {
        let is_directive = |at: usize| text[..at].trim_end().ends_with(['-', '←']);
        text.match_indices(name).map(|(at, _)| at).filter(|&at| is_directive(at)).last()
    };
    // Any later use of the word may be the program's own definition.
    let typing = last_directive("input(").or_else(|| last_directive("output("));
    let typing = typing.and_then(|_| text.rfind("input").max(text.rfind("output")));
    let example = last_directive("example(").and_then(|_| text.rfind("example"));
    let never = last_directive("never(").and_then(|_| text.rfind("never"));
    last_directive("semantics(").max(last_directive("world(")).max(typing).max(example).max(never)
}

/// The predicates that a clause or a directive defines.
fn defined_by(store: &Store, term: &Term) -> Vec<Functor> {
    if let Some(directive) = directive_in(term) {
        let found = declarations(store, directive, &VarNames::default()).and_then(Result::ok);
        return found.into_iter().flatten().filter_map(|it| it.functor()).collect();
    }
    let translated = expand::grammar_rule(term).ok().flatten();
    let head = split_literal(split_clause(translated.as_ref().unwrap_or(term)).0).1;
    let amount = split_amount(store, head).and_then(|[head, _]| amount_predicate(head));
    Vec::from_iter(amount.or(head.functor()))
}

fn declare(context: &mut Context, module: Symbol, directive: &Term, origin: Origin) {
    let found = declarations_in(context.runtime, module, directive, &VarNames::default());
    for declaration in found.and_then(Result::ok).into_iter().flatten() {
        if check(context, &declaration).is_ok() {
            context.runtime.store.declare(declaration, origin);
        }
    }
}
