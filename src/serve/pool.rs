//! The workers: handing each request to an idle one, and replacing those that cannot go on.

use std::path::PathBuf;
use std::process::Stdio;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, SystemTime};
use std::{env, fs, io, thread};

use axum::body::Bytes;
use tokio::io::{AsyncReadExt, AsyncWriteExt, BufReader};
use tokio::process::{Child, ChildStdin, ChildStdout, Command};
use tokio::sync::Semaphore;

use super::wire::{HEADER_BYTES, Header, Health};
use super::worker::WORKER_VARIABLE;
use super::{Settings, reply, request};

/// How long a worker has to notice that its time is up, before it is killed.
const GRACE: Duration = Duration::from_secs(2);
/// Each holds its body while it waits.
pub const MOST_WAITING: usize = 512;

#[derive(Debug, thiserror::Error)]
pub enum Unavailable {
    #[error("too many requests are waiting")]
    Busy,
    #[error("the rulebook's files have changed since the server started, so it must be restarted")]
    Changed,
    #[error("it could not load the rulebook ({0})")]
    Failed(#[from] io::Error),
}

struct Worker {
    /// Dropping it kills the process.
    _process: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

type Stamp = Option<(SystemTime, u64)>;

pub struct Pool {
    settings: Settings,
    idle: Mutex<Vec<Worker>>,
    turns: Semaphore,
    waiting: AtomicUsize,
    /// As they were at the start. A worker that read other rules would give other answers.
    files: Vec<(PathBuf, Stamp)>,
    has_warned: AtomicBool,
}

fn stamp(path: &PathBuf) -> Stamp {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl Worker {
    async fn start() -> io::Result<Self> {
        // This name stays good when the file is replaced by an upgrade.
        let own = Some(PathBuf::from("/proc/self/exe")).filter(|it| it.exists());
        let mut command = Command::new(own.map_or_else(env::current_exe, Ok)?);
        command.args(env::args_os().skip(1)).env(WORKER_VARIABLE, "1").kill_on_drop(true);
        // What a rule writes may be about a case, and is kept out of the log.
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        // Ctrl-C goes to the whole group, and must not end the running requests.
        #[cfg(unix)]
        command.process_group(0).arg0(env::args_os().next().unwrap_or_default());
        let mut process = command.spawn()?;
        let pipes = process.stdin.take().zip(process.stdout.take());
        let (input, output) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        let mut worker = Self { _process: process, input, output: BufReader::new(output) };
        worker.receive().await.map(|_| worker)
    }

    async fn receive(&mut self) -> io::Result<(Header, Vec<u8>)> {
        let mut header = [0; HEADER_BYTES];
        self.output.read_exact(&mut header).await?;
        let header = Header::read(header)?;
        let mut body = vec![0; header.length as usize];
        self.output.read_exact(&mut body).await?;
        Ok((header, body))
    }

    async fn exchange(&mut self, body: &[u8]) -> io::Result<(Header, Vec<u8>)> {
        self.input.write_all(&Header::frame(0, Health::Fresh, body)?).await?;
        self.receive().await
    }
}

impl Pool {
    pub async fn start(settings: &Settings, files: Vec<PathBuf>) -> Result<Arc<Self>, Unavailable> {
        let count = settings.workers.or_else(|| thread::available_parallelism().ok());
        let count = count.map_or(1, usize::from);
        let files =
            files.into_iter().map(|path| (stamp(&path), path)).map(|it| (it.1, it.0)).collect();
        let (idle, waiting, has_warned) = Default::default();
        let (settings, turns) = (settings.clone(), Semaphore::new(count));
        let pool = Arc::new(Self { settings, idle, turns, waiting, files, has_warned });
        let starting: Vec<_> = (0..count).map(|_| tokio::spawn(Worker::start())).collect();
        for worker in starting {
            pool.rest(worker.await.map_err(io::Error::other)??);
        }
        Ok(pool)
    }

    fn rest(&self, worker: Worker) {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner).push(worker);
    }

    async fn replacement(&self) -> Result<Worker, Unavailable> {
        let is_same = || self.files.iter().all(|(path, before)| stamp(path) == *before);
        if is_same() {
            let worker = Worker::start().await;
            if is_same() {
                return Ok(worker?);
            }
        }
        if !self.has_warned.swap(true, Ordering::Relaxed) {
            eprintln!("warning: {}", Unavailable::Changed);
        }
        Err(Unavailable::Changed)
    }

    /// The status and the body of the reply.
    pub async fn decide(self: Arc<Self>, body: Bytes) -> Result<(u16, Vec<u8>), Unavailable> {
        if self.waiting.load(Ordering::Relaxed) >= MOST_WAITING {
            return Err(Unavailable::Busy);
        }
        self.waiting.fetch_add(1, Ordering::Relaxed);
        let (sender, receiver) = tokio::sync::oneshot::channel();
        // A task of its own, since a client that leaves must not leave a worker in mid-exchange.
        tokio::spawn(async move {
            let turn = self.turns.acquire().await;
            self.waiting.fetch_sub(1, Ordering::Relaxed);
            if !sender.is_closed() {
                self.take_turn(&body, |reply| drop(sender.send(reply))).await;
            }
            drop(turn);
        });
        receiver.await.map_err(io::Error::other)?
    }

    /// Sends the reply before it sees to the worker.
    async fn take_turn(&self, body: &[u8], send: impl FnOnce(Result<(u16, Vec<u8>), Unavailable>)) {
        let idle = self.idle.lock().unwrap_or_else(PoisonError::into_inner).pop();
        let mut worker = match idle {
            Some(worker) => worker,
            None => match self.replacement().await {
                Ok(worker) => worker,
                Err(unavailable) => return send(Err(unavailable)),
            },
        };
        let patience = self.settings.time().saturating_add(GRACE);
        let (reply, health) = match tokio::time::timeout(patience, worker.exchange(body)).await {
            Ok(Ok((header, reply))) => ((header.status, reply), header.health),
            Ok(Err(_)) => {
                eprintln!("warning: a worker ended during a request, and is replaced");
                (
                    all_undecided(body, "its worker ended, perhaps for want of memory"),
                    Health::Spoiled,
                )
            }
            Err(_) => (all_undecided(body, &reply::out_of_time(&self.settings)), Health::Spoiled),
        };
        send(Ok(reply));
        let kept = Some(worker).filter(|_| health != Health::Spoiled);
        let new = if health == Health::Fresh { None } else { self.replacement().await.ok() };
        new.or(kept).into_iter().for_each(|worker| self.rest(worker));
    }
}

fn all_undecided(body: &[u8], reason: &str) -> (u16, Vec<u8>) {
    let (status, reply) = match request::read(body) {
        Ok(case) => (200, reply::all_undecided(&case, reason)),
        Err(error) => (400, reply::refusal(&error)),
    };
    (status, reply.to_string().into_bytes())
}
