//! The classes of characters, on which the reader and the writer must agree.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::{Symbol, sym};

/// Continues a name or a variable.
pub fn is_alphanumeric(c: char) -> bool {
    if c.is_ascii() {
        c.is_ascii_alphanumeric() || c == '_'
    } else {
        unicode_ident::is_xid_continue(c) && !is_layout(c)
    }
}

pub fn starts_variable(c: char) -> bool {
    c == '_' || (c.is_uppercase() && unicode_ident::is_xid_start(c))
}

pub fn is_variable_name(name: &str) -> bool {
    name.starts_with(starts_variable) && name.chars().all(is_alphanumeric)
}

/// A letter that is not a capital, which includes the scripts that have no case.
pub fn starts_name(c: char) -> bool {
    unicode_ident::is_xid_start(c) && !c.is_uppercase()
}

/// One of the characters that run together into names such as `=..`.
pub fn is_symbolic(c: char) -> bool {
    matches!(c, '+' | '-' | '*' | '/' | '\\' | '^' | '<' | '>' | '=' | '~')
        || matches!(c, ':' | '.' | '?' | '@' | '#' | '&' | '$')
}

/// White space, with the no-break and zero-width spaces that come from pasting.
pub fn is_layout(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}')
}

/// A character that is a name by itself, such as `!`, `¬` or `€`.
pub fn is_solo(c: char) -> bool {
    if c.is_ascii() {
        return c == '!' || c == ';';
    }
    !(is_alphanumeric(c) || is_layout(c) || c.is_control() || lookalike(c).is_some())
}

/// For a character that word processors put in place of ASCII: its name, and what was meant.
pub fn lookalike(c: char) -> Option<(&'static str, &'static str)> {
    Some(match c {
        '‘' | '’' | '‚' | '‛' => ("curly quote", "'"),
        '“' | '”' | '„' | '‟' => ("curly double quote", "\""),
        '´' => ("acute accent", "'"),
        '′' => ("prime", "'"),
        '‐' | '‑' | '\u{AD}' => ("typographic hyphen", "-"),
        '‒' | '–' => ("en dash", "-"),
        '—' | '―' => ("em dash", "-"),
        '−' => ("minus sign", "-"),
        '˜' | '～' => ("typographic tilde", "~"),
        '…' => ("ellipsis", "..."),
        '，' | '、' => ("full-width comma", ","),
        '。' | '．' => ("full-width full stop", "."),
        '（' => ("full-width bracket", "("),
        '）' => ("full-width bracket", ")"),
        '：' => ("full-width colon", ":"),
        '；' => ("full-width semicolon", ";"),
        _ => return None,
    })
}

/// Signs that join two terms as `==>` does. They are not in the operator table, so that they are
/// atoms like any other wherever else they stand.
pub const ARROWS: [&str; 5] = ["→", "⇐", "≅", "≡", "←→"];

/// The ASCII operator that a mathematical sign spells.
pub fn ascii_spelling(name: &str) -> Option<Symbol> {
    Some(match name {
        "←" => sym::NECK,
        "∼" => sym::TILDE,
        "∧" => sym::COMMA,
        "∨" => sym::SEMICOLON,
        "≤" => Symbol::new("=<"),
        "≥" => Symbol::new(">="),
        "⊗" => Symbol::new("<*>"),
        "⊕" => Symbol::new("<+>"),
        "⇒" => Symbol::new("==>"),
        "⇔" => Symbol::new("<=>"),
        _ => return None,
    })
}

/// Whether this is a run of symbols that may be several operators touching, as in `~?p`.
pub fn may_be_touching_operators(name: &str) -> bool {
    name.len() > 1 && name.chars().all(is_symbolic) && name.contains(['~', '?'])
}

/// A name with each accent joined to its letter, so that names which look the same are the same.
pub fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() || is_nfc(name) { name.into() } else { name.nfc().collect() }
}
