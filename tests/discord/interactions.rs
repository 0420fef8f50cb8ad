//! An interaction and the same command's line give equal values.

use std::cell::RefCell;
use std::collections::BTreeSet;

use command_core::{Dispatcher, Format, Outcome, Parse};
use command_sample::calls::call;
use command_sample::generate::{sample, seeded};
use command_sample::sample::Sample;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};
use twilight_model::application::interaction::application_command::CommandData;

use crate::sample_slash;

/// Changes what Discord can't send: a huge integer, bytes that are no text, a second inner list,
/// and an item of a delimited list that is blank, has white space at an end, or holds the delimiter.
fn sendable(mut command: Sample) -> Sample {
    let item = |text: &str| format!("({})", text.replace([',', ';'], ""));
    match &mut command {
        Sample::Set { ttl: Some(ttl), .. } => *ttl = (*ttl >> 11).max(1),
        Sample::Raw { bytes, .. } => *bytes = String::from_utf8_lossy(bytes).as_bytes().into(),
        Sample::Tags { only: Some(only), .. } => only.iter_mut().for_each(|tag| *tag = item(tag)),
        Sample::Walk { each, .. } => each.truncate(1),
        Sample::Smooth { passes, points } => {
            *passes /= 1 << 11;
            points.iter_mut().for_each(|(_, label)| *label = item(label));
        }
        _ => {}
    }
    command
}

/// Returns the text that a user types for a list.
fn typed_list(name: &str, items: &[Value]) -> String {
    let joined = |separator, item: &dyn Fn(&Value) -> String| {
        items.iter().map(item).collect::<Vec<_>>().join(separator)
    };
    let text = |item: &Value| item.as_str().unwrap().to_owned();
    let quoted = |item: &Value| {
        format!(
            "$'{}'",
            text(item).bytes().map(|byte| format!("\\x{byte:02x}")).collect::<String>()
        )
    };
    match name {
        "bytes" => String::from_utf8(serde_json::from_value(items.into()).unwrap()).unwrap(),
        "each" => {
            items.first().map_or(String::new(), |list| typed_list("", list.as_array().unwrap()))
        }
        "only" => joined(", ", &text),
        "points" => joined("; ", &|point| format!("{},{}", point["item1"], text(&point["item2"]))),
        _ if items.iter().all(|item| text(item).parse::<u32>().is_ok()) => joined(" ", &text),
        _ => joined(" ", &quoted),
    }
}

/// Returns the options that a user fills in for one property of a JSON call.
fn filled_in(property: &str, value: &Value) -> Vec<(String, Value)> {
    let name = property.replace('_', "-");
    let numbered = |(part, number): (&Value, u8)| (format!("{name}-{number}"), part.clone());
    match value {
        Value::Null => Vec::new(),
        Value::Object(entries) if name == "env" => {
            let entry = |(key, value): (_, &Value)| format!("{key}={}", value.as_str().unwrap());
            filled_in(property, &entries.iter().map(entry).collect())
        }
        Value::Object(parts) => parts.values().zip(1..).map(numbered).collect(),
        Value::Array(parts) if name == "place" => parts.iter().zip(1..).map(numbered).collect(),
        Value::Array(items) => vec![(name.clone(), typed_list(&name, items).into())],
        _ => vec![(name, value.clone())],
    }
}

fn named<'d>(definitions: &'d Value, name: &str) -> &'d Value {
    let found = definitions.as_array().unwrap().iter().find(|each| each["name"] == name);
    found.unwrap_or_else(|| panic!("no `{name}` in {definitions}"))
}

/// Returns the `data` that Discord sends for a call, with the types that `definitions` give.
fn data(definitions: &Value, tool: &str, arguments: &Value) -> Value {
    let (name, subcommand) = match tool {
        "user_add" => ("user".into(), Some("add")),
        "u6771u4eac" => ("東京".into(), None),
        _ => (tool.replace('_', "-"), None),
    };
    let command = named(definitions, &name);
    let leaf = subcommand.map_or(command, |name| named(&command["options"], name));
    let properties = arguments.as_object().unwrap().iter();
    let mut options: Value = properties
        .flat_map(|(property, value)| filled_in(property, value))
        .map(|(name, value)| {
            json!({"name": name, "type": named(&leaf["options"], &name)["type"], "value": value})
        })
        .collect();
    if let Some(name) = subcommand {
        options = json!([{"name": name, "type": 1, "options": options}]);
    }
    // Twilight refuses a value that is not of its option's type.
    let data = json!({"id": "1", "type": 1, "name": name, "options": options});
    serde_json::to_value(serde_json::from_value::<CommandData>(data).unwrap()).unwrap()
}

#[test]
fn an_interaction_gives_what_its_line_gives() {
    let dispatcher = Dispatcher::<Sample>::new();
    let slash = sample_slash(&dispatcher);
    let definitions = slash.definitions();
    let tested = RefCell::new(BTreeSet::new());
    let result = TestRunner::new(seeded(5000)).run(&sample().prop_map(sendable), |command| {
        let Some((tool, arguments)) = call(&command).filter(|(tool, _)| *tool != "user") else {
            return Ok(());
        };
        let data = data(&definitions, tool, &arguments);
        let outcome = slash.dispatch(&data, &mut ());
        prop_assert_eq!(&outcome, &dispatcher.dispatch(&command.to_line(), &mut ()), "{}", data);
        // The sample's handler returns the line of the value that it was given.
        let Ok(Outcome::Done(line)) = outcome else { panic!("{data}: {outcome:?}") };
        prop_assert_eq!(Sample::parse(&line), Ok(command));
        tested.borrow_mut().insert(tool);
        Ok(())
    });
    result.unwrap();
    assert_eq!(tested.borrow().len(), definitions.as_array().unwrap().len());
}
