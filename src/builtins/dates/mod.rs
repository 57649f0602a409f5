//! Time stamps, which are seconds since 1970, and the dates that they fall on.

mod layout;
mod moment;

use moment::{Moment, Zone};

use super::text::Form;
use crate::machine::{Cell, Checked, Number};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::Term;

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "stamp_date_time(+Stamp, -Date, +Zone) is det",
        "Date is date(Year, Month, Day, Hour, Minute, Second, Offset, ZoneName, IsSummerTime).
         Zone is local, 'UTC' or an Offset, which counts seconds west of Greenwich.",
        stamp_to_date,
    ),
    Builtin::impure(
        "date_time_stamp(+Date, -Stamp) is det",
        "Date is as for stamp_date_time/3, or date(Year, Month, Day) in local time. A part out of
         its range is carried, so February 30 is a day in March. An unbound Offset means local time.",
        date_to_stamp,
    ),
    Builtin::impure(
        "'$time_text'(+Format, +When, -String) is det",
        "Replaces the directives of format_time/3.",
        |it| {
            let (format, when) = (it.text(it.arg(0))?, it.arg(1));
            let moment = match it.machine.as_number(when) {
                Some(stamp) => Moment::at(stamp.to_f64(), Zone::Local)?,
                None => date(it, when)?,
            };
            it.machine.reserve_text(layout::MAX_GROWTH * format.len())?;
            it.give_text(2, Form::String, &layout::text(&format, &moment)?)
        },
    ),
];

fn seconds(context: &Context, cell: Cell) -> Checked<f64> {
    let number = context.machine.as_number(cell);
    number.map(|it| it.to_f64()).ok_or_else(|| context.machine.type_error("float", cell))
}

fn float(context: &Context, value: f64) -> Term {
    context.machine.as_result(Number::Float(value)).into()
}

/// The last three arguments of a date.
fn zone_terms(moment: &Moment) -> [Term; 3] {
    let summer = moment.is_summer_time.map_or("-", |it| if it { "true" } else { "false" });
    let name = moment.zone_name.as_deref().unwrap_or("-");
    [Term::Int(moment.west), Term::atom(name), Term::atom(summer)]
}

fn stamp_to_date(context: &mut Context) -> Outcome {
    let [stamp, _, zone] = context.args();
    let zone = match context.atom(zone) {
        Ok(_) => context.choice(zone, "timezone", &[("local", Zone::Local), ("UTC", Zone::Utc)])?,
        Err(_) => Zone::West(context.integer(zone)?),
    };
    let moment = Moment::at(seconds(context, stamp)?, zone)?;
    let clock = moment.clock;
    let parts = [clock.month(), clock.day(), clock.hour(), clock.minute()].map(i64::from);
    let second = float(context, f64::from(clock.second()) + moment.fraction);
    let parts = [moment.year].into_iter().chain(parts).map(Term::Int).chain([second]);
    context.give_term(1, &Term::named("date", parts.chain(zone_terms(&moment))))
}

fn date_parts(context: &Context, date: Cell) -> Checked<Vec<Cell>> {
    match context.machine.parts(date) {
        Some((name, args)) if name.name() == "date" && matches!(args.len(), 3 | 9) => {
            Ok((0..args.len()).map(|index| context.machine.argument(args, index)).collect())
        }
        _ => Err(context.machine.type_error("time", date)),
    }
}

fn date(context: &Context, date: Cell) -> Checked<Moment> {
    let parts = date_parts(context, date)?;
    let mut fields = [0; 5];
    for (field, &part) in fields.iter_mut().zip(&parts) {
        *field = context.integer(part)?;
    }
    let &[.., second, offset, name, _] = &parts[..] else {
        return Moment::on(fields, 0.0, Zone::Local);
    };
    let name = context.atom(name).ok().map(|it| it.name()).filter(|&it| it != "-");
    let zone = match context.optional(offset, Context::integer)? {
        Some(west) => Zone::West(west),
        None if name == Some("UTC") => Zone::Utc,
        None => Zone::Local,
    };
    let moment = Moment::on(fields, seconds(context, second)?, zone)?;
    Ok(Moment { zone_name: name.map(str::to_owned).or(moment.zone_name), ..moment })
}

fn date_to_stamp(context: &mut Context) -> Outcome {
    let (mut moment, parts) =
        (date(context, context.arg(0))?, date_parts(context, context.arg(0))?);
    if let Some(zone @ [offset, ..]) = parts.get(6..)
        && context.machine.is_var(*offset)
    {
        moment.is_summer_time.get_or_insert(false);
        for (&part, found) in zone.iter().zip(zone_terms(&moment)) {
            if context.machine.is_var(context.machine.resolve(part)) {
                context.machine.unify_term(part, &found);
            }
        }
    }
    context.give_term(1, &float(context, moment.stamp as f64 + moment.fraction))
}
