//! Which wanted gates have one value in every stable model.
//!
//! It asks again and again for a model that changes some gate which has kept its first value so
//! far. Each answer frees one gate or more, so it takes no more searches than there are gates.

use super::encoding::{Encoding, Guessing};
use crate::model::ground::ChoiceProgram;
use crate::model::{Error, Watch};
use crate::sat::GateId;

/// Each model is much like the last. After so many, random ones are tried, which differ widely.
const ROUNDS_BEFORE_SAMPLING: usize = 8;
/// The effort that one random model may take, for each gate.
const SAMPLING_EFFORT: u64 = 4;

/// The value of each, or none where it varies. The encoding holds a model, and is used up.
pub fn values(
    program: &ChoiceProgram,
    encoding: &mut Encoding,
    watch: &Watch,
) -> Result<Vec<Option<bool>>, Error> {
    let gates: Vec<GateId> = program.wanted.iter().map(|it| it.1).collect();
    let mut values: Vec<_> = gates.iter().map(|&it| Some(encoding.holds(it))).collect();
    // Says how many more are seen to vary.
    let compare = |values: &mut [Option<bool>], model: &Encoding| {
        let changed =
            values.iter_mut().zip(&gates).filter(|(it, gate)| **it == Some(!model.holds(**gate)));
        changed.map(|(value, _)| *value = None).count()
    };
    for round in 0.. {
        if round == ROUNDS_BEFORE_SAMPLING {
            let mut sampler = Encoding::strict(program, Guessing::AtRandom, watch)?;
            loop {
                sampler.sat.allow(SAMPLING_EFFORT * program.size() as u64);
                if sampler.try_solve(program, &[])? != Some(true)
                    || compare(&mut values, &sampler) < 2
                {
                    break;
                }
            }
        }
        let kept = gates.iter().zip(&values).filter_map(|(&gate, value)| Some((gate, (*value)?)));
        let changes: Vec<_> =
            kept.map(|(gate, value)| encoding.lit(gate).apply_sign(!value)).collect();
        encoding.announce("comparing models", gates.len() - changes.len(), gates.len() + 1);
        // Each clause implies the one before, so none has to be taken back.
        encoding.require(changes);
        if !encoding.solve(program, &[])? {
            break;
        }
        compare(&mut values, encoding);
    }
    Ok(values)
}
