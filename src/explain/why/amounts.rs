//! The steps of a calculation, each with its figure or its range.

use super::Explainer;
use super::node::{Claim, Node, Reason, without_repeats};
use super::obstacle::Focus;
use super::proof::Trust;
use super::report::{Basis, Finding};
use crate::explain::amounts::{Figure, Member};
use crate::explain::inquiry::functor_of;
use crate::logic::{
    Condition, Expression, Form, Formula, Function, Members, Membership, Range, has_range,
};
use crate::runtime::solver::Error;
use crate::store::Side;
use crate::term::{Functor, Symbol, Term};

type Nodes = Result<Vec<Node>, Error>;

fn built_in(expression: &Expression) -> Option<Function> {
    let Form::Function(name) = expression.form else { return None };
    Function::of(Functor::new(name, expression.operands.len()))
}

/// Whether it is written out inside the step around it, and has no step of its own.
fn is_inline(expression: &Expression) -> bool {
    matches!(expression.form, Form::Data(_) | Form::Terms(_) | Form::Function(_))
        && built_in(expression) != Some(Function::Brackets)
}

fn applied(name: &str, operands: impl Into<Vec<Expression>>) -> Expression {
    Expression { form: Form::Function(Symbol::new(name)), operands: operands.into() }
}

/// Each threshold of a scale that is written out, with its rate.
fn bands(mut scale: &Expression) -> Vec<[&Expression; 2]> {
    let mut bands = Vec::new();
    while let [band, rest] = &scale.operands[..] {
        let [threshold, rate] = &band.operands[..] else { return Vec::new() };
        bands.push([threshold, rate]);
        scale = rest;
    }
    bands
}

fn figured(goal: Term, figure: Range, basis: Basis, children: Vec<Node>) -> Reason {
    let claim = Claim { finding: Finding::Amount, atom: goal };
    Reason { figure: Some(Figure(figure)), ..claim.because(basis, None, children) }
}

impl Explainer<'_, '_> {
    /// The expression with a figure for each part that has a step, and those steps.
    pub(super) fn worked(
        &mut self,
        expression: &Expression,
        steps: &mut Vec<Node>,
    ) -> Result<Term, Error> {
        if is_inline(expression) {
            return self.with_figures(expression, steps);
        }
        steps.extend(self.steps_of(expression)?);
        Ok(self.inquiry.possible_figure(expression)?.to_term())
    }

    fn with_figures(
        &mut self,
        expression: &Expression,
        steps: &mut Vec<Node>,
    ) -> Result<Term, Error> {
        let operands = expression.operands.iter().map(|it| self.worked(it, steps));
        Ok(expression.written_with(operands.collect::<Result<Vec<_>, _>>()?))
    }

    /// The step for an expression, after those for any key that it works out.
    pub(super) fn steps_of(&mut self, expression: &Expression) -> Nodes {
        let mut steps = Vec::new();
        match expression.form {
            Form::Data(_) => {}
            Form::Lookup(_) => {
                let instance = self.with_figures(expression, &mut steps)?;
                let is_plain = expression.operands.iter().all(|it| it.as_data().is_some());
                let instance =
                    if is_plain { instance } else { self.inquiry.looked_up(expression)? };
                steps.push(Node::claim(Finding::Amount, &instance));
            }
            _ => steps.push(Node::Reason(self.calculation(expression)?)),
        }
        Ok(steps)
    }

    /// One step that stands for the whole of an expression.
    pub(super) fn whole_amount(
        &mut self,
        expression: &Expression,
        figure: Range,
    ) -> Result<Node, Error> {
        let steps = self.steps_of(expression)?;
        Ok(match <[Node; 1]>::try_from(steps) {
            Ok([only]) if *only.goal() == expression.to_term() => only,
            other => {
                let steps = other.map_or_else(|steps| steps, Vec::from);
                Node::Reason(figured(expression.to_term(), figure, Basis::Arithmetic, steps))
            }
        })
    }

    fn calculation(&mut self, expression: &Expression) -> Result<Reason, Error> {
        let (mut steps, mut working) = (Vec::new(), None);
        let mut basis = Basis::Arithmetic;
        match (&expression.form, &expression.operands[..]) {
            (Form::If(goal), branches) => {
                let side = self.inquiry.settled(goal)?;
                steps = self.value_of_goal(goal, side)?;
                let whole = self.inquiry.possible_figure(expression)?;
                for branch in side.map_or(branches, |it| &branches[it.index()..=it.index()]) {
                    let branch = self.as_reached(branch, &whole)?;
                    steps.extend(self.steps_of(&branch)?);
                }
            }
            (Form::Over(members), [each]) => {
                (steps, basis) = (self.each_member(members, each)?, Basis::Members);
            }
            (Form::Default, [wanted, fallback]) => {
                steps = self.steps_of(wanted)?;
                if self.inquiry.possible_figure(wanted)?.known().is_none() {
                    steps.extend(self.steps_of(fallback)?);
                    basis = Basis::Default;
                }
            }
            (_, [base, scale]) if built_in(expression) == Some(Function::Brackets) => {
                steps = self.steps_of(base)?;
                self.worked(scale, &mut steps)?;
                steps.extend(self.each_band(base, &bands(scale))?);
            }
            _ => working = Some(self.with_figures(expression, &mut steps)?),
        }
        let (goal, figure) = (expression.to_term(), self.inquiry.possible_figure(expression)?);
        let working = working.filter(|it| *it != goal);
        Ok(Reason { working, ..figured(goal, figure, basis, steps) })
    }

    /// What each band of a scale adds, as far as the base may reach.
    fn each_band(&mut self, base: &Expression, bands: &[[&Expression; 2]]) -> Nodes {
        let mut figure = |it: &Expression| {
            self.inquiry.possible_figure(it).map(|it| Expression::data(it.to_term()))
        };
        let mut steps = Vec::new();
        for (at, &[threshold, rate]) in bands.iter().enumerate() {
            let capped = match bands.get(at + 1) {
                Some(&[next, _]) => applied("min", [base.clone(), next.clone()]),
                None => base.clone(),
            };
            let (top, bottom) =
                (figure(&applied("max", [capped, threshold.clone()]))?, figure(threshold)?);
            if top == bottom && !has_range(&top.to_term()) {
                break;
            }
            let share = applied("*", [applied("-", [top, bottom]), figure(rate)?]);
            let range = Range::of(&figure(&share)?.to_term());
            steps.push(Node::Reason(figured(share.to_term(), range, Basis::Band, Vec::new())));
        }
        Ok(steps)
    }

    /// Why a goal inside an expression has this side, or neither.
    fn value_of_goal(&mut self, goal: &Formula, side: Option<Side>) -> Nodes {
        self.outside_search(|this| match side {
            Some(side) => {
                Ok(this.show(&Condition::labelled(goal, side), Trust::Given)?.unwrap_or_default())
            }
            None => this.stops(&Condition::labelled(goal, Side::Proof), Focus::Value),
        })
    }

    fn member_steps(&mut self, Member { membership, goal, expression }: &Member) -> Nodes {
        let mut steps = match membership {
            Membership::Supplied => {
                vec![Node::leaf(goal.to_term(), Finding::Unknown, Basis::MayHaveMembers)]
            }
            _ => {
                self.value_of_goal(goal, (*membership == Membership::Sure).then_some(Side::Proof))?
            }
        };
        // The search for a proof may stop before the goal that gives the expression a range.
        let mut sources = Vec::new();
        goal.visit(&mut |part| match part {
            Formula::Arithmetic(it)
                if it.result().is_some_and(has_range) && it.inputs().is_empty() =>
            {
                sources.push(&it.right)
            }
            _ => {}
        });
        for source in
            sources.into_iter().chain([expression]).filter(|it| it.free_variables().is_empty())
        {
            steps.extend(self.steps_of(source)?);
        }
        Ok(without_repeats(steps))
    }

    /// A part as it is where it is reached. If it alone may be in error, then a condition around it
    /// has ruled out `none`, and its optional inputs have their other values.
    fn as_reached(&mut self, part: &Expression, whole: &Range) -> Result<Expression, Error> {
        match self.inquiry.possible_figure(part)? {
            _ if *whole == Range::Doubtful => Ok(part.clone()),
            Range::Optional(present) => Ok(Expression::data(present.to_term())),
            Range::Doubtful | Range::Anything => {
                let operands = part.operands.iter().map(|it| self.as_reached(it, whole));
                Ok(Expression {
                    form: part.form.clone(),
                    operands: operands.collect::<Result<_, _>>()?,
                })
            }
            _ => Ok(part.clone()),
        }
    }

    fn each_member(&mut self, members: &Members, each: &Expression) -> Nodes {
        let (found, mut steps) = (self.inquiry.members(members, each)?, Vec::new());
        for (done, member) in found.iter().enumerate() {
            if steps.len() + 2 >= self.extent.breadth && done + 1 < found.len() {
                let rest = Basis::More(found.len() - done);
                steps.push(Node::leaf(members.goal.to_term(), Finding::Has(Side::Proof), rest));
                break;
            }
            steps.extend(self.member_steps(member)?);
        }
        if found.is_empty() {
            let nowhere = Formula::some(members.variables.iter().copied(), members.goal.clone());
            steps = self.value_of_goal(&nowhere, Some(Side::Refutation))?;
        }
        Ok(steps)
    }

    /// Why an amount or an input has its figure.
    pub(super) fn figure_of(&mut self, instance: &Term) -> Result<Reason, Error> {
        let lookup = Expression::of_instance(instance);
        let (figure, atom) =
            (self.inquiry.possible_figure(&lookup)?, self.inquiry.with_value(instance));
        let mut reason = figured(instance.clone(), figure.clone(), Basis::Blank, Vec::new());
        let ranges = instance.args().iter().map(Range::of).enumerate();
        let is_amount = self.inquiry.store().is_amount(functor_of(&atom));
        for (at, range) in ranges.filter(|(at, _)| has_range(&instance.args()[*at])) {
            let at_value = |value: &Term| {
                let mut lookup = lookup.clone();
                lookup.operands[at] = Expression::data(value.clone());
                Node::claim(Finding::Amount, &lookup.to_term())
            };
            reason.children = match range {
                Range::Numbers(_) | Range::Dates(_) if is_amount && figure != Range::Doubtful => {
                    continue;
                }
                Range::Among(values) => values.iter().map(at_value).collect(),
                _ => Vec::new(),
            };
            return Ok(Reason { basis: Basis::UnknownArgument, ..reason });
        }
        if let Some(cell) = is_amount.then(|| self.inquiry.pin(instance)).flatten() {
            return Ok(Reason { basis: Basis::Fact, source: Some(cell), ..reason });
        } else if is_amount {
            return self.by_its_clauses(reason);
        }
        let stated = match figure.known() {
            Some(value) => {
                let atom = Term::new(
                    functor_of(&atom).name,
                    instance.args().iter().cloned().chain([value]),
                );
                let claim = Claim { finding: Finding::Has(Side::Proof), atom };
                // A type with one value leaves nothing open, though no fact gives it.
                self.found(Side::Proof, &claim)?
            }
            None if self.inquiry.has_rules(&atom) => {
                Some(self.obstacles(&Claim { finding: Finding::Unknown, atom })?)
            }
            None => None,
        };
        Ok(match stated {
            Some(Reason { basis, source, children, .. }) => {
                Reason { basis, source, children, ..reason }
            }
            None => reason,
        })
    }

    /// The clauses that do not apply, and then the one that does, or each that may.
    fn by_its_clauses(&mut self, mut whole: Reason) -> Result<Reason, Error> {
        let tried = self.inquiry.tried_clauses(&whole.goal)?;
        let is_settled = tried
            .iter()
            .all(|(clause, members)| members.is_empty() || clause.surely_applies(members));
        whole.basis = Basis::PossibleClauses;
        for (clause, members) in &tried {
            let source = Some(clause.origin);
            let Some(first) = members.first() else {
                let nowhere = Formula::some(
                    clause.members.variables.iter().copied(),
                    clause.members.goal.clone(),
                );
                let steps = self.value_of_goal(&nowhere, Some(Side::Refutation))?;
                let claim =
                    Claim { finding: Finding::Has(Side::Refutation), atom: nowhere.to_term() };
                whole.children.push(Node::Reason(claim.because(Basis::Skipped, source, steps)));
                continue;
            };
            if is_settled {
                whole.children.extend(self.value_of_goal(&first.goal, Some(Side::Proof))?);
                if is_inline(&first.expression) {
                    let working = self.with_figures(&first.expression, &mut whole.children)?;
                    whole.working = Some(working).filter(|it| {
                        Some(it) != whole.figure.as_ref().and_then(Figure::amount).as_ref()
                    });
                } else {
                    whole.children.extend(self.steps_of(&first.expression)?);
                }
                return Ok(Reason { basis: Basis::Rule, source, ..whole });
            }
            for member in members.iter().take(self.extent.breadth) {
                let all = whole.figure.as_ref().map_or(Range::Doubtful, |it| it.0.clone());
                let expression = self.as_reached(&member.expression, &all)?;
                let member = &Member {
                    membership: member.membership,
                    goal: member.goal.clone(),
                    expression,
                };
                let (steps, figure) =
                    (self.member_steps(member)?, self.inquiry.possible_figure(&member.expression)?);
                let basis = if clause.surely_applies(members) {
                    Basis::LastClause
                } else {
                    Basis::PossibleClause
                };
                whole.children.push(Node::Reason(Reason {
                    source,
                    ..figured(member.expression.to_term(), figure, basis, steps)
                }));
            }
        }
        Ok(whole)
    }
}
