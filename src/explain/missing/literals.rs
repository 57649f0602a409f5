//! The residue of one side of an atom: its clauses, its world, and what may be assumed of it.

use super::assumption::{Assumption, AssumptionId};
use super::network::Leaf;
use super::residue::{Assuming, Residue, Ways};
use crate::explain::bindings::Bindings;
use crate::explain::inquiry::functor_of;
use crate::explain::instances::Instance;
use crate::explain::opaque::{has_opaque, has_wildcard, is_opaque, with_variables};
use crate::logic::{Condition, Grounds, VarSet, has_stranger};
use crate::runtime::solver::Error;
use crate::sat::{Gate, GateId, Join};
use crate::store::Side;
use crate::term::{Functor, Term, canonical};

/// With more constants than this, a fact with an unbound argument is listed once, with a variable.
const FEW_CONSTANTS: usize = 24;
/// The longest chain of facts in which each has the value of the last for its key.
const LONGEST_CHAIN: usize = 3;

impl Residue<'_, '_> {
    pub(super) fn literal(&mut self, side: Side, atom: &Term) -> Result<Ways, Error> {
        let (functor, condition) = (functor_of(atom), Condition::Literal(side, atom.clone()));
        if !self.inquiry.may_change(functor) && !has_opaque(atom) {
            let ways = self.ask_solver(&condition)?;
            if !self.depends_on_blanks(side, atom, &ways)? {
                return Ok(ways);
            }
        }
        // Its type alone may refute it.
        let is_declared =
            self.inquiry.store().input(functor).is_some() && !self.inquiry.has_rules(atom);
        if is_declared && atom.is_ground() && !has_opaque(atom) && self.inquiry.holds(&condition)? {
            return Ok(vec![(Bindings::default(), GateId::TRUE)]);
        }
        let variables: VarSet = atom.var_occurrences().collect();
        if let Some(&var) = variables.first() {
            let needs_ground = side == Side::Refutation && !self.inquiry.world(atom).adds_nothing();
            if needs_ground || self.inquiry.tabled_recursion(atom).is_some() {
                return self.for_each_constant(var, &condition);
            }
            let ways = self.derivations(side, atom)?;
            return Ok(self.merged(ways, &variables));
        }
        let key = (self.assuming, side, atom.clone());
        let gate = match self.literals.get_mut(&key) {
            Some(known) => *known.get_or_insert_with(|| self.circuit.promise()),
            None => {
                let (place, _) = self.literals.insert_full(key.clone(), None);
                // What was worked out on the way may rest on a promise that will not be kept.
                let ways = self.derivations(side, atom).inspect_err(|_| {
                    self.literals.truncate(place);
                    self.written.clear();
                    self.amounts.clear();
                })?;
                let gate = self.any_of(ways);
                if let Some(Some(promise)) = self.literals.insert(key, Some(gate)) {
                    self.circuit.keep_promise(promise, gate);
                }
                gate
            }
        };
        Ok(vec![(Bindings::default(), gate)])
    }

    /// Whether a literal that rests on no askable fact changes when a blank's value joins the universe.
    fn depends_on_blanks(&mut self, side: Side, atom: &Term, now: &Ways) -> Result<bool, Error> {
        let (profile, is_lookup) =
            (self.inquiry.profile(atom), side == Side::Proof || atom.is_ground());
        let cannot_range = profile.traits.has_functions || is_lookup && !profile.shape.has_rule;
        let (count, usual) = (self.assumptions.blanks().take(2).count(), self.inquiry.strangers());
        if cannot_range || count == 0 {
            return Ok(false);
        }
        self.inquiry.set_strangers(usual + count);
        let then = self.ask_solver(&Condition::Literal(side, atom.clone()));
        self.inquiry.set_strangers(usual);
        let answer =
            |(bindings, gate): &(Bindings, GateId)| (canonical(&bindings.apply(atom)), *gate);
        Ok(!then?.iter().map(answer).eq(now.iter().map(answer)))
    }

    fn instances(&mut self, side: Side, atom: &Term) -> Vec<(Instance, GateId)> {
        let instances = self.inquiry.conditional_instances(side, atom, is_opaque);
        let with_gate = |mut instance: Instance| {
            if !instance.is_fact {
                self.numeric.extend(self.inquiry.solver.logic().numeric_variables(&instance.body));
            }
            let (parts, matches) = self.equations(&instance.equations);
            if !instance.equations.iter().all(|(a, b)| a.is_ground() && b.is_ground()) {
                instance.head = parts.apply(&instance.head);
                instance.body = instance.body.substitute(&|var| parts.value(var));
                instance.bindings.extend(&parts);
            }
            (instance, matches)
        };
        instances.into_iter().map(with_gate).collect()
    }

    fn derivations(&mut self, side: Side, atom: &Term) -> Result<Ways, Error> {
        if self.inquiry.profile(atom).is_moded {
            let functor = functor_of(atom);
            return Err(Error::Undecided(format!(
                "the missing facts are used through {functor}, whose table has modes"
            )));
        }
        let mut ways = Vec::new();
        for (instance, matches) in self.instances(side, atom) {
            if matches == GateId::FALSE {
                continue;
            }
            ways.extend(self.continued(
                (&instance.bindings, matches),
                &Condition::of(&instance.body, Side::Proof),
            )?);
        }
        if side == Side::Refutation {
            ways.push((Bindings::default(), self.implied_refutation(atom)?));
        }
        if self.is_askable(functor_of(atom))
            && !ways.iter().any(|(_, gate)| *gate == GateId::TRUE && atom.is_ground())
        {
            ways.extend(self.assumed(side, atom)?);
        }
        Ok(ways)
    }

    fn is_askable(&mut self, functor: Functor) -> bool {
        *self.askable.entry(functor).or_insert_with(|| self.inquiry.is_askable(functor))
    }

    /// The atom is ground, unless its world is open.
    fn implied_refutation(&mut self, atom: &Term) -> Result<GateId, Error> {
        let mut gates = Vec::new();
        for grounds in self.inquiry.grounds(atom) {
            let test = match grounds {
                Grounds::Holds(condition) => {
                    gates.push(self.gate(&condition)?);
                    continue;
                }
                Grounds::Clauses(test) => test,
            };
            let mut clauses = Vec::new();
            for (instance, matches) in self.instances(Side::Proof, atom) {
                let passes = self.gate(&instance.passes(test))?;
                let applies = if test.is_universal { self.circuit.not(matches) } else { matches };
                clauses
                    .push(self.circuit.join(Join::of(!test.is_universal), vec![applies, passes]));
            }
            gates.push(self.circuit.join(Join::of(test.is_universal), clauses));
        }
        Ok(self.circuit.or(gates))
    }

    /// The facts that could be added to give the atom this side.
    fn assumed(&mut self, side: Side, atom: &Term) -> Result<Ways, Error> {
        let key = (side, functor_of(atom));
        if self.assuming == Assuming::Nothing {
            return Ok(Vec::new());
        }
        let (is_plain, mut own) = (atom.is_ground() && !has_opaque(atom), Vec::new());
        let is_denial = side == Side::Refutation && self.inquiry.world(atom).has_one_value();
        // A declared input is filled with a value, and in no other way.
        if is_denial && self.inquiry.store().input(key.1).is_some() {
            return Ok(Vec::new());
        }
        let needs = if is_denial { Assuming::Anything } else { Assuming::NoDenials };
        let is_open = self.assuming >= needs && !self.is_closed;
        if is_open {
            for pattern in self.candidates(side, atom)? {
                let (count, name_of) =
                    (self.assumptions.all.len(), |var| self.inquiry.name_of(var));
                let id = self.assumptions.add(Assumption::Fact(side, pattern), name_of);
                self.facts.entry(key).or_default().extend((id.0 == count).then_some(id));
            }
        } else {
            self.refusals += 1;
        }
        self.has_patterns |= !is_plain || !self.assumptions.unknowns.is_empty();
        if self.has_patterns {
            own.extend(self.facts.get(&key).into_iter().flatten());
        } else {
            let fact = Assumption::Fact(side, atom.clone());
            own.extend(self.assumptions.all.get_index_of(&fact).map(AssumptionId));
        }
        let mut ways = Vec::new();
        for id in own {
            let fact = self.assumptions[id].term().clone();
            if let Some((bindings, matches)) = self.unification(atom, &fact) {
                // A fact that matches only for some values repeats one that was just thought of. To go
                // on from its blanks would think of further facts without end, so that waits.
                if is_open && !atom.is_ground() && matches != GateId::TRUE {
                    self.has_postponed = true;
                    continue;
                }
                let both = vec![self.assumed_gate(id), matches];
                ways.push((bindings, self.circuit.and(both)));
            }
        }
        Ok(ways)
    }

    /// The facts to think of for a literal. A variable in one is a blank.
    fn candidates(&mut self, side: Side, atom: &Term) -> Result<Vec<Term>, Error> {
        if has_stranger(atom) || has_wildcard(atom) {
            self.is_partial |= self.inquiry.strangers() == 0;
            return Ok(Vec::new());
        }
        let has_value = side == Side::Proof && self.inquiry.world(atom).has_one_value();
        let mut pattern = atom.clone();
        if has_value && atom.args().last().is_some_and(|value| value.as_var().is_none()) {
            pattern = self.inquiry.with_any_value(atom);
        }
        // To add a key to a table is not to fill a blank.
        let store = self.inquiry.store();
        let key_parts =
            store.key_of(functor_of(atom)).filter(|_| store.is_rulebook()).map_or(0, |it| it.arity);
        if !pattern.args()[..key_parts].iter().all(Term::is_ground) {
            let mut facts = Vec::new();
            for blank in self.inquiry.blanks_matching(&pattern) {
                self.take_step()?;
                let blank = self.inquiry.renamed(&blank);
                facts.extend(self.candidates(side, &blank)?);
            }
            return Ok(facts);
        }
        let variables = pattern.variables();
        let is_numeric = |var: &crate::term::VarId| self.numeric.contains(var);
        let listed = variables.iter().copied().find(|var| {
            let place =
                pattern.args().iter().position(|it| it.var_occurrences().any(|it| it == *var));
            let is_value = has_value && place == pattern.args().len().checked_sub(1);
            !is_numeric(var) && !is_value
        });
        if let Some(var) = listed
            && let named = Vec::from_iter(
                self.inquiry
                    .universe()
                    .iter()
                    .filter(|it| !has_stranger(it))
                    .take(FEW_CONSTANTS + 1)
                    .cloned(),
            )
            && (1..=FEW_CONSTANTS).contains(&named.len())
        {
            let mut facts = Vec::new();
            for constant in named {
                facts.extend(
                    self.candidates(side, &Bindings::from_iter([(var, constant)]).apply(&pattern))?,
                );
            }
            return Ok(facts);
        }
        let is_concrete = !has_opaque(&pattern);
        let is_settled = is_concrete
            && (has_value
                && listed.is_none()
                && self.inquiry.holds(&Condition::Literal(Side::Proof, pattern.clone()))?
                || self
                    .inquiry
                    .holds_generally(&Condition::Literal(side.opposite(), pattern.clone()))?
                || variables.is_empty()
                    && self.inquiry.holds(&Condition::Literal(side, pattern.clone()))?);
        let question = canonical(&if self.inquiry.world(atom).has_one_value() {
            self.inquiry.with_any_value(&pattern)
        } else {
            pattern.clone()
        });
        if is_settled || self.declined.contains(&question) {
            return Ok(Vec::new());
        }
        let sources = self.assumptions.sources(&Assumption::Fact(side, pattern.clone()));
        let chain = sources.into_iter().filter(|&it| self.assumptions[it].is_fact()).count();
        let is_too_long = !variables.is_empty() && chain >= LONGEST_CHAIN;
        self.is_partial |= is_too_long;
        Ok(Vec::from_iter((!is_too_long).then_some(pattern)))
    }

    /// Every fact that the goal's value still depends on, with a variable for each unknown value.
    pub fn open_questions(&self) -> Vec<Term> {
        let gates = self.goal.iter().flat_map(|&side| self.circuit.cone(side));
        let mut ids: Vec<_> = gates
            .filter_map(|gate| {
                if let Gate::Leaf(Leaf::Fact(id)) = self.circuit.gate(gate) {
                    Some(*id)
                } else {
                    None
                }
            })
            .collect();
        ids.sort_unstable();
        let atom = |id| canonical(&with_variables(self.assumptions[id].term()));
        ids.into_iter().map(atom).collect::<indexmap::IndexSet<_>>().into_iter().collect()
    }
}
