//! Loading tables as facts.

use crate::data::Layout;
use crate::machine::Next;
use crate::runtime::data::load;
use crate::runtime::{Builtin, Context, Outcome};
use crate::store::MetaArg::{Data, Qualified};

pub const TABLE: &[Builtin] = &[
    Builtin::impure(
        "load_columns(+Source) is det",
        "Loads a table whose first column is the key, as one predicate for each column. An empty
         cell gives no fact. Source is a CSV, TSV, JSON, JSON Lines, Excel, OpenDocument or Parquet
         file, or sqlite(File, Sql).",
        |it| load_from_goal(it, false),
    )
    .meta(&[Qualified]),
    Builtin::impure(
        "load_columns(+Source, +Options) is det",
        "As load_columns/1. See :help data.",
        |it| load_from_goal(it, false),
    )
    .meta(&[Qualified, Data]),
    Builtin::impure(
        "load_rows(+Source, +Name) is det",
        "Loads a table as one fact of Name for each row.",
        |it| load_from_goal(it, true),
    )
    .meta(&[Qualified, Data]),
    Builtin::impure(
        "load_rows(+Source, +Name, +Options) is det",
        "As load_rows/2. See :help data.",
        |it| load_from_goal(it, true),
    )
    .meta(&[Qualified, Data, Data]),
];

fn load_from_goal(context: &mut Context, as_rows: bool) -> Outcome {
    let layout =
        if as_rows { Layout::Rows(context.atom(context.arg(1))?) } else { Layout::Columns };
    let last = 1 + usize::from(as_rows);
    let listed = if context.machine.arity() > last {
        context.machine.list_items(context.arg(last))?
    } else {
        Vec::new()
    };
    let options = context.machine.export_all(&listed)?;
    load(context, &context.term(0)?, layout, options).map(|()| Next::Succeed)
}
