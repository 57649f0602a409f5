//! `:why`, as a tree, as JSON and as a graph.

use serde_json::Value as Json;

use super::{directives, paint};
use crate::api::Session;
use crate::api::explanations::{Basis, Explanation, Extent, Tree};
use crate::api::terms::Named;
use crate::toplevel::amounts::figure_fields;
use crate::toplevel::driver::TopLevel;
use crate::toplevel::view::{Fields, OutputFormat, ReportView, Viewed, fields, list, ready};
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

pub fn explanation_fields(session: &Session, explanation: &Explanation) -> Fields {
    let Explanation { value, proof, refutation, obstacle, remedy, .. } = explanation;
    let tree = |tree: &Option<Tree>| tree.as_ref().map(|tree| tree_json(session, tree));
    let mut fields = fields! {
        "value" => value.to_string(),
        "proof" => tree(proof),
        "refutation" => tree(refutation),
        "stops" => tree(obstacle),
        "remedy" => directives(remedy),
    };
    fields.extend(explanation.figure.iter().flat_map(|it| figure_fields(session, it)));
    fields
}

pub(super) fn tree_json(session: &Session, tree: &Tree) -> Json {
    let sentences = session.sentences();
    // From the last step up, each takes the deeper ones that were built just before it.
    let mut built: Vec<(usize, Json)> = Vec::new();
    for step in tree.iter().rev() {
        let children = std::iter::from_fn(|| built.pop_if(|(depth, _)| *depth > step.depth));
        let mut node = fields! {
            "goal" => session.writeq_with(&step.literal(), &step.goal.names),
            "source" => step.source.map(|source| source.to_string()),
            "basis" => step.basis.name(),
            "text" => sentences.step(step, &|_, text| text.to_owned()),
            "children" => list(children.map(|it| it.1)),
        };
        node.extend(step.figure.iter().flat_map(|it| figure_fields(session, it)));
        built.push((step.depth, node.into()));
    }
    built.pop().map_or(Json::Null, |(_, root)| root)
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
