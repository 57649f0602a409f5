//! Random constraints on four variables, each with its text and its meaning.

use std::rc::Rc;

use dashu_int::IBig;
use fastrand::Rng;

pub const NAMES: [&str; 4] = ["A", "B", "C", "D"];
pub type Point = [i64; 4];

/// A text, and what it comes to at a point.
#[derive(Clone)]
pub struct Piece<T> {
    pub text: String,
    pub at: Rc<dyn Fn(&Point) -> T>,
}

fn piece<T>(text: String, at: impl Fn(&Point) -> T + 'static) -> Piece<T> {
    Piece { text, at: Rc::new(at) }
}

fn pick<T: Copy>(random: &mut Rng, items: &[T]) -> T {
    items[random.usize(..items.len())]
}

/// A variable, or now and then a small integer.
fn operand(random: &mut Rng) -> Piece<i64> {
    let (value, place) = (random.i64(-2..5), random.usize(..4));
    match random.u8(..5) {
        0 => piece(format!("({value})"), move |_| value),
        _ => piece(NAMES[place].to_owned(), move |point| point[place]),
    }
}

fn list<T: 'static>(items: Vec<Piece<T>>) -> Piece<Vec<T>> {
    let texts: Vec<_> = items.iter().map(|it| it.text.clone()).collect();
    piece(format!("[{}]", texts.join(",")), move |point| {
        items.iter().map(|it| (it.at)(point)).collect()
    })
}

fn operands(random: &mut Rng, count: usize) -> Piece<Vec<i64>> {
    list((0..count).map(|_| operand(random)).collect())
}

fn floor_divide(x: &IBig, y: &IBig) -> IBig {
    let is_high = !(x % y).is_zero() && x.sign() != y.sign();
    x / y - IBig::from(is_high)
}

fn apply(function: &str, x: IBig, y: IBig) -> Option<IBig> {
    let places = || usize::try_from(y.clone().max(-&y)).unwrap();
    let natural = || u128::try_from(&x).ok();
    Some(match function {
        "//" | "div" | "rdiv" | "mod" | "rem" if y.is_zero() => return None,
        "+" => x + y,
        "-" => x - y,
        "*" => x * y,
        "//" => x / y,
        "div" => floor_divide(&x, &y),
        "rdiv" => (&x % &y).is_zero().then(|| x / y)?,
        "mod" => &x - floor_divide(&x, &y) * y,
        "rem" => x % y,
        "min" => x.min(y),
        "max" => x.max(y),
        "/\\" => x & y,
        "\\/" => x | y,
        "xor" => x ^ y,
        "^" => (y >= IBig::ZERO || (&x * &x).is_one()).then(|| x.pow(places()))?,
        "<<" | ">>" if (function == "<<") == (y >= IBig::ZERO) => x << places(),
        "<<" | ">>" => floor_divide(&x, &(IBig::ONE << places())),
        "abs" => x.clone().max(-x),
        "\\" => -x - 1,
        "msb" => natural()?.checked_ilog2()?.into(),
        "lsb" => natural().filter(|&it| it > 0)?.trailing_zeros().into(),
        _ => natural()?.count_ones().into(),
    })
}

/// It has no value where it divides by zero, and the like.
fn expression(random: &mut Rng, depth: u8) -> Piece<Option<IBig>> {
    if depth == 0 || random.u8(..4) == 0 {
        if random.u8(..12) == 0 {
            // Around the sizes at which a number leaves a cell, and then a machine word.
            let value: IBig =
                (IBig::ONE << pick(random, &[59, 60, 62, 63, 70])) * pick(random, &[1, -1]);
            return piece(format!("({value})"), move |_| Some(value.clone()));
        }
        let Piece { text, at } = operand(random);
        return piece(text, move |point| Some(at(point).into()));
    }
    let function = pick(
        random,
        &[
            "+", "+", "+", "-", "-", "*", "*", "*", "//", "div", "rdiv", "mod", "mod", "rem",
            "min", "max", "/\\", "\\/", "xor", "^", "^", "<<", ">>", "abs", "abs", "\\", "msb",
            "lsb", "popcount",
        ],
    );
    if ["msb", "lsb", "popcount"].contains(&function) {
        let place = random.usize(..4);
        let text = format!("{function}({})", NAMES[place]);
        return piece(text, move |point| apply(function, point[place].into(), IBig::ZERO));
    }
    let x = expression(random, depth - 1);
    let y = match function {
        "abs" | "\\" => {
            let text = format!("{function}({})", x.text);
            return piece(text, move |point| apply(function, (x.at)(point)?, IBig::ZERO));
        }
        "^" | "<<" | ">>" => {
            let Piece { text, at } = operand(random);
            piece(text, move |point| Some(at(point).into()))
        }
        _ => expression(random, depth - 1),
    };
    let text = format!("{function}({},{})", x.text, y.text);
    piece(text, move |point| apply(function, (x.at)(point)?, (y.at)(point)?))
}

pub fn domain(random: &mut Rng) -> (String, Vec<i64>) {
    let (low, high) = (random.i64(-5..2), random.i64(2..7));
    let gap = random.i64(low..=high + 3);
    let text = format!("({low})..({}) \\/ ({})..({high})", high.min(gap - 1), gap + 1);
    let mut values: Vec<_> = (low..=high).filter(|&it| it != gap).collect();
    // A domain that is about as wide as a word has bits, or wider, is kept in another form.
    let far = (random.u8(..5) == 0).then(|| low + random.i64(57..64));
    values.extend(far);
    (far.map_or(text.clone(), |far| format!("{text} \\/ {far}")), values)
}

/// One that can be reified.
pub fn formula(random: &mut Rng, depth: u8) -> Piece<bool> {
    type Row<T> = (&'static str, fn(T, T) -> bool);
    const RELATIONS: &[Row<IBig>] = &[
        ("#=", |x, y| x == y),
        ("#=", |x, y| x == y),
        ("#\\=", |x, y| x != y),
        ("#<", |x, y| x < y),
        ("#>", |x, y| x > y),
        ("#=<", |x, y| x <= y),
        ("#>=", |x, y| x >= y),
    ];
    const GATES: &[Row<bool>] = &[
        ("#/\\", |p, q| p && q),
        ("#\\/", |p, q| p || q),
        ("#\\", |p, q| p != q),
        ("#==>", |p, q| !p || q),
        ("#<==", |p, q| p || !q),
        ("#<==>", |p, q| p == q),
    ];
    match random.u8(if depth == 0 { 3..12 } else { 0..12 }) {
        0 => {
            let p = formula(random, depth - 1);
            piece(format!("(#\\ {})", p.text), move |point| !(p.at)(point))
        }
        1 | 2 => {
            let (name, holds) = pick(random, GATES);
            let [p, q] = [(); 2].map(|()| formula(random, depth - 1));
            piece(format!("({} {name} {})", p.text, q.text), move |at| {
                holds((p.at)(at), (q.at)(at))
            })
        }
        3 => {
            let (x, (text, values)) = (operand(random), domain(random));
            piece(format!("({} in {text})", x.text), move |point| values.contains(&(x.at)(point)))
        }
        4 => table(random),
        _ => {
            let (name, holds) = pick(random, RELATIONS);
            let [x, y] = [2, random.u8(..2)].map(|depth| expression(random, depth));
            let text = format!("({} {name} {})", x.text, y.text);
            piece(text, move |at| (x.at)(at).zip((y.at)(at)).is_some_and(|(x, y)| holds(x, y)))
        }
    }
}

fn table(random: &mut Rng) -> Piece<bool> {
    let rows: Vec<Vec<i64>> = (0..8).map(|_| vec![random.i64(-1..4), random.i64(-1..4)]).collect();
    let tuple = operands(random, 2);
    piece(format!("tuples_in([{}],{rows:?})", tuple.text), move |at| rows.contains(&(tuple.at)(at)))
}

/// One on lists, or a goal of plain Prolog.
pub fn global(random: &mut Rng) -> Piece<bool> {
    let (Piece { text: xs, at: first }, Piece { text: ys, at: second }) =
        (operands(random, 3), operands(random, 3));
    let ([a, b], fixed) = ([(); 2].map(|()| operand(random)), [(); 3].map(|()| random.i64(0..3)));
    let (x, y) = (a.text.clone(), b.text.clone());
    type Meaning = fn(&[i64], &[i64], [i64; 2], [i64; 3]) -> bool;
    let (text, holds): (String, Meaning) = match random.u8(..14) {
        0 => (format!("all_different({xs})"), |xs, _, _, _| {
            (0..3).all(|i| !xs[..i].contains(&xs[i]))
        }),
        1 => (format!("all_distinct([{x}|{xs}])"), |xs, _, [x, _], _| {
            !xs.contains(&x) && (0..3).all(|i| !xs[..i].contains(&xs[i]))
        }),
        2 => (format!("element({x},{xs},{y})"), |xs, _, [x, y], _| {
            (1..=3).contains(&x) && xs[x as usize - 1] == y
        }),
        3 => (format!("lex_chain([{xs},{ys}])"), |xs, ys, _, _| xs <= ys),
        4 => (format!("global_cardinality({xs},[2-{x},0-{y},1-_])"), |xs, _, counts, _| {
            let count = |key| xs.iter().filter(|&&it| it == key).count() as i64;
            xs.iter().all(|it| (0..3).contains(it)) && [count(2), count(0)] == counts
        }),
        5 => (format!("circuit([{x}|{xs}])"), |xs, _, [x, _], _| {
            let next = |at: &i64| {
                if *at == 1 { Some(x) } else { xs.get(usize::try_from(at - 2).ok()?).copied() }
            };
            std::iter::successors(Some(x), next).take(4).position(|at| at == 1) == Some(3)
        }),
        6 => (format!("scalar_product({fixed:?},{xs},#=<,{x})"), |xs, _, [x, _], factors| {
            (0..3).map(|i| factors[i] * xs[i]).sum::<i64>() <= x
        }),
        7 => (format!("serialized({xs},{fixed:?})"), |xs, _, _, lengths| {
            (0..3)
                .all(|i| (0..i).all(|j| xs[i] + lengths[i] <= xs[j] || xs[j] + lengths[j] <= xs[i]))
        }),
        8 => (format!("tasks({xs},{ys},[{x},1,2])"), |starts, lengths, [x, _], _| {
            let is_running = |i: usize, time| starts[i] <= time && time < starts[i] + lengths[i];
            let used =
                |time| (0..3).filter(|&i| is_running(i, time)).map(|i| [x, 1, 2][i]).sum::<i64>();
            x >= 0 && lengths.iter().all(|&it| it > 0) && (-9..200).all(|time| used(time) <= 3)
        }),
        9 => (format!("zcompare_later({x},{y})"), |_, _, [x, y], _| x >= y),
        10 => (format!("abs({x} - {y}) #\\= {}", fixed[0]), |_, _, [x, y], fixed| {
            (x - y).abs() != fixed[0]
        }),
        11 => (format!("dif({x},{y})"), |_, _, [x, y], _| x != y),
        _ => (format!("{x} = {y}"), |_, _, [x, y], _| x == y),
    };
    piece(text, move |at| holds(&first(at), &second(at), [(a.at)(at), (b.at)(at)], fixed))
}
