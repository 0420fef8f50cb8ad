//! A tool's JSON Schema, written on the public views of its declaration alone.

use std::ops::Bound;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

use serde_json::{Map, Value, json};

use super::names::{Property, levels};
use crate::spec::{Spec, ValueSpec, ValueType, integer};

/// Past this, not every client reads an integer exactly.
pub(super) const EXACT: i128 = 1 << 53;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Profile {
    Plain,
    /// OpenAI's strict mode: every property is required, and an optional one may be null.
    Strict,
}

struct Member {
    name: String,
    schema: Value,
    is_required: bool,
}

pub(super) fn schema(tool: Spec, profile: Profile) -> Value {
    let mut members = Vec::new();
    for level in levels(tool) {
        for property in level.properties.iter().filter(|property| property.is_listed()) {
            let Property { name, alone, arg } = property;
            let is_required = arg.is_required() && arg.env().is_none() && alone.is_none();
            members.push(Member {
                name: name.clone(),
                schema: described(property, &level.properties, profile),
                is_required,
            });
            if let Some(alone) = alone {
                let schema = json!({"type": "boolean", "description": format!("Give `{name}` with no value.")});
                members.push(Member { name: alone.clone(), schema, is_required: false });
            }
        }
    }
    object(members, profile)
}

fn object(members: Vec<Member>, profile: Profile) -> Value {
    let is_strict = profile == Profile::Strict;
    let mut properties = Map::new();
    let mut required = Vec::new();
    for Member { name, mut schema, is_required } in members {
        if is_strict && !is_required {
            schema["type"] = json!([schema["type"], "null"]);
            if let Some(Value::Array(choices)) = schema.get_mut("enum") {
                choices.push(Value::Null);
            }
        }
        required.extend((is_required || is_strict).then(|| name.clone()));
        properties.insert(name, schema);
    }
    let mut schema = json!({"type": "object", "properties": properties, "required": required});
    if is_strict {
        schema["additionalProperties"] = false.into();
    }
    schema
}

/// The property's shape, with its default and all that only words can say.
fn described(property: &Property, siblings: &[Property], profile: Profile) -> Value {
    let arg = property.arg;
    let mut schema = shape(property, profile);
    let mut notes = vec![arg.docs().to_string()];
    let choices =
        arg.values().flat_map(|value| value.choice_docs()).filter(|(_, docs)| !docs.is_empty());
    notes.extend(choices.map(|(name, docs)| format!("`{name}`: {docs}")));
    if let Some(text) = arg.default().map(|default| default.to_string()).filter(|text| text != "…")
    {
        match default(&text, &schema).filter(|_| profile == Profile::Plain) {
            Some(value) => schema["default"] = value,
            None if text.is_empty() => {}
            None => notes.push(format!("The default is {text}.")),
        }
    }
    let mut relate = |lead: &str, places: &mut dyn Iterator<Item = usize>, between: &str| {
        let others =
            places.filter_map(|place| siblings.get(place)).filter(|other| other.is_listed());
        let names: Vec<_> = others.map(|other| format!("`{}`", other.name)).collect();
        notes.extend((!names.is_empty()).then(|| format!("{lead} {}.", names.join(between))));
    };
    let lead = if arg.is_one_of_required() { "Give exactly one of" } else { "Give at most one of" };
    relate(lead, &mut arg.one_of().unwrap_or_default(), ", ");
    relate("Not with", &mut arg.conflicts(), " or ");
    arg.requires().for_each(|mut places| relate("It needs", &mut places, " or "));
    notes.retain(|note| !note.is_empty());
    if !notes.is_empty() {
        schema["description"] = notes.join(" ").into();
    }
    schema
}

/// A default that help shows as `text`, as a value of the schema's type.
fn default(text: &str, schema: &Value) -> Option<Value> {
    match schema["type"].as_str()? {
        "string" => Some(if text == "\"\"" { "" } else { text }.into()),
        "boolean" => text.parse::<bool>().ok().map(Value::from),
        "integer" => integer(text).and_then(exact),
        "number" => text.parse().ok().and_then(serde_json::Number::from_f64).map(Value::from),
        _ => None,
    }
}

fn exact(number: i128) -> Option<Value> {
    i64::try_from(number).ok().filter(|_| (-EXACT..=EXACT).contains(&number)).map(Value::from)
}

fn shape(property: &Property, profile: Profile) -> Value {
    let arg = property.arg;
    let parts: Vec<_> = arg.values().map(scalar).collect();
    let mut occurrence = match &parts[..] {
        [] => return json!({"type": "boolean"}),
        [only] => only.clone(),
        [first, rest @ ..] if rest.iter().all(|part| part == first) => {
            json!({"type": "array", "items": first, "minItems": parts.len(), "maxItems": parts.len()})
        }
        _ => {
            let member = |(name, schema)| Member { name, schema, is_required: true };
            object(property.parts().into_iter().zip(parts).map(member).collect(), profile)
        }
    };
    if arg.is_count() {
        occurrence["minimum"] = 0.into();
    } else if arg.is_repeated() {
        occurrence = json!({"type": "array", "items": occurrence});
        if arg.is_required() {
            occurrence["minItems"] = 1.into();
        }
    }
    occurrence
}

fn scalar(value: ValueSpec) -> Value {
    match value.value_type() {
        ValueType::Text | ValueType::Path => json!({"type": "string"}),
        ValueType::Character => json!({"type": "string", "minLength": 1, "maxLength": 1}),
        ValueType::Bytes => {
            json!({"type": "array", "items": {"type": "integer", "minimum": 0, "maximum": 255}})
        }
        ValueType::Bool => json!({"type": "boolean"}),
        ValueType::Choice => json!({"type": "string", "enum": Vec::from_iter(value.choices())}),
        ValueType::Integer { min, max } => {
            bounded("integer", [("minimum", exact(min)), ("maximum", exact(max))])
        }
        ValueType::Float { min, max } => {
            let bound = |bound, inclusive, exclusive| match bound {
                Bound::Included(number) => (inclusive, Some(Value::from(number))),
                Bound::Excluded(number) => (exclusive, Some(Value::from(number))),
                Bound::Unbounded => (inclusive, None),
            };
            bounded(
                "number",
                [
                    bound(min, "minimum", "exclusiveMinimum"),
                    bound(max, "maximum", "exclusiveMaximum"),
                ],
            )
        }
    }
}

fn bounded(name: &str, bounds: [(&str, Option<Value>); 2]) -> Value {
    let mut schema = json!({"type": name});
    for (key, bound) in bounds {
        if let Some(number @ Value::Number(_)) = bound {
            schema[key] = number;
        }
    }
    schema
}
