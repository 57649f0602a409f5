//! The gates of ground conditions that depend on a choice.

use super::narrowing::{Aim, Partial};
use crate::logic::{Condition, Formula, Guard, Truth, VarSet};
use crate::model::Error;
use crate::model::ground::Grounder;
use crate::model::ground::conditions::{RuleInHand, ordered};
use crate::model::operator::AtomId;
use crate::sat::{GateId, Join};
use crate::store::Side;
use crate::term::Term;

const MOST_FACTS_KEPT: usize = 1_000_000;
const ONLY_COUNTS: &str = "a built-in or an amount that depends on a choice, other than \
     aggregate_all(count, Goal, N)";

impl Grounder<'_> {
    /// None for what is grounded as it is in a monotonic program.
    pub(in crate::model::ground) fn choice_gate(
        &mut self,
        source: RuleInHand,
        condition: &Condition,
    ) -> Result<Option<GateId>, Error> {
        Ok(Some(match condition {
            Condition::And(parts) => self.joined(source, parts, true)?,
            Condition::Or(parts) => self.joined(source, parts, false)?,
            Condition::Literal(side, atom) if self.outline.varying(atom).is_some() => {
                self.literal_gate(source, *side, atom)?
            }
            Condition::Not(_, inner) => {
                let inner = self.gate(source, inner)?;
                self.grounding.circuit.not(inner)
            }
            Condition::Literal(Side::Proof, atom) if let Some(is_fact) = self.is_fact(atom) => {
                GateId::constant(is_fact)
            }
            Condition::Literal(..) | Condition::Written(..) => return Ok(None),
            Condition::Test(..) if self.is_fixed(condition) => return Ok(None),
            _ if self.is_fixed(condition) => self.fixed_gate(source, condition)?,
            Condition::Exists(_, body) => self.somewhere(source, body)?,
            Condition::Forall(vars, body) => {
                match Condition::narrowed(vars.clone(), (**body).clone()) {
                    Condition::Forall(_, body) => self.everywhere(source, &body)?,
                    narrower => self.gate(source, &narrower)?,
                }
            }
            _ if self.has_branches(condition) => self.somewhere(source, condition)?,
            _ => return Err(self.not_logical(source, ONLY_COUNTS)),
        }))
    }

    /// None unless its predicate is a short list of ground facts, which is quicker to look in than
    /// the solver is to ask.
    fn is_fact(&mut self, atom: &Term) -> Option<bool> {
        let (functor, store) = (atom.functor()?, self.solver.store());
        let is_plain = self.outline.get(functor)?.rules.is_empty();
        let facts = self.choices.facts.entry(functor).or_insert_with(|| {
            let is_short = store.clause_count(functor, Side::Proof) <= MOST_FACTS_KEPT;
            let heads = || store.clauses(functor, Side::Proof).map(|it| it.1.head).collect();
            (is_plain && is_short && !store.is_rulebook() && !store.has_data(functor)).then(heads)
        });
        facts.as_ref().map(|it| it.contains(atom))
    }

    /// It stops at a part that settles the whole, since that may guard the later ones.
    pub(super) fn joined(
        &mut self,
        source: RuleInHand,
        parts: &[Condition],
        every: bool,
    ) -> Result<GateId, Error> {
        let mut inputs = Vec::with_capacity(parts.len());
        for part in parts {
            match self.gate(source, part)? {
                gate if gate == GateId::constant(!every) => return Ok(gate),
                gate => inputs.push(gate),
            }
        }
        Ok(self.grounding.circuit.join(Join::of(every), inputs))
    }

    pub(super) fn literal_gate(
        &mut self,
        source: RuleInHand,
        side: Side,
        atom: &Term,
    ) -> Result<GateId, Error> {
        if let Some(&gate) = self.choices.gates.get(&(side, atom.clone())) {
            return Ok(gate);
        }
        self.charge(source, 1)?;
        let truth = match atom.functor().is_some_and(|it| self.choices.roles.unaided.contains(&it))
        {
            true => Truth::Undefined,
            false => {
                let (formula, extra) = (Formula::Atom(atom.clone()), self.universe.extra());
                let found = self.solver.solve(&Term::NIL, &formula, side, extra, 1)?;
                found.first().map_or(Truth::No, |it| it.truth)
            }
        };
        Ok(self.add_literal(side, atom.clone(), truth))
    }

    /// An undefined literal becomes a leaf, which is defined later.
    pub(super) fn add_literal(&mut self, side: Side, atom: Term, truth: Truth) -> GateId {
        let (grounding, leaves) = (&mut *self.grounding, &mut self.choices.leaves);
        *self.choices.gates.entry((side, atom.clone())).or_insert_with(|| {
            if truth != Truth::Undefined {
                return GateId::constant(truth == Truth::Yes);
            }
            let literal = AtomId(grounding.atoms.insert_full(atom).0 as u32).literal(side);
            let leaf = grounding.circuit.leaf(literal);
            leaves.push((literal, leaf));
            leaf
        })
    }

    fn somewhere(&mut self, source: RuleInHand, body: &Condition) -> Result<GateId, Error> {
        let found = self.narrow(source, Term::NIL, body, Aim::Proofs)?;
        Ok(found.first().map_or(GateId::FALSE, |it| it.1))
    }

    /// The body holds for all values of its free variables. It can fail only where the guards of
    /// all its disjuncts hold, so their answers are the only instances that matter.
    fn everywhere(&mut self, source: RuleInHand, body: &Condition) -> Result<GateId, Error> {
        let vars = body.free_variables();
        let Some(&first) = vars.first() else { return self.gate(source, body) };
        let guards = Condition::and(body.disjuncts().iter().filter_map(|it| self.guard_of(it)));
        let template = Term::named("v", vars.iter().copied().map(Term::Var));
        let found = self.narrow(source, template.clone(), &guards, Aim::Cases)?;
        let mut cases: Vec<_> = found.into_iter().map(|it| it.0).collect();
        if cases.contains(&template) {
            if !self.may_range(&body.to_formula(), &VarSet::from_iter([first])) {
                return Err(self.unbounded(source, first));
            }
            let at = |value: &Term| {
                template.substitute(|it| if it == first { value.clone() } else { Term::Var(it) })
            };
            cases = self.universe.constants().iter().map(at).collect();
            self.charge(source, cases.len() as u128)?;
        }
        let instance = |values: &Term| {
            let value = |var| {
                vars.get_index_of(&var).map_or(Term::Var(var), |at| values.args()[at].clone())
            };
            Condition::forall(values.variables(), body.substitute(&value))
        };
        self.solver.poll(self.watch)?;
        self.joined(source, &cases.iter().map(instance).collect::<Vec<_>>(), true)
    }

    /// A goal that holds wherever the disjunct does not.
    fn guard_of(&mut self, disjunct: &Condition) -> Option<Condition> {
        let mut logic = self.solver.logic();
        match (logic.guard(disjunct), disjunct) {
            (Some(Guard::Solutions { goal, .. }), _) => Some(goal),
            (_, Condition::Literal(Side::Refutation, atom))
                if logic.profile_of(atom).is_classical =>
            {
                Some(Condition::Literal(Side::Proof, atom.clone()))
            }
            _ => None,
        }
    }

    /// The conjunction for each result that `aggregate_all(count, Goal, N)` may have, under the
    /// gate that exactly so many instances of the goal hold.
    pub(super) fn counted(
        &mut self,
        source: RuleInHand,
        part: &Condition,
        (rest, at): (&Partial, usize),
    ) -> Result<Vec<Partial>, Error> {
        let (goal, result) = match part {
            Condition::Test(_, Formula::Builtin(call))
                if let (Some(("aggregate_all", [kind, _, result])), [(_, goal)]) =
                    (call.goal.shape(), &call.goal_args[..])
                    && kind.shape() == Some(("count", &[])) =>
            {
                (goal, result)
            }
            _ => return Err(self.not_logical(source, ONLY_COUNTS)),
        };
        let group = |functor| self.choices.roles.groups.get(&functor);
        let own = source.rule.id.and_then(|_| group(source.rule.clause.functor()));
        if own.is_some() && goal.predicates().into_iter().any(|it| group(it) == own) {
            return Err(self.not_logical(source, "a count that depends on its own result"));
        }
        let template = Term::named("v", goal.free_variables().into_iter().map(Term::Var));
        let members = self.narrow(source, template, &ordered(goal, Side::Proof), Aim::Answers)?;
        let (sure, open): (Vec<_>, Vec<_>) =
            members.iter().map(|it| it.1).partition(|it| *it == GateId::TRUE);
        self.charge(source, (open.len() as u128).pow(2) / 2)?;
        // A sequential counter: `at_least[k]` holds when k of the members so far do.
        let (circuit, mut at_least) =
            (&mut self.grounding.circuit, vec![GateId::TRUE, GateId::FALSE]);
        for member in open {
            self.watch.check()?;
            for k in (1..at_least.len()).rev() {
                let with_it = circuit.and(vec![at_least[k - 1], member]);
                at_least[k] = circuit.or(vec![at_least[k], with_it]);
            }
            at_least.push(GateId::FALSE);
        }
        let case = |(k, pair): (usize, &[GateId])| {
            let equal = Formula::Equal(result.clone(), Term::Int((sure.len() + k) as i64));
            let mut case = rest.inserting(at, &Condition::Test(Side::Proof, equal));
            case.gates.extend([pair[0], circuit.not(pair[1])]);
            case
        };
        Ok(at_least.windows(2).enumerate().map(case).collect())
    }
}
