//! A validator accepts the schemas of the sample, and the arguments of each of its calls.

use std::collections::HashMap;
use std::sync::LazyLock;

use command_core::{Format, Parse, Parser};
use command_sample::calls::call;
use command_sample::generate::{sample, seeded};
use command_sample::sample::Sample;
use jsonschema::Validator;
use proptest::prelude::*;
use serde_json::{Value, json};

/// The validators of each tool: plain, strict, portable, and portable and strict.
static VALIDATORS: LazyLock<HashMap<String, [Validator; 4]>> = LazyLock::new(|| {
    let validator = |schema: Value| {
        jsonschema::meta::validate(&schema).unwrap();
        jsonschema::validator_for(&schema).unwrap()
    };
    let tools = Parser::<Sample>::new().tools().into_iter();
    tools
        .map(|tool| {
            let schemas = [
                tool.input_schema(),
                tool.strict_input_schema(),
                tool.portable_input_schema(),
                tool.portable_strict_input_schema(),
            ];
            (tool.name().into(), schemas.map(validator))
        })
        .collect()
});

/// Returns `arguments` with the sample's map as a list, as the schemas with no open objects want it.
fn listed(mut arguments: Value) -> Value {
    if let Some(Value::Object(env)) = arguments.get("env") {
        let entry = |(key, value): (&String, &Value)| format!("{key}={}", value.as_str().unwrap());
        arguments["env"] = env.iter().map(entry).collect();
    }
    arguments
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn a_call_is_valid_and_gives_what_its_line_gives(command in sample()) {
        let Some((name, with_nulls)) = call(&command) else { return Ok(()) };
        let mut without = with_nulls.clone();
        without.as_object_mut().unwrap().retain(|_, value| !value.is_null());
        let calls = [without.clone(), listed(with_nulls), listed(without.clone()), listed(without)];
        for (validator, arguments) in VALIDATORS[name].iter().zip(calls) {
            prop_assert_eq!(validator.validate(&arguments).map_err(|error| error.to_string()), Ok(()));
            prop_assert_eq!(Parser::<Sample>::new().parse_json(name, &arguments), Sample::parse(&command.to_line()));
        }
    }
}

#[test]
fn the_validator_refuses_what_the_reading_does() {
    for (name, arguments) in [
        ("set", json!({})),
        ("set", json!({"key": "k", "ttl": 0})),
        ("set", json!({"key": "k", "verbose": 256})),
        ("del", json!({"keys": []})),
        ("say", json!({"text": "", "role": "king"})),
        ("tp", json!({"place": [1, 2]})),
        ("raw", json!({"bytes": [256], "path": ""})),
        ("tags", json!({"pair": {"item1": "", "item2": "ab"}})),
    ] {
        assert!(!VALIDATORS[name][0].is_valid(&arguments), "{name} {arguments}");
        assert!(
            Parser::<Sample>::new().parse_json(name, &arguments).is_err(),
            "{name} {arguments}"
        );
    }
}
