//! The process: halting, clocks, statistics, the environment and the random seed.

use std::time::{Duration, Instant, SystemTime};

use crate::machine::{Exception, NAP, Next, Number};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::{Symbol, Term};

pub const TABLE: &[Builtin] = &[
    Builtin::impure("halt is det", "Ends the session.", |_| Err(Exception::Halt(0))),
    Builtin::impure("halt(+Status) is det", "Ends the session with an exit status.", |context| {
        let status = context.integer(context.arg(0))?;
        Err(Exception::Halt(status.clamp(i32::MIN.into(), i32::MAX.into()) as i32))
    }),
    Builtin::impure(
        "statistics(+Key, -Value) is semidet",
        "`cputime` gives seconds and `inferences` a count. `runtime` and `walltime` give
         [Milliseconds, SinceLastAsked], and `real_time` the same in seconds since 1970.
         `memory` gives [BytesUsed, BytesLeft].",
        statistics,
    ),
    Builtin::impure("get_time(-Seconds) is det", "Seconds since 1970, as a float.", |context| {
        context.give_term(0, &seconds(context, since_1970()))
    }),
    Builtin::impure("sleep(+Seconds) is det", "Waits.", sleep),
    Builtin::impure("garbage_collect is det", "Frees what can no longer be reached.", |context| {
        context.machine.request_collection();
        Ok(Next::Succeed)
    }),
    Builtin::impure(
        "getenv(+Name, -Value) is semidet",
        "The environment variable Name is set, to the atom Value.",
        environment_variable,
    ),
    Builtin::impure(
        "set_random(+Option) is det",
        "`seed(Integer)` makes the random numbers that follow repeatable. `seed(random)` undoes that.",
        set_random,
    ),
];

fn since_1970() -> Duration {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default()
}

fn seconds(context: &Context, time: Duration) -> Term {
    context.machine.as_result(Number::Float(time.as_secs_f64())).into()
}

fn statistics(context: &mut Context) -> Outcome {
    let key = context.atom(context.arg(0))?;
    let cpu = cpu_time::ProcessTime::try_now().map(|time| time.as_duration()).unwrap_or_default();
    let wall = context.runtime.started.elapsed();
    let (used, limit) = (context.machine.memory_used(), context.machine.memory_limit());
    let pair = |a: i64, b: i64| Term::list([Term::Int(a), Term::Int(b)]);
    let mut timer = |now: u128| {
        let last = context.runtime.timers.insert(key, now as i64);
        pair(now as i64, now as i64 - last.unwrap_or(0))
    };
    let value = match key.name() {
        "cputime" | "process_cputime" => seconds(context, cpu),
        "runtime" => timer(cpu.as_millis()),
        "walltime" => timer(wall.as_millis()),
        "real_time" => timer(since_1970().as_secs().into()),
        "epoch" | "process_epoch" => seconds(context, since_1970().saturating_sub(wall)),
        "inferences" => Term::integer(context.machine.inferences().into()),
        "memory" | "core" | "program" | "global_stack" | "local_stack" | "stacks" => {
            pair(used as i64, limit.saturating_sub(used) as i64)
        }
        "stack" | "globalused" | "localused" | "trailused" | "heapused" => Term::Int(used as i64),
        "stack_limit" => Term::Int(limit as i64),
        _ => return Err(context.machine.domain_error("key", context.arg(0))),
    };
    context.give_term(1, &value)
}

/// Sleeps in short naps, so that Ctrl-C and the time limit are seen.
fn sleep(context: &mut Context) -> Outcome {
    let cell = context.arg(0);
    let seconds = context.machine.as_number(cell).as_ref().map(Number::to_f64);
    let seconds = seconds.ok_or_else(|| context.machine.type_error("float", cell))?;
    let start = Instant::now();
    while let left = seconds - start.elapsed().as_secs_f64()
        && left > 0.0
    {
        context.machine.poll()?;
        std::thread::sleep(Duration::from_secs_f64(left.min(NAP.as_secs_f64())));
    }
    Ok(Next::Succeed)
}

fn environment_variable(context: &mut Context) -> Outcome {
    let value = match context.term(0)? {
        Term::Str(name) => std::env::var_os(&*name),
        _ => std::env::var_os(context.atom(context.arg(0))?.name()),
    };
    let value = value.map(|value| Term::atom(&value.to_string_lossy()));
    value.map_or(Ok(Next::Fail), |value| context.give_term(1, &value))
}

fn set_random(context: &mut Context) -> Outcome {
    let option = context.arg(0);
    let seed = match context.unary(option) {
        Some((name, seed)) if name.name() == "seed" => seed,
        _ => return Err(context.machine.type_error("random_option", option)),
    };
    context.machine.random = match context.atom(seed).map(Symbol::name) {
        Ok("random") => fastrand::Rng::new(),
        _ => fastrand::Rng::with_seed(context.integer(seed)? as u64),
    };
    Ok(Next::Succeed)
}
