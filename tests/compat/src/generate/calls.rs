//! JSON calls, from the schemas of the release's tools.

use std::sync::LazyLock;

use proptest::prelude::*;
use serde_json::{Map, Value, json};

use super::values;
use crate::case::Root;
use crate::dice::Dice;
use crate::release;

#[derive(Clone, Debug)]
pub struct Call {
    pub root: Root,
    pub tool: &'static str,
    pub arguments: Value,
}

/// The declaration, the name and the schema of every tool.
static TOOLS: LazyLock<Vec<(Root, String, Value)>> = LazyLock::new(|| {
    let tools_of = |&root| {
        let tools = release::json::tools(root).into_iter();
        tools.map(move |tool| (root, tool.name().into(), tool.input_schema()))
    };
    Root::ALL.iter().flat_map(tools_of).collect()
});

pub fn calls() -> impl Strategy<Value = Call> {
    Dice::strategy().prop_map(|mut dice| {
        let (root, tool, schema) = &TOOLS[dice.below(TOOLS.len())];
        Call { root: *root, tool, arguments: value(&mut dice, schema) }
    })
}

/// Returns a value of the schema's type. A number or a boolean is sometimes in a string, as models
/// send them.
fn value(dice: &mut Dice, schema: &Value) -> Value {
    if let Some(choices) = schema["enum"].as_array() {
        return choices[dice.below(choices.len())].clone();
    }
    let scalar = match schema["type"].as_str() {
        Some("object") => return object(dice, schema),
        Some("array") => return array(dice, schema),
        Some("integer") => json!(dice.pick(&[1, 3, 2, 0, 42, -1, 300])),
        Some("number") => json!(dice.pick(&[1.5, 2.0, -0.001])),
        Some("boolean") => json!(dice.one_in(2)),
        _ => return json!(values::text(dice)),
    };
    if dice.one_in(8) { json!(scalar.to_string()) } else { scalar }
}

fn object(dice: &mut Dice, schema: &Value) -> Value {
    let mut members = Map::new();
    for (name, property) in schema["properties"].as_object().into_iter().flatten() {
        let is_required =
            schema["required"].as_array().is_some_and(|all| all.contains(&json!(name)));
        if is_required || dice.one_in(2) {
            members.insert(name.clone(), value(dice, property));
        } else if dice.one_in(4) {
            members.insert(name.clone(), Value::Null);
        }
    }
    members.into()
}

fn array(dice: &mut Dice, schema: &Value) -> Value {
    let least = schema["minItems"].as_u64().unwrap_or(0);
    let wanted = least + dice.pick(&[0, 1, 2]);
    let length = wanted.min(schema["maxItems"].as_u64().unwrap_or(wanted));
    (0..length).map(|_| value(dice, &schema["items"])).collect()
}
