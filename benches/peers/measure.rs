//! The time, peak memory and output of one process.

use std::fmt;
use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

const RUNS: usize = 3;
/// A run this long is steady enough to stand alone.
const LONG_SECONDS: f64 = 3.0;
/// clingo's status when it has found a model, and when it has found them all.
const SATISFIED: i32 = 10;
const EXHAUSTED: i32 = 30;

pub struct Measurement {
    pub seconds: f64,
    pub output: String,
    peak_bytes: u64,
}

impl Measurement {
    pub fn best_of(command: &mut Command) -> io::Result<Self> {
        let mut best = Self::once(command)?;
        for _ in 1..RUNS {
            if best.seconds < LONG_SECONDS {
                let next = Self::once(command)?;
                best = if next.seconds < best.seconds { next } else { best };
            }
        }
        Ok(best)
    }

    /// None when the peer is not installed.
    pub fn of_peer(command: &mut Command) -> io::Result<Option<Self>> {
        match Self::best_of(command) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            measured => measured.map(Some),
        }
    }

    fn once(command: &mut Command) -> io::Result<Self> {
        let start = Instant::now();
        let mut child =
            command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let mut output = String::new();
        if let Some(mut pipe) = child.stdout.take() {
            pipe.read_to_string(&mut output)?;
        }
        let ended = child.wait4()?;
        if !matches!(ended.status.code(), Some(0 | SATISFIED | EXHAUSTED)) {
            return Err(io::Error::other(format!("{command:?} ended with {}", ended.status)));
        }
        Ok(Self { seconds: start.elapsed().as_secs_f64(), output, peak_bytes: ended.rusage.maxrss })
    }
}

impl fmt::Display for Measurement {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:6.3} s {:4} MB", self.seconds, self.peak_bytes >> 20)
    }
}
