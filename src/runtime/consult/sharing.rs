//! The warnings for a file that starts to define a predicate which another already has.

use crate::runtime::Runtime;
use crate::runtime::messages::Message;
use crate::runtime::modules::is_hook;
use crate::term::{Functor, Term};

/// What to say before a clause is added to this predicate.
pub(super) fn warning(runtime: &Runtime, functor: Functor) -> Option<Message> {
    let (store, module, plain) = (&runtime.store, functor.module(), functor.plain());
    if !store.defines(functor) {
        let imported = runtime.store.imported(module, plain).filter(|&it| store.defines(it))?;
        let text = format!("{} defines {plain}, which hides {imported}", Term::Atom(module));
        return Some(Message::warning(text).advise(format!("Import it with except([{plain}]).")));
    }
    if store.is_declared(functor) || store.is_dynamic(functor) || is_hook(plain) {
        return None;
    }
    let origin = store.origin_in_other_file(functor)?;
    let text = format!("{functor} has clauses in another file too ({origin}), and keeps them all");
    let advice = match runtime.store.imported(runtime.source_module(), plain) == Some(functor) {
        true => format!(
            "If that is meant, declare it multifile. If not, import it with except([{plain}])."
        ),
        false => format!("If that is meant, declare :- multifile({functor})."),
    };
    Some(Message::warning(text).advise(advice))
}
