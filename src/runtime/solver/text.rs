//! Terms from text and back, with the program's operators and flags.

use super::{Error, Location, Solver};
use crate::read::{SyntaxError, parse_term};
use crate::runtime::consult::expand;
use crate::runtime::link;
use crate::runtime::listing::Listing;
use crate::runtime::messages::syntax_message;
use crate::runtime::modules::Purpose;
use crate::store::VarNames;
use crate::term::{Operators, Symbol, Term, VarId, WriteOptions, sym, variable_letters, write};

/// A term with the names that its variables are shown by.
#[derive(Clone, Debug)]
pub struct Named {
    /// The term.
    pub term: Term,
    /// The names of its variables.
    pub names: VarNames,
}

impl Named {
    /// With a letter for each variable.
    pub fn of(term: &Term) -> Self {
        let term = &crate::logic::without_strangers(term);
        let letter = |var| Some(Symbol::new(&variable_letters(u64::from(var))));
        let names: Vec<_> = (0..term.var_limit()).map(letter).collect();
        Self { term: term.clone(), names: names[..].into() }
    }
}

impl Solver {
    /// The directives for the preset, the decimals and the operators.
    pub(crate) fn settings_text(&self) -> String {
        Listing::settings_of(&self.runtime).text
    }

    pub(crate) fn operators(&self) -> &Operators {
        &self.runtime.operators
    }

    pub(crate) fn write_options(&self) -> WriteOptions<'static> {
        self.runtime.write_options(WriteOptions::WRITEQ)
    }

    pub(crate) fn syntax_error(&self, error: &SyntaxError, text: &str) -> Error {
        let place =
            text.get(error.span.range()).map(|_| Location::in_text("", text.into(), error.span));
        Error::Raised {
            term: self.writeq(&error.term()),
            message: Box::new(syntax_message(error).at(place)),
        }
    }

    /// As `writeq` prints it.
    pub(crate) fn writeq(&self, term: &Term) -> String {
        write(
            &self.runtime.as_typed(term),
            &self.operators().for_showing(term),
            &self.write_options(),
        )
    }

    /// A term that was typed. If it does not read otherwise, it may use an operator that is local to
    /// a module, or one of `library(clpfd)`.
    pub(crate) fn read(&self, text: &str) -> Result<Named, Error> {
        let read = |operators| parse_term(text, operators, self.runtime.read_options());
        let with_all = |_| {
            let mut all = self.runtime.all_operators().unwrap_or_else(|| self.operators().clone());
            let before = parse_term(text, &all, self.runtime.read_options());
            all.add_clpfd();
            before.or_else(|_| parse_term(text, &all, self.runtime.read_options()))
        };
        let read = read(self.operators()).or_else(with_all);
        let read = read.map_err(|error| self.syntax_error(&error, text))?;
        let (mut term, mut names) = (read.term, read.variable_names);
        if read.has_dots {
            term = expand::dotted_goal(term, &mut names);
        }
        Ok(Named { term, names: names[..].into() })
    }

    /// A command's goal or expression, with the names that its predicates have in the store.
    pub(crate) fn resolved(&mut self, Named { term, names }: &Named) -> Named {
        link::prepare(&mut self.context());
        Named { term: self.runtime.resolve_subject(term), names: names.clone() }
    }

    /// The same for predicates that it names.
    pub(crate) fn referred(&self, subjects: &Term) -> Term {
        self.runtime.subjects_for(sym::USER, subjects, Purpose::Refer)
    }

    /// For people: quoted, with a space after each comma, and with these names for variables.
    pub(crate) fn show(&self, term: &Term, names: &VarNames) -> String {
        let variable_names: Vec<_> = (0..term.var_limit())
            .map(|var| names.get(VarId(var)).or(Some(sym::UNDERSCORE)))
            .collect();
        let options = WriteOptions {
            variable_names: &variable_names,
            numbervars: true,
            ..WriteOptions::READABLE
        };
        let options = self.runtime.write_options(options);
        let text = |term: &Term| write(term, &self.operators().for_showing(term), &options);
        text(&crate::logic::with_ranges_shown(&self.runtime.as_typed(term), text))
    }
}
