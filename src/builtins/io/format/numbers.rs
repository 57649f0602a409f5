//! The directives for numbers.

use dashu_base::{Abs, EstimatedLog2};
use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::machine::{Checked, Error, Number};
use crate::term::{Term, fixed_point_text};

/// Rust's formatter takes no larger precision, and a float has no digits that far out.
const MAX_PRECISION: usize = 2000;

fn grouped(text: &str, separator: char, size: usize) -> String {
    let start = usize::from(text.starts_with('-'));
    let end = text.find('.').unwrap_or(text.len());
    let with_separator = |(at, c): (usize, char)| {
        let is_boundary = at > start && at < end && (end - at).is_multiple_of(size);
        is_boundary.then_some(separator).into_iter().chain([c])
    };
    text.char_indices().flat_map(with_separator).collect()
}

pub(super) fn integer(
    value: Number,
    letter: char,
    number: Option<usize>,
    is_grouped: bool,
) -> Checked<String> {
    let value = value.exact().unwrap_or_default().trunc();
    if matches!(letter, 'r' | 'R') {
        let radix = number.unwrap_or(8);
        if !(2..=36).contains(&radix) {
            return Err(Error::Domain("radix", Term::integer(radix.into())).into());
        }
        let text = value.in_radix(radix as _).to_string();
        return Ok(if letter == 'R' { text.to_uppercase() } else { text });
    }
    let text = match number.filter(|_| letter != 'I') {
        None | Some(0) => value.to_string(),
        Some(places) => {
            fixed_point_text(&RBig::from_parts(value, UBig::from(10_u8).pow(places)), places)
        }
    };
    Ok(match letter {
        'I' => grouped(&text, '_', number.unwrap_or(3)),
        _ if letter == 'D' || is_grouped => grouped(&text, ',', 3),
        _ => text,
    })
}

/// The digits and the exponent of `1.50e+03`. An exact number need not fit a float.
fn scientific(value: &Number, places: usize) -> (String, isize) {
    let Some(exact) =
        value.exact().filter(|it| !matches!(value, Number::Float(_)) && !it.is_zero())
    else {
        let text = format!("{:.*e}", places.min(MAX_PRECISION), value.to_f64());
        let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        return (digits.to_owned(), exponent.parse().unwrap_or(0));
    };
    // The estimate is never too high, and rounding may add one more.
    let mut exponent = (f64::from(exact.log2_bounds().0) / 10_f64.log2()).floor() as isize - 1;
    let (ten, scale) = (RBig::from(10), RBig::from(UBig::from(10_u8).pow(exponent.unsigned_abs())));
    let mut scaled = if exponent < 0 { exact * scale } else { exact / scale };
    while fixed_point_text(&scaled.clone().abs(), places).chars().nth(1).is_some_and(|it| it != '.')
    {
        (scaled, exponent) = (scaled / &ten, exponent + 1);
    }
    (fixed_point_text(&scaled, places), exponent)
}

pub(super) fn real(value: &Number, letter: char, places: usize, is_grouped: bool) -> String {
    let Some(exact) = value.exact() else { return value.to_f64().to_string().to_lowercase() };
    let fixed = |places: usize| match value {
        Number::Float(float) if places <= MAX_PRECISION => format!("{float:.places$}"),
        _ => fixed_point_text(&exact, places),
    };
    let trimmed = |text: String| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text,
    };
    let text = match letter {
        'f' => fixed(places),
        'e' => {
            let (digits, exponent) = scientific(value, places);
            return format!("{digits}e{exponent:+03}");
        }
        _ => match (scientific(value, places.max(1) - 1), places.max(1) as isize) {
            ((_, exponent), digits) if (-4..digits).contains(&exponent) => {
                trimmed(fixed((digits - 1 - exponent) as usize))
            }
            ((digits, exponent), _) => return format!("{}e{exponent:+03}", trimmed(digits)),
        },
    };
    if is_grouped { grouped(&text, ',', 3) } else { text }
}
