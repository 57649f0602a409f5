//! SLG resolution under the well-founded semantics, after Chen and Warren, "Tabled Evaluation with
//! Delaying for General Logic Programs", with local scheduling.
//!
//! The first call of a variant is its *generator*: it runs the clauses and records *answers*. A
//! later call, while the table is incomplete, is a *consumer*: its continuation is copied, and
//! resumed for each answer. A generator that depends on no older incomplete table is a *leader*,
//! and completes itself and all newer tables. A negation that waits on its own leader is
//! *delayed*, which makes *conditional* answers; `residual` settles those at completion.

mod answers;
mod call;
mod completion;
mod continuation;
mod moded;
mod residual;
mod unasked;
mod variants;

use rustc_hash::{FxHashMap, FxHashSet};

pub use unasked::Unasked;
pub(super) use variants::VariantSet;

use super::slab::Slab;
use super::{Cell, Exception, Machine, ProcId};
use continuation::Continuation;

type TableId = u32;
/// In place of a table: the call's evaluation was abandoned.
const NO_TABLE: TableId = TableId::MAX;

/// What a conditional answer depends on.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
enum Delay {
    Answer(TableId, u32),
    Negation(TableId),
    /// Something that is already known to be undefined.
    Undefined,
}

impl Delay {
    fn to_cell(self) -> Cell {
        match self {
            Self::Answer(table, answer) => Cell::small(i64::from(table) << 32 | i64::from(answer)),
            Self::Negation(table) => Cell::small(!i64::from(table)),
            Self::Undefined => Cell::NIL,
        }
    }

    fn from_cell(cell: Cell) -> Self {
        match cell.small_value() {
            _ if cell == Cell::NIL => Self::Undefined,
            negated @ ..0 => Self::Negation(!negated as TableId),
            both => Self::Answer((both >> 32) as TableId, both as u32),
        }
    }
}

#[derive(Default)]
struct Table {
    /// Each is the values of the call's variables.
    answers: VariantSet,
    /// For each conditional answer, the delays of each of its derivations. In a complete table
    /// these are the undefined answers.
    conditions: FxHashMap<u32, Vec<Box<[Delay]>>>,
    /// Its place on the completion stack, while it is incomplete.
    position: Option<u32>,
    is_ground: bool,
    unasked: Option<Unasked>,
    /// What ended its evaluation, to be raised after its last answer.
    error: Option<Box<Exception>>,
    best: Option<Box<moded::Best>>,
}

impl Table {
    /// Whether nothing more could change it: its call is ground and is proved.
    fn is_proved(&self) -> bool {
        self.is_ground && self.answers.len() == 1 && self.conditions.is_empty()
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + self.answers.bytes()
    }
}

struct Consumer {
    continuation: Continuation,
    /// The table that its continuation gives answers to.
    owner: TableId,
    next_answer: usize,
    is_scheduled: bool,
}

/// A table on the completion stack.
struct Incomplete {
    table: TableId,
    procedure: ProcId,
    /// Its number among the procedure's calls.
    call: usize,
    consumers: Vec<Consumer>,
    /// It was abolished, and goes as soon as it is complete.
    is_stale: bool,
    /// Its negation has been asked for.
    is_negated: bool,
}

/// A generator whose choice point is on the stack.
struct Generator {
    position: u32,
    /// The oldest position that its evaluation has depended on.
    oldest: u32,
    /// The position of its choice point.
    choice: usize,
    /// How long `scheduled` and `negations` were when it began.
    earlier_work: (usize, usize),
    /// A bound on depth has failed one of its calls, so it may lack answers.
    is_truncated: bool,
}

#[derive(Default)]
struct Calls {
    variants: VariantSet,
    tables: Vec<TableId>,
}

#[derive(Default)]
pub(super) struct Tables {
    tables: Slab<Table>,
    calls: FxHashMap<ProcId, Calls>,
    incomplete: Vec<Incomplete>,
    generators: Vec<Generator>,
    /// The consumers that have answers to take, by position of their table and number.
    scheduled: Vec<(u32, u32)>,
    /// The negations that wait for an incomplete table.
    negations: Vec<(TableId, Consumer)>,
    pub repeats: unasked::Repeats,
    pub bytes: usize,
}

impl Tables {
    pub fn has_retired(&self) -> bool {
        self.tables.has_retired()
    }

    pub fn sweep(&mut self, in_use: &FxHashSet<u32>) {
        self.tables.sweep(in_use, |table| self.bytes -= table.bytes());
    }

    pub fn note_truncation(&mut self) {
        self.generators.last_mut().into_iter().for_each(|it| it.is_truncated = true);
    }

    /// Makes the next call of this variant start anew.
    fn forget(&mut self, entry: &Incomplete) {
        if let Some(calls) = self.calls.get_mut(&entry.procedure) {
            calls.tables[entry.call] = NO_TABLE;
        }
        self.tables.retire(entry.table);
    }
}

impl Machine {
    /// A table that is being filled goes when it is complete.
    pub fn abolish_tables(&mut self, procedure: ProcId) {
        let Tables { tables, calls, incomplete, bytes, .. } = &mut self.tables;
        let Some(own) = calls.get_mut(&procedure) else { return };
        let (count, mut is_in_use) = (own.tables.len(), false);
        for id in own.tables.iter_mut().filter(|id| **id != NO_TABLE) {
            if let Some(position) = tables[*id].position {
                incomplete[position as usize].is_stale = true;
                is_in_use = true;
            } else {
                tables.retire(std::mem::replace(id, NO_TABLE));
            }
        }
        if !is_in_use {
            *bytes -= calls.remove(&procedure).map_or(0, |own| own.variants.bytes());
        }
        self.note_retired(count);
    }

    pub fn abolish_all_tables(&mut self) {
        let procedures: Vec<_> = self.tables.calls.keys().copied().collect();
        procedures.into_iter().for_each(|procedure| self.abolish_tables(procedure));
    }

    pub fn is_filling_table(&self) -> bool {
        !self.tables.incomplete.is_empty()
    }

    pub fn has_tables(&self) -> bool {
        !self.tables.calls.is_empty()
    }
}
