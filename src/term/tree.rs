//! The owned term. Cloning is cheap, and nothing here recurses, not even `Drop`.

use dashu_int::IBig;
use dashu_ratio::RBig;
use smallvec::SmallVec;
// It has no weak count, which makes a fact of two arguments a fifth smaller.
use triomphe::Arc;

use super::{Functor, Symbol, sym};

/// A variable, numbered from 0 within its clause or query.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct VarId(pub u32);

impl VarId {
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A term. `Eq`, `Hash` and `Ord` follow the standard order of terms.
///
/// Other kinds than those shown here are read through methods, and through `Display`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Term {
    /// A variable.
    Var(VarId),
    /// An atom.
    Atom(Symbol),
    /// An integer that fits 64 bits.
    Int(i64),
    /// Never a value that fits `Int`: build it with `Term::integer`.
    #[doc(hidden)]
    Big(Arc<IBig>),
    /// Never a whole number: build it with `Term::rational`.
    #[doc(hidden)]
    Rational(Arc<RBig>),
    /// A floating-point number.
    Float(f64),
    #[doc(hidden)]
    Str(Arc<String>),
    #[doc(hidden)]
    Compound(Arc<Compound>),
}

/// A name with its arguments. `f()` has none, and is not the atom `f`.
#[derive(Debug)]
pub struct Compound {
    pub name: Symbol,
    pub args: SmallVec<[Term; 2]>,
}

impl Drop for Compound {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.release_into(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.release_into(&mut orphans);
        }
    }
}

impl Compound {
    fn release_into(&mut self, orphans: &mut Vec<Compound>) {
        while let Some(arg) = self.args.pop() {
            if let Term::Compound(shared) = arg {
                orphans.extend(Arc::into_unique(shared).map(triomphe::UniqueArc::into_inner));
            }
        }
    }
}

impl Term {
    pub(crate) const NIL: Term = Term::Atom(sym::NIL);

    /// The atom of this name.
    pub fn atom(name: &str) -> Self {
        Self::Atom(Symbol::new(name))
    }

    /// The code of a character.
    pub(crate) fn code(c: char) -> Self {
        Self::Int(u32::from(c).into())
    }

    /// A string.
    pub fn string(text: impl Into<String>) -> Self {
        Self::Str(Arc::new(text.into()))
    }

    pub(crate) fn integer(value: IBig) -> Self {
        i64::try_from(&value).map_or_else(|_| Self::Big(Arc::new(value)), Self::Int)
    }

    pub(crate) fn rational(value: RBig) -> Self {
        if value.denominator().is_one() {
            Self::integer(value.into_parts().0)
        } else {
            Self::Rational(Arc::new(value))
        }
    }

    /// `name(args...)`, or the atom when there are no arguments.
    pub(crate) fn new(name: Symbol, args: impl IntoIterator<Item = Term>) -> Self {
        let args: SmallVec<_> = args.into_iter().collect();
        if args.is_empty() {
            Self::Atom(name)
        } else {
            Self::Compound(Arc::new(Compound { name, args }))
        }
    }

    /// `name()`.
    pub(crate) fn without_arguments(name: Symbol) -> Self {
        Self::Compound(Arc::new(Compound { name, args: SmallVec::new() }))
    }

    /// `name(args...)`, or the atom when there are no arguments.
    pub fn named(name: &str, args: impl IntoIterator<Item = Term>) -> Self {
        Self::new(Symbol::new(name), args)
    }

    /// A proper list.
    pub fn list(items: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>) -> Self {
        Self::partial_list(items, Self::NIL)
    }

    pub(crate) fn partial_list(
        items: impl IntoIterator<Item = Term, IntoIter: DoubleEndedIterator>,
        tail: Term,
    ) -> Self {
        let prepend = |tail, item| Self::new(sym::CONS, [item, tail]);
        items.into_iter().rfold(tail, prepend)
    }

    /// `name/arity`, or `module:name/arity`.
    pub(crate) fn indicator(functor: Functor) -> Self {
        let (module, name) = functor.name.split();
        let parts = [Self::Atom(name), Self::Int(functor.arity as i64)];
        Self::within(module, Self::new(sym::SLASH, parts))
    }

    /// The name and arguments of an atom or a compound.
    pub(crate) fn parts(&self) -> Option<(Symbol, &[Term])> {
        match self {
            Self::Atom(name) => Some((*name, &[])),
            Self::Compound(compound) => Some((compound.name, &compound.args)),
            _ => None,
        }
    }

    /// The name and arguments of an atom or a compound, with the name as text to match on.
    pub fn shape(&self) -> Option<(&'static str, &[Term])> {
        self.parts().map(|(name, args)| (name.name(), args))
    }

    /// The name and arity of an atom or a compound.
    pub fn functor(&self) -> Option<Functor> {
        self.parts().map(|(name, args)| Functor::new(name, args.len()))
    }

    /// The arguments of a compound; none for any other term.
    pub fn args(&self) -> &[Term] {
        match self {
            Self::Compound(compound) => &compound.args,
            _ => &[],
        }
    }

    /// The variable that it is, if it is one.
    pub fn as_var(&self) -> Option<VarId> {
        match self {
            Self::Var(var) => Some(*var),
            _ => None,
        }
    }

    pub(crate) fn is_compound(&self) -> bool {
        matches!(self, Self::Compound(_))
    }

    /// The text of a string.
    pub fn as_str(&self) -> Option<&str> {
        if let Self::Str(text) = self { Some(text) } else { None }
    }

    /// Whether it is an integer, a rational or a float.
    pub fn is_number(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Big(_) | Self::Rational(_) | Self::Float(_))
    }

    /// The items of a proper list.
    pub fn list_items(&self) -> Option<Vec<&Term>> {
        let mut items = Vec::new();
        let mut rest = self;
        loop {
            match rest.parts()? {
                (sym::NIL, []) if !rest.is_compound() => return Some(items),
                (sym::CONS, [item, tail]) => {
                    items.push(item);
                    rest = tail;
                }
                _ => return None,
            }
        }
    }
}
