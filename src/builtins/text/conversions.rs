//! From one form of text to another, and between text and numbers.

use super::Form::{self, Atom, Chars, Codes, String};
use super::characters::{lower, upper};
use crate::machine::{Cell, Checked, Error, Next, View};
use crate::read::parse_number;
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::{Term, VarId, chars};

pub const TABLE: &[Builtin] = &[
    Builtin::pure("atom_length(+Atom, ?Length) is semidet", "Atom has Length characters.", |it| {
        length(it, Atom)
    }),
    Builtin::pure(
        "string_length(+Text, ?Length) is semidet",
        "Text has Length characters.",
        |it| length(it, String),
    ),
    Builtin::pure(
        "atom_chars(?Atom, ?Chars) is semidet",
        "Chars lists the characters of Atom.",
        |it| spelling(it, Atom, Chars),
    ),
    Builtin::pure(
        "atom_codes(?Atom, ?Codes) is semidet",
        "Codes lists the character codes of Atom.",
        |it| spelling(it, Atom, Codes),
    ),
    Builtin::pure(
        "string_chars(?String, ?Chars) is semidet",
        "Chars lists the characters of String.",
        |it| convert(it, String, Chars),
    ),
    Builtin::pure(
        "string_codes(?String, ?Codes) is semidet",
        "Codes lists the character codes of String.",
        |it| convert(it, String, Codes),
    ),
    Builtin::pure(
        "atom_string(?Atom, ?String) is semidet",
        "Atom and String have the same text.",
        |it| convert(it, Atom, String),
    ),
    Builtin::pure(
        "string_to_atom(?String, ?Atom) is semidet",
        "String and Atom have the same text.",
        |it| convert(it, String, Atom),
    ),
    Builtin::pure(
        "text_to_string(+Text, -String) is det",
        "String has the text of an atom, a string or a list.",
        |it| it.give_or_compare(1, String, &it.text(it.arg(0))?),
    ),
    Builtin::pure(
        "char_code(?Char, ?Code) is semidet",
        "Code is the Unicode number of Char.",
        char_code,
    ),
    Builtin::pure("number_chars(?Number, ?Chars) is semidet", "Chars spells Number.", |it| {
        numeral(it, Chars)
    }),
    Builtin::pure("number_codes(?Number, ?Codes) is semidet", "Codes spells Number.", |it| {
        numeral(it, Codes)
    }),
    Builtin::pure(
        "atom_number(?Atom, ?Number) is semidet",
        "Atom spells Number. Fails if it spells no number.",
        atom_number,
    ),
    Builtin::pure(
        "number_string(?Number, ?String) is semidet",
        "String spells Number, with any white space around it.",
        number_string,
    ),
    Builtin::pure(
        "name(?Atomic, ?Codes) is semidet",
        "Codes spells Atomic, which is a number if it can be.",
        name,
    ),
    Builtin::pure("upcase_atom(+Text, -Atom) is det", "Atom is Text in capitals.", |it| {
        recase(it, Atom, upper)
    }),
    Builtin::pure("downcase_atom(+Text, -Atom) is det", "Atom is Text in lower case.", |it| {
        recase(it, Atom, lower)
    }),
    Builtin::pure("string_upper(+Text, -String) is det", "String is Text in capitals.", |it| {
        recase(it, String, upper)
    }),
    Builtin::pure("string_lower(+Text, -String) is det", "String is Text in lower case.", |it| {
        recase(it, String, lower)
    }),
    Builtin::pure(
        "string_code(?Index, +Text, ?Code) is nondet",
        "Code is at Index in Text, counting from 1.",
        string_code,
    ),
    Builtin::pure(
        "'$normalize_space'(+Text, -String) is det",
        "Trims, and leaves one space between words.",
        |it| {
            let text = it.text(it.arg(0))?;
            it.give_text(1, String, &text.split_whitespace().collect::<Vec<_>>().join(" "))
        },
    ),
];

fn length(context: &mut Context, form: Form) -> Outcome {
    let [text, length] = context.args();
    let text = match form {
        Atom if context.machine.as_cons(text).is_none() => context.atomic_text(text, "atom")?,
        _ => context.text(text)?,
    };
    context.optional(length, Context::integer)?;
    context.give_int(1, text.chars().count() as i64)
}

fn spelling(context: &mut Context, whole: Form, list: Form) -> Outcome {
    let [atom, items] = context.args();
    if context.machine.is_var(atom) {
        return context.give_text(0, whole, &context.list_text(items, list)?);
    }
    let text = context.atomic_text(atom, "atom")?;
    match context.list_text(items, list) {
        Ok(given) => Ok((given == text).into()),
        Err(_) => context.give_text(1, list, &text),
    }
}

fn convert(context: &mut Context, first: Form, second: Form) -> Outcome {
    let [a, b] = context.args();
    if context.machine.is_var(a) {
        return context.give_text(0, first, &context.text(b)?);
    }
    let text = if first == Atom { context.name_or_text(a)? } else { context.text(a)? };
    match context.machine.is_ground(b).then(|| context.text(b)) {
        Some(Ok(given)) => Ok((given == text).into()),
        _ => context.give_text(1, second, &text),
    }
}

fn char_code(context: &mut Context) -> Outcome {
    let [character, code] = context.args();
    match (context.optional(character, Context::character)?, context.optional(code, Context::code)?)
    {
        (Some(c), _) => context.give(1, super::code_cell(c)),
        (_, Some(c)) => context.give(0, super::char_cell(c)),
        _ => Err(Error::Instantiation.into()),
    }
}

fn number_in(context: &Context, text: &str) -> Checked<Option<Term>> {
    let is_exact = context.runtime.store.exact_decimals();
    context.parsed(text, move |text, _| parse_number(text, is_exact))
}

/// With no layout or comment before it.
fn numeral_alone(context: &Context, text: &str) -> Checked<Option<Term>> {
    let is_padded = text.starts_with(|c| chars::is_layout(c) || c == '/' || c == '%');
    if is_padded { Ok(None) } else { number_in(context, text) }
}

fn checked_number(context: &Context, cell: Cell) -> Checked<super::Text> {
    context.machine.as_number(cell).ok_or_else(|| context.machine.type_error("number", cell))?;
    context.atomic_text(cell, "number")
}

fn numeral(context: &mut Context, form: Form) -> Outcome {
    let [number, items] = context.args();
    match (context.optional(number, checked_number)?, context.machine.is_ground(items)) {
        (Some(text), false) => context.give_text(1, form, &text),
        _ => {
            let found = number_in(context, &context.list_text(items, form)?)?;
            context.give_term(0, &found.ok_or_else(|| Error::Syntax(Term::atom("illegal_number")))?)
        }
    }
}

fn atom_number(context: &mut Context) -> Outcome {
    let [atom, number] = context.args();
    let text = match context.machine.view(atom) {
        View::Var(_) => return context.give_text(0, Atom, &checked_number(context, number)?),
        View::Atom(_) | View::Str(_) => context.atomic_text(atom, "atom")?,
        _ => return Err(context.machine.type_error("atom", atom)),
    };
    let found = numeral_alone(context, &text)?;
    found.map_or(Ok(Next::Fail), |found| context.give_term(1, &found))
}

fn number_string(context: &mut Context) -> Outcome {
    let [number, text] = context.args();
    if context.machine.is_var(text) {
        return context.give_text(1, String, &checked_number(context, number)?);
    }
    number_in(context, context.text(text)?.trim())?
        .map_or(Ok(Next::Fail), |it| context.give_term(0, &it))
}

fn name(context: &mut Context) -> Outcome {
    let [atomic, codes] = context.args();
    if !context.machine.is_var(atomic) {
        return context.give_text(1, Codes, &context.atomic_text(atomic, "atomic")?);
    }
    let text = context.list_text(codes, Codes)?;
    match numeral_alone(context, &text)? {
        Some(number) => context.give_term(0, &number),
        None => context.give_text(0, Atom, &text),
    }
}

fn recase(context: &mut Context, form: Form, change: fn(char) -> char) -> Outcome {
    let text: std::string::String = context.text(context.arg(0))?.chars().map(change).collect();
    context.give_or_compare(1, form, &text)
}

fn string_code(context: &mut Context) -> Outcome {
    let index = context.optional(context.arg(0), Context::count)?;
    let text = context.text(context.arg(1))?;
    let Some(index) = index else {
        context.machine.reserve(text.len() * size_of::<char>())?;
        let row = move |(c, index): (char, i64)| {
            [Term::Int(index), Term::Var(VarId(0)), Term::Int(u32::from(c).into())]
        };
        return Ok(Next::rows(text.chars().collect::<Vec<_>>().into_iter().zip(1..).map(row)));
    };
    let found = index.checked_sub(1).and_then(|index| text.chars().nth(index));
    found.map_or(Ok(Next::Fail), |c| context.give(2, super::code_cell(c)))
}
