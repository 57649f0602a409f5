//! The length of a list, and sorting by the standard order.

use std::cmp::Ordering;

use crate::machine::{Cell, Checked, Error, Heap, Next, View};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::{Term, sym};

pub const TABLE: &[Builtin] = &[
    Builtin::pure(
        "length(?List, ?Length) is nondet",
        "List has Length items. With neither known, it gives ever longer lists.",
        length,
    ),
    Builtin::pure(
        "sort(+List, -Sorted) is semidet",
        "Sorted is List in the standard order, with no repeats.",
        |context| sort_whole(context, Order::STRICTLY_UP),
    ),
    Builtin::pure("msort(+List, -Sorted) is semidet", "As sort/2, but keeps repeats.", |context| {
        sort_whole(context, Order::UP)
    }),
    Builtin::pure(
        "keysort(+Pairs, -Sorted) is semidet",
        "Sorts a list of Key-Value by key. Pairs with identical keys keep their order.",
        sort_pairs,
    ),
    Builtin::pure(
        "sort(+Key, +Order, +List, -Sorted) is semidet",
        "Sorts by argument number Key of each item, by a path of such numbers, or with 0 by the
         whole item. Order is @< or @> to keep only the first of each key, or @=< or @>= to keep all.",
        sort_by_key,
    ),
    Builtin::pure("'$reserve_list'(+Length) is det", "Checks that such a list would fit.", |it| {
        let cells = it.count(it.arg(0))?.saturating_mul(2);
        it.machine.reserve_cells(cells).map(|()| Next::Succeed)
    }),
    Builtin::pure(
        "'$skip_list'(-Length, @List, -End) is det",
        "List starts with Length items, and End follows them.",
        |context| {
            let (length, end) = context.machine.skip_list(context.arg(1));
            let wanted = context.arg(2);
            if !context.machine.unify(wanted, end) {
                return Ok(Next::Fail);
            }
            context.give_int(0, length as i64)
        },
    ),
];

fn length(context: &mut Context) -> Outcome {
    let [list, length] = context.args();
    let wanted = context.optional(length, Context::count)?;
    let (known, end) = context.machine.skip_list(list);
    if end == Cell::NIL {
        return context.give_int(1, known as i64);
    }
    if !context.machine.is_var(end) {
        return Err(context.machine.type_error("list", list));
    }
    match wanted {
        Some(wanted) if wanted < known => Ok(Next::Fail),
        Some(wanted) => Ok(close_list(context.machine, end, wanted - known)?.into()),
        // The end would have to be both a list and a number, at every length.
        None if end == length => Err(Error::memory().into()),
        None => Ok(Next::each(0_usize.., |machine, extra| {
            let (list, length) = (machine.arg(0), machine.arg(1));
            let (known, end) = machine.skip_list(list);
            let total = machine.int((known + extra) as i64);
            Ok(close_list(machine, end, extra)? && machine.unify(length, total))
        })),
    }
}

/// Binds the open end of a list to `extra` fresh variables.
fn close_list(heap: &mut Heap, end: Cell, extra: usize) -> Checked<bool> {
    heap.reserve_cells(extra.saturating_mul(3))?;
    // Made from the first on, so that the list is in the standard order.
    heap.reserve(extra.saturating_mul(size_of::<Cell>()))?;
    let items: smallvec::SmallVec<[Cell; 16]> = (0..extra).map(|_| heap.new_var()).collect();
    let items = heap.list(&items);
    Ok(heap.unify(end, items))
}

#[derive(Clone, Copy)]
struct Order {
    descending: bool,
    keeps_repeats: bool,
}

impl Order {
    const UP: Self = Self { descending: false, keeps_repeats: true };
    const STRICTLY_UP: Self = Self { keeps_repeats: false, ..Self::UP };
    const NAMES: &[(&str, Self)] = &[
        ("@=<", Self::UP),
        ("@<", Self::STRICTLY_UP),
        ("@>=", Self { descending: true, ..Self::UP }),
        ("@>", Self { descending: true, ..Self::STRICTLY_UP }),
        ("=<", Self::UP),
        ("<", Self::STRICTLY_UP),
        (">=", Self { descending: true, ..Self::UP }),
        (">", Self { descending: true, ..Self::STRICTLY_UP }),
    ];

    fn apply(self, ascending: Ordering) -> Ordering {
        if self.descending { ascending.reverse() } else { ascending }
    }
}

/// Each item of a list, after its key.
fn keyed(
    heap: &Heap,
    list: Cell,
    key: impl Fn(Cell) -> Checked<Cell>,
) -> Checked<Vec<(Cell, Cell)>> {
    let items = heap.list_items(list)?;
    // Sorting holds the items with their keys twice over, and half of them once more to merge.
    heap.reserve(5 * size_of_val(&*items))?;
    items.into_iter().map(|item| Ok((key(item)?, item))).collect()
}

fn sort_whole(context: &mut Context, order: Order) -> Outcome {
    let items = keyed(context.machine, context.arg(0), Ok)?;
    context.partial_list(context.arg(1))?;
    context.give_list(1, &sorted(context.machine, items, order))
}

fn sort_pairs(context: &mut Context) -> Outcome {
    let key = |item| match context.binary(item, sym::MINUS) {
        Some((key, _)) => Ok(key),
        None => Err(context.machine.type_error("pair", item)),
    };
    let items = keyed(context.machine, context.arg(0), key)?;
    for given in context.partial_list(context.arg(1))? {
        context.optional(given, |_, given| key(given))?;
    }
    context.give_list(1, &sorted(context.machine, items, Order::UP))
}

fn sort_by_key(context: &mut Context) -> Outcome {
    let [key, order, list] = context.args();
    let path = match context.machine.as_cons(key) {
        Some(_) => context.machine.list_items(key)?,
        None => vec![key],
    };
    let path = path.into_iter().map(|step| context.count(step)).collect::<Checked<Vec<_>>>()?;
    let order = context.choice(order, "order", Order::NAMES)?;
    let key = |item| path.iter().try_fold(item, |term, &index| argument(context, term, index));
    let items = keyed(context.machine, list, key)?;
    context.give_list(3, &sorted(context.machine, items, order))
}

/// An argument counted from 1, or for 0 the term itself.
fn argument(context: &Context, term: Cell, index: usize) -> Checked<Cell> {
    match context.machine.view(term) {
        _ if index == 0 => Ok(term),
        View::Compound(_, args) if index <= args.len() => {
            Ok(context.machine.argument(args, index - 1))
        }
        View::Compound(..) => {
            let term = context.machine.export_abridged(term);
            let detail = [Term::atom("argument"), Term::integer(index.into()), term];
            Err(Error::Other(Term::named("existence_error", detail)).into())
        }
        _ => Err(context.machine.type_error("compound", term)),
    }
}

/// A stable sort. Keys that are all integers are compared without the heap.
fn sorted(heap: &Heap, mut keyed: Vec<(Cell, Cell)>, order: Order) -> Vec<Cell> {
    let as_integer = |&(key, item): &(Cell, Cell)| match heap.view(key) {
        View::Int(key) => Some((key, item)),
        _ => None,
    };
    if let Some(mut keyed) = keyed.iter().map(as_integer).collect::<Option<Vec<_>>>() {
        keyed.sort_by(|a, b| order.apply(a.0.cmp(&b.0)));
        keyed.dedup_by(|a, b| !order.keeps_repeats && a.0 == b.0);
        return keyed.into_iter().map(|(_, item)| item).collect();
    }
    merge_sort(&mut keyed, &mut Vec::new(), &|a, b| order.apply(heap.compare(a.0, b.0)).is_le());
    keyed.dedup_by(|a, b| !order.keeps_repeats && heap.identical(a.0, b.0));
    keyed.into_iter().map(|(_, item)| item).collect()
}

/// The standard library's sort may panic on an order that is not total, as that of cyclic terms.
fn merge_sort<T: Copy>(items: &mut [T], left: &mut Vec<T>, in_order: &impl Fn(T, T) -> bool) {
    let middle = items.len() / 2;
    if middle == 0 {
        return;
    }
    merge_sort(&mut items[..middle], left, in_order);
    merge_sort(&mut items[middle..], left, in_order);
    if middle > 4 && in_order(items[middle - 1], items[middle]) {
        return;
    }
    left.clear();
    left.extend_from_slice(&items[..middle]);
    let (mut placed, mut right) = (0, middle);
    for &item in left.iter() {
        while right < items.len() && !in_order(item, items[right]) {
            items[placed] = items[right];
            (placed, right) = (placed + 1, right + 1);
        }
        items[placed] = item;
        placed += 1;
    }
}
