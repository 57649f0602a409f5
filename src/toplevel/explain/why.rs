//! `:why`, as a tree, as JSON and as a graph.

use super::paint;
use crate::api::Session;
use crate::api::explanations::{Basis, Explanation, Extent};
use crate::api::terms::Named;
pub use crate::json::{explanation_fields, tree_json};
use crate::toplevel::driver::TopLevel;
use crate::toplevel::view::{Fields, OutputFormat, ReportView, Viewed, fields, ready};
use crate::toplevel::{dot, flags::CommandFlags};

struct WhyView {
    goal: Named,
    explanation: Explanation,
}

pub fn run(top: &mut TopLevel, argument: &str) -> Viewed {
    let flags = CommandFlags::of(argument, &["--dot", "--all", "--depth"])?;
    let is_whole = flags.has("--all") || flags.has("--dot") || top.format == OutputFormat::Json;
    let mut extent = if is_whole || flags.depth.is_some() { Extent::WHOLE } else { Extent::USUAL };
    extent.depth = flags.depth.unwrap_or(extent.depth);
    let goal = top.session.read(&flags.rest)?;
    let explanation = top.session.why(&goal, extent)?;
    top.name(&explanation.assumed);
    if flags.has("--dot") {
        let graph = graph(&top.session, &explanation);
        let value = explanation.value.to_string();
        return ready(&graph, fields! { "value" => value, "dot" => graph.as_str() });
    }
    Ok(Box::new(WhyView { goal, explanation }))
}

impl ReportView for WhyView {
    fn text(&self, session: &Session) -> String {
        session.sentences().explanation(&self.goal, &self.explanation, &paint)
    }

    fn json(&self, session: &Session) -> Fields {
        explanation_fields(session, &self.explanation)
    }
}

fn graph(session: &Session, explanation: &Explanation) -> String {
    let (sentences, mut graph) = (session.sentences(), dot::Graph::default());
    for tree in
        [&explanation.proof, &explanation.refutation, &explanation.obstacle].into_iter().flatten()
    {
        let (mut nodes, mut path) = (Vec::new(), Vec::new());
        for step in tree {
            let node = match step.basis {
                Basis::Repeat(place) | Basis::Loop(place) => nodes[place],
                _ => {
                    let source =
                        step.source.map(|source| format!("\n{source}")).unwrap_or_default();
                    graph.node(&(sentences.step(step, &|_, text| text.to_owned()) + &source))
                }
            };
            path.truncate(step.depth);
            path.last().inspect(|&&parent| graph.edge(parent, node));
            path.push(node);
            nodes.push(node);
        }
    }
    graph.finish("TB")
}
