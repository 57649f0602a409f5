//! Where global variables and counters are kept.
//!
//! `nb_setval/2` keeps a copy off the heap. `b_setval/2` lays a value over it in the machine, marked
//! with the version of the copy, so that the next `nb_setval/2` hides it. Reading a copy lays it
//! there too, which makes the next read free.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::machine::{Cell, Machine, Stored, View};
use crate::term::{Symbol, Term};

#[derive(Clone, Default)]
pub struct Globals {
    pub variables: IndexMap<Symbol, Global, FxBuildHasher>,
    pub counters: FxHashMap<Term, Term>,
    /// What the stored copies take.
    pub bytes: usize,
}

#[derive(Clone, Default)]
pub struct Global {
    pub stored: Option<Stored>,
    version: i64,
}

/// Why a value lies over the stored copy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layer {
    Set,
    Loaded,
}

pub fn bytes(stored: &Option<Stored>) -> usize {
    stored.as_ref().map_or(0, |it| it.bytes() + 2 * size_of::<Global>())
}

impl Globals {
    pub fn replace(&mut self, name: Symbol, stored: Option<Stored>) {
        let global = self.variables.entry(name).or_default();
        self.bytes = self.bytes + bytes(&stored) - bytes(&global.stored);
        *global = Global { stored, version: global.version + 1 };
    }
}

impl Global {
    fn mark(&self, layer: Layer) -> i64 {
        2 * self.version + layer as i64
    }

    pub fn lay_over(&self, machine: &mut Machine, name: Symbol, value: Cell, layer: Layer) {
        let mark = machine.int(self.mark(layer));
        let marked = machine.cons(mark, value);
        machine.set_global(name, marked);
    }

    pub fn laid_over(&self, machine: &Machine, name: Symbol, layer: Layer) -> Option<Cell> {
        let (mark, value) = machine.as_cons(machine.global(name)?)?;
        (Some(mark) == Cell::try_int(self.mark(layer))).then_some(value)
    }

    pub fn value(&self, machine: &mut Machine, name: Symbol) -> Option<Cell> {
        let laid = |layer| self.laid_over(machine, name, layer);
        laid(Layer::Set).or_else(|| laid(Layer::Loaded)).or_else(|| {
            let value = machine.load(self.stored.as_ref()?);
            if matches!(machine.view(value), View::Compound(..) | View::Var(_)) {
                self.lay_over(machine, name, value, Layer::Loaded);
            }
            Some(value)
        })
    }
}
