//! The directives of `format_time/3`, in English whatever the locale.

use super::Moment;
use crate::machine::{Checked, Error};
use crate::term::Term;

/// No directive's text is more than this many times as long as the directive.
pub(super) const MAX_GROWTH: usize = 32;
const MAX_PLACES: usize = 9;

pub(super) fn text(format: &str, moment: &Moment) -> Checked<String> {
    let (mut text, mut rest) = (String::new(), format);
    while let Some((plain, after)) = rest.split_once('%') {
        let modifiers = after.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':');
        let length = after.len() - modifiers.len();
        let (directive, after) =
            after.split_at(length + modifiers.chars().next().map_or(0, char::len_utf8));
        let unknown = || Error::Existence("format", Term::atom(&format!("%{directive}")));
        text += plain;
        text += &expansion(directive, moment).ok_or_else(unknown)?;
        rest = after;
    }
    Ok(text + rest)
}

fn expansion(directive: &str, moment: &Moment) -> Option<String> {
    let Moment { clock, year, west, .. } = *moment;
    let week_year = || year + i64::from(clock.date().iso_week_date().year() - clock.year());
    let offset = |separator| {
        let (sign, minutes) = (if west > 0 { '-' } else { '+' }, west.abs() / 60);
        format!("{sign}{:02}{separator}{:02}", minutes / 60, minutes % 60)
    };
    let fraction = |places: usize| {
        // Rounding up to a whole second would disagree with the seconds that are shown.
        let scale = 10_f64.powi(places as i32);
        format!("{:0places$}", (moment.fraction * scale).round().min(scale - 1.0))
    };
    Some(match directive {
        "Y" => year.to_string(),
        "C" => format!("{:02}", year.div_euclid(100)),
        "y" => format!("{:02}", year.rem_euclid(100)),
        "G" => week_year().to_string(),
        "g" => format!("{:02}", week_year().rem_euclid(100)),
        "s" => (moment.stamp + i64::from(moment.fraction > 0.5)).to_string(),
        "z" => offset(""),
        ":z" => offset(":"),
        "Z" => moment.zone_name.as_deref().unwrap_or("UTC").to_owned(),
        "f" => fraction(6),
        "F" => text("%Y-%m-%d", moment).ok()?,
        "D" | "x" => text("%m/%d/%y", moment).ok()?,
        "c" | "+" => text("%a %b %e %T %Y", moment).ok()?,
        "X" => text("%T", moment).ok()?,
        "r" => text("%I:%M:%S %p", moment).ok()?,
        _ if directive.len() == 1 && "aAbBdehHIjklmMnpPRStTuUVwW%".contains(directive) => {
            jiff::fmt::strtime::format(format!("%{directive}"), clock).ok()?
        }
        _ => fraction(directive.strip_suffix('f')?.parse().ok().filter(|&it| it <= MAX_PLACES)?),
    })
}
