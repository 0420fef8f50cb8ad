//! Turning a JSON call into labelled words, each of which says which argument it is for.

use std::format;
use std::string::String;
use std::vec::Vec;

use serde_json::{Map, Value};

use super::errors::{conflict, invalid, reword, unknown, with_message};
use super::given::given_values;
use super::properties::{Level, Property, levels};
use super::tool::find;
use super::values::{count, entry, flag, is_empty, lists, occurrences, parts, word};
use crate::error::{ErrorKind, ParseError};
use crate::registry::{ToolEntry, Toolbox};
use crate::render::{Locale, Topic};
use crate::words::{LabelledWords, Limits, Meaning};

/// A call that is ready for the parser.
pub(crate) struct JsonCall {
    pub(crate) words: LabelledWords,
    /// The tool's properties, by which errors name the arguments.
    levels: Vec<Level>,
    /// The reason why the arguments could not be converted, if they could not.
    mistake: Option<ParseError>,
    /// The language of the errors that name properties.
    locale: Locale,
}

impl JsonCall {
    /// Finds the tool `name`, and turns its `arguments` into words.
    pub(super) fn read(
        toolbox: &Toolbox,
        name: &str,
        arguments: &Value,
        limits: Limits,
    ) -> Result<Self, ParseError> {
        let tool = find(toolbox, name)?;
        Self::new(tool, levels(tool.spec), Ok(arguments), limits, Locale::declared())
    }

    /// Turns `arguments`, which are named as in `levels`, into the words of a call of `tool`.
    ///
    /// An error about the arguments would reveal them to a caller whom a guard refuses. That error
    /// is therefore kept for [`explain`](Self::explain). The words then only name the tool and end
    /// in an invalid word, so the parser asks the guards before it fails.
    pub(crate) fn new(
        tool: &ToolEntry,
        levels: Vec<Level>,
        arguments: Result<&Value, ParseError>,
        limits: Limits,
        locale: &Locale,
    ) -> Result<Self, ParseError> {
        let words = arguments.and_then(|arguments| call_words(tool, &levels, arguments, limits));
        let (words, mistake) = match words {
            Ok(words) => (words, None),
            Err(mistake) => (invalid_call_words(tool)?, Some(mistake)),
        };
        let words = LabelledWords { words, dynamic: tool.dynamic.clone() };
        Ok(Self { words, levels, mistake, locale: locale.clone() })
    }

    /// Rewrites the `error` of parsing the call's words as an error about its properties.
    pub(super) fn explain(&self, error: ParseError) -> ParseError {
        match &self.mistake {
            Some(mistake) if error.kind() == ErrorKind::UnexpectedArgument => mistake.clone(),
            _ => reword(error, &self.levels, &self.locale),
        }
    }
}

type Words = Vec<(Vec<u8>, Meaning)>;

/// Converts `arguments` to the words of a call of `tool`, in the order of their slots.
fn call_words(
    tool: &ToolEntry,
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
        let values = given_values(&level.properties, arguments);
        for (property, value) in level.properties.iter().zip(values) {
            writer.property(property, value, arguments)?;
            writer.slot += 1;
        }
    }
    Ok(writer.words)
}

/// Returns the words that name `tool`, followed by a word at which the parse fails.
fn invalid_call_words(tool: &ToolEntry) -> Result<Words, ParseError> {
    let mut writer = Writer::new(usize::MAX);
    for spec in tool.spec.lineage() {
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
    /// Whether a positional was absent. Later positionals then get a caption, so that a log shows
    /// which arguments they are.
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

    /// Writes the words of one property, if it has a `value` or its `alone` property is set in
    /// `arguments`.
    fn property(
        &mut self,
        property: &Property,
        value: Option<&Value>,
        arguments: &Map<String, Value>,
    ) -> Result<(), ParseError> {
        let given =
            |name: &str| arguments.get(name).filter(|value| !value.is_null() && *value != "");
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
            let negation =
                arg.opposite().map_or_else(|| format!("no-{}", arg.name()), String::from);
            self.push_count(&format!("--{negation}"), 0)
        } else {
            Ok(())
        }
    }

    /// Writes an argument that takes values.
    fn values(&mut self, property: &Property, value: &Value) -> Result<(), ParseError> {
        let arg = property.arg;
        let lists = lists(property, value);
        if is_empty(arg, value) {
            // An empty list overrides a default, but does not select its option in a `one_of`.
            return match arg.one_of() {
                None => self.push_count(&format!("{}=", caption(property)), 0),
                Some(_) => Ok(()),
            };
        }
        if !arg.is_positional() || self.skipped_positional {
            self.push(caption(property).as_bytes(), Meaning::Caption)?;
        }
        let (Value::Object(members), Some((_, value_spec))) = (value, arg.entry()) else {
            return lists.iter().try_for_each(|list| self.list(property, list));
        };
        members.iter().try_for_each(|(key, value)| {
            let word = entry(property, key, value, value_spec.value_type())?;
            self.push(
                &word,
                Meaning::Value { slot: self.slot, starts_list: false, is_secret: arg.is_secret() },
            )
        })
    }

    /// Writes the values of an argument, or those of one of its inner lists.
    fn list(&mut self, property: &Property, list: &Value) -> Result<(), ParseError> {
        let (arg, slot) = (property.arg, self.slot);
        let occurrences = occurrences(property, list)?;
        if occurrences.is_empty() {
            return Err(invalid(property, list, &"at least one item in each list"));
        }
        self.check_room(occurrences.len())?;
        let mut is_first = true;
        let types: Vec<_> = arg.values().map(|value| value.value_type()).collect();
        for occurrence in occurrences {
            for (part, &value_type) in parts(property, occurrence)?.into_iter().zip(&types) {
                self.check_room(part.as_array().map_or(0, Vec::len))?;
                let starts_list = core::mem::take(&mut is_first);
                let meaning = Meaning::Value { slot, starts_list, is_secret: arg.is_secret() };
                self.push(&word(property, part, value_type)?, meaning)?;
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
