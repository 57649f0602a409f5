//! The integration tests, as one binary so that they link once.

mod amount_explanations;
mod api;
mod changes;
mod conformance;
mod connectives;
mod data;
mod decimals;
mod docs;
mod explanations;
mod inputs;
mod layers;
mod library;
mod limits;
mod missing;
mod models;
mod papers;
mod promise;
mod properties;
mod repeats;
mod reports;
mod rulebook_mistakes;
mod support;
mod survival;
mod termination;
mod toplevel;
mod worlds;
