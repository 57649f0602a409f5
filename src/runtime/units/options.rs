//! The options of a unit or a test, checked and put in one form.

use crate::machine::Error;
use crate::term::{Symbol, Term, VarId, sym};

/// Each goal has its module.
pub(super) struct TestOptions {
    pub blocked: Option<Term>,
    pub fixme: Option<Term>,
    pub cases: Option<Term>,
    pub condition: Term,
    pub setup: Term,
    pub cleanup: Term,
    /// `true(Checks)`, `all(Check)`, `set(Check)`, `fail` or `throws(Ball)`.
    pub expectation: Term,
    pub may_leave_choice: bool,
}

fn is_comparison(term: &Term) -> bool {
    matches!(term.shape(), Some(("==" | "=" | "=@=" | "=:=", [_, _])))
}

impl TestOptions {
    /// `unused` is a variable that the test does not have.
    pub fn read(module: Symbol, written: &Term, unused: VarId) -> Result<Self, Error> {
        let (mut blocked, mut fixme, mut cases, mut special) = (None, None, None, None);
        let (mut goals, mut checks) = ([const { Vec::new() }; 3], Vec::new());
        let mut may_leave_choice = false;
        let own = |goal: &Term| Term::qualified(module, goal.clone());
        let throws = |ball| Some(Term::named("throws", [ball]));
        for option in written.list_items().unwrap_or_else(|| vec![written]) {
            let expected = match option.shape() {
                Some(("fail" | "false", [])) => Some(Term::atom("fail")),
                Some(("throws" | "exception", [ball])) => throws(ball.clone()),
                Some(("error", [_, _])) => throws(option.clone()),
                Some(("error", [formal])) => {
                    throws(Term::new(sym::ERROR, [formal.clone(), Term::Var(unused)]))
                }
                Some((name @ ("all" | "set"), [check])) if check.args().len() == 2 => {
                    Some(Term::named(name, [own(check)]))
                }
                _ => None,
            };
            match option.shape() {
                _ if expected.is_some() && special.is_none() => special = expected,
                Some(("blocked", [reason])) => blocked = Some(reason.clone()),
                Some(("fixme", [reason])) => fixme = Some(reason.clone()),
                Some(("forall", [generator])) => cases = Some(own(generator)),
                Some(("condition", [goal])) => goals[0].push(goal.clone()),
                Some(("setup", [goal])) => goals[1].push(goal.clone()),
                Some(("cleanup", [goal])) => goals[2].push(goal.clone()),
                Some(("true", [check])) => checks.push(own(check)),
                Some(("nondet", [])) => may_leave_choice = true,
                // These choose among ways of running that do not differ here.
                Some(("true", []) | ("sto" | "occurs_check" | "concurrent" | "timeout", [_])) => {}
                _ if is_comparison(option) => checks.push(own(option)),
                _ if option.as_var().is_some() => return Err(Error::Instantiation),
                _ => return Err(Error::Domain("test_option", option.clone())),
            }
        }
        if special.is_some() && !checks.is_empty() {
            return Err(Error::Domain("test_options", written.clone()));
        }
        let [condition, setup, cleanup] = goals.map(|goals| {
            let all = goals.into_iter().rev().reduce(|rest, it| Term::new(sym::COMMA, [it, rest]));
            own(&all.unwrap_or(Term::Atom(sym::TRUE)))
        });
        let expectation = special.unwrap_or_else(|| Term::named("true", [Term::list(checks)]));
        Ok(Self { blocked, fixme, cases, condition, setup, cleanup, expectation, may_leave_choice })
    }
}
