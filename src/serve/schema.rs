//! The service described: in OpenAPI 3.1 for programs, and in outline for the page.

use serde_json::{Value as Json, json};

use super::request::{MOST_ASKS, MOST_BYTES, MOST_NESTING};
use crate::api::cases::{Input, Interface, KeyTable, Values};
use crate::json::{Fields, list};

pub fn outline(interface: &Interface, title: &str) -> Json {
    let of_type = |input: &Input| {
        let mut of_type = match &input.values {
            Values::YesNo => json!({"kind": "yes_no"}),
            Values::Number { is_whole, min, max } => {
                json!({"kind": if *is_whole { "integer" } else { "number" }, "min": min, "max": max})
            }
            Values::Date { min, max } => json!({"kind": "date", "min": min, "max": max}),
            Values::OneOf(values) => json!({"kind": "one_of", "values": values}),
            Values::Key { table, stated } => {
                json!({"kind": "key", "table": table, "values": stated})
            }
            Values::Text => json!({"kind": "text"}),
            _ => json!({"kind": "any"}),
        };
        of_type["optional"] = input.is_optional.into();
        of_type
    };
    let tables = interface.tables.iter().map(|it| json!({"name": it.name, "keys": it.keys}));
    let inputs = interface
        .inputs
        .iter()
        .map(|it| json!({"name": it.name, "args": it.args, "type": of_type(it)}));
    let outputs = interface.outputs.iter().map(|it| {
        json!({"name": it.name, "args": it.args, "kind": if it.is_amount { "amount" } else { "goal" }})
    });
    json!({"title": title, "tables": list(tables), "inputs": list(inputs), "outputs": list(outputs)})
}

fn reference(name: &str) -> Json {
    json!({"$ref": format!("#/components/schemas/{name}")})
}

fn closed(properties: Json, required: &[impl AsRef<str>]) -> Json {
    let required = list(required.iter().map(AsRef::as_ref));
    json!({"type": "object", "properties": properties, "required": required, "additionalProperties": false})
}

/// The usual ways to give a value. Text is read as a cell is, so it has many more.
fn value(input: &Input) -> Json {
    let mut ways = match &input.values {
        Values::YesNo => {
            let words = ["yes", "no", "y", "n", "true", "false", "t", "f", "1", "0"];
            vec![json!({"type": "boolean"}), json!({"enum": words}), json!({"enum": [0, 1]})]
        }
        Values::Number { is_whole, min, max } => {
            let mut number = json!({"type": if *is_whole { "integer" } else { "number" }});
            for (key, end) in [("minimum", min), ("maximum", max)] {
                if let Some(end) = end.as_ref().and_then(|it| it.parse().ok()) {
                    number[key] = Json::Number(end);
                }
            }
            // A pattern cannot state other bounds than these.
            let sign = match (min.as_deref(), max) {
                (None, None) => Some("-?"),
                (Some("0"), None) => Some(""),
                _ => None,
            };
            let fraction = if *is_whole { "" } else { r"(\.[0-9]+)?" };
            let digits =
                |sign| json!({"type": "string", "pattern": format!("^{sign}[0-9]+{fraction}$")});
            [number].into_iter().chain(sign.map(digits)).collect()
        }
        Values::Date { min, max } => {
            let ends = [("from", min), ("to", max)]
                .map(|(word, end)| end.iter().map(move |it| format!(" {word} {it}")));
            let ends: String = ends.into_iter().flatten().collect();
            vec![
                json!({"type": "string", "format": "date", "description": format!("A date{ends}")}),
            ]
        }
        Values::OneOf(values) => vec![json!({"type": "string", "enum": values})],
        Values::Key { table, .. } => {
            vec![json!({"type": ["string", "number"], "description": format!("A key of {table}")})]
        }
        _ => vec![json!({"type": ["string", "number"]})],
    };
    ways.extend(
        input
            .is_optional
            .then(|| json!({"const": "none", "description": "Known to have no value"})),
    );
    ways.push(json!({"enum": [null, ""], "description": "Not known"}));
    json!({"anyOf": ways})
}

fn rows(interface: &Interface, table: &KeyTable) -> Json {
    let keys = table.keys.iter().map(|key| (key.clone(), reference("Key")));
    let own = interface.inputs.iter().filter(|it| it.table.as_ref() == Some(&table.name));
    let columns: Fields = keys.chain(own.map(|it| (it.name.clone(), value(it)))).collect();
    let mut row = closed(columns.into(), &table.keys);
    row["additionalProperties"] = table.keys.is_empty().into();
    json!({"type": "array", "items": row})
}

/// An object with a name and its arguments, and perhaps a value.
fn mention(name: &str, args: &[Option<String>], value: Option<Json>) -> Json {
    let count = args.len();
    let kinds: Vec<_> = args.iter().map(|it| it.as_deref().unwrap_or("any value")).collect();
    let args = json!({
        "type": "array", "items": reference("Key"), "minItems": count, "maxItems": count,
        "description": kinds.join(", "),
    });
    let required = [("name", true), ("args", count > 0), ("value", value.is_some())];
    let required: Vec<_> = required.into_iter().filter(|it| it.1).map(|it| it.0).collect();
    let mut properties = json!({"name": {"const": name}, "args": args});
    value.into_iter().for_each(|value| properties["value"] = value);
    closed(properties, &required)
}

fn any_of(ways: Vec<Json>, most: Option<usize>) -> Json {
    let mut all =
        if ways.is_empty() { json!({"maxItems": 0}) } else { json!({"items": {"anyOf": ways}}) };
    all["type"] = "array".into();
    most.into_iter().for_each(|most| all["maxItems"] = most.into());
    all
}

fn case(interface: &Interface) -> Json {
    let tables: Fields =
        interface.tables.iter().map(|it| (it.name.clone(), rows(interface, it))).collect();
    let inputs = interface.inputs.iter().map(|it| mention(&it.name, &it.args, Some(value(it))));
    let outputs = interface.outputs.iter().map(|it| mention(&it.name, &it.args, None));
    let properties = json!({
        "tables": closed(tables.into(), &[""; 0]),
        "inputs": any_of(inputs.collect(), None),
        "ask": any_of(outputs.collect(), Some(MOST_ASKS)),
        "why": {"type": "boolean", "default": false, "description": "Explain each result"},
        "questions": {"type": "boolean", "default": false, "description": "Say what to ask next"},
    });
    closed(properties, &["ask"])
}

fn result() -> Json {
    let term = json!({"type": ["string", "null"], "description": "A term, as writeq/1 prints it"});
    let (terms, text) = (
        json!({"type": "array", "items": {"type": "string"}}),
        json!({"type": ["string", "null"]}),
    );
    let tree = json!({"anyOf": [reference("Step"), {"type": "null"}]});
    let question = json!({
        "name": {"type": "string"}, "args": {"type": "array", "items": reference("Key")},
        "sentence": text, "assumed": {"type": "boolean"},
    });
    let properties = json!({
        "value": {"enum": ["true", "false", "unknown", "both", "undefined", "known", "undecided", "error"]},
        "amount": term, "min": term, "max": term, "categories": terms,
        "missing": terms, "assumes": terms,
        "reason": {"type": "string"},
        "error": {"type": "object", "properties": {"message": {"type": "string"}}, "required": ["message"]},
        "sentence": text, "figure": text, "certain": text,
        "questions": {"type": "array", "items": {"type": "object", "properties": question}},
        "proof": tree, "refutation": tree, "stops": tree,
    });
    json!({"type": "object", "properties": properties, "required": ["value"]})
}

pub fn openapi(interface: &Interface, title: &str) -> Json {
    let content = |schema: Json| json!({"application/json": {"schema": schema}});
    let reply =
        |description: &str, schema| json!({"description": description, "content": content(schema)});
    let failure = |description: &str| reply(description, reference("Failure"));
    let forbidden = failure("The Host or the Origin is not allowed");
    let results = json!({"type": "object", "required": ["results"], "properties": {
        "results": {"type": "array", "items": reference("Result")},
    }});
    let decide = json!({
        "operationId": "decide",
        "summary": "The results for one case, one for each output asked for",
        "requestBody": {"required": true, "content": content(reference("Case"))},
        "responses": {
            "200": reply("The results, in order", results),
            "400": failure(&format!(
                "The request is wrong: it breaks the schema, nests more than {MOST_NESTING} deep, gives \
                 one input two values, or gives a value outside its type, such as a key that no row has"
            )),
            "403": forbidden,
            "408": failure("The body did not arrive in time"),
            "413": failure(&format!("The body is over {MOST_BYTES} bytes")),
            "503": failure("No worker is free or can be started"),
        },
    });
    let outline = json!({
        "operationId": "interface",
        "summary": "The tables, inputs and outputs, as the interview page reads them",
        "responses": {"200": reply("The outline", json!({"type": "object"})), "403": forbidden},
    });
    let error = json!({"type": "object", "required": ["message"], "properties": {
        "message": {"type": "string"}, "field": {"type": "string"},
    }});
    json!({
        "openapi": "3.1.0",
        "info": {"title": title, "version": env!("CARGO_PKG_VERSION")},
        "paths": {"/decide": {"post": decide}, "/interface.json": {"get": outline}},
        "components": {"schemas": {
            "Case": case(interface),
            "Key": {"anyOf": [{"type": "string", "pattern": r"\S"}, {"type": "number"}]},
            "Result": result(),
            "Step": {"type": "object", "required": ["goal", "text", "children"], "properties": {
                "goal": {"type": "string"}, "text": {"type": "string"}, "source": {"type": ["string", "null"]},
                "children": {"type": "array", "items": reference("Step")},
            }},
            "Failure": {"type": "object", "required": ["error"], "properties": {"error": error}},
        }},
    })
}
