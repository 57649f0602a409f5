//! Amounts, ranges and ISO's control over blanks: a program, a query and its answers.

use crate::support::{Program, strings, summary};

const PEOPLE: &str = "\
person,home,wage,disabled,age,status,partner,savings,carer,born
ann,h1,500,no,30,single,none,5,yes,1996-02-29
bo,h1,,,,,,,,
cy,h2,5000,yes,70,married,ann,,no,1956-01-31
";

const INPUTS: &str = "
    :- style_check(-blanks).
    :- input(wage/2, number(0, inf)).
    :- input(age/2, integer(0, 120)).
    :- input(home/2, key(household)).
    :- input(status/2, one_of([single, married])).
    :- input(partner/2, optional(key(person))).
    :- input(savings/2, number(0, inf), [default(0)]).
    :- input(carer/1, yes_no, [default(no)]).
    :- input(born/2, date(date(1900, 1, 1), date(2020, 12, 31))).
    :- load_columns('households.csv').
    :- load_columns('people.csv').
";

/// Ann's and Cy's cells are nearly all filled, and Bo's nearly all blank.
fn about_people(preset: &str, rules: &str) -> Program {
    Program::new(format!(":- semantics({preset}).{INPUTS}{rules}"))
        .file("people.csv", PEOPLE)
        .file("households.csv", "household,rent\nh1,800\nh2,\n")
}

/// As [`Program::check`], but an amount is its value or `Min..Max`, and what is assumed follows.
#[track_caller]
fn check(program: Program, cases: &[(&str, &str)]) {
    let lines: Vec<_> = cases.iter().map(|it| it.0).collect();
    let mut faults = Vec::new();
    for ((line, expected), reply) in cases.iter().zip(program.replies(&lines)) {
        let end = |name: &str| reply[name].as_str().unwrap_or_default();
        let mut found = match (reply.get("min"), reply["amount"].as_str()) {
            (None, _) => summary(&reply),
            (_, Some(amount)) => amount.to_owned(),
            _ => format!("{}..{}", end("min"), end("max")),
        };
        for blank in reply.get("assumes").into_iter().flat_map(strings) {
            found += &format!(" assuming {blank}");
        }
        if found != *expected {
            faults.push(format!("?- {line}\n  expected {expected}\n  found    {found}"));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// For what does not depend on whether rules are complete.
#[track_caller]
fn check_people(rules: &str, cases: &[(&str, &str)]) {
    for preset in ["rulebook", "cleary"] {
        check(about_people(preset, rules), cases);
    }
}

#[test]
fn a_goal_outside_the_type_is_false_even_at_a_blank() {
    check_people(
        "",
        &[
            ("wage(bo, -1)", "false"),
            ("wage(bo, 1)", "unknown"),
            ("age(bo, 3.5)", "false"),
            ("status(bo, widowed)", "false"),
            ("home(ann, h9)", "false"),
            ("wage(ann, 500.0)", "true"),
        ],
    );
}

#[test]
fn a_key_ranges_over_its_table() {
    check_people(
        "",
        &[
            ("wage(P) > 100", "P = ann ; P = cy"),
            ("wage(P) >= 0", "P = ann ; P = bo ; P = cy"),
            ("?disabled(P)", "P = bo"),
            ("~home(P, h1)", "P = cy"),
            ("all(P, wage(P) >= 0)", "true"),
            ("all(P, home(P, h2) ==> disabled(P))", "true"),
            ("assertz(wage(di, 1))", "true"),
            ("person(P)", "P = ann ; P = bo ; P = cy ; P = di"),
        ],
    );
}

#[test]
fn a_key_of_two_parts_ranges_over_the_rows() {
    let program = Program::new(
        ":- semantics(rulebook).
         :- input(pay/3, number(0, inf)).
         :- load_columns('pay.csv', [key([person, year])]).
         rich(P, Y) :- pay(P, Y) > 10.
         tax(P, Y) is pay(P, Y) / 10.",
    );
    check(
        program.file("pay.csv", "person,year,pay\nann,2020,5\nann,2021,50\nbo,2020,7\ncy,2021,\n"),
        &[
            ("rich(bo, Y)", "false"),
            ("rich(bo, 2021)", "unknown"),
            ("?rich(P, Y)", "P = cy, Y = 2021"),
            (":amount count(rich(_, _))", "1..2"),
            (":amount sum(W, pay(bo, _, W))", "7"),
            (":amount sum(T, tax(_, 2020, T))", "1.2"),
            (":amount sum(T, tax(_, 2021, T))", "5.."),
        ],
    );
}

#[test]
fn a_default_is_named_whichever_way_it_is_used() {
    check_people(
        "kept(P) is savings(P) + 1.",
        &[
            (":amount kept(ann)", "6"),
            (":amount sum(kept(P), person(P))", "8 assuming savings(bo) assuming savings(cy)"),
            ("kept(bo) > 0, kept(bo) > 0", "true assuming savings(bo)"),
            ("carer(cy)", "false"),
            ("carer(bo)", "false assuming carer(bo)"),
            ("~carer(bo)", "true assuming carer(bo)"),
            ("\\+ carer(bo)", "true assuming carer(bo)"),
            (":amount count(carer(_))", "1 assuming carer(bo)"),
        ],
    );
    check(
        Program::new(":- input(carer/1, yes_no, [default(no)]). carer(ann). other(bo)."),
        &[(":amount count(carer(_))", "1 assuming carer(_)")],
    );
}

#[test]
fn none_is_no_key_and_no_number() {
    let no_value = "error: amount_error(no_value(partner(ann)))";
    check_people(
        "joint(P) is wage(P) :- partner(P, none).
         joint(P) is wage(P) + wage(partner(P)).
         helped(P) :- partner(P, Q), disabled(Q).",
        &[
            (":amount joint(ann)", "500"),
            (":amount joint(cy)", "5500"),
            (":amount joint(bo)", "0.."),
            (":amount wage(partner(ann))", no_value),
            (":amount wage(partner(bo))", ".."),
            ("partner(ann, Q), X is wage(Q)", no_value),
            ("helped(ann)", no_value),
            ("partner(ann, Q), Q \\== none, disabled(Q)", "false"),
        ],
    );
    let facts = ":- input(partner/2, optional(text)). :- input(ill/1, yes_no).
                 partner(ann, none). ill(ann).";
    check(Program::new(facts), &[("¬ill(P)", "P = none")]);
}

#[test]
fn arithmetic_on_ranges() {
    check_people(
        "",
        &[
            (":amount -wage(bo)", "..0"),
            (":amount abs(age(bo) - 100)", "0..100"),
            (":amount (age(bo) - 20) * -2", "-200..40"),
            (":amount 1 / (1 + wage(bo))", "0..1"),
            (":amount age(bo) // 2", "0..60"),
            (":amount sqrt(min(age(bo), 4))", "0..2"),
            (":amount round(age(bo) / 7, 2)", "0..17.14"),
            (":amount round(-wage(ann) / 4000, 2)", "-0.13"),
            (":amount brackets(age(bo), [0-1, 50-(-1)])", "-20..50"),
            (":amount brackets(wage(ann), [0-0.1, age(ann)-0.5])", "238"),
            (
                ":amount brackets(wage(ann), [age(ann)-0.1, 10-0.5])",
                "error: amount_error(falling_thresholds(30,10))",
            ),
            (":amount default(wage(bo) + 1, 3)", "3"),
            (":amount wage(ann) * 0.1 * 3", "150"),
        ],
    );
}

#[test]
fn an_error_that_is_only_possible_takes_the_bounds_away() {
    check_people(
        "extra(P) is 1 :- disabled(P).
         share(H) is wage(P) :- home(P, H).
         relief(single) is 1.",
        &[
            (":amount extra(ann)", "error: amount_error(no_clause(extra(ann)))"),
            (":amount extra(bo)", ".."),
            ("extra(bo) > 0", "unknown"),
            (":amount share(h1)", ".."),
            (":amount share(h2)", "5000"),
            (":amount relief(status(bo))", ".."),
            (":amount 0 * (1 / wage(bo))", ".."),
            (":amount if(disabled(bo), 1 / 0, 3)", ".."),
            (":amount wage(bo) / 0", "error: evaluation_error(zero_divisor)"),
        ],
    );
}

#[test]
fn clauses_that_leave_no_gap_keep_their_bounds() {
    check_people(
        "by_status(P) is 1 :- status(P, single).
         by_status(P) is 2 :- status(P, married), disabled(P).
         by_status(Q) is 3 :- ~disabled(Q).
         by_wage(P) is 1 :- wage(P) < 5.
         by_wage(P) is 2 :- 5 =< wage(P), wage(P) =< 9.
         by_wage(P) is 3 :- wage(P) > 9.
         gap(P) is 1 :- wage(P) < 5.
         gap(P) is 2 :- wage(P) > 5.
         crossed(P, _) is 1 :- disabled(P).
         crossed(_, Q) is 2 :- ~disabled(Q).
         faulty(P) is 1 :- disabled(P).
         faulty(P) is 1 / 0 :- ~disabled(P).
         size(P) is count(home(_, H)) :- home(P, H).",
        &[
            (":amount by_status(bo)", "1..3"),
            (":amount by_wage(bo)", "1..3"),
            (":amount gap(bo)", ".."),
            (":amount crossed(bo, di)", ".."),
            (":amount faulty(bo)", ".."),
            (":amount size(di)", "1..2"),
        ],
    );
}

#[test]
fn a_condition_must_have_a_plain_value_and_an_amount_no_cycle() {
    let program = "odd :- ¬odd. b. ~b.
                   u is 1 :- odd. v is 1 :- b.
                   own is 1 :- own > 1.";
    check(
        Program::new(program),
        &[
            ("X is u", "error: amount_error(condition(u,odd,undefined))"),
            ("X is v", "error: amount_error(condition(v,b,both))"),
            ("X is own", "error: amount_error(cycle([own,own]))"),
        ],
    );
}

#[test]
fn an_unknown_argument_covers_its_values() {
    check_people(
        "by_age(0) is 10. by_age(_) is 20.
         down(N) is 0 :- N =< 0. down(N) is down(N - 1) + 1.
         :- output(band/1, one_of([low, middle, high])).
         band(P) is low :- age(P) < 18.
         band(P) is high :- age(P) > 120.
         band(_) is middle.
         rate(low) is 1. rate(middle) is 2. rate(high) is 9.",
        &[
            (":amount by_age(age(bo))", "10..20"),
            (":amount by_age(age(bo) + 1)", "20"),
            (":amount down(age(ann))", "30"),
            (":amount down(age(bo))", ".."),
            (":amount rate(band(bo))", "1..2"),
            ("band(bo, high)", "false"),
        ],
    );
}

#[test]
fn aggregates_allow_for_possible_members() {
    check_people(
        "",
        &[
            (":amount sum(wage(P), home(P, h1)) / count(home(P, h1))", "250.."),
            (":amount sum(W, wage(_, W))", "5500.."),
            (":amount sum(X, member(X, [1, 1, 2]))", "3"),
            (":amount count(~disabled(_))", "1..2"),
            (":amount count((person(P), age(P, A), A > 40))", "1..2"),
            (":amount count((home(P, h1), (age(P) < 40 ; wage(P) >= 0)))", "2"),
            (":amount largest(age(P), disabled(P))", "70..120"),
            (":amount smallest(age(P), ~disabled(P))", "0..30"),
            (":amount smallest(age(P), (home(P, h1), disabled(P)))", ".."),
            (":amount sum(sum(age(P), home(P, H)), household(H))", "100..220"),
            ("household(H), N is count(home(_, H))", "H = h1, N = 2 ; H = h2, N = 1"),
        ],
    );
}

#[test]
fn a_member_that_nobody_has_named_keeps_to_the_types() {
    check(
        Program::new(":- input(age/2, integer(0, 120)). child(ann, kit). age(kit, 3)."),
        &[
            (":amount sum(age(C), child(ann, C))", "3.."),
            (":amount sum(A, (child(ann, C), age(C, A)))", "3.."),
            (":amount largest(B, (child(ann, C), age(C, A), B is A + 1))", "4..121"),
            (":amount smallest(age(C), child(bo, C))", ".."),
        ],
    );
}

#[test]
fn a_blank_text_may_be_any_name() {
    let program = "
        :- semantics(rulebook).
        :- input(nick/2, text).
        :- world(closed, famous/1).
        famous(zed). child(ann, kit).
        by_fact(N) is 1 :- famous(N).
        by_fact(_) is 2.
        by_test(N) is 1 :- N == bob.
        by_test(_) is 2.
        by_length(N) is 1 :- is_short(N).
        by_length(_) is 2.
        is_short(N) :- atom_length(N, 3).
        same(N, N) is 1.
        same(_, _) is 0.
        named(P) is by_test(N) :- nick(P, N).
        last(P) :- nick(P, N), N @> zzzz.";
    check(
        Program::new(program),
        &[
            (":amount by_fact(nick(bo))", "1..2"),
            (":amount by_test(nick(bo))", "1..2"),
            (":amount by_length(nick(bo))", "1..2"),
            (":amount same(nick(bo), foo)", "0..1"),
            (":amount same(nick(bo), nick(cy))", "0..1"),
            (":amount named(bo)", "1..2"),
            ("last(bo)", "unknown"),
            (":amount sum(if(C == bob, 0, 1), child(ann, C))", "1.."),
            (":amount sum(if(C == bob, -1, 1), child(ann, C))", ".."),
            (":amount sum(2 * by_test(C) - 3, child(ann, C))", ".."),
        ],
    );
}

#[test]
fn a_variable_stands_for_its_range() {
    let rules = "half(X, Y) :- Y is X / 2.
                 young(P, Limit) :- age(P, A), half(A, H), H =< Limit.
                 copied(P) :- wage(P, W), V = W, V >= 0.
                 adult(P) :- age(P, A), between(18, 65, A).";
    check(
        about_people("rulebook", rules),
        &[
            ("young(bo, 60)", "true"),
            ("young(bo, 59)", "unknown"),
            ("young(bo, -1)", "false"),
            ("copied(ann)", "true"),
            ("copied(bo)", "unknown"),
            ("adult(bo)", "unknown"),
            ("adult(cy)", "false"),
            ("wage(bo, _W), _W >= 0", "true"),
            ("wage(bo, W)", "unknown"),
            ("_G = (wage(bo) < 0), _G", "false"),
        ],
    );
}

#[test]
fn dates_pass_through_variables() {
    check_people(
        "later(A, B, Last) :- Last is max(A, B).
         same(A, B) :- B is A.",
        &[
            ("later(date(2020, 1, 1), date(2019, 5, 5), D)", "D = date(2020,1,1)"),
            ("same(date(2020, 1, 1), D)", "D = date(2020,1,1)"),
            ("born(ann, _A), born(cy, _B), _A > _B", "true"),
            (":amount born(ann) + years(1) + months(1) - days(1)", "date(1997,3,27)"),
            (":amount years_between(born(ann), date(1997, 2, 28))", "1"),
            (":amount months_between(date(2026, 3, 31), date(2026, 2, 28))", "-1"),
            (":amount year(born(bo))", "1900..2020"),
            (":amount smallest(born(P), person(P))", "date(1900,1,1)..date(1956,1,31)"),
            ("all(_W, wage(bo, _W) ==> born(ann, date(2000, 1, 1)))", "unknown"),
            ("born(ann) < 3", "error: type_error(date,3)"),
        ],
    );
}

#[test]
fn an_amount_follows_changes() {
    check_people(
        "total is sum(wage(P), person(P)).",
        &[
            (":amount total", "5500.."),
            ("assertz(wage(bo, 4)), X is total", "X = 5504"),
            ("retract(wage(bo, 4))", "true"),
            (":amount total", "5500.."),
            ("assertz(wage(ann, 7))", "true"),
            (":amount total", "error: amount_error(two_values(wage(ann),500,7))"),
        ],
    );
}

#[test]
fn a_programs_own_names_win() {
    let program = "if(a, b, c). date(1, 2, 3). sum(A, B, C) :- C is A + B.
                   year(_) is 7. count(_) is 3. today is date(2000, 1, 1).
                   :- input(wage/2, number). wage(pi, 1). wage(e, 2).";
    check(
        Program::new(program),
        &[
            ("if(a, X, _), date(Y, _, _), sum(1, 2, Z)", "X = b, Y = 1, Z = 3"),
            ("X is year(bo) + count(bo)", "X = 10"),
            ("X is today + days(1)", "X = date(2000,1,2)"),
            ("X is wage(pi) + wage(e)", "X = 3"),
        ],
    );
}

#[test]
fn isos_control_names_each_blank_that_it_takes_for_an_absence() {
    check_people(
        "income(H) is sum(wage(P), home(P, H)).
         first(P, low) :- wage(P, W), W < 100, !.
         first(_, high).
         :- world(closed, paid/1).
         paid(P) :- wage(P) > 10.",
        &[
            ("first(ann, R)", "R = high"),
            ("first(bo, R)", "R = high assuming wage(bo)"),
            ("paid(bo)", "false assuming wage(bo)"),
            ("( disabled(bo) *-> X = 1 ; X = 2 )", "X = 2 assuming disabled(bo)"),
            ("ignore(disabled(bo))", "true assuming disabled(bo)"),
            ("forall(person(_P), wage(_P) >= 0)", "true"),
            ("forall(person(_P), wage(_P) > 0)", "false assuming wage(bo)"),
            ("findall(_H, income(_H, _), L)", "L = [h2] assuming wage(bo)"),
            ("include(disabled, [ann, bo, cy], L)", "L = [cy] assuming disabled(bo)"),
            ("maplist(income, [h1], L)", "unknown"),
            ("foldl([_P, _A, _B]>>(_B is _A + wage(_P)), [ann, cy], 0, S)", "S = 5500"),
            ("foldl([_P, _A, _B]>>(_B is _A + wage(_P)), [ann, bo], 0, S)", "unknown"),
        ],
    );
}

#[test]
fn a_tax_model_by_the_month() {
    let rules = "
        :- semantics(rulebook).
        :- input(salary/3, number(0, inf)).
        :- input(home/2, key(household)).
        :- input(birth/2, date).
        household(h1). household(h2).
        :- load_columns('people.csv').
        :- load_columns('pay.csv', [key([person, month])]).

        rate(M) is 0.15 :- M >= date(2015, 1, 1).
        rate(M) is 0.16 :- M >= date(2012, 1, 1).
        age(P, M) is years_between(birth(P), M).
        income_tax(P, M) is salary(P, M) * rate(M).
        contribution(P, M) is brackets(salary(P, M), [0-0.02, 6000-0.06, 12400-0.12]).
        basic_income(P, M) is if(age(P, M) >= 18, 600, 0) :- M >= date(2016, 12, 1).
        basic_income(_, _) is 0.
        earnings(H, M) is sum(salary(P, M), home(P, H)).
        parenting(H, M) is 600 :- earnings(H, M) =< 500, home(C, H), age(C, M) < 6.
        parenting(_, _) is 0.
        disposable(H, M) is earnings(H, M) + parenting(H, M)
            + sum(basic_income(P, M) - income_tax(P, M) - contribution(P, M), home(P, H)).
        so_far(P, M) is sum(salary(P, date(year(M), N, 1)), (Last is month(M), between(1, Last, N))).";
    let people = "person,home,birth\nann,h1,1980-01-15\nbo,h1,2012-06-01\ncy,h2,\n";
    let pay = "person,month,salary\nann,2017-01-01,400\nann,2017-02-01,15000\n\
               bo,2017-01-01,0\ncy,2017-01-01,4000\n";
    check(
        Program::new(rules).file("people.csv", people).file("pay.csv", pay),
        &[
            (":amount contribution(ann, date(2017, 2, 1))", "816"),
            (":amount disposable(h1, date(2017, 1, 1))", "1532"),
            (":amount disposable(h2, date(2017, 1, 1))", "3320..3920"),
            (":amount parenting(h1, date(2017, 2, 1))", "0"),
            (":amount so_far(ann, date(2017, 2, 1))", "15400"),
            (":amount so_far(ann, date(2017, 3, 1))", "15400.."),
            (":amount salary(ann, date(2017, 3, 1) - months(1))", "15000"),
            ("income_tax(ann, M, T)", "M = date(2017,1,1), T = 60 ; M = date(2017,2,1), T = 2250"),
            (
                ":amount income_tax(ann, date(2011, 1, 1))",
                "error: amount_error(no_clause(rate(date(2011,1,1))))",
            ),
        ],
    );
}

#[test]
fn a_long_chain_and_a_wide_recursion_end() {
    let links: String =
        (0..2000).map(|n| format!("a{} is a{n} + a{n} - a{n} + 1.\n", n + 1)).collect();
    let fib = "fib(N) is N :- N < 2. fib(N) is fib(N - 1) + fib(N - 2).";
    check(
        Program::new(format!("a0 is 0.\n{links}{fib}")),
        &[("X is a2000", "X = 2000"), ("X is fib(90)", "X = 2880067194370816120")],
    );
}
