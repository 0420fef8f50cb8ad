//! Turning a JSON call into labelled words, each of which says which argument it is for.

use std::borrow::Cow;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, slice};

use serde_json::{Map, Value};

use super::errors::{conflict, invalid, reword, unknown, with_message};
use super::names::{Level, Property, levels};
use super::schema::MAX_EXACT_INTEGER;
use super::tool::{Tool, Toolbox};
use crate::error::{ErrorKind, ParseError};
use crate::render::Topic;
use crate::spec::{ValueType, integer};
use crate::words::{LabelledWords, Limits, Meaning};

/// A call that is ready for the parser.
pub(super) struct JsonCall {
    pub(super) words: LabelledWords,
    /// The tool's properties, by which errors name the arguments.
    levels: Vec<Level>,
    /// The reason why the arguments could not be converted, if they could not.
    mistake: Option<ParseError>,
}

impl JsonCall {
    /// Finds the tool `name`, and turns its `arguments` into words.
    ///
    /// An error about the arguments would tell a refused caller what they are. It is therefore kept
    /// for [`explain`](Self::explain), and the words only lead the parser past the tool's guards.
    pub(super) fn read(
        toolbox: &Toolbox,
        name: &str,
        arguments: &Value,
        limits: Limits,
    ) -> Result<Self, ParseError> {
        let tool = toolbox.find(name)?;
        let levels = levels(tool.spec());
        let (words, mistake) = match call_words(tool, &levels, arguments, limits) {
            Ok(words) => (words, None),
            Err(mistake) => (invalid_call_words(tool)?, Some(mistake)),
        };
        Ok(Self { words: LabelledWords { words, dynamic: tool.dynamic.clone() }, levels, mistake })
    }

    /// Rewrites the `error` of parsing the call's words as an error about its properties.
    pub(super) fn explain(self, error: ParseError) -> ParseError {
        match self.mistake {
            Some(mistake) if error.kind() == ErrorKind::UnexpectedArgument => mistake,
            _ => reword(error, &self.levels),
        }
    }
}

type Words = Vec<(Vec<u8>, Meaning)>;

fn call_words(
    tool: &Tool,
    levels: &[Level],
    arguments: &Value,
    limits: Limits,
) -> Result<Words, ParseError> {
    let arguments = match arguments {
        Value::Object(arguments) => arguments,
        Value::Null => &Map::new(),
        _ => {
            let message = "the arguments are not a JSON object";
            return Err(with_message(ErrorKind::InvalidValue, &message));
        }
    };
    check_property_names(levels, arguments)?;
    let mut writer = Writer::new(limits.line_bytes);
    for level in levels {
        writer.command(&tool.topic(level.spec))?;
        for property in &level.properties {
            writer.property(property, arguments)?;
            writer.slot += 1;
        }
    }
    Ok(writer.words)
}

/// Returns the words that name `tool`, followed by one at which the parse fails.
fn invalid_call_words(tool: &Tool) -> Result<Words, ParseError> {
    let mut writer = Writer::new(usize::MAX);
    for spec in tool.spec().lineage() {
        writer.command(&tool.topic(spec))?;
    }
    writer.push(b"?", Meaning::Invalid)?;
    Ok(writer.words)
}

/// Returns an error if `arguments` have a property that the tool does not.
fn check_property_names(
    levels: &[Level],
    arguments: &Map<String, Value>,
) -> Result<(), ParseError> {
    let properties = || levels.iter().flat_map(|level| &level.properties);
    let is_declared = |key: &str| properties().flat_map(Property::names).any(|name| name == key);
    let Some(key) = arguments.keys().find(|key| !is_declared(key)) else { return Ok(()) };
    let listed = properties().filter(|property| property.is_listed()).flat_map(Property::names);
    Err(unknown(ErrorKind::UnknownOption, "property", key, listed))
}

/// A builder of a call's words, which keeps them within the limit of a line.
struct Writer {
    words: Words,
    /// The number of bytes that may still be added, counting a space after each word.
    room: usize,
    limit: usize,
    /// The slot of the property that is being written.
    slot: usize,
    /// Whether a positional was absent. Later positionals then get a caption, for readers of logs.
    skipped_positional: bool,
}

impl Writer {
    fn new(limit: usize) -> Self {
        Self { words: Vec::new(), room: limit, limit, slot: 0, skipped_positional: false }
    }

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
        let message = format!("the call is longer than the limit of {} bytes", self.limit);
        Err(with_message(ErrorKind::Limit, &message))
    }

    /// Writes the words of a command's name.
    fn command(&mut self, topic: &Topic<'_>) -> Result<(), ParseError> {
        if !topic.is_typed() {
            return Ok(());
        }
        let mut words = topic.name().split(' ').peekable();
        while let Some(word) = words.next() {
            let selects_command = words.peek().is_none() && !topic.spec.is_root();
            let meaning =
                if selects_command { Meaning::Command(topic.spec) } else { Meaning::Caption };
            self.push(word.as_bytes(), meaning)?;
        }
        Ok(())
    }

    /// Writes the words of one property, if `arguments` assign it.
    fn property(
        &mut self,
        property: &Property,
        arguments: &Map<String, Value>,
    ) -> Result<(), ParseError> {
        let given = |name: &str| arguments.get(name).filter(|value| !value.is_null());
        let value = given(&property.name);
        if let Some(alone) = &property.alone
            && let Some(is_alone) = given(alone)
            && flag(property, is_alone)?
        {
            return match value {
                Some(_) => Err(conflict(alone, &property.name)),
                None => self.push_count(&caption(property), 0),
            };
        }
        match value {
            None => {
                self.skipped_positional |= property.arg.is_positional();
                Ok(())
            }
            Some(value) if property.arg.arity() == 0 => self.flag(property, value),
            Some(value) => self.values(property, value),
        }
    }

    fn push_count(&mut self, word: &str, count: usize) -> Result<(), ParseError> {
        self.push(word.as_bytes(), Meaning::Count { slot: self.slot, count })
    }

    /// Writes a flag or a counted flag.
    fn flag(&mut self, property: &Property, value: &Value) -> Result<(), ParseError> {
        let arg = property.arg;
        let count =
            if arg.is_count() { count(property, value)? } else { flag(property, value)?.into() };
        let overrides_variable = arg.env().is_some() && arg.one_of().is_none();
        if count > 0 {
            self.push_count(&caption(property), count)
        } else if arg.is_negatable() || overrides_variable {
            self.push_count(&format!("--no-{}", arg.name()), 0)
        } else {
            Ok(())
        }
    }

    /// Writes an argument that takes values.
    fn values(&mut self, property: &Property, value: &Value) -> Result<(), ParseError> {
        let arg = property.arg;
        let occurrences = occurrences(property, value);
        if occurrences.is_empty() {
            // An empty list overrides a default, but does not select its option in a `one_of`.
            return match arg.one_of() {
                None => self.push_count(&format!("{}=", caption(property)), 0),
                Some(_) => Ok(()),
            };
        }
        self.check_room(occurrences.len())?;
        if !arg.is_positional() || self.skipped_positional {
            self.push(caption(property).as_bytes(), Meaning::Caption)?;
        }
        let types: Vec<_> = arg.values().map(|value| value.value_type()).collect();
        for occurrence in occurrences {
            for (part, &value_type) in parts(property, occurrence)?.into_iter().zip(&types) {
                self.check_room(part.as_array().map_or(0, Vec::len))?;
                self.push(&word(property, part, value_type)?, Meaning::Value { slot: self.slot })?;
            }
        }
        Ok(())
    }
}

/// Returns the word that names a property in a log: its keyword, or else `--name`.
fn caption(property: &Property) -> String {
    match property.arg.keyword() {
        Some(keyword) => keyword.into(),
        None => format!("--{}", property.arg.name()),
    }
}

/// Returns the items of a list. A single value counts as a list of one.
fn occurrences<'v>(property: &Property, value: &'v Value) -> &'v [Value] {
    let arg = property.arg;
    let is_bytes = arg.values().all(|value| value.value_type() == ValueType::Bytes);
    // A flat array may be one tuple or one byte string, instead of a list of them.
    let is_one_item = |items: &[Value]| match items.first() {
        None | Some(Value::Array(_) | Value::Object(_)) => false,
        Some(first) => arg.arity() > 1 || (is_bytes && first.is_number()),
    };
    match value {
        Value::Array(items) if arg.is_repeated() && !is_one_item(items) => items,
        _ => slice::from_ref(value),
    }
}

/// Returns the values of one occurrence. A tuple is an array, or an object with a member for each
/// part.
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

/// Converts one JSON value to the word that the parser reads as `value_type`.
fn word<'v>(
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
fn whole_number(value: &Value) -> Option<i128> {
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

fn flag(property: &Property, value: &Value) -> Result<bool, ParseError> {
    match value {
        Value::Bool(flag) => Ok(*flag),
        Value::String(text) if text.eq_ignore_ascii_case("true") => Ok(true),
        Value::String(text) if text.eq_ignore_ascii_case("false") => Ok(false),
        _ => Err(invalid(property, value, &"true or false")),
    }
}

fn count(property: &Property, value: &Value) -> Result<usize, ParseError> {
    let max = match property.arg.values().next().map(|value| value.value_type()) {
        Some(ValueType::Integer { max, .. }) => usize::try_from(max).unwrap_or(usize::MAX),
        _ => usize::MAX,
    };
    let count = whole_number(value)
        .and_then(|count| usize::try_from(count).ok())
        .filter(|&count| count <= max);
    count.ok_or_else(|| invalid(property, value, &format_args!("0 to {max}")))
}
