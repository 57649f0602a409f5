//! An explanation as plain data.

use std::fmt;

use crate::explain::{Assumed, Figure, Named};
use crate::runtime::solver::Value;
use crate::store::{Origin, Side, World};
use crate::term::{Functor, Term};

/// Why a goal has its value.
#[derive(Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The goal's value. An amount is true once it is known.
    pub value: Value,
    /// If the goal is true, or both.
    pub proof: Option<Tree>,
    /// If it is false, or both.
    pub refutation: Option<Tree>,
    /// Where the searches stop if the goal is unknown, or their loop if it is undefined.
    pub obstacle: Option<Tree>,
    /// Declarations that would settle an unknown goal, with no new fact.
    pub remedy: Option<Remedy>,
    /// If it is an amount that is explained.
    pub figure: Option<Figure>,
    /// The blanks that the value rests on.
    pub assumed: Vec<Assumed>,
}

impl Explanation {
    pub(super) fn of(value: Value, assumed: Vec<Assumed>) -> Self {
        let (proof, refutation, obstacle, remedy, figure) = Default::default();
        Self { value, proof, refutation, obstacle, remedy, figure, assumed }
    }
}

/// Declarations that would settle an unknown goal.
#[derive(Debug)]
#[non_exhaustive]
pub struct Remedy {
    /// Each is a `:- world(World, Predicate).`
    pub worlds: Vec<(Functor, World)>,
    /// The goal's value after them.
    pub value: Value,
}

impl Remedy {
    /// The directives, as they are written.
    pub fn directives(&self) -> impl Iterator<Item = String> {
        self.worlds.iter().map(|(functor, world)| format!(":- world({world}, {functor})."))
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "It would be {} with:", self.value)?;
        self.directives().try_for_each(|directive| writeln!(f, "  {directive}"))
    }
}

/// Steps in reading order. Each rests on the deeper ones that follow it.
pub type Tree = Vec<Step>;

/// One line of an explanation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// 0 for the first step of a tree.
    pub depth: usize,
    /// What it is about.
    pub goal: Named,
    /// What it says of the goal.
    pub finding: Finding,
    /// What that rests on.
    pub basis: Basis,
    /// The clause or the row that it cites.
    pub source: Option<Origin>,
    /// What its goal comes to, if that is an amount.
    pub figure: Option<Figure>,
    /// Its arithmetic, with the figures of the steps below it put in.
    pub working: Option<Term>,
}

/// What a step says of its goal.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Finding {
    /// It is proved, or refuted.
    Has(Side),
    /// It has no proof, or no refutation.
    Lacks(Side),
    /// It has neither.
    Unknown,
    /// It depends on its own failure.
    Undefined,
    /// It is no goal but an amount, which has the step's figure.
    Amount,
}

/// What a step's finding rests on.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Basis {
    /// The fact at the step's source.
    Fact,
    /// The rule at the step's source.
    Rule,
    /// A built-in predicate.
    BuiltIn,
    /// The parts of a compound goal.
    Parts,
    /// One of several clauses for the step above. It does not give that step's goal.
    Clause,
    /// No clause matches, in a predicate of this world.
    NoClause(World),
    /// No clause gives the goal, in a predicate of this world.
    Clauses(World),
    /// Each clause is refuted, but the predicate is open.
    StillOpen,
    /// The body of the rule at the step's source is refuted, which is evidence against its head.
    Evidence,
    /// A functional predicate has another value.
    OtherValue,
    /// A table with modes made this answer from those of its clauses.
    Combined,
    /// A table with modes keeps the answers below, and not this one.
    Superseded,
    /// The steps before this one went through every solution of the goal.
    NoOtherSolution,
    /// The goal is open, so it may have solutions besides those that are known.
    MayHaveOthers,
    /// A cut kept the later clauses from being tried.
    Cut,
    /// Explained by the earlier step at this place in the tree.
    Repeat(usize),
    /// Met again while it was being explained, by the step at this place.
    Loop(usize),
    /// Not opened.
    Folded,
    /// Stands for this many more steps beside it.
    More(usize),
    /// The solver says so, and it cannot be taken apart.
    Solver,
    /// It has a side effect, so it was run once and not looked into.
    SideEffect,
    /// Looking into it hit a limit or an error.
    Undecided(String),
    /// An input that has no value.
    Blank,
    /// A blank that is taken for an absence, or arithmetic that one has left open.
    Assumed,
    /// A default stands in for what is not known.
    Default,
    /// An input's type lacks this value.
    OutsideType,
    /// Arithmetic on the steps below.
    Arithmetic,
    /// One band of a scale.
    Band,
    /// The members of an aggregate.
    Members,
    /// Nothing limits an aggregate's goal to the members that are known.
    MayHaveMembers,
    /// A clause of the amount above that does not apply. The step's goal is its condition.
    Skipped,
    /// More than one of an amount's clauses may be the first to apply.
    PossibleClauses,
    /// One of those, with what it would give.
    PossibleClause,
    /// The last of those, which applies if no other does.
    LastClause,
    /// An argument is known only as a range.
    UnknownArgument,
}

/// How much of an explanation is opened.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Extent {
    /// How many levels.
    pub depth: usize,
    /// The most steps directly under one step.
    pub breadth: usize,
    /// Deeper levels stay folded once there are this many steps.
    pub steps: usize,
}

impl Extent {
    /// What fits a screen or two.
    pub const USUAL: Self = Self { depth: 7, breadth: 12, steps: 60 };
    /// All of any but a vast explanation.
    pub const WHOLE: Self = Self { depth: 200, breadth: 10_000, steps: 200_000 };
}

impl Step {
    /// The goal that holds because of what the step found. An unknown amount gives its expression.
    pub fn literal(&self) -> Term {
        let goal = self.goal.term.clone();
        match self.finding {
            Finding::Has(side) => side.literal(goal),
            Finding::Lacks(Side::Proof) => Term::named("¬", [goal]),
            Finding::Lacks(Side::Refutation) => Term::named("+", [goal]),
            Finding::Unknown => Term::named("?", [goal]),
            Finding::Undefined => goal,
            Finding::Amount => match self.figure.as_ref().and_then(Figure::amount) {
                Some(value @ Term::Atom(_)) => Term::named("is", [value, goal]),
                Some(value) => Term::named("=:=", [goal, value]),
                None => goal,
            },
        }
    }
}

impl Basis {
    /// A word for it, in JSON.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Fact => "fact",
            Self::Rule => "rule",
            Self::BuiltIn => "built_in",
            Self::Parts => "parts",
            Self::Clause => "clause",
            Self::NoClause(_) => "no_clause",
            Self::Clauses(_) | Self::StillOpen => "clauses",
            Self::Evidence => "evidence",
            Self::OtherValue => "other_value",
            Self::Combined => "combined",
            Self::Superseded => "superseded",
            Self::NoOtherSolution => "no_other_solution",
            Self::Cut => "cut",
            Self::Repeat(_) => "repeat",
            Self::Loop(_) => "loop",
            Self::Folded | Self::More(_) => "folded",
            Self::Solver | Self::SideEffect => "solver",
            Self::Undecided(_) => "undecided",
            Self::Blank => "blank",
            Self::Assumed => "assumed",
            Self::Default => "default",
            Self::OutsideType => "outside_type",
            Self::Arithmetic => "arithmetic",
            Self::Band => "band",
            Self::Members => "members",
            Self::MayHaveOthers | Self::MayHaveMembers => "may_have_others",
            Self::Skipped => "skipped_clause",
            Self::PossibleClauses => "possible_clauses",
            Self::PossibleClause | Self::LastClause => "possible_clause",
            Self::UnknownArgument => "unknown_argument",
        }
    }
}
