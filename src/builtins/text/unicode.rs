//! Unicode's normal forms, and text as bytes.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::Form;
use crate::machine::{Checked, Error};
use crate::runtime::streams::Charset;
use crate::runtime::{Builtin, Context, Outcome};

pub const TABLE: &[Builtin] = &[
    Builtin::pure(
        "unicode_map(+Text, -Atom, +Options) is det",
        "Atom is Text under the options compose, decompose, compat, casefold and stripmark.",
        map,
    ),
    Builtin::pure(
        "string_bytes(?String, ?Bytes, +Encoding) is det",
        "Bytes is the list of bytes that stores String in Encoding.",
        bytes,
    ),
];

/// No normal form makes a text more than 18 times as long.
const MAX_GROWTH: usize = 18;

fn map(context: &mut Context) -> Outcome {
    let mut text = context.text(context.arg(0))?.into_owned();
    let options = context.machine.list_items(context.arg(2))?.into_iter();
    let options = options.map(|it| Ok(context.atom(it)?.name())).collect::<Checked<Vec<_>>>()?;
    let has = |option| options.contains(&option);
    context.machine.reserve_text(MAX_GROWTH * text.len())?;
    if has("casefold") {
        text = text.to_uppercase().chars().flat_map(char::to_lowercase).collect();
    }
    if has("compose") || has("decompose") {
        text = if has("compat") { text.nfkd().collect() } else { text.nfd().collect() };
    }
    if has("stripmark") {
        text.retain(|c| !is_combining_mark(c));
    }
    if has("compose") {
        text = text.nfc().collect();
    }
    context.give_text(1, Form::Atom, &text)
}

fn bytes(context: &mut Context) -> Outcome {
    let [string, list, encoding] = context.args();
    let encoding = context.choice(encoding, "encoding", Charset::NAMES)?;
    if !context.machine.is_var(string) {
        let text = context.text(string)?;
        let bytes = encoding.encode(&text).ok_or(Error::Representation("encoding"))?;
        let codes: String = bytes.iter().map(|&byte| char::from(byte)).collect();
        return context.give_text(1, Form::Codes, &codes);
    }
    let codes = context.text(list)?;
    let bytes = Charset::Latin1.encode(&codes);
    let mut rest = &*bytes.ok_or_else(|| context.machine.type_error("bytes", list))?.into_owned();
    let mut text = String::new();
    while let Some(&first) = rest.first()
        && let Some((c, length)) =
            encoding.decode(&rest[..encoding.lookahead(first).min(rest.len())])
    {
        text.push(c);
        rest = &rest[length..];
    }
    context.give_text(0, Form::String, &text)
}
