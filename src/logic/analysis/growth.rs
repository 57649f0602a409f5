//! Whether a recursion can make its terms grow.
//!
//! Each argument gets a type: the functors that it can have, with a type for each of their
//! arguments. A variable joins the types of its occurrences. Terms can grow only where a type
//! contains itself, or where a built-in makes new ones. A variable that ranges over a finite set
//! of facts is *anchored*, and joins nothing.

use rustc_hash::FxHashMap;

use super::{CallGroup, Rule, is_arithmetic, is_test};
use crate::logic::{Form, Formula, Logic, VarSet, strongly_connected};
use crate::term::{Functor, Term, VarId};

/// A larger signature is replaced by one that says only that anything may grow.
const MAX_SIGNATURE: usize = 400;

#[derive(Clone, Default)]
struct Type {
    /// By functor and argument.
    parts: FxHashMap<(Functor, usize), usize>,
    is_made: bool,
    same_as: Option<usize>,
}

/// The first types are those of the arguments.
#[derive(Clone, Default)]
struct Types(Vec<Type>);

#[derive(Clone, Default)]
pub(super) struct Growth {
    /// The arguments that every answer binds to one of finitely many ground terms.
    anchors: Vec<bool>,
    signature: Types,
}

impl Types {
    fn add(&mut self) -> usize {
        self.0.push(Type::default());
        self.0.len() - 1
    }

    fn find(&mut self, start: usize) -> usize {
        let root =
            std::iter::successors(Some(start), |&it| self.0[it].same_as).last().unwrap_or(start);
        let mut next = start;
        while next != root {
            next = self.0[next].same_as.replace(root).unwrap_or(root);
        }
        root
    }

    fn join(&mut self, a: usize, b: usize) {
        let mut pending = vec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            let (mut kept, mut gone) = (self.find(a), self.find(b));
            if kept == gone {
                continue;
            } else if self.0[kept].parts.len() < self.0[gone].parts.len() {
                (kept, gone) = (gone, kept);
            }
            // Two terms can meet only if their parts can, so equal places are joined in turn.
            let old = std::mem::replace(
                &mut self.0[gone],
                Type { same_as: Some(kept), ..Type::default() },
            );
            self.0[kept].is_made |= old.is_made;
            for (place, part) in old.parts {
                pending.push((*self.0[kept].parts.entry(place).or_insert(part), part));
            }
        }
    }

    /// Appends a copy, and gives the number of its first type.
    fn instantiate(&mut self, signature: &Self) -> usize {
        let first = self.0.len();
        self.0.extend(signature.0.iter().map(|it| Type {
            parts: it.parts.iter().map(|(place, part)| (*place, part + first)).collect(),
            is_made: it.is_made,
            same_as: it.same_as.map(|other| other + first),
        }));
        first
    }

    /// What can be reached from these types, numbered from 0.
    fn reachable(&mut self, roots: std::ops::Range<usize>) -> Self {
        let (mut copy, mut numbers) = (Self::default(), FxHashMap::default());
        let mut pending: Vec<_> = roots.map(|root| (root, copy.add())).collect();
        while let Some((original, number)) = pending.pop() {
            let original = self.find(original);
            // A type that is reached twice is copied once, so that a cycle stays a cycle.
            let first = *numbers.entry(original).or_insert(number);
            if first != number {
                copy.0[number].same_as = Some(first);
                continue;
            }
            copy.0[number].is_made = self.0[original].is_made;
            for (&place, &part) in &self.0[original].parts {
                let new = copy.add();
                copy.0[number].parts.insert(place, new);
                pending.push((part, new));
            }
        }
        copy
    }

    /// A part of what a built-in made is new too.
    fn spread_made(&mut self) {
        let mut pending: Vec<_> = (0..self.0.len()).filter(|&it| self.0[it].is_made).collect();
        while let Some(whole) = pending.pop() {
            for part in self.0[whole].parts.values().copied().collect::<Vec<_>>() {
                let part = self.find(part);
                pending
                    .extend((!std::mem::replace(&mut self.0[part].is_made, true)).then_some(part));
            }
        }
    }

    fn is_finite(&self) -> bool {
        let edges: Vec<Vec<_>> = self
            .0
            .iter()
            .map(|it| it.parts.values().copied().chain(it.same_as).collect())
            .collect();
        // With no cycle, a term is no deeper than the longest path, and so there are finitely many.
        // A part is always a copy that points on by `same_as`, so a cycle has two types or more.
        self.0.iter().all(|it| !it.is_made) && strongly_connected(&edges).len() == edges.len()
    }
}

/// The variables of one clause.
struct Typing<'t> {
    types: &'t mut Types,
    anchored: VarSet,
    variables: FxHashMap<VarId, usize>,
}

impl Typing<'_> {
    fn constrain(&mut self, term: &Term, its_type: usize) {
        let mut pending = vec![(term, its_type)];
        while let Some((term, its_type)) = pending.pop() {
            match (term.as_var(), term.functor()) {
                (Some(var), _) if !self.anchored.contains(&var) => {
                    let earlier = *self.variables.entry(var).or_insert(its_type);
                    self.types.join(earlier, its_type);
                }
                (None, Some(functor)) => {
                    for (index, arg) in term.args().iter().enumerate() {
                        let (whole, new) = (self.types.find(its_type), self.types.add());
                        pending.push((
                            arg,
                            *self.types.0[whole].parts.entry((functor, index)).or_insert(new),
                        ));
                    }
                }
                _ => {}
            }
        }
    }

    /// A ground term cannot grow, and would only blur the types that it is joined with.
    fn constrain_all(&mut self, terms: &[Term], first: usize) {
        let open = terms.iter().zip(first..).filter(|(term, _)| !term.is_ground());
        open.for_each(|(term, its_type)| self.constrain(term, its_type));
    }

    fn mark_made(&mut self, term: &Term) {
        for var in term.var_occurrences() {
            let made = self.types.add();
            self.types.0[made].is_made = true;
            self.constrain(&Term::Var(var), made);
        }
    }
}

impl Logic<'_> {
    /// Whether the group has only finitely many calls and answers.
    pub(super) fn find_growth(&mut self, group: &CallGroup) -> bool {
        // The invariant: whatever term can reach a place has that place's type. All the calls of a
        // member share its argument types, so a clause that wraps an argument and passes it round
        // the recursion makes a type a part of itself.
        let (mut types, mut firsts) = (Types::default(), FxHashMap::default());
        for &(id, _) in group {
            firsts.insert(id, types.0.len());
            (0..self.functor(id).arity).for_each(|_| _ = types.add());
        }
        let mut all_anchors = Vec::new();
        for &(id, ref rules) in group {
            let mut anchors = vec![true; self.functor(id).arity];
            for Rule { clause, body, .. } in rules {
                let anchored = self.anchored(body);
                // Callers learn of anchors from proofs alone, so a `~` clause takes none away.
                for (arg, anchors) in clause.head.args().iter().zip(&mut anchors) {
                    *anchors &= clause.side == crate::store::Side::Refutation
                        || arg.var_occurrences().all(|var| anchored.contains(&var));
                }
                let mut typing =
                    Typing { types: &mut types, anchored, variables: FxHashMap::default() };
                typing.constrain_all(clause.head.args(), firsts[&id]);
                body.visit(&mut |part| self.type_part(part, &firsts, &mut typing));
            }
            all_anchors.push(anchors);
        }
        types.spread_made();
        let mut is_bounded = true;
        for (&(id, _), anchors) in group.iter().zip(all_anchors) {
            let mut signature = types.reachable(firsts[&id]..firsts[&id] + anchors.len());
            is_bounded &= signature.is_finite();
            // Signatures are copied at each call, and could double with each layer of callers.
            if signature.0.len() > MAX_SIGNATURE {
                signature = Types(vec![Type { is_made: true, ..Type::default() }; anchors.len()]);
            }
            self.profile_mut(id).growth = Growth { anchors, signature };
        }
        is_bounded
    }

    fn type_part(
        &mut self,
        part: &Formula,
        firsts: &FxHashMap<super::PredId, usize>,
        typing: &mut Typing,
    ) {
        let goal = match part {
            Formula::Equal(a, b) => {
                let shared = typing.types.add();
                return [a, b]
                    .into_iter()
                    .for_each(|term| typing.constrain_all(std::slice::from_ref(term), shared));
            }
            Formula::Atom(goal) | Formula::Call(goal) => goal,
            Formula::Builtin(builtin) => &builtin.goal,
            // An input has finitely many values.
            Formula::Arithmetic(it) if !matches!(it.right.form, Form::Lookup(of) if self.store.is_input(of)) =>
            {
                return it.result().into_iter().for_each(|result| typing.mark_made(result));
            }
            _ => return,
        };
        let is_meta = matches!(part, Formula::Builtin(builtin) if !builtin.goal_args.is_empty());
        match (self.callee(part).filter(|_| !is_meta), goal.shape()) {
            (Some(id), _) => {
                // A call from outside the recursion gets types of its own: using one predicate on
                // a term and on a wrapper of that term makes nothing grow.
                let own = firsts.get(&id).copied();
                let first = own.unwrap_or_else(|| {
                    typing.types.instantiate(&self.profile(id).growth.signature)
                });
                typing.constrain_all(goal.args(), first);
            }
            // Nothing is known of what a built-in makes, so it counts as new each time.
            (None, Some(("is", [result, _]))) => typing.mark_made(result),
            (None, Some(("throw", _))) => {}
            (None, _) if is_test(goal) => {}
            (None, _) => part.data().into_iter().for_each(|term| typing.mark_made(term)),
        }
    }

    fn anchored(&mut self, body: &Formula) -> VarSet {
        let mut anchored = VarSet::default();
        // Only a conjunct must hold in every proof, so a goal in a branch anchors nothing.
        for conjunct in body.conjuncts() {
            let is_anchored =
                |term: &Term| term.var_occurrences().all(|var| anchored.contains(&var));
            let found: Vec<&Term> = match conjunct {
                Formula::Atom(atom) => {
                    let id = self.of_atom(atom);
                    let args = atom.args().iter().zip(&self.profile(id).growth.anchors);
                    args.filter(|(_, anchors)| **anchors).map(|(arg, _)| arg).collect()
                }
                Formula::Equal(a, b) if is_anchored(a) || is_anchored(b) => vec![a, b],
                Formula::Builtin(builtin) => match builtin.goal.shape() {
                    Some((_, [result, expression]))
                        if is_arithmetic(&builtin.goal) && !is_test(&builtin.goal) =>
                    {
                        Vec::from_iter(is_anchored(expression).then_some(result))
                    }
                    Some(("member" | "memberchk", [item, list])) if is_anchored(list) => vec![item],
                    Some(("between", [low, Term::Int(_), value])) if is_anchored(low) => {
                        vec![value]
                    }
                    _ => Vec::new(),
                },
                _ => Vec::new(),
            };
            anchored.extend(found.into_iter().flat_map(Term::var_occurrences));
        }
        anchored
    }
}
