//! One predicate for a whole table.

use std::sync::Arc;

use super::Maker;
use crate::data::cells::TypedColumn;
use crate::data::problem::Concern;
use crate::data::summary::PredicateSummary;
use crate::data::watch::{CELL_BYTES, COLUMN_BYTES};
use crate::data::{LoadError, NameUse, Role};
use crate::term::{Functor, Symbol, Term};

impl Maker<'_, '_> {
    /// One fact for each row that has all its cells. `blank` stands in for a blank one.
    pub fn rows(
        &mut self,
        name: Symbol,
        mut columns: Vec<TypedColumn>,
        blank: Option<&Term>,
    ) -> Result<(), LoadError> {
        let functor = Functor::new(name, columns.len());
        if self.name_use(functor) == NameUse::Reserved {
            let advice = "give the rows another name".to_owned();
            return Err(LoadError::Reserved { predicate: functor.to_string(), advice });
        }
        let types = columns.iter().map(TypedColumn::type_name).collect();
        let blanks = columns.iter().map(TypedColumn::blanks).sum();
        self.predicates.push(PredicateSummary { functor, types, blanks });

        // An input's blank is no fact, unless its type admits what stands in for one.
        if let Some(values) = columns.last_mut()
            && let Some(of_type) = &values.basis.of_type
            && !blank.is_some_and(|blank| of_type.admits(blank))
        {
            let blanks: Vec<_> = values.blank_positions().collect();
            values.unreadable.extend(blanks);
            values.unreadable.sort_unstable();
        }
        let whole = match blank {
            Some(_) => self.readable_rows(&columns),
            None => self.filled_rows(&columns)?,
        };
        self.watch.reserve(whole.len().saturating_mul(columns.len() * size_of::<Term>()))?;
        let mut cells = Vec::new();
        for column in columns {
            self.watch.work(whole.len() * size_of::<Term>())?;
            cells.push(Arc::new(column.values_at(&whole, blank.unwrap_or(&Term::NIL))));
        }
        // The cells now hold the whole rows alone, which take new positions.
        let source_rows = whole.iter().map(|&position| self.source_row(position)).collect();
        let all_rows = std::mem::replace(&mut self.source_rows, Arc::new(source_rows));
        self.add(functor, Role::Rows, &cells, (0..whole.len() as u32).collect(), Vec::new());
        self.source_rows = all_rows;
        Ok(())
    }

    fn readable_rows(&self, columns: &[TypedColumn]) -> Vec<u32> {
        let mut is_readable = vec![true; self.source_rows.len()];
        let ragged = columns.last().map_or(&[][..], |last| &last.ragged);
        for &position in columns.iter().flat_map(|column| &column.unreadable).chain(ragged) {
            is_readable[position as usize] = false;
        }
        (0..).zip(is_readable).filter_map(|(position, is)| is.then_some(position)).collect()
    }

    fn filled_rows(&mut self, columns: &[TypedColumn]) -> Result<Vec<u32>, LoadError> {
        let mut filled = vec![0; self.source_rows.len()];
        for column in columns {
            self.watch.work(COLUMN_BYTES + column.positions.len() * CELL_BYTES)?;
            column.positions.iter().for_each(|&position| filled[position as usize] += 1);
            let rows = column.blank_positions().map(|position| self.source_rows[position as usize]);
            self.problems.add_many(rows, column.blanks(), &column.label, || Concern::BlankInRow);
        }
        let whole = (0..).zip(filled).filter(|&(_, count)| count == columns.len());
        Ok(whole.map(|(position, _)| position).collect())
    }
}
