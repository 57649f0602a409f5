//! Seeded cases for the example rulebook, one after another on one worker, against `:report` on the
//! same rows as loaded tables.

use serde_json::{Map, Value as Json, json};

use super::ask;
use super::client::Server;
use crate::support::Program;

const RULES: &str = include_str!("../../../examples/county/rules.pl");

fn row(random: &mut fastrand::Rng, key: (&str, &str), columns: &[(&str, Vec<Json>)]) -> Json {
    let blank_one_in = [2, 6, 1000][random.usize(..3)];
    let cell = |(name, values): &(&str, Vec<Json>)| {
        let value = values[random.usize(..values.len())].clone();
        (name.to_string(), if random.usize(..blank_one_in) == 0 { Json::Null } else { value })
    };
    let cells = [(key.0.to_owned(), key.1.into())].into_iter().chain(columns.iter().map(cell));
    cells.collect::<Map<_, _>>().into()
}

fn tables(random: &mut fastrand::Rng) -> Json {
    let of = |values: Json| values.as_array().unwrap().clone();
    let (homes, names) =
        (&["h1", "h2"][..random.usize(1..=2)], &["a", "b", "c"][..random.usize(1..=3)]);
    let [yes_no, money] = [json!([true, false]), json!([0, 900.5, 14000, 52000])].map(of);
    let of_household = [
        ("area", of(json!(["city", "town", "country"]))),
        ("tenure", of(json!(["renting", "owning"]))),
        ("rent", money.clone()),
        ("savings", money.clone()),
        ("resident", of(json!([true, true, false]))),
    ];
    let of_person = [
        ("home", of(json!(homes))),
        ("born", of(json!(["1950-01-31", "1990-06-01", "2015-02-28"]))),
        ("partner", of(json!(["none", names[0]]))),
        ("work", of(json!(["employed", "self_employed", "student"]))),
        ("wage", money.clone()),
        ("pension", money.clone()),
        ("gifts", money),
        ("disabled", yes_no.clone()),
        ("carer", yes_no),
    ];
    let households: Vec<_> =
        homes.iter().map(|it| row(random, ("household", it), &of_household)).collect();
    let people: Vec<_> = names.iter().map(|it| row(random, ("person", it), &of_person)).collect();
    json!({"household": households, "person": people})
}

#[test]
fn each_case_gives_what_its_tables_give_when_loaded() {
    let rules = RULES.replace(".csv", ".json");
    let with_tables = |tables: &Json| {
        Program::new(&rules)
            .file("households.json", tables["household"].to_string())
            .file("people.json", tables["person"].to_string())
    };
    let mut random =
        fastrand::Rng::with_seed(std::env::var("TERTIUM_SEED").map_or(1, |it| it.parse().unwrap()));
    let first = with_tables(&tables(&mut random)).flags(&["--workers", "1", "--time-limit", "100"]);
    let server = Server::start(first.command());
    for _ in 0..std::env::var("TERTIUM_CASES").map_or(20, |it| it.parse().unwrap()) {
        let tables = tables(&mut random);
        let asks = [ask("support", &["h1"]), ask("tax", &["a"]), ask("eligible", &["h1"])];
        let served = server.decide(json!({"tables": tables, "ask": asks}));
        let loaded = with_tables(&tables).replies(&[
            ":amount support(h1)",
            ":amount tax(a)",
            "eligible(h1)",
        ]);
        for (at, fields) in [&["value", "min", "max", "missing", "assumes"][..]; 2]
            .into_iter()
            .chain([&["value"][..]])
            .enumerate()
        {
            for field in fields {
                assert_eq!(
                    served[at][field], loaded[at][field],
                    "{field} of {} for {tables}",
                    asks[at]
                );
            }
        }
    }
}
