//! Headers, exports and imports: how each is written, and what it declares.

use std::path::Path;
use std::sync::Arc;

use super::Purpose;
use crate::machine::{Checked, Error};
use crate::runtime::checks::indicated_predicate;
use crate::runtime::messages::Message;
use crate::runtime::{Context, Runtime, link};
use crate::store::spelling::{indicated, listed};
use crate::store::{Choice, Declaration, Linkage, Place, Side};
use crate::term::{Functor, Symbol, Term, sym};

/// What `use_module` or `reexport` asks of a module.
#[derive(Clone, Debug)]
pub struct Request {
    pub choice: Choice,
    /// Patterns for `op/3` terms: the ones to take, or with [`Choice::AllBut`] the ones to leave.
    operators: Vec<Term>,
    pub is_reexport: bool,
}

fn is_operator(term: &Term) -> bool {
    matches!(term.shape(), Some(("op", [_, _, _])))
}

pub fn module_name(name: &Term) -> Result<Symbol, Error> {
    match name {
        Term::Atom(name) => Ok(*name),
        Term::Var(_) => Err(Error::Instantiation),
        _ => Err(Error::Type("module", name.clone())),
    }
}

fn items(list: &Term) -> Result<Vec<&Term>, Error> {
    match list {
        Term::Var(_) => Err(Error::Instantiation),
        _ => list.list_items().ok_or_else(|| Error::Type("list", list.clone())),
    }
}

/// `Name/Arity`, with the name that `as` gives it.
pub fn renaming(item: &Term) -> Result<(Functor, Option<Symbol>), Error> {
    match item.shape() {
        Some(("as", [indicator, Term::Atom(name)])) => {
            Ok((indicated_predicate(indicator)?, Some(*name)))
        }
        _ => Ok((indicated_predicate(item)?, None)),
    }
}

impl Request {
    pub fn all() -> Self {
        Self { choice: Choice::AllBut([].into()), operators: Vec::new(), is_reexport: false }
    }

    /// A list of imports, `except(List)` or `all`.
    pub fn read(imports: &Term) -> Result<Self, Error> {
        let (list, is_exception) = match imports.shape() {
            Some(("all", [])) => return Ok(Self::all()),
            Some(("except", [list])) => (list, true),
            _ => (imports, false),
        };
        let (operators, names): (Vec<_>, Vec<_>) =
            items(list)?.into_iter().partition(|it| is_operator(it));
        let names = names.into_iter().map(renaming).collect::<Result<Vec<_>, _>>()?;
        let choice = match is_exception {
            true => Choice::AllBut(names.into()),
            false => {
                Choice::Only(names.iter().map(|it| (it.0, it.1.unwrap_or(it.0.name))).collect())
            }
        };
        Ok(Self { choice, operators: operators.into_iter().cloned().collect(), is_reexport: false })
    }

    fn takes(&self, operator: &Term) -> bool {
        let fits = |pattern: &Term| {
            let mut parts = pattern.args().iter().zip(operator.args());
            parts.all(|(wanted, part)| wanted.as_var().is_some() || wanted == part)
        };
        self.operators.iter().any(fits) == matches!(self.choice, Choice::Only(_))
    }
}

pub fn declare(runtime: &mut Runtime, linkage: Linkage) {
    runtime.store.declare(Declaration::Linkage(linkage), runtime.loader.origin());
}

fn warn(runtime: &mut Runtime, text: String, advice: String) {
    runtime.messages.push(Message::warning(text).advise(advice).at(runtime.loader.location()));
}

/// `:- module(Name, Exports)`. An export that is wrong is reported after the others are made.
pub fn header(context: &mut Context, name: &Term, exports: &Term) -> Checked<()> {
    let file: Option<Arc<Path>> = context.runtime.loader.file().map(Into::into);
    let module = match (name, file.as_ref().and_then(|it| it.file_stem())) {
        (Term::Var(_), Some(stem)) => Symbol::new(&stem.to_string_lossy()),
        _ => module_name(name)?,
    };
    let (operators, names): (Vec<_>, Vec<_>) =
        listed(exports).into_iter().partition(|it| is_operator(it));
    let (names, faults): (Vec<_>, Vec<_>) =
        names.into_iter().map(indicated_predicate).partition(Result::is_ok);
    let (outer, is_in_file) = (context.runtime.source_module(), file.is_some());
    let operators: Arc<[Term]> = operators.into_iter().cloned().collect();
    declare(context.runtime, Linkage::Header { module, file, operators: operators.clone() });
    declare(
        context.runtime,
        Linkage::Export { module, names: names.into_iter().flatten().collect() },
    );
    // Text that is in no file has no `use_module` to import it.
    if !is_in_file {
        import(context, outer, module, &Request::all())?;
    }
    context.runtime.begin_module(module);
    for operator in operators.iter() {
        link::solve_once(context, operator)?;
    }
    faults.into_iter().try_for_each(|fault| fault.map(drop)).map_err(Into::into)
}

/// The modules whose headers stand in this file.
pub fn modules_of(runtime: &Runtime, path: &Path) -> Vec<Symbol> {
    let named = |(linkage, _): (&Linkage, _)| match linkage {
        Linkage::Header { module, file, .. } if file.as_deref() == Some(path) => Some(*module),
        _ => None,
    };
    runtime.store.linkages().filter_map(named).collect()
}

/// The module, and those whose exports it passes on.
fn exporters(runtime: &Runtime, module: Symbol) -> Vec<Symbol> {
    let mut sources = vec![module];
    let mut next = 0;
    while let Some(&source) = sources.get(next) {
        for (linkage, _) in runtime.store.linkages() {
            if let Linkage::Use { into, from, choice: Choice::AllBut(_), is_reexport: true } =
                linkage
                && *into == source
                && !sources.contains(from)
            {
                sources.push(*from);
            }
        }
        next += 1;
    }
    sources
}

/// Gives a module the operators of `library(clpfd)`, unless it asks only for predicates.
pub fn import_clpfd(runtime: &mut Runtime, into: Symbol, request: &Request) {
    let Request { choice, operators, is_reexport } = request.clone();
    if matches!(choice, Choice::Only(_)) && operators.is_empty() {
        return;
    } else if is_reexport {
        declare(runtime, Linkage::Use { into, from: sym::CLPFD, choice, is_reexport });
    }
    let outer = runtime.enter_module(into);
    runtime.operators.add_clpfd();
    runtime.enter_module(outer);
}

pub fn import(context: &mut Context, into: Symbol, from: Symbol, request: &Request) -> Checked<()> {
    if into == from {
        return Ok(());
    }
    let Request { choice, is_reexport, .. } = request.clone();
    warn_of_clashes(context.runtime, into, from, &choice);
    declare(context.runtime, Linkage::Use { into, from, choice, is_reexport });
    let exporters = exporters(context.runtime, from);
    if exporters.contains(&sym::CLPFD) {
        import_clpfd(context.runtime, into, request);
    }
    let modules = exporters.into_iter().filter_map(|it| context.runtime.store.modules().get(it));
    let operators: Vec<_> = modules.flat_map(|it| it.operators.iter().cloned()).collect();
    let outer = context.runtime.enter_module(into);
    let result = (operators.iter().filter(|it| request.takes(it)))
        .try_for_each(|operator| link::solve_once(context, operator).map(drop));
    context.runtime.enter_module(outer);
    link::apply_changes(context);
    result
}

fn warn_of_clashes(runtime: &mut Runtime, into: Symbol, from: Symbol, choice: &Choice) {
    for (export, name) in choice.among(runtime.store.modules().get(from)) {
        let local = Functor::new(name, export.arity);
        let (own, new) = (local.in_module(into), runtime.meaning(from, export).predicate());
        let old = runtime.store.defines(own).then_some(own).or(runtime.store.imported(into, local));
        let Some((old, new)) = old.zip(new).filter(|(old, new)| old != new) else { continue };
        if runtime.store.defines(old) && runtime.store.defines(new) {
            let into = Term::Atom(into);
            let text = format!("{new} is not imported, since {local} in {into} is {old} already");
            warn(runtime, text, format!("Import it as another name, or write except([{local}])."));
        }
    }
}

/// Says which exports of the modules in this file have no definition.
pub fn warn_of_undefined_exports(runtime: &mut Runtime, path: &Path) {
    for module in modules_of(runtime, path) {
        let exports =
            runtime.store.modules().get(module).into_iter().flat_map(|it| it.exports.keys());
        let is_undefined = |export: &&Functor| {
            let predicate = runtime.meaning(module, **export).predicate();
            predicate.is_some_and(|it| it.module() == module && !runtime.store.defines(it))
        };
        for export in exports.filter(is_undefined).copied().collect::<Vec<_>>() {
            let text = format!("{} exports {export}, which it does not define", Term::Atom(module));
            let as_amount = Functor::new(export.name, export.arity + 1);
            let advice = match runtime.store.is_amount(as_amount.in_module(module)) {
                true => format!("An amount is exported with its value: write {as_amount}."),
                false => format!("Define it, or declare it with :- dynamic({export})."),
            };
            runtime.messages.push(Message::warning(text).advise(advice));
        }
    }
}

/// Inputs describe the case, as tables do, so they are `user`'s whichever module declares them.
pub(super) fn share_inputs(runtime: &mut Runtime, module: Symbol, indicators: &Term) -> Term {
    let (module, indicators) = indicators.strip_module(module);
    if module == sym::USER {
        return runtime.subjects_for(module, indicators, Purpose::Define);
    }
    share(runtime, module, listed(indicators).into_iter().filter_map(indicated).collect());
    indicators.clone()
}

/// Makes these names mean `user`'s predicates in the module, also in what it has said so far.
pub fn share(runtime: &mut Runtime, module: Symbol, functors: Vec<Functor>) {
    if module == sym::USER || functors.is_empty() {
        return;
    }
    let store = &mut runtime.store;
    for &functor in functors.iter().filter(|it| it.module() == sym::USER) {
        let own = functor.in_module(module);
        if !store.defines(own) {
            continue;
        }
        let declared = store.declarations().filter(|(it, _)| it.functor() == Some(own));
        let declared: Vec<_> =
            declared.filter_map(|(it, origin)| Some((it.moved_to(functor)?, origin))).collect();
        let clauses = Side::BOTH.into_iter().flat_map(|side| store.written_clauses(own, side));
        let clauses: Vec<_> = clauses.map(|(id, clause)| store.as_written(id, clause)).collect();
        store.abolish(own);
        declared.into_iter().for_each(|(declaration, origin)| store.declare(declaration, origin));
        for mut clause in clauses {
            clause.head = clause.head.renamed(functor.name);
            clause.body = match clause.body.args() {
                _ if clause.is_fact() => clause.body,
                [condition, gives] if clause.is_amount => {
                    let [value, expression] = [0, 1].map(|at| gives.args()[at].clone());
                    let gives = Term::new(sym::IS, [value, Term::qualified(module, expression)]);
                    Term::new(sym::COMMA, [Term::qualified(module, condition.clone()), gives])
                }
                _ => Term::qualified(module, clause.body),
            };
            let id = store.add(clause, Place::Last);
            store.mark_decimals(id, None);
        }
    }
    let choice = Choice::Only(functors.into_iter().map(|it| (it, it.name)).collect());
    declare(runtime, Linkage::Use { into: module, from: sym::USER, choice, is_reexport: false });
}
