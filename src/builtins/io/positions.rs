//! Going to another place in a stream.

use crate::machine::{Checked, Error, Next};
use crate::runtime::streams::{Position, Stream, StreamId};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::Term;

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "set_stream_position(+Stream, +Position) is det",
        "Goes back to a position that stream_property/2 gave.",
        set_position,
    ),
    Builtin::impure(
        "seek(+Stream, +Offset, +From, -Position) is det",
        "Goes to Offset bytes after bof, current or eof. Position counts from the start.",
        seek,
    ),
];

fn set_position(context: &mut Context) -> Outcome {
    let (id, position) = (context.stream(context.arg(0))?, context.term(1)?);
    let [characters, lines, column, bytes] = match position.shape() {
        Some((
            "$stream_position",
            &[Term::Int(a @ 0..), Term::Int(b @ 1..), Term::Int(c @ 0..), Term::Int(d @ 0..)],
        )) => [a, b - 1, c, d].map(|it| it as usize),
        _ if position.as_var().is_some() => return Err(Error::Instantiation.into()),
        _ => return Err(Error::Domain("stream_position", position).into()),
    };
    movable(context, id)?
        .seek(Position { characters, lines, column, bytes })
        .map_err(|fault| id.fault("reposition", &fault))?;
    Ok(Next::Succeed)
}

fn movable<'c>(context: &'c mut Context, id: StreamId) -> Checked<&'c mut Stream> {
    let (name, stream) = (context.term(0)?, context.runtime.streams.get(id)?);
    if !stream.can_reposition {
        return Err(Error::Permission("reposition", "stream", name).into());
    }
    Ok(stream)
}

fn seek(context: &mut Context) -> Outcome {
    #[derive(Clone, Copy)]
    enum From {
        Start,
        Here,
        End,
    }
    const METHODS: &[(&str, From)] =
        &[("bof", From::Start), ("current", From::Here), ("eof", From::End)];
    let [stream, offset, from] = context.args();
    let (id, offset) = (context.stream(stream)?, context.integer(offset)?);
    let from = context.choice(from, "seek_method", METHODS)?;
    let (stream, fault) = (movable(context, id)?, |it| id.fault("reposition", &it));
    let base = match from {
        From::Start => 0,
        From::Here => stream.position.bytes,
        From::End => stream.size().map_err(fault)?,
    };
    let bytes = isize::try_from(offset).ok().and_then(|it| base.checked_add_signed(it));
    let bytes = bytes.filter(|&it| i64::try_from(it).is_ok());
    let bytes = bytes.ok_or(Error::Domain("position", Term::Int(offset)))?;
    if bytes != stream.position.bytes {
        stream.seek(Position { characters: bytes, bytes, ..Position::default() }).map_err(fault)?;
    }
    context.give_int(3, bytes as i64)
}
