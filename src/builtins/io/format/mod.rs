//! `format/1,2,3`.

mod columns;
mod numbers;

use std::iter::Peekable;
use std::str::Chars;

use super::arguments::Payload;
use crate::builtins::text::Form;
use crate::machine::{Cell, Checked, Error, Exception, Next, Number, QUICK_BITS};
use crate::runtime::streams::Mode;
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::{Symbol, Term, WriteOptions, sym};
use columns::Columns;

pub const TABLE: &[Builtin] = &[
    Builtin::output("format(+Format) is det", "As format/2, with no arguments.", |it| {
        to_stream(it, 1)
    }),
    Builtin::output(
        "format(+Format, +Arguments) is det",
        "Writes Format, with its directives replaced: ~w ~q ~p ~k for a term, ~W for one with options,
         ~a ~s for text, ~d ~D ~I for an integer, ~Nf ~Ne ~Ng for a number, ~Nr ~NR in a radix, ~c a
         code, ~@ what a goal writes, ~n ~N a new line, ~i to skip one, ~~ a tilde, and ~t ~N| ~N+ for
         columns. ~* takes N from Arguments.",
        |it| to_stream(it, 2),
    ),
    Builtin::output(
        "format(+Output, +Format, +Arguments) is det",
        "As format/2. Output is a stream, atom(A), string(S), codes(Cs) or chars(Cs).",
        to_output,
    ),
];

fn fault(text: &str) -> Exception {
    Error::Other(Term::named("format", [Term::atom(text)])).into()
}

fn unsuited(letter: char, argument: Term) -> Exception {
    let letter = Term::Atom(Symbol::of_char(letter));
    Error::Other(Term::named("format_argument_type", [letter, argument])).into()
}

fn is_lack_of_resources(ball: &Term) -> bool {
    matches!(ball.args().first().and_then(Term::shape), Some(("resource_error", _)))
}

fn to_stream(context: &mut Context, own: usize) -> Outcome {
    let (id, at) = context.chosen_stream(own, Mode::Write, Payload::Text)?;
    let mut output = Columns::new(context.runtime.streams.get(id)?.position.column);
    let outcome = format(context, at, &mut output);
    let written = context.write_on(id, &output.text);
    outcome.and_then(|succeeded| written.map(|_| succeeded.into()))
}

/// The form that an output such as `atom(A)` asks for, its result, and the tail of a list.
fn sink(context: &Context) -> Option<(Form, Cell, Option<Cell>)> {
    let (name, args) = context.machine.parts(context.arg(0))?;
    let argument = |index| context.machine.argument(args, index);
    match (Form::named(name.name())?, args.len()) {
        (form, 1) => Some((form, argument(0), None)),
        (form @ (Form::Codes | Form::Chars), 2) => Some((form, argument(0), Some(argument(1)))),
        _ => None,
    }
}

fn to_output(context: &mut Context) -> Outcome {
    if sink(context).is_none() {
        return to_stream(context, 2);
    }
    let mut output = Columns::new(0);
    let succeeded = format(context, 1, &mut output)?;
    let Some((form, result, tail)) = sink(context).filter(|_| succeeded) else {
        return Ok(Next::Fail);
    };
    let mut built = form.build(context.machine, &output.text)?;
    if let Some(tail) = tail {
        let items = context.machine.list_items(built)?;
        context.machine.reserve_cells(2 * items.len())?;
        built = context.machine.partial_list(&items, tail);
    }
    Ok(context.machine.unify(result, built).into())
}

/// The template is the argument `at`. It stops, and gives false, where the goal of a `~@` fails.
fn format(context: &mut Context, at: usize, output: &mut Columns) -> Checked<bool> {
    let template = context.text(context.arg(at))?;
    let (rest, has_goal) = (template.chars().peekable(), template.contains("~@"));
    let (module, arguments) = arguments(context, at, has_goal);
    let mut formatter =
        Formatter { context, at, has_goal, rest, module, arguments, used: 0, output };
    while let Some(c) = formatter.rest.next() {
        if c != '~' {
            formatter.output.text.push(c);
        } else if !formatter.directive()? {
            return Ok(false);
        }
    }
    if formatter.used < formatter.arguments.len() {
        return Err(fault("too many arguments"));
    }
    Ok(true)
}

/// Where there is a goal among the arguments, `Module:` before them all says whose it is.
fn arguments(context: &Context, at: usize, has_goal: bool) -> (Symbol, Vec<Cell>) {
    let given = context.list_arg(at + 1);
    let qualified = context.binary(given, sym::COLON).filter(|_| has_goal);
    let qualified = qualified.and_then(|(module, inner)| Some((context.atom(module).ok()?, inner)));
    let (module, given) = qualified.unwrap_or((sym::USER, given));
    (module, context.machine.list_items(given).unwrap_or_else(|_| vec![given]))
}

struct Formatter<'f, 'a> {
    context: &'f mut Context<'a>,
    at: usize,
    has_goal: bool,
    rest: Peekable<Chars<'f>>,
    module: Symbol,
    arguments: Vec<Cell>,
    used: usize,
    output: &'f mut Columns,
}

impl Formatter<'_, '_> {
    fn argument(&mut self) -> Checked<Cell> {
        self.used += 1;
        self.arguments.get(self.used - 1).copied().ok_or_else(|| fault("not enough arguments"))
    }

    /// The next argument as `read` takes it, or the error that it does not suit the directive.
    fn suited<T>(&mut self, letter: char, read: fn(&Context, Cell) -> Checked<T>) -> Checked<T> {
        let argument = self.argument()?;
        read(self.context, argument).map_err(|error| match &error {
            Exception::Ball(ball) if !is_lack_of_resources(&ball.term) => {
                unsuited(letter, self.context.machine.export_abridged(argument))
            }
            _ => error,
        })
    }

    fn integer(&mut self, letter: char) -> Checked<Number> {
        match self.argument().and_then(|it| self.context.machine.evaluate(it))? {
            whole @ (Number::Int(_) | Number::Big(_)) => Ok(whole),
            other => Err(unsuited(letter, other.into())),
        }
    }

    /// What a predicate of the library writes, given the module and the next `count` arguments.
    fn output_of(&mut self, name: &str, count: usize) -> Checked<Option<String>> {
        let mut args = vec![Cell::atom(self.module)];
        for _ in 0..count {
            args.push(self.argument()?);
        }
        let text = self.context.output_of(name, &args, self.output.column())?;
        self.arguments = arguments(self.context, self.at, self.has_goal).1;
        Ok(text)
    }

    fn number(&mut self) -> Checked<Option<usize>> {
        if self.rest.next_if_eq(&'*').is_some() {
            let count = self.argument().map(|it| self.context.count(it))?;
            return count.map(Some).map_err(|_| fault("~* needs an integer that is not negative"));
        } else if self.rest.next_if_eq(&'`').is_some() {
            return Ok(self.rest.next().map(|c| c as usize));
        }
        let digits: String =
            std::iter::from_fn(|| self.rest.next_if(char::is_ascii_digit)).collect();
        Ok((!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX)))
    }

    fn term(&mut self, style: WriteOptions) -> Checked<String> {
        let term = self.argument()?;
        self.context.term_text(term, style)
    }

    /// Lays a number out, where the limits can stop it if it has very many digits.
    fn digits<T: Send + 'static>(
        &self,
        value: Number,
        places: Option<usize>,
        lay_out: impl FnOnce(Number) -> T + Send + 'static,
    ) -> Checked<T> {
        if value.bits() + 4 * places.unwrap_or(0) <= QUICK_BITS {
            return Ok(lay_out(value));
        }
        self.context.machine.wait_for(move || lay_out(value))
    }

    fn make_room(&self, length: usize) -> Checked<()> {
        self.context.machine.reserve_text(self.output.text.len().saturating_add(length))
    }

    fn directive(&mut self) -> Checked<bool> {
        let number = self.number()?;
        self.make_room(number.unwrap_or(0))?;
        let is_grouped = self.rest.next_if_eq(&':').is_some();
        let text = match self.rest.next().ok_or_else(|| fault("the format ends in ~"))? {
            'w' => self.term(WriteOptions::WRITE)?,
            'p' if self.context.has_portray() => {
                self.output_of("print_argument", 1)?.unwrap_or_default()
            }
            'q' | 'p' => self.term(WriteOptions::WRITEQ)?,
            'W' => self.output_of("write_argument", 2)?.unwrap_or_default(),
            '@' => match self.output_of("call_argument", 1)? {
                Some(text) => text,
                None => return Ok(false),
            },
            'k' => self.term(super::terms::CANONICAL)?,
            'a' => self.suited('a', |it, cell| it.name_or_text(cell))?.into_owned(),
            's' => {
                let text = self.suited('s', |it, cell| it.text(cell))?;
                text.chars().take(number.unwrap_or(usize::MAX)).collect()
            }
            'c' => {
                let c = self.suited('c', |it, cell| it.code(cell))?;
                c.to_string().repeat(number.unwrap_or(1))
            }
            'i' => self.argument().map(|_| String::new())?,
            'n' => "\n".repeat(number.unwrap_or(1)),
            'N' => "\n".repeat(usize::from(self.output.column() > 0)),
            '~' => "~".to_owned(),
            letter @ ('d' | 'D' | 'I' | 'r' | 'R') => {
                let value = self.integer(letter)?;
                self.digits(value, number, move |it| {
                    numbers::integer(it, letter, number, is_grouped)
                })??
            }
            letter @ ('f' | 'e' | 'g') => {
                let value = self.argument().and_then(|it| self.context.machine.evaluate(it))?;
                self.digits(value, number, move |it| {
                    numbers::real(&it, letter, number.unwrap_or(6), is_grouped)
                })?
            }
            letter @ ('t' | '|' | '+') => {
                self.output.arrange(letter, number);
                return Ok(true);
            }
            other => {
                let letter = Term::Atom(Symbol::of_char(other));
                return Err(Error::Existence("format_character", letter).into());
            }
        };
        self.make_room(text.len())?;
        self.output.text += &text;
        Ok(true)
    }
}
