//! The values of a program by brute force: the alternating fixpoint over all its ground literals.

mod ground;
mod order;
mod scope;

use std::collections::{BTreeMap, BTreeSet};

use super::programs::{Atom, Bindings, Literal, Rules, SIDES, STRANGERS, Side, Term, assignments};
pub use ground::{Grounding, Index};
pub use order::{OrderFree, commits_unbound};

/// Whether one side of a goal holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Truth {
    No,
    Undefined,
    Yes,
}

/// The value that a proof and a refutation make.
pub fn value(sides: [Truth; 2]) -> &'static str {
    match sides {
        [Truth::Yes, Truth::Yes] => "both",
        [Truth::Yes, _] => "true",
        [_, Truth::Yes] => "false",
        [Truth::No, Truth::No] => "unknown",
        _ => "undefined",
    }
}

pub fn order_free(rules: &Rules) -> OrderFree {
    order::order_free(&scope::scoped(rules))
}

/// A program, grounded over its constants and some that a query might add.
pub struct Naive {
    pub grounding: Grounding,
    /// For each of the program's goals, the two sides of each instance.
    pub goals: Vec<BTreeMap<Bindings, [Index; 2]>>,
}

/// The well-founded model of a grounding.
pub struct Model<'a> {
    naive: &'a Naive,
    pub certain: Vec<bool>,
    pub possible: Vec<bool>,
}

impl Naive {
    pub fn new(rules: &Rules, strangers: &[Term]) -> Self {
        let rules = scope::scoped(rules);
        let mut universe = [&rules.constants, strangers].concat();
        if universe.is_empty() {
            universe.push(STRANGERS[0]);
        }
        let mut grounding = Grounding::new(&rules, &universe);
        let mut goals = Vec::new();
        for goal in &rules.goals {
            let mut instances = BTreeMap::new();
            for bindings in assignments(&goal.free_variables(), &universe) {
                let claims = SIDES.map(|side| grounding.claim(goal, side, &bindings));
                instances.insert(bindings, claims.map(|it| grounding.define(it)));
            }
            goals.push(instances);
        }
        Self { grounding, goals }
    }

    fn least(&self, facts: &[Literal], assumed: &[bool]) -> Vec<bool> {
        let mut derived = vec![false; assumed.len()];
        facts.iter().for_each(|it| derived[self.grounding.literals[it]] = true);
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (index, definition) in self.grounding.definitions.iter().enumerate() {
                if !derived[index] && definition.is_met(&derived, assumed) {
                    (derived[index], has_grown) = (true, true);
                }
            }
        }
        derived
    }

    /// With further facts of open or functional predicates. There is none if a condition is
    /// undefined, because then it selects no branch.
    pub fn model(&self, facts: &[Literal]) -> Option<Model<'_>> {
        let mut certain = vec![false; self.grounding.definitions.len()];
        loop {
            let possible = self.least(facts, &certain);
            let next = self.least(facts, &possible);
            if next == certain || next == possible {
                let selects = self.grounding.conditions.iter().all(|&it| next[it] == possible[it]);
                return selects.then_some(Model { naive: self, certain: next, possible });
            }
            certain = next;
        }
    }
}

impl Model<'_> {
    /// What each stable model holds, by index, consistent or not. Every guess is tried at what is
    /// undefined and has to fail somewhere, so there are none if there is more of that than `most`.
    pub fn stable(&self, most: usize) -> Option<Vec<Vec<bool>>> {
        let mentioned = self.naive.grounding.definitions.iter().flat_map(|it| it.mentions());
        let open = mentioned.filter(|it| it.1 && self.truth(it.0) == Truth::Undefined);
        let open = Vec::from_iter(open.map(|it| it.0).collect::<BTreeSet<_>>());
        let model = |guess: usize| {
            let mut assumed = self.certain.clone();
            open.iter().enumerate().for_each(|(bit, &it)| assumed[it] = guess >> bit & 1 == 1);
            let derived = self.naive.least(&[], &assumed);
            open.iter().all(|&it| derived[it] == assumed[it]).then_some(derived)
        };
        (open.len() <= most).then(|| (0..1 << open.len()).filter_map(model).collect())
    }

    fn truth(&self, index: Index) -> Truth {
        match (self.certain[index], self.possible[index]) {
            (true, _) => Truth::Yes,
            (false, true) => Truth::Undefined,
            (false, false) => Truth::No,
        }
    }

    pub fn holds(&self, literal: &Literal) -> bool {
        self.naive.grounding.literals.get(literal).is_some_and(|&it| self.certain[it])
    }

    pub fn sides(&self, atom: &Atom) -> [Truth; 2] {
        SIDES.map(|side| self.truth(self.naive.grounding.literals[&atom.on(side)]))
    }

    /// The sides of each instance of one of the program's goals.
    pub fn instances(&self, goal: usize) -> BTreeMap<Bindings, [Truth; 2]> {
        let instances = self.naive.goals[goal].iter();
        instances
            .map(|(bindings, sides)| (bindings.clone(), sides.map(|it| self.truth(it))))
            .collect()
    }

    pub fn conflicts(&self) -> Vec<&Atom> {
        // A refutation's index follows that of its proof.
        let is_both = |&(literal, &index): &(&Literal, &Index)| {
            literal.side == Side::Proof && self.certain[index] && self.certain[index + 1]
        };
        self.naive.grounding.literals.iter().filter(is_both).map(|(it, _)| &it.atom).collect()
    }
}
