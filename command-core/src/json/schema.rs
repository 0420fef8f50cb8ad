//! A tool's JSON Schema. It is built from the public views of the declaration alone, so that users
//! can build other formats the same way.

use std::ops::Bound;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

use serde_json::{Map, Value, json};

use super::properties::{Property, levels};
use crate::spec::{ArgSpec, Spec, ValueSpec, ValueType, integer};

/// The largest integer that a client which reads numbers as `f64` still reads exactly.
pub(super) const MAX_EXACT_INTEGER: i128 = 1 << 53;

/// Every integer of this many digits is below [`MAX_EXACT_INTEGER`].
const EXACT_DIGITS: u32 = MAX_EXACT_INTEGER.ilog10();

/// The subset of JSON Schema that a client accepts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Profile {
    Plain,
    /// OpenAI's strict mode: every property is required, and an optional one may be null.
    Strict,
    /// Bounds appear only in the descriptions, and not as keywords.
    Portable,
    /// The same as `Portable`, and an object allows no undeclared properties.
    PortableStrict,
}

impl Profile {
    fn has_bounds(self) -> bool {
        matches!(self, Self::Plain | Self::Strict)
    }

    /// Returns `true` if an object may have any keys. Otherwise a map is a list of `key=value`.
    fn has_maps(self) -> bool {
        self == Self::Plain
    }

    fn closes_objects(self) -> bool {
        matches!(self, Self::Strict | Self::PortableStrict)
    }
}

/// The keywords that bound a value, each with the words and the unit that a description uses for it.
const BOUNDS: [(&str, &str, &str); 8] = [
    ("minimum", "at least", ""),
    ("exclusiveMinimum", "above", ""),
    ("maximum", "at most", ""),
    ("exclusiveMaximum", "below", ""),
    ("minLength", "at least", "character"),
    ("maxLength", "at most", "character"),
    ("minItems", "at least", "item"),
    ("maxItems", "at most", "item"),
];

/// One property of an object's schema.
struct Member {
    name: String,
    schema: Value,
    is_required: bool,
}

pub(super) fn schema(tool: Spec, profile: Profile) -> Value {
    let mut members = Vec::new();
    for level in levels(tool) {
        for property in level.properties.iter().filter(|property| property.is_listed()) {
            let Property { name, alone, .. } = property;
            members.push(Member {
                name: name.clone(),
                schema: property_schema(property, &level.properties, profile),
                is_required: property.is_required(),
            });
            if let Some(alone) = alone {
                let description = format!("Give `{name}` with no value.");
                let schema = json!({"type": "boolean", "description": description});
                members.push(Member { name: alone.clone(), schema, is_required: false });
            }
        }
    }
    let mut schema = object(members, profile);
    if !profile.has_bounds() {
        move_bounds_to_descriptions(&mut schema);
    }
    schema
}

/// Replaces each keyword of [`BOUNDS`], at any depth, with words in the description beside it.
fn move_bounds_to_descriptions(schema: &mut Value) {
    let Value::Object(schema) = schema else { return };
    let mut phrases = Vec::new();
    for (keyword, words, unit) in BOUNDS {
        match schema.remove(keyword) {
            None => {}
            Some(bound) if unit.is_empty() => phrases.push(format!("{words} {bound}")),
            Some(bound) if bound == 1 => phrases.push(format!("{words} 1 {unit}")),
            Some(bound) => phrases.push(format!("{words} {bound} {unit}s")),
        }
    }
    if !phrases.is_empty() {
        let earlier = schema.get("description").and_then(Value::as_str).unwrap_or_default();
        let description = format!("{earlier} Give {}.", phrases.join(" and "));
        schema.insert("description".into(), description.trim_start().into());
    }
    if let Some(items) = schema.get_mut("items") {
        move_bounds_to_descriptions(items);
    }
    if let Some(Value::Object(properties)) = schema.get_mut("properties") {
        properties.values_mut().for_each(move_bounds_to_descriptions);
    }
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
        if is_required || is_strict {
            required.push(name.clone());
        }
        properties.insert(name, schema);
    }
    let mut schema = json!({"type": "object", "properties": properties, "required": required});
    if profile.closes_objects() {
        schema["additionalProperties"] = false.into();
    }
    schema
}

/// Returns the schema of one property: its shape, its default and its description.
fn property_schema(property: &Property, siblings: &[Property], profile: Profile) -> Value {
    let arg = property.arg;
    let mut schema = shape(property, profile);
    let mut sentences = vec![arg.docs().to_string()];
    for (name, docs) in arg.values().flat_map(|value| value.choice_docs()) {
        if !docs.is_empty() {
            sentences.push(format!("`{name}`: {docs}"));
        }
    }
    if let Some((key, _)) = arg.entry() {
        if !profile.has_maps() {
            sentences.push("Each item is `key=value`.".into());
        }
        let keys: Vec<_> = key.choices().map(|name| format!("`{name}`")).collect();
        if !keys.is_empty() {
            sentences.push(format!("The keys are {}.", keys.join(", ")));
        }
    }
    if let Some(text) = default_text(arg) {
        match default_value(&text, &schema).filter(|_| profile != Profile::Strict) {
            Some(value) => schema["default"] = value,
            None if text.is_empty() => {}
            None => sentences.push(format!("The default is {text}.")),
        }
    }
    if !arg.is_count() && arg.values().any(has_inexact_integers) {
        sentences.push(format!("Send a number of more than {EXACT_DIGITS} digits as a string."));
    }
    sentences.extend(relations(arg, siblings));
    sentences.retain(|sentence| !sentence.is_empty());
    if !sentences.is_empty() {
        schema["description"] = sentences.join(" ").into();
    }
    schema
}

/// Returns `true` if `value` can be an integer that a JavaScript client would round.
fn has_inexact_integers(value: ValueSpec) -> bool {
    match value.value_type() {
        ValueType::Integer { min, max } => exact(min).is_none() || exact(max).is_none(),
        _ => false,
    }
}

/// Returns a sentence for each `one_of`, `conflicts` and `requires` of `arg`.
fn relations(arg: ArgSpec, siblings: &[Property]) -> Vec<String> {
    let mut sentences = Vec::new();
    let mut add = |opening: &str, indexes: &mut dyn Iterator<Item = usize>, separator: &str| {
        let others = indexes.filter_map(|index| siblings.get(index));
        let listed = others.filter(|other| other.is_listed());
        let names: Vec<_> = listed.map(|other| format!("`{}`", other.name)).collect();
        if !names.is_empty() {
            sentences.push(format!("{opening} {}.", names.join(separator)));
        }
    };
    let opening =
        if arg.is_one_of_required() { "Give exactly one of" } else { "Give at most one of" };
    add(opening, &mut arg.one_of().unwrap_or_default(), ", ");
    add("Not with", &mut arg.conflicts().chain(arg.overrides()), " or ");
    for mut alternatives in arg.requires() {
        add("It needs", &mut alternatives, " or ");
    }
    sentences
}

/// Returns the default as help shows it. A default that can't be displayed, `…`, gives `None`.
pub(crate) fn default_text(arg: ArgSpec) -> Option<String> {
    arg.default().map(|default| default.to_string()).filter(|text| text != "…")
}

/// Converts the `text` of a default to a JSON value of the schema's type.
fn default_value(text: &str, schema: &Value) -> Option<Value> {
    match schema["type"].as_str()? {
        "string" => Some(if text == "\"\"" { "" } else { text }.into()),
        "boolean" => text.parse::<bool>().ok().map(Value::from),
        "integer" => integer(text).and_then(exact),
        "number" => text.parse().ok().and_then(serde_json::Number::from_f64).map(Value::from),
        _ => None,
    }
}

/// Returns `number` as JSON, if every client reads it exactly.
fn exact(number: i128) -> Option<Value> {
    i64::try_from(number)
        .ok()
        .filter(|_| (-MAX_EXACT_INTEGER..=MAX_EXACT_INTEGER).contains(&number))
        .map(Value::from)
}

/// Returns the type of a property: a scalar, a tuple, or a list of either.
fn shape(property: &Property, profile: Profile) -> Value {
    let arg = property.arg;
    if let Some((_, value)) = arg.entry().filter(|_| profile.has_maps()) {
        return json!({"type": "object", "additionalProperties": scalar(value)});
    }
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
        if arg.has_lists() {
            occurrence = json!({"type": "array", "items": occurrence, "minItems": 1});
        }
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
