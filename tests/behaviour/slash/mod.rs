//! Discord's slash commands. `tests/discord` holds them to twilight's types.

mod autocomplete;
mod definitions;
mod interactions;
mod limits;

use serde_json::{Value, json};

/// Returns the `data` of an interaction. `command` may be several names.
fn data(command: &str, options: Value) -> Value {
    let option = |(name, value)| json!({"name": name, "value": value});
    let mut options: Value = options.as_object().unwrap().iter().map(option).collect();
    let names: Vec<_> = command.split(' ').collect();
    for (name, option_type) in names[1..].iter().rev().zip(1..) {
        options = json!([{"name": name, "type": option_type, "options": options}]);
    }
    json!({"name": names[0], "type": 1, "options": options})
}

/// Returns one field of each item of an array.
fn column(items: &Value, key: &str) -> Value {
    items.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}
