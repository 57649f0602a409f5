//! Programs and tables that are too large to keep, made from a fixed seed.

use std::collections::BTreeSet;

use fastrand::Rng;
use rust_xlsxwriter::{Workbook, XlsxError};

const SEED: u64 = 1;

fn lines(count: usize, line: impl FnMut(usize) -> String) -> String {
    (0..count).map(line).map(|line| line + "\n").collect()
}

/// Three people work at each place.
pub fn workplaces(facts: usize) -> String {
    lines(facts, |person| format!("works(p{person}, w{}).", person * 7 % (facts / 3)))
}

/// Cases for `examples/benefits.pl`, with one cell in ten blank.
pub fn people(rows: usize) -> String {
    const NUMBERS: [(&str, usize); 8] = [
        ("age", 95),
        ("years_resident", 20),
        ("income", 3000),
        ("partner_income", 2000),
        ("savings", 60000),
        ("rent", 1200),
        ("children", 4),
        ("weekly_hours", 45),
    ];
    /// With the percentage who say yes.
    const QUESTIONS: [(&str, usize); 10] = [
        ("resident", 90),
        ("refugee", 5),
        ("in_custody", 2),
        ("partnered", 50),
        ("homeowner", 40),
        ("pregnant", 3),
        ("student", 10),
        ("disabled", 10),
        ("carer", 8),
        ("seeking_work", 20),
    ];
    let mut random = Rng::with_seed(SEED);
    let names: Vec<_> = NUMBERS.iter().chain(&QUESTIONS).map(|(name, _)| *name).collect();
    let body = lines(rows, |row| {
        let numbers = NUMBERS.map(|(_, bound)| random.usize(..bound).to_string());
        let answers =
            QUESTIONS.map(|(_, rate)| if random.usize(..100) < rate { "yes" } else { "no" });
        let cells = numbers.iter().map(String::as_str).chain(answers);
        let cells: Vec<_> = cells.map(|it| if random.usize(..10) == 0 { "" } else { it }).collect();
        format!("p{row},{}", cells.join(","))
    });
    format!("person,{}\n{body}", names.join(","))
}

/// The same cases as a sheet, with numbers stored as numbers.
pub fn workbook(rows: usize) -> Result<Vec<u8>, XlsxError> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    for (row, line) in (0..).zip(people(rows).lines()) {
        for (column, text) in (0..).zip(line.split(',')) {
            match text.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number)?,
                Err(_) => sheet.write(row, column, text)?,
            };
        }
    }
    book.save_to_buffer()
}

/// Two rules for each predicate, over later ones and 3 questions for every 20 rules. Ann has
/// answered them all, and Bo one in ten.
pub fn rulebook(rules: usize) -> String {
    let (predicates, questions, mut random) = (rules / 2, rules * 3 / 20, Rng::with_seed(SEED));
    let mut condition = |n: usize| match 2 * n + 1 + random.usize(..4) {
        later if later < predicates => format!("r{later}(P)"),
        _ => format!("q{}(P)", random.usize(..questions)),
    };
    let rule = |n: usize| format!("r{}(P) :- {}, {}.", n / 2, condition(n / 2), condition(n / 2));
    let answer = |n: usize| {
        format!(
            "q{n}(ann).{}",
            if n.is_multiple_of(10) { format!(" q{n}(bo).") } else { String::new() }
        )
    };
    format!(":- semantics(rulebook).\n{}{}", lines(rules, rule), lines(questions, answer))
}

/// A row of pairs: an atom that supports itself, and one that is true either way.
pub fn structured(atoms: usize) -> String {
    let gadget = |n: usize| {
        let earlier = if n == 0 { "true".to_owned() } else { format!("q({})", n - 1) };
        format!("p({n}) :- p({n}). q({n}) :- {earlier}, (q({n}) ; ~q({n})).")
    };
    format!(":- semantics(fitting).\n{}", lines(atoms / 2, gadget))
}

/// Two rules for each atom, each with two random literals.
pub fn random_rules(atoms: usize) -> String {
    let mut random = Rng::with_seed(SEED);
    let mut literal =
        || format!("{}a{}", if random.bool() { "~" } else { "" }, random.usize(..atoms));
    let rules = lines(2 * atoms, |n| format!("a{} :- {}, {}.", n / 2, literal(), literal()));
    format!(":- semantics(fitting).\n{rules}")
}

/// The closure of a chain, which is also a program for clingo.
pub fn closure(nodes: usize) -> String {
    let edges = lines(nodes - 1, |n| format!("edge({n},{}).", n + 1));
    format!("path(X,Y) :- edge(X,Y).\npath(X,Y) :- path(X,Z), edge(Z,Y).\n{edges}")
}

/// Reachability along a chain, with no table declaration.
pub fn chain(nodes: usize) -> String {
    let edges = lines(nodes, |n| format!("edge({n}, {}).", n + 1));
    let rules = "reach(X, Y) :- edge(X, Y).\nreach(X, Y) :- edge(X, Z), reach(Z, Y).";
    format!("{rules}\n{edges}bench(_) :- aggregate_all(count, reach(0, _), N), write(N), nl.\n")
}

/// Households of three, and their members. No cell is blank.
pub fn households(rows: usize) -> [String; 2] {
    let mut random = Rng::with_seed(SEED);
    let homes = lines(rows.div_ceil(3), |n| format!("h{n},{}", random.usize(300..1200)));
    let members = lines(rows, |n| {
        let (wage, age) = (random.usize(..5000), random.usize(..95));
        format!("p{n},h{},{wage},{age},{}", n / 3, if random.u8(..10) == 0 { "yes" } else { "no" })
    });
    [format!("household,rent\n{homes}"), format!("person,home,wage,age,disabled\n{members}")]
}

/// Each amount needs the one before. With `has_exceptions`, each has a rule that decides between
/// two clauses.
pub fn amount_chain(amounts: usize, has_exceptions: bool) -> String {
    let link = |n: usize| {
        let (own, general) = (n + 1, format!("a{}(P) is a{n}(P) + 1.", n + 1));
        match has_exceptions {
            true => format!(
                "over{n}(P) :- a{n}(P, A), A > 1000000.\na{own}(P) is wage(P) :- over{n}(P).\n{general}"
            ),
            false => general,
        }
    };
    format!(
        ":- semantics(rulebook).\n:- input(wage/2, number(0, 1000)).\nwage(ann, 5).\n\
         a0(P) is wage(P).\n{}main :- X is a{amounts}(ann), a{amounts}(bo) > 0, write(X), nl.\n",
        lines(amounts, link)
    )
}

/// `node/1` and `edge/2`: the given edges, and random ones that pass a test, up to a number.
fn graph(
    nodes: usize,
    edges: usize,
    given: Vec<[usize; 2]>,
    is_allowed: fn(usize, usize) -> bool,
) -> String {
    let (mut all, mut random) = (BTreeSet::from_iter(given), Rng::with_seed(SEED));
    while all.len() < edges {
        let [from, to] = [(); 2].map(|()| random.usize(..nodes));
        all.extend(is_allowed(from, to).then_some([from, to]));
    }
    let edges: String = all.iter().map(|[from, to]| format!("edge({from},{to}).\n")).collect();
    lines(nodes, |n| format!("node({n}).")) + &edges
}

/// Each node's number, modulo 3, is one colouring. Nodes 0 and 1 are neighbours.
pub fn colourable_graph(nodes: usize, edges: usize) -> String {
    graph(nodes, edges, vec![[0, 1]], |from, to| from < to && from % 3 != to % 3)
}

/// A directed graph, with one cycle through all its nodes in a random order.
pub fn hamiltonian_graph(nodes: usize, edges: usize) -> String {
    let mut order: Vec<_> = (0..nodes).collect();
    Rng::with_seed(SEED + 1).shuffle(&mut order);
    let cycle = (0..nodes).map(|at| [order[at], order[(at + 1) % nodes]]).collect();
    graph(nodes, edges, cycle, |from, to| from != to)
}
