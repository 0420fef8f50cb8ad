//! Reading JSON values as clients send them: `"5"` for 5, or one item for a list.

use std::borrow::Cow;
use std::slice;
use std::string::{String, ToString};
use std::vec::Vec;

use serde_json::Value;

use super::errors::invalid;
use super::properties::Property;
use super::schema::MAX_EXACT_INTEGER;
use crate::error::ParseError;
use crate::spec::{ArgSpec, ValueType, integer};

const NOT_IN_A_STRING: &str = "an array, not a string that holds one";

/// Returns `true` if `value` gives a list or a map no items.
pub(super) fn is_empty(arg: ArgSpec, value: &Value) -> bool {
    match value {
        Value::Array(items) => arg.is_repeated() && items.is_empty(),
        Value::Object(members) => arg.entry().is_some() && members.is_empty(),
        _ => false,
    }
}

/// Returns the items of a list. A single value counts as a list of one.
pub(super) fn occurrences<'v>(
    property: &Property,
    value: &'v Value,
) -> Result<&'v [Value], ParseError> {
    let arg = property.arg;
    let is_bytes = arg.values().all(|value| value.value_type() == ValueType::Bytes);
    // A flat array may be one tuple or one byte string, instead of a list of them.
    let is_one_item = |items: &[Value]| match items.first() {
        None | Some(Value::Array(_) | Value::Object(_)) => false,
        Some(first) => arg.arity() > 1 || (is_bytes && first.is_number()),
    };
    match value {
        Value::Array(items) if arg.is_repeated() && !is_one_item(items) => Ok(items),
        Value::String(text) if arg.entry().is_some() && is_object_in(text) => {
            Err(invalid(property, value, &"an object, not a string that holds one"))
        }
        Value::String(text) if arg.is_repeated() && array_in(text).is_some() => {
            Err(invalid(property, value, &NOT_IN_A_STRING))
        }
        _ => Ok(slice::from_ref(value)),
    }
}

/// Returns the inner lists of a `Vec<Vec<T>>`. Any other value, such as a flat array, is one list.
pub(super) fn lists<'v>(property: &Property, value: &'v Value) -> &'v [Value] {
    match value {
        Value::Array(lists)
            if property.arg.has_lists() && lists.first().is_some_and(Value::is_array) =>
        {
            lists
        }
        _ => slice::from_ref(value),
    }
}

/// Returns the items, if `text` is a JSON array. Some models send an array inside a string. Such a
/// string is refused, because it could also be a single item.
fn array_in(text: &str) -> Option<Vec<Value>> {
    serde_json::from_str(text).ok()
}

fn is_object_in(text: &str) -> bool {
    serde_json::from_str(text).is_ok_and(|value: Value| value.is_object())
}

/// Returns the values of one occurrence. A tuple is an array, or an object with a member for each
/// part.
pub(super) fn parts<'v>(
    property: &Property,
    value: &'v Value,
) -> Result<Vec<&'v Value>, ParseError> {
    let arity = property.arg.arity();
    let parts = match value {
        _ if arity == 1 => Some(Vec::from([value])),
        Value::Array(parts) if parts.len() == arity => Some(parts.iter().collect()),
        Value::Object(parts) if parts.len() == arity => {
            property.parts().iter().map(|name| parts.get(name)).collect()
        }
        _ => None,
    };
    parts.ok_or_else(|| {
        invalid(property, value, &format_args!("{arity} values: {}", property.parts().join(", ")))
    })
}

/// Converts one member of a JSON object to the word `key=value`.
pub(super) fn entry(
    property: &Property,
    key: &str,
    value: &Value,
    value_type: ValueType,
) -> Result<Vec<u8>, ParseError> {
    if key.is_empty() || key.contains('=') {
        return Err(invalid(property, &key.into(), &"a key that is not empty and has no `=`"));
    }
    Ok([key.as_bytes(), b"=", &word(property, value, value_type)?].concat())
}

/// Converts one JSON value to the word that the parser reads as `value_type`.
pub(super) fn word<'v>(
    property: &Property,
    value: &'v Value,
    value_type: ValueType,
) -> Result<Cow<'v, [u8]>, ParseError> {
    let owned = |text: String| Ok(text.into_bytes().into());
    if let ValueType::Integer { .. } = value_type
        && let Some(number) = whole_number(value)
    {
        return owned(number.to_string());
    }
    let expected = match (value, value_type) {
        (Value::Number(number), ValueType::Integer { .. })
            if number.as_f64().is_some_and(|number| number.fract() == 0.0) =>
        {
            "digits alone, or a string of them, for so large a number"
        }
        (Value::String(text), ValueType::Bytes)
            if array_in(text).is_some_and(|items| items.iter().all(Value::is_number)) =>
        {
            NOT_IN_A_STRING
        }
        (Value::String(text), _) => return Ok(text.as_bytes().into()),
        (Value::Array(items), ValueType::Bytes) => {
            let byte = |item| u8::try_from(whole_number(item)?).ok();
            match items.iter().map(byte).collect() {
                Some(bytes) => return Ok(bytes),
                None => "bytes, each from 0 to 255",
            }
        }
        (_, ValueType::Bytes) => "an array of bytes, or a string",
        (Value::Number(_), ValueType::Integer { .. } | ValueType::Float { .. })
        | (Value::Bool(_), _) => return owned(value.to_string()),
        // Only an integer is accepted as text. A fraction such as `1.10` has lost digits by now.
        (Value::Number(number), _) if !number.is_f64() => return owned(number.to_string()),
        (_, ValueType::Integer { .. }) => "a whole number",
        (_, ValueType::Float { .. }) => "a number",
        (_, ValueType::Bool) => "true or false",
        _ => "a string",
    };
    Err(invalid(property, value, &expected))
}

/// Reads `5`, `5.0`, `"5"` or `"5.0"` as 5. Returns `None` for a float too large to be exact.
pub(super) fn whole_number(value: &Value) -> Option<i128> {
    match value {
        Value::Number(number) => number.as_i128().or_else(|| {
            let float = number.as_f64()?;
            let is_exact = float.fract() == 0.0 && float.abs() < MAX_EXACT_INTEGER as f64;
            is_exact.then_some(float as i128)
        }),
        Value::String(text) if text.len() <= u8::MAX.into() => {
            integer(text.strip_suffix(".0").unwrap_or(text))
        }
        _ => None,
    }
}

/// Reads `true` or `false`, also from a string.
pub(super) fn as_bool(value: &Value) -> Option<bool> {
    match value {
        Value::Bool(flag) => Some(*flag),
        Value::String(text) if text.eq_ignore_ascii_case("true") => Some(true),
        Value::String(text) if text.eq_ignore_ascii_case("false") => Some(false),
        _ => None,
    }
}

pub(super) fn flag(property: &Property, value: &Value) -> Result<bool, ParseError> {
    as_bool(value).ok_or_else(|| invalid(property, value, &"true or false"))
}

pub(super) fn count(property: &Property, value: &Value) -> Result<usize, ParseError> {
    let max = match property.arg.values().next().map(|value| value.value_type()) {
        Some(ValueType::Integer { max, .. }) => usize::try_from(max).unwrap_or(usize::MAX),
        _ => usize::MAX,
    };
    let count = whole_number(value)
        .and_then(|count| usize::try_from(count).ok())
        .filter(|&count| count <= max);
    count.ok_or_else(|| invalid(property, value, &format_args!("0 to {max}")))
}
