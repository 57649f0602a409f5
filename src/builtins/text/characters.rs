//! The classes of characters.

use super::{char_cell, code_cell};
use crate::machine::{Cell, Checked, Machine, Next, View};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::{Symbol, Term, chars};

pub const TABLE: &[Builtin] = &[
    Builtin::pure(
        "char_type(?Char, ?Type) is nondet",
        "Char is of Type: alpha (a letter), alnum, csym (either, or _), csymf, digit, digit(Weight),
         xdigit(Weight), decimal, decimal(Weight), space, white, punct, graph, print, cntrl, ascii,
         upper, lower, upper(Lower), lower(Upper), to_lower(Other), to_upper(Other), end_of_line,
         newline, end_of_file, period, quote or paren.",
        |it| classify(it, char_cell, Term::atom("end_of_file")),
    ),
    Builtin::pure("code_type(?Code, ?Type) is nondet", "As char_type/2, for codes.", |it| {
        classify(it, code_cell, Term::Int(-1))
    }),
];

type Class = fn(char) -> bool;
type Relation = fn(char) -> Option<Detail>;

const CLASSES: &[(&str, Class)] = &[
    ("alnum", is_letter_or_digit),
    ("alpha", char::is_alphabetic),
    ("csym", |c| is_letter_or_digit(c) || c == '_'),
    ("csymf", |c| c.is_alphabetic() || c == '_'),
    ("digit", |c| c.is_ascii_digit()),
    ("space", is_space),
    ("white", |c| c == ' ' || c == '\t'),
    ("upper", char::is_uppercase),
    ("lower", char::is_lowercase),
    ("punct", |c| !is_letter_or_digit(c) && !is_space(c) && !c.is_control()),
    ("graph", |c| !is_space(c) && !c.is_control()),
    ("print", |c| !c.is_control()),
    ("cntrl", char::is_control),
    ("ascii", |c| c.is_ascii()),
    ("decimal", is_decimal),
    ("end_of_line", |c| matches!(c, '\n'..='\r')),
    ("newline", |c| c == '\n'),
    ("period", |c| ".?!".contains(c)),
    ("quote", |c| "'\"`".contains(c)),
    ("paren", |c| "()[]{}".contains(c)),
    ("prolog_var_start", chars::starts_variable),
    ("prolog_atom_start", chars::starts_name),
    ("prolog_identifier_continue", chars::is_alphanumeric),
    ("prolog_symbol", chars::is_symbolic),
];

const RELATIONS: &[(&str, Relation)] = &[
    ("digit", |c| c.to_digit(10).map(Detail::Weight)),
    ("upper", |c| c.is_uppercase().then(|| Detail::Other(lower(c)))),
    ("lower", |c| c.is_lowercase().then(|| Detail::Other(upper(c)))),
    ("to_lower", |c| Some(Detail::Other(upper(c)))),
    ("to_upper", |c| Some(Detail::Other(lower(c)))),
    ("xdigit", |c| c.to_digit(16).map(Detail::Weight)),
    ("decimal", decimal_weight),
];

/// The argument of a type.
#[derive(Clone, Copy, PartialEq)]
enum Detail {
    Weight(u32),
    Other(char),
}

impl Detail {
    fn cell(self, machine: &mut Machine, cell_of: fn(char) -> Cell) -> Cell {
        match self {
            Self::Weight(weight) => machine.int(weight.into()),
            Self::Other(other) => cell_of(other),
        }
    }
}

/// A digit of some script, and not a superscript, a fraction or a Roman numeral.
fn is_decimal(c: char) -> bool {
    c.is_numeric() && !c.is_alphabetic() && chars::is_alphanumeric(c)
}

/// Unicode keeps each script's digits together, from zero to nine.
fn decimal_weight(c: char) -> Option<Detail> {
    let run = ('\0'..=c).rev().take_while(|&it| is_decimal(it)).count() as u32;
    Some(Detail::Weight(run.checked_sub(1)? % 10))
}

fn is_letter_or_digit(c: char) -> bool {
    c.is_alphabetic() || is_decimal(c)
}

/// A no-break space joins words, so it is not one.
fn is_space(c: char) -> bool {
    c.is_whitespace() && !matches!(c, '\u{85}' | '\u{A0}' | '\u{2007}' | '\u{202F}')
}

pub(super) fn lower(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

/// A letter whose capital is two letters stays as it is.
pub(super) fn upper(c: char) -> char {
    let mut capitals = c.to_uppercase();
    capitals.next().filter(|_| capitals.next().is_none()).unwrap_or(c)
}

fn find<T: Copy>(table: &[(&str, T)], name: Symbol) -> Option<T> {
    let name = name.name();
    table.iter().find(|it| it.0 == name).map(|it| it.1)
}

fn give(machine: &mut Machine, index: usize, value: Cell) -> bool {
    let arg = machine.arg(index);
    machine.unify(arg, value)
}

fn classify(context: &mut Context, cell_of: fn(char) -> Cell, end: Term) -> Outcome {
    let [subject, kind] = context.args();
    let is_end = match context.machine.view(subject) {
        View::Int(code) => code == -1,
        View::Atom(name) => name.name() == "end_of_file",
        _ => false,
    };
    if is_end {
        return context.give_term(1, &Term::atom("end_of_file"));
    }
    let known = context.optional(subject, Context::any_character)?;
    let Some((name, args)) = context.machine.parts(kind) else {
        return match known.filter(|_| context.machine.is_var(kind)) {
            Some(c) => Ok(types_of(c, cell_of)),
            None => Err(context.machine.type_error("char_type", kind)),
        };
    };
    match args.len() {
        0 if let Some(holds) = find(CLASSES, name) => Ok(match known {
            Some(c) => holds(c).into(),
            None => Next::each(('\0'..=char::MAX).filter(move |&c| holds(c)), move |machine, c| {
                Ok(give(machine, 0, cell_of(c)))
            }),
        }),
        0 if name.name() == "end_of_file" => context.give_term(0, &end),
        1 if let Some(relation) = find(RELATIONS, name) => {
            let wanted = wanted_detail(context, name, context.machine.argument(args, 0))?;
            Ok(match wanted {
                Some(wanted) => with_detail(context, name, relation, known, wanted, cell_of).into(),
                None => each_detail(relation, known, cell_of),
            })
        }
        _ => Err(context.machine.domain_error("char_type", kind)),
    }
}

fn wanted_detail(context: &Context, name: Symbol, argument: Cell) -> Checked<Option<Detail>> {
    context.optional(argument, |it, cell| match name.name() {
        "digit" | "xdigit" | "decimal" => {
            let weight = it.integer(cell).ok().and_then(|it| u32::try_from(it).ok());
            Ok(Detail::Weight(weight.unwrap_or(u32::MAX)))
        }
        _ => it.any_character(cell).map(Detail::Other),
    })
}

/// A detail names one character. The other spellings, such as `B` for 11, are only accepted.
fn with_detail(
    context: &mut Context,
    name: Symbol,
    relation: Relation,
    known: Option<char>,
    wanted: Detail,
    cell_of: fn(char) -> Cell,
) -> bool {
    let named = match (wanted, name.name()) {
        (Detail::Weight(weight), _) => char::from_digit(weight, 16),
        (Detail::Other(other), "to_lower" | "lower") => Some(lower(other)),
        (Detail::Other(other), _) => Some(upper(other)),
    };
    let named = named.filter(|&c| name.name().starts_with("to_") || relation(c) == Some(wanted));
    match known {
        Some(c) => named == known || relation(c) == Some(wanted),
        None => named.is_some_and(|c| give(context.machine, 0, cell_of(c))),
    }
}

fn each_detail(relation: Relation, known: Option<char>, cell_of: fn(char) -> Cell) -> Next {
    let candidates = known.map_or('\0'..=char::MAX, |c| c..=c);
    let found = candidates.filter_map(move |c| Some((c, relation(c)?)));
    Next::each(found, move |machine, (c, detail)| {
        let detail = detail.cell(machine, cell_of);
        let argument = machine.parts(machine.arg(1)).map(|(_, args)| machine.argument(args, 0));
        Ok((known.is_some() || give(machine, 0, cell_of(c)))
            && argument.is_some_and(|argument| machine.unify(argument, detail)))
    })
}

fn types_of(c: char, cell_of: fn(char) -> Cell) -> Next {
    let classes = CLASSES.iter().filter(move |it| it.1(c)).map(|it| (it.0, None));
    let relations = RELATIONS.iter().filter_map(move |it| Some((it.0, Some(it.1(c)?))));
    Next::each(classes.chain(relations), move |machine, (name, detail)| {
        let (name, detail) = (Symbol::new(name), detail.map(|it| it.cell(machine, cell_of)));
        let kind = detail.map_or(Cell::atom(name), |it| machine.compound(name, &[it]));
        Ok(give(machine, 1, kind))
    })
}
