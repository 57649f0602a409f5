//! The cases of a sum, a count, a least or a greatest value, member by member.

use super::cases::{Cases, always};
use super::residual::either;
use super::residue::Residue;
use super::steadiness::unsteady;
use crate::explain::opaque::has_opaque;
use crate::logic::{Expression, Gathering, Interval, Members, Membership, Range};
use crate::runtime::solver::Error;
use crate::term::{Symbol, Term, sym};

/// With more, the list of sets says that it is partial.
const MOST_OPEN_MEMBERS: usize = 16;

impl Residue<'_, '_> {
    pub(super) fn gathered(
        &mut self,
        members: &Members,
        each: &Expression,
    ) -> Result<Cases, Error> {
        if has_opaque(&members.goal.to_term()) {
            self.is_partial = true;
            return Ok(Cases::default());
        } else if !self.is_steady(&members.goal) {
            return Err(unsteady());
        }
        let name = Symbol::new(match members.gathering {
            Gathering::Smallest => "min",
            Gathering::Largest => "max",
            _ => "+",
        });
        let (mut total, mut open) = ((name == sym::PLUS).then(|| always(Term::Int(0))), 0);
        for member in self.inquiry.members(members, each)? {
            let is_plain = member.expression.free_variables().is_empty();
            let value = if is_plain { self.cases(&member.expression)? } else { Cases::default() };
            open += usize::from(member.membership != Membership::Sure || value.len() > 1);
            let so_far = match total.take() {
                None if member.membership == Membership::Sure => {
                    total = Some(value);
                    continue;
                }
                Some(so_far) if is_plain && open <= MOST_OPEN_MEMBERS => so_far,
                _ => Cases::default(),
            };
            let with_it = self.applied(name, &so_far, &value)?;
            total = Some(match member.membership {
                Membership::Sure => with_it,
                Membership::Possible => {
                    let [proved, refuted] = self.sides(&member.goal)?;
                    let taken = self.gated(&with_it, proved);
                    let open = if name == sym::PLUS {
                        let share =
                            self.paired(&value, &always(Term::Int(0)), |_, a, b| Ok(either(a, b)))?;
                        self.applied(name, &so_far, &share)?
                    } else {
                        self.paired(&so_far, &value, |this, best, own| {
                            Ok(either(
                                best,
                                &this.folded(&Term::new(name, [best.clone(), own.clone()]))?,
                            ))
                        })?
                    };
                    let left_out = self.gated(&so_far, refuted);
                    self.pruned([taken, left_out, open.to_vec()].concat())
                }
                // Facts about members that nobody has named are not thought of.
                Membership::Supplied => {
                    self.is_partial = true;
                    let more = Range::numbers(Interval::within(Some(0), None::<i64>)).to_term();
                    let is_count = members.gathering == Gathering::Count;
                    if is_count {
                        self.applied(name, &so_far, &always(more))?
                    } else {
                        Cases::default()
                    }
                }
            });
            if total.as_ref().is_some_and(|it| it.is_empty()) {
                self.is_partial = true;
                break;
            }
        }
        Ok(total.unwrap_or_default())
    }
}
