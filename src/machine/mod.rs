//! A compiled, two-valued Prolog machine with tabling.
//!
//! It follows Warren, "An Abstract Prolog Instruction Set", but keeps every variable on the heap.
//! `compile` turns rules into the instructions of `code`, and `run` carries them out. Facts and
//! changing procedures are rows in `clauses`. `collect` is the garbage collector.

mod arith;
mod bounds;
mod clauses;
mod code;
mod collect;
mod compile;
mod error;
mod heap;
mod host;
mod limits;
mod memory;
mod primitive;
mod procedures;
mod queries;
mod run;
mod slab;
mod stacks;
mod tabling;
mod unchecked;

use std::ops::{Deref, DerefMut};

pub use arith::{MAX_INTEGER_BITS, Number, Operation, QUICK_BITS};
pub use bounds::Measure;
pub use error::{Ball, Checked, Error, Exception};
pub use heap::{Args, Cell, Exported, Heap, Imported, Register, Stored, View};
pub use host::{BuiltinId, Host, Next, ProcId, Solutions, Target};
pub use limits::{NAP, Quota};
pub use primitive::Primitive;
pub use procedures::{MAX_PROCEDURE_ARITY, NO_TAG, Treatment};
pub use queries::{MAX_NESTED_QUERIES, QueryHandle};
pub use stacks::REGISTER_COUNT;
pub use tabling::Unasked;

use code::{Address, Code, Stub};
use stacks::{Registers, Stacks};

/// The machine. It dereferences to its [`Heap`], which has the operations on terms.
pub struct Machine {
    heap: Heap,
    x: Registers,
    /// The frame of the clause that is running, or else that of its continuation.
    frame: u32,
    /// Where to go on when the current goal succeeds.
    continuation: Address,
    /// The height of the choice stack when the current procedure was called.
    cut_level: usize,
    /// The address of the latest last call, and the continuation that it had.
    last_call: (Address, Address),
    /// How many arguments the running built-in has.
    arity: usize,
    stacks: Stacks,
    code: Code,
    procedures: procedures::Catalogue,
    tables: tabling::Tables,
    queries: Vec<queries::OpenQuery>,
    meter: limits::Meter,
    bounds: bounds::Bounds,
    layouts: run::Layouts,
    memory: memory::Account,
    /// What [`Stub::Raise`] is about to raise.
    raised: Option<Exception>,
    /// The ball for whose sake cleanup goals are running.
    in_flight: Option<crate::term::Term>,
    /// Whether `/` on integers gives a rational, and a float counts as the decimal that it shows.
    pub exact_decimals: bool,
    /// The flag `prefer_rationals`: `/` on integers gives a rational, and floats stay as they are.
    pub prefers_rationals: bool,
    /// Whether two `date/3` terms compare as dates do, rather than being no numbers.
    pub compares_dates: bool,
    /// The generator behind `random/1` and `random_float` in arithmetic.
    pub random: fastrand::Rng,
}

impl Deref for Machine {
    type Target = Heap;
    #[inline(always)]
    fn deref(&self) -> &Heap {
        &self.heap
    }
}

impl DerefMut for Machine {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Heap {
        &mut self.heap
    }
}

impl Machine {
    pub fn new() -> Self {
        let mut machine = Self {
            heap: Heap::new(memory::DEFAULT_LIMIT),
            x: Registers::new(),
            frame: 0,
            continuation: Stub::Stop.address(),
            cut_level: 0,
            last_call: (0, 0),
            arity: 0,
            stacks: Stacks::new(),
            code: Code::new(),
            procedures: procedures::Catalogue::default(),
            tables: tabling::Tables::default(),
            queries: Vec::new(),
            meter: limits::Meter::default(),
            memory: memory::Account::default(),
            raised: None,
            in_flight: None,
            bounds: Default::default(),
            layouts: Default::default(),
            exact_decimals: false,
            prefers_rationals: false,
            compares_dates: false,
            random: fastrand::Rng::new(),
        };
        machine.add_native_procedures();
        machine
    }

    /// A built-in's argument, counted from 0 and dereferenced. A nested query keeps them.
    pub fn arg(&self, index: usize) -> Cell {
        self.resolve(self.x.0[index])
    }

    /// How many arguments the running built-in has.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// Sets the arguments for [`Next::Jump`].
    pub fn set_args(&mut self, args: &[Cell]) {
        self.x.0[..args.len()].copy_from_slice(args);
    }

    /// `nb_setarg/3`: replaces an argument with a copy of `value` that survives backtracking.
    pub fn set_arg_permanently(&mut self, args: Args, index: usize, value: Cell) -> Checked<()> {
        let value = self.resolve(value);
        let copy = if value.is_pointer() { self.copy(value, true)? } else { value };
        self.link_arg_permanently(args, index, copy);
        Ok(())
    }

    /// `nb_linkarg/3`: the same with no copy, so backtracking may still undo bindings in `value`.
    pub fn link_arg_permanently(&mut self, args: Args, index: usize, value: Cell) {
        let (address, value) = (args.address(index), self.resolve(value));
        if value.is_pointer() {
            let top = self.top();
            let newer = self.stacks.choices.iter_mut().rev().take_while(|it| it.heap > address);
            newer.for_each(|choice| choice.heap = top);
            self.update_boundary();
        }
        self.heap.cells[address] = value;
    }
}
