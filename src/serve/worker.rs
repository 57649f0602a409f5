//! One machine of the pool: a process that decides the cases on its standard input.

use std::io::{self, Read, Write};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{env, thread};

use super::wire::{HEADER_BYTES, Header, Health};
use super::{ServeError, Settings, reply, request};
use crate::api::cases::Decider;
use crate::api::{CancelHandle, Session};

/// Set for the copies of the command that the server starts.
pub const WORKER_VARIABLE: &str = "TERTIUM_SERVE_WORKER";
/// About two megabytes of short names.
const MOST_ATOMS: usize = 25_000;
/// Long names count by the requests that bring them.
const MOST_BYTES_READ: usize = 32 << 20;
const TICK: Duration = Duration::from_millis(10);

pub fn is_worker() -> bool {
    env::var_os(WORKER_VARIABLE).is_some()
}

/// Cancels the session when the running request is out of time. The session's own limit is each
/// search's, and a request has many.
struct Clock(Arc<Mutex<Option<Instant>>>);

impl Clock {
    fn start(cancel: CancelHandle) -> io::Result<Self> {
        let deadline = Arc::new(Mutex::new(None::<Instant>));
        let watched = deadline.clone();
        thread::Builder::new().spawn(move || {
            loop {
                thread::sleep(TICK);
                // Under the lock, so that a cancellation cannot reach the next request.
                let deadline = watched.lock().unwrap_or_else(PoisonError::into_inner);
                if deadline.is_some_and(|it| it <= Instant::now()) {
                    cancel.cancel();
                }
            }
        })?;
        Ok(Self(deadline))
    }

    fn set(&self, deadline: Option<Instant>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = deadline;
    }
}

/// Says that it is ready, and then answers until its input ends.
pub fn work(session: Session, settings: &Settings) -> Result<(), ServeError> {
    let (cancel, mut limits) = (session.cancel_handle(), session.limits());
    let mut decider = session.into_decider(&settings.shared)?;
    (limits.time, limits.memory_mb) = (None, settings.memory_mb());
    decider.set_limits(limits);
    let clock = Clock::start(cancel.clone())?;
    let (mut input, mut output) = (io::stdin().lock(), io::stdout().lock());
    let mut send = |status, health, body: &[u8]| {
        output.write_all(&Header::frame(status, health, body)?).and_then(|()| output.flush())
    };
    send(0, Health::Fresh, &[])?;
    let (mut header, mut bytes_read) = ([0; HEADER_BYTES], 0);
    while input.read_exact(&mut header).is_ok() {
        let mut body = vec![0; Header::read(header)?.length as usize];
        input.read_exact(&mut body)?;
        bytes_read += body.len();
        clock.set(Instant::now().checked_add(settings.time()));
        let (status, reply, was_stopped) = answer(&mut decider, &body, settings);
        clock.set(None);
        cancel.take();
        let health = match () {
            () if decider.is_spoiled() => Health::Spoiled,
            // A search that was stopped may have left its stacks large, or a sum running.
            () if was_stopped
                || decider.atoms_made() > MOST_ATOMS
                || bytes_read > MOST_BYTES_READ =>
            {
                Health::Worn
            }
            () => Health::Fresh,
        };
        send(status, health, reply.as_bytes())?;
    }
    Ok(())
}

fn answer(decider: &mut Decider, body: &[u8], settings: &Settings) -> (u16, String, bool) {
    let decided = request::read(body).and_then(|case| Ok((decider.decide(&case)?, case)));
    match decided {
        Ok((decisions, case)) => {
            let was_stopped = decisions.iter().any(reply::has_hit_limit);
            (
                200,
                reply::results(decider.session(), &case, &decisions, settings).to_string(),
                was_stopped,
            )
        }
        Err(error) => (400, reply::refusal(&error).to_string(), false),
    }
}
