//! Builds the top-level and the service outside the library, where only the public API is in reach.

use tertium as api;

#[path = "../src/json/mod.rs"]
mod json;
#[cfg(feature = "serve")]
#[path = "../src/serve/mod.rs"]
mod serve;
#[path = "../src/toplevel/mod.rs"]
mod toplevel;

/// The test is that this file compiles. Its unit tests then run against the public API too.
const _: fn() -> std::process::ExitCode = toplevel::run_command_line;
