//! `begin_tests`, `end_tests`, and the tests between them. A unit is a module of its own.

use std::sync::Arc;

use super::options::TestOptions;
use crate::machine::Error;
use crate::runtime::Runtime;
use crate::runtime::checks::checked_body;
use crate::runtime::modules::imports::declare;
use crate::store::spelling::split_clause;
use crate::store::{Linkage, TestUnit, UnitTest, VarNames};
use crate::term::{Symbol, Term, VarId, sym};

fn unit_name(name: &Term) -> Result<Symbol, Error> {
    match name {
        Term::Atom(name) => Ok(*name),
        Term::Var(_) => Err(Error::Instantiation),
        _ => Err(Error::Type("atom", name.clone())),
    }
}

fn module_of(unit: Symbol) -> Symbol {
    Symbol::new(&format!("plunit_{}", unit.name()))
}

/// The unit begins even if its options are wrong, so that its tests do not become clauses.
pub fn begin(runtime: &mut Runtime, name: &Term, options: &Term) -> Result<(), Error> {
    let (name, parent) = (unit_name(name)?, runtime.source_module());
    let module = module_of(name);
    if runtime.seen_from(parent).any(|it| it == module) {
        return Err(Error::Permission("reopen", "test_unit", Term::Atom(name)));
    }
    let unit = TestUnit { name, module, parent, options: options.clone() };
    declare(runtime, Linkage::Unit(Arc::new(unit)));
    runtime.begin_module(module);
    TestOptions::read(module, options, VarId(0)).map(drop)
}

pub fn end(runtime: &mut Runtime, name: &Term) -> Result<(), Error> {
    let open = runtime.source_module();
    if let Some(parent) = runtime.store.modules().get(open).and_then(|it| it.parent) {
        runtime.enter_module(parent);
    }
    match module_of(unit_name(name)?) == open {
        true => Ok(()),
        false => Err(Error::Existence("open_test_unit", name.clone())),
    }
}

pub fn is_test(runtime: &Runtime, clause: &Term) -> bool {
    runtime.source_module() != sym::USER
        && runtime.is_test_unit(runtime.source_module())
        && !matches!(clause.parts(), Some((sym::COLON, _)))
        && matches!(split_clause(clause).0.shape(), Some(("test", [_] | [_, _])))
}

/// A test whose options are wrong is kept, and fails when it is run.
pub fn add_test(runtime: &mut Runtime, clause: &Term, names: VarNames) -> Result<(), Error> {
    let (module, (head, body)) = (runtime.source_module(), split_clause(clause));
    let [name, options] = [0, 1].map(|at| head.args().get(at).cloned().unwrap_or(Term::NIL));
    let checked = TestOptions::read(module, &options, VarId(0)).and_then(|_| checked_body(body));
    let test = UnitTest { module, name, options, body: body.clone(), names };
    declare(runtime, Linkage::Test(Arc::new(test)));
    checked.map(drop)
}
