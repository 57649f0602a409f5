//! The names in heads and in declarations, which say what a predicate is rather than call it.

use super::Meaning;
use crate::runtime::checks::is_rule;
use crate::runtime::{Context, Runtime};
use crate::store::{MetaArg, Preset, SingleSided};
use crate::term::{Functor, Symbol, Term, sym};

/// Why a predicate is named, which settles whose it is.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Purpose {
    /// In a clause of a file, or a declaration.
    Define,
    /// By `assert` or `retract`.
    Change,
    /// To look at it.
    Refer,
}

impl Runtime {
    pub fn predicate_for(&self, module: Symbol, functor: Functor, purpose: Purpose) -> Functor {
        let meaning = match purpose {
            _ if module == sym::USER && !self.store.modules().are_in_use() => return functor,
            Purpose::Define => return self.defined_as(module, functor),
            Purpose::Change => self.changed_as(module, functor),
            Purpose::Refer => self.meaning(module, functor),
        };
        if let (Meaning::Borrowed(theirs), Purpose::Change) = (meaning, purpose) {
            self.resolution.changed_loan.set(Some((module, theirs)));
        }
        meaning.predicate().unwrap_or(functor)
    }

    /// A head with its predicate's name, and the module of that.
    pub fn head_for(&self, module: Symbol, literal: &Term, purpose: Purpose) -> (Term, Symbol) {
        let (module, literal) = literal.strip_module(module);
        let (module, sign, atom) = match literal.parts() {
            Some((sign @ (sym::TILDE | sym::MINUS), [atom])) if atom.as_var().is_none() => {
                let (module, atom) = atom.strip_module(module);
                (module, Some(sign), atom)
            }
            _ => (module, None, literal),
        };
        let named = |module, term: &Term, more: usize| match term.functor() {
            Some(own) => {
                let functor = Functor::new(own.name, own.arity + more);
                let predicate = self.predicate_for(module, functor, purpose);
                (term.renamed(predicate.name), predicate.module())
            }
            None => (term.clone(), module),
        };
        let (atom, home) = match atom.parts() {
            Some((sym::IS, [function, expression])) => {
                let (inner, function) = function.strip_module(module);
                let (function, home) = named(inner, function, 1);
                let expression = match self.store.preset() == Preset::Prolog || home == module {
                    true => expression.clone(),
                    false => Term::qualified(module, expression.clone()),
                };
                (Term::new(sym::IS, [function, expression]), home)
            }
            _ => named(module, atom, 0),
        };
        (sign.into_iter().fold(atom, |atom, sign| Term::new(sign, [atom])), home)
    }

    /// Indicators, heads or names, alone or in lists, with the names of their predicates.
    pub fn subjects_for(&self, module: Symbol, subjects: &Term, purpose: Purpose) -> Term {
        let (module, subjects) = subjects.strip_module(module);
        subjects.rewrite(|part| match part.parts() {
            Some((sym::COMMA | sym::CONS, [_, _])) => None,
            _ => Some(self.subject_for(module, part, purpose)),
        })
    }

    fn subject_for(&self, outer: Symbol, subject: &Term, purpose: Purpose) -> Term {
        let (module, subject) = subject.strip_module(outer);
        let nested = |runtime: &Self, inner: &Term| {
            stacker::maybe_grow(64 << 10, 1 << 20, || runtime.subjects_for(module, inner, purpose))
        };
        match subject.shape() {
            Some(("[]", [])) | None => subject.clone(),
            Some(("," | "[|]", [_, _])) => nested(self, subject),
            Some(("as", [inner, options])) => {
                Term::named("as", [nested(self, inner), options.clone()])
            }
            Some((sign @ ("~" | "-"), [inner])) => Term::named(sign, [nested(self, inner)]),
            Some((slash @ ("/" | "//"), [name, arity])) => {
                let arity_of = |arity: &i64| usize::try_from(*arity).ok();
                let count = if let Term::Int(arity) = arity { arity_of(arity) } else { None };
                let count = count.map(|count| count + if slash == "/" { 0 } else { 2 });
                Term::named(slash, [self.name_for(module, name, count, purpose), arity.clone()])
            }
            Some((_, [])) if purpose == Purpose::Refer => {
                self.name_for(module, subject, None, purpose)
            }
            Some(_) => with_own_modes(module, &self.head_for(module, subject, purpose).0),
        }
    }

    fn name_for(
        &self,
        module: Symbol,
        name: &Term,
        arity: Option<usize>,
        purpose: Purpose,
    ) -> Term {
        let (module, name) = name.strip_module(module);
        match (name.parts(), arity) {
            (Some((sign @ (sym::TILDE | sym::MINUS), [inner @ Term::Atom(_)])), _) => {
                Term::new(sign, [self.name_for(module, inner, arity, purpose)])
            }
            (Some((name, [])), Some(arity)) => {
                // An amount may be named by its arity as a function.
                let [exact, amount] = [arity, arity + 1].map(|it| Functor::new(name, it));
                let amount = self.predicate_for(module, amount, Purpose::Refer);
                let exact = self.predicate_for(module, exact, purpose);
                let is_amount = purpose == Purpose::Refer
                    && !self.store.defines(exact)
                    && self.store.is_amount(amount);
                Term::Atom(if is_amount { amount.name } else { exact.name })
            }
            (Some((name, [])), None) => {
                let namesakes = || self.store.functors().filter(|it| it.plain().name == name);
                let is_seen =
                    |it: &Functor| self.meaning(module, it.plain()) == Meaning::Visible(*it);
                let found = namesakes().find(is_seen).or_else(|| namesakes().next());
                Term::Atom(found.map_or(name, |it| it.name))
            }
            _ => name.clone(),
        }
    }
}

/// The head of a `table` declaration, with the module of each predicate that a mode calls.
fn with_own_modes(module: Symbol, head: &Term) -> Term {
    let own = |mode: &Term| match mode.shape() {
        Some((name @ ("lattice" | "po"), [closure])) => {
            Term::named(name, [Term::within(module, closure.clone())])
        }
        _ => mode.clone(),
    };
    head.parts().map_or(head.clone(), |(name, modes)| Term::new(name, modes.iter().map(own)))
}

/// The clause with its predicate's name in its head. A body that is written in another module
/// than that predicate's says so. None if that is the clause as it stands.
pub fn place_clause(
    context: &Context,
    module: Symbol,
    clause: &Term,
    purpose: Purpose,
) -> Option<Term> {
    let (runtime, (module, inner)) = (&*context.runtime, clause.strip_module(module));
    let (neck, literal, guard, body) = match inner.parts() {
        Some((neck @ sym::NECK, [literal, body])) => (neck, literal, None, Some(body)),
        Some((neck @ sym::RULE_ARROW, [left, body]))
            if SingleSided::of(inner).is_some_and(|it| is_rule(context, &it)) =>
        {
            match left.parts() {
                Some((sym::COMMA, [head, guard])) => (neck, head, Some(guard), Some(body)),
                _ => (neck, left, None, Some(body)),
            }
        }
        _ => (sym::NECK, inner, None, None),
    };
    let is_qualified = |it: &Term| matches!(it.parts(), Some((sym::COLON, [_, _])));
    let is_wrapper = matches!(literal.parts(), Some((sym::TILDE | sym::MINUS | sym::IS, _)));
    let has_qualifier =
        is_qualified(literal) || is_wrapper && literal.args().first().is_some_and(is_qualified);
    if module == sym::USER && !has_qualifier && !runtime.store.modules().are_in_use() {
        return None;
    }
    let (literal, home) = runtime.head_for(module, literal, purpose);
    let own = |goal: &Term| match home == module || *goal == Term::Atom(sym::TRUE) {
        true => goal.clone(),
        false => Term::qualified(module, goal.clone()),
    };
    let left = guard.into_iter().fold(literal, |head, it| Term::new(sym::COMMA, [head, own(it)]));
    Some(body.into_iter().fold(left, |left, body| Term::new(neck, [left, own(body)])))
}

/// A declaration with the names of the predicates that it is about.
pub fn localise_declaration(runtime: &mut Runtime, module: Symbol, declaration: &Term) -> Term {
    let Some((name, args)) = declaration.parts() else { return declaration.clone() };
    let kinds = runtime.system_meta(Functor::new(name, args.len()));
    let local = |(arg, kind): (&Term, &MetaArg)| match (name.name(), kind) {
        (_, MetaArg::Data) => arg.clone(),
        ("wording", _) => runtime.head_for(module, arg, Purpose::Refer).0,
        ("output", _) => runtime.subjects_for(module, arg, Purpose::Refer),
        ("input", _) => super::imports::share_inputs(runtime, module, arg),
        // These hold goals, which are resolved when they run.
        ("example" | "never", _) => match arg.strip_module(module) {
            (module, facts) if let Some(facts) = facts.list_items() => {
                Term::list(facts.into_iter().map(|it| Term::within(module, it.clone())))
            }
            (module, goal) => Term::within(module, goal.clone()),
        },
        _ => runtime.subjects_for(module, arg, Purpose::Define),
    };
    match kinds.is_empty() {
        true => declaration.clone(),
        false => Term::new(name, args.iter().zip(kinds).map(local).collect::<Vec<_>>()),
    }
}
