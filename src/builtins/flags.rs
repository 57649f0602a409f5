//! Reading and changing Prolog's flags.

use crate::machine::{Checked, Error, Next};
use crate::runtime::flags::{Access, DECIMALS};
use crate::runtime::{Builtin, Context, Outcome, link};
use crate::store::{Declaration, Origin};
use crate::term::{Symbol, Term, sym};

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "current_prolog_flag(?Flag, ?Value) is nondet",
        "Flag has Value. Beside ISO's flags there are `argv`, `decimals` (float or exact),
         `dialect`, `prefer_rationals` and `version`.",
        current_flag,
    ),
    Builtin::impure("set_prolog_flag(+Flag, +Value) is det", "Changes a flag.", set_flag),
    Builtin::impure(
        "create_prolog_flag(+Flag, +Value, +Options) is det",
        "Adds a flag of your own. With the option keep(true), one that exists keeps its value.",
        create_flag,
    ),
];

fn current_flag(context: &mut Context) -> Outcome {
    let wanted = context.optional(context.arg(0), Context::atom)?;
    let decimals = if context.runtime.store.exact_decimals() { "exact" } else { "float" };
    context.runtime.flags.set(DECIMALS, Term::atom(decimals));
    let flags = context.runtime.flags.0.iter();
    let matching = flags.filter(|(name, _)| wanted.is_none_or(|wanted| wanted == **name));
    let rows = matching.map(|(name, (value, _))| [Term::Atom(*name), value.clone()]);
    Ok(Next::rows(rows.collect::<Vec<_>>()))
}

fn flag_and_value(context: &Context) -> Checked<(Symbol, Term)> {
    if context.machine.is_var(context.arg(1)) {
        return Err(Error::Instantiation.into());
    }
    Ok((context.atom(context.arg(0))?, context.term(1)?))
}

fn set_flag(context: &mut Context) -> Outcome {
    let (flag, value) = flag_and_value(context)?;
    // As in SWI-Prolog, setting a flag that does not exist makes it.
    match context.runtime.flags.0.get(&flag).map_or(Access::Any, |(_, access)| *access) {
        Access::ReadOnly => {
            return Err(Error::Permission("modify", "flag", Term::Atom(flag)).into());
        }
        Access::OneOf(all) if !matches!(value.shape(), Some((name, [])) if all.contains(&name)) => {
            let culprit = Term::new(sym::PLUS, [Term::Atom(flag), value]);
            return Err(Error::Domain("flag_value", culprit).into());
        }
        Access::OneOf(_) | Access::Any => {}
    }
    if flag.name() == DECIMALS {
        let exact = value == Term::atom("exact");
        context.runtime.store.declare(Declaration::ExactDecimals(exact), Origin::Typed);
        link::apply_changes(context);
    } else if flag.name() == "prefer_rationals" {
        context.machine.prefers_rationals = value == Term::Atom(sym::TRUE);
    }
    context.runtime.flags.set(flag.name(), value);
    Ok(Next::Succeed)
}

fn create_flag(context: &mut Context) -> Outcome {
    let (flag, value) = flag_and_value(context)?;
    let options = context.machine.export_all(&context.machine.list_items(context.arg(2))?)?;
    if !context.runtime.flags.0.contains_key(&flag) {
        context.runtime.flags.set(flag.name(), value);
    } else if !options.contains(&Term::named("keep", [Term::Atom(sym::TRUE)])) {
        return set_flag(context);
    }
    Ok(Next::Succeed)
}
