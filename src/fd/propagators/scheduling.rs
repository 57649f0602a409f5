//! Tasks that share a resource.

use crate::fd::network::require;
use crate::fd::propagator::Propagator;
use crate::fd::{Domain, Int, Narrowed, Network};
use crate::machine::Cell;

/// A task, at its smallest.
struct Task {
    start: Cell,
    length: Int,
    usage: Int,
    /// It runs from the first of these until before the second, wherever it is placed.
    core: (Int, Int),
}

impl Network<'_> {
    pub(super) fn in_turn(&mut self, propagator: Propagator) -> Narrowed {
        let [a, a_length, b, b_length] = self.first_operands(propagator);
        let [a_length, b_length] =
            [a_length, b_length].map(|it| self.value(it).unwrap_or(Int::ZERO));
        for (one, length, other, others_length) in
            [(a, &a_length, b, &b_length), (b, &b_length, a, &a_length)]
        {
            let (earliest, latest) = self.bounds(one);
            if earliest == latest || &latest + length <= self.bounds(other).0 {
                self.retire(propagator);
            }
            let clashing = Domain::between(latest - others_length + 1, earliest + length - 1);
            self.restrict(other, &clashing.complement())?;
        }
        Ok(())
    }

    /// Time-tabling, as in Baptiste, Le Pape and Nuijten, "Constraint-Based Scheduling". The cores
    /// add up to a profile of what is sure to be used, and no task may be where it does not fit.
    pub(super) fn cumulative(&mut self, propagator: Propagator) -> Narrowed {
        let limit = self.value(self.operand(propagator, 0)).unwrap_or(Int::ZERO);
        let operands = self.operands_from(propagator, 1);
        if operands.iter().all(|&x| self.value(x).is_some()) {
            self.retire(propagator);
        }
        let operands = operands.as_chunks::<4>().0;
        let task = |&[start, length, end, usage]: &[Cell; 4]| Task {
            start,
            length: self.bounds(length).0.max(Int::ONE),
            usage: self.bounds(usage).0.max(Int::ZERO),
            core: (self.bounds(start).1, self.bounds(end).0),
        };
        let tasks: Vec<_> = operands.iter().map(task).collect();
        let mut changes = Vec::new();
        for Task { usage, core: (from, to), .. } in tasks.iter().filter(|it| it.core.0 < it.core.1)
        {
            changes.extend([(from, usage.clone()), (to, -usage)]);
        }
        changes.sort_unstable();
        let (mut profile, mut used) = (Vec::new(), Int::ZERO);
        for ((from, change), (to, _)) in changes.iter().zip(changes.iter().skip(1)) {
            used = used + change;
            if from < to && used > 0 {
                require(used <= limit)?;
                profile.push((*from, *to, used.clone()));
            }
        }
        for (task, &[.., usage]) in tasks.iter().zip(operands) {
            self.spend(profile.len() / 8)?;
            let (mut clashing, mut most) = (Vec::new(), limit.clone());
            for &(from, to, ref used) in &profile {
                if task.core.0 <= *from && *to <= task.core.1 {
                    most = most.min(&limit - used + &task.usage);
                } else if used + &task.usage > limit {
                    clashing.push((from - &task.length + 1, to - 1));
                }
            }
            self.at_most(usage, &most)?;
            self.restrict(task.start, &Domain::from_iter(clashing).complement())?;
        }
        Ok(())
    }
}
