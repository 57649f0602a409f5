//! `:stages`, `:models`, `:fixpoints` and `:equivalent`.

use rustc_hash::FxHashSet;

use super::listed;
use crate::api::Session;
use crate::api::models::{Difference, Interpretations, Notion, Selection, Stages};
use crate::api::terms::Term;
use crate::toplevel::driver::TopLevel;
use crate::toplevel::flags::CommandFlags;
use crate::toplevel::outcome::refuse;
use crate::toplevel::program::typed_path;
use crate::toplevel::view::{Fields, ReportView, Viewed, fields, list, ready, terms};
use crate::toplevel::{dot, style};

pub(super) const LISTED_FOR_PEOPLE: usize = 100;
pub(super) const LISTED_FOR_PROGRAMS: usize = 10_000;
const LARGEST_DIAGRAM: usize = 200;

pub fn stages(top: &mut TopLevel, argument: &str) -> Viewed {
    let flags = CommandFlags::of(argument, &["--depth"])?;
    if !flags.rest.is_empty() {
        return refuse(":stages takes only --depth N");
    }
    Ok(Box::new(top.session.stages(flags.depth)?))
}

impl ReportView for Stages {
    fn text(&self, session: &Session) -> String {
        let mut text = String::new();
        for (stage, number) in self.stages.iter().zip(1..) {
            text += &format!("{number:>3}  {}\n", listed(session, stage, 5));
        }
        if self.stages.is_empty() {
            text +=
                "The first step adds nothing. Closed predicates are held fixed, and left out.\n";
        }
        if let Some(depth) = self.depth {
            text += &format!(
                "Atoms with terms deeper than {depth} are left out; --depth N changes that.\n"
            );
        }
        if !self.undecided.is_empty() {
            let (word, literals) = (style::undecided(), listed(session, &self.undecided, 5));
            text += &format!("{word}, since deeper terms might add them:\n     {literals}\n");
        }
        text
    }

    fn json(&self, session: &Session) -> Fields {
        fields! {
            "stages" => list(self.stages.iter().map(|stage| terms(session, stage))),
            "depth" => self.depth,
            "undecided" => terms(session, &self.undecided),
        }
    }
}

struct FamilyView {
    found: Interpretations,
    noun: &'static str,
    selection: Selection,
}

pub fn interpretations(top: &mut TopLevel, argument: &str, notion: Notion) -> Viewed {
    let flags = CommandFlags::of(argument, &["--dot"])?;
    let selection = match &*flags.rest {
        "" => Selection::Every,
        "maximal" => Selection::Maximal,
        "intrinsic" => Selection::Intrinsic,
        "optimal" => Selection::Optimal,
        other => {
            return refuse(format!("`{other}` is not one of maximal, intrinsic, optimal"));
        }
    };
    let usual = top.listed(LISTED_FOR_PEOPLE, LISTED_FOR_PROGRAMS);
    let limit = if flags.has("--dot") { LARGEST_DIAGRAM } else { usual };
    let found = top.session.interpretations(notion, selection, limit)?;
    if !flags.has("--dot") {
        let noun = if notion == Notion::Model { "model" } else { "fixpoint" };
        return Ok(Box::new(FamilyView { found, noun, selection }));
    } else if found.has_more {
        return refuse(format!("there are more than {LARGEST_DIAGRAM}, which is too many to draw"));
    }
    let graph = hasse_diagram(&top.session, &found.members);
    ready(&graph, fields! { "dot" => graph.as_str() })
}

fn hasse_diagram(session: &Session, members: &[Vec<Term>]) -> String {
    let sets: Vec<FxHashSet<_>> = members.iter().map(|member| member.iter().collect()).collect();
    let is_below =
        |a: usize, b: usize| sets[a].len() < sets[b].len() && sets[a].is_subset(&sets[b]);
    let mut graph = dot::Graph::default();
    for member in members {
        let literals: Vec<_> = member.iter().map(|it| session.writeq(it)).collect();
        graph.node(&format!("{{{}}}", literals.join(", ")));
    }
    for upper in 0..members.len() {
        let below: Vec<_> = (0..members.len()).filter(|&lower| is_below(lower, upper)).collect();
        for &lower in below.iter().filter(|&&a| !below.iter().any(|&b| is_below(a, b))) {
            graph.edge(lower, upper);
        }
    }
    graph.finish("BT")
}

impl ReportView for FamilyView {
    fn text(&self, session: &Session) -> String {
        let Self { found: Interpretations { members, has_more, least, .. }, noun, .. } = self;
        let sets = members.iter().map(|member| format!("{{{}}}\n", listed(session, member, 1)));
        let ending = match &members[..] {
            [] => format!("There is no {noun}: the program is inconsistent. :check shows where."),
            [optimal] if self.selection == Selection::Optimal => {
                let least: FxHashSet<_> = least.iter().collect();
                let added = listed(session, optimal.iter().filter(|it| !least.contains(it)), 2);
                let added = if added.is_empty() { "nothing" } else { &added };
                format!("To the least {noun} it adds:\n  {added}")
            }
            _ if *has_more => "There are more; --max-answers sets how many are listed.".to_owned(),
            _ => format!("{}.", style::counted(members.len(), noun)),
        };
        sets.chain([ending]).collect()
    }

    fn json(&self, session: &Session) -> Fields {
        let members = self.found.members.iter().map(|member| terms(session, member));
        fields! { "interpretations" => list(members), "more" => self.found.has_more }
    }
}

pub fn equivalent(top: &mut TopLevel, name: &str) -> Viewed {
    let difference = top.session.difference(typed_path(name))?;
    let Some(Difference { witness, is_of_session, .. }) = difference else {
        let json = fields! { "equivalent" => true, "witness" => () };
        return ready("equivalent: they have the same fixpoints.", json);
    };
    let (has, lacks) = if is_of_session { ("this program", name) } else { (name, "this program") };
    let text = format!(
        "not equivalent. This is a fixpoint of {has}, and not of {lacks}:\n{{{}}}",
        listed(&top.session, &witness, 1)
    );
    let owner = if is_of_session { "session" } else { "file" };
    let witness = terms(&top.session, &witness);
    ready(text, fields! { "equivalent" => false, "witness" => witness, "fixpoint_of" => owner })
}
