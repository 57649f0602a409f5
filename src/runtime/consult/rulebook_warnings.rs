//! Warnings about the rules that a load has added.

use crate::runtime::Context;
use crate::store::ClauseId;

/// Called when the outermost load has ended and its changes are applied. `added` are its rules and
/// its amounts' clauses, some of which may have been removed since.
pub(super) fn warn(_context: &mut Context, _added: &[ClauseId]) {}
