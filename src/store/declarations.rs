//! What the program declares, and the settings that follow from it.

use std::sync::Arc;

use super::predicate::Properties;
use super::{
    Change, Input, Mode, Origin, Preset, Side, SourceId, Store, Strategy, VarNames, World,
};
use crate::data::ValueKind;
use crate::term::{Functor, Symbol, Term};

#[derive(Clone, Debug, PartialEq)]
pub enum Declaration {
    Semantics(Preset),
    ExactDecimals(bool),
    World(Functor, World),
    Dynamic(Functor),
    /// `discontiguous` or `multifile`. Both always hold, so this only defines the predicate.
    Scattered(Functor),
    Table(Functor),
    /// It has a mode for each argument, and not every one is `Index`.
    ModedTable(Functor, Arc<[Mode]>),
    NoTable(Functor),
    Askable(Functor),
    Wording(Wording),
    Input(Functor, Arc<Input>),
    /// `:- output(band/1, one_of(...))`, with the amount's predicate: `band/2`.
    Categories(Functor, Arc<[Symbol]>),
    /// `:- output(tax/1)`: a goal, or an amount by its arity as a function. It defines nothing.
    Output(Functor),
    Example(Arc<super::Example>),
    Constraint(Arc<super::Constraint>),
    Linkage(super::Linkage),
}

impl Declaration {
    /// The predicate that this declaration defines.
    pub fn functor(&self) -> Option<Functor> {
        match *self {
            Self::World(functor, _)
            | Self::Dynamic(functor)
            | Self::Scattered(functor)
            | Self::Table(functor)
            | Self::ModedTable(functor, _)
            | Self::NoTable(functor)
            | Self::Input(functor, _)
            | Self::Categories(functor, _)
            | Self::Askable(functor) => Some(functor),
            _ => None,
        }
    }

    /// The same declaration of another predicate, where it says no more than which that is.
    pub fn moved_to(&self, functor: Functor) -> Option<Self> {
        Some(match *self {
            Self::World(_, world) => Self::World(functor, world),
            Self::Dynamic(_) => Self::Dynamic(functor),
            Self::Scattered(_) => Self::Scattered(functor),
            Self::Table(_) => Self::Table(functor),
            Self::ModedTable(_, ref modes) => Self::ModedTable(functor, modes.clone()),
            Self::NoTable(_) => Self::NoTable(functor),
            Self::Askable(_) => Self::Askable(functor),
            _ => return None,
        })
    }
}

/// `:- wording(married(X, Y), "{X} is married to {Y}").`
#[derive(Clone, Debug)]
pub struct Wording {
    /// Without the `~` of a refutation.
    pub pattern: Term,
    pub side: Side,
    pub names: VarNames,
    pub text: String,
}

impl PartialEq for Wording {
    fn eq(&self, other: &Self) -> bool {
        (&self.pattern, self.side, &self.text) == (&other.pattern, other.side, &other.text)
    }
}

#[derive(Debug)]
pub(super) struct Declared {
    pub declaration: Declaration,
    pub origin: Origin,
    pub owner: Option<SourceId>,
}

#[derive(Debug, Default)]
pub(super) struct Declarations {
    all: Vec<Declared>,
    declared_preset: Option<Preset>,
    declared_exact: Option<bool>,
    chosen_preset: Option<Preset>,
    strategy: Strategy,
    /// The last that were declared. They hold only while the predicate's properties say so.
    pub modes: rustc_hash::FxHashMap<Functor, Arc<[Mode]>>,
}

impl Store {
    pub fn preset(&self) -> Preset {
        self.declarations.chosen_preset.or(self.declarations.declared_preset).unwrap_or_default()
    }

    /// The preset that overrides `:- semantics`, if there is one.
    pub fn chosen_preset(&self) -> Option<Preset> {
        self.declarations.chosen_preset
    }

    /// Overrides `:- semantics`, or with none goes back to it.
    pub fn choose_preset(&mut self, preset: Option<Preset>) {
        self.adjust(|store| store.declarations.chosen_preset = preset);
    }

    pub fn strategy(&self) -> Strategy {
        self.declarations.strategy
    }

    pub fn set_strategy(&mut self, strategy: Strategy) {
        self.adjust(|store| store.declarations.strategy = strategy);
    }

    /// The flag `decimals`: as the program set it, and otherwise exact under `rulebook`, and in
    /// any program with an input or an amount.
    pub fn exact_decimals(&self) -> bool {
        self.declarations
            .declared_exact
            .unwrap_or_else(|| self.preset() == Preset::Rulebook || self.is_rulebook())
    }

    pub(super) fn adjust(&mut self, change: impl FnOnce(&mut Self)) {
        let meaning = |store: &Self| {
            (store.preset(), store.strategy(), store.exact_decimals(), store.is_rulebook())
        };
        let before = meaning(self);
        change(self);
        if meaning(self) != before {
            self.log.record(Change::Everything);
        }
    }

    /// The world of an amount or an input, or else from a declaration, or else from loaded data.
    pub fn declared_world(&self, functor: Functor) -> Option<World> {
        let properties = self.properties(functor);
        match self.input(functor).map(|input| &input.of_type.kind) {
            Some(ValueKind::YesNo) => Some(World::Open),
            Some(_) => Some(World::Functional),
            None if self.is_amount(functor) => Some(World::Functional),
            None => self.overlay.world(functor).or(properties.world).or(properties.data_world),
        }
    }

    pub fn is_dynamic(&self, functor: Functor) -> bool {
        self.known(functor).is_some_and(|known| known.asserted || known.properties.dynamic)
    }

    /// Whether it was consulted and is not dynamic, so that `assert` and `retract` leave it alone.
    pub fn is_static(&self, functor: Functor) -> bool {
        !self.is_dynamic(functor)
            && !self.has_data(functor)
            && matches!(self.first_origin(functor), Some(Origin::File { .. }))
    }

    /// Whether any declaration names it, or it has loaded data.
    pub fn is_declared(&self, functor: Functor) -> bool {
        self.properties(functor).declared
    }

    /// Whether `:- dynamic` names it.
    pub fn is_declared_dynamic(&self, functor: Functor) -> bool {
        self.properties(functor).dynamic
    }

    pub fn is_askable(&self, functor: Functor) -> bool {
        self.properties(functor).askable
    }

    /// The world that `:- world` gives it, and where.
    pub fn world_declaration(&self, functor: Functor) -> Option<(World, Origin)> {
        let world = self.properties(functor).world?;
        let wanted = Declaration::World(functor, world);
        self.declarations().find(|(it, _)| **it == wanted).map(|(_, origin)| (world, origin))
    }

    pub fn withdraw_world(&mut self, functor: Functor) {
        self.retain_declarations(
            |it| !matches!(it.declaration, Declaration::World(of, _) if of == functor),
        );
    }

    pub fn is_tabled(&self, functor: Functor) -> bool {
        self.properties(functor).tabled || self.overlay.has_table(functor)
    }

    /// Whether `no_table` keeps Prolog's own search for it.
    pub fn keeps_search(&self, functor: Functor) -> bool {
        self.properties(functor).keeps_search
    }

    /// The directives that say how it is searched.
    pub fn search_declarations(&self, functor: Functor) -> impl Iterator<Item = Term> + use<> {
        let table = self.is_tabled(functor).then(|| ("table", self.table_specification(functor)));
        let no_table = self.keeps_search(functor).then(|| ("no_table", Term::indicator(functor)));
        table.into_iter().chain(no_table).map(|(name, subject)| Term::named(name, [subject]))
    }

    /// Whether `:- askable` names any predicate.
    pub fn has_askables(&self) -> bool {
        self.declarations().any(|(declaration, _)| matches!(declaration, Declaration::Askable(_)))
    }

    pub fn wordings(&self) -> impl Iterator<Item = &Wording> {
        self.declarations().filter_map(|(declaration, _)| match declaration {
            Declaration::Wording(wording) => Some(wording),
            _ => None,
        })
    }

    /// In the order that they were made.
    pub fn declarations(&self) -> impl Iterator<Item = (&Declaration, Origin)> + Clone {
        self.declarations.all.iter().map(|declared| (&declared.declaration, declared.origin))
    }

    /// The declaration belongs to the file being consulted, if any. It has already been checked.
    pub fn declare(&mut self, declaration: Declaration, origin: Origin) {
        let owner = self.sources.current;
        let is_news = declaration.functor().is_some_and(|name| !self.properties(name).declared);
        let is_test = matches!(declaration, Declaration::Linkage(super::Linkage::Test(_)));
        // A program may have thousands of constraints, whose repeats are dropped when they are read.
        if !is_news && !is_test && !matches!(declaration, Declaration::Constraint(_)) {
            let same = |old: &Declared| old.owner == owner && old.declaration == declaration;
            self.declarations.all.retain(|old| !same(old));
        }
        if let Some(functor) = declaration.functor() {
            let before = self.properties(functor);
            self.adjust(|store| store.apply(&declaration));
            let has_type = matches!(
                declaration,
                Declaration::Input(..) | Declaration::Categories(..) | Declaration::ModedTable(..)
            );
            if has_type || self.properties(functor) != before {
                self.log.record(Change::Redefined(functor));
            }
        } else {
            self.adjust(|store| store.apply(&declaration));
        }
        self.declarations.all.push(Declared { declaration: declaration.clone(), origin, owner });
        if let Declaration::Linkage(linkage) = &declaration {
            self.link(linkage);
        }
    }

    /// Hands the examples, tests and constraints that belong to no file over to this one.
    pub(super) fn adopt_goals(&mut self, owner: SourceId) {
        let all = self.declarations.all.iter_mut();
        let is_goal = |it: &&mut Declared| {
            use Declaration::{Constraint, Example, Linkage};
            matches!(it.declaration, Example(_) | Constraint(_) | Linkage(super::Linkage::Test(_)))
        };
        for declared in all.filter(is_goal) {
            declared.owner.get_or_insert(owner);
        }
    }

    fn apply(&mut self, declaration: &Declaration) {
        match *declaration {
            Declaration::Semantics(preset) => self.declarations.declared_preset = Some(preset),
            Declaration::ExactDecimals(exact) => self.declarations.declared_exact = Some(exact),
            Declaration::Input(functor, ref input) => {
                self.rulebook.inputs.insert(functor, input.clone());
            }
            Declaration::Categories(functor, ref names) => {
                self.rulebook.categories.insert(functor, names.clone());
            }
            _ => {}
        }
        let Some(functor) = declaration.functor() else { return };
        self.note_module(functor);
        let properties = &mut self.predicates.entry(functor).or_default().properties;
        properties.declared = true;
        match *declaration {
            Declaration::World(_, world) => properties.world = Some(world),
            Declaration::Dynamic(_) => properties.dynamic = true,
            Declaration::Table(_) => (properties.tabled, properties.is_moded) = (true, false),
            Declaration::ModedTable(_, ref modes) => {
                (properties.tabled, properties.is_moded) = (true, true);
                self.declarations.modes.insert(functor, modes.clone());
            }
            Declaration::NoTable(_) => properties.keeps_search = true,
            Declaration::Askable(_) => properties.askable = true,
            _ => {}
        }
    }

    /// Drops the other declarations, and works out again what the rest and the loaded data say.
    pub(super) fn retain_declarations(&mut self, keep: impl FnMut(&Declared) -> bool) {
        let linkages = self.linkages().count();
        let mut all = std::mem::take(&mut self.declarations.all);
        all.retain(keep);
        let clear = |known: &mut super::predicate::Predicate| std::mem::take(&mut known.properties);
        let before: Vec<Properties> = self.predicates.values_mut().map(clear).collect();
        let modes = std::mem::take(&mut self.declarations.modes);
        let types = (self.rulebook.inputs.clone(), self.rulebook.categories.clone());
        self.adjust(|store| {
            store.rulebook.inputs.clear();
            store.rulebook.categories.clear();
            store.declarations.declared_preset = None;
            store.declarations.declared_exact = None;
            all.iter().for_each(|declared| store.apply(&declared.declaration));
        });
        self.declarations.all = all;
        if self.linkages().count() != linkages {
            self.link_again();
        }
        if (&types.0, &types.1) != (&self.rulebook.inputs, &self.rulebook.categories) {
            self.log.record(Change::Everything);
        }
        for (functor, world) in self.datasets.worlds() {
            let properties = &mut self.predicates.entry(functor).or_default().properties;
            properties.declared = true;
            properties.data_world = properties.data_world.or(world);
        }
        for ((functor, known), before) in self.predicates.iter().zip(before) {
            if known.properties != before
                || before.is_moded && modes.get(functor) != self.declarations.modes.get(functor)
            {
                self.log.record(Change::Redefined(*functor));
            }
        }
    }
}
