//! Reading a built-in's arguments, with ISO's error for one of the wrong kind.

use dashu_base::Signed;

use super::Context;
use crate::machine::{Cell, Checked, Error, View};
use crate::term::{Functor, Symbol, Term, sym};

impl Context<'_> {
    pub fn atom(&self, cell: Cell) -> Checked<Symbol> {
        match self.machine.view(cell) {
            View::Atom(name) => Ok(name),
            _ => Err(self.machine.type_error("atom", cell)),
        }
    }

    /// An integer. One beyond 64 bits becomes the nearest that fits, which no size or index reaches.
    pub fn integer(&self, cell: Cell) -> Checked<i64> {
        match self.machine.view(cell) {
            View::Int(value) => Ok(value),
            View::Big(value) => Ok(if value.is_negative() { i64::MIN } else { i64::MAX }),
            _ => Err(self.machine.type_error("integer", cell)),
        }
    }

    /// An integer that is not negative.
    pub fn count(&self, cell: Cell) -> Checked<usize> {
        let negative = |_| self.machine.domain_error("not_less_than_zero", cell);
        usize::try_from(self.integer(cell)?).map_err(negative)
    }

    /// None for an unbound argument, as in `context.optional(cell, Context::atom)`.
    pub fn optional<T>(
        &self,
        cell: Cell,
        read: impl FnOnce(&Self, Cell) -> Checked<T>,
    ) -> Checked<Option<T>> {
        if self.machine.is_var(cell) { Ok(None) } else { read(self, cell).map(Some) }
    }

    /// The value that `choices` gives for an atom, or an error that names `domain`.
    pub fn choice<T: Copy>(
        &self,
        cell: Cell,
        domain: &'static str,
        choices: &[(&str, T)],
    ) -> Checked<T> {
        let name = self.atom(cell)?.name();
        let found = choices.iter().find(|(choice, _)| *choice == name);
        found.map(|(_, value)| *value).ok_or_else(|| self.machine.domain_error(domain, cell))
    }

    /// The name and arity of an atom or a compound.
    pub fn callable(&self, cell: Cell) -> Checked<Functor> {
        self.machine.functor(cell).ok_or_else(|| self.machine.type_error("callable", cell))
    }

    /// The name and the dereferenced argument of a compound that has one.
    pub fn unary(&self, cell: Cell) -> Option<(Symbol, Cell)> {
        let (name, args) = self.machine.parts(cell).filter(|(_, args)| args.len() == 1)?;
        Some((name, self.machine.argument(args, 0)))
    }

    /// The two arguments of `name(A, B)`, dereferenced, if that is what the term is.
    pub fn binary(&self, cell: Cell, name: Symbol) -> Option<(Cell, Cell)> {
        let (_, args) =
            self.machine.parts(cell).filter(|(n, args)| *n == name && args.len() == 2)?;
        Some((self.machine.argument(args, 0), self.machine.argument(args, 1)))
    }

    /// Checks an argument that will be unified with a list, and gives the items that it has so far.
    pub fn partial_list(&self, cell: Cell) -> Checked<Vec<Cell>> {
        match self.machine.list_prefix(cell) {
            (items, end) if end == Cell::NIL || self.machine.is_var(end) => Ok(items),
            _ => Err(self.machine.type_error("list", cell)),
        }
    }

    pub fn unbound(&self, cell: Cell) -> Checked<()> {
        if self.machine.is_var(cell) {
            return Ok(());
        }
        Err(Error::Uninstantiation(self.machine.export_abridged(cell)).into())
    }

    /// The built-in's own goal, as a term.
    pub fn own_goal(&self, name: &str) -> Checked<Term> {
        let args: Vec<_> = (0..self.machine.arity()).map(|index| self.arg(index)).collect();
        Ok(Term::named(name, self.machine.export_all(&args)?))
    }

    /// An argument as an owned term.
    pub fn term(&self, index: usize) -> Checked<Term> {
        self.machine.export(self.arg(index))
    }

    /// `module:term`, except in `user`.
    pub fn within(&mut self, module: Symbol, term: Cell) -> Cell {
        match module {
            sym::USER => term,
            _ => self.machine.compound(sym::COLON, &[Cell::atom(module), term]),
        }
    }

    /// The innermost `Module:` before a term, or else `module`, and the term without any.
    #[inline]
    pub fn strip_module(&self, term: Cell, module: Symbol) -> Checked<(Symbol, Cell)> {
        match self.machine.parts(term) {
            Some((sym::COLON, _)) => self.strip_qualifiers(term, module),
            _ => Ok((module, term)),
        }
    }

    #[cold]
    fn strip_qualifiers(&self, mut term: Cell, mut module: Symbol) -> Checked<(Symbol, Cell)> {
        for count in 1_usize.. {
            let Some((name, inner)) = self.binary(term, sym::COLON) else { break };
            (module, term) = match self.machine.view(name) {
                View::Atom(name) => (name, inner),
                _ => return Err(self.machine.type_error("module", name)),
            };
            // The term may be cyclic.
            if count > 1 << 24 {
                return Err(Error::Resource("nested_connectives").into());
            }
        }
        Ok((module, term))
    }
}
