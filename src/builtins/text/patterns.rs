//! Regular expressions. `stdlib/pcre.pl` builds its interface on the one search here.

use std::cell::RefCell;

use fancy_regex::Regex;
use rustc_hash::FxHashMap;

use super::Form;
use crate::machine::{Cell, Checked, Error};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::{Term, sym};

pub const TABLE: &[Builtin] = &[Builtin::pure(
    "'$re_matches'(+Pattern, +Text, +Start, +Most, -Matches) is det",
    "The first Most matches from Start on. Each lists `Key-part(Before, Length, String)` for the
     groups up to the last that took part, by name or else by number.",
    matches,
)];

/// How many compiled patterns are kept.
const CACHE_SIZE: usize = 64;

thread_local! {
    static COMPILED: RefCell<FxHashMap<String, std::rc::Rc<Regex>>> = RefCell::default();
}

fn compiled(pattern: &str) -> Checked<std::rc::Rc<Regex>> {
    COMPILED.with_borrow_mut(|cache| {
        if let Some(regex) = cache.get(pattern) {
            return Ok(regex.clone());
        }
        let regex = Regex::new(pattern).map_err(|it| Error::Syntax(Term::atom(&it.to_string())))?;
        if cache.len() == CACHE_SIZE {
            cache.clear();
        }
        Ok(cache.entry(pattern.to_owned()).or_insert(regex.into()).clone())
    })
}

fn matches(context: &mut Context) -> Outcome {
    let [pattern, text, start, most] = context.args();
    let (regex, text) = (compiled(&context.text(pattern)?)?, context.text(text)?);
    let (start, most) = (context.count(start)?, context.count(most)?);
    let next_boundary = |at: usize| text[at..].chars().next().map(|c| at + c.len_utf8());
    let mut from = text.char_indices().map(|it| it.0).chain([text.len()]).nth(start);
    // A byte and its place in characters, so that no part of the text is counted twice.
    let (mut counted, mut found) = ((0, 0), Vec::new());
    while let Some(at) = from.filter(|_| found.len() < most) {
        context.machine.poll()?;
        let groups = regex.captures_from_pos(&*text, at);
        let Some(groups) = groups.map_err(|_| Error::Resource("regex_backtracking"))? else {
            break;
        };
        let Some(whole) = groups.get(0) else { break };
        let place = |(byte, count): (usize, usize), at: usize| match text.get(byte..at) {
            Some(between) => count + between.chars().count(),
            None => text[..at].chars().count(),
        };
        counted = (whole.start(), place(counted, whole.start()));
        let mut parts = Vec::new();
        let taken =
            groups.iter().enumerate().filter(|it| it.1.is_some()).last().map_or(0, |it| it.0);
        for (number, name) in regex.capture_names().enumerate().take(taken + 1) {
            let (at, text) =
                groups.get(number).map_or((counted.0, ""), |it| (it.start(), it.as_str()));
            let key = name.map_or(Term::Int(number as i64), Term::atom);
            parts.push(part(context, &key, place(counted, at), text)?);
        }
        context.machine.reserve_cells(2 * parts.len())?;
        found.push(context.machine.list(&parts));
        from = if whole.end() > whole.start() {
            Some(whole.end())
        } else {
            next_boundary(whole.end())
        };
    }
    context.give_list(4, &found)
}

fn part(context: &mut Context, key: &Term, before: usize, text: &str) -> Checked<Cell> {
    let machine = &mut *context.machine;
    let string = Form::String.build(machine, text)?;
    let [before, length] = [before, text.chars().count()].map(|it| machine.int(it as i64));
    let part = machine.compound(crate::term::Symbol::new("part"), &[before, length, string]);
    let key = machine.import(key);
    Ok(machine.compound(sym::MINUS, &[key, part]))
}
