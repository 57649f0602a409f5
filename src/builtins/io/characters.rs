//! Reading and writing one character, byte or line at a time.

use super::arguments::Payload;
use crate::builtins::text::{Form, char_cell, code_cell};
use crate::machine::{Cell, Checked, Error, Next};
use crate::runtime::streams::{Mode, StreamId};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::Term;

pub const TABLE: &[Builtin] = &[
    Builtin::writer("nl is det", "Ends the line.", new_line),
    Builtin::writer("tab(+Count) is det", "Writes Count spaces. Count may be an expression.", tab),
    Builtin::writer("put_char(+Char) is det", "Writes a character.", |it| {
        put(it, |it, c| it.code(c).or_else(|_| it.character(c)))
    }),
    Builtin::writer("put_code(+Code) is det", "Writes the character with this code.", |it| {
        put(it, |it, c| it.character(c).or_else(|_| it.code(c)))
    }),
    Builtin::output(
        "put(+Char) is det",
        "Writes a character, given as itself or as its code.",
        |it| put(it, |it, c| it.any_character(c)),
    ),
    Builtin::writer("put_byte(+Byte) is det", "Writes a byte.", put_byte),
    Builtin::reader("get_char(?Char) is semidet", "Reads a character, or end_of_file.", |it| {
        get(it, Form::Chars, Take)
    }),
    Builtin::reader("peek_char(?Char) is semidet", "As get_char/1, leaving it to be read.", |it| {
        get(it, Form::Chars, Peek)
    }),
    Builtin::reader(
        "get_code(?Code) is semidet",
        "Reads a character's code, or -1 at the end.",
        |it| get(it, Form::Codes, Take),
    ),
    Builtin::reader("peek_code(?Code) is semidet", "As get_code/1, leaving it to be read.", |it| {
        get(it, Form::Codes, Peek)
    }),
    Builtin::reader("get_byte(?Byte) is semidet", "Reads a byte, or -1 at the end.", |it| {
        get_byte(it, Take)
    }),
    Builtin::reader("peek_byte(?Byte) is semidet", "As get_byte/1, leaving it to be read.", |it| {
        get_byte(it, Peek)
    }),
    Builtin::impure(
        "read_line_to_string(+Stream, -Line) is det",
        "Reads a line without its ending, or end_of_file.",
        |it| line(it, Form::String),
    ),
    Builtin::impure(
        "read_line_to_codes(+Stream, -Codes) is det",
        "The same as codes, or -1 at the end.",
        |it| line(it, Form::Codes),
    ),
    Builtin::impure(
        "read_string(+Stream, ?Length, -String) is det",
        "Reads Length characters, or all that are left.",
        read_string,
    ),
    Builtin::impure(
        "read_string(+Stream, +Separators, +Padding, -Separator, -String) is det",
        "Reads up to one of Separators, and strips the characters of Padding from both ends.
         Separator is the code of the one found, or -1 at the end.",
        read_field,
    ),
    Builtin::impure(
        "peek_string(+Stream, +Length, -String) is det",
        "String is the next Length characters, or all that are left. They stay to be read.",
        |it| {
            let (id, _) = it.chosen_stream(0, Mode::Read, Payload::Text)?;
            let length = it.count(it.arg(1))?;
            let text = it.ready_to_read(id)?.peek_text(length)?;
            it.give_text(2, Form::String, &text)
        },
    ),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Advance {
    Take,
    Peek,
}
use Advance::{Peek, Take};

fn new_line(context: &mut Context) -> Outcome {
    let (id, _) = context.chosen_stream(0, Mode::Write, Payload::Text)?;
    context.write_on(id, "\n")
}

fn tab(context: &mut Context) -> Outcome {
    let (id, at) = context.chosen_stream(1, Mode::Write, Payload::Text)?;
    let count = context.machine.evaluate(context.arg(at))?;
    let count = context.machine.number(&count);
    let count = usize::try_from(context.integer(count)?).unwrap_or(0);
    context.machine.reserve(count)?;
    context.write_on(id, &" ".repeat(count))
}

fn put(context: &mut Context, read: fn(&Context, Cell) -> Checked<char>) -> Outcome {
    let (id, at) = context.chosen_stream(1, Mode::Write, Payload::Text)?;
    let c = read(context, context.arg(at))?;
    context.write_on(id, c.encode_utf8(&mut [0; 4]))
}

fn put_byte(context: &mut Context) -> Outcome {
    let last = context.arg(context.machine.arity() - 1);
    let byte = context.integer(last).ok().and_then(|it| u8::try_from(it).ok());
    let (id, _) = context.chosen_stream(1, Mode::Write, Payload::Bytes)?;
    let byte = byte.ok_or_else(|| context.machine.type_error("byte", last))?;
    let written = context.runtime.streams.get(id)?.write_bytes(&[byte]);
    written.map(|()| Next::Succeed).map_err(|fault| id.fault("write", &fault))
}

fn end_of(form: Form) -> Term {
    if form == Form::Codes { Term::Int(-1) } else { Term::atom("end_of_file") }
}

fn get(context: &mut Context, form: Form, advance: Advance) -> Outcome {
    let (id, at) = context.chosen_stream(1, Mode::Read, Payload::Text)?;
    let wanted = context.arg(at);
    if !context.machine.is_var(wanted) && context.machine.export_abridged(wanted) != end_of(form) {
        if form == Form::Chars {
            let wrong = |_| context.machine.type_error("in_character", wanted);
            context.character(wanted).map_err(wrong)?;
        } else {
            context.integer(wanted)?;
            context.code(wanted).map_err(|_| Error::Representation("in_character_code"))?;
        }
    }
    let mut stream = context.ready_to_read(id)?;
    let next = if advance == Take { stream.read_char() } else { stream.peek_char() };
    match next? {
        Some(c) => context.give(at, if form == Form::Chars { char_cell(c) } else { code_cell(c) }),
        None => context.give_term(at, &end_of(form)),
    }
}

fn get_byte(context: &mut Context, advance: Advance) -> Outcome {
    let (id, at) = context.chosen_stream(1, Mode::Read, Payload::Bytes)?;
    let wanted = context.arg(at);
    if !context.machine.is_var(wanted) && !matches!(context.integer(wanted), Ok(-1..=255)) {
        return Err(context.machine.type_error("in_byte", wanted));
    }
    let mut stream = context.ready_to_read(id)?;
    let next = if advance == Take { stream.read_byte() } else { stream.peek_byte() };
    context.give_int(at, next?.map_or(-1, i64::from))
}

/// Reads from the first argument until `is_enough` or the end.
fn read_until(context: &mut Context, mut is_enough: impl FnMut(&str) -> bool) -> Checked<String> {
    let (id, _) = context.chosen_stream(0, Mode::Read, Payload::Text)?;
    context.ready_to_read(id)?.until(|_, text| Ok(is_enough(text)))
}

fn line(context: &mut Context, form: Form) -> Outcome {
    match read_until(context, |text| text.ends_with('\n'))?.lines().next() {
        Some(line) if form == Form::String => context.give_text(1, form, line.trim_matches('\r')),
        Some(line) => context.give_text(1, form, line),
        None => context.give_term(1, &end_of(form)),
    }
}

fn read_string(context: &mut Context) -> Outcome {
    let (limit, mut counts) = (context.optional(context.arg(1), Context::count)?, 0..);
    let text = read_until(context, |_| counts.next() == limit)?;
    if limit.is_none() {
        context.give_int(1, text.chars().count() as i64)?;
    }
    context.give_text(2, Form::String, &text)
}

/// Padding at the start is skipped even where it is a separator too.
fn read_field(context: &mut Context) -> Outcome {
    let (separators, padding) = (context.text(context.arg(1))?, context.text(context.arg(2))?);
    let is_padding = |c| padding.contains(c);
    let (mut has_begun, mut separator) = (false, None);
    let mut text = read_until(context, |text| {
        let last = text.chars().next_back();
        has_begun |= last.is_some_and(|c| !is_padding(c));
        separator = last.filter(|&c| has_begun && separators.contains(c));
        separator.is_some()
    })?;
    text.truncate(text.len() - separator.map_or(0, char::len_utf8));
    if let Next::Fail = context.give_int(3, separator.map_or(-1, |c| u32::from(c).into()))? {
        return Ok(Next::Fail);
    }
    context.give_text(4, Form::String, text.trim_matches(is_padding))
}

impl Context<'_> {
    /// What is captured in memory counts against the limit.
    pub(super) fn write_on(&mut self, id: StreamId, text: &str) -> Outcome {
        let captured = self.runtime.streams.get(id)?.bytes_in_memory();
        if captured > 0 {
            self.machine.reserve_text(captured + text.len())?;
        }
        self.runtime.streams.write_to(id, text).map(|()| Next::Succeed)
    }
}
