//! Where the recorded database is kept.

use std::collections::BTreeMap;
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::machine::Stored;
use crate::term::Term;

/// Where a record stands among those of its key, which also identifies it: the number of records
/// made before it, negated if it went in first.
pub type Rank = i64;

#[derive(Clone, Default)]
pub struct Recorded {
    pub by_key: IndexMap<Term, BTreeMap<Rank, Rc<Stored>>, FxBuildHasher>,
    pub keys: FxHashMap<Rank, Term>,
    pub made: i64,
    pub bytes: usize,
}
