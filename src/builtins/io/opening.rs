//! Opening, closing and choosing streams, and asking about them.

use std::fs;
use std::io::{self, Cursor};
use std::path::Path;

use super::arguments::{Payload, TRUTH};
use crate::builtins::text::Form;
use crate::machine::{Cell, Checked, Error, Exception, Next};

use crate::runtime::streams::{Charset, Device, EofAction, Mode, Position, Stream, StreamId};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::{Symbol, Term};

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "open(+File, +Mode, -Stream) is det",
        "Opens File to read, write, append or update.",
        open,
    ),
    Builtin::impure(
        "open(+File, +Mode, -Stream, +Options) is det",
        "The options are type(text or binary), alias(Name), encoding(Name), bom(Bool),
         eof_action(error, eof_code or reset) and reposition(Bool).",
        open,
    ),
    Builtin::impure(
        "open_string(+Text, -Stream) is det",
        "Opens a stream that reads Text.",
        |it| {
            let reader = Cursor::new(it.text(it.arg(0))?.into_owned());
            let id = it.runtime.streams.add(Stream::new(Device::Text(reader), Mode::Read));
            it.give_term(1, &id.term())
        },
    ),
    Builtin::impure(
        "open_null_stream(-Stream) is det",
        "Opens a stream that writes nowhere.",
        |it| {
            let sink = Stream::new(Device::Writer(Box::new(io::sink())), Mode::Write);
            let id = it.runtime.streams.add(sink);
            it.give_term(0, &id.term())
        },
    ),
    Builtin::impure("close(+Stream) is det", "Flushes and closes Stream.", close),
    Builtin::impure(
        "close(+Stream, +Options) is det",
        "With force(true), an error in flushing is ignored.",
        close,
    ),
    Builtin::impure("current_input(?Stream) is semidet", "Stream is the current input.", |it| {
        current(it, it.runtime.streams.current_input)
    }),
    Builtin::impure("current_output(?Stream) is semidet", "Stream is the current output.", |it| {
        current(it, it.runtime.streams.current_output)
    }),
    Builtin::impure("set_input(+Stream) is det", "Makes Stream the current input.", |it| {
        it.runtime.streams.current_input = it.chosen_stream(0, Mode::Read, Payload::Any)?.0;
        Ok(Next::Succeed)
    }),
    Builtin::impure("set_output(+Stream) is det", "Makes Stream the current output.", |it| {
        it.runtime.streams.current_output = it.chosen_stream(0, Mode::Write, Payload::Any)?.0;
        Ok(Next::Succeed)
    }),
    Builtin::writer(
        "flush_output is det",
        "Sends on what has been written to the current output.",
        flush,
    ),
    Builtin::reader(
        "at_end_of_stream is semidet",
        "The current input has nothing more to read.",
        at_end,
    ),
    Builtin::impure(
        "stream_property(?Stream, ?Property) is nondet",
        "Property is input, output, mode(M), alias(A), file_name(F), type(T), encoding(E),
         position(P), end_of_stream(E), eof_action(A) or reposition(Bool).",
        stream_property,
    ),
    Builtin::impure(
        "set_stream(+Stream, +Option) is det",
        "Sets one of the options of open/4.",
        |it| {
            let [stream, option] = it.args();
            let (id, list) = (it.stream(stream)?, it.machine.list(&[option]));
            let settings = Settings::read(it, list)?;
            settings.apply(it, id).map(|()| Next::Succeed)
        },
    ),
    Builtin::impure(
        "is_stream(@Term) is semidet",
        "Term is an open stream or an alias of one.",
        |it| Ok(it.stream(it.arg(0)).is_ok().into()),
    ),
    Builtin::pure(
        "'$names_stream'(@Term) is semidet",
        "Term has the form of a stream or an alias. Unlike is_stream/1, it leaves must_be/2 pure.",
        |it| Ok((it.atom(it.arg(0)).is_ok() || it.stream_term(it.arg(0)).is_some()).into()),
    ),
    Builtin::impure("exists_file(+Path) is semidet", "There is a file at Path.", |it| {
        Ok(fs::metadata(&*it.text(it.arg(0))?).is_ok_and(|it| it.is_file()).into())
    }),
    Builtin::impure("exists_directory(+Path) is semidet", "There is a folder at Path.", |it| {
        Ok(fs::metadata(&*it.text(it.arg(0))?).is_ok_and(|it| it.is_dir()).into())
    }),
    Builtin::impure("delete_file(+Path) is det", "Removes the file.", |it| {
        fs::remove_file(&*it.text(it.arg(0))?).map_err(|fault| refusal(it, "delete", &fault))?;
        Ok(Next::Succeed)
    }),
    Builtin::pure(
        "'$begin_capture'(-Outer, -Stream) is det",
        "Sends the current output to memory.",
        |it| {
            let id = it.runtime.streams.add(Stream::new(Device::Memory(Vec::new()), Mode::Write));
            let outer = std::mem::replace(&mut it.runtime.streams.current_output, id);
            it.give_term(0, &outer.term())?;
            it.give_term(1, &id.term())
        },
    ),
    Builtin::pure(
        "'$end_capture'(+Outer, +Stream, -String) is det",
        "Gives what was written.",
        |it| {
            let captured = it.stream_term(it.arg(1)).and_then(|id| it.runtime.streams.remove(id));
            it.runtime.streams.current_output =
                it.stream(it.arg(0)).unwrap_or(StreamId::USER_OUTPUT);
            it.give_text(2, Form::String, &captured.map(Stream::into_text).unwrap_or_default())
        },
    ),
];

const MODES: &[(&str, Mode)] = &[
    ("read", Mode::Read),
    ("write", Mode::Write),
    ("append", Mode::Append),
    ("update", Mode::Update),
];
const EOF_ACTIONS: &[(&str, EofAction)] =
    &[("error", EofAction::Error), ("eof_code", EofAction::EofCode), ("reset", EofAction::Reset)];
const TYPES: &[(&str, bool)] = &[("text", false), ("binary", true)];
/// No stream has those from `tty` on, but a program may ask.
const PROPERTIES: &str = "input output mode alias file_name type encoding position end_of_stream \
    eof_action reposition tty bom buffer file_no newline";

#[derive(Default)]
struct Settings {
    is_binary: Option<bool>,
    aliases: Vec<Symbol>,
    encoding: Option<Charset>,
    eof_action: Option<EofAction>,
    has_mark: Option<bool>,
}

impl Settings {
    fn read(context: &Context, list: Cell) -> Checked<Self> {
        let mut settings = Self::default();
        for option in context.options(list, "stream_option")? {
            match option.name {
                "type" => settings.is_binary = Some(option.one_of(TYPES)?),
                "alias" => settings.aliases.push(context.atom(option.value)?),
                "encoding" => {
                    context.atom(option.value)?;
                    settings.encoding = Some(option.one_of(Charset::NAMES)?);
                }
                "eof_action" => settings.eof_action = Some(option.one_of(EOF_ACTIONS)?),
                "bom" => settings.has_mark = Some(option.one_of(TRUTH)?),
                "reposition" => _ = option.one_of(TRUTH)?,
                _ => {}
            }
        }
        Ok(settings)
    }

    fn apply(&self, context: &mut Context, id: StreamId) -> Checked<()> {
        let stream = context.runtime.streams.get(id)?;
        stream.is_binary = self.is_binary.unwrap_or(stream.is_binary);
        // Each byte of a binary stream reads as the character with that code.
        let of_type = (self.is_binary == Some(true)).then_some(Charset::Latin1);
        stream.encoding = self.encoding.or(of_type).unwrap_or(stream.encoding);
        stream.eof_action = self.eof_action.unwrap_or(stream.eof_action);
        context.runtime.streams.aliases.extend(self.aliases.iter().map(|&alias| (alias, id)));
        Ok(())
    }
}

fn refusal(context: &Context, action: &'static str, fault: &io::Error) -> Exception {
    let file = context.machine.export_abridged(context.arg(0));
    match fault.kind() {
        io::ErrorKind::NotFound => Error::Existence("source_sink", file).into(),
        _ => Error::Permission(action, "source_sink", file).into(),
    }
}

fn open(context: &mut Context) -> Outcome {
    let [file, mode, result] = context.args();
    context.unbound(result)?;
    let settings = Settings::read(context, context.list_arg(3))?;
    let mode = context.choice(mode, "io_mode", MODES)?;
    let path = match context.atomic_text(file, "atom") {
        Err(error) if context.machine.is_var(file) => return Err(error),
        Ok(path) if context.machine.as_number(file).is_none() => path,
        _ => return Err(context.machine.domain_error("source_sink", file)),
    };
    let is_taken = |alias: &&Symbol| context.runtime.streams.aliases.contains_key(*alias);
    if let Some(&taken) = settings.aliases.iter().find(is_taken) {
        let alias = Term::named("alias", [Term::Atom(taken)]);
        return Err(Error::Permission("open", "source_sink", alias).into());
    }
    let opened = Stream::open(Path::new(&*path), mode, context.machine)?;
    let mut stream = opened.map_err(|fault| refusal(context, "open", &fault))?;
    stream.file_name = Some(Symbol::new(&path));
    let id = context.runtime.streams.add(stream);
    settings.apply(context, id)?;
    let stream = context.runtime.streams.get(id)?;
    match mode {
        Mode::Read if settings.has_mark.unwrap_or(!stream.is_binary) => {
            context.input(id)?.skip_byte_order_mark()?
        }
        Mode::Write if settings.has_mark == Some(true) => {
            context.runtime.streams.write_to(id, "\u{feff}")?
        }
        _ => {}
    }
    context.give_term(2, &id.term())
}

fn close(context: &mut Context) -> Outcome {
    let mut is_forced = false;
    for option in context.options(context.list_arg(1), "close_option")? {
        is_forced = option.one_of(if option.name == "force" { TRUTH } else { &[] })?;
    }
    let id = context.stream(context.arg(0))?;
    let flushed = context.runtime.streams.flush(id);
    context.runtime.streams.remove(id);
    if is_forced { Ok(Next::Succeed) } else { flushed.map(|()| Next::Succeed) }
}

/// None for a variable.
fn named_stream(context: &mut Context) -> Checked<Option<StreamId>> {
    let arg = context.arg(0);
    let found = (!context.machine.is_var(arg)).then(|| context.stream(arg));
    found.transpose().map_err(|_| context.machine.domain_error("stream", arg))
}

fn current(context: &mut Context, id: StreamId) -> Outcome {
    named_stream(context)?
        .map_or_else(|| context.give_term(0, &id.term()), |it| Ok((it == id).into()))
}

fn flush(context: &mut Context) -> Outcome {
    let (id, _) = context.chosen_stream(0, Mode::Write, Payload::Any)?;
    context.runtime.streams.flush(id).map(|()| Next::Succeed)
}

fn at_end(context: &mut Context) -> Outcome {
    let (id, _) = context.chosen_stream(0, Mode::Read, Payload::Any)?;
    Ok(context.input(id)?.peek_byte()?.is_none().into())
}

fn name_of<T: PartialEq>(names: &[(&'static str, T)], value: T) -> &'static str {
    names.iter().find(|(_, it)| *it == value).map_or("", |(name, _)| name)
}

fn properties(context: &mut Context, id: StreamId) -> Checked<Vec<Term>> {
    let named = |name, value: &str| Term::named(name, [Term::atom(value)]);
    let aliases = context.runtime.streams.aliases.iter().filter(|(_, it)| **it == id);
    let mut found: Vec<_> = aliases.map(|(alias, _)| named("alias", alias.name())).collect();
    let stream = context.runtime.streams.get(id)?;
    let Position { characters, lines, column, bytes } = stream.position;
    let counts = [characters, lines + 1, column, bytes].map(|it| Term::Int(it as i64));
    found.extend(stream.file_name.map(|name| named("file_name", name.name())));
    found.extend([
        named("mode", name_of(MODES, stream.mode)),
        Term::atom(if stream.is_input() { "input" } else { "output" }),
        Term::named("position", [Term::named("$stream_position", counts)]),
        named("eof_action", name_of(EOF_ACTIONS, stream.eof_action)),
        named("reposition", name_of(TRUTH, stream.can_reposition)),
        named("type", name_of(TYPES, stream.is_binary)),
        named("encoding", name_of(Charset::NAMES, stream.encoding)),
    ]);
    if stream.is_input() {
        // Looking ahead on a terminal would wait for the user.
        let may_look = id != StreamId::USER_INPUT || !stream.has_nothing_ahead();
        let end = match (stream.is_past_end, may_look && context.input(id)?.peek_byte()?.is_none())
        {
            (true, _) => "past",
            (_, true) => "at",
            _ => "not",
        };
        found.push(named("end_of_stream", end));
    }
    Ok(found)
}

fn stream_property(context: &mut Context) -> Outcome {
    let property = context.arg(1);
    let wanted = context.machine.parts(property).map(|(name, _)| name);
    if !context.machine.is_var(property)
        && wanted.is_none_or(|name| !PROPERTIES.split(' ').any(|it| it == name.name()))
    {
        return Err(context.machine.domain_error("stream_property", property));
    }
    let streams = match named_stream(context)? {
        None => context.runtime.streams.ids().into_iter().map(|id| (id, id.term())).collect(),
        Some(id) => vec![(id, context.term(0)?)],
    };
    let mut rows = Vec::new();
    for (id, term) in streams {
        let is_wanted = |it: &Term| wanted.is_none() || it.parts().map(|(name, _)| name) == wanted;
        rows.extend(
            properties(context, id)?.into_iter().filter(is_wanted).map(|it| [term.clone(), it]),
        );
    }
    Ok(Next::rows(rows))
}
