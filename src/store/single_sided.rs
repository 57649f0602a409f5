//! Rules written `Head, Guard => Body`, whose heads match a goal and never bind it.
//!
//! Each is kept as the ordinary clause that means the same, so that nothing else need know of them.
//! `area(square(S), A), S > 0 => Body` is
//!
//! ```text
//! area(V, A) :- (nonvar(V), V = square(S)), true, S > 0, !, Body.
//! ```
//!
//! The first part matches the head. The second matches the equations that the guard starts with,
//! which count as a part of the head where one side is an argument.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Clause;
use super::spelling::unqualified;
use crate::term::{Term, VarId, sym};

/// The parts of a rule, as they were written.
pub struct SingleSided<'t> {
    pub head: Term,
    /// `true` if it has none.
    pub guard: &'t Term,
    pub body: &'t Term,
}

static TRUE: Term = Term::Atom(sym::TRUE);

fn and(first: Term, rest: Term) -> Term {
    Term::new(sym::COMMA, [first, rest])
}

fn conjuncts(mut goals: &Term) -> Vec<&Term> {
    let mut found = Vec::new();
    while let Some((sym::COMMA, [first, rest])) = goals.parts() {
        found.push(first);
        goals = rest;
    }
    found.push(goals);
    found
}

impl<'t> SingleSided<'t> {
    /// The parts of a term that has the shape of such a rule.
    pub fn of(rule: &'t Term) -> Option<Self> {
        let (sym::RULE_ARROW, [left, body]) = unqualified(rule).parts()? else { return None };
        let (head, guard) = match unqualified(left).parts() {
            Some((sym::COMMA, [head, guard])) => (head, guard),
            _ => (left, &TRUE),
        };
        Some(Self { head: unqualified(head).clone(), guard, body })
    }

    pub fn to_term(&self) -> Term {
        let left = match self.guard {
            Term::Atom(sym::TRUE) => self.head.clone(),
            guard => and(self.head.clone(), guard.clone()),
        };
        Term::new(sym::RULE_ARROW, [left, self.body.clone()])
    }

    /// Its body as `clause/2` gives it: the guard, a cut and the rest.
    pub fn plain_body(&self) -> Term {
        if *self.guard == TRUE {
            return self.body.clone();
        }
        let committed = and(Term::Atom(sym::CUT), self.body.clone());
        conjuncts(self.guard).into_iter().cloned().rfold(committed, |rest, it| and(it, rest))
    }

    /// The head and the body of the clause that it is kept as.
    pub fn stored(&self) -> [Term; 2] {
        let Some((name, args)) = self.head.parts() else { return [TRUE.clone(), TRUE.clone()] };
        let limits = [&self.head, self.guard, self.body].map(Term::var_limit);
        let mut matcher =
            Matcher { next: limits.into_iter().max().unwrap_or(0), ..Default::default() };
        let head = Term::new(name, matcher.places(args));
        let of_head = matcher.tests();
        let mut unmatched: FxHashSet<_> = args.iter().filter_map(Term::as_var).collect();
        for goal in conjuncts(self.guard) {
            let Some((sym::EQUALS, [Term::Var(var), pattern] | [pattern, Term::Var(var)])) =
                goal.parts()
            else {
                break;
            };
            let is_pattern =
                pattern.as_var().is_none() && pattern.var_occurrences().all(|it| it != *var);
            if is_pattern && unmatched.remove(var) {
                matcher.pending.push((*var, pattern));
            } else {
                break;
            }
        }
        let parts = [of_head, matcher.tests(), self.guard.clone(), Term::Atom(sym::CUT)];
        [head, parts.into_iter().rfold(self.body.clone(), |rest, it| and(it, rest))]
    }
}

/// Makes the goals that match patterns. Only ISO's names are used, which no program can redefine.
#[derive(Default)]
struct Matcher<'t> {
    next: u32,
    seen: FxHashSet<VarId>,
    /// Each variable with the pattern that its value has yet to be matched to.
    pending: Vec<(VarId, &'t Term)>,
}

impl<'t> Matcher<'t> {
    /// A distinct new variable for each pattern. One that is such a variable stands for itself.
    fn places(&mut self, patterns: &'t [Term]) -> Vec<Term> {
        let place = |pattern: &'t Term| match pattern {
            Term::Var(var) if self.seen.insert(*var) => pattern.clone(),
            _ => {
                self.pending.push((VarId(self.next), pattern));
                self.next += 1;
                Term::Var(VarId(self.next - 1))
            }
        };
        patterns.iter().map(place).collect()
    }

    fn tests(&mut self) -> Term {
        let (mut tests, mut done) = (Vec::new(), 0);
        while let Some(&(var, pattern)) = self.pending.get(done) {
            match pattern.parts() {
                Some((name, args)) if !pattern.is_ground() => {
                    let shape = Term::new(name, self.places(args));
                    tests.push(Term::named("nonvar", [Term::Var(var)]));
                    tests.push(Term::new(sym::EQUALS, [Term::Var(var), shape]));
                }
                _ => tests.push(Term::named("==", [Term::Var(var), pattern.clone()])),
            }
            done += 1;
        }
        self.pending.clear();
        tests.into_iter().rfold(TRUE.clone(), |rest, it| and(it, rest))
    }
}

/// The head with the patterns that these tests match put back.
fn with_patterns<'t>(head: &Term, tests: impl DoubleEndedIterator<Item = &'t Term>) -> Term {
    let mut patterns = FxHashMap::<VarId, Term>::default();
    let filled = |term: &Term, patterns: &FxHashMap<VarId, Term>| {
        term.substitute(|var| patterns.get(&var).cloned().unwrap_or(Term::Var(var)))
    };
    // A place is tested after the pattern that holds it.
    for test in tests.rev() {
        if let [Term::Var(var), pattern] = test.args() {
            patterns.insert(*var, filled(pattern, &patterns));
        }
    }
    filled(head, &patterns)
}

impl Clause {
    /// The tests of the head, those of the guard's equations, the guard and the body.
    fn single_sided_parts(&self) -> Option<[&Term; 4]> {
        let mut rest = self.is_single_sided.then_some(&self.body)?;
        let mut next = || {
            let [first, others] = rest.args() else { return None };
            rest = others;
            Some(first)
        };
        let [of_head, of_guard, guard, _] = [next()?, next()?, next()?, next()?];
        Some([of_head, of_guard, guard, rest])
    }

    pub fn as_single_sided(&self) -> Option<SingleSided<'_>> {
        let [of_head, _, guard, body] = self.single_sided_parts()?;
        let head = with_patterns(&self.head, conjuncts(of_head).into_iter());
        Some(SingleSided { head, guard, body })
    }

    /// What a goal must be an instance of, for this `=>` rule to be tried.
    pub fn pattern(&self) -> Option<Term> {
        let [of_head, of_guard, ..] = self.single_sided_parts()?;
        let tests = conjuncts(of_head).into_iter().chain(conjuncts(of_guard));
        Some(with_patterns(&self.head, tests))
    }

    /// The same rule for a goal that is known to be an instance of its pattern.
    pub fn once_matched(&self) -> Option<Self> {
        let SingleSided { head, guard, body } = self.as_single_sided()?;
        let body = and(guard.clone(), and(Term::Atom(sym::CUT), body.clone()));
        Some(Self { head, body, is_single_sided: false, ..self.clone() })
    }

    /// Its head and its body as `clause/2` gives them.
    pub fn plain(&self) -> [Term; 2] {
        match self.as_single_sided() {
            Some(rule) => [rule.head.clone(), rule.plain_body()],
            None => [self.head.clone(), self.body.clone()],
        }
    }
}
