//! Makes the order of declarations, tables and facts not matter.
//!
//! A table is read when its directive runs, by the declarations that are known then. What there is
//! to say of it is held back until the load ends or a goal could use it. At that point a table
//! whose declarations have changed is read again, and only its last reading is reported. Keys are
//! checked when the outermost load ends, since until then their table may grow.

use super::{rulebook_warnings, values};
use crate::machine::Checked;
use crate::runtime::{Context, data, link};

/// Does as much as cannot wait any longer.
pub fn settle(context: &mut Context) -> Checked<()> {
    if context.runtime.loader.may_wait {
        return Ok(());
    }
    let result = data::read_outdated(context);
    data::tell(context.runtime);
    result?;
    values::check_types(context.runtime);
    let has_ended = !context.runtime.loader.is_loading();
    if has_ended {
        values::check_keys(context.runtime);
    }
    link::apply_changes(context);
    if has_ended {
        let added = std::mem::take(&mut context.runtime.loader.added_rules);
        rulebook_warnings::warn(context, &added);
    }
    Ok(())
}

/// Runs several loads, and settles only after the last.
pub fn together<T>(
    context: &mut Context,
    load: impl FnOnce(&mut Context) -> Checked<T>,
) -> Checked<T> {
    let outer = std::mem::replace(&mut context.runtime.loader.may_wait, true);
    let result = load(context);
    context.runtime.loader.may_wait = outer;
    match result {
        Ok(_) => settle(context)?,
        // The process may be about to halt.
        Err(_) => data::tell(context.runtime),
    }
    result
}

/// Runs a goal of the program's, which must find settled all that is loaded before it or by it.
pub(super) fn for_goal<T>(
    context: &mut Context,
    run: impl FnOnce(&mut Context) -> Checked<T>,
) -> Checked<T> {
    let outer = std::mem::replace(&mut context.runtime.loader.may_wait, false);
    let result = settle(context).and_then(|()| run(context));
    context.runtime.loader.may_wait = outer;
    result
}
