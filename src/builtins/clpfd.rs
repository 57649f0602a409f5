//! What `stdlib/clpfd/` asks of the constraint network.

use crate::fd::{Domain, Int, Kind, Narrowed, Network};
use crate::machine::{Cell, Error, Next};
use crate::runtime::{Builtin, Context, Outcome};
use crate::term::sym;

pub const TABLE: &[Builtin] = &[
    Builtin::pure("'$fd_post'(+Constraint) is semidet", "Posts a reifiable constraint.", |it| {
        propagating(it, |network, [constraint]| network.post(constraint))
    }),
    Builtin::pure("'$fd_ins'(+Variables, +Domain) is semidet", "Narrows each.", |it| {
        propagating(it, |network, [variables, domain]| {
            let variables = network.operand_list(variables)?;
            let domain = Domain::read(network.machine, domain)?;
            variables.into_iter().try_for_each(|x| network.restrict(x, &domain))
        })
    }),
    Builtin::pure("'$fd_global'(+Name, +Operands) is semidet", "Posts one propagator.", global),
    Builtin::pure("'$fd_order'(-Order, ?X, ?Y) is semidet", "Binds Order when it can.", |it| {
        propagating(it, |network, operands: [_; 3]| network.add(Kind::Order, &operands))
    }),
    Builtin::pure("'$fd_tables'(+Tuples, +Rows) is semidet", "Each tuple is a row.", |it| {
        propagating(it, |network, [tuples, rows]| network.post_tables(tuples, rows))
    }),
    Builtin::pure("'$fd_unified'(+Attribute, ?Other) is semidet", "The hook of clpfd.", |it| {
        propagating(it, |network, [attribute, other]| network.unified(attribute, other))
    }),
    Builtin::pure("'$fd_narrow'(?X, +Low, +High) is semidet", "Moves the bounds in.", |it| {
        propagating(it, |network, [x, low, high]| {
            let [low, high] = [low, high].map(|end| Int::of_end(network.machine, end));
            network.narrow(x, &low, &high)
        })
    }),
    Builtin::pure("'$fd_remove'(?X, +Value) is semidet", "Takes out one value.", |it| {
        propagating(it, |network, [x, value]| {
            network.remove(x, &Int::of_end(network.machine, value))
        })
    }),
    Builtin::pure("'$fd_bounds'(@X, -Low, -High) is det", "The ends of the domain.", |it| {
        describing(it, |network, x| {
            <[Int; 2]>::from(network.bounds(x)).map(|end| end.to_cell(network.machine))
        })
    }),
    Builtin::pure("'$fd_size'(@X, -Size) is det", "How many values it has.", |it| {
        describing(it, |network, x| [network.size(x).to_cell(network.machine)])
    }),
    Builtin::pure("'$fd_degree'(@X, -Count) is det", "How many constraints it is in.", |it| {
        describing(it, |network, x| [Cell::index(network.degree(x))])
    }),
    Builtin::pure("'$fd_domain'(@X, -Domain) is det", "Its domain, as it is written.", |it| {
        describing(it, |network, x| [network.domain(x).to_term(network.machine)])
    }),
    Builtin::pure("'$has_domain'(@Term) is semidet", "Some variable in it has one.", |it| {
        let mut variables = it.machine.variables_in(it.arg(0));
        Ok(variables.any(|x| it.machine.attribute(x, sym::CLPFD).is_some()).into())
    }),
    Builtin::pure("'$fd_goals'(+Variables, -Goals) is det", "The residual constraints.", |it| {
        let variables = it.machine.list_items(it.arg(0))?;
        let goals = Network::new(it.machine).residual_goals(&variables);
        it.give_list(1, &goals)
    }),
    Builtin::pure("'$fd_finite'(+Variables) is det", "Checks that they can be labeled.", |it| {
        propagating(it, |network, [variables]| {
            let is_finite = |x| network.size(x).is_finite();
            match network.operand_list(variables)?.into_iter().all(is_finite) {
                true => Ok(()),
                false => Err(crate::machine::Exception::from(Error::Instantiation).into()),
            }
        })
    }),
    Builtin::pure(
        "'$fd_select'(+Variables, +Selection, -Chosen, -Open) is det",
        "Open is Variables from the first that is unbound. Chosen is the one to label, or [].",
        select,
    ),
    Builtin::pure("'$fd_set'(+Operation, +A, +B, -Set) is det", "Combines two domains.", |it| {
        let [a, b] = [1, 2].map(|index| Domain::read(it.machine, it.arg(index)));
        let set = match it.atom(it.arg(0))?.name() {
            "union" => a?.union(&b?),
            "intersection" => a?.intersection(&b?),
            _ => a?.intersection(&b?.complement()),
        };
        let set = set.to_term(it.machine);
        it.give(3, set)
    }),
    Builtin::pure("'$fd_intervals'(+Domain, -Pairs) is det", "Each is Low-High.", |it| {
        let domain = Domain::read(it.machine, it.arg(0))?;
        let pair = |(low, high): &(Int, Int)| {
            let ends = [low.to_cell(it.machine), high.to_cell(it.machine)];
            it.machine.compound(sym::MINUS, &ends)
        };
        let pairs: Vec<_> = domain.intervals().iter().map(pair).collect();
        it.give_list(1, &pairs)
    }),
];

fn propagating<const N: usize>(
    context: &mut Context,
    work: impl FnOnce(&mut Network, [Cell; N]) -> Narrowed,
) -> Outcome {
    let args = context.args();
    Ok(Network::new(context.machine).run(|network| work(network, args))?.into())
}

/// Unifies the other arguments with what is known of the first.
fn describing<const N: usize>(
    context: &mut Context,
    describe: impl FnOnce(&mut Network, Cell) -> [Cell; N],
) -> Outcome {
    let x = context.arg(0);
    let mut network = Network::new(context.machine);
    network.checked(x)?;
    let (results, machine) = (describe(&mut network, x), &mut *context.machine);
    let unify = |(result, index)| {
        let arg = machine.arg(index);
        machine.unify(arg, result)
    };
    Ok(results.into_iter().zip(1..).all(unify).into())
}

fn global(context: &mut Context) -> Outcome {
    let kinds = [
        ("all_different", Kind::AllDifferent),
        ("all_distinct", Kind::AllDistinct),
        ("circuit", Kind::Circuit),
        ("element", Kind::Element),
        ("lexical", Kind::Lexical),
        ("in_turn", Kind::InTurn),
        ("cardinality", Kind::Cardinality),
        ("cumulative", Kind::Cumulative),
    ];
    let kind = context.choice(context.arg(0), "propagator", &kinds)?;
    propagating(context, |network, [_, operands]| {
        let operands = network.operand_list(operands)?;
        network.add(kind, &operands)
    })
}

/// Of the variables that are equally good, the first is chosen.
fn select(context: &mut Context) -> Outcome {
    let ([mut open, _, chosen_arg, open_arg], selection) =
        (context.args(), context.atom(context.arg(1))?);
    let network = Network::new(context.machine);
    while let Some((_, rest)) =
        network.machine.as_cons(open).filter(|it| !network.machine.is_var(it.0))
    {
        open = rest;
    }
    let items =
        std::iter::successors(network.machine.as_cons(open), |it| network.machine.as_cons(it.1));
    let mut variables = items.map(|it| it.0).filter(|&x| network.machine.is_var(x));
    let chosen = match selection.name() {
        "ff" => variables.min_by_key(|&x| network.size(x)),
        "ffc" => variables.min_by_key(|&x| (network.size(x), std::cmp::Reverse(network.degree(x)))),
        "min" => variables.min_by_key(|&x| network.bounds(x).0),
        "max" => variables.min_by_key(|&x| -network.bounds(x).1),
        _ => variables.next(),
    };
    let heap = network.machine;
    Ok(Next::from(
        heap.unify(chosen_arg, chosen.unwrap_or(Cell::NIL)) && heap.unify(open_arg, open),
    ))
}
