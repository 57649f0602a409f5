//! The residue of an equation or a built-in, which may be given a value that nobody knows yet.

use super::assumption::Assumption;
use super::residue::{Residue, Ways};
use crate::explain::bindings::Bindings;
use crate::explain::opaque::{has_opaque, has_wildcard, is_opaque, wildcard};
use crate::logic::{Case, Condition, Formula, has_stranger, is_arithmetic, is_test};
use crate::runtime::solver::Error;
use crate::sat::GateId;
use crate::store::Side;
use crate::term::Term;

/// How many solutions a built-in has.
#[derive(PartialEq, Eq)]
pub(super) enum Determinism {
    One,
    AtMostOne,
    Many,
}

/// Given the other arguments, each of these has exactly one value for its last.
const FUNCTIONS: &str = "is upcase_atom downcase_atom string_upper string_lower atom_length \
    string_length atom_chars atom_codes string_chars string_codes atom_string text_to_string \
    number_chars number_codes char_code atom_concat string_concat atomic_list_concat split_string \
    succ plus length sort msort reverse sum_list";
/// And each of these has at most one.
const PARTIAL_FUNCTIONS: &str = "atom_number string_code arg nth0 nth1 last max_list min_list";

fn count_solutions(goal: &Term) -> Determinism {
    let is_in = |names: &str, name| names.split(' ').any(|it| it == name);
    match goal.shape() {
        _ if goal.is_ground() => Determinism::AtMostOne,
        Some(("is", _)) => Determinism::One,
        Some(("findall", [.., list])) if list.as_var().is_some() => Determinism::One,
        Some(("findall" | "forall" | "aggregate_all", _)) => Determinism::AtMostOne,
        // Any two of the three numbers say where the part is.
        Some(("sub_atom" | "sub_string", [text, before, length, after, part])) => {
            let given =
                [before.is_ground(), length.is_ground() || part.is_ground(), after.is_ground()];
            let is_placed = text.is_ground() && given.into_iter().filter(|&it| it).count() > 1;
            if is_placed { Determinism::AtMostOne } else { Determinism::Many }
        }
        Some((name, [inputs @ .., output])) if inputs.iter().all(Term::is_ground) => {
            match (is_in(FUNCTIONS, name), output) {
                (true, Term::Var(_)) => Determinism::One,
                (false, _) if !is_in(PARTIAL_FUNCTIONS, name) => Determinism::Many,
                _ => Determinism::AtMostOne,
            }
        }
        _ => Determinism::Many,
    }
}

impl Residue<'_, '_> {
    pub(super) fn test(&mut self, side: Side, test: &Formula) -> Result<Ways, Error> {
        let refused = |what: &str| {
            Err(Error::Undecided(format!("the missing facts are used through {what}")))
        };
        let ways = match test {
            Formula::Cut => return refused("a cut"),
            Formula::Arithmetic(arithmetic) => return self.arithmetic(side, arithmetic),
            Formula::Wary(wariness, goal) => return self.wary(side, wariness, goal),
            Formula::Call(call) => match self.inquiry.called(call) {
                Some(goal) if !call.args().first().is_some_and(is_opaque) => {
                    return self.ways(&Condition::of(&goal, side));
                }
                _ => return refused("a goal that is not known"),
            },
            Formula::Differ(a, b) => {
                return self.test(side.opposite(), &Formula::Equal(a.clone(), b.clone()));
            }
            Formula::Equal(a, b) => self.unification(a, b).into_iter().collect(),
            Formula::Builtin(builtin) if self.inquiry.formula_may_change(test) => {
                return refused(
                    &builtin.goal.functor().map(|it| it.to_string()).unwrap_or_default(),
                );
            }
            // An opaque term is as bound as the value that it stands for.
            Formula::Builtin(builtin)
                if has_opaque(&builtin.goal)
                    && !matches!(builtin.goal.shape(), Some(("var" | "nonvar" | "ground", _))) =>
            {
                self.open_builtin(&builtin.goal)?
            }
            _ => return self.ask_solver(&Condition::Test(side, test.clone())),
        };
        if side == Side::Proof {
            return Ok(ways);
        }
        let holds = self.any_of(ways);
        Ok(vec![(Bindings::default(), self.circuit.not(holds))])
    }

    pub(super) fn unification(&mut self, a: &Term, b: &Term) -> Option<(Bindings, GateId)> {
        let (mut bindings, equations) = Bindings::conditional_unifier(a, b, is_opaque)?;
        let (parts, gate) = self.equations(&equations);
        bindings.extend(&parts);
        Some((bindings, gate))
    }

    /// Each has an opaque side. A variable in the other is bound to that part of the value.
    pub(super) fn equations(&mut self, equations: &[(Term, Term)]) -> (Bindings, GateId) {
        let (mut bindings, mut gates) = (Bindings::default(), Vec::new());
        for (a, b) in equations {
            let [a, b] = [a, b].map(|it| bindings.apply(it));
            let [a, b] = if (is_opaque(&a), &a) > (is_opaque(&b), &b) { [a, b] } else { [b, a] };
            let is_mismatch = self.assumptions.expression(&a).is_some() && !b.is_number();
            if is_mismatch && !is_opaque(&b) || has_stranger(&b) {
                return (bindings, GateId::FALSE);
            }
            let (parts, gate) = self.outcome(&Term::named("=", [a, b]), Determinism::AtMostOne);
            bindings.extend(&parts);
            gates.push(gate);
        }
        (bindings, self.circuit.and(gates))
    }

    /// One solution of the goal, with an unknown for each variable.
    pub(super) fn outcome(&mut self, goal: &Term, solutions: Determinism) -> (Bindings, GateId) {
        let is_total = solutions == Determinism::One;
        if has_wildcard(goal) {
            self.is_partial = true;
            return (self.wildcards(goal), if is_total { GateId::TRUE } else { GateId::UNDEFINED });
        }
        let name_of = |var| self.inquiry.name_of(var);
        let passes = self.assumptions.add(Assumption::Test(goal.clone(), true), name_of);
        let test = self.assumptions[passes].clone();
        let bindings = Bindings::unifier(goal, test.term()).unwrap_or_default();
        if !is_total {
            self.assumptions.add(test.opposite(), |_| None);
        }
        (bindings, self.assumed_gate(passes))
    }

    fn wildcards(&mut self, goal: &Term) -> Bindings {
        goal.variables().into_iter().map(|var| (var, wildcard(self.inquiry.fresh(None)))).collect()
    }

    fn open_builtin(&mut self, goal: &Term) -> Result<Ways, Error> {
        // Arithmetic on a computed value is arithmetic on its inputs, so that bounds can be compared.
        let spelled_out = |it: &Term| it.rewrite(|part| self.assumptions.expression(part).cloned());
        let equal =
            |a: &Term, b: &Term| Condition::Test(Side::Proof, Formula::Equal(a.clone(), b.clone()));
        let gate = match goal.shape() {
            Some(("is", [result, expression])) if expression.is_ground() => {
                let expression = spelled_out(expression);
                let value = result.as_var().unwrap_or_else(|| self.inquiry.fresh(None));
                let definition = Term::named("is", [Term::Var(value), expression]);
                let (bindings, _) = self.outcome(&definition, Determinism::One);
                return self.ways(&equal(result, &bindings.value(value)));
            }
            _ if is_arithmetic(goal) && goal.is_ground() => {
                self.outcome(&spelled_out(goal), Determinism::AtMostOne).1
            }
            Some((name @ ("member" | "memberchk"), [item, list]))
                if let Some(items) = list.list_items() =>
            {
                let test = Condition::or(items.into_iter().map(|it| equal(item, it)));
                let soft = name == "member" || test.free_variables().is_empty();
                return self
                    .choice(&[Case { test, soft, then: Condition::TRUE }], &Condition::FALSE);
            }
            Some((name @ ("==" | "\\==" | "\\="), [a, b])) => {
                let binds_nothing =
                    |it: &Bindings| name == "\\=" || it.leaves_free(goal.variables());
                let equal = self.unification(a, b).filter(|(bindings, _)| binds_nothing(bindings));
                let equal = equal.map_or(GateId::FALSE, |(_, gate)| gate);
                if name == "==" { equal } else { self.circuit.not(equal) }
            }
            _ if (is_test(goal) || is_arithmetic(goal)) && !goal.is_ground() => {
                let name = goal.functor().map(|it| it.to_string()).unwrap_or_default();
                return Err(Error::Undecided(format!("{name} meets an unbound variable")));
            }
            _ => return Ok(self.computation(goal)),
        };
        Ok(vec![(Bindings::default(), gate)])
    }

    /// A built-in whose outputs are unknown because an input is.
    fn computation(&mut self, goal: &Term) -> Ways {
        let solutions = count_solutions(goal);
        let has_many = solutions == Determinism::Many;
        let (bindings, gate) = self.outcome(goal, solutions);
        // The variables of a goal that is handed to these are unbound again afterwards.
        let outputs = match goal.shape() {
            Some(("forall", _)) => Vec::new(),
            Some(("findall" | "aggregate_all", [.., result])) => result.variables(),
            _ => goal.variables(),
        };
        let witness = outputs.into_iter().map(|var| (var, bindings.value(var))).collect();
        // The unknowns name one solution, which is enough to show that some solution passes a later
        // test. The wildcards stand for the first and for all, so that no more than that is claimed.
        let others = has_many.then(|| (self.wildcards(goal), gate));
        others.into_iter().chain([(witness, gate)]).collect()
    }
}
