//! The body of `POST /decide`, as a case.

use serde_json::{Map, Value as Json};

use crate::api::cases::{Case, CaseError, Given, GivenRow};

pub const MOST_BYTES: usize = 1 << 20;
/// A request that is right nests four deep.
pub const MOST_NESTING: usize = 16;
pub const MOST_ASKS: usize = 1000;

type Read<T> = Result<T, CaseError>;

fn nesting(body: &[u8]) -> usize {
    let (mut depth, mut deepest, mut is_quoted, mut is_escaped) = (0_usize, 0, false, false);
    for byte in body {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = is_quoted,
            b'"' => is_quoted = !is_quoted,
            b'[' | b'{' if !is_quoted => (depth, deepest) = (depth + 1, deepest.max(depth + 1)),
            b']' | b'}' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    deepest
}

fn object(json: Json, field: &dyn Fn() -> String) -> Read<Map<String, Json>> {
    if let Json::Object(fields) = json {
        Ok(fields)
    } else {
        Err(CaseError::new(field(), "expected an object"))
    }
}

/// Reads each item, which is told the way to itself.
fn each<T>(
    json: Json,
    field: &dyn Fn() -> String,
    read: impl Fn(Json, &dyn Fn() -> String) -> Read<T>,
) -> Read<Vec<T>> {
    let Json::Array(items) = json else { return Err(CaseError::new(field(), "expected a list")) };
    items
        .into_iter()
        .enumerate()
        .map(|(at, it)| read(it, &|| format!("{}[{at}]", field())))
        .collect()
}

fn given(json: Json, field: &dyn Fn() -> String) -> Read<Given> {
    match json {
        Json::Null => Ok(Given::Blank),
        Json::Bool(yes) => Ok(Given::YesNo(yes)),
        Json::Number(number) => Ok(Given::Number(number.to_string())),
        Json::String(text) => Ok(Given::Text(text)),
        _ => Err(CaseError::new(field(), "expected one value, not a list or an object")),
    }
}

fn row(json: Json, field: &dyn Fn() -> String) -> Read<GivenRow> {
    let cell = |(name, value)| given(value, &|| format!("{}.{name}", field())).map(|it| (name, it));
    object(json, field)?.into_iter().map(cell).collect()
}

/// `name`, `args`, and `value` if that is wanted.
fn mention(
    json: Json,
    field: &dyn Fn() -> String,
    has_value: bool,
) -> Read<(String, Vec<Given>, Given)> {
    let (mut name, mut args, mut value) = (None, Vec::new(), None);
    for (key, json) in object(json, field)? {
        let field = &|| format!("{}.{key}", field());
        match (&*key, json) {
            ("name", Json::String(text)) => name = Some(text),
            ("name", _) => return Err(CaseError::new(field(), "expected text")),
            ("args", json) => args = each(json, field, given)?,
            ("value", json) if has_value => value = Some(given(json, field)?),
            _ => return Err(CaseError::new(field(), "there is no such field")),
        }
    }
    let absent = |key| CaseError::new(format!("{}.{key}", field()), "this field is needed");
    let value = value.or((!has_value).then_some(Given::Blank));
    Ok((name.ok_or_else(|| absent("name"))?, args, value.ok_or_else(|| absent("value"))?))
}

pub fn read(body: &[u8]) -> Read<Case> {
    if nesting(body) > MOST_NESTING {
        return Err(CaseError::new("body", format!("it nests more than {MOST_NESTING} deep")));
    }
    let json = serde_json::from_slice(body);
    let json = json.map_err(|fault| CaseError::new("body", format!("it is not JSON: {fault}")))?;
    let (mut case, mut has_ask) = (Case::default(), false);
    for (key, json) in object(json, &|| "body".to_owned())? {
        let field = &|| key.clone();
        match (&*key, json) {
            ("tables", json) => {
                let table = |(name, rows)| {
                    each(rows, &|| format!("tables.{name}"), row).map(|it| (name, it))
                };
                case.tables = object(json, field)?.into_iter().map(table).collect::<Read<_>>()?;
            }
            ("inputs", json) => {
                case.inputs = each(json, field, |it, field| mention(it, field, true))?
            }
            ("ask", json) => {
                let asks = each(json, field, |it, field| mention(it, field, false))?;
                (case.ask, has_ask) = (asks.into_iter().map(|it| (it.0, it.1)).collect(), true);
            }
            ("why", Json::Bool(wanted)) => case.why = wanted,
            ("questions", Json::Bool(wanted)) => case.questions = wanted,
            ("why" | "questions", _) => return Err(CaseError::new(key, "expected true or false")),
            _ => return Err(CaseError::new(key, "there is no such field")),
        }
    }
    match case.ask.len() {
        _ if !has_ask => Err(CaseError::new("ask", "this field is needed")),
        0..=MOST_ASKS => Ok(case),
        _ => Err(CaseError::new(
            "ask",
            format!("at most {MOST_ASKS} outputs can be asked for at once"),
        )),
    }
}
