//! Translates grammar rules (`-->`) into clauses.

use crate::term::{Symbol, Term, VarId, sym};

/// Why a term is not a grammar rule or body. Each holds the part at fault.
#[derive(Clone, Debug, PartialEq)]
pub enum GrammarError {
    Unbound,
    NotCallable(Term),
    NotAList(Term),
}

enum Task<'a> {
    Translate {
        body: &'a Term,
        before: Term,
        after: Term,
    },
    /// Joins the last two translations with this operator.
    Join(Symbol),
    /// Makes `Module:Last`.
    Qualify(&'a Term),
    /// Makes `\+ Last, Before = After`.
    Negate {
        operator: Symbol,
        before: Term,
        after: Term,
    },
}

/// Makes the variables that thread the list through a rule.
pub struct Grammar {
    next_variable: u32,
}

impl Grammar {
    /// New variables will not clash with those of `term`.
    pub fn beside(term: &Term) -> Self {
        Self { next_variable: term.var_limit() }
    }

    fn fresh(&mut self) -> Term {
        self.next_variable += 1;
        Term::Var(VarId(self.next_variable - 1))
    }

    /// The clause for `head --> body`.
    pub fn rule(&mut self, head: &Term, body: &Term) -> Result<Term, GrammarError> {
        let (before, after) = (self.fresh(), self.fresh());
        let (head, body) = match head.parts() {
            Some((sym::COMMA, [head, pushback])) => {
                let middle = self.fresh();
                let parse = self.body(body, before.clone(), middle.clone())?;
                let push = terminals(pushback, after.clone(), middle)?;
                (head, Term::new(sym::COMMA, [parse, push]))
            }
            _ => (head, self.body(body, before.clone(), after.clone())?),
        };
        Ok(Term::new(sym::NECK, [nonterminal(head, before, after)?, body]))
    }

    /// The goal that holds when `body` describes the list `before` up to its tail `after`.
    pub fn body(&mut self, body: &Term, before: Term, after: Term) -> Result<Term, GrammarError> {
        let mut tasks = vec![Task::Translate { body, before, after }];
        let mut goals = Vec::new();
        while let Some(task) = tasks.pop() {
            let mut last = |count| goals.split_off(goals.len() - count);
            let goal = match task {
                Task::Translate { body, before, after } => {
                    self.step(body, before, after, &mut tasks)?
                }
                Task::Join(operator) => Some(Term::new(operator, last(2))),
                Task::Qualify(module) => {
                    Some(Term::new(sym::COLON, [module.clone()].into_iter().chain(last(1))))
                }
                Task::Negate { operator, before, after } => {
                    Some(then_equal(Term::new(operator, last(1)), before, after))
                }
            };
            goals.extend(goal);
        }
        goals.pop().ok_or(GrammarError::Unbound)
    }

    /// Translates a leaf, or leaves the tasks for a control construct.
    fn step<'a>(
        &mut self,
        body: &'a Term,
        before: Term,
        after: Term,
        tasks: &mut Vec<Task<'a>>,
    ) -> Result<Option<Term>, GrammarError> {
        let translate = |body, before, after| Task::Translate { body, before, after };
        match body.parts() {
            Some((operator @ (sym::COMMA | sym::ARROW | sym::SOFT_ARROW), [first, second])) => {
                let middle = self.fresh();
                tasks.extend([Task::Join(operator), translate(second, middle.clone(), after)]);
                tasks.push(translate(first, before, middle));
            }
            Some((sym::SEMICOLON | sym::BAR, [first, second])) => {
                tasks.push(Task::Join(sym::SEMICOLON));
                tasks.push(translate(second, before.clone(), after.clone()));
                tasks.push(translate(first, before, after));
            }
            Some((operator @ (sym::ISO_NOT | sym::NOT), [inner])) => {
                tasks.push(Task::Negate { operator, before: before.clone(), after });
                tasks.push(translate(inner, before, self.fresh()));
            }
            Some((sym::COLON, [module @ (Term::Atom(_) | Term::Var(_)), inner])) => {
                tasks.extend([Task::Qualify(module), translate(inner, before, after)]);
            }
            _ => return leaf(body, before, after).map(Some),
        }
        Ok(None)
    }
}

fn leaf(body: &Term, before: Term, after: Term) -> Result<Term, GrammarError> {
    match (body, body.parts()) {
        (Term::Var(_), _) => Ok(Term::named("phrase", [body.clone(), before, after])),
        (Term::Str(_), _) | (_, Some((sym::NIL, []) | (sym::CONS, [_, _]))) => {
            terminals(body, before, after)
        }
        (_, Some((sym::CUT, []))) => Ok(then_equal(body.clone(), before, after)),
        (_, Some((sym::CURLY, []))) => Ok(Term::new(sym::EQUALS, [before, after])),
        (_, Some((sym::CURLY, [goal]))) => Ok(then_equal(goal.clone(), before, after)),
        _ => nonterminal(body, before, after),
    }
}

fn then_equal(goal: Term, before: Term, after: Term) -> Term {
    Term::new(sym::COMMA, [goal, Term::new(sym::EQUALS, [before, after])])
}

fn terminals(list: &Term, before: Term, after: Term) -> Result<Term, GrammarError> {
    let items: Vec<Term> = match (list, list.list_items()) {
        (Term::Str(text), _) => text.chars().map(|code| Term::Int(code as i64)).collect(),
        (_, Some(items)) => items.into_iter().cloned().collect(),
        _ => return Err(GrammarError::NotAList(list.clone())),
    };
    Ok(Term::new(sym::EQUALS, [before, Term::partial_list(items, after)]))
}

fn nonterminal(term: &Term, before: Term, after: Term) -> Result<Term, GrammarError> {
    let (module, term) = term.strip_module(sym::NIL);
    let (refuted, term) = match term.parts() {
        Some((sym::TILDE, [inner])) => (true, inner),
        _ => (false, term),
    };
    let goal = match (term, term.parts()) {
        (Term::Var(_), _) => return Err(GrammarError::Unbound),
        (_, None | Some((sym::CONS, [_, _]))) => {
            return Err(GrammarError::NotCallable(term.clone()));
        }
        (_, Some((name, args))) => Term::new(name, args.iter().cloned().chain([before, after])),
    };
    let goal = if refuted { Term::new(sym::TILDE, [goal]) } else { goal };
    Ok(if module == sym::NIL { goal } else { Term::qualified(module, goal) })
}
