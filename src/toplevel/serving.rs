//! `--serve`: loads the program as any run does, and hands it to the service.

use super::options::CommandLine;
use crate::api::Session;

#[cfg(feature = "serve")]
fn settings(options: &CommandLine) -> crate::serve::Settings {
    let name = options.files.first().and_then(|it| it.file_name());
    crate::serve::Settings {
        address: options.serve.clone().unwrap_or_default(),
        title: name.map_or("Tertium".into(), |it| it.to_string_lossy().into_owned()),
        origins: options.allow_origin.clone(),
        shared: options.share.clone(),
        workers: options.workers.and_then(std::num::NonZeroUsize::new),
        time: options.time_limit,
        memory_mb: options.memory_limit,
    }
}

/// Serves, or works for a server, until that ends.
pub fn run(session: Session, options: &CommandLine) -> Result<(), String> {
    cfg_select! {
        feature = "serve" => {
            let run = if crate::serve::is_worker() { crate::serve::work } else { crate::serve::run };
            run(session, &settings(options)).map_err(|error| error.to_string())
        }
        _ => {
            drop((session, options));
            Err("this build has no --serve: it needs the feature serve".to_owned())
        }
    }
}
