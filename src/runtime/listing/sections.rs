//! A program's modules and test units as sections of one text.

use super::Listing;
use crate::runtime::modules::library_of;
use crate::store::{Linkage, Module, Side, TestUnit, saved};
use crate::term::{Functor, Symbol, Term, sym};

impl Listing<'_> {
    /// The predicates of `user`, then each other module, and then each test unit.
    pub(super) fn sections(&mut self) {
        let store = &self.runtime.store;
        self.module = Some(sym::USER);
        self.section(sym::USER);
        let others = store.modules().all().filter(|it| it.0 != sym::USER && it.1.parent.is_none());
        for (module, _) in others {
            self.enter(module);
            self.section(module);
        }
        let mut written = Vec::new();
        for (linkage, _) in store.linkages() {
            if let Linkage::Unit(unit) = linkage
                && !written.contains(&unit.module)
            {
                written.push(unit.module);
                self.unit(unit);
            }
        }
        self.enter(sym::USER);
    }

    fn enter(&mut self, module: Symbol) {
        if self.module.replace(module) != Some(module) {
            self.linking("module", [Term::Atom(module)]);
        }
    }

    fn linking(&mut self, name: &str, args: impl IntoIterator<Item = Term>) {
        self.needs(saved::FORMAT);
        self.directive(Term::named(name, args));
    }

    fn section(&mut self, module: Symbol) {
        let store = &self.runtime.store;
        if let Some(known) = store.modules().get(module) {
            self.interface(module, known);
        }
        for (linkage, _) in store.linkages() {
            match linkage {
                Linkage::Meta(predicate, head) if predicate.module() == module => {
                    self.linking("meta_predicate", [head.clone()]);
                }
                Linkage::Function(predicate) if predicate.module() == module => {
                    let function = Functor::new(predicate.plain().name, predicate.arity - 1);
                    self.linking("arithmetic_function", [Term::indicator(function)]);
                }
                _ => {}
            }
        }
        self.end_paragraph();
        for functor in store.functors().filter(|it| it.module() == module) {
            let clauses =
                Side::BOTH.into_iter().flat_map(|side| store.written_clauses(functor, side));
            self.predicate(functor, clauses);
        }
    }

    fn interface(&mut self, module: Symbol, known: &Module) {
        let store = &self.runtime.store;
        if !known.exports.is_empty() {
            let exports: Vec<_> = known.exports.keys().copied().map(Term::indicator).collect();
            self.linking("export", [Term::list(exports)]);
        }
        for (&local, &(from, name)) in &known.imports {
            if store.defines(local.in_module(module)) {
                continue;
            }
            let export = Term::qualified(from, Term::indicator(Functor::new(name, local.arity)));
            let renamed = Term::named("as", [export.clone(), Term::Atom(local.name)]);
            self.linking("import", [if name == local.name { export } else { renamed }]);
        }
        // Only where that keeps one of its predicates from being hidden.
        for &name in &known.libraries {
            if store.functors().any(|it| library_of(self.runtime, name, it.plain())) {
                self.linking("use_module", [Term::named("library", [Term::Atom(name)])]);
            }
        }
    }

    fn unit(&mut self, unit: &TestUnit) {
        self.enter(unit.parent);
        let options = Some(unit.options.clone()).filter(|it| *it != Term::NIL);
        self.linking("begin_tests", [Term::Atom(unit.name)].into_iter().chain(options));
        self.module = Some(unit.module);
        self.section(unit.module);
        for (linkage, _) in self.runtime.store.linkages() {
            let Linkage::Test(test) = linkage else { continue };
            if test.module == unit.module {
                let options = Some(test.options.clone()).filter(|it| *it != Term::NIL);
                let head = Term::named("test", [test.name.clone()].into_iter().chain(options));
                self.write(&Term::new(sym::NECK, [head, test.body.clone()]), &test.names);
            }
        }
        self.end_paragraph();
        self.linking("end_tests", [Term::Atom(unit.name)]);
        self.end_paragraph();
        self.module = Some(unit.parent);
    }

    /// A head without the module that the text is in.
    pub(super) fn spelled(&self, head: &Term) -> Term {
        match self.module {
            Some(sym::USER) => head.clone(),
            Some(module) => {
                head.rename(|it| if it.module() == module { it.plain().name } else { it.name })
            }
            None => self.runtime.as_typed(head),
        }
    }
}
