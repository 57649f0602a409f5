//! Calling a procedure through its clause table.
//!
//! The search is always one match ahead, so the last clause leaves no choice point.

use crate::machine::clauses::{CallKeys, Cursor, RowKind};
use crate::machine::code::{Address, FAIL, Reg, Stub};
use crate::machine::{Cell, Host, Machine, NO_TAG, ProcId};

/// A search that has found a clause.
#[derive(Clone, Copy)]
struct Lookahead {
    table: u32,
    cursor: Cursor,
    clause: u32,
}

impl Lookahead {
    /// The table comes last, where a sweep looks for it.
    #[inline(always)]
    fn pack(self) -> [Cell; 6] {
        let [a, b, c, d] = self.cursor.pack();
        [a, b, c, d, Cell::small(self.clause.into()), Cell::small(self.table.into())]
    }

    #[inline(always)]
    fn unpack([a, b, c, d, clause, table]: [Cell; 6]) -> Self {
        let (clause, table) = (clause.small_value() as u32, table.small_value() as u32);
        Self { table, cursor: Cursor::unpack([a, b, c, d]), clause }
    }
}

impl Machine {
    #[inline(always)]
    fn resolve_arguments(&mut self, arity: usize) {
        (0..arity as Reg).for_each(|reg| self.x[reg] = self.resolve(self.x[reg]));
    }

    /// Lists the keys of the arguments that are bound. They are dereferenced.
    #[inline(always)]
    fn call_keys(&self, arity: usize, keys: &mut CallKeys) {
        for index in 0..arity {
            let arg = self.x[index as Reg];
            if !arg.is_ref() {
                keys.push((index, self.key(arg)));
            }
        }
    }

    /// Finds the first clause for the call in the registers, with a choice point if there are more.
    #[inline(always)]
    fn first_match(&mut self, table: u32, saved: usize, alternative: Stub) -> Option<u32> {
        let arity = self.procedures.clauses[table].arity();
        self.resolve_arguments(arity);
        let args = &self.x.0[..arity];
        let mut cursor = match self.procedures.clauses[table].cursor(&self.heap, args) {
            (_, 0) => return None,
            (cursor, 1) => return Some(cursor.only_clause()),
            (cursor, _) => cursor,
        };
        let (clauses, mut keys) = (&self.procedures.clauses[table], CallKeys::new());
        self.call_keys(arity, &mut keys);
        let first = clauses.next_match(&mut cursor, &keys)?;
        if let Some(clause) = clauses.next_match(&mut cursor, &keys) {
            self.push_choice(
                alternative.address(),
                saved,
                &Lookahead { table, cursor, clause }.pack(),
            );
        }
        Some(first)
    }

    /// Gives the table and clause that the newest choice point had found, and looks for another.
    #[inline(always)]
    fn following_match(&mut self) -> (u32, u32) {
        let Lookahead { table, mut cursor, clause: found } = Lookahead::unpack(self.saved());
        self.restore_arguments(self.stacks.newest().saved as usize - 6);
        let (arity, mut keys) = (self.procedures.clauses[table].arity(), CallKeys::new());
        self.resolve_arguments(arity);
        self.call_keys(arity, &mut keys);
        match self.procedures.clauses[table].next_match(&mut cursor, &keys) {
            Some(clause) => self.resave(Lookahead { table, cursor, clause }.pack()),
            None => self.pop_choice(),
        }
        (table, found)
    }

    #[inline(never)]
    pub(super) fn scan(&mut self, procedure: ProcId) -> Address {
        let known = &self.procedures[procedure];
        let (table, arity) = (known.clauses, known.arity);
        self.first_match(table, arity, Stub::NextClause)
            .map_or(FAIL, |id| self.try_clause(table, id))
    }

    pub(super) fn next_clause(&mut self) -> Address {
        let (table, clause) = self.following_match();
        self.try_clause(table, clause)
    }

    #[inline(always)]
    fn try_clause(&mut self, table: u32, clause: u32) -> Address {
        let clauses = &self.procedures.clauses[table];
        let (heap, args) = (&mut self.heap, &self.x.0[..clauses.arity()]);
        let matched = match clauses.body(clause) {
            RowKind::Rule(code) => return code,
            RowKind::Constants => {
                args.iter().zip(clauses.row(clause)).all(|(&a, &b)| heap.unify(a, b))
            }
            RowKind::Terms => {
                let roots = heap.load_block(clauses.row(clause));
                let matched =
                    args.iter().zip(roots..).all(|(&arg, root)| heap.unify(arg, heap.at(root)));
                self.note_growth();
                matched
            }
        };
        self.proceed_if(matched)
    }

    /// `'$clause_tag'/3`. The head's arguments go in the registers, and the tag's after them.
    pub(super) fn clause_tag(&mut self, host: &mut dyn Host) -> Address {
        let procedure = ProcId::from_index(self.arg(0).small_value() as usize);
        let (args, tag) = (self.args_of(self.arg(1)), self.x[2]);
        if !self.is_defined(procedure)
            && let Err(error) = host.define(self, procedure)
        {
            return self.raise(error);
        }
        self.x.0[..args.len()].copy_from_slice(self.heap.arguments(args));
        self.x[args.len() as Reg] = tag;
        let table = self.procedures[procedure].clauses;
        self.first_match(table, args.len() + 1, Stub::NextTag)
            .map_or(FAIL, |id| self.give_tag(table, id))
    }

    pub(super) fn next_tag(&mut self) -> Address {
        let (table, clause) = self.following_match();
        self.give_tag(table, clause)
    }

    fn give_tag(&mut self, table: u32, clause: u32) -> Address {
        let clauses = &mut self.procedures.clauses[table];
        clauses.last_found = clause;
        let (arg, tag) = (self.x[clauses.arity() as Reg], clauses.tag(clause) as i64);
        if let RowKind::Rule(_) = clauses.body(clause) {
            let matched = tag != NO_TAG as i64 && self.match_constant(arg, Cell::small(!tag));
            return self.proceed_if(matched);
        }
        if self.match_constant(arg, Cell::small(tag)) {
            self.try_clause(table, clause)
        } else {
            FAIL
        }
    }
}
