//! Reading and writing terms.

use super::arguments::{Payload, TRUTH};
use crate::builtins::text::Form;
use crate::machine::{Cell, Checked, Error, Exported, Imported, Next, View};
use crate::read::{self, ReadOptions, ReadTerm, Reader, SyntaxError};
use crate::runtime::streams::Mode;
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::{self, MAX_PRIORITY, Operators, Spacing, Term, VarId, WriteOptions, sym};

pub(super) const CANONICAL: WriteOptions =
    WriteOptions { ignore_ops: true, numbervars: false, ..WriteOptions::WRITEQ };

const SPACINGS: &[(&str, Spacing)] =
    &[("standard", Spacing::Compact), ("next_argument", Spacing::Arguments)];
const RAISES: &[(&str, bool)] = &[("error", true), ("fail", false), ("quiet", false)];

pub const TABLE: &[Builtin] = &[
    Builtin::writer("write(@Term) is det", "Writes Term with operators and no quotes.", |it| {
        write(it, WriteOptions::WRITE, "")
    }),
    Builtin::writer("writeln(@Term) is det", "As write/1, and ends the line.", |it| {
        write(it, WriteOptions::WRITE, "\n")
    }),
    Builtin::writer("writeq(@Term) is det", "Writes Term so that it reads back the same.", |it| {
        write(it, WriteOptions::WRITEQ, "")
    }),
    Builtin::writer(
        "print(@Term) is det",
        "As writeq/1, but your portray/1 may write any part of Term, by succeeding for it.",
        |it| {
            let (id, at) = it.chosen_stream(1, Mode::Write, Payload::Text)?;
            let text = it.printed(it.arg(at))?;
            it.write_on(id, &text)
        },
    ),
    Builtin::pure(
        "'$as_written'(+String, -Term) is det",
        "Term is written as String is, with no quotes, wherever numbervars(true) holds.",
        |it| {
            let args = it.args::<1>();
            let term = it.machine.compound(sym::VERBATIM, &args);
            it.give(1, term)
        },
    ),
    Builtin::writer(
        "write_canonical(@Term) is det",
        "Writes Term with quotes and no operators.",
        write_canonical,
    ),
    Builtin::writer(
        "write_term(@Term, +Options) is det",
        "The options are quoted(Bool), ignore_ops(Bool), numbervars(Bool), max_depth(N),
         priority(N), variable_names(List), spacing(next_argument), fullstop(Bool), nl(Bool),
         portray(Bool) and portray_goal(Goal). Others are ignored.",
        write_term,
    ),
    Builtin::writer(
        "portray_clause(@Clause) is det",
        "Writes Clause as source, one goal on a line.",
        portray_clause,
    ),
    Builtin::reader(
        "read(-Term) is semidet",
        "Reads a term and its full stop, or end_of_file.",
        |it| read(it, 1),
    ),
    Builtin::reader(
        "read_term(-Term, +Options) is semidet",
        "As read/1. The options are variables(List), variable_names(List), singletons(List),
         double_quotes(Kind) and syntax_errors(error, fail or quiet).",
        |it| read(it, 2),
    ),
    Builtin::pure(
        "read_term_from_atom(+Text, -Term, +Options) is semidet",
        "As read_term/2, from Text. The full stop is optional.",
        |it| parse(it, it.arg(0), 1, it.arg(2)),
    ),
    Builtin::pure(
        "term_to_atom(?Term, ?Atom) is semidet",
        "Atom is Term written so that it reads back, or reads as Term.",
        |it| as_text(it, Form::Atom),
    ),
    Builtin::pure(
        "term_string(?Term, ?String) is semidet",
        "As term_to_atom/2, for a string.",
        |it| as_text(it, Form::String),
    ),
];

impl Context<'_> {
    /// A variable keeps its name from one write to the next. A cyclic term is cut short.
    pub(super) fn term_text(&self, cell: Cell, style: WriteOptions) -> Checked<String> {
        match self.machine.view(cell) {
            View::Atom(name) if !style.quoted => return Ok(name.name().to_owned()),
            View::Int(value) => return Ok(value.to_string()),
            _ => {}
        }
        let (mut term, variables) = self.printable(cell)?;
        if !variables.is_empty() {
            term = term.substitute(|var| Term::Var(VarId(variables[var.index()].number())));
        }
        self.written(&term, style, term::write)
    }

    fn printable(&self, cell: Cell) -> Checked<(Term, Exported)> {
        let mut variables = Exported::default();
        match self.machine.export_with(cell, &mut variables) {
            Err(_) if !self.machine.is_acyclic(cell) => {
                Ok((self.machine.export_abridged(cell), Exported::default()))
            }
            exported => Ok((exported?, variables)),
        }
    }
}

fn write(context: &mut Context, style: WriteOptions, ending: &str) -> Outcome {
    let (id, at) = context.chosen_stream(1, Mode::Write, Payload::Text)?;
    let text = context.term_text(context.arg(at), style)? + ending;
    context.write_on(id, &text)
}

fn write_canonical(context: &mut Context) -> Outcome {
    let (id, at) = context.chosen_stream(1, Mode::Write, Payload::Text)?;
    let (term, _) = context.printable(context.arg(at))?;
    let variable_names = term::name_variables(&term, &[]);
    let style = WriteOptions { variable_names: &variable_names, ..CANONICAL };
    context.write_on(id, &context.written(&term, style, term::write)?)
}

fn write_term(context: &mut Context) -> Outcome {
    let (id, at) = context.chosen_stream(2, Mode::Write, Payload::Text)?;
    let mut style = WriteOptions { numbervars: false, ..WriteOptions::WRITE };
    let (mut has_full_stop, mut has_new_line, mut named) = (false, false, Vec::new());
    let mut has_hook = false;
    for option in context.options(context.arg(at + 1), "write_option")? {
        let count = || context.count(option.value);
        match option.name {
            "quoted" => style.quoted = option.one_of(TRUTH)?,
            "ignore_ops" => style.ignore_ops = option.one_of(TRUTH)?,
            "numbervars" => style.numbervars = option.one_of(TRUTH)?,
            "fullstop" => has_full_stop = option.one_of(TRUTH)?,
            "nl" => has_new_line = option.one_of(TRUTH)?,
            "max_depth" => style.max_depth = Some(count()?).filter(|&depth| depth > 0),
            "priority" if let Ok(it @ ..=MAX_PRIORITY) = count()?.try_into() => style.priority = it,
            "spacing" => style.spacing = option.one_of(SPACINGS)?,
            "variable_names" => {
                for pair in context.machine.list_items(option.value)? {
                    let (name, variable) =
                        context.binary(pair, sym::EQUALS).ok_or_else(|| option.wrong())?;
                    named.push((context.atom(name)?, variable));
                }
            }
            "portray" if option.one_of(TRUTH)? => {
                (has_hook, style.numbervars) = (has_hook || context.has_portray(), true);
            }
            "portray_goal" => has_hook = true,
            "priority" => return Err(option.wrong()),
            _ => {}
        }
    }
    if has_hook && context.machine.is_acyclic(context.arg(at)) {
        let args = [context.arg(at), context.arg(at + 1)];
        let text = context.output_of("write_portrayed", &args, 0)?.unwrap_or_default();
        return context.write_on(id, &text);
    }
    let mut text = if named.is_empty() {
        context.term_text(context.arg(at), style)?
    } else {
        let (term, variables) = context.printable(context.arg(at))?;
        let name = |cell: &Cell| named.iter().find(|it| it.1 == *cell).map(|it| it.0);
        let variable_names = &variables.iter().map(name).collect::<Vec<_>>();
        context.written(&term, WriteOptions { variable_names, ..style }, term::write)?
    };
    if has_full_stop {
        text += if text.ends_with(term::chars::is_symbolic) { " ." } else { "." };
    }
    if has_new_line || has_full_stop {
        text.push(if has_new_line { '\n' } else { ' ' });
    }
    context.write_on(id, &text)
}

fn portray_clause(context: &mut Context) -> Outcome {
    let (id, at) = context.chosen_stream(1, Mode::Write, Payload::Text)?;
    let style = WriteOptions { spacing: Spacing::Arguments, ..WriteOptions::WRITEQ };
    let text =
        context.written(&context.printable(context.arg(at))?.0, style, term::portray_clause)?;
    context.write_on(id, &text)
}

/// The options of one read.
struct Request {
    options: ReadOptions,
    raises: bool,
    /// The options that are told about the variables.
    reports: Vec<(&'static str, Cell)>,
}

impl Request {
    fn new(context: &Context, list: Cell) -> Checked<Self> {
        let (mut options, mut raises, mut reports) = (context.read_options(), true, Vec::new());
        for it in context.options(list, "read_option")? {
            match it.name {
                "variables" | "variable_names" | "singletons" => reports.push((it.name, it.value)),
                "double_quotes" => options.double_quotes = it.one_of(Form::NAMES)?,
                "syntax_errors" => raises = it.one_of(RAISES)?,
                _ => {}
            }
        }
        Ok(Self { options, raises, reports })
    }

    fn answer(
        self,
        context: &mut Context,
        read: Option<Result<ReadTerm, SyntaxError>>,
        index: usize,
    ) -> Outcome {
        let at_end =
            || read::parse_term("end_of_file", Operators::standard(), ReadOptions::default());
        let read = match read.unwrap_or_else(at_end) {
            Ok(read) => read,
            Err(error) if self.raises => return Err(Error::Other(error.term()).into()),
            Err(_) => return Ok(Next::Fail),
        };
        let mut variables = Imported::default();
        let mut pairs =
            vec![(context.arg(index), context.machine.import_with(&read.term, &mut variables))];
        for (report, result) in self.reports {
            let is_listed =
                |var| report != "singletons" || read.singletons.iter().any(|it| it.0 == var);
            let equation = |(name, var)| Term::new(sym::EQUALS, [Term::Atom(name), Term::Var(var)]);
            let items: Vec<_> = match report {
                "variables" => read.term.variables().into_iter().map(Term::Var).collect(),
                _ => read.named_variables().filter(|it| is_listed(it.1)).map(equation).collect(),
            };
            pairs.push((result, context.machine.import_with(&Term::list(items), &mut variables)));
        }
        Ok(pairs.into_iter().all(|(a, b)| context.machine.unify(a, b)).into())
    }
}

fn read(context: &mut Context, own: usize) -> Outcome {
    let (id, at) = context.chosen_stream(own, Mode::Read, Payload::Text)?;
    let request = Request::new(context, context.list_arg(at + 1))?;
    let text = context.ready_to_read(id)?.clause()?;
    context.runtime.streams.get(id)?.is_past_end &= read::is_blank(&text);
    let read = Reader::new(&text).next_term(&context.runtime.operators, request.options);
    request.answer(context, read, at)
}

fn parse(context: &mut Context, text: Cell, index: usize, options: Cell) -> Outcome {
    let (request, text) = (Request::new(context, options)?, context.name_or_text(text)?);
    let read = context.parsed(&text, move |text, operators| {
        (!read::is_blank(text)).then(|| read::parse_term(text, operators, request.options))
    })?;
    request.answer(context, read, index)
}

fn as_text(context: &mut Context, form: Form) -> Outcome {
    let [term, text] = context.args();
    if !context.machine.is_var(text) {
        return parse(context, text, 0, Cell::NIL);
    }
    let style = WriteOptions { numbervars: false, ..WriteOptions::WRITEQ };
    context.give_text(1, form, &context.term_text(term, style)?)
}
