//! The commands under their headings, and those that change the store or a setting.

use super::{Argument, Command, command};
use crate::api::Error;
use crate::toplevel::driver::TopLevel;
use crate::toplevel::{amounts, examples, explain, help, model, report, values};

pub const PRESETS: &[&str] =
    &["cleary", "rulebook", "fitting", "belnap", "belnap_cwa", "wfs", "prolog"];
pub const STRATEGIES: &[&str] = &["basic", "alternate"];

pub const GROUPS: [(&str, &[&[Command]]); 5] = [
    ("The program", &[PROGRAM]),
    ("Values and reasons", &[values::COMMANDS, amounts::COMMANDS, explain::COMMANDS]),
    ("Tables and tests", &[report::COMMANDS, examples::COMMANDS]),
    ("Models", &[model::COMMANDS]),
    ("The session", &[SESSION]),
];

const PROGRAM: &[Command] = &[
    command(
        ("load", Argument::File, "FILE"),
        "consult a program, or load a table of data",
        "\
Adds the clauses of FILE to the program. Loading a file again replaces what came
from it. The ending .pl may be left out. [file]. and consult(file). do the same,
and [user]. reads clauses from the keyboard. A CSV, TSV, JSON, Excel, OpenDocument
or Parquet file is loaded as by load_columns/1.

    :load examples/tax.pl",
        TopLevel::load,
    ),
    command(
        ("reload", Argument::Nothing, ""),
        "read every loaded file and table again",
        "Clauses that you added at the prompt stay. make. does the same.",
        |top, _| top.reload(),
    ),
    command(
        ("edit", Argument::OptionalFile, "[FILE|NAME]"),
        "open a file in your editor, then load it",
        "\
Opens FILE, or the file that defines the predicate NAME, or the file loaded last.
The editor is the one that VISUAL or EDITOR names.

    :edit married/2",
        TopLevel::edit,
    ),
    command(
        ("list", Argument::OptionalGoal, "[NAME[/ARITY]]"),
        "show the program, or one predicate",
        "\
Shows the declarations and the clauses of both sides. listing/0,1 do the same.

    :list married/2",
        TopLevel::list,
    ),
    command(
        ("add", Argument::Goal, "CLAUSE"),
        "add a fact, a rule or a directive",
        "\
The clause goes after the others of its predicate. It lasts until you leave,
unless you :save it. A directive may be typed without :add.

    :add ~married(omar, nina)
    :add adult(P) :- age(P, N), N >= 18",
        TopLevel::add,
    ),
    command(
        ("remove", Argument::Goal, "CLAUSE|NAME/ARITY"),
        "remove matching clauses, or a whole predicate",
        "\
Removes from the session, and never changes a file.

    :remove ~married(omar, nina)
    :remove adult/1",
        TopLevel::remove,
    ),
    command(
        ("save", Argument::File, "FILE"),
        "write the program to a file",
        "\
Writes the declarations and clauses as source that loads to the same answers. It
asks before it replaces a file that it did not write; a script gets an error.

    :save rules.pl",
        TopLevel::save,
    ),
    command(
        ("reset", Argument::Nothing, ""),
        "forget the program and its data",
        "Starts again with no clauses, declarations or loaded files.",
        |top, _| top.reset(),
    ),
];

const SESSION: &[Command] = &[
    command(
        ("semantics", Argument::OptionalWord(PRESETS), "[PRESET]"),
        "show or set the preset: when a goal is false",
        "\
A preset gives the world of each predicate that declares none. :help presets lists
them, and :compare GOAL shows a goal's value under each. In a file, write
:- semantics(fitting).

    :semantics prolog",
        TopLevel::semantics,
    ),
    command(
        ("strategy", Argument::OptionalWord(STRATEGIES), "[basic|alternate]"),
        "show or set the search strategy",
        "\
alternate first tries the opposite side of a ground goal, so it can finish where
basic cannot. On a consistent program they agree wherever both finish.",
        TopLevel::strategy,
    ),
    command(
        ("trace", Argument::OptionalGoal, "[on|off|GOAL]"),
        "show each call, exit, redo and fail",
        "\
Traces one GOAL, or turns tracing on or off for every query. A goal shown as ~p is
the search for a refutation of p. trace. and notrace. work too.

    :trace married(john, brian)",
        |top, argument| top.switch("trace", |top| &mut top.tracing, argument),
    ),
    command(
        ("time", Argument::OptionalGoal, "[on|off|GOAL]"),
        "show the steps and seconds that a query takes",
        "\
Times one GOAL, or turns timing on or off for every query.

    :time numlist(1, 100000, _L), sum_list(_L, Sum)",
        |top, argument| top.switch("time", |top| &mut top.timing, argument),
    ),
    command(
        ("help", Argument::Topic, "[TOPIC]"),
        "explain a command, operator, world or predicate",
        "\
With no topic, lists the commands. A word that is no topic is searched for.

    :help :why
    :help ~
    :help closed
    :help append/3",
        |top, word| help::view(&mut top.session, word),
    ),
    command(("quit", Argument::Nothing, ""), "leave", "halt. and Ctrl-D do the same.", |_, _| {
        Err(Error::Halt(0).into())
    }),
];
