//! Predicates whose names look like slips.

use crate::explain::inquiry::Functors;
use crate::logic::Scope;
use crate::runtime::solver::Solver;
use crate::store::Declaration;
use crate::term::Functor;

/// The predicates whose names look like slips.
#[derive(Debug)]
#[non_exhaustive]
pub struct NameHints {
    /// Called and never defined, each with the name that it may be a slip for.
    pub undefined: Vec<(Functor, Option<Functor>)>,
    /// Defined and never called, each with the called name that is close to it.
    pub unused: Vec<(Functor, Functor)>,
}

impl NameHints {
    pub(crate) fn of(solver: &mut Solver) -> Self {
        let constraints = solver.constraints();
        let goals = constraints.iter().map(|it| solver.query_formula(&it.0.term, &it.0.names));
        let constrained: Vec<_> = goals.flat_map(|it| it.predicates()).collect();
        let (defined, mut logic): (Functors, _) =
            (solver.store().functors().collect(), solver.logic());
        let ids: Vec<_> = defined.iter().map(|&it| logic.analysed(it)).collect();
        let callees = ids.iter().flat_map(|&it| &logic.profile(it).callees);
        let own = callees.filter(|&&it| logic.scope_of(it) == Scope::Program);
        let called: Functors = own.map(|&it| logic.functor(it)).chain(constrained).collect();
        let undefined = called
            .difference(&defined)
            .map(|&it| (it, it.nearest(defined.iter().copied())))
            .collect();
        // Names that differ in a number or in their arity are a family, not a slip.
        let stem = |functor: Functor| functor.name.name().replace(|c: char| c.is_ascii_digit(), "");
        let rivals: Vec<_> = called.iter().map(|&it| (it, stem(it))).collect();
        let near = |&own: &Functor| {
            let own_stem = stem(own);
            Some((
                own,
                own.nearest(rivals.iter().filter(|(_, it)| *it != own_stem).map(|it| it.0))?,
            ))
        };
        // What is declared an input or an output is meant, whether or not a rule uses it.
        let offered = |it: &Functor| {
            Functor::new(it.name, it.arity - usize::from(logic.store.is_amount(*it)))
        };
        let outputs: Functors = (logic.store.declarations())
            .filter_map(|(it, _)| if let Declaration::Output(it) = it { Some(*it) } else { None })
            .collect();
        let is_undeclared = |it: &&Functor| {
            logic.store.type_declaration(**it).is_none() && !outputs.contains(&offered(it))
        };
        let unused = defined.difference(&called).filter(is_undeclared).filter_map(near).collect();
        Self { undefined, unused }
    }
}
