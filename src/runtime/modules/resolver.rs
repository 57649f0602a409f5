//! From a goal as it is written in a module to the same goal over the flat program.
//!
//! Resolving its result again, in `user`, changes nothing.

use rustc_hash::FxHashSet;

use super::Meaning;
use crate::logic::{Connective, MAX_NESTING, existential_prefix, is_arithmetic};
use crate::runtime::Runtime;
use crate::runtime::checks::is_control;
use crate::store::spelling::{split_clause, split_literal};
use crate::store::{Clause, MetaArg};
use crate::term::{Functor, Symbol, Term, VarId, sym};

pub(super) struct Resolver<'r> {
    pub runtime: &'r Runtime,
    /// Every name that was looked up.
    pub mentioned: FxHashSet<Symbol>,
    /// The names that were taken from a module that does not export them here.
    pub borrowed: Vec<(Symbol, Functor)>,
    /// The variables that hold a goal which its caller has already qualified.
    carried: Vec<VarId>,
    /// What earlier goals assert, and whether one imports. Either may change what a name means.
    asserted: Vec<Functor>,
    has_imported: bool,
    pub next_var: u32,
    pub depth: usize,
}

/// Whether a template of `format/2` that is written in place has `~@`.
fn calls_a_goal(template: &Term) -> bool {
    match template {
        Term::Atom(name) => name.name().contains("~@"),
        Term::Str(text) => text.contains("~@"),
        _ => false,
    }
}

impl<'r> Resolver<'r> {
    pub fn new(runtime: &'r Runtime, next_var: u32) -> Self {
        let (mentioned, borrowed, carried, asserted) = Default::default();
        let (has_imported, depth) = (false, 0);
        Self { runtime, mentioned, borrowed, carried, asserted, has_imported, next_var, depth }
    }

    pub fn body(&mut self, clause: &Clause) -> Term {
        let functor = clause.functor();
        self.next_var = clause.head.var_limit().max(clause.body.var_limit());
        self.mentioned.insert(functor.plain().name);
        let kinds = self.runtime.store.modules().meta(functor).map_or(&[][..], Term::args);
        let passed = kinds.iter().zip(clause.head.args());
        let passed = passed.filter(|(kind, _)| MetaArg::of(kind) != MetaArg::Data);
        self.carried = passed.filter_map(|(_, arg)| arg.as_var()).collect();
        (self.asserted, self.has_imported) = (Vec::new(), false);
        match clause.body.args() {
            // The store tells an amount's parts by this shape.
            [condition, gives] if clause.is_amount => {
                let condition = self.goal(functor.module(), condition);
                let gives = self.expressions_of(functor.module(), gives);
                Term::new(sym::COMMA, [condition, gives])
            }
            _ => self.goal(functor.module(), &clause.body),
        }
    }

    pub fn fresh(&mut self) -> Term {
        self.next_var += 1;
        Term::Var(VarId(self.next_var - 1))
    }

    pub fn meaning(&mut self, module: Symbol, functor: Functor) -> Meaning {
        self.mentioned.insert(functor.name);
        self.runtime.meaning(module, functor)
    }

    pub fn goal(&mut self, module: Symbol, goal: &Term) -> Term {
        goal.rewrite(|part| (!is_control(part)).then(|| self.closure(module, part, 0)))
    }

    /// A goal that is yet to be given `extra` arguments.
    fn closure(&mut self, module: Symbol, written: &Term, extra: usize) -> Term {
        let (module, closure) = written.strip_module(module);
        let Some(own) = closure.functor() else {
            return match closure.as_var() {
                Some(var) if !self.carried.contains(&var) || closure != written => {
                    Term::within(module, closure.clone())
                }
                _ => closure.clone(),
            };
        };
        if own == Functor::new(sym::COLON, 2) {
            return closure.clone();
        }
        self.depth += 1;
        let resolved = (self.depth < MAX_NESTING).then(|| self.named(module, closure, own, extra));
        self.depth -= 1;
        match resolved.flatten() {
            Some(resolved) => resolved,
            // The logic refuses it.
            None if self.depth + 1 >= MAX_NESTING => closure.clone(),
            None => Term::qualified(module, closure.clone()),
        }
    }

    /// None if it must wait until it runs.
    fn named(
        &mut self,
        module: Symbol,
        closure: &Term,
        own: Functor,
        extra: usize,
    ) -> Option<Term> {
        let functor = Functor::new(own.name, own.arity + extra);
        let meaning = self.meaning(module, functor);
        let Some(predicate) = meaning.predicate() else {
            let resolved = self.system(module, closure, functor)?;
            let is_hidden = resolved.functor() == Some(own)
                && self.runtime.meaning(sym::USER, functor) != Meaning::System;
            return Some(if is_hidden { Term::qualified(sym::SYSTEM, resolved) } else { resolved });
        };
        let may_change = self.asserted.contains(&functor) && predicate.module() != module
            || self.has_imported && !matches!(meaning, Meaning::Visible(_));
        if may_change {
            return None;
        } else if let Meaning::Borrowed(_) = meaning {
            self.borrowed.push((module, functor));
        }
        let kinds = self.runtime.qualified_arguments(module, predicate);
        // A name that is resolved already has had its arguments seen to.
        let Some(kinds) = kinds.filter(|_| own.module() == sym::USER) else {
            return Some(closure.renamed(predicate.name));
        };
        if kinds[own.arity..].iter().any(|kind| *kind != MetaArg::Data) {
            return None;
        }
        let args = closure.args().iter().zip(kinds).map(|(arg, kind)| match kind {
            MetaArg::Data => Some(arg.clone()),
            _ => self.passed(module, arg),
        });
        Some(Term::new(predicate.name, args.collect::<Option<Vec<_>>>()?))
    }

    /// An argument as a meta-predicate of the program's gets it: under exactly one `Module:`.
    fn passed(&self, module: Symbol, written: &Term) -> Option<Term> {
        match written.strip_module(module) {
            (_, Term::Var(var)) => {
                written.as_var().filter(|_| self.carried.contains(var)).map(Term::Var)
            }
            (_, inner) if matches!(inner.parts(), Some((sym::COLON, [_, _]))) => None,
            (module, inner) => Some(Term::qualified(module, inner.clone())),
        }
    }

    fn system(&mut self, module: Symbol, closure: &Term, functor: Functor) -> Option<Term> {
        let (name, args) = closure.parts()?;
        let extra = functor.arity - args.len();
        // The arguments that are still to come would be taken for `user`'s.
        let as_it_is = || (module == sym::USER).then(|| closure.clone());
        let unary = || Connective::of(Functor::new(name, 1));
        let is_own = self.runtime.builtins.provides(functor);
        let kinds = match if is_own { Connective::of(functor) } else { unary() } {
            Some(Connective::Equal | Connective::Differ) => return Some(closure.clone()),
            Some(Connective::Call) if let [inner, given @ ..] = args => {
                return match extra {
                    0 => Some(self.call(module, inner, given)),
                    _ => as_it_is(),
                };
            }
            Some(_) if extra > 0 => return as_it_is(),
            Some(_) if is_control(closure) => return Some(self.goal(module, closure)),
            Some(Connective::Quantifier(_)) => vec![MetaArg::Data, MetaArg::Closure(0)],
            Some(_) => vec![MetaArg::Closure(0); args.len()],
            None if extra == 0 && is_arithmetic(closure) => {
                return Some(self.arithmetic(module, closure));
            }
            None if let Some(goal) = self.in_context(module, closure, extra) => return Some(goal),
            None => self.runtime.system_meta(functor).to_vec(),
        };
        if kinds.iter().skip(args.len()).any(|kind| *kind != MetaArg::Data) {
            return as_it_is();
        }
        self.note_effect(closure);
        let kinds = kinds.into_iter().chain(std::iter::repeat(MetaArg::Data));
        let args = args.iter().zip(kinds).map(|(arg, kind)| self.argument(module, arg, kind));
        Some(Term::new(name, args.collect::<Vec<_>>()))
    }

    fn call(&mut self, module: Symbol, closure: &Term, given: &[Term]) -> Term {
        let (module, closure) = closure.strip_module(module);
        match closure.parts().filter(|it| it.0 != sym::COLON && !given.is_empty()) {
            Some((name, args)) => {
                let whole = Term::new(name, args.iter().chain(given).cloned());
                Term::new(sym::CALL, [self.closure(module, &whole, 0)])
            }
            None => {
                let closure = self.closure(module, closure, given.len());
                Term::new(sym::CALL, [closure].into_iter().chain(given.iter().cloned()))
            }
        }
    }

    /// Those of our predicates that need the caller's module in a way that no declaration says.
    fn in_context(&mut self, module: Symbol, closure: &Term, extra: usize) -> Option<Term> {
        Some(match (closure.shape()?, extra) {
            ((">>", [header, body, given @ ..]), _) => {
                let parameters = match header.parts() {
                    Some((sym::SLASH, [_, parameters])) => parameters,
                    _ => header,
                };
                let count = parameters.list_items().map(|it| it.len());
                let body = match count.and_then(|count| (given.len() + extra).checked_sub(count)) {
                    Some(left_over) => self.closure(module, body, left_over),
                    None => Term::within(module, body.clone()),
                };
                Term::named(">>", [header.clone(), body].into_iter().chain(given.iter().cloned()))
            }
            (("apply", [goal, more]), 0) => {
                Term::named("apply", [Term::qualified(module, goal.clone()), more.clone()])
            }
            _ if module == sym::USER => return None,
            (("format", [front @ .., template, arguments]), 0) if calls_a_goal(template) => {
                let last = [template.clone(), Term::within(module, arguments.clone())];
                Term::named("format", front.iter().cloned().chain(last))
            }
            (("context_module", [name]), 0) => {
                Term::new(sym::EQUALS, [name.clone(), Term::Atom(module)])
            }
            (("[|]", [_, _]), 0) => {
                let consult = Term::named("consult", [Term::qualified(module, closure.clone())]);
                Term::qualified(sym::SYSTEM, consult)
            }
            (("main", []), 0) => {
                let words = self.fresh();
                let flag = Term::named("current_prolog_flag", [Term::atom("argv"), words.clone()]);
                Term::new(
                    sym::COMMA,
                    [flag, self.closure(module, &Term::named("main", [words]), 0)],
                )
            }
            _ => return None,
        })
    }

    fn note_effect(&mut self, goal: &Term) {
        match goal.shape() {
            Some(("assert" | "asserta" | "assertz", [clause, ..])) => {
                self.asserted.extend(split_literal(split_clause(clause).0).1.functor());
            }
            Some(("use_module" | "import", [_, ..])) => self.has_imported = true,
            _ => {}
        }
    }

    fn argument(&mut self, module: Symbol, arg: &Term, kind: MetaArg) -> Term {
        match kind {
            MetaArg::Data => arg.clone(),
            MetaArg::Qualified => Term::within(module, arg.clone()),
            MetaArg::Closure(extra) => self.closure(module, arg, extra),
            MetaArg::Grammar => self.grammar(module, arg),
            MetaArg::Existential => {
                let (module, arg) = arg.strip_module(module);
                let ((hidden, goal), first) = (existential_prefix(arg), self.next_var);
                // A `^` that stays under its qualifier is found when the goal runs.
                let goal = match goal.parts() {
                    Some((sym::COLON, [_, inner])) if !existential_prefix(inner).0.is_empty() => {
                        goal.clone()
                    }
                    _ => self.closure(module, goal, 0),
                };
                let added = (first..self.next_var).map(|var| Term::Var(VarId(var)));
                let hidden = hidden.into_iter().cloned().chain(added);
                hidden.rfold(goal, |goal, vars| Term::new(sym::CARET, [vars, goal]))
            }
        }
    }

    fn grammar(&mut self, module: Symbol, body: &Term) -> Term {
        body.rewrite(|part| match part.parts() {
            _ if is_control(part) => None,
            Some((sym::BAR, [_, _]) | (sym::ISO_NOT | sym::NOT, [_])) => None,
            Some((sym::NIL | sym::CUT | sym::CURLY, []) | (sym::CONS, [_, _])) => {
                Some(part.clone())
            }
            Some((sym::CURLY, [goal])) => Some(Term::new(sym::CURLY, [self.goal(module, goal)])),
            Some((sym::COLON, [_, _]) | (sym::TILDE, [_]) | (sym::CALL, [_, ..])) => {
                Some(Term::qualified(module, part.clone()))
            }
            _ => Some(self.closure(module, part, 2)),
        })
    }
}
