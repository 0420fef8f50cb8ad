//! Deciding which properties a call really gives.
//!
//! Clients often fill an unused property with `null`, with `""`, or with its default.

use std::string::String;
use std::vec::Vec;

use serde_json::{Map, Value};

use super::properties::Property;
use super::schema::default_text;
use super::values::{as_bool, is_empty, whole_number};
use crate::spec::{ArgSpec, ValueType, integer};

/// Returns the value of each of one command's `properties`, or `None` where it counts as absent.
pub(super) fn given_values<'v>(
    properties: &[Property],
    arguments: &'v Map<String, Value>,
) -> Vec<Option<&'v Value>> {
    let sent = |property: &Property| {
        arguments.get(&property.name).filter(|value| !is_blank(property.arg, value))
    };
    let intents = properties.iter().map(|property| {
        let is_alone = property.alone.as_ref().and_then(|alone| as_bool(arguments.get(alone)?));
        if is_alone == Some(true) {
            Intent::Chosen
        } else {
            Intent::of(property.arg, sent(property))
        }
    });
    let relations = Relations { properties, intents: intents.collect() };
    let given = |(index, property)| sent(property).filter(|_| !relations.ignores(index));
    properties.iter().enumerate().map(given).collect()
}

/// Returns `true` for `null`, and for `""` if the argument is optional and does not take text.
fn is_blank(arg: ArgSpec, value: &Value) -> bool {
    let is_one_value = arg.arity() == 1 && arg.entry().is_none();
    let takes_text = is_one_value && arg.values().any(|value| is_text(value.value_type()));
    value.is_null() || (value == "" && !arg.is_required() && !takes_text)
}

fn is_text(value_type: ValueType) -> bool {
    matches!(value_type, ValueType::Text | ValueType::Path | ValueType::Bytes)
}

/// The degree to which a call means to give one property.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Intent {
    /// The property is absent, a flag that is off, or an empty list.
    Absent,
    /// The property equals its default, so the client may only have filled it in.
    Default,
    Chosen,
}

impl Intent {
    fn of(arg: ArgSpec, value: Option<&Value>) -> Self {
        let Some(value) = value else { return Self::Absent };
        let is_off = as_bool(value) == Some(false) || whole_number(value) == Some(0);
        if (arg.arity() == 0 && is_off) || is_empty(arg, value) {
            Self::Absent
        } else if equals_default(arg, value) {
            Self::Default
        } else {
            Self::Chosen
        }
    }
}

fn equals_default(arg: ArgSpec, value: &Value) -> bool {
    let Some(default) = default_text(arg) else { return false };
    let types: Vec<_> = arg.values().map(|value| value.value_type()).collect();
    let Value::Array(items) = value else {
        return equals_text(value, types.first().copied().unwrap_or(ValueType::Bool), &default);
    };
    // Help shows several values with spaces between, which is ambiguous if a value has a space.
    let texts: Vec<_> = default.split(' ').collect();
    let mut pairs = items.iter().zip(&texts).zip(types.iter().cycle());
    let is_ambiguous = texts.len() > 1 && types.iter().copied().any(is_text);
    !is_ambiguous
        && items.len() == texts.len()
        && pairs.all(|((item, text), &value_type)| equals_text(item, value_type, text))
}

/// Returns `true` if help would show `value` as `text`.
fn equals_text(value: &Value, value_type: ValueType, text: &str) -> bool {
    match value_type {
        ValueType::Integer { .. } => {
            whole_number(value).is_some_and(|number| integer(text) == Some(number))
        }
        ValueType::Float { .. } => {
            let number = value.as_f64().or_else(|| value.as_str()?.parse().ok());
            number.is_some() && number == text.parse().ok()
        }
        ValueType::Bool => as_bool(value).is_some_and(|flag| text.parse() == Ok(flag)),
        _ if text == "\"\"" => value == "",
        _ => value == text,
    }
}

/// The `conflicts` and `requires` among one command's properties, in one call.
struct Relations<'r> {
    properties: &'r [Property],
    intents: Vec<Intent>,
}

impl Relations<'_> {
    /// Returns `true` if the property at `index` equals its default and would only cause an error.
    fn ignores(&self, index: usize) -> bool {
        if self.intents[index] != Intent::Default {
            return false;
        }
        let arg = self.properties[index].arg;
        let is_required_by = |other: usize| {
            self.properties[other].arg.requires().any(|indexes| indexes.contains(&index))
        };
        if self.having(Intent::Chosen).any(is_required_by) {
            return false;
        }
        let conflicts = |other| self.excludes(index, other) || self.excludes(other, index);
        if self.having(Intent::Chosen).any(conflicts) {
            return true;
        }
        // If the value were ignored, the argument's environment variable would take its place.
        if arg.env().is_some() {
            return false;
        }
        let lacks_requirement = arg
            .requires()
            .any(|indexes| !self.having(Intent::Chosen).any(|other| indexes.contains(&other)));
        lacks_requirement || self.having(Intent::Default).any(conflicts)
    }

    fn having(&self, intent: Intent) -> impl Iterator<Item = usize> {
        (0..self.intents.len()).filter(move |&index| self.intents[index] == intent)
    }

    fn excludes(&self, index: usize, other: usize) -> bool {
        let arg = self.properties[index].arg;
        arg.conflicts().chain(arg.overrides()).any(|excluded| excluded == other)
    }
}
