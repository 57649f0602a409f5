//! The program as source text, for `listing` and for saving.

mod sections;

use std::path::Path;

use indexmap::IndexSet;

use crate::machine::Error;
use crate::runtime::Runtime;
use crate::runtime::amounts::{amount_predicate, split_amount};
use crate::runtime::checks::ARROW;
use crate::runtime::modules::Purpose;
use crate::store::spelling::{listed, split_indicator, split_literal};
use crate::store::{
    Clause, ClauseId, Declaration, Origin, Preset, Side, Store, VarNames, library, saved,
};
use crate::term::{Functor, Spacing, Symbol, Term, WriteOptions, portray_clause, sym};

/// `name`, `name/arity`, or either under `~`. An amount may have its arity as a function.
#[derive(Clone, Copy, Debug)]
pub struct Picker {
    name: Symbol,
    arity: Option<usize>,
    refutations_only: bool,
    /// Whether it names an amount as a function, and so not the rows that pin it.
    pub is_function: bool,
}

impl Picker {
    pub fn of(store: &Store, spec: &Term) -> Result<Self, Error> {
        let (side, inner) = split_literal(spec);
        let refutations_only = side == Side::Refutation;
        if let Some(it) = split_amount(store, inner).and_then(|[head, _]| amount_predicate(head)) {
            let (name, arity) = (it.name, Some(it.arity));
            return Ok(Self { name, arity, refutations_only, is_function: true });
        }
        let (name, arity) = match (inner, split_indicator(inner)) {
            (Term::Atom(name), _) | (_, Some((Term::Atom(name), Term::Var(_), _))) => (*name, None),
            (Term::Compound(head), None) => (head.name, Some(head.args.len())),
            _ => super::checks::indicated_predicate(inner).map(|it| (it.name, Some(it.arity)))?,
        };
        // An ordinary predicate of that very arity comes first.
        let is_function = arity.is_some_and(|arity| {
            let exact = Functor::new(name, arity);
            let is_empty = Side::BOTH.iter().all(|&side| store.clause_count(exact, side) == 0);
            store.is_amount(Functor::new(name, arity + 1)) && (is_empty || store.is_amount(exact))
        });
        let arity = arity.map(|arity| arity + usize::from(is_function));
        Ok(Self { name, arity, refutations_only, is_function })
    }

    pub fn picks(self, functor: Functor) -> bool {
        functor.name == self.name && self.arity.is_none_or(|arity| arity == functor.arity)
    }

    pub fn sides(self) -> &'static [Side] {
        if self.refutations_only { &[Side::Refutation] } else { &Side::BOTH }
    }
}

impl Runtime {
    /// After the user has removed clauses: a name of ours that has none left is ours again.
    pub fn give_back_names(&mut self, selection: Picker) {
        let is_ours = |&it: &Functor| selection.picks(it) && self.builtins.provides(it);
        for functor in self.store.functors().filter(is_ours).collect::<Vec<_>>() {
            self.store.forget_if_empty(functor);
        }
    }
}

/// Source text, as it is put together.
pub struct Listing<'a> {
    runtime: &'a Runtime,
    pub text: String,
    pub clauses: usize,
    /// The earliest format of saved files that has all that the text uses.
    pub format: u32,
    /// The module that the text is in so far. None where each head names its own.
    module: Option<Symbol>,
}

impl<'a> Listing<'a> {
    fn new(runtime: &'a Runtime) -> Self {
        Self { runtime, text: String::new(), clauses: 0, format: saved::PLAIN_FORMAT, module: None }
    }

    fn needs(&mut self, format: u32) {
        self.format = self.format.max(format);
    }

    pub fn settings_of(runtime: &'a Runtime) -> Self {
        let mut listing = Self::new(runtime);
        listing.settings();
        listing
    }

    /// Source that loads to the same answers. Data under `folder` is named relative to it.
    pub fn program(runtime: &'a Runtime, folder: &Path) -> Self {
        let (mut listing, store) = (Self::settings_of(runtime), &runtime.store);
        listing.typings(|_| true);
        for (goal, _) in store.data_loads() {
            listing.directive(goal.rewrite(|part| relative(part, folder)));
        }
        for row in store.retracted_rows() {
            listing.directive(Term::named("once", [Term::named("retract", [row])]));
        }
        listing.end_paragraph();
        listing.sections();
        for wording in store.wordings() {
            let parts =
                [wording.side.literal(wording.pattern.clone()), Term::string(&*wording.text)];
            listing.write(&Term::new(sym::NECK, [Term::named("wording", parts)]), &wording.names);
        }
        for (example, _) in store.written_examples() {
            listing.needs(saved::RULEBOOK_FORMAT);
            listing.write(&Term::new(sym::NECK, [example.directive()]), &example.names);
        }
        for (constraint, _) in store.constraints() {
            listing.format = saved::FORMAT;
            listing.write(&Term::new(sym::NECK, [constraint.directive()]), &constraint.names);
        }
        // Last, because they may change how the clauses would be read.
        runtime.flags.changes().for_each(|goal| listing.directive(goal));
        listing
    }

    /// The predicates that `specs` picks, with their rows of data. The library's are listed too.
    pub fn selected(runtime: &'a Runtime, specs: &Term) -> Result<Self, Error> {
        let (mut listing, store) = (Self::new(runtime), &runtime.store);
        for spec in listed(&runtime.subjects_for(sym::USER, specs, Purpose::Refer)) {
            let selection = Picker::of(store, spec)?;
            let own: Vec<_> =
                store.functors().filter(|&functor| selection.picks(functor)).collect();
            for &functor in &own {
                let offered = functor.arity - usize::from(store.is_amount(functor));
                let output = Declaration::Output(Functor::new(functor.name, offered));
                listing.typings(|it| it.functor() == Some(functor) || *it == output);
                let clauses =
                    selection.sides().iter().flat_map(|&side| store.clauses(functor, side));
                listing.predicate(functor, clauses);
            }
            if own.is_empty() {
                listing.library_predicates(selection, spec)?;
            }
        }
        Ok(listing)
    }

    fn library_predicates(&mut self, selection: Picker, spec: &Term) -> Result<(), Error> {
        let exports = library().exported().map(|(functor, _)| functor);
        let builtins = self.runtime.builtins.public().map(|entry| entry.functor);
        let before = self.text.len();
        for functor in exports.chain(builtins).filter(|&functor| selection.picks(functor)) {
            self.text += &format!("% {functor} is built in: see :help {functor}\n");
        }
        if self.text.len() == before {
            Err(Error::Existence("procedure", spec.clone()))
        } else {
            Ok(())
        }
    }

    fn settings(&mut self) {
        let store = &self.runtime.store;
        if store.preset() != Preset::default() {
            self.directive(Term::named("semantics", [Term::atom(store.preset().name())]));
        }
        if store.declarations().any(|(it, _)| matches!(it, Declaration::ExactDecimals(_))) {
            let decimals = if store.exact_decimals() { "exact" } else { "float" };
            self.directive(Term::named("set_prolog_flag", ["decimals", decimals].map(Term::atom)));
        }
        for (priority, specifier, name) in self.runtime.operators.declarations() {
            let parts =
                [Term::Int(priority.into()), Term::atom(specifier.name()), Term::Atom(name)];
            // Not with the program's operators, which are not in force yet where this is read.
            self.text += &format!(":- {}.\n", Term::named("op", parts));
        }
    }

    /// The wanted `input` and `output` declarations, each once.
    fn typings(&mut self, is_wanted: impl Fn(&Declaration) -> bool) {
        let wanted = self.runtime.store.declarations().filter(|(it, _)| is_wanted(it));
        for directive in
            IndexSet::<Term>::from_iter(wanted.filter_map(|it| it.0.typing_directive()))
        {
            self.needs(saved::RULEBOOK_FORMAT);
            let style = WriteOptions {
                exact_decimals: true,
                ..self.runtime.write_options(WriteOptions::READABLE)
            };
            self.text += &portray_clause(
                &Term::new(sym::NECK, [directive]),
                &self.runtime.operators,
                &style,
            );
        }
    }

    fn predicate(&mut self, functor: Functor, clauses: impl Iterator<Item = (ClauseId, Clause)>) {
        let (store, start) = (&self.runtime.store, self.text.len());
        let is_here = self.module == Some(functor.module());
        let indicator = Term::indicator(if is_here { functor.plain() } else { functor });
        if let Some((world, _)) = store.world_declaration(functor) {
            self.directive(Term::named("world", [Term::atom(world.name()), indicator.clone()]));
        }
        let mut clauses = clauses.peekable();
        // Typed clauses can be retracted, and must still be once they are in a file.
        let is_dynamic =
            store.is_dynamic(functor) || store.first_origin(functor) == Some(Origin::Typed);
        let flag = |name, holds: bool| holds.then(|| Term::named(name, [indicator.clone()]));
        let flags =
            flag("dynamic", is_dynamic).into_iter().chain(store.search_declarations(functor));
        flags.chain(flag("askable", store.is_askable(functor))).for_each(|it| self.directive(it));
        if store.is_single_sided(functor) || store.table_modes(functor).is_some() {
            self.format = saved::FORMAT;
        }
        let is_defined_above = store.has_data(functor) || store.type_declaration(functor).is_some();
        // Undeclared, the facts of `=>`/2 would be read as rules.
        let needs_declaring = functor == ARROW || clauses.peek().is_none() && !is_defined_above;
        if self.text.len() == start && needs_declaring {
            self.directive(Term::named("discontiguous", [indicator]));
        }
        if is_dynamic && store.preset() == Preset::Prolog {
            self.end_paragraph();
        }
        let mut is_silenced = false;
        for (id, clause) in clauses {
            if is_silenced != self.runtime.loader.silenced_blanks.contains(&id) {
                is_silenced = !is_silenced;
                self.check_blanks(if is_silenced { sym::MINUS } else { sym::PLUS });
            }
            self.clauses += 1;
            if clause.is_amount {
                self.needs(saved::RULEBOOK_FORMAT);
            }
            let mut clause = store.as_written(id, clause);
            clause.head = self.spelled(&clause.head);
            self.write(&clause.to_rule(), &clause.names);
        }
        if is_silenced {
            self.check_blanks(sym::PLUS);
        }
        self.end_paragraph();
    }

    fn check_blanks(&mut self, sign: Symbol) {
        self.directive(Term::named("style_check", [Term::new(sign, [Term::atom("blanks")])]));
    }

    fn end_paragraph(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    fn directive(&mut self, goal: Term) {
        self.write(&Term::new(sym::NECK, [goal]), &VarNames::default());
    }

    fn write(&mut self, term: &Term, names: &VarNames) {
        let is_prolog = self.runtime.store.preset() == Preset::Prolog;
        let spacing = if is_prolog { Spacing::Arguments } else { Spacing::Readable };
        let style =
            WriteOptions { variable_names: names.as_slice(), spacing, ..WriteOptions::READABLE };
        self.text +=
            &portray_clause(term, &self.runtime.operators, &self.runtime.write_options(style));
    }
}

fn relative(path: &Term, folder: &Path) -> Option<Term> {
    let path = match path {
        Term::Atom(name) => name.name(),
        Term::Str(text) => text,
        _ => return None,
    };
    Some(Term::atom(Path::new(path).strip_prefix(folder).ok()?.to_str()?))
}
