//! `:- never`: how it is written, and what makes one wrong.

use std::sync::Arc;

use crate::machine::Error;
use crate::runtime::checks::checked_body;
use crate::store::{Constraint, Declaration, VarNames};
use crate::term::Term;

pub(super) fn constraint(
    goal: &Term,
    names: &VarNames,
    is_exact: bool,
) -> Result<Vec<Declaration>, Error> {
    if goal.as_var().is_some() || goal.list_items().is_some() || checked_body(goal).is_err() {
        return Err(Error::Domain("constraint_goal", goal.clone()));
    }
    let constraint = Constraint { goal: goal.clone(), names: names.clone(), is_exact };
    Ok(vec![Declaration::Constraint(Arc::new(constraint))])
}
