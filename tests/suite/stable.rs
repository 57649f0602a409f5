//! Stable models, constraints, and the advice for those who come from clingo.

use serde_json::{Value as Json, json};

use crate::support::{Program, answers, reply, strings};

const DRINKS: &str = "tea :- ¬coffee. coffee :- ¬tea. awake :- tea. awake :- coffee.\n";
const SUBSETS: &str = "item(N) :- between(1, 3, N).
    in(X) :- item(X), not out(X).
    out(X) :- item(X), not in(X).\n";

/// Each model as its literals between spaces, and those between bars.
fn listed(reply: &Json) -> String {
    let models = reply["interpretations"].as_array().unwrap_or_else(|| panic!("{reply}"));
    models.iter().map(|it| strings(it).join(" ")).collect::<Vec<_>>().join(" | ")
}

fn models(program: &str, line: &str) -> String {
    listed(&reply(program, line))
}

/// What holds in all, and what in only some.
fn instances(program: &str, goal: &str) -> [String; 2] {
    let reply = reply(program, &format!(":stable {goal}"));
    ["in_all", "in_some"].map(|field| strings(&reply[field]).join(" "))
}

fn refusal(program: &str) -> String {
    let reply = reply(program, ":stable");
    let text = reply["reason"].as_str().or(reply["error"]["message"].as_str());
    text.unwrap_or_else(|| panic!("{reply}")).to_owned()
}

/// The arcs of a graph that form a cycle through all its nodes.
fn cycles(nodes: usize, edges: &str) -> String {
    format!(
        "node(N) :- between(1, {nodes}, N). {edges}
        in(X, Y) :- edge(X, Y), not out(X, Y).
        out(X, Y) :- edge(X, Y), not in(X, Y).
        reached(Y) :- in(1, Y).
        reached(Y) :- reached(X), in(X, Y).
        :- never((in(X, Y), in(X, Z), Y \\= Z)).
        :- never((in(X, Z), in(Y, Z), X \\= Y)).
        :- never((node(N), not reached(N)))."
    )
}

fn pigeons(holes: usize) -> String {
    format!(
        "at(P, H) :- between(0, {holes}, P), between(1, {holes}, H), not away(P, H).
        away(P, H) :- between(0, {holes}, P), between(1, {holes}, H), not at(P, H).
        :- never((between(0, {holes}, P), not at(P, _))).
        :- never((at(P, H), at(Q, H), P < Q))."
    )
}

#[test]
fn a_choice_has_a_model_for_each_way() {
    assert_eq!(models(DRINKS, ":stable"), "awake coffee | awake tea");
    assert_eq!(instances(DRINKS, "awake"), ["awake", ""]);
    assert_eq!(instances(DRINKS, "tea"), ["", "tea"]);
    assert_eq!(instances(DRINKS, "tea, coffee"), ["", ""]);
    assert_eq!(models(DRINKS, ":stable --show awake/0"), "awake");
    assert_eq!(answers(DRINKS, "awake"), "undefined");
    assert!(Program::new(DRINKS).run(&[":why awake"]).stdout.contains(":stable"));
}

#[test]
fn a_loop_supports_nothing() {
    assert_eq!(models("a :- b. b :- a. a :- c. c :- ¬d. d :- ¬c.", ":stable"), "d | a b c");
    let complete = cycles(5, "edge(X, Y) :- node(X), node(Y), X \\= Y.");
    assert_eq!(reply(&complete, ":stable")["interpretations"].as_array().unwrap().len(), 24);
    let bridged = cycles(4, "edge(1, 2). edge(2, 1). edge(2, 3). edge(3, 4). edge(4, 3).");
    assert_eq!(reply(&bridged, ":stable")["satisfiable"], false);
}

#[test]
fn worlds_and_connectives_keep_their_meaning() {
    let functional = ":- world(functional, hue/2). hue(a, red) :- ¬x. hue(a, blue) :- ¬y.
        x :- ¬hue(a, red). y :- ¬hue(a, blue).";
    assert_eq!(models(functional, ":stable --show hue/2"), " | hue(a,blue) | hue(a,red)");
    assert_eq!(instances(functional, "~hue(a, green)")[1], "~hue(a,green)");
    assert_eq!(models("p :- +p. ~p :- + ~p.", ":stable"), "p | ~p");
    assert_eq!(models("p :- ¬ ¬p.", ":stable"), " | p");
    let guarded = format!(
        ":- world(closed, item/1). {SUBSETS} full :- all(X, item(X) ==> in(X)). :- never(¬full)."
    );
    assert_eq!(models(&guarded, ":stable --show in/1"), "in(1) in(2) in(3)");
    assert_eq!(
        models(":- semantics(prolog). a :- \\+ b. b :- \\+ a. :- never(a).", ":stable"),
        "b"
    );
}

#[test]
fn arithmetic_and_compound_terms_are_grounded_as_far_as_they_go() {
    let plan = "time(0). time(U) :- time(T), T < 2, U is T + 1.
        do(flip, T) :- time(T), T < 2, not do(wait, T).
        do(wait, T) :- time(T), T < 2, not do(flip, T).
        holds(lit(lamp), U) :- do(flip, T), U is T + 1, not holds(lit(lamp), T).
        holds(F, U) :- holds(F, T), T < 2, U is T + 1, not do(flip, T).
        :- never(not holds(lit(lamp), 2)).";
    assert_eq!(
        models(plan, ":stable --show do/2"),
        "do(flip,0) do(wait,1) | do(flip,1) do(wait,0)"
    );
    assert_eq!(instances(plan, "holds(F, T)"), ["holds(lit(lamp),2)", "holds(lit(lamp),1)"]);
    // The tables that grounding needed are gone again.
    let replies = Program::new(plan).replies(&[":stable", "predicate_property(time(_), tabled)"]);
    assert_eq!(replies[1]["value"], "false");
}

#[test]
fn a_test_on_a_choice_may_come_before_its_variables_are_bound() {
    let program =
        format!("{SUBSETS} pair(X, Y) :- X \\= Y, in(X), in(Y). :- never((X > 1, out(X))).");
    assert_eq!(instances(&program, "pair(2, Y)"), ["pair(2,3)", "pair(2,1)"]);
    let words =
        format!("{SUBSETS} size(A, N) :- atom_length(A, N). :- never((out(X), size(X, 1))).");
    assert_eq!(instances(&words, "in(X)"), ["in(1) in(2) in(3)", ""]);
    let free = format!("{SUBSETS} free(X) :- \\+ in(X). ok(X) :- free(X), between(3, 4, X).");
    assert_eq!(instances(&free, "ok(X)"), ["ok(4)", "ok(3)"]);
}

#[test]
fn a_count_or_a_condition_may_depend_on_a_choice() {
    let two = format!(
        "{SUBSETS} size(N) :- aggregate_all(count, in(_), N). :- never((size(N), N \\= 2))."
    );
    assert_eq!(models(&two, ":stable --show in/1"), "in(1) in(2) | in(1) in(3) | in(2) in(3)");
    assert_eq!(instances(&two, "size(N)"), ["size(2)", ""]);
    let cup = format!("{DRINKS} cup(C) :- (tea -> C = china ; C = mug).");
    assert_eq!(models(&cup, ":stable --show cup/1, tea/0"), "cup(mug) | cup(china) tea");
}

#[test]
fn what_holds_in_all_is_found_among_more_models_than_could_be_listed() {
    let program = SUBSETS.replace("1, 3", "1, 300") + ":- never(out(7)). :- never((in(7), in(8))).";
    let [all, some] = instances(&program, "in(X)");
    assert_eq!((&*all, some.split(' ').count()), ("in(7)", 298));
    let reply = &Program::new(program).flags(&["--max-answers", "3"]).replies(&[":stable"])[0];
    assert_eq!(
        (reply["interpretations"].as_array().unwrap().len(), &reply["more"]),
        (3, &json!(true))
    );
}

#[test]
fn procedures_are_left_out_and_named() {
    let program = format!(
        "{SUBSETS} near(X, Y) :- abs(X - Y) =:= 1.
        len([], 0). len([_|T], N) :- len(T, M), N is M + 1.
        main :- write(ran).
        :- never((in(X), in(Y), near(X, Y))). :- never((len([a], N), out(N)))."
    );
    let reply = reply(&program, ":stable");
    assert_eq!(listed(&reply).matches("in(1)").count(), 2);
    let mut left_out = Vec::from_iter(reply["left_out"].as_object().unwrap().keys());
    left_out.sort();
    assert_eq!(left_out, ["len/2", "main/0", "near/2"]);
    assert!(reply.get("output").is_none(), "{reply}");
}

#[test]
fn what_cannot_be_grounded_is_refused_with_its_clause() {
    for (clause, words) in [
        ("all(L) :- findall(X, in(X), L).", "a built-in or an amount"),
        ("first(X) :- in(X), !.", "a cut"),
        ("first(Y) :- (in(X) -> Y = X ; Y = 0).", "first solution"),
        (":- table low(min). low(X) :- in(X).", "a table with modes"),
        ("pick(X), in(X) => true.", "a cut"),
        ("both(G) :- G, G.", "known only when it runs"),
        ("in(4) :- aggregate_all(count, in(_), 1).", "its own result"),
        ("nat(z). nat(s(X)) :- nat(X).", "without end"),
        (":- never((in(X), Y > X, Y < 9)).", "Y would have to range"),
        (":- never((in(X), write(X))).", "a side effect"),
    ] {
        let text = refusal(&format!("{SUBSETS}{clause}"));
        assert!(text.contains(words) && text.contains("program.pl:4"), "{clause}: {text}");
    }
    assert_eq!(instances(&format!("{DRINKS} nat(z). nat(s(X)) :- nat(X)."), "awake")[0], "awake");
}

#[test]
fn no_model_comes_with_its_causes() {
    let causes = |program: &str| reply(program, ":stable")["causes"].clone();
    let step = |literal, negated, line| json!({"literal": literal, "negated": negated, "source": format!("program.pl:{line}")});
    assert_eq!(
        causes(&format!(
            "{DRINKS}p :- tea, ¬q.\nq :- p.\n:- never(coffee).\n:- never((tea, coffee))."
        )),
        json!([
            {"constraint": "coffee", "source": "program.pl:4", "instances": ["coffee"]},
            {"odd_loop": [step("p", true, 2), step("q", false, 3)], "others": []},
        ])
    );
    assert_eq!(causes(&format!("{DRINKS}~awake.")), json!([{"conflict": "awake"}]));
    // These three make odd loops too, but those only choose.
    let colours = "r :- ¬g, ¬b. g :- ¬r, ¬b. b :- ¬r, ¬g. :- never(r). :- never(g). :- never(b).";
    assert_eq!(
        causes(colours).as_array().unwrap().iter().map(|it| &it["constraint"]).collect::<Vec<_>>(),
        ["r", "g", "b"]
    );
    let counts = |it: &Json| it["instances"].as_array().unwrap().len();
    assert_eq!(
        causes(&pigeons(3)).as_array().unwrap().iter().map(counts).collect::<Vec<_>>(),
        [4, 18]
    );
}

#[test]
fn a_hard_search_obeys_the_time_limit() {
    let program = Program::new(pigeons(14)).flags(&["--time-limit", "0.5"]);
    let replies = program.replies(&[":stable", "between(1, 1, 1)"]);
    assert_eq!([&replies[0]["value"], &replies[1]["value"]], ["undecided", "true"]);
}

#[test]
fn check_proves_each_broken_instance_from_its_rows() {
    let program = Program::new(
        ":- semantics(rulebook). :- input(age/2, integer(0, 120)). :- load_columns('people.csv').
        months(P) is age(P) * 12.
        :- never((married(P), months(P) < 16.5 * 12)).
        :- never((age(P, A), A > 110, ¬married(P))).",
    )
    .file("people.csv", "person,age,married\nann,9,yes\nbo,30,yes\ncy,,yes\ndi,16,yes\n");
    let run = program.run(&[":check"]);
    assert!(run.status == 1 && run.stdout.contains("age(di) is 16  [people.csv row 5]"), "{run:?}");
    let replies = program.replies(&[":check", "married(ann)", ":stable"]);
    let broken = |at: usize| strings(&replies[0]["constraints"][at]["broken"]);
    assert_eq!((broken(0).len(), broken(1).len()), (2, 0));
    assert_eq!([&replies[0]["consistent"], &replies[1]["value"]], [&json!(false), &json!("true")]);
    assert_eq!(replies[2]["causes"][0]["source"], "program.pl:3");
}

#[test]
fn check_does_not_call_a_constraint_broken_by_what_is_undefined() {
    let program =
        format!("{SUBSETS} :- never(in(1)). :- never((aggregate_all(count, in(_), N), N > 1)).");
    let reply = reply(&program, ":check");
    assert_eq!(reply["consistent"], true);
    assert!(
        reply["constraints"].as_array().unwrap().iter().all(|it| it["rests_on_choice"] == true)
    );
}

#[test]
fn a_constraint_is_listed_saved_reloaded_and_removed() {
    let program = Program::new(format!("{DRINKS}:- never(tea)."));
    let lines = [
        ":reload",
        ":list",
        ":add :- never(coffee)",
        ":stable",
        ":save saved.pl",
        ":remove never(tea)",
        ":stable",
    ];
    let replies = program.replies(&lines);
    assert_eq!(replies[1].to_string().matches("never(tea)").count(), 1);
    assert_eq!([listed(&replies[3]), listed(&replies[6])], ["", "awake tea"]);
    assert_eq!(
        program.replies(&[":reset", ":load saved.pl", ":stable"])[2]["causes"]
            .as_array()
            .unwrap()
            .len(),
        2
    );
    let edited = "open('program.pl', write, S), write(S, 'tea.'), close(S)";
    assert_eq!(listed(&program.replies(&[edited, ":reload", ":stable"])[2]), "tea");
}

#[test]
fn a_constraint_in_a_module_is_about_that_modules_predicates() {
    let module = ":- module(bar, [tea/0]). tea :- ¬coffee. coffee :- ¬tea. :- never(coffee).";
    let program = Program::new(":- use_module(bar). coffee.").file("bar.pl", module);
    let replies = program.replies(&[":stable", ":stable tea", ":stable --show tea/0", ":check"]);
    assert_eq!([listed(&replies[0]), listed(&replies[2])], ["tea coffee", "tea"]);
    assert_eq!([&replies[1]["in_all"], &replies[3]["consistent"]], [&json!(["tea"]), &json!(true)]);
}

#[test]
fn a_programs_own_never_wins() {
    for program in ["never(a). :- never(a). a.", ":- never(a). never(a). a."] {
        assert_eq!(models(program, ":stable"), "a never(a)");
        assert_eq!(answers(program, "never(X)"), "X = a");
    }
    let run = Program::new(":- never(X).\n:- never(3).").run(&["true"]);
    assert_eq!(run.stderr.matches("a constraint needs a goal").count(), 2);
}

#[test]
fn the_syntax_of_other_systems_is_met_with_ours() {
    for (theirs, ours) in [
        (":- tea, coffee.", ":- never((tea, coffee))."),
        (":- not milk.", ":- never(not(milk))."),
        (":- never(tea, coffee).", "round brackets"),
        ("{ milk; sugar } :- tea.", "as two rules"),
        ("1 { in(X) : item(X) } 1.", "aggregate_all(count"),
        ("milk | sugar.", "as two rules"),
        ("false :- tea.", ":- never("),
        ("#show tea/0.", ":stable --show"),
        ("#abducible milk.", "as two rules"),
        ("node(1..n).", "between/3"),
        ("p(X) :- X = 1..3.", "between/3"),
    ] {
        let run = Program::new(format!("{DRINKS}{theirs}\n")).run(&["true"]);
        assert!(run.stderr.contains(ours), "{theirs}: {}", run.stderr);
    }
    let prolog = "p(1). :- p(X), X > 0. :- \\+ p(2). {G} :- call(G).";
    assert_eq!(Program::new(prolog).run(&["{true}"]).stderr, "");
}
