//! What an interview needs of one result: its sentence, and the blanks to ask for.

use super::case::{Decision, Question};
use super::interface::{Input, Interface};
use super::reading::Read;
use crate::explain::Sentences;
use crate::explain::inquiry::{Inquiry, Named};
use crate::explain::missing::Residue;
use crate::explain::oracle::soft;
use crate::explain::report::Cell;
use crate::runtime::solver::{Error, Solver, Value};
use crate::store::Side;
use crate::term::Term;

/// A blank with one variable stands for that of each key which the case has and does not answer.
fn instances(solver: &Solver, read: &Read, input: &Input, blank: &Term) -> Vec<Term> {
    let [var] = blank.variables()[..] else {
        return Vec::from_iter(blank.is_ground().then(|| blank.clone()));
    };
    let place = blank.args().iter().position(|it| it.as_var() == Some(var));
    let table = place.and_then(|at| input.args[at].as_deref());
    let rows = read.keys.iter().filter(|it| it.0.arity == 1 && Some(it.0.name.name()) == table);
    let is_open = |blank: &Term| {
        let mut facts =
            Side::BOTH.into_iter().flat_map(|it| solver.store().clauses(input.functor, it));
        facts.all(|(_, fact)| !fact.head.args().starts_with(blank.args()))
    };
    rows.flat_map(|it| it.1)
        .map(|key| blank.substitute(|_| key[0].clone()))
        .filter(is_open)
        .collect()
}

pub(super) fn add(
    solver: &mut Solver,
    (interface, read): (&Interface, &Read),
    subject: &Named,
    decision: &mut Decision,
) -> Result<(), Error> {
    if decision.cell == Cell::Goal(Value::Unknown) {
        let mut inquiry = Inquiry::new(solver);
        let mut certain = || {
            let mut residue = Residue::of(&mut inquiry, subject, &[])?;
            residue.complete()?;
            residue.certain_value()
        };
        decision.certain = soft(certain())?.flatten();
    }
    let sentences = Sentences::new(solver);
    let with_value = |atom: &Term, value: &str| {
        let args = atom.args().iter().cloned().chain([Term::string(value)]);
        let atom = Term::new(atom.functor()?.name, args);
        sentences.worded(Side::Proof, &Named::of(&atom))
    };
    decision.sentence = match &decision.cell {
        Cell::Amount(figure) => {
            let text = figure.0.shown(|it| solver.show(it, &Default::default()));
            let after_words =
                || Some(format!("{} is {text}", sentences.worded(Side::Proof, subject)?));
            with_value(&subject.term, &text).or_else(after_words)
        }
        _ => sentences.worded(Side::Proof, subject),
    };
    let missing =
        decision.missing.iter().filter(|_| decision.certain.is_none()).map(|it| (it, false));
    for (blank, is_assumed) in missing.chain(decision.assumed.iter().map(|it| (&it.blank, true))) {
        let fits = |it: &&Input| {
            blank
                .parts()
                .is_some_and(|(name, keys)| (name, keys.len()) == (it.functor.name, it.args.len()))
        };
        let Some(input) = interface.inputs.iter().find(fits) else { continue };
        for blank in instances(solver, read, input, blank) {
            let sentence = match input.args.len() == input.functor.arity {
                true => sentences.worded(Side::Proof, &Named::of(&blank)),
                false => with_value(&blank, "…"),
            };
            let (name, args) = (input.name.clone(), blank.args().to_vec());
            decision.questions.push(Question { name, args, sentence, is_assumed });
        }
    }
    Ok(())
}
