//! The JSON that the top-level and the service both write.

use serde_json::Value as Json;

use crate::api::Session;
use crate::api::amounts::Figure;
use crate::api::explanations::{Explanation, Remedy, Tree};
use crate::api::terms::Term;

/// The fields of one JSON object.
pub type Fields = serde_json::Map<String, Json>;

/// JSON fields from their names and values, in order. Unlike `json!`, it copies no value.
macro_rules! fields {
    ($($name:expr => $value:expr),* $(,)?) => {
        serde_json::Map::from_iter([$(($name.to_owned(), serde_json::Value::from($value))),*])
    };
}
pub(crate) use fields;

pub fn list(items: impl IntoIterator<Item: Into<Json>>) -> Json {
    items.into_iter().collect()
}

pub fn object(pairs: impl IntoIterator<Item = (impl ToString, impl Into<Json>)>) -> Fields {
    pairs.into_iter().map(|(name, value)| (name.to_string(), value.into())).collect()
}

/// Terms as `writeq` prints them.
pub fn terms<'t>(session: &Session, terms: impl IntoIterator<Item = &'t Term>) -> Json {
    list(terms.into_iter().map(|term| session.writeq(term)))
}

/// `known` or `unknown`.
pub fn state(figure: &Figure) -> &'static str {
    if figure.amount().is_some() { "known" } else { "unknown" }
}

pub fn figure_fields(session: &Session, figure: &Figure) -> Fields {
    let text = |term: Option<Term>| term.map(|it| session.writeq(&it));
    let mut fields = fields! {
        "value" => state(figure),
        "amount" => text(figure.amount()),
        "min" => text(figure.min()),
        "max" => text(figure.max()),
    };
    if !figure.categories().is_empty() {
        fields.extend(fields! { "categories" => terms(session, figure.categories()) });
    }
    fields
}

pub fn blanks_json<'t>(session: &Session, blanks: impl IntoIterator<Item = &'t Term>) -> Json {
    let unnamed =
        |blank: &Term| vec![Some(crate::api::terms::Symbol::new("_")); blank.subterms().count()];
    list(blanks.into_iter().map(|it| session.writeq_with(it, &unnamed(it)[..].into())))
}

pub fn directives(remedy: &Option<Remedy>) -> Json {
    remedy.iter().flat_map(Remedy::directives).collect()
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

pub fn tree_json(session: &Session, tree: &Tree) -> Json {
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
