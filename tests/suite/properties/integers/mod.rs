//! Constraints over the integers, against trying every point of their domains.

mod generate;

use fastrand::Rng;
use tertium::{Session, Value};

use super::trials::setting;
use generate::{NAMES, Piece, Point, domain, formula, global};

const PROGRAM: &str = "
    :- use_module(library(clpfd)).
    tasks(Starts, Lengths, Uses) :-
        append(Starts, Lengths, Times), Times ins -9..99,
        maplist(task, Starts, Lengths, Uses, Tasks), cumulative(Tasks, [limit(3)]).
    task(Start, Length, Use, task(Start, Length, _, Use, _)).
    zcompare_later(X, Y) :- zcompare(Order, X, Y), dif(Order, <).
    solutions(Options, Xs, Found) :- findall(Xs, labeling(Options, Xs), Found).
    posted_again(Xs, Found) :-
        copy_term(Xs, Copy, Goals), maplist(call, Goals), solutions([], Copy, Found).
    copied(Xs, Found) :- findall(Xs, true, [Copy]), garbage_collect, solutions([], Copy, Found).
";

/// Domains for the four variables.
struct Space {
    goals: Vec<String>,
    /// In the order of a dictionary.
    points: Vec<Point>,
}

impl Space {
    fn random(random: &mut Rng) -> Self {
        let (mut goals, mut points) = (Vec::new(), vec![[0; 4]]);
        for (place, name) in NAMES.iter().enumerate() {
            let (text, values) = domain(random);
            goals.push(format!("{name} in {text}"));
            let extended = |mut point: Point| {
                values.iter().map(move |&value| {
                    point[place] = value;
                    point
                })
            };
            points = points.into_iter().flat_map(extended).collect();
        }
        Self { goals, points }
    }

    fn solutions(&self, constraints: &[Piece<bool>]) -> Vec<Point> {
        self.points.iter().copied().filter(|at| constraints.iter().all(|it| (it.at)(at))).collect()
    }

    /// In any order, so that some constraints are posted on unbounded variables.
    fn with(&self, constraints: &[Piece<bool>], random: &mut Rng) -> String {
        let mut goals = self.goals.clone();
        goals.extend(constraints.iter().map(|it| it.text.clone()));
        // A huge bound can make a cycle of constraints finite, and it then takes a step for each value.
        let is_huge = |it: &String| it.split(|c: char| !c.is_ascii_digit()).any(|it| it.len() > 9);
        let kept = if goals.iter().any(is_huge) { self.goals.len() } else { 0 };
        random.shuffle(&mut goals[kept..]);
        goals.join(", ")
    }
}

fn for_seeds(cases: u64, check: impl Fn(&mut Session, &mut Rng, &str)) {
    let (mut session, first) = (Session::new(), setting("TERTIUM_SEED", 0));
    session.consult_text(PROGRAM).unwrap();
    for seed in first..first + setting("TERTIUM_CASES", cases) {
        check(&mut session, &mut Rng::with_seed(seed), &format!("TERTIUM_SEED={seed}"));
    }
}

/// What the query's first answer gives as `Found`. One that fails has found nothing.
fn found(session: &mut Session, query: &str) -> String {
    let answer = session.query(query).and_then(|mut it| it.next().transpose());
    let answer = answer.unwrap_or_else(|error| panic!("{query}: {error}"));
    answer.and_then(|it| it.get("Found")).unwrap_or_else(|| "[]".to_owned())
}

fn written(points: &[Point]) -> String {
    format!("{points:?}").replace(' ', "")
}

fn constraints(random: &mut Rng) -> Vec<Piece<bool>> {
    let count = random.usize(1..4);
    (0..count)
        .map(|_| if random.u8(..3) == 0 { global(random) } else { formula(random, 2) })
        .collect()
}

#[test]
fn labeling_finds_each_solution_once() {
    for_seeds(400, |session, random, seed| {
        let (space, constraints) = (Space::random(random), constraints(random));
        let rows = [
            &["leftmost", "ff", "ffc", "min", "max"][..],
            &["up", "down"],
            &["step", "enum", "bisect"],
        ];
        let options = rows.map(|row| row[random.usize(..row.len())]).join(",");
        let search = match random.u8(..4) {
            0 => "solutions([], [A,B,C,D], Found)".to_owned(),
            1 => "posted_again([A,B,C,D], Found)".to_owned(),
            2 => "copied([A,B,C,D], Found)".to_owned(),
            _ => format!("solutions([{options}], [A,B,C,D], _Any), msort(_Any, Found)"),
        };
        let query = format!("{}, {search}", space.with(&constraints, random));
        assert_eq!(
            found(session, &query),
            written(&space.solutions(&constraints)),
            "{seed}: {query}"
        );
    });
}

#[test]
fn optimising_gives_the_solutions_in_order_of_cost() {
    for_seeds(25, |session, random, seed| {
        let (space, constraints) = (Space::random(random), constraints(random));
        let mut expected = space.solutions(&constraints);
        expected.sort_by_key(|[a, b, c, d]| (a * b - c, -d));
        let goals = space.with(&constraints, random);
        let query = format!("{goals}, solutions([min(A*B-C), max(D)], [A,B,C,D], Found)");
        assert_eq!(found(session, &query), written(&expected), "{seed}: {query}");
    });
}

#[test]
fn a_refuted_constraint_has_the_other_points() {
    for_seeds(60, |session, random, seed| {
        let (space, Piece { text, at }) = (Space::random(random), formula(random, 1));
        let opposite =
            [Piece { text: format!("~{text}"), at: std::rc::Rc::new(move |it| !at(it)) }];
        let goals = space.with(&opposite, random);
        let query = format!("findall([A,B,C,D], ({goals}, label([A,B,C,D])), Found)");
        assert_eq!(found(session, &query), written(&space.solutions(&opposite)), "{seed}: {query}");
    });
}

#[test]
fn quantifiers_over_finite_domains_are_decided() {
    for_seeds(60, |session, random, seed| {
        let (space, guards, claim) =
            (Space::random(random), constraints(random), formula(random, 1));
        let (points, goals) = (space.solutions(&guards), space.with(&guards, random));
        let cases = [
            (format!("some([A,B,C,D], ({goals}))"), !points.is_empty()),
            (format!("¬some([A,B,C,D], ({goals}))"), points.is_empty()),
            (
                format!("all([A,B,C,D], (¬({goals}) ; {}))", claim.text),
                points.iter().all(|it| (claim.at)(it)),
            ),
        ];
        for (query, holds) in cases {
            let value =
                session.value(&query).unwrap_or_else(|error| panic!("{seed}: {query}: {error}"));
            assert_eq!(value == Value::True, holds, "{seed}: {query} is {value}");
        }
    });
}
