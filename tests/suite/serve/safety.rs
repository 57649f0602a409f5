//! What a request cannot reach: other requests, the server's tables, all the machine, or the log.

use std::io::Read;

use serde_json::json;

use super::client::Server;
use super::{BENEFIT, ask, county};
use crate::support::Program;

#[test]
fn nothing_of_one_request_reaches_the_next() {
    let program = Program::new(
        ":- dynamic seen/1, stock/1.
         stock(1).
         :- nb_setval(count, 0).
         :- input(wage/2, number).
         first(P) :- \\+ seen(_), assertz(seen(P)), retract(stock(1)).
         counted(_) :- nb_getval(count, 0), nb_setval(count, 1), \\+ recorded(k, _), recordz(k, 1).
         flagged(_) :- \\+ current_op(_, _, zz), op(200, xfx, zz), flag(f, 0, 1).
         paid(P) :- wage(P) > 0.
         stops(_) :- halt.",
    )
    .flags(&["--workers", "1"]);
    let server = Server::start(program.command());
    for name in ["first", "counted", "flagged"].repeat(2) {
        assert_eq!(
            server.decide(json!({"ask": [ask(name, &["a"])]}))[0]["value"],
            "true",
            "{name}"
        );
    }
    assert_eq!(server.decide(json!({"ask": [ask("stops", &["a"])]}))[0]["value"], "error");
    let wage = json!([{"name": "wage", "args": ["a"], "value": 5}]);
    assert_eq!(
        server.decide(json!({"inputs": wage, "ask": [ask("paid", &["a"])]}))[0]["value"],
        "true"
    );
    assert_eq!(server.decide(json!({"ask": [ask("paid", &["a"])]}))[0]["value"], "unknown");
}

#[test]
fn a_request_that_passes_a_limit_is_undecided() {
    let rules = "spin(_) :- repeat, fail.\ngrow(X) :- grow(s(X)), !.\nquick(_) :- true, true.";
    let program = Program::new(rules).flags(&["--time-limit", "0.2", "--workers", "1"]);
    let server = Server::start(program.command());
    let results = server.decide(json!({"ask": [ask("spin", &["a"]), ask("spin", &["b"])]}));
    let reason =
        json!({"value": "undecided", "reason": "the request reached the time limit of 0.2 s"});
    assert_eq!(results, json!([reason, reason]));
    let program = Program::new(rules).flags(&["--memory-limit", "16", "--time-limit", "100"]);
    let server = Server::start(program.command());
    let results = server.decide(json!({"ask": [ask("grow", &["a"]), ask("quick", &["a"])]}));
    assert!(results[0]["reason"].as_str().is_some_and(|it| it.contains("16 MB")), "{results}");
    assert_eq!(results[1]["value"], "true");
}

#[test]
fn the_servers_rows_are_reached_only_where_they_are_shared() {
    let case = || json!({"ask": [ask("support", &["h2"]), ask("band", &["ann"])], "why": true});
    let results = county(&[]).decide(case());
    assert_eq!(results[0]["amount"], "0", "nobody lives there, as far as this case says");
    assert_eq!(results[1]["value"], "unknown");
    assert!(!results.to_string().contains("52000") && !results.to_string().contains(".csv"));
    assert!(
        results.to_string().contains("\"rules.pl:") && !results.to_string().contains("county/")
    );
    let server = county(&["--share", "household", "--share", "person"]);
    assert_eq!(server.decide(case())[0]["min"], "18760");
    let filled = |wage| json!({"tables": {"person": [{"person": wage, "wage": 600}]}, "ask": [ask("band", &["bo"])]});
    assert_eq!(server.decide(filled("bo"))[0]["amount"], "none_due");
    server.refuses(filled("ann"), "tables.person[0].wage: the rulebook gives it another value");

    let rules =
        ":- load_rows('pay.csv', pay).\n:- world(closed, pay/2).\nrich(P) :- pay(P, N), N > 5.";
    let program = Program::new(rules).file("pay.csv", "who,sum\nann,9\n");
    let case = || json!({"ask": [ask("rich", &["ann"])]});
    let results = Server::start(program.command()).decide(case());
    assert_eq!(results[0]["reason"], "it needs the rows of pay/2, which are not shared");
    let program = program.flags(&["--share", "pay"]);
    assert_eq!(Server::start(program.command()).decide(case())[0]["value"], "true");
}

#[test]
fn other_hosts_and_origins_are_refused_unless_named() {
    let program = Program::new(BENEFIT).flags(&["--allow-origin", "https://app.example"]);
    let server = Server::start(program.command());
    assert!(server.address.starts_with("127.0.0.1:"));
    let call = |route, headers: &[&str]| server.call(route, headers, "{\"ask\": []}");
    for header in [
        "Host: other.example",
        "Host: localhost.other.example",
        "Origin: https://other.example",
        "Origin: null",
        "Origin: http://localhost:1",
    ] {
        assert_eq!(call("POST /decide", &[header]).status, 403, "{header}");
        assert_eq!(call("GET /", &[header]).status, 403, "{header}");
    }
    for header in
        ["Host: [::1]:80", "Host: 127.0.0.1", "Host: app.example", "Origin: http://localhost"]
    {
        let reply = call("POST /decide", &[header]);
        assert!(reply.status == 200 && !reply.headers.contains("access-control"), "{reply:?}");
    }
    for (route, status) in [("OPTIONS /decide", 204), ("POST /decide", 200)] {
        let reply = call(route, &["Origin: https://app.example"]);
        assert!(
            reply.status == status && reply.headers.contains("allow-origin: https://app.example")
        );
    }
    assert!(call("GET /", &[]).headers.contains("content-security-policy: default-src 'none'"));
    assert_eq!([call("GET /decide", &[]).status, call("GET /rules.pl", &[]).status], [405, 404]);
}

#[cfg(unix)]
#[test]
fn a_signal_lets_the_running_request_finish_and_the_log_has_no_case() {
    for signal in ["-TERM", "-INT"] {
        let program = Program::new(
            "slow(P) :- format(user_error, '~w~n', [P]), writeln(P), print_message(warning, P),
                 open(begun, write, S), close(S), repeat, sleep(0.01), exists_file(go), !.",
        )
        .flags(&["--time-limit", "100"]);
        let mut server = Server::start(program.command());
        let mut connection = server.connect();
        connection.send(
            "POST /decide",
            &[],
            &json!({"ask": [ask("slow", &["secret"])]}).to_string(),
        );
        while !program.folder().join("begun").exists() {
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        let kill = format!("kill {signal} {}", server.process.id());
        assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        while std::net::TcpStream::connect(&server.address).is_ok() {
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        std::fs::write(program.folder().join("go"), "").unwrap();
        assert_eq!(connection.receive().json()["results"][0]["value"], "true");
        assert!(server.process.wait().unwrap().success());
        let mut log = String::new();
        server.process.stderr.take().unwrap().read_to_string(&mut log).unwrap();
        assert_eq!(log, "");
    }
}

#[test]
fn no_worker_starts_on_rules_that_have_changed() {
    let program =
        Program::new("p(_) :- assertz(q).\nr(_) :- true, true.").flags(&["--workers", "1"]);
    let server = Server::start(program.command());
    let program = program.file("program.pl", "p(_) :- fail, assertz(q).");
    assert_eq!(server.decide(json!({"ask": [ask("p", &["a"])]}))[0]["value"], "true");
    let reply = server.call("POST /decide", &[], &json!({"ask": [ask("p", &["a"])]}).to_string());
    assert!(reply.status == 503 && reply.body.contains("restarted"), "{reply:?}");
    drop(program);
}
