//! The help on what an expression may hold.

use super::topics::{Topic, topic};

pub const AMOUNTS: &[Topic] = &[
    topic(
        &["if"],
        "if(Goal, A, B)",
        "A if Goal is true, B if false, else a range over both",
        "Unlike (Goal -> A ; B), it never takes a blank for a no.",
    ),
    topic(
        &["sum"],
        "sum(E, Goal)",
        "E added up over the members that Goal gives",
        "\
The members are the distinct values of the variables that occur nowhere outside an
aggregate. One for which Goal is unknown may or may not count.

    income(H) is sum(wage(P), home(P, H)).",
    ),
    topic(&["count"], "count(Goal)", "how many members there are", ""),
    topic(
        &["smallest", "largest"],
        "smallest(E, Goal)",
        "the least E; also largest",
        "With no member it is an error.",
    ),
    topic(
        &["brackets"],
        "brackets(E, Scale)",
        "a marginal scale of Threshold-Rate pairs",
        "\
Each rate applies to the part of E above its threshold and below the next.

    tax(P) is brackets(wage(P), [0-0, 12000-0.2, 50000-0.4]).",
    ),
    topic(
        &["round", "floor", "ceiling"],
        "round(E, Places)",
        "exact rounding; also floor and ceiling",
        "round takes a half away from zero. Places may be negative.",
    ),
    topic(
        &["default"],
        "default(E, D)",
        "E once it is known, else D",
        "Filling a blank may change it.",
    ),
    topic(
        &["date", "today", "days", "months", "years"],
        "D + months(N)",
        "dates: date(Y, M, D), today; also days and years",
        "\
Dates compare with < and =:=. A day past the end of the month becomes its last day.
--today DATE fixes today.",
    ),
    topic(
        &["years_between", "months_between", "days_between"],
        "years_between(A, B)",
        "whole years from A to B; also months and days",
        "    age(P) is years_between(born(P), today).",
    ),
    topic(&["year", "month", "day"], "year(D)", "a part of a date; also month and day", ""),
];
