//! What running a goal may involve, counting all that it calls.

use std::ops::BitOrAssign;

use super::{CallGroup, PredId, Rule};
use crate::logic::{
    Arithmetic, BuiltinCall, Expression, Form, Formula, Logic, Scope, Unary, VarSet, is_constraint,
};
use crate::store::library;
use crate::term::Term;

/// Each is a possibility: only `false` is a promise.
#[derive(Clone, Copy, Default, PartialEq, Eq, Debug)]
pub struct Traits {
    pub has_effects: bool,
    /// It calls a goal that is known only when it runs.
    pub is_opaque: bool,
    /// It is not function-free.
    pub has_functions: bool,
    /// Its own atoms or equations have compound terms, so that it has infinitely many atoms.
    pub has_compounds: bool,
    /// It depends on a predicate that is not closed.
    pub is_many_valued: bool,
    /// It depends on a predicate that may leave unrefuted what no clause mentions.
    pub awaits_facts: bool,
    /// It can go wrong when an argument is unbound: it has arithmetic, a test or a cut.
    pub has_modes: bool,
    /// It can leave a goal waiting.
    pub may_wait: bool,
    /// It works on the domains of variables, which no table could hold.
    pub has_constraints: bool,
    pub may_be_undefined: bool,
    /// Something in it can be both proved and refuted.
    pub may_conflict: bool,
    pub may_not_end: bool,
    /// It depends on an input, or on an amount that may not be known.
    pub meets_blanks: bool,
    /// It has something that takes a blank for an absence, if it meets one.
    pub has_control: bool,
}

impl BitOrAssign for Traits {
    fn bitor_assign(&mut self, other: Self) {
        self.has_effects |= other.has_effects;
        self.is_opaque |= other.is_opaque;
        self.has_functions |= other.has_functions;
        self.has_compounds |= other.has_compounds;
        self.is_many_valued |= other.is_many_valued;
        self.awaits_facts |= other.awaits_facts;
        self.has_modes |= other.has_modes;
        self.may_wait |= other.may_wait;
        self.has_constraints |= other.has_constraints;
        self.may_be_undefined |= other.may_be_undefined;
        self.may_conflict |= other.may_conflict;
        self.may_not_end |= other.may_not_end;
        self.meets_blanks |= other.meets_blanks;
        self.has_control |= other.has_control;
    }
}

impl Traits {
    const OPAQUE: Self = Self {
        has_effects: false,
        is_opaque: true,
        has_functions: true,
        has_compounds: false,
        is_many_valued: false,
        awaits_facts: true,
        has_modes: true,
        may_wait: true,
        has_constraints: false,
        may_be_undefined: true,
        may_conflict: true,
        may_not_end: true,
        meets_blanks: false,
        has_control: true,
    };

    /// Whether running it a second time can do no harm.
    pub fn is_pure(self) -> bool {
        !self.has_effects && !self.is_opaque
    }
}

pub fn is_arithmetic(goal: &Term) -> bool {
    matches!(goal.shape(), Some(("is" | "<" | ">" | "=<" | ">=" | "=:=" | "=\\=", [_, _])))
}

fn is_about_numbers(goal: &Term) -> bool {
    is_arithmetic(goal)
        || is_constraint(goal)
        || matches!(
            goal.shape(),
            Some(
                ("number" | "integer" | "float" | "rational", [_])
                    | ("succ", [_, _])
                    | ("between" | "plus", [_, _, _])
            )
        )
}

/// Whether the built-in binds nothing.
pub fn is_test(goal: &Term) -> bool {
    matches!(
        goal.shape(),
        Some(
            ("<" | ">" | "=<" | ">=" | "=:=" | "=\\=", [_, _])
                | ("==" | "\\==" | "\\=" | "@<" | "@>" | "@=<" | "@>=", [_, _])
                | ("var" | "nonvar" | "atom" | "number" | "atomic" | "compound" | "callable", [_])
                | ("integer" | "float" | "rational" | "string" | "is_list" | "ground", [_])
        )
    )
}

fn is_volatile(expression: &Term) -> bool {
    matches!(
        expression.shape(),
        Some(("random", [_]) | ("random_float" | "cputime" | "realtime", []))
    )
}

impl Logic<'_> {
    /// The traits of a goal, and of all that it can call.
    pub fn traits(&mut self, formula: &Formula) -> Traits {
        let callees = self.callees(formula);
        self.analyse(callees);
        self.known_traits(formula, Scope::Program)
    }

    pub fn known_traits(&mut self, formula: &Formula, scope: Scope) -> Traits {
        let mut traits = self.traits_of_part(formula, scope);
        formula.inner().into_iter().for_each(|part| traits |= self.known_traits(part, scope));
        let Formula::Arithmetic(arithmetic) = formula else { return traits };
        for predicate in arithmetic.lookups() {
            let id = self.predicate(predicate, Scope::Program);
            traits |= self.profile(id).traits;
        }
        // The goals in an expression are settled there, and a conflict in one is an error.
        Traits {
            has_effects: traits.has_effects || arithmetic.to_term().subterms().any(is_volatile),
            is_many_valued: true,
            has_modes: true,
            has_compounds: false,
            may_wait: false,
            may_be_undefined: false,
            may_conflict: false,
            meets_blanks: traits.awaits_facts,
            ..traits
        }
    }

    fn traits_of_part(&mut self, part: &Formula, scope: Scope) -> Traits {
        let mut traits = self.callee(part).map(|id| self.profile(id).traits).unwrap_or_default();
        let has_compound = part.data().into_iter().any(Term::is_compound);
        match part {
            Formula::Builtin(builtin) => {
                traits.has_control = scope == Scope::Program && !builtin.goal_args.is_empty();
                return self.traits_of_builtin(builtin, traits, has_compound);
            }
            // A date or a scale in an expression makes no new term for a variable to range over.
            Formula::Arithmetic(_) | Formula::Wary(..) => return traits,
            // The library calls only what it was handed, which its caller accounts for.
            Formula::Call(_) if scope == Scope::Program => traits = Traits::OPAQUE,
            Formula::Cut | Formula::If(..) | Formula::Unary(Unary::Fails, _) => {
                (traits.has_modes, traits.has_control) = (true, scope == Scope::Program)
            }
            Formula::Derived(kind, _) => {
                traits = self.known_traits(&kind.expand(Formula::TRUE, Formula::TRUE), scope)
            }
            Formula::Differ(..) | Formula::Unary(..) | Formula::All(..) => traits.may_wait = true,
            Formula::Sum(..) | Formula::Product(..) => traits.may_wait = true,
            _ => {}
        }
        traits.may_conflict |= part.may_contradict();
        traits.has_functions |= has_compound;
        traits.has_compounds |= has_compound && !matches!(part, Formula::Call(_));
        traits
    }

    fn traits_of_builtin(
        &self,
        builtin: &BuiltinCall,
        inherited: Traits,
        has_compound: bool,
    ) -> Traits {
        let goal = &builtin.goal;
        let native = goal.functor().and_then(self.native);
        let mut traits = Traits { has_modes: true, has_compounds: false, ..inherited };
        match goal.shape() {
            _ if is_arithmetic(goal) => traits.has_effects = goal.subterms().any(is_volatile),
            _ if is_test(goal) => traits.has_functions = has_compound,
            _ if native.is_some_and(|it| it.is_output) => traits.has_effects = true,
            Some(("undefined", [])) => traits.may_be_undefined = true,
            // Its hook is a goal that is known only when it runs.
            Some(("put_attr", [_, _, _]) | ("put_attrs", [_, _])) => traits |= Traits::OPAQUE,
            Some((name, _)) if name.starts_with("$fd_") && name != "$fd_goals" => {
                (traits.has_functions, traits.may_wait, traits.has_constraints) = (true, true, true)
            }
            shape => {
                traits.has_functions = true;
                traits.has_effects |= native.is_some_and(|it| !it.is_pure);
                traits.may_wait |= matches!(shape, Some(("$enlist", _)));
                traits.may_not_end |= matches!(shape, Some(("between" | "length", _)));
            }
        }
        traits
    }

    /// What one member adds to its group. The members' own traits are still empty.
    pub(super) fn own_traits(&mut self, id: PredId, rules: &[Rule]) -> Traits {
        let (scope, compound) = (self.scope_of(id), self.profile(id).shape.has_compound_fact);
        let mut traits =
            Traits { has_functions: compound, has_compounds: compound, ..Traits::default() };
        rules.iter().for_each(|rule| traits |= self.rule_traits(rule, scope));
        traits.has_modes |= self.profile(id).is_moded;
        traits.has_effects |= scope == Scope::Library
            && library().predicate(self.functor(id)).is_some_and(|it| it.impure);
        traits
    }

    pub fn rule_traits(&mut self, rule: &Rule, scope: Scope) -> Traits {
        let compound = rule.clause.head.args().iter().any(Term::is_compound);
        let mut traits = self.known_traits(&rule.body, scope);
        traits |= Traits { has_functions: compound, has_compounds: compound, ..Traits::default() };
        traits
    }

    /// Whether the formula is refuted exactly when it is not proved.
    pub fn is_classical(&mut self, formula: &Formula) -> bool {
        match formula {
            Formula::Atom(atom) => self.profile_of(atom).is_classical,
            Formula::Arithmetic(_) | Formula::Wary(..) => false,
            _ if formula.is_about_knowledge() || matches!(formula, Formula::Call(_)) => false,
            _ if formula.is_two_valued() => true,
            Formula::If(cases, otherwise) => {
                cases.iter().all(|case| self.is_classical(&case.then))
                    && self.is_classical(otherwise)
            }
            Formula::Derived(kind, pair) => {
                // Any operand of the same kind will do, and the real ones would be copied.
                let like = |operand| match self.is_classical(operand) {
                    true => Formula::TRUE,
                    false => Formula::Accept(Vec::new()),
                };
                let [a, b] = pair.each_ref().map(like);
                self.is_classical(&kind.expand(a, b))
            }
            _ => formula.operands().into_iter().all(|operand| self.is_classical(operand)),
        }
    }

    /// The variables that stand for every number, since arithmetic is done on them.
    pub fn numeric_variables(&mut self, formula: &Formula) -> VarSet {
        let (mut numeric, mut equations) = (VarSet::default(), Vec::new());
        formula.visit(&mut |part| match part {
            Formula::Builtin(it) if is_about_numbers(&it.goal) => {
                numeric.extend(it.goal.var_occurrences())
            }
            Formula::Arithmetic(it) => self.add_numeric(it, &mut numeric),
            Formula::Equal(Term::Var(a), Term::Var(b)) => equations.push([*a, *b]),
            Formula::Atom(atom) => {
                let id = self.of_atom(atom);
                let args = atom.args().iter().zip(&self.profile(id).numeric);
                numeric.extend(
                    args.filter(|(_, is_numeric)| **is_numeric).filter_map(|(it, _)| it.as_var()),
                );
            }
            _ => {}
        });
        for pair in equations.iter().chain(equations.iter().rev()) {
            if pair.iter().any(|var| numeric.contains(var)) {
                numeric.extend(pair);
            }
        }
        numeric
    }

    fn add_numeric(&mut self, arithmetic: &Arithmetic, numeric: &mut VarSet) {
        let variable = |it: &Expression| it.as_data()?.as_var();
        let has_names = match arithmetic.right.form {
            Form::Lookup(predicate) => {
                self.store.categories(predicate).is_some()
                    || self.store.input(predicate).is_some_and(|it| !it.of_type.is_ordered())
            }
            _ => false,
        };
        numeric.extend(
            [&arithmetic.left, &arithmetic.right]
                .into_iter()
                .filter_map(variable)
                .filter(|_| !has_names),
        );
        for Expression { form, operands } in arithmetic.parts() {
            let keys = if let Form::Lookup(it) = *form {
                Some(self.predicate(it, Scope::Program))
            } else {
                None
            };
            let is_numeric =
                |&(at, _): &(usize, _)| keys.is_none_or(|id| self.profile(id).is_numeric(at));
            numeric.extend(
                operands.iter().enumerate().filter(is_numeric).filter_map(|it| variable(it.1)),
            );
        }
    }

    pub(super) fn find_numeric(&mut self, group: &CallGroup) {
        let mut has_changed = self.profile(group[0].0).traits.has_modes;
        while std::mem::take(&mut has_changed) {
            for &(id, ref rules) in group {
                for Rule { clause, body, .. } in rules {
                    let variables = self.numeric_variables(body);
                    for (arg, flag) in
                        clause.head.args().iter().zip(&mut self.profile_mut(id).numeric)
                    {
                        if arg.as_var().is_some_and(|var| variables.contains(&var)) {
                            has_changed |= !std::mem::replace(flag, true);
                        }
                    }
                }
            }
            has_changed &= self.profile(group[0].0).is_recursive;
        }
    }
}
