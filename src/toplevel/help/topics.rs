//! The help on the language itself: values, operators, worlds, presets and declarations.

/// One entry of the help.
pub struct Topic {
    /// The words and symbols that find it. The first is its name.
    pub names: &'static [&'static str],
    /// How it is written.
    pub form: &'static str,
    /// One line, for the list of its chapter.
    pub summary: &'static str,
    pub details: &'static str,
}

/// Topics that are listed together.
pub struct Chapter {
    pub name: &'static str,
    pub introduction: &'static str,
    pub topics: &'static [Topic],
}

pub const fn topic(
    names: &'static [&'static str],
    form: &'static str,
    summary: &'static str,
    details: &'static str,
) -> Topic {
    Topic { names, form, summary, details }
}

pub const CHAPTERS: &[Chapter] = &[
    Chapter {
        name: "values",
        introduction: "\
Tertium looks for a proof of a goal, and for a refutation. Clauses for p prove it,
and clauses for ~p refute it.",
        topics: VALUES,
    },
    Chapter {
        name: "operators",
        introduction: "They nest freely, in bodies, in queries and through call/N.",
        topics: OPERATORS,
    },
    Chapter {
        name: "worlds",
        introduction: "\
Clauses for ~p always refute p. Its world says what else does. Declare it with
:- world(closed, [male/1, female/1]).",
        topics: WORLDS,
    },
    Chapter {
        name: "presets",
        introduction: "\
A preset gives the world of each predicate that declares none. Choose one with
:- semantics(NAME). in a file, :semantics NAME here, or --semantics NAME.",
        topics: PRESETS,
    },
    Chapter {
        name: "amounts",
        introduction: "\
Head is Expression :- Condition. defines an amount, and the first clause that
applies gives it. Over blanks it is a range. Besides ISO's arithmetic, other
amounts and inputs (see :help input), an expression may hold:",
        topics: super::amounts::AMOUNTS,
    },
    Chapter {
        name: "papers",
        introduction: "\
Tertium implements five papers. Each has a tour in examples/papers, with commands to
try, and docs/papers.md sets their symbols and notions beside Tertium's.",
        topics: super::papers::PAPERS,
    },
    Chapter { name: "keys", introduction: "The keyboard, in a terminal.", topics: KEYS },
];

const VALUES: &[Topic] = &[
    topic(&["true"], "true", "proved, and not refuted", ""),
    topic(
        &["false"],
        "false",
        "refuted, and not proved",
        "A query with variables is false when it is refuted whatever they stand for.",
    ),
    topic(
        &["unknown"],
        "unknown",
        "neither proved nor refuted",
        "\
Both searches ended with nothing. Prolog would say false here, but the program
does not say so. :why GOAL shows where each search stops, and :missing GOAL which
facts would settle it. To make what is not proved false:

    :- world(closed, p/1).     for one predicate
    :- semantics(rulebook).    for rules that list every way to qualify
    :- semantics(prolog).      for everything, as in ISO Prolog",
    ),
    topic(
        &["both"],
        "both",
        "proved and refuted",
        "\
The program contradicts itself here, and the rest of it still answers. :why GOAL
shows both sides, and :check finds every such conflict.",
    ),
    topic(
        &["undefined"],
        "undefined",
        "depends on its own failure",
        "\
As p does in p :- ¬p. This is the third value of the well-founded semantics. :stable
shows the ways that such loops can be settled.",
    ),
    topic(
        &["undecided"],
        "undecided",
        "not a value: the search did not finish",
        "\
It hit a limit, or a negation still had an unbound variable, or it would have to
try infinitely many terms. The reason is printed with it. The limits are
--step-limit, --time-limit and --memory-limit.",
    ),
];

const OPERATORS: &[Topic] = &[
    topic(
        &["~", "-", "∼"],
        "~A",
        "A is false",
        "\
Proved when A is refuted, and refuted when A is proved. Also written -A. It is the
only operator that may stand in a head:

    ~adult(P) :- age(P, N), N < 18.",
    ),
    topic(
        &["¬", "not", "tnot"],
        "¬A",
        "A is not provable; also written not A",
        "\
Proved when A has no proof, and refuted when it has one. It waits until the
variables of A are bound, so its place in a body does not matter. A variable that
occurs only inside it is local: ¬married(X, _) says that X is married to nobody
on record. Under fitting, belnap and belnap_cwa it means ~A.",
    ),
    topic(
        &["+", "possible"],
        "+A",
        "A is possible: true or unknown",
        "Proved when A has no refutation, and refuted when it has one. It waits as ¬ does.",
    ),
    topic(
        &["?"],
        "?A",
        "A is unknown",
        "\
Proved when A has neither a proof nor a refutation, and refuted when it has one.
It waits as ¬ does.",
    ),
    topic(
        &["!", "known", "cut"],
        "!A",
        "A is known: true or false",
        "\
Proved when A is proved or refuted, and refuted when A is both. The goal must
follow with no space: a ! on its own is Prolog's cut.",
    ),
    topic(&["\\+"], "\\+ A", "ISO negation: ¬A without the waiting", ""),
    topic(
        &[",", "∧", "and"],
        "A, B",
        "and; also written A ∧ B",
        "Proved when both are proved, and refuted when either is refuted.",
    ),
    topic(
        &[";", "∨", "or"],
        "A ; B",
        "or; also written A ∨ B",
        "Proved when either is proved, and refuted when both are refuted.",
    ),
    topic(
        &["->", "*->", "if"],
        "(C -> T ; E)",
        "T if C is provable, else E",
        "\
Refuted when the branch that C selects is. -> takes the first proof of C, and *->
takes each in turn.",
    ),
    topic(
        &[":-", "←"],
        "H :- B",
        "a rule; also written H ← B",
        "\
The head H is p or ~p. p ← . is a fact, and ← G a query. In the formula of :truth,
:normal or :translate, B ← A is weak_implies(A, B).",
    ),
    topic(
        &["≠", "dif"],
        "X ≠ Y",
        "never equal; also written dif(X, Y)",
        "Waits until it can tell. One that still waits is shown with the answer.",
    ),
    topic(&["≤", "≥"], "X ≤ Y, X ≥ Y", "the same as X =< Y and X >= Y", ""),
    topic(
        &["call", "once", "ignore", "forall", "->", "*->"],
        "call(G, ...)",
        "Prolog's control, with any connective inside",
        "\
call(G, A, ...) adds arguments to G and runs it. once(G) and ignore(G) keep its
first proof, and forall(C, G) is \\+ (C, \\+ G). (C -> T ; E) has the value of the
branch that C selects, and (C *-> T ; E) keeps every proof of C.",
    ),
    topic(
        &["all", "∀"],
        "all(X, A)",
        "A for every X; also written ∀(X, A)",
        "\
X is a variable or a list of them, and ranges over the constants of the program.
A guard on a closed or functional predicate makes it work with any terms:

    all(C, child(P, C) ==> adult(C))",
    ),
    topic(
        &["some", "∃"],
        "some(X, A)",
        "A for some X; also written ∃(X, A)",
        "Proved when A is proved for some X, and refuted when A is refuted for every X.",
    ),
    topic(
        &["==>", "⇒", "⇐"],
        "A ==> B",
        "~A ; B, also written A ⇒ B or B ⇐ A",
        "Kleene's implication.",
    ),
    topic(
        &["<=>", "⇔", "≡"],
        "A <=> B",
        "==> both ways, also written A ⇔ B or A ≡ B",
        "Kleene's equivalence. Cleary's ⇔ is strong_equiv.",
    ),
    topic(
        &["<*>", "⊗", "consensus"],
        "A <*> B",
        "consensus; also written A ⊗ B",
        "Proved when both are proved, and refuted when both are refuted.",
    ),
    topic(
        &["<+>", "⊕"],
        "A <+> B",
        "accept both; also written A ⊕ B",
        "Proved when either is proved, and refuted when either is refuted.",
    ),
    topic(&["⊤", "⊥"], "⊤, ⊥", "always both; always unknown", "The ends of the knowledge order."),
    topic(
        &["knowledge_sum", "∑"],
        "knowledge_sum(X, A)",
        "⊕ over every X; also written ∑(X, A)",
        "Proved when A is proved for some X, and refuted when A is refuted for some X.",
    ),
    topic(
        &["knowledge_product", "∏"],
        "knowledge_product(X, A)",
        "⊗ over every X; also written ∏(X, A)",
        "Proved when A is proved for every X, and refuted when A is refuted for every X.",
    ),
    topic(&["weak_implies"], "weak_implies(A, B)", "¬A ; B", "Cleary's B ← A."),
    topic(&["weak_equiv", "↔"], "weak_equiv(A, B)", "weak_implies both ways", "Cleary's ↔."),
    topic(&["strong_equiv"], "strong_equiv(A, B)", "A, B ; ~A, ~B ; ?A, ?B", ""),
    topic(
        &["forces", "→"],
        "forces(A, B)",
        "¬A ; ¬ ¬B, also written A → B",
        "Delahaye and Thibau's →.",
    ),
    topic(
        &["true_together", "←→"],
        "true_together(A, B)",
        "forces both ways, also written A ←→ B",
        "",
    ),
    topic(
        &["same_value", "↔", "≅"],
        "same_value(A, B)",
        "true together and false together; also A ≅ B",
        "Delahaye and Thibau's ↔, and Fitting's ≅.",
    ),
];

const WORLDS: &[Topic] = &[
    topic(
        &["open"],
        "open",
        "only ~p clauses refute p",
        "What is neither proved nor refuted is unknown. This is the default.",
    ),
    topic(
        &["closed"],
        "closed",
        "what is not proved is false",
        "\
As in Prolog. Use it for a list that is known to be whole. Built-in and library
predicates are closed.

    :- world(closed, employee/1).",
    ),
    topic(
        &["complete"],
        "complete",
        "false when the body of every clause is false",
        "\
Clark's completion, as Fitting reads it. Use it when the rules list every way for p
to hold: an unknown condition then leaves p unknown, and a false one rules it out.",
    ),
    topic(
        &["evidence"],
        "evidence",
        "refuted when the body of some clause is refuted",
        "Each clause is evidence for or against its head, so p may be both.",
    ),
    topic(&["evidence_cwa"], "evidence_cwa", "as evidence, and false when no head matches", ""),
    topic(
        &["functional"],
        "functional",
        "one value of the last argument refutes the others",
        "age(ann, 34) refutes age(ann, 35). With no age on record, both are unknown.",
    ),
];

const PRESETS: &[Topic] = &[
    topic(&["cleary"], "cleary", "open: false only by a ~ clause (the default)", ""),
    topic(
        &["rulebook"],
        "rulebook",
        "rules are complete, and facts are open",
        "\
A predicate with a rule and no ~ clause is complete, and any other is open. Decimals
are exact. It is meant for eligibility and policy rules.",
    ),
    topic(&["fitting"], "fitting", "complete, and ¬, not and \\+ mean ~", ""),
    topic(&["belnap"], "belnap", "evidence, and ¬, not and \\+ mean ~", ""),
    topic(&["belnap_cwa"], "belnap_cwa", "evidence_cwa, and ¬, not and \\+ mean ~", ""),
    topic(&["wfs"], "wfs", "closed, under the well-founded semantics", ""),
    topic(
        &["prolog"],
        "prolog",
        "closed, and ISO Prolog as it stands",
        "not is \\+, only :- table tables, and calling an undefined predicate is an error.",
    ),
];

/// What the keys do while an answer waits.
pub const ANSWER_KEYS: &str = "\
; Space n   the next answer
a           all the rest
w           this answer again, with long terms whole
Enter .     stop
h           these keys
Other text stops too, and starts the next line.";

const KEYS: &[Topic] = &[
    topic(&["tab"], "Tab", "completes a predicate, constant, command or file name", ""),
    topic(&["history"], "Up, Ctrl-R", "recall and search earlier lines", ""),
    topic(&["ctrl-c"], "Ctrl-C", "stops the running goal, or clears the line", ""),
    topic(&["ctrl-d"], "Ctrl-D", "leaves", ""),
    topic(&["answers"], "; a w Enter", "next answer, all answers, whole terms, stop", ANSWER_KEYS),
];
