//! Numbers in all their notations.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{char, digit1, multispace0, one_of};
use nom::combinator::{opt, recognize, value, verify};
use nom::multi::many0_count;
use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::error::Mistake;
use super::lexer::{Lexed, skip_layout};
use super::quoted::character_code;
use crate::term::{Term, chars};

/// The number that a whole text spells, with an optional sign and leading layout.
pub fn parse_number(text: &str, exact_decimals: bool) -> Option<Term> {
    let text = skip_layout(text);
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    match number(unsigned, exact_decimals) {
        // In text, `10 200` is more likely two numbers than one.
        _ if unsigned.contains(' ') && !unsigned.starts_with("0'") => None,
        ("", Ok(number)) if text.starts_with('-') => Some(negated(number)),
        ("", Ok(number)) => Some(number),
        _ => None,
    }
}

pub(super) fn negated(number: Term) -> Term {
    number.as_number().map_or(number, |it| it.negated().into())
}

/// An unsigned number.
pub(super) fn number(input: &str, exact_decimals: bool) -> Lexed<'_, Term> {
    let Ok((rest, whole)) = digits(input, 10) else { return (input, Err(Mistake::BadNumber)) };
    let special = match rest.as_bytes().first() {
        Some(b'.' | b'e' | b'E') => decimal(input, whole, exact_decimals),
        Some(b'\'') if whole == "0" => character_code(&rest[1..]),
        Some(b'\'') => whole.parse().ok().and_then(|radix| in_radix(&rest[1..], radix)),
        Some(b'x') if whole == "0" => in_radix(&rest[1..], 16),
        Some(b'o') if whole == "0" => in_radix(&rest[1..], 8),
        Some(b'b') if whole == "0" => in_radix(&rest[1..], 2),
        Some(b'r') => ratio(whole, &rest[1..]),
        _ => None,
    };
    special.unwrap_or_else(|| (rest, integer(whole, 10)))
}

/// Digits, perhaps in groups: `1_000_000`, with any layout after each `_`, or `1 000 000`.
fn digits(input: &str, radix: u32) -> IResult<&str, &str, ()> {
    let group = || take_while1(move |c: char| c.is_digit(radix));
    let gap = alt((recognize((char('_'), multispace0)), tag(" ")));
    let next = verify((gap, group()), |&(gap, group): &(&str, &str)| {
        gap == "_" || radix == 10 && (gap != " " || group.len() == 3)
    });
    recognize((group(), many0_count(next))).parse(input)
}

fn ungrouped(digits: &str) -> String {
    digits.replace(|c: char| c == '_' || c.is_whitespace(), "")
}

fn natural(digits: &str, radix: u32) -> Result<UBig, Mistake> {
    UBig::from_str_radix(&ungrouped(digits), radix).map_err(|_| Mistake::BadNumber)
}

fn integer(digits: &str, radix: u32) -> Result<Term, Mistake> {
    match i64::from_str_radix(digits, radix) {
        Ok(small) => Ok(Term::Int(small)),
        Err(_) => Ok(Term::integer(natural(digits, radix)?.into())),
    }
}

fn in_radix(input: &str, radix: u32) -> Option<Lexed<'_, Term>> {
    let (rest, digits) =
        digits(input, Some(radix).filter(|radix| (2..=36).contains(radix))?).ok()?;
    Some((rest, integer(digits, radix)))
}

fn fraction(numerator: &str, denominator: UBig) -> Result<Term, Mistake> {
    if denominator.is_zero() {
        return Err(Mistake::BadNumber);
    }
    Ok(Term::rational(RBig::from_parts(IBig::from(natural(numerator, 10)?), denominator)))
}

fn ratio<'a>(numerator: &str, input: &'a str) -> Option<Lexed<'a, Term>> {
    let (rest, denominator) = digits(input, 10).ok()?;
    let ratio = natural(denominator, 10).and_then(|denominator| fraction(numerator, denominator));
    (!rest.starts_with(chars::is_alphanumeric)).then_some((rest, ratio))
}

/// A number with a fraction or an exponent. One with an exponent is always a float.
fn decimal<'a>(input: &'a str, whole: &str, exact: bool) -> Option<Lexed<'a, Term>> {
    let mut not_finite = alt((value(f64::INFINITY, tag("1.0Inf")), value(f64::NAN, tag("1.5NaN"))));
    let special: IResult<_, _, ()> = not_finite.parse(input);
    if let Ok((rest, float)) = special {
        return Some((rest, Ok(Term::Float(float))));
    }
    let exponent = (one_of("eE"), opt(one_of("+-")), digit1);
    let parts: IResult<_, _, ()> =
        (opt(preceded(char('.'), digit1)), opt(exponent)).parse(&input[whole.len()..]);
    let (rest, parts) = parts.ok()?;
    let number = match parts {
        (None, None) => return None,
        (Some(decimals), None) if exact => {
            fraction(&format!("{whole}{decimals}"), UBig::from(10u8).pow(decimals.len()))
        }
        _ => match ungrouped(&input[..input.len() - rest.len()]).parse::<f64>() {
            Ok(float) if float.is_finite() => Ok(Term::Float(float)),
            _ => Err(Mistake::FloatOverflow),
        },
    };
    Some((rest, number))
}
