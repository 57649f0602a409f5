//! Looking at the search and steering it: choice points, bounded calls and continuations.

use crate::machine::{Cell, Error, Measure, Next};
use crate::runtime::{Builtin, Context, Outcome, link};
use crate::store::MetaArg::{Closure, Data};
use crate::term::sym;

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "deterministic(-Boolean) is det",
        "Boolean is `true` if the goals before this one in its clause have left no choice point.",
        |it| it.give(0, boolean(!it.machine.has_clause_left_choice())),
    ),
    Builtin::impure(
        "prolog_current_choice(-Choice) is det",
        "Choice is a number for the newest choice point.",
        |it| it.give_int(0, it.machine.choice_count() as i64),
    ),
    Builtin::impure(
        "prolog_cut_to(+Choice) is det",
        "Removes the choice points that are newer than one from prolog_current_choice/1. It cannot
         cut through findall/3, a table or a directive.",
        |it| {
            let count = it.count(it.arg(0))?;
            match it.machine.cut_to(count, it.runtime)? {
                true => Ok(Next::Succeed),
                false => Err(Error::Permission("cut", "choice_point", it.term(0)?).into()),
            }
        },
    ),
    Builtin::pure("'$choice_count'(-Count) is det", "How many choice points there are.", |it| {
        it.give_int(0, it.machine.choice_count() as i64)
    }),
    Builtin::pure("'$has_no_choice'(+Count, -Boolean) is det", "None is newer.", |it| {
        let has_none = !it.machine.has_choice_from(it.count(it.arg(0))?);
        it.give(1, boolean(has_none))
    }),
    Builtin::pure("'$ball_in_flight'(-Ball) is semidet", "Why a cleanup goal runs.", |it| {
        it.machine.ball_in_flight().map_or(Ok(Next::Fail), |ball| it.give_term(0, &ball))
    }),
    Builtin::impure("'$new_bound'(+Measure, +Limit, -Bound) is det", "Makes a bound.", |it| {
        use Measure::*;
        let measures = [("inferences", Inferences), ("microseconds", Time), ("depth", Depth)];
        let (measure, limit) = (it.choice(it.arg(0), "measure", &measures)?, it.count(it.arg(1))?);
        if measure == Depth {
            link::count_levels(it);
        }
        let bound = it.machine.new_bound(measure, limit as u64);
        it.give(2, bound)
    }),
    Builtin::impure("'$call_bounded'(+Bound, :Goal) is nondet", "Calls under it.", call_bounded)
        .meta(&[Data, Closure(0)]),
    Builtin::pure("'$may_descend' is semidet", "A bound on depth allows a call here.", |it| {
        Ok((!it.machine.is_depth_bounded() || it.machine.may_descend()).into())
    }),
    Builtin::impure("'$renew_bound'(+Bound) is det", "Starts measuring afresh.", |it| {
        let bound = it.arg(0);
        it.machine.renew_bound(bound);
        Ok(Next::Succeed)
    }),
    Builtin::impure("'$outer_bound_expired' is semidet", "The ball is another call's.", |it| {
        Ok(it.machine.has_outer_bound_expired().into())
    }),
    Builtin::impure(
        "reset(:Goal, ?Ball, -Continuation) is nondet",
        "Calls Goal. If that calls shift/1 with a term that unifies with Ball, reset/3 succeeds at
         once, and Continuation is a goal for the rest of Goal. Otherwise Continuation is 0.",
        |it| {
            let [goal, ball, rest] = it.args();
            Ok(it.machine.reset(goal, ball, rest))
        },
    )
    .meta(&[Closure(0), Data, Data]),
    Builtin::impure(
        "shift(+Ball) is det",
        "Suspends the goal of the nearest reset/3 that takes Ball. It cannot leave findall/3 or a
         table.",
        shift,
    ),
    Builtin::impure("shift_for_copy(+Ball) is det", "The same as shift/1.", shift),
    Builtin::impure(
        "call_continuation(+Frames) is nondet",
        "Runs the rest of a goal that shift/1 suspended. A continuation is a call of this.",
        |it| {
            let frames = it.arg(0);
            it.machine.resume_frames(frames).map(|()| Next::Succeed)
        },
    ),
];

fn boolean(holds: bool) -> Cell {
    Cell::atom(if holds { sym::TRUE } else { sym::FALSE })
}

fn shift(context: &mut Context) -> Outcome {
    let ball = context.arg(0);
    context.machine.shift_to_reset(ball).map(Next::from)
}

/// A goal with control constructs counts as a clause of its own, one level above its parts.
fn call_bounded(context: &mut Context) -> Outcome {
    let [bound, goal] = context.args();
    let inner = context.binary(goal, sym::COLON).map_or(goal, |(_, inner)| inner);
    let is_control = context.machine.functor(inner).is_some_and(|it| {
        matches!(
            (it.name.name(), it.arity),
            ("," | ";" | "->" | "*->", 2) | ("\\+", 1) | ("call", 1..)
        )
    });
    Ok(context.machine.call_bounded(bound, goal, is_control.into()))
}
