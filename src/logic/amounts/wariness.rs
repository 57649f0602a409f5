//! Makes a formula wary of ranges and blanks, so that no goal mistakes one for a value or an absence.
//!
//! A variable is *ranging* if it may stand for a range. Arithmetic works on it, a rule that takes
//! anything passes it on, and any other goal is unknown until it is known.

use rustc_hash::FxHashMap;

use super::flow::Passings;
use super::{Arithmetic, Expression, Form, Gathering, Members, Place, Relation, Scrutiny};
use crate::data::ValueKind;
use crate::logic::{BuiltinCall, Case, Formula, Logic, Unary, VarSet, is_arithmetic};
use crate::store::{Clause, Preset};
use crate::term::{Functor, Term, VarId};

/// What stands around a goal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Wariness {
    /// It has neither side while one of these terms holds a range.
    Given(Vec<Term>),
    /// It calls goals, and is not refuted where it failed only for want of a blank.
    OfBlanks,
    /// It is proved for each instance of the goal that may not be refuted. Variables that no guard
    /// binds stay unbound.
    Unrefuted,
}

/// Who gets the bindings of a formula.
#[derive(Clone, Copy)]
pub enum Caller<'c> {
    Clause(&'c Clause),
    /// A user, who is shown these variables.
    Query(&'c [VarId]),
    /// `call/N` or a directive, which must never get a range in these variables.
    Program(&'c [VarId]),
}

/// Whether the built-in's proofs take a blank in its goals for an absence.
pub fn assumes_absence(goal: &Term) -> bool {
    const NAMES: &str = "findall findnsols bagof setof aggregate aggregate_all include exclude partition \
        convlist foreach group_by order_by";
    goal.shape().is_some_and(|(name, _)| NAMES.split(' ').any(|it| it == name))
}

/// Whether the built-in has only more solutions when its goals have more.
pub fn is_monotonic(goal: &Term) -> bool {
    matches!(
        goal.shape(),
        Some(("maplist" | "foldl" | "map_assoc" | "mapargs" | "map_list_to_pairs", _))
    )
}

impl Formula {
    pub fn wary(self, wariness: Wariness) -> Self {
        Self::Wary(wariness, Box::new(self))
    }

    fn given(self, variables: impl IntoIterator<Item = VarId>) -> Self {
        let terms: Vec<_> = variables.into_iter().map(Term::Var).collect();
        if terms.is_empty() { self } else { self.wary(Wariness::Given(terms)) }
    }
}

struct Pass<'p, 'a> {
    logic: &'p mut Logic<'a>,
    caller: Caller<'p>,
    /// Whether it finds out where ranges go, rather than keeping to what has been found.
    is_survey: bool,
    /// How often each variable occurs in the body, and how often as a part of an expression.
    uses: FxHashMap<VarId, [usize; 2]>,
    ranging: VarSet,
    /// Those that a caller may pass a range in.
    received: VarSet,
    /// Those that the body itself may bind to a range.
    made: VarSet,
    /// The variables that earlier goals mention.
    seen: VarSet,
    /// Whether this is inside one of ISO's control constructs, whose proofs bind no range.
    is_controlled: bool,
    /// How many goals so far get a range from a rule.
    ranges_from_rules: usize,
    passings: Passings,
}

impl Logic<'_> {
    pub fn wary(&mut self, formula: Formula, caller: Caller) -> Formula {
        self.made_wary(formula, caller, false).0
    }

    pub(super) fn made_wary(
        &mut self,
        formula: Formula,
        caller: Caller,
        is_survey: bool,
    ) -> (Formula, Passings) {
        let mut is_plain =
            self.flow.taken.is_empty() && self.flow.given.is_empty() && !self.store.has_inputs();
        formula.visit(&mut |part| is_plain &= !matches!(part, Formula::Arithmetic(_)));
        if is_plain || self.flow.is_idle() || self.store.preset() == Preset::Prolog {
            return (formula, Passings::default());
        }
        let (ranging, received, made, seen, passings) = Default::default();
        let (uses, is_controlled) = (count_uses(&formula), formula.has_cut());
        let mut pass = Pass {
            logic: self,
            caller,
            is_survey,
            uses,
            ranging,
            received,
            made,
            seen,
            is_controlled,
            ranges_from_rules: 0,
            passings,
        };
        let head = if let Caller::Clause(clause) = caller { Some(&clause.head) } else { None };
        let places = || head.into_iter().flat_map(|head| places_of(head).zip(head.args()));
        for (_, arg) in places().filter(|(place, _)| pass.logic.flow.takes_range(*place)) {
            pass.received.extend(arg.var_occurrences());
        }
        pass.ranging = pass.received.clone();
        let mut wary = pass.formula(&formula);
        // A refutation binds a variable before it runs any goal, so earlier ones must be wary too.
        if !pass.made.is_empty() {
            pass.seen.clear();
            wary = pass.formula(&formula);
        }
        let is_made = |arg: &Term| arg.var_occurrences().any(|var| pass.made.contains(&var));
        pass.passings.given.extend(places().filter(|(_, arg)| is_made(arg)).map(|it| it.0));
        (wary, pass.passings)
    }
}

fn places_of(atom: &Term) -> impl Iterator<Item = Place> + use<> {
    let places = |predicate: Functor| {
        (0..predicate.arity).map(move |position| Place { predicate, position })
    };
    atom.functor().into_iter().flat_map(places)
}

fn count_uses(formula: &Formula) -> FxHashMap<VarId, [usize; 2]> {
    let mut uses = FxHashMap::<VarId, [usize; 2]>::default();
    formula.visit(&mut |part| {
        let (is_computed, first_input) = match part {
            Formula::Arithmetic(it) => (true, usize::from(it.result().is_some())),
            Formula::Builtin(it) => {
                (is_arithmetic(&it.goal), usize::from(matches!(it.goal.shape(), Some(("is", _)))))
            }
            _ => (false, 0),
        };
        for (at, term) in part.data().into_iter().enumerate() {
            for var in term.var_occurrences() {
                let counts = uses.entry(var).or_default();
                *counts =
                    [counts[0] + 1, counts[1] + usize::from(is_computed && at >= first_input)];
            }
        }
    });
    uses
}

impl Pass<'_, '_> {
    fn ranging_in(&self, variables: VarSet) -> VarSet {
        &variables & &self.ranging
    }

    fn controlled(&mut self, formula: &Formula) -> Formula {
        let outer = std::mem::replace(&mut self.is_controlled, true);
        let wary = self.formula(formula);
        self.is_controlled = outer;
        wary
    }

    /// One of several ways to go on, none of which sees what another binds.
    fn branch<T>(&mut self, mentioned: &mut VarSet, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.seen.len();
        let result = work(self);
        mentioned.extend(self.seen.drain(before..));
        result
    }

    fn formula(&mut self, formula: &Formula) -> Formula {
        let mut mentioned = VarSet::default();
        let wary = match formula {
            Formula::Arithmetic(arithmetic) => self.arithmetic(arithmetic),
            Formula::Atom(atom) => self.atom(atom),
            Formula::Builtin(call)
                if is_arithmetic(&call.goal)
                    && !self.ranging_in(formula.free_variables()).is_empty() =>
            {
                match self.logic.scope_arithmetic(&call.goal) {
                    Formula::Arithmetic(arithmetic) => self.arithmetic(&arithmetic),
                    error => error,
                }
            }
            Formula::Builtin(call) => self.builtin(call, formula),
            Formula::Call(_) | Formula::Equal(..) | Formula::Differ(..) => {
                formula.clone().given(self.ranging_in(formula.free_variables()))
            }
            Formula::Unary(Unary::Fails, inner) => Unary::Fails
                .of(self.controlled(inner))
                .given(self.ranging_in(formula.free_variables())),
            Formula::If(cases, otherwise) => self.choice(cases, otherwise, &mut mentioned),
            Formula::Or(_) => formula.rebuilt(Vec::new(), &mut |part| {
                self.branch(&mut mentioned, |it| it.formula(part))
            }),
            _ => formula.rebuilt(formula.binder().to_vec(), &mut |part| self.formula(part)),
        };
        self.seen.extend(mentioned);
        if formula.operands().is_empty() {
            self.seen.extend(formula.free_variables());
        }
        wary
    }

    fn choice(
        &mut self,
        cases: &[Case<Formula>],
        otherwise: &Formula,
        mentioned: &mut VarSet,
    ) -> Formula {
        let case = |Case { test, soft, then }: &Case<Formula>| {
            self.branch(mentioned, |it| Case {
                test: it.controlled(test),
                soft: *soft,
                then: it.formula(then),
            })
        };
        let wary: Vec<_> = cases.iter().map(case).collect();
        let choice =
            Formula::If(wary, Box::new(self.branch(mentioned, |it| it.formula(otherwise))));
        let choice = match choice.as_once() {
            Some(_) if self.may_meet_blanks(&cases[0].test) => choice.wary(Wariness::OfBlanks),
            _ => choice,
        };
        choice
            .given(self.ranging_in(cases.iter().flat_map(|it| it.test.free_variables()).collect()))
    }

    /// One that is not pure cannot be run again to see what a blank might give, and so assumes.
    fn may_meet_blanks(&mut self, goal: &Formula) -> bool {
        let traits = self.logic.as_written().traits(goal);
        traits.meets_blanks && traits.is_pure()
    }

    fn builtin(&mut self, call: &BuiltinCall, whole: &Formula) -> Formula {
        let ranging = self.ranging_in(whole.free_variables());
        let goal_args =
            call.goal_args.iter().map(|(at, goal)| (*at, self.controlled(goal))).collect();
        let wary = Formula::Builtin(BuiltinCall { goal: call.goal.clone(), goal_args });
        let is_open = !assumes_absence(&call.goal)
            && !call.goal_args.is_empty()
            && self.may_meet_blanks(whole);
        if is_open { wary.wary(Wariness::OfBlanks) } else { wary }.given(ranging)
    }

    /// Whether this goal may be the one that binds the variable to a range.
    fn may_bind(&mut self, var: VarId) -> bool {
        !self.is_controlled
            && !self.seen.contains(&var)
            && match self.caller {
                Caller::Clause(clause) if clause.head.var_occurrences().any(|it| it == var) => {
                    !clause.is_amount && self.logic.is_open_to_ranges(clause.functor())
                }
                Caller::Program(shared) => !shared.contains(&var),
                _ => true,
            }
    }

    /// Whether the value of a goal is to be given as a range, if it is not known.
    fn takes_range(&mut self, result: &Term, inputs: &VarSet, is_ordered: bool) -> bool {
        let Some(var) = result.as_var().filter(|&var| !inputs.contains(&var) && self.may_bind(var))
        else {
            return false;
        };
        let [uses, computed] = self.uses.get(&var).copied().unwrap_or_default();
        let (in_head, is_shown) = match self.caller {
            Caller::Clause(clause) => (clause.head.var_occurrences().any(|it| it == var), false),
            Caller::Query(shown) => (false, shown.contains(&var)),
            Caller::Program(_) => (false, false),
        };
        // A goal can do more with each category or key in turn than with a range of them.
        let is_wanted = match is_ordered {
            true => uses > 1 || in_head || is_shown,
            false => uses == computed + 1 && !in_head && (computed > 0 || is_shown),
        };
        if is_wanted {
            self.ranging.insert(var);
            self.made.insert(var);
        }
        is_wanted
    }

    fn is_ordered(&self, expression: &Expression) -> bool {
        let store = self.logic.store;
        match expression.form {
            Form::Lookup(predicate) => match (store.input(predicate), store.column_kind(predicate))
            {
                (Some(input), _) => input.of_type.is_ordered(),
                _ if store.is_amount(predicate) => store.categories(predicate).is_none(),
                (_, kind) => kind != Some(ValueKind::Text),
            },
            Form::If(_) | Form::Default => expression.operands.iter().any(|it| self.is_ordered(it)),
            Form::Data(Term::Atom(_)) => false,
            _ => true,
        }
    }

    fn may_be_text(&self, expression: &Expression) -> bool {
        let store = self.logic.store;
        match expression.form {
            Form::Lookup(predicate) => {
                let declared = store.input(predicate).map(|it| it.of_type.kind.clone());
                declared.or_else(|| store.column_kind(predicate)) == Some(ValueKind::Text)
            }
            _ => expression.operands.iter().any(|it| self.may_be_text(it)),
        }
    }

    fn arithmetic(&mut self, arithmetic: &Arithmetic) -> Formula {
        let (left, right) = (self.expression(&arithmetic.left), self.expression(&arithmetic.right));
        let relation = match (arithmetic.relation, arithmetic.result()) {
            (Relation::Gives { is_goal, .. }, Some(result)) => {
                let is_ordered = self.is_ordered(&right);
                Relation::Gives {
                    is_goal,
                    takes_range: self.takes_range(result, &arithmetic.inputs(), is_ordered),
                }
            }
            (relation, _) => relation,
        };
        Arithmetic { relation, left, right }.into()
    }

    fn may_be_range(&self, expression: &Expression) -> bool {
        expression.any(&mut |part| match &part.form {
            Form::Data(term) => term.var_occurrences().any(|var| self.ranging.contains(&var)),
            form => matches!(form, Form::Lookup(_) | Form::If(_) | Form::Over(_)),
        })
    }

    fn expression(&mut self, expression: &Expression) -> Expression {
        // The goals in an expression are asked for their values, whatever stands around it.
        let (outer, seen) = (std::mem::take(&mut self.is_controlled), self.seen.len());
        if expression.goal().is_some() {
            self.seen.extend(expression.free_variables());
        }
        let mut supplied = VarSet::default();
        let form = match &expression.form {
            Form::If(goal) => Form::If(Box::new(self.formula(goal))),
            Form::Over(members) => {
                let before = self.ranges_from_rules;
                let goal = self.formula(&members.goal);
                let may_merge =
                    self.ranges_from_rules > before && members.gathering != Gathering::Clause;
                supplied = self.supplied_values(members, expression);
                Form::Over(Box::new(Members { goal, may_merge, ..(**members).clone() }))
            }
            Form::Lookup(predicate) if self.logic.store.is_amount(*predicate) => {
                for (position, key) in expression.operands.iter().enumerate() {
                    let place = Place { predicate: *predicate, position };
                    // A text has no list of values to try, unless the amount only looks it up.
                    if self.may_be_range(key)
                        && (self.is_ordered(key)
                            || self.may_be_text(key)
                                && self.logic.as_written().examines(&[place], Scrutiny::Any))
                    {
                        self.passings.taken.push(place);
                    }
                }
                expression.form.clone()
            }
            other => other.clone(),
        };
        self.ranging.extend(&supplied);
        let operands = expression.operands.iter().map(|it| self.expression(it)).collect();
        self.ranging.retain(|var| !supplied.contains(var));
        self.is_controlled = outer;
        self.seen.truncate(seen);
        Expression { form, operands }
    }

    /// The variables that stand for any value, in a member that an open predicate could supply.
    fn supplied_values(&mut self, members: &Members, whole: &Expression) -> VarSet {
        let mut written = self.logic.as_written();
        if members.variables.is_empty() || written.is_classical(&members.goal) {
            return VarSet::default();
        }
        let each = Formula::from(Arithmetic::giving(Term::NIL, whole.operands[0].clone()));
        written.traits(&each);
        let numeric = written.numeric_variables(&each);
        members
            .variables
            .iter()
            .copied()
            .filter(|it| numeric.contains(it) || each.examines(*it, Scrutiny::Any))
            .filter(|it| !self.ranging.contains(it))
            .collect()
    }

    fn atom(&mut self, atom: &Term) -> Formula {
        if let Some(goal) = self.goal_of_input(atom) {
            return goal;
        }
        let (mut guarded, mut filtered) = (VarSet::default(), VarSet::default());
        for (place, arg) in places_of(atom).zip(atom.args()) {
            if self.logic.flow.given.contains(&place) {
                for var in arg.var_occurrences() {
                    let is_alone = atom.var_occurrences().filter(|&it| it == var).count() == 1;
                    self.ranges_from_rules += 1;
                    self.ranging.insert(var);
                    let is_new =
                        is_alone && arg.as_var().is_some() && !self.received.contains(&var);
                    if is_new && self.may_bind(var) {
                        self.made.insert(var);
                    } else {
                        filtered.insert(var);
                    }
                }
                continue;
            }
            let ranging = self.ranging_in(arg.var_occurrences().collect());
            let is_let_in = self.is_survey || self.logic.flow.takes_range(place);
            if !ranging.is_empty() && is_let_in && self.logic.passes_on(place) {
                self.passings.taken.push(place);
            } else {
                guarded.extend(ranging);
            }
        }
        let goal = Formula::Atom(atom.clone()).given(&guarded | &filtered);
        Formula::and([goal, Formula::TRUE.given(filtered)])
    }

    /// A goal of a declared input, as arithmetic, if its value is to be a range or may be one already.
    fn goal_of_input(&mut self, atom: &Term) -> Option<Formula> {
        let (functor, store) = (atom.functor()?, self.logic.store);
        let (of_type, shape) = (&store.input(functor)?.of_type, store.shape(functor));
        let (value, keys) = atom.args().split_last()?;
        if of_type.kind == ValueKind::YesNo || shape.has_rule || shape.has_clauses[1] {
            return None;
        }
        let keys = keys.iter().flat_map(Term::var_occurrences).collect();
        let takes_range = self.takes_range(value, &keys, of_type.is_ordered());
        let is_ranging = !self.ranging_in(atom.var_occurrences().collect()).is_empty();
        Arithmetic::goal(atom, takes_range).filter(|_| is_ranging).map(Formula::from)
    }
}
