//! Decisions a second and memory of `--serve`, on the example rulebook over loopback.
//!
//! Each request is a household of two with keys that no other has, and asks for its support. In one
//! request of four a wage is blank.

#[allow(dead_code)]
#[path = "../tests/suite/serve/client.rs"]
mod client;

use std::process::Command;
use std::time::Instant;
use std::{fs, thread};

use client::Server;
use serde_json::json;

const ROUNDS: usize = 5;
const REQUESTS_A_ROUND: usize = 20_000;
const CONNECTIONS: usize = 8;

fn case(number: usize) -> String {
    let [home, first, second] = ["home", "first", "second"].map(|it| format!("{it}{number}"));
    let person = |name: &str, partner: &str, wage: Option<usize>| {
        json!({"person": name, "home": home, "born": "1984-02-29", "partner": partner, "work": "employed",
            "wage": wage, "pension": 0, "gifts": 0, "disabled": false, "carer": false})
    };
    let household = json!({"household": home, "area": "town", "tenure": "renting", "rent": 7000,
        "savings": number % 9000, "resident": true});
    let wage = (!number.is_multiple_of(4)).then_some(number % 15_000);
    let people = [person(&first, &second, Some(9000)), person(&second, &first, wage)];
    let tables = json!({"household": [household], "person": people});
    json!({"tables": tables, "ask": [{"name": "support", "args": [home]}]}).to_string()
}

/// Of the server and its workers together, on Linux.
fn resident_mb(server: u32) -> Option<f64> {
    let field = |status: &str, name: &str| -> Option<u32> {
        status.lines().find_map(|it| it.strip_prefix(name))?.split_whitespace().next()?.parse().ok()
    };
    let processes = fs::read_dir("/proc").ok()?.flatten();
    let statuses = processes.filter_map(|it| fs::read_to_string(it.path().join("status")).ok());
    let own = statuses.filter(|it| [field(it, "Pid:"), field(it, "PPid:")].contains(&Some(server)));
    Some(own.filter_map(|it| field(&it, "VmRSS:")).map(f64::from).sum::<f64>() / 1024.0)
}

fn main() {
    // `cargo bench -- WORD` picks among the benchmarks.
    if std::env::args().skip(1).any(|word| !word.starts_with('-') && word != "serve") {
        return;
    }
    let mut command = Command::new(env!("CARGO_BIN_EXE_tertium"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).arg("examples/county/rules.pl");
    let server = Server::start(command);
    println!("| Requests so far | Decisions a second | Resident MB |\n| --- | --- | --- |");
    for round in 0..ROUNDS {
        let cases: Vec<_> =
            (0..REQUESTS_A_ROUND).map(|it| case(round * REQUESTS_A_ROUND + it)).collect();
        let started = Instant::now();
        thread::scope(|scope| {
            for share in cases.chunks(REQUESTS_A_ROUND / CONNECTIONS) {
                let mut connection = server.connect();
                scope.spawn(move || {
                    for case in share {
                        connection.send("POST /decide", &[], case);
                        let reply = connection.receive();
                        assert!(reply.status == 200 && reply.body.contains("known"), "{reply:?}");
                    }
                });
            }
        });
        let rate = REQUESTS_A_ROUND as f64 / started.elapsed().as_secs_f64();
        let memory =
            resident_mb(server.process.id()).map_or("?".to_owned(), |it| format!("{it:.0}"));
        println!("| {} | {rate:.0} | {memory} |", (round + 1) * REQUESTS_A_ROUND);
    }
}
