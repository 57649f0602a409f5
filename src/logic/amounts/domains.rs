//! What an unbound variable ranges over, which follows from where the rules pass it.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Form;
use crate::data::ValueKind;
use crate::logic::{Constants, Formula, Logic, Rule};
use crate::store::{Side, Store};
use crate::term::{Functor, Term, VarId};

/// One argument of a predicate.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Place {
    pub predicate: Functor,
    pub position: usize,
}

/// One argument of a table's key predicate.
pub type KeyPart = Place;

/// A place that a variable stands in, with what is known of each argument of that call.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Passing<T> {
    pub place: Place,
    pub beside: Vec<Option<T>>,
}

impl<T> Passing<T> {
    pub fn map<U>(&self, mut change: impl FnMut(&T) -> Option<U>) -> Passing<U> {
        let beside = self.beside.iter().map(|it| change(it.as_ref()?)).collect();
        Passing { place: self.place, beside }
    }
}

/// What a goal may do with a value, apart from looking it up.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Scrutiny {
    /// Anything at all, so that a stranger cannot stand for all the names that no fact has.
    Any,
    /// Sorting it among other names, so that it cannot stand for those that no program has either.
    Order,
}

impl Formula {
    /// Whether one of its own goals does that to the variable.
    pub fn examines(&self, var: VarId, scrutiny: Scrutiny) -> bool {
        let has_var = |term: &Term| term.var_occurrences().any(|it| it == var);
        let is_inside = |term: &Term| term.is_compound() && has_var(term);
        let mut examines = false;
        self.visit(&mut |part| {
            examines |= match (part, scrutiny) {
                (Self::Builtin(call), Scrutiny::Order) => {
                    call.goal.shape().is_some_and(|it| it.0.starts_with('@')) && has_var(&call.goal)
                }
                (_, Scrutiny::Order) => false,
                (Self::Atom(atom), _) => atom.args().iter().any(is_inside),
                (Self::Arithmetic(it), _) => {
                    it.result().is_some_and(has_var) || part.data().into_iter().any(is_inside)
                }
                _ => part.data().into_iter().any(has_var),
            }
        });
        examines
    }

    /// The places where the variable is an argument of a goal, an amount or an input.
    pub fn places(&self, var: VarId) -> Vec<Place> {
        self.passings(var).into_iter().map(|it| it.place).collect()
    }

    /// The same, each with those arguments of its call that are not evaluated.
    pub fn passings(&self, var: VarId) -> Vec<Passing<Term>> {
        let (mut passings, own) = (Vec::new(), Term::Var(var));
        let mut add = |predicate, args: Vec<Option<&Term>>| {
            for position in (0..args.len()).filter(|&at| args[at] == Some(&own)) {
                let beside = args.iter().map(|it| it.cloned()).collect();
                passings.push(Passing { place: Place { predicate, position }, beside });
            }
        };
        self.visit(&mut |part| match part {
            Self::Atom(atom) => {
                _ = atom.functor().map(|it| add(it, atom.args().iter().map(Some).collect()))
            }
            Self::Arithmetic(arithmetic) => {
                for expression in arithmetic.parts() {
                    if let Form::Lookup(predicate) = expression.form {
                        add(predicate, expression.operands.iter().map(|it| it.as_data()).collect());
                    }
                }
            }
            _ => {}
        });
        passings
    }
}

impl Store {
    /// The key predicate that a `key(...)` type names, if the program lists its keys.
    pub fn table_named(&self, name: crate::term::Symbol) -> Option<Functor> {
        let (table, shape) = (Functor::new(name, 1), self.shape(Functor::new(name, 1)));
        let has_keys = self.has_data(table) || shape.has_clauses[Side::Proof.index()];
        (has_keys && !shape.has_rule && !shape.has_open_fact).then_some(table)
    }

    /// The part of a table's key that stands in this place.
    pub fn key_at(&self, Place { predicate, position }: Place) -> Option<KeyPart> {
        match (self.key_of(predicate), self.input(predicate).map(|it| &it.of_type.kind)) {
            (Some(table), _) if position < table.arity => {
                Some(Place { predicate: table, position })
            }
            (_, Some(ValueKind::Key(name))) if position + 1 == predicate.arity => {
                Some(Place { predicate: self.table_named(*name)?, position: 0 })
            }
            _ => None,
        }
    }
}

impl Logic<'_> {
    /// Goes through the places that a value in these is passed on to, nearest first.
    fn find_along<T>(
        &mut self,
        starts: &[Place],
        mut look: impl FnMut(&Store, Place) -> Option<T>,
    ) -> Option<T> {
        let (mut places, mut next) =
            (IndexSet::<_, FxBuildHasher>::from_iter(starts.iter().copied()), 0);
        while let Some(&place) = places.get_index(next) {
            if let Some(found) = look(self.store, place) {
                return Some(found);
            }
            let id = self.analysed(place.predicate);
            for rule in self.rules(id) {
                let own = rule.clause.head.args()[place.position].as_var();
                places.extend(own.into_iter().flat_map(|var| rule.body.places(var)));
            }
            next += 1;
        }
        None
    }

    /// The part of a key that a variable in these places is used as. A table of people lists them
    /// all, and one of people and months need not, so a whole key comes first.
    pub fn key_for(&mut self, places: &[Place]) -> Option<KeyPart> {
        let mut nearest = None;
        let whole = self.find_along(places, |store, place| {
            let part = store.key_at(place)?;
            nearest.get_or_insert(part);
            (part.predicate.arity == 1).then_some(part)
        });
        whole.or(nearest)
    }

    /// The one key that the variable is always passed as a part of, if there is one. Each number
    /// stands for a known value, and so says which of the table's keys the variable ranges over.
    pub fn shared_key(&mut self, starts: &[Passing<usize>]) -> Option<Passing<usize>> {
        let mut passings = IndexSet::<_, FxBuildHasher>::from_iter(starts.iter().cloned());
        let (mut shared, mut next) = (None, 0);
        while let Some(Passing { place, mut beside }) = passings.get_index(next).cloned() {
            next += 1;
            if let Some(part) = self.store.key_at(place) {
                beside.truncate(part.predicate.arity);
                let key = Passing { place: part, beside };
                if part.predicate.arity == 1 || *shared.get_or_insert_with(|| key.clone()) != key {
                    return None;
                }
                continue;
            }
            let id = self.analysed(place.predicate);
            for rule in self.rules(id) {
                let head = rule.clause.head.args();
                let known = |arg: &Term| *beside.get(head.iter().position(|it| it == arg)?)?;
                let own = head[place.position].as_var().map(|var| rule.body.passings(var));
                passings.extend(own.iter().flatten().map(|it| it.map(known)));
            }
        }
        shared
    }

    /// Whether some rule does that to a value that is passed in these places.
    pub fn examines(&mut self, starts: &[Place], scrutiny: Scrutiny) -> bool {
        let (mut places, mut next) =
            (IndexSet::<_, FxBuildHasher>::from_iter(starts.iter().copied()), 0);
        while let Some(&place) = places.get_index(next) {
            let id = self.analysed(place.predicate);
            for Rule { clause, body, .. } in self.rules(id) {
                let (arg, head) = (&clause.head.args()[place.position], &clause.head);
                let Some(var) = arg.as_var() else { continue };
                let is_repeated = head.var_occurrences().filter(|&it| it == var).count() > 1;
                if is_repeated && scrutiny == Scrutiny::Any || body.examines(var, scrutiny) {
                    return true;
                }
                places.extend(body.places(var));
            }
            next += 1;
        }
        false
    }

    /// Whether a variable in these places may be the value of a blank, which nobody need have named.
    pub fn may_be_unnamed(&mut self, places: &[Place]) -> bool {
        let is_value = |store: &Store, Place { predicate, position }| {
            let has_value = store.declared_world(predicate).is_some_and(|it| it.has_one_value());
            (store.is_input(predicate) && has_value && position + 1 == predicate.arity)
                .then_some(())
        };
        self.find_along(places, is_value).is_some()
    }

    /// The constants that some clause or type names for a variable in these places. The rules treat
    /// any other as they treat a stranger.
    pub fn named_for(&mut self, places: &[Place]) -> Constants {
        let mut named = Constants::default();
        self.find_along::<()>(places, |store, Place { predicate, position }| {
            for (_, clause) in
                Side::BOTH.into_iter().flat_map(|side| store.clauses(predicate, side))
            {
                named.extend(
                    Some(&clause.head.args()[position]).filter(|it| it.is_ground()).cloned(),
                );
            }
            if let Some(ValueKind::OneOf(names)) = store.input(predicate).map(|it| &it.of_type.kind)
            {
                named.extend(
                    names
                        .iter()
                        .filter(|_| position + 1 == predicate.arity)
                        .copied()
                        .map(Term::Atom),
                );
            }
            None
        });
        named
    }
}
