//! Reading a value for a declared input, and saying what one should be.

use super::{Error, Session};
use crate::data::{ValueError, as_cell};
use crate::runtime::consult;
use crate::term::{Functor, Term};

/// How many keys a hint names.
const KEYS_HINTED: usize = 3;

impl Session {
    /// The value that a text gives a declared input, or a sentence that says why it gives none. Yes
    /// and no are `true` and `false`.
    pub(crate) fn read_input(
        &self,
        predicate: Functor,
        text: &str,
    ) -> Option<Result<Term, String>> {
        let store = self.solver.store();
        let of_type = &store.input(predicate)?.of_type;
        let keys = of_type.table().and_then(|table| store.key_spelling(table, None));
        let error = match of_type.read(text, keys, store.exact_decimals()) {
            Ok(value) if of_type.table().is_some() && !store.value_test(of_type)(&value) => {
                ValueError::Outside { text: text.trim().into(), value, of_type: of_type.clone() }
            }
            Ok(value) => return Some(Ok(value)),
            Err(error) => error,
        };
        let advice = match &error {
            ValueError::Outside { value, .. } => (store.nearest_value(of_type, value).as_ref())
                .map(as_cell)
                .filter(|nearest| !nearest.is_empty())
                .map(|nearest| format!(" The nearest legal value is {nearest}.")),
            ValueError::Ambiguous { .. } => Some(" Write one of those.".to_owned()),
            ValueError::ShortYear { .. } => Some(" Write it as 2026-04-03.".to_owned()),
        };
        Some(Err(format!("{error}.{}", advice.unwrap_or_default())))
    }

    /// What a declared input takes, in a few words for a prompt.
    pub(crate) fn input_hint(&self, predicate: Functor) -> Option<String> {
        let store = self.solver.store();
        let of_type = &store.input(predicate)?.of_type;
        let table = of_type.table().and_then(|table| store.table_keys(table));
        let first = table.iter().flat_map(|keys| keys.iter()).take(KEYS_HINTED + 1);
        let mut keys: Vec<_> = first.map(as_cell).collect();
        if let Some(further) = keys.get_mut(KEYS_HINTED) {
            *further = "...".to_owned();
        }
        Some(of_type.hint(&keys))
    }

    /// Makes the loads until [`Session::end_loading`] count as one, so that a later file's
    /// declarations and keys hold for an earlier one's tables and facts.
    pub(crate) fn begin_loading(&mut self) {
        self.solver.runtime.loader.may_wait = true;
    }

    /// Reports what those loads have held back.
    pub(crate) fn end_loading(&mut self) -> Result<(), Error> {
        self.solver.runtime.loader.may_wait = false;
        self.solver.load(consult::settle)
    }
}
