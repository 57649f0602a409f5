//! The operator table.

use std::borrow::Cow;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::{Symbol, Term, sym};

pub type Priority = u16;

/// The priority of a whole clause.
pub const MAX_PRIORITY: Priority = 1200;
/// The highest priority that an argument is written with, unbracketed.
pub const ARGUMENT_PRIORITY: Priority = 999;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Specifier {
    Fx,
    Fy,
    Xfx,
    Xfy,
    Yfx,
    Xf,
    Yf,
}

impl Specifier {
    pub const NAMES: &[(&str, Self)] = {
        use Specifier::*;
        &[("fx", Fx), ("fy", Fy), ("xfx", Xfx), ("xfy", Xfy), ("yfx", Yfx), ("xf", Xf), ("yf", Yf)]
    };

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    pub fn fixity(self) -> Fixity {
        match self {
            Self::Fx | Self::Fy => Fixity::Prefix,
            Self::Xfx | Self::Xfy | Self::Yfx => Fixity::Infix,
            Self::Xf | Self::Yf => Fixity::Postfix,
        }
    }
}

/// Who made a name an operator. Those that a program did not ask for give way to its atoms.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Provenance {
    Prolog,
    Tertium,
    Program,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Operator {
    pub priority: Priority,
    pub specifier: Specifier,
    pub provenance: Provenance,
}

impl Operator {
    /// The highest priority of the operand on the left.
    pub fn left_priority(self) -> Priority {
        self.priority - Priority::from(!matches!(self.specifier, Specifier::Yfx | Specifier::Yf))
    }

    /// The highest priority of the operand on the right.
    pub fn right_priority(self) -> Priority {
        self.priority - Priority::from(!matches!(self.specifier, Specifier::Xfy | Specifier::Fy))
    }
}

/// The operators in force. The default has ISO's, SWI-Prolog's and Tertium's.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Operators {
    by_name: FxHashMap<Symbol, [Option<Operator>; 3]>,
}

/// The operators that a module has added, changed or removed.
#[derive(Clone, Debug, Default)]
pub struct OperatorChanges(Vec<(Symbol, Fixity, Option<Operator>)>);

type OperatorRow = (Priority, Specifier, &'static str);

const PROLOG: &[OperatorRow] = &[
    (1200, Specifier::Xfx, ":- --> =>"),
    (1200, Specifier::Fx, ":- ?-"),
    (1150, Specifier::Fx, "dynamic discontiguous initialization meta_predicate multifile table"),
    (1150, Specifier::Fx, "module_transparent public thread_local volatile"),
    (1105, Specifier::Xfy, "|"),
    (1100, Specifier::Xfy, ";"),
    (1050, Specifier::Xfy, "-> *->"),
    (1000, Specifier::Xfy, ","),
    (900, Specifier::Fy, "\\+"),
    (800, Specifier::Xfx, ":="),
    (700, Specifier::Xfx, "= \\= == \\== @< @> @=< @>= =.. is =:= =\\= < > =< >="),
    (700, Specifier::Xfx, "=@= \\=@= as >:< :<"),
    (600, Specifier::Xfy, ":"),
    (500, Specifier::Yfx, "+ - /\\ \\/"),
    (400, Specifier::Yfx, "* / // mod rem div rdiv xor << >>"),
    (200, Specifier::Xfx, "**"),
    (200, Specifier::Xfy, "^"),
    (200, Specifier::Fy, "- + \\"),
    (1, Specifier::Fx, "$"),
];

const TERTIUM: &[OperatorRow] = &[
    (1050, Specifier::Xfy, "==> <=>"),
    (990, Specifier::Xfy, "<+>"),
    (980, Specifier::Xfy, "<*>"),
    (900, Specifier::Fy, "~ ¬ not ? !"),
    (700, Specifier::Xfx, "≠"),
];

const CLPFD: &[OperatorRow] = &[
    (760, Specifier::Yfx, "#<==>"),
    (750, Specifier::Xfy, "#==>"),
    (750, Specifier::Yfx, "#<=="),
    (740, Specifier::Yfx, "#\\/"),
    (730, Specifier::Yfx, "#\\"),
    (720, Specifier::Yfx, "#/\\"),
    (710, Specifier::Fy, "#\\"),
    (700, Specifier::Xfx, "#> #< #>= #=< #= #\\= in ins in_set"),
    (450, Specifier::Xfx, ".."),
];

impl Default for Operators {
    fn default() -> Self {
        Self::standard().clone()
    }
}

impl Operators {
    /// The default table, shared.
    pub fn standard() -> &'static Self {
        static STANDARD: LazyLock<Operators> =
            LazyLock::new(|| Operators::prolog().with(TERTIUM, Provenance::Tertium));
        &STANDARD
    }

    /// Only what SWI-Prolog has too, for text that it must read.
    pub fn prolog() -> Self {
        Self::none().with(PROLOG, Provenance::Prolog)
    }

    pub fn none() -> Self {
        Self { by_name: FxHashMap::default() }
    }

    fn with(mut self, rows: &[OperatorRow], provenance: Provenance) -> Self {
        for &(priority, specifier, names) in rows {
            for name in names.split(' ') {
                let operator = Operator { priority, specifier, provenance };
                *self.slot(Symbol::new(name), specifier.fixity()) = Some(operator);
            }
        }
        self
    }

    /// Adds those of `library(clpfd)`, except where the name is such an operator already.
    pub fn add_clpfd(&mut self) {
        for &(priority, specifier, names) in CLPFD {
            for name in names.split(' ').map(Symbol::new) {
                if self.get(name, specifier.fixity()).is_none() {
                    // It is refused only where the program has a postfix operator of that name.
                    _ = self.declare(priority, specifier, name);
                }
            }
        }
    }

    /// These, and those of `library(clpfd)` too.
    pub fn with_clpfd(&self) -> Self {
        let mut operators = self.clone();
        operators.add_clpfd();
        operators
    }

    /// The operators for showing a term to a person, who may have typed a constraint at the prompt.
    pub fn for_showing(&self, term: &Term) -> Cow<'_, Self> {
        let is_domain = |it: &Term| matches!(it.shape(), Some((".." | "\\/", [_, _])));
        let is_constraint = |part: &Term| match part.shape() {
            Some(("in" | "ins", [_, domain])) => is_domain(domain),
            Some(("..", [_, _])) => true,
            Some((name, [_] | [_, _])) if name.starts_with('#') && name.len() > 1 => {
                CLPFD.iter().any(|row| row.2.split(' ').any(|it| it == name))
            }
            _ => false,
        };
        if term.subterms().any(is_constraint) {
            Cow::Owned(self.with_clpfd())
        } else {
            Cow::Borrowed(self)
        }
    }

    fn slot(&mut self, name: Symbol, fixity: Fixity) -> &mut Option<Operator> {
        &mut self.by_name.entry(name).or_default()[fixity as usize]
    }

    pub fn get(&self, name: Symbol, fixity: Fixity) -> Option<Operator> {
        self.by_name.get(&name)?[fixity as usize]
    }

    pub fn prefix(&self, name: Symbol) -> Option<Operator> {
        self.get(name, Fixity::Prefix)
    }

    pub fn infix(&self, name: Symbol) -> Option<Operator> {
        self.get(name, Fixity::Infix)
    }

    pub fn postfix(&self, name: Symbol) -> Option<Operator> {
        self.get(name, Fixity::Postfix)
    }

    /// Whether the program has left this infix operator as it was.
    pub fn is_standard_infix(&self, name: Symbol) -> bool {
        self.infix(name).is_some_and(|it| it.provenance != Provenance::Program)
    }

    pub fn is_operator(&self, name: Symbol) -> bool {
        self.by_name.get(&name).is_some_and(|slots| slots.iter().any(Option::is_some))
    }

    /// What `op/3` does. Priority 0 removes the operator. The error is the action that is refused.
    pub fn declare(
        &mut self,
        priority: Priority,
        specifier: Specifier,
        name: Symbol,
    ) -> Result<(), &'static str> {
        let fixity = specifier.fixity();
        let refused = match (name, fixity) {
            (sym::COMMA, _) => return Err("modify"),
            (sym::NIL | sym::CURLY, _) => true,
            (sym::BAR, _) => fixity != Fixity::Infix || (1..=1000).contains(&priority),
            (_, Fixity::Infix) => priority > 0 && self.postfix(name).is_some(),
            (_, Fixity::Postfix) => priority > 0 && self.infix(name).is_some(),
            (_, Fixity::Prefix) => false,
        };
        if refused || priority > MAX_PRIORITY {
            return Err("create");
        }
        let operator = Operator { priority, specifier, provenance: Provenance::Program };
        *self.slot(name, fixity) = (priority > 0).then_some(operator);
        Ok(())
    }

    /// Every operator, from the highest priority down, then by name.
    pub fn all(&self) -> Vec<(Symbol, Operator)> {
        let mut all: Vec<_> = (self.by_name.iter())
            .flat_map(|(&name, slots)| slots.iter().flatten().map(move |&op| (name, op)))
            .collect();
        all.sort_by_key(|(name, op)| (MAX_PRIORITY - op.priority, name.name()));
        all
    }

    /// What makes this table differ from `base`.
    pub fn changes_from(&self, base: &Self) -> OperatorChanges {
        let slots = self.by_name.iter().flat_map(|(&name, slots)| {
            [Fixity::Prefix, Fixity::Infix, Fixity::Postfix]
                .map(|it| (name, it, slots[it as usize]))
        });
        OperatorChanges(
            slots.filter(|&(name, fixity, own)| base.get(name, fixity) != own).collect(),
        )
    }

    pub fn apply(&mut self, changes: &OperatorChanges) {
        for &(name, fixity, operator) in &changes.0 {
            *self.slot(name, fixity) = operator;
        }
    }

    /// Takes those of the changes that make an operator where there is none.
    pub fn add_missing(&mut self, changes: &OperatorChanges) {
        for &(name, fixity, operator) in &changes.0 {
            let slot = self.slot(name, fixity);
            *slot = slot.or(operator);
        }
    }

    /// The arguments of the `op/3` calls that turn the default table into this one.
    pub fn declarations(&self) -> Vec<(Priority, Specifier, Symbol)> {
        let removed = (Self::standard().all().into_iter())
            .filter(|(name, op)| self.get(*name, op.specifier.fixity()).is_none())
            .map(|(name, op)| (0, op.specifier, name));
        let added = (self.all().into_iter())
            .filter(|(_, op)| op.provenance == Provenance::Program)
            .map(|(name, op)| (op.priority, op.specifier, name));
        removed.chain(added).collect()
    }
}
