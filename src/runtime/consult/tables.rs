//! How `:- table` is written: indicators, heads with modes, and `as Options`.

use crate::machine::Error;
use crate::runtime::checks::indicated_predicate;
use crate::store::spelling::{listed, split_indicator};
use crate::store::{Declaration, Mode};
use crate::term::Term;

/// Of the options only `dynamic` matters: every table follows changes, and there is one thread.
pub(super) fn declarations(predicates: &Term) -> Result<Vec<Declaration>, Error> {
    let (mut pending, mut found) = (vec![(predicates, false)], Vec::new());
    while let Some((predicates, is_dynamic)) = pending.pop() {
        for subject in listed(predicates) {
            if let Some(("as", [inner, options])) = subject.shape() {
                let says_dynamic = listed(options).contains(&&Term::atom("dynamic"));
                pending.push((inner, is_dynamic || says_dynamic));
                continue;
            }
            let table = table(subject)?;
            found.extend(table.functor().filter(|_| is_dynamic).map(Declaration::Dynamic));
            found.push(table);
        }
    }
    Ok(found)
}

fn table(subject: &Term) -> Result<Declaration, Error> {
    let is_head = subject.is_compound() && split_indicator(subject).is_none();
    let Some(functor) = subject.functor().filter(|_| is_head) else {
        return indicated_predicate(subject).map(Declaration::Table);
    };
    let mode = |it: &Term| Mode::of(it).ok_or_else(|| Error::Domain("tabled_mode", it.clone()));
    let modes = subject.args().iter().map(mode).collect::<Result<Vec<_>, _>>()?;
    Ok(match modes.iter().all(|it| *it == Mode::Index) {
        true => Declaration::Table(functor),
        false => Declaration::ModedTable(functor, modes.into()),
    })
}
