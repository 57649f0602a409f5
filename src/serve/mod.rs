//! `--serve`: a rulebook as an HTTP service and an interview page.
//!
//! This process speaks HTTP (`routes`, behind `guard`) and runs no rule. Each machine of the `pool`
//! is a `worker` process, which reads a `request` and writes its `reply`. A process, unlike a
//! thread, can be killed when it overruns, and gives back its atoms when it is replaced.

mod guard;
mod pool;
mod reply;
mod request;
mod routes;
mod schema;
mod wire;
mod worker;

use std::io::{self, Write};
use std::net::SocketAddr;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::Duration;

use tokio::net::TcpListener;
pub use worker::{is_worker, work};

use self::guard::Guard;
use self::pool::Pool;
use self::routes::Service;
use crate::api::{self, Session};

/// How long a request may take, unless a flag says.
const USUAL_TIME: Duration = Duration::from_secs(5);
const USUAL_MEMORY_MB: usize = 512;
/// How long the connections may take to end after the last request has had its time.
const CLOSING_TIME: Duration = Duration::from_secs(5);

#[derive(Clone, Debug)]
pub struct Settings {
    /// `PORT` or `HOST:PORT`.
    pub address: String,
    pub title: String,
    pub origins: Vec<String>,
    pub shared: Vec<String>,
    pub workers: Option<NonZeroUsize>,
    pub time: Option<Duration>,
    pub memory_mb: Option<usize>,
}

#[derive(Debug, thiserror::Error)]
pub enum ServeError {
    #[error("{0}")]
    Program(#[from] api::Error),
    #[error("the program has nothing to offer. Name its outputs, as in :- output(benefit/1).")]
    NoOutputs,
    #[error("it offers {0}, which it does not define")]
    UndefinedOutput(String),
    #[error("cannot listen on {0}: {1}")]
    Listening(String, io::Error),
    #[error("cannot start a worker: {0}")]
    Worker(#[from] pool::Unavailable),
    #[error("the server stopped: {0}")]
    Io(#[from] io::Error),
}

impl Settings {
    fn time(&self) -> Duration {
        self.time.unwrap_or(USUAL_TIME)
    }

    fn memory_mb(&self) -> usize {
        self.memory_mb.unwrap_or(USUAL_MEMORY_MB)
    }
}

/// Serves until Ctrl-C or SIGTERM. The session only tells what there is to serve.
pub fn run(session: Session, settings: &Settings) -> Result<(), ServeError> {
    let (files, defined) = (session.files_read(), session.own_predicates());
    let decider = session.into_decider(&settings.shared)?;
    let interface = decider.interface();
    let is_defined = |name: &str| {
        defined
            .iter()
            .any(|it| it.name.name().rsplit(':').next() == Some(name) || it.name.name() == name)
    };
    if interface.outputs.is_empty() {
        return Err(ServeError::NoOutputs);
    } else if let Some(output) = interface.outputs.iter().find(|it| !is_defined(&it.name)) {
        return Err(ServeError::UndefinedOutput(format!("{}/{}", output.name, output.args.len())));
    }
    for table in decider.withheld() {
        eprintln!(
            "note: requests do not see the rows of {table}. To let them, add --share {table}"
        );
    }
    let openapi = schema::openapi(interface, &settings.title).to_string();
    let outline = schema::outline(interface, &settings.title).to_string();
    drop(decider);
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        let listener = listen(&settings.address).await?;
        let (address, stop) = (listener.local_addr()?, stop_signal()?);
        let pool = Pool::start(settings, files).await?;
        let guard = Guard::new(address, &settings.origins);
        let router = routes::router(Arc::new(Service { pool, guard, openapi, outline }));
        announce(address)?;
        let (stopping, stopped) = tokio::sync::oneshot::channel();
        let serving = axum::serve(listener, router).with_graceful_shutdown(async {
            stop.await;
            stopping.send(()).ok();
        });
        // A client that never finishes its request must not keep the server alive.
        let patience = async {
            stopped.await.ok();
            tokio::time::sleep(settings.time().saturating_add(CLOSING_TIME)).await;
        };
        tokio::select! {
            served = serving => Ok(served?),
            () = patience => Ok(()),
        }
    })
}

async fn listen(address: &str) -> Result<TcpListener, ServeError> {
    let whole =
        if address.contains(':') { address.to_owned() } else { format!("127.0.0.1:{address}") };
    TcpListener::bind(&whole).await.map_err(|fault| ServeError::Listening(whole, fault))
}

fn announce(address: SocketAddr) -> io::Result<()> {
    if !address.ip().is_loopback() {
        eprintln!(
            "warning: {address} can be reached from other machines, and there is no authentication. \
             Put a proxy in front of it"
        );
    }
    writeln!(io::stdout(), "http://{address}")?;
    io::stdout().flush()
}

/// The handlers are in place when this returns, so a signal that follows the URL is never missed.
#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut interrupt, mut terminate) =
        (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    Ok(async { drop(tokio::signal::ctrl_c().await) })
}
