//! From a tool's name and a JSON object to words that each know their argument.

use std::borrow::Cow;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, slice};

use serde_json::{Map, Value};

use super::errors::{conflict, invalid, plain, unknown};
use super::names::{Level, Property, levels};
use super::schema::EXACT;
use super::tool::Toolbox;
use crate::error::{ErrorKind, ParseError};
use crate::render::{Locale, Topic};
use crate::spec::{ValueType, integer};
use crate::words::{LabelledWords, Limits, Meaning};

pub(super) struct JsonCall {
    pub(super) words: LabelledWords,
    pub(super) levels: Vec<Level>,
}

impl JsonCall {
    pub(super) fn read(
        toolbox: &Toolbox,
        name: &str,
        arguments: &Value,
        limits: Limits,
    ) -> Result<Self, ParseError> {
        let listed = toolbox.tools.iter().filter(|tool| !tool.is_hidden).map(|tool| tool.name());
        let tool = toolbox.tools.iter().find(|tool| tool.name() == name);
        let tool = tool.ok_or_else(|| unknown(ErrorKind::UnknownCommand, "tool", name, listed))?;
        let levels = levels(tool.spec());
        let arguments = match arguments {
            Value::Object(arguments) => arguments,
            Value::Null => &Map::new(),
            _ => {
                return Err(plain(ErrorKind::InvalidValue, &"the arguments are not a JSON object"));
            }
        };
        let properties = || levels.iter().flat_map(|level| &level.properties);
        if let Some(key) = arguments
            .keys()
            .find(|key| properties().flat_map(Property::names).all(|name| name != *key))
        {
            let listed =
                properties().filter(|property| property.is_listed()).flat_map(Property::names);
            return Err(unknown(ErrorKind::UnknownOption, "property", key, listed));
        }

        let mut writer = Writer {
            words: Vec::new(),
            room: limits.line_bytes,
            limit: limits.line_bytes,
            slot: 0,
            has_gap: false,
        };
        for level in &levels {
            writer.command(&Topic {
                spec: level.spec,
                label: tool.label.as_ref(),
                locale: Locale::declared(),
            })?;
            for property in &level.properties {
                writer.property(property, arguments)?;
                writer.slot += 1;
            }
        }
        Ok(Self {
            words: LabelledWords { words: writer.words, dynamic: tool.dynamic.clone() },
            levels,
        })
    }
}

struct Writer {
    words: Vec<(Vec<u8>, Meaning)>,
    /// How many more bytes the words may have, counted as on a line.
    room: usize,
    limit: usize,
    slot: usize,
    /// Whether a positional was left out, so that the place of a later one says nothing.
    has_gap: bool,
}

impl Writer {
    fn push(&mut self, word: &[u8], meaning: Meaning) -> Result<(), ParseError> {
        self.check_room(word.len())?;
        self.room = self.room.saturating_sub(word.len() + 1);
        self.words.push((word.into(), meaning));
        Ok(())
    }

    fn check_room(&self, bytes: usize) -> Result<(), ParseError> {
        if bytes.max(1) <= self.room {
            return Ok(());
        }
        Err(plain(
            ErrorKind::Limit,
            &format_args!("the call is longer than the limit of {} bytes", self.limit),
        ))
    }

    fn command(&mut self, topic: &Topic<'_>) -> Result<(), ParseError> {
        let mut words = topic.name().split(' ').filter(|_| topic.is_typed()).peekable();
        while let Some(word) = words.next() {
            let is_last = words.peek().is_none() && !topic.spec.is_root();
            self.push(
                word.as_bytes(),
                if is_last { Meaning::Command(topic.spec) } else { Meaning::Caption },
            )?;
        }
        Ok(())
    }

    fn property(
        &mut self,
        property: &Property,
        arguments: &Map<String, Value>,
    ) -> Result<(), ParseError> {
        let (arg, slot) = (property.arg, self.slot);
        let given = |name: &String| arguments.get(name).filter(|value| !value.is_null());
        let caption = arg.keyword().map_or_else(|| format!("--{}", arg.name()), String::from);
        let value = given(&property.name);
        if let Some(alone) = &property.alone
            && given(alone).map_or(Ok(false), |value| flag(property, value))?
        {
            if value.is_some() {
                return Err(conflict(alone, &property.name));
            }
            return self.push(caption.as_bytes(), Meaning::Count { slot, count: 0 });
        }
        let Some(value) = value else {
            self.has_gap |= arg.is_positional();
            return Ok(());
        };
        if arg.arity() == 0 {
            let count = if arg.is_count() {
                count(property, value)?
            } else {
                flag(property, value)?.into()
            };
            let overrules = arg.is_negatable() || (arg.env().is_some() && arg.one_of().is_none());
            return match count {
                0 if !overrules => Ok(()),
                0 => self.push(
                    format!("--no-{}", arg.name()).as_bytes(),
                    Meaning::Count { slot, count },
                ),
                _ => self.push(caption.as_bytes(), Meaning::Count { slot, count }),
            };
        }
        let occurrences = occurrences(property, value);
        if occurrences.is_empty() {
            let word = format!("{caption}=");
            let is_noted = arg.one_of().is_none();
            return if is_noted {
                self.push(word.as_bytes(), Meaning::Count { slot, count: 0 })
            } else {
                Ok(())
            };
        }
        self.check_room(occurrences.len())?;
        if !arg.is_positional() || self.has_gap {
            self.push(caption.as_bytes(), Meaning::Caption)?;
        }
        let types: Vec<_> = arg.values().map(|value| value.value_type()).collect();
        for occurrence in occurrences {
            for (part, &value_type) in parts(property, occurrence)?.into_iter().zip(&types) {
                self.check_room(part.as_array().map_or(0, Vec::len))?;
                self.push(&text(property, part, value_type)?, Meaning::Value { slot })?;
            }
        }
        Ok(())
    }
}

/// The items of a list, for which one item alone may stand.
fn occurrences<'v>(property: &Property, value: &'v Value) -> &'v [Value] {
    let arg = property.arg;
    let is_bytes = arg.values().all(|value| value.value_type() == ValueType::Bytes);
    let is_part = |first: &Value| match first {
        Value::Array(_) | Value::Object(_) => false,
        _ => arg.arity() > 1 || (is_bytes && first.is_number()),
    };
    match value {
        Value::Array(items) if arg.is_repeated() && !items.first().is_some_and(is_part) => items,
        _ => slice::from_ref(value),
    }
}

/// The values of one occurrence. A tuple is an array, or an object with a member for each part.
fn parts<'v>(property: &Property, value: &'v Value) -> Result<Vec<&'v Value>, ParseError> {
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

/// One value as the word that its type reads.
fn text<'v>(
    property: &Property,
    value: &'v Value,
    value_type: ValueType,
) -> Result<Cow<'v, [u8]>, ParseError> {
    let owned = |text: String| Ok(text.into_bytes().into());
    let expected = match (value, value_type) {
        (_, ValueType::Integer { .. }) if let Some(number) = whole(value) => {
            return owned(number.to_string());
        }
        (Value::Number(number), ValueType::Integer { .. })
            if number.as_f64().is_some_and(|number| number.fract() == 0.0) =>
        {
            "digits alone, or a string of them, for so large a number"
        }
        (Value::String(text), _) => return Ok(text.as_bytes().into()),
        (Value::Array(items), ValueType::Bytes) => {
            let bytes = items.iter().map(|item| u8::try_from(whole(item)?).ok());
            return bytes
                .collect::<Option<_>>()
                .ok_or_else(|| invalid(property, value, &"bytes, each from 0 to 255"));
        }
        (_, ValueType::Bytes) => "an array of bytes, or a string",
        (Value::Number(_), ValueType::Integer { .. } | ValueType::Float { .. })
        | (Value::Bool(_), _) => return owned(value.to_string()),
        // A fraction may have lost digits, as `1.10` has, so it is no text.
        (Value::Number(number), _) if !number.is_f64() => return owned(number.to_string()),
        (_, ValueType::Integer { .. }) => "a whole number",
        (_, ValueType::Float { .. }) => "a number",
        (_, ValueType::Bool) => "true or false",
        _ => "a string",
    };
    Err(invalid(property, value, &expected))
}

/// `5`, `5.0`, `"5"` and `"5.0"` are all 5. A float too large to be exact is nothing.
fn whole(value: &Value) -> Option<i128> {
    match value {
        Value::Number(number) => number.as_i128().or_else(|| {
            number
                .as_f64()
                .filter(|number| number.fract() == 0.0 && number.abs() < EXACT as f64)
                .map(|number| number as i128)
        }),
        Value::String(text) if text.len() <= u8::MAX.into() => {
            integer(text.strip_suffix(".0").unwrap_or(text))
        }
        _ => None,
    }
}

fn flag(property: &Property, value: &Value) -> Result<bool, ParseError> {
    match value {
        Value::Bool(flag) => Ok(*flag),
        Value::String(text) if text.eq_ignore_ascii_case("true") => Ok(true),
        Value::String(text) if text.eq_ignore_ascii_case("false") => Ok(false),
        _ => Err(invalid(property, value, &"true or false")),
    }
}

fn count(property: &Property, value: &Value) -> Result<usize, ParseError> {
    let most = match property.arg.values().next().map(|value| value.value_type()) {
        Some(ValueType::Integer { max, .. }) => usize::try_from(max).unwrap_or(usize::MAX),
        _ => usize::MAX,
    };
    let count =
        whole(value).and_then(|count| usize::try_from(count).ok()).filter(|&count| count <= most);
    count.ok_or_else(|| invalid(property, value, &format_args!("0 to {most}")))
}
