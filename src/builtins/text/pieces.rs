//! Joining texts, and taking them apart.

use std::rc::Rc;

use super::{Checked, Form, Text};
use crate::machine::{Cell, Error, Machine, Next, View};
use crate::runtime::{Builtin, Context, Outcome};

pub const TABLE: &[Builtin] = &[
    Builtin::pure(
        "atom_concat(?Start, ?End, ?Whole) is nondet",
        "The atom Whole is Start followed by End.",
        |it| concat(it, Form::Atom),
    ),
    Builtin::pure(
        "string_concat(?Start, ?End, ?Whole) is nondet",
        "The string Whole is Start followed by End.",
        |it| concat(it, Form::String),
    ),
    Builtin::pure(
        "text_concat(?Start, ?End, ?Whole) is nondet",
        "As atom_concat/3, with a string for a result if one is given.",
        |it| {
            let has_string =
                it.args::<3>().iter().any(|&arg| matches!(it.machine.view(arg), View::Str(_)));
            concat(it, if has_string { Form::String } else { Form::Atom })
        },
    ),
    Builtin::pure(
        "sub_atom(+Atom, ?Before, ?Length, ?After, ?Part) is nondet",
        "Part has Length characters, with Before of Atom's before it and After after it.",
        |it| part(it, Form::Atom),
    ),
    Builtin::pure(
        "sub_string(+Text, ?Before, ?Length, ?After, ?Part) is nondet",
        "As sub_atom/5, for strings.",
        |it| part(it, Form::String),
    ),
    Builtin::pure(
        "atomic_list_concat(+Items, ?Atom) is semidet",
        "Atom is the texts of Items, joined.",
        |it| join(it, "", 1, Form::Atom),
    ),
    Builtin::pure(
        "atomics_to_string(+Items, ?String) is semidet",
        "String is the texts of Items, joined.",
        |it| join(it, "", 1, Form::String),
    ),
    Builtin::pure(
        "atomic_list_concat(?Items, +Separator, ?Atom) is semidet",
        "Atom is the texts of Items with Separator between them. If Items is not known, splits Atom.",
        |it| join_or_split(it, Form::Atom),
    ),
    Builtin::pure(
        "atomics_to_string(?Items, +Separator, ?String) is semidet",
        "As atomic_list_concat/3, joining to a string.",
        |it| join_or_split(it, Form::String),
    ),
    Builtin::pure(
        "split_string(+Text, +Separators, +Padding, -Strings) is det",
        "Splits Text at each character of Separators, and strips those of Padding from each piece.",
        split_string,
    ),
];

fn known_text(context: &Context, cell: Cell, form: Form) -> Checked<Option<Text>> {
    context.optional(cell, |it, cell| {
        if form == Form::Atom { it.atomic_text(cell, "atom") } else { it.text(cell) }
    })
}

fn unify_text(machine: &mut Machine, index: usize, form: Form, text: &str) -> Checked<bool> {
    let (arg, built) = (machine.arg(index), form.build(machine, text)?);
    Ok(machine.unify(arg, built))
}

fn concat(context: &mut Context, form: Form) -> Outcome {
    let [start, end, whole] = context.args().map(|arg| known_text(context, arg, form));
    match (start?, end?, whole?) {
        (Some(start), Some(end), Some(whole)) => {
            Ok((whole.strip_prefix(&*start) == Some(&end)).into())
        }
        (Some(start), Some(end), None) => {
            context.machine.reserve_text(start.len() + end.len())?;
            context.give_text(2, form, &[start, end].concat())
        }
        (_, _, None) => Err(Error::Instantiation.into()),
        (Some(start), None, Some(whole)) => whole
            .strip_prefix(&*start)
            .map_or(Ok(Next::Fail), |end| context.give_text(1, form, end)),
        (None, Some(end), Some(whole)) => whole
            .strip_suffix(&*end)
            .map_or(Ok(Next::Fail), |start| context.give_text(0, form, start)),
        (None, None, Some(whole)) => Ok(Next::each(0..=whole.len(), move |machine, at| {
            let Some((start, end)) = whole.split_at_checked(at) else { return Ok(false) };
            Ok(unify_text(machine, 0, form, start)? && unify_text(machine, 1, form, end)?)
        })),
    }
}

/// A text whose characters can be counted off at once.
struct Indexed {
    text: Text,
    /// Where each character starts, and the end; none for ASCII.
    offsets: Option<Vec<usize>>,
}

impl Indexed {
    fn new(text: Text, machine: &Machine) -> Checked<Self> {
        if text.is_ascii() {
            return Ok(Self { text, offsets: None });
        }
        machine.reserve(text.len() * size_of::<usize>())?;
        let offsets = Some(text.char_indices().map(|(at, _)| at).chain([text.len()]).collect());
        Ok(Self { text, offsets })
    }

    fn len(&self) -> usize {
        self.offsets.as_ref().map_or(self.text.len(), |offsets| offsets.len() - 1)
    }

    fn slice(&self, start: usize, length: usize) -> &str {
        let offset = |at: usize| self.offsets.as_ref().map_or(at, |offsets| offsets[at]);
        &self.text[offset(start)..offset(start + length)]
    }
}

fn part(context: &mut Context, form: Form) -> Outcome {
    let [whole, before, length, after, part] = context.args();
    let whole = known_text(context, whole, form)?.ok_or(Error::Instantiation)?;
    let whole = Rc::new(Indexed::new(whole, context.machine)?);
    let part = known_text(context, part, form)?;
    let [before, length, after] = [before, length, after]
        .map(|it| context.optional(it, |it, cell| it.count(cell).map(|count| count as i64)));
    let (before, length, after, total) = (before?, length?, after?, whole.len() as i64);
    if [before, length, after].into_iter().flatten().any(|count| !(0..=total).contains(&count)) {
        return Ok(Next::Fail);
    }
    let length = part.as_ref().map(|part| part.chars().count() as i64).or(length);
    let first = before.or_else(|| Some(total - length? - after?));
    let lengths = move |start: i64| match length.or(after.map(|after| total - start - after)) {
        Some(length) => length..=length,
        None => 0..=total - start,
    };
    let (text, needs_part) = (whole.clone(), part.is_none());
    let spans = first
        .map_or(0..=total, |it| it..=it)
        .flat_map(move |start| lengths(start).map(move |it| (start, it)));
    let fits = move |&(start, length): &(i64, i64)| {
        start >= 0
            && (0..=total - start).contains(&length)
            && part.as_ref().is_none_or(|part| text.slice(start as usize, length as usize) == part)
    };
    Ok(Next::each(spans.filter(fits), move |machine, (start, length)| {
        let counts_match =
            [start, length, total - start - length].into_iter().zip(1..).all(|(count, index)| {
                let (arg, count) = (machine.arg(index), machine.int(count));
                machine.unify(arg, count)
            });
        Ok(counts_match
            && (!needs_part
                || unify_text(machine, 4, form, whole.slice(start as usize, length as usize))?))
    }))
}

fn join(context: &mut Context, separator: &str, result: usize, form: Form) -> Outcome {
    let (items, mut size) = (context.machine.list_items(context.arg(0))?, 0);
    let text = |item| {
        let text = context.atomic_text(item, "atomic")?;
        size += 3 * (text.len() + separator.len()) + size_of::<Text>();
        context.machine.reserve(size).map(|()| text)
    };
    let joined = items.into_iter().map(text).collect::<Checked<Vec<_>>>()?.join(separator);
    match context.atomic_text(context.arg(result), "atom") {
        Ok(given) => Ok((given == joined).into()),
        Err(_) => context.give_text(result, form, &joined),
    }
}

fn give_pieces<'t>(
    context: &mut Context,
    index: usize,
    form: Form,
    pieces: impl Iterator<Item = &'t str>,
) -> Outcome {
    let build = |(piece, count): (_, usize)| {
        context.machine.reserve(3 * count * size_of::<Cell>())?;
        form.build(context.machine, piece)
    };
    let pieces = pieces.zip(1..).map(build).collect::<Checked<Vec<_>>>()?;
    context.give_list(index, &pieces)
}

fn join_or_split(context: &mut Context, form: Form) -> Outcome {
    let [items, separator, whole] = context.args();
    let separator = context.atomic_text(separator, "atomic")?;
    if context.machine.is_ground(items) || context.machine.is_var(whole) {
        return join(context, &separator, 2, form);
    } else if separator.is_empty() {
        return Err(context.machine.domain_error("non_empty_atom", context.arg(1)));
    }
    let whole = context.atomic_text(whole, "atom")?;
    give_pieces(context, 0, Form::Atom, whole.split(&*separator))
}

/// A separator that is also padding takes the padding after it, so a run of them counts as one.
fn split_string(context: &mut Context) -> Outcome {
    let [text, separators, padding] = context.args().map(|arg| context.text(arg));
    let (text, separators, padding) = (text?, separators?, padding?);
    let is_padding = |c: char| padding.contains(c);
    let mut rest = Some(text.trim_matches(is_padding));
    let pieces = std::iter::from_fn(|| {
        let text = rest?;
        let (piece, after) =
            text.split_at(text.find(|c| separators.contains(c)).unwrap_or(text.len()));
        rest = after.chars().next().map(|separator| match is_padding(separator) {
            true => after.trim_start_matches(is_padding),
            false => &after[separator.len_utf8()..],
        });
        Some(piece.trim_matches(is_padding))
    });
    give_pieces(context, 3, Form::String, pieces)
}
