//! The instruction set, and the one array that holds all compiled code.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{BuiltinId, Cell, NO_TAG, Operation, Primitive, ProcId, unchecked};

pub(super) type Address = u32;
/// An argument or temporary register.
pub(super) type Reg = u16;
/// A place in a frame. The slots are filled in order, so a count tells which of them hold terms.
pub(super) type Local = u32;

pub(super) const FAIL: Address = 0;
/// In place of a count of slots: the clause has no frame here.
pub(super) const NO_FRAME: Local = Local::MAX;

/// The outcomes of a comparison that a test accepts.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) struct Outcomes(u8);

impl Outcomes {
    pub fn of(primitive: Primitive) -> Option<Self> {
        use Primitive::*;
        Some(Self(match primitive {
            Less | Before => 0b001,
            Equal => 0b010,
            Greater | After => 0b100,
            LessOrEqual | NotAfter => 0b011,
            GreaterOrEqual | NotBefore => 0b110,
            NotEqual => 0b101,
            _ => return None,
        }))
    }

    #[inline(always)]
    pub fn accepts(self, ordering: Ordering) -> bool {
        self.0 >> (ordering as i8 + 1) & 1 != 0
    }

    /// The same test with its operands swapped.
    pub fn mirrored(self) -> Self {
        Self(self.0 & 0b010 | self.0 >> 2 | (self.0 & 1) << 2)
    }
}

/// Where clause selection finds a number that an order test compares.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Probe {
    Argument(u8),
    /// The first item of the list in this argument.
    FirstItem(u8),
    Int(i16),
}

/// What a number is computed for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Evaluation {
    pub goal: Primitive,
    /// It is the value of an `is`, rather than a step towards one.
    pub is_result: bool,
}

/// `otherwise` is where a test that fails goes on: the next branch, or [`FAIL`]. `by` is the
/// predicate that an error is reported for.
#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub(super) enum Instr {
    GetValue { a: Reg, b: Reg },
    GetConstant { reg: Reg, value: Cell },
    /// A list cell or a structure. One `Unify` instruction follows for each argument.
    GetCompound { reg: Reg, header: Cell },
    GetListVariables { reg: Reg, head: Reg, tail: Reg },
    GetListValueVariable { reg: Reg, head: Reg, tail: Reg },
    UnifyVariable { reg: Reg },
    UnifyValue { reg: Reg },
    UnifyConstant { value: Cell },
    UnifyVoid,

    PutVariable { reg: Reg },
    PutSavedVariable { reg: Reg, slot: Local },
    PutConstant { reg: Reg, value: Cell },
    PutFloat { reg: Reg, value: f64 },
    PutList { reg: Reg, head: Reg, tail: Reg },
    /// As `GetCompound`, always building.
    PutCompound { reg: Reg, header: Cell },
    /// A stored term, in the `length` words that follow.
    PutBlock { reg: Reg, length: u32 },
    Word(Cell),
    Move { to: Reg, from: Reg },
    MoveTwo { to: [Reg; 2], from: [Reg; 2] },
    Save { reg: Reg, slot: Local },
    SaveTwo { regs: [Reg; 2], slot: Local },
    Load { reg: Reg, slot: Local },
    LoadTwo { regs: [Reg; 2], slots: [Local; 2] },

    Add { to: Reg, a: Reg, b: Reg, by: Evaluation },
    Subtract { to: Reg, a: Reg, b: Reg, by: Evaluation },
    AddInt { to: Reg, a: Reg, amount: i32, by: Evaluation },
    Binary { operation: Operation, to: Reg, a: Reg, b: Reg, by: Evaluation },
    BinaryInt { operation: Operation, to: Reg, a: Reg, b: i32, by: Evaluation },
    Unary { operation: Operation, to: Reg, a: Reg, by: Evaluation },
    Compare { accept: Outcomes, a: Reg, b: Reg, by: Primitive, otherwise: Address },
    CompareInt { accept: Outcomes, a: Reg, b: i32, by: Primitive, otherwise: Address },
    Test { test: Primitive, a: Reg, b: Reg, otherwise: Address },
    /// `functor/3` or `compare/3`.
    Inspect { primitive: Primitive, args: [Reg; 3] },

    Allocate { size: Local },
    Call { procedure: ProcId, slots: Local },
    Execute { procedure: ProcId },
    DeallocateExecute { procedure: ProcId },
    CallBuiltin { id: BuiltinId, arity: Reg, slots: Local },
    ExecuteBuiltin { id: BuiltinId, arity: Reg },
    Deallocate,
    Proceed,
    DeallocateProceed,
    /// Runs the goals that bindings have woken, keeping the registers of the set `live`.
    Wake { live: u32, slots: Local },
    Jump { target: Address },
    /// Ends a branch, clearing the slots that only longer branches fill.
    Join { from: Local, to: Local, target: Address },

    /// Goes on by the type of an argument. Sorted `Case`s follow, then the code for any other key.
    Switch { reg: Reg, on_variable: Address, on_list: Address, cases: u32 },
    Case { key: Cell, target: Address },
    /// Three `Jump`s follow, for less, equal and greater, then the code for other than integers.
    SwitchOnOrder { a: Probe, b: Probe },
    Try { arity: Reg, clause: Address },
    Retry { arity: Reg, clause: Address },
    Trust { arity: Reg, clause: Address },
    TryElse { alternative: Address, slots: Local },
    /// As `TryElse`, for a condition or a negation. Its level goes in the last of the slots.
    TryCondition { alternative: Address, slots: Local, negated: bool },
    TrustElse { after_condition: bool },
    /// The goal of a negation has a solution.
    Refute { level: Local },
    TrustNegation,
    NeckCut,
    SaveLevel { slot: Local },
    Cut { level: Local },
    /// A cut in a condition, which leaves the choice point of the condition itself.
    CutInside { level: Local },
    SoftCut { level: Local },

    /// Calls a procedure that may still have to be defined or linked.
    Enter { procedure: ProcId },
    Scan { procedure: ProcId },
    CallTabled { procedure: ProcId },
    NegateTabled { procedure: ProcId, slots: Local },
    Native { primitive: Primitive },
    Stub(Stub),
}

const _: () = assert!(size_of::<Instr>() == 16);

macro_rules! stubs {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// The machine's own continuations and alternatives, each at a fixed address.
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub(super) enum Stub { $($(#[$doc])* $name),* }
        const STUBS: &[Stub] = &[$(Stub::$name),*];
    };
}

stubs! {
    Fail,
    Raise,
    /// The query has a solution.
    Stop,
    /// The query has no more.
    Exhausted,
    /// An alternative that only fails.
    Discard,
    CallGoal,
    WakeNext,
    Resume,
    NextClause,
    NextTag,
    NextSolution,
    NextInteger,
    Catch,
    ExitCatch,
    Cleanup,
    ExitCleanup,
    Bag,
    NewAnswer,
    Complete,
    NextAnswer,
    Consume,
    LeaveBound,
    /// Ends a call under a bound on depth.
    Ascend,
    ExitReset,
}

impl Stub {
    #[inline(always)]
    pub const fn address(self) -> Address {
        self as Address
    }
}

pub(super) struct Code {
    instrs: Vec<Instr>,
    /// The tag of the clause whose code starts at each address.
    tags: BTreeMap<Address, u64>,
    live_sets: IndexSet<Box<[Reg]>, FxBuildHasher>,
    /// No clause uses a register from this one up.
    pub registers_used: usize,
}

impl Code {
    pub fn new() -> Self {
        let instrs = STUBS.iter().map(|&stub| Instr::Stub(stub)).collect();
        Self { instrs, tags: BTreeMap::new(), live_sets: IndexSet::default(), registers_used: 0 }
    }

    #[inline(always)]
    pub fn at(&self, address: Address) -> &Instr {
        unchecked::at(&self.instrs, address as usize)
    }

    pub fn at_mut(&mut self, address: Address) -> &mut Instr {
        &mut self.instrs[address as usize]
    }

    pub fn span(&self, start: Address, length: u32) -> &[Instr] {
        &self.instrs[start as usize..(start + length) as usize]
    }

    pub fn end(&self) -> Address {
        self.instrs.len() as Address
    }

    pub fn push(&mut self, instr: Instr) -> Address {
        self.instrs.push(instr);
        self.end() - 1
    }

    pub fn truncate(&mut self, end: Address) {
        self.instrs.truncate(end as usize);
    }

    /// The code from here on belongs to the clause with this tag.
    pub fn start_clause(&mut self, tag: u64) {
        self.tags.insert(self.end(), tag);
    }

    pub fn tag_at(&self, address: Address) -> Option<u64> {
        self.tags.range(..=address).next_back().map(|(_, &tag)| tag).filter(|&tag| tag != NO_TAG)
    }

    pub fn intern_live_set(&mut self, registers: Box<[Reg]>) -> u32 {
        self.live_sets.insert_full(registers).0 as u32
    }

    pub fn live_set(&self, id: u32) -> &[Reg] {
        &self.live_sets[id as usize]
    }

    /// How many slots of its frame hold terms when `continuation` is reached; none for all.
    pub fn filled_slots(&self, continuation: Address) -> Option<usize> {
        match *self.at(continuation - 1) {
            Instr::Call { slots, .. }
            | Instr::CallBuiltin { slots, .. }
            | Instr::NegateTabled { slots, .. }
            | Instr::Wake { slots, .. }
            | Instr::TryElse { slots, .. }
            | Instr::TryCondition { slots, .. } => Some(slots as usize),
            _ => None,
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.instrs)
    }
}
