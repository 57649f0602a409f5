//! The constraints that are left on some variables, as goals that would post them again.

use rustc_hash::FxHashSet;

use super::expression::function_of;
use super::propagator::{Kind, Propagator};
use super::propagators::Gate;
use super::sum::{Relation, Sum};
use super::{Domain, Int, Network};
use crate::machine::Cell;
use crate::term::{Symbol, sym};

const TRUE: Cell = Cell::index(1);

impl Network<'_> {
    /// The domains come first, since some constraints can be posted only on finite ones.
    pub fn residual_goals(&mut self, variables: &[Cell]) -> Vec<Cell> {
        let (mut goals, mut others, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
        for &x in variables {
            if self.machine.attribute(x, sym::CLPFD).is_none() {
                continue;
            }
            let (domain, watchers) = (self.domain(x), self.watchers(x));
            if watchers.is_empty() || !domain.complement().is_empty() {
                goals.push(self.membership(x, &domain));
            }
            for (_, propagator) in watchers.into_iter().filter(|it| seen.insert(it.0)) {
                others.push(self.goal_of(propagator));
            }
        }
        [goals, others].concat()
    }

    fn term(&mut self, name: &str, args: &[Cell]) -> Cell {
        self.machine.compound(Symbol::new(name), args)
    }

    fn membership(&mut self, x: Cell, domain: &Domain) -> Cell {
        let domain = domain.to_term(self.machine);
        self.term("in", &[x, domain])
    }

    fn with_truth(&mut self, goal: Cell, truth: Cell) -> Cell {
        if truth == TRUE { goal } else { self.term("#<==>", &[goal, truth]) }
    }

    /// One list for each place in a group of operands.
    fn columns<const N: usize>(&mut self, operands: &[Cell]) -> [Cell; N] {
        let groups = operands.as_chunks::<N>().0;
        std::array::from_fn(|at| {
            self.machine.list(&groups.iter().map(|it| it[at]).collect::<Vec<_>>())
        })
    }

    fn goal_of(&mut self, propagator: Propagator) -> Cell {
        let ([a, b, c, d, e], all) =
            (self.first_operands(propagator), self.operands_from(propagator, 0));
        let (name, args) = match propagator.kind {
            Kind::Equal
            | Kind::Pair
            | Kind::Unequal
            | Kind::AtMost
            | Kind::WhetherEqual
            | Kind::WhetherUnequal
            | Kind::WhetherAtMost => {
                let relation = Relation::of(propagator.kind).unwrap_or(Relation::Equal);
                let comparison = self.comparison(relation, self.sum_of(propagator));
                return self.with_truth(comparison, a);
            }
            Kind::WhetherIn => ("#<==>", vec![self.membership(b, &self.set_of(propagator)), a]),
            Kind::Gate => {
                let goal = match Gate::of(a) {
                    Gate::Xor if c == TRUE => self.term("#\\", &[b]),
                    gate => self.term(gate.name(), &[b, c]),
                };
                return self.with_truth(goal, d);
            }
            Kind::Function | Kind::Partial => {
                let (name, function) = function_of(a);
                let value = self.term(name, &[b, c][..function.arity()]);
                let equation = self.term("#=", &[value, d]);
                if propagator.kind == Kind::Function {
                    return equation;
                }
                // Any value equals itself, so that equation says only that there is one.
                let is_defined = self.term("#=", &[value, value]);
                let both =
                    [self.term("#<==>", &[is_defined, e]), self.term("#==>", &[e, equation])];
                ("#/\\", both.to_vec())
            }
            Kind::NotAtDistance => {
                let difference = self.term("-", &[a, b]);
                ("#\\=", vec![self.term("abs", &[difference]), c])
            }
            Kind::Order => ("zcompare", all),
            Kind::AllDifferent => ("all_different", vec![self.machine.list(&all)]),
            Kind::AllDistinct => ("all_distinct", vec![self.machine.list(&all)]),
            Kind::Circuit => ("circuit", vec![self.machine.list(&all)]),
            Kind::Element => {
                ("element", vec![a, self.machine.list(all.get(2..).unwrap_or_default()), b])
            }
            Kind::Lexical => {
                let lists = self.columns::<2>(&all);
                ("lex_chain", vec![self.machine.list(&lists)])
            }
            Kind::InTurn => ("serialized", self.columns::<2>(&all).to_vec()),
            Kind::Table => {
                let tuple = self.machine.list(&all[1..]);
                ("tuples_in", vec![self.machine.list(&[tuple]), a])
            }
            Kind::Cardinality => {
                let (pairs, variables) =
                    all[1..].split_at((all.len() - 1).min(2 * a.as_index().unwrap_or(0)));
                let pairs: Vec<_> = pairs.chunks(2).map(|pair| self.term("-", pair)).collect();
                (
                    "global_cardinality",
                    vec![self.machine.list(variables), self.machine.list(&pairs)],
                )
            }
            Kind::Cumulative => {
                let task = |task: &[Cell]| {
                    let name = self.machine.new_var();
                    self.term("task", &[task, &[name]].concat())
                };
                let tasks: Vec<_> = all[1..].chunks(4).map(task).collect();
                let limit = self.term("limit", &[a]);
                ("cumulative", vec![self.machine.list(&tasks), self.machine.list(&[limit])])
            }
        };
        self.term(name, &args)
    }

    /// With each term on the side where it is positive.
    fn comparison(&mut self, relation: Relation, sum: Sum) -> Cell {
        let is_turned = sum.terms.iter().all(|term| term.0 < 0);
        let Sum { mut constant, terms } = if is_turned { sum.negated() } else { sum };
        let (left, right): (Vec<_>, Vec<_>) = terms.into_iter().partition(|term| term.0 > 0);
        let name = match relation {
            Relation::Equal => "#=",
            Relation::Unequal => "#\\=",
            Relation::AtMost if is_turned => "#>=",
            Relation::AtMost if constant == 1 && !right.is_empty() => {
                constant = Int::ZERO;
                "#<"
            }
            Relation::AtMost => "#=<",
        };
        let is_on_left = constant > 0 && !right.is_empty();
        let [first, second] =
            if is_on_left { [constant, Int::ZERO] } else { [Int::ZERO, -constant] };
        let sides = [self.side(left, first), self.side(right, second)];
        self.term(name, &sides)
    }

    fn side(&mut self, terms: Vec<(Int, Cell)>, constant: Int) -> Cell {
        let product = |(coefficient, x): (Int, Cell)| match coefficient.abs() {
            Int::Small(1) => x,
            factor => {
                let factor = factor.to_cell(self.machine);
                self.term("*", &[factor, x])
            }
        };
        let mut parts: Vec<_> = terms.into_iter().map(product).collect();
        parts.extend((constant != 0).then(|| constant.to_cell(self.machine)));
        parts.into_iter().reduce(|sum, part| self.term("+", &[sum, part])).unwrap_or(Cell::index(0))
    }
}
