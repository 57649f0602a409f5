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
    pub fn read_input(&self, predicate: Functor, text: &str) -> Option<Result<Term, String>> {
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

    /// Whether the predicate's last argument is a value, and the others its key.
    pub fn has_value(&self, predicate: Functor) -> bool {
        self.solver.store().declared_world(predicate).is_some_and(|it| it.has_one_value())
    }

    /// What a declared input takes, in a few words for a prompt.
    pub fn input_hint(&self, predicate: Functor) -> Option<String> {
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
    pub fn begin_loading(&mut self) {
        self.solver.runtime.loader.may_wait = true;
    }

    /// Reports what those loads have held back.
    pub fn end_loading(&mut self) -> Result<(), Error> {
        self.solver.runtime.loader.may_wait = false;
        self.solver.load(consult::settle)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::ValueKind;
    use crate::term::Symbol;

    fn session() -> Session {
        let mut session = Session::new();
        let program = "
            :- input(age/2, number(0, 120)). :- input(n/2, integer(0, inf)). :- input(born/2, date).
            :- input(status/2, optional(one_of([single, married]))). :- input(ill/2, yes_no).
            :- input(home/2, key(household)). :- input(name/2, text).
            household(h1). household(h2). household(7). household(h4).";
        session.consult_text(program).unwrap();
        session
    }

    fn input(name: &str) -> Functor {
        Functor::new(Symbol::new(name), 2)
    }

    #[test]
    fn a_reply_is_read_as_a_cell_is() {
        let session = session();
        for (name, text, expected) in [
            ("age", " 1,5 ", "1.5"),
            ("age", "1.234", "1.234"),
            ("n", "$1,234", "1234"),
            ("n", "1,234", "\"1,234\" could be 1234 or 1.234. Write one of those."),
            (
                "age",
                "130",
                "\"130\" is not a number from 0 to 120. The nearest legal value is 120.",
            ),
            ("born", "31/01/2024", "2024-01-31"),
            (
                "born",
                "3/4/2026",
                "\"3/4/2026\" could be 2026-04-03 or 2026-03-04. Write one of those.",
            ),
            ("born", "45000", "\"45000\" is not a date."),
            ("status", "MARRIED", "married"),
            ("status", "None", "none"),
            ("ill", "0", "false"),
            ("home", "7", "7"),
            ("home", "h3", "\"h3\" is not a key of household."),
            ("home", "H2", "\"H2\" is not a key of household. The nearest legal value is h2."),
            ("name", "007", "007"),
            ("name", "", "\"\" is not text."),
        ] {
            let reading = session.read_input(input(name), text).unwrap();
            assert_eq!(reading.map_or_else(|error| error, |value| as_cell(&value)), expected);
        }
        assert!(session.read_input(input("other"), "1").is_none());
    }

    #[test]
    fn a_hint_is_short() {
        let session = session();
        for (name, expected) in [
            ("age", "number from 0 to 120"),
            ("n", "whole number, 0 or more"),
            ("born", "date, as 2026-04-03"),
            ("status", "single/married/none"),
            ("home", "a household: h1, h2, 7, ..."),
        ] {
            assert_eq!(session.input_hint(input(name)).unwrap(), expected);
        }
    }

    #[test]
    fn loads_that_count_as_one_report_only_the_last_reading() {
        let folder = tempfile::tempdir().unwrap();
        let table = folder.path().join("t.csv");
        std::fs::write(&table, "k,code,n,spare\na,1,1,\nb,2,2,\nc,x,3,\n").unwrap();
        let mut session = Session::new();
        session.begin_loading();
        session.load_columns(&table).unwrap();
        session
            .consult_text(":- input([code/2], text). :- input(p/2, key(t)). p(a, y). t(x).")
            .unwrap();
        session.consult_text("t(y).").unwrap();
        session.end_loading().unwrap();
        let kinds = ["code", "n", "spare"].map(|it| session.solver.store().column_kind(input(it)));
        assert!(matches!(kinds, [None, Some(ValueKind::Number { .. }), None]));
    }
}
