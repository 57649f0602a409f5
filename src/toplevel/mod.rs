//! The command line and the top-level: commands, line editing, and the text, JSON and CSV views
//! of results. Only this folder knows about the terminal.
//!
//! `start` reads the options and feeds lines from `input` to the `driver`. A line is a `query` or
//! a `command`, and everything that is printed goes through the `screen`.

mod amounts;
mod command;
mod csv;
mod diagnostics;
mod dot;
mod driver;
mod edit;
mod examples;
mod explain;
mod flags;
mod help;
mod input;
mod model;
mod options;
mod outcome;
mod program;
mod progress;
mod query;
mod report;
mod screen;
mod script_words;
mod settings;
mod start;
mod statement;
mod style;
mod terminal;
mod unit_tests;
mod values;
mod view;
mod wrap;

pub use start::run_command_line;
