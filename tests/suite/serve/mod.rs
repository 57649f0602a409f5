//! `--serve`: a rulebook, a request, and its reply.

mod agreement;
pub mod client;
mod safety;

use serde_json::{Value as Json, json};

use self::client::{Reply, Server};
use crate::support::{Program, tertium};

const BENEFIT: &str = "
    :- semantics(rulebook).
    :- input(wage/2, number(0, inf)).
    :- input(resident/1, yes_no).
    :- input(status/2, one_of([single, married])).
    :- input(gifts/2, number(0, inf), [default(0)]).
    :- input(crisis/0, yes_no).
    benefit(P) :- resident(P), wage(P) < 500.
    tax(P) is max(0, wage(P) - gifts(P)) * 0.15.
    bonus(P) :- crisis, status(P, single).
    :- wording(wage(P, W), \"{P} earns {W}\").
    admin(root).";

impl Server {
    fn call(&self, route: &str, headers: &[&str], body: &str) -> Reply {
        let mut connection = self.connect();
        connection.send(route, headers, body);
        connection.receive()
    }

    #[track_caller]
    fn decide(&self, case: Json) -> Json {
        let reply = self.call("POST /decide", &[], &case.to_string());
        assert_eq!(reply.status, 200, "{reply:?}");
        reply.json()["results"].take()
    }

    #[track_caller]
    fn refuses(&self, body: impl ToString, words: &str) {
        let reply = self.call("POST /decide", &[], &body.to_string());
        assert_eq!(reply.status, 400, "{reply:?}");
        let message = reply.json()["error"]["message"].take();
        assert!(message.as_str().unwrap().starts_with(words), "{message}\nexpected {words}");
    }
}

fn ask(name: &str, args: &[&str]) -> Json {
    json!({"name": name, "args": args})
}

fn county(flags: &[&str]) -> Server {
    let mut command = tertium(env!("CARGO_MANIFEST_DIR").as_ref());
    command.arg("examples/county/rules.pl").args(flags);
    Server::start(command)
}

#[test]
fn a_case_gives_values_ranges_and_blanks() {
    let program = Program::new(BENEFIT);
    let server = Server::start(program.command());
    let asks = [ask("benefit", &["bo"]), ask("tax", &["bo"])];
    let row = json!({"person": "bo", "resident": true, "wage": null, "gifts": 0});
    assert_eq!(
        server.decide(json!({"tables": {"person": [row]}, "ask": asks, "why": false})),
        json!([
            {"value": "unknown", "missing": ["wage(bo)"]},
            {"value": "unknown", "amount": null, "min": "0", "max": null, "missing": ["wage(bo)"]},
        ])
    );
    let row = json!({"client": "bo", "Resident": "yes", "wage": "420.10"});
    assert_eq!(
        server.decide(json!({"tables": {"client": [row]}, "ask": asks})),
        json!([
            {"value": "true", "missing": []},
            {"value": "known", "amount": "63.015", "min": "63.015", "max": "63.015", "missing": [], "assumes": ["gifts(bo)"]},
        ])
    );
    let inputs = json!([{"name": "crisis", "value": true}, {"name": "status", "args": [7], "value": "Married"}]);
    assert_eq!(
        server.decide(json!({"inputs": inputs, "ask": [ask("bonus", &["7"])]}))[0]["value"],
        "false"
    );
}

#[test]
fn a_case_can_ask_why_and_what_next() {
    let program = Program::new(format!("{BENEFIT}\neither(P) :- resident(P) ; ~resident(P)."));
    let server = Server::start(program.command());
    let asks = [ask("benefit", &["Bo Ek"]), ask("either", &["Bo Ek"]), ask("benefit", &["cy"])];
    let rows = json!([{"person": "cy", "resident": false}]);
    let results = server
        .decide(json!({"tables": {"person": rows}, "ask": asks, "why": true, "questions": true}));
    assert_eq!(
        results[0]["questions"],
        json!([
            {"name": "resident", "args": ["Bo Ek"], "sentence": null, "assumed": false},
            {"name": "wage", "args": ["Bo Ek"], "sentence": "Bo Ek earns …", "assumed": false},
        ])
    );
    assert_eq!((&results[1]["certain"], &results[1]["questions"]), (&json!("true"), &json!([])));
    assert_eq!(results[2]["refutation"]["children"][0]["goal"], "~resident(cy)");
    assert_eq!(results[2]["refutation"]["children"][0]["source"], "case row 1");
}

#[test]
fn a_request_names_only_inputs_and_outputs_and_is_never_prolog() {
    let program = Program::new(BENEFIT);
    let server = Server::start(program.command());
    let with_row = |row: Json| json!({"tables": {"person": [{"person": "a"}, row]}, "ask": []});
    server.refuses(
        with_row(json!({"person": "b", "wage": -1})),
        "tables.person[1].wage: \"-1\" is not",
    );
    server.refuses(with_row(json!({"person": "b", "wage": "1+1"})), "tables.person[1].wage");
    server.refuses(with_row(json!({"person": "b", "wage": [1]})), "tables.person[1].wage");
    server.refuses(
        with_row(json!({"person": "b", "wagee": 1})),
        "tables.person[1].wagee: there is no such input. Did you mean wage?",
    );
    server.refuses(with_row(json!({"person": "b", "benefit": true})), "tables.person[1].benefit");
    server.refuses(with_row(json!({"person": "b", "admin": true})), "tables.person[1].admin");
    server.refuses(with_row(json!({"wage": 1})), "tables.person[1].person: the row needs its key");
    for table in ["admin", "benefit", "resident", "atom"] {
        server.refuses(
            json!({"tables": {table: [{table: "b"}]}, "ask": []}),
            &format!("tables.{table}:"),
        );
    }
    let twice = json!([{"person": "a", "wage": 1}, {"person": "a", "wage": 2}]);
    server.refuses(
        json!({"tables": {"person": twice}, "ask": []}),
        "tables.person[1].wage: tables.person[0].wage gives",
    );
    for name in ["halt", "admin", "wage", "benefit(bo), halt"] {
        server.refuses(json!({"ask": [ask(name, &["x"])]}), "ask[0].name: there is no such output");
    }
    server.refuses(json!({"ask": [ask("tax", &[])]}), "ask[0].args: tax takes 1 argument");
    server.refuses(json!({"ask": [{"name": "tax", "args": [null]}]}), "ask[0].args[0]");
    server.refuses(json!({"ask": [], "what": 1}), "what: there is no such field");
    server.refuses(json!({}), "ask: this field is needed");
    server.refuses("{\"ask\": [", "body: it is not JSON");
    server.refuses("[".repeat(100_000), "body: it nests more than 16 deep");
    assert_eq!(server.call("POST /decide", &[], &" ".repeat((1 << 20) + 1)).status, 413);
    let results =
        server.decide(json!({"ask": [ask("tax", &["X), halt, f(Y"]), ask("tax", &["today"])]}));
    assert_eq!(results[0]["missing"], json!(["wage('X), halt, f(Y')"]));
    assert_eq!(results[1]["missing"], json!(["wage(today)"]));
}

#[test]
fn the_interface_follows_the_rules() {
    let server = county(&[]);
    let outline = server.call("GET /interface.json", &[], "").json();
    assert_eq!(
        outline["outputs"],
        json!([
            {"name": "eligible", "args": ["household"], "kind": "goal"},
            {"name": "support", "args": ["household"], "kind": "amount"},
            {"name": "tax", "args": ["person"], "kind": "amount"},
            {"name": "band", "args": ["person"], "kind": "amount"},
        ])
    );
    let schema = server.call("GET /openapi.json", &[], "").json();
    let person =
        &schema["components"]["schemas"]["Case"]["properties"]["tables"]["properties"]["person"];
    assert_eq!(
        person["items"]["properties"]["wage"]["anyOf"][0],
        json!({"type": "number", "minimum": 0})
    );
    assert!(person["items"]["properties"].get("rent").is_none());
    let row = json!({"person": "a", "rent": 1});
    server.refuses(
        json!({"tables": {"person": [row]}, "ask": []}),
        "tables.person[0].rent: this is a column of household",
    );
    let row = json!({"person": "a", "home": "h1"});
    server.refuses(
        json!({"tables": {"person": [row], "household": [{"household": "h2"}]}, "ask": []}),
        "tables.person[0].home: h1 is not a key of household",
    );
}

#[test]
fn tables_that_only_a_request_gives_are_closed_as_loaded_ones_are() {
    let program = Program::new(
        ":- semantics(rulebook).
         :- input(home/2, key(household)).
         :- input([wage/2, rent/2], number(0, inf)).
         :- input(hours/3, number(0, 200)).
         :- output([left/1, busy/2]).
         left(H) is sum(wage(P), home(P, H)) - rent(H).
         busy(P, M) :- hours(P, M) > 100.",
    );
    let server = Server::start(program.command());
    let people =
        json!([{"person": "a", "home": "h", "wage": 5}, {"person": "b", "home": "h", "wage": 7}]);
    let months = json!([{"person": "a", "month": 3, "hours": 120}]);
    let tables = json!({"person": people, "household": [{"household": "h", "rent": 2}], "person_month": months});
    let results = server
        .decide(json!({"tables": tables, "ask": [ask("left", &["h"]), ask("busy", &["a", "3"])]}));
    assert_eq!((&results[0]["amount"], &results[1]["value"]), (&json!("10"), &json!("true")));
    assert_eq!(server.decide(json!({"ask": [ask("left", &["h"])]}))[0]["value"], "unknown");
}

#[test]
fn a_program_that_cannot_be_served_does_not_start() {
    for (text, flags, words) in [
        ("p :- q(.\nr :- s.", &[][..], "did not load cleanly"),
        ("p.", &[], "nothing to offer"),
        (":- output(q/1).\np :- r.", &[], "offers q/1"),
        ("p :- q.", &["--share", "people"], "no table people"),
        ("p :- q.", &["--allow-origin", "*"], "one origin"),
    ] {
        let run = Program::new(text).flags(flags).run_with(&["--serve", "0"], "");
        assert!(run.status == 2 && run.stdout.is_empty() && run.stderr.contains(words), "{run:?}");
    }
}

#[test]
fn the_manuals_curl_command_prints_what_it_says() {
    let page = include_str!("../../../docs/serving.md");
    let block = page.split_once("```shell\n$ ").unwrap().1.split_once("\n```").unwrap().0;
    let (command, expected) = block.rsplit_once('\n').unwrap();
    let server = county(&[]);
    let words = shlex::split(&command.replace("localhost:8080", &server.address)).unwrap();
    // A machine with no curl still checks the request itself.
    let printed = match std::process::Command::new(&words[0])
        .args(["--noproxy", "*"])
        .args(&words[1..])
        .output()
    {
        Ok(output) => String::from_utf8(output.stdout).unwrap(),
        Err(_) => server.call("POST /decide", &[], words.last().unwrap()).body,
    };
    assert_eq!(printed, expected);
}
