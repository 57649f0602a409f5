//! Tells a text that keeps facts of `=>`/2, such as `rain => wet.`, from one that has `=>` rules.

use super::load::{Consult, directive_in};
use crate::logic::Connective;
use crate::read::Reader;
use crate::runtime::Context;
use crate::runtime::checks::{ARROW, may_be_rule};
use crate::store::spelling::{split_clause, split_literal, unqualified};
use crate::store::{Declaration, MetaArg, Origin, SingleSided, saved};
use crate::term::{Term, chars};

/// Defines `=>`/2 as the program's own, if the text shows that it is.
pub(super) fn look_for(context: &mut Context, load: &Consult) {
    let (text, origin) = (&*load.text, context.runtime.loader.origin());
    let is_alone = |(at, _): (usize, _)| !text[..at].ends_with(chars::is_symbolic);
    if !text.match_indices("=>").any(is_alone)
        || !matches!(origin, Origin::File { .. })
        || context.runtime.store.defines(ARROW)
    {
        return;
    }
    let predates_rules = saved::is_intact(text)
        && saved::format_of(text).is_some_and(|it| it <= saved::RULEBOOK_FORMAT);
    let (mut reader, mut has_arrows, mut are_facts) = (Reader::new(text), false, predates_rules);
    while let Some(next) = reader.next_term(&context.runtime.operators, load.options) {
        let Ok(read) = next else { continue };
        if let Some(rule) = SingleSided::of(&read.term) {
            has_arrows = true;
            are_facts |= !may_be_rule(context, &rule);
            continue;
        }
        let (head, body) = split_clause(&read.term);
        are_facts |= split_literal(head).1.functor() == Some(ARROW)
            || calls_arrow(context, directive_in(&read.term).unwrap_or(body));
    }
    if has_arrows && are_facts {
        context.runtime.store.declare(Declaration::Scattered(ARROW), origin);
    }
}

fn calls_arrow(context: &mut Context, body: &Term) -> bool {
    if body.subterms().all(|it| it.functor() != Some(ARROW)) {
        return false;
    }
    let mut goals = vec![body];
    while let Some(goal) = goals.pop().map(unqualified) {
        let (Some(functor), args) = (goal.functor(), goal.args()) else { continue };
        match (functor.name.name(), Connective::of(functor)) {
            _ if functor == ARROW => return true,
            ("clause", _) => goals.extend(args.first()),
            (_, Some(Connective::Equal | Connective::Differ)) => {}
            (_, Some(Connective::Call)) if args.len() > 1 => {}
            ("^", _) | (_, Some(_)) => goals.extend(args),
            _ if !context.runtime.builtins.provides(functor) => {}
            _ => {
                let kinds = args.iter().zip(context.logic().meta_arguments(functor));
                let is_goal = |kind| matches!(kind, MetaArg::Closure(0) | MetaArg::Existential);
                goals.extend(kinds.filter(|it| is_goal(*it.1)).map(|it| it.0));
            }
        }
    }
    false
}
