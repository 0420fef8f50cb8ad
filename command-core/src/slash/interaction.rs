//! Reading an interaction's `data` as the arguments of a JSON call.

use std::string::String;
use std::vec::Vec;
use std::{format, vec};

use serde_json::{Map, Value};

use super::definition::{CHAT_INPUT, OptionType};
use super::options::{Form, SlashOption};
use crate::error::{ErrorKind, ParseError};
use crate::json::errors::{invalid, unknown, with_message};
use crate::json::properties::Property;
use crate::render::{Locale, Message};
use crate::spec::{ValueSpec, ValueType};
use crate::words::{Cursor, Dialect, Input, Scratch, Source};

/// The parts of an interaction's `data` that say what to run.
pub(super) struct Interaction<'d> {
    /// The names of the command, its group and its subcommand, with spaces between.
    pub(super) command: String,
    pub(super) options: Vec<GivenOption<'d>>,
}

/// An option that the user has filled in.
pub(super) struct GivenOption<'d> {
    pub(super) name: &'d str,
    pub(super) value: &'d Value,
    /// Whether the user is typing in this option, in an autocomplete interaction.
    pub(super) is_focused: bool,
}

impl<'d> Interaction<'d> {
    pub(super) fn read(data: &'d Value) -> Result<Self, ParseError> {
        let is_slash_command = data.get("type").is_none_or(|number| number == CHAT_INPUT);
        Self::read_command(data).filter(|_| is_slash_command).ok_or_else(|| {
            with_message(ErrorKind::UnknownCommand, &"the data is not that of a slash command")
        })
    }

    fn read_command(command: &'d Value) -> Option<Self> {
        let name = command["name"].as_str()?;
        let options = match &command["options"] {
            Value::Null => &[][..],
            options => options.as_array()?,
        };
        let is_command = |option: &Value| {
            option["type"] == OptionType::Subcommand as u8
                || option["type"] == OptionType::Group as u8
        };
        if let [only] = options
            && is_command(only)
        {
            let below = Self::read_command(only)?;
            return Some(Self { command: format!("{name} {}", below.command), ..below });
        }
        let given = |option: &'d Value| {
            let (name, value) = (option["name"].as_str()?, option.get("value")?);
            Some(GivenOption { name, value, is_focused: option["focused"] == true })
        };
        Some(Self {
            command: name.into(),
            options: options.iter().map(given).collect::<Option<_>>()?,
        })
    }
}

/// A converter of options to the properties of a JSON call.
pub(super) struct Converter<'c> {
    /// All the options that the command has.
    pub(super) options: &'c [SlashOption<'c>],
    /// The dialect that splits a list.
    pub(super) dialect: Dialect,
    /// The language of errors.
    pub(super) locale: &'c Locale,
}

impl Converter<'_> {
    /// Returns the object of arguments that the `given` options stand for.
    pub(super) fn arguments(&self, given: &[GivenOption<'_>]) -> Result<Value, ParseError> {
        self.check_names(given)?;
        let mut arguments = Map::new();
        for option in self.options {
            if let Some((name, value)) = self.property(option, given)? {
                arguments.insert(name.into(), value);
            }
        }
        Ok(arguments.into())
    }

    /// Returns the arguments of an unfinished command. It leaves out the argument in the `focused`
    /// slot, and any argument that can't be converted yet.
    pub(super) fn other_arguments(&self, given: &[GivenOption<'_>], focused: usize) -> Value {
        let others = self.options.iter().filter(|option| option.slot != focused);
        others.filter_map(|option| self.property(option, given).ok().flatten()).collect()
    }

    fn check_names(&self, given: &[GivenOption<'_>]) -> Result<(), ParseError> {
        let known = || self.options.iter().map(|option| option.name.as_str());
        for (index, GivenOption { name, .. }) in given.iter().enumerate() {
            if !known().any(|known| known == *name) {
                return Err(unknown(ErrorKind::UnknownOption, "option", name, known()));
            }
            if given[..index].iter().any(|earlier| earlier.name == *name) {
                return Err(self.error(ErrorKind::RepeatedOption, Message::RepeatedOption, name));
            }
        }
        Ok(())
    }

    /// Returns the name and the value of the property that `option` belongs to, if it is `given`.
    fn property<'o>(
        &self,
        option: &'o SlashOption<'_>,
        given: &[GivenOption<'_>],
    ) -> Result<Option<(&'o str, Value)>, ParseError> {
        let Some(value) = value_of(option, given) else { return Ok(None) };
        let property = option.property;
        let value = match option.form {
            Form::Alone => return Ok(Some((&option.name, value.clone()))),
            Form::Whole => scalar(option, value),
            Form::Part(_) => self.tuple(option.slot, given)?,
            Form::List => self.list(property, value)?,
        };
        Ok(Some((&property.name, value)))
    }

    /// Returns the array of a tuple's parts, which must all be given.
    fn tuple(&self, slot: usize, given: &[GivenOption<'_>]) -> Result<Value, ParseError> {
        let is_part = |option: &&SlashOption<'_>| option.slot == slot && option.form != Form::Alone;
        let part = |option: &SlashOption<'_>| match value_of(option, given) {
            Some(value) => Ok(scalar(option, value)),
            None => {
                Err(self.error(ErrorKind::MissingArgument, Message::MissingArgument, &option.name))
            }
        };
        self.options.iter().filter(is_part).map(part).collect()
    }

    /// Returns the array of the items in a list's text.
    fn list(&self, property: &Property, value: &Value) -> Result<Value, ParseError> {
        let arg = property.arg;
        let invalid = |expected: &str| invalid(property, value, &expected);
        let text = value.as_str().ok_or_else(|| invalid("a string"))?;
        let (between_items, between_parts) = arg.0.separators();
        let pieces = match between_items {
            Some(delimiter) => {
                let items = text.split(delimiter).map(str::trim);
                items.filter(|item| !item.is_empty()).map(String::from).collect()
            }
            None => words(text, self.dialect).ok_or_else(|| invalid("words with valid quotes"))?,
        };
        let items: Vec<Vec<&str>> = match between_parts {
            Some(delimiter) => {
                pieces.iter().map(|item| item.split(delimiter).map(str::trim).collect()).collect()
            }
            None => pieces
                .chunks(arg.arity())
                .map(|item| item.iter().map(String::as_str).collect())
                .collect(),
        };
        let item = |parts: Vec<&str>| {
            if parts.len() != arg.arity() {
                return Err(invalid(&format!("{} values for each item", arg.arity())));
            }
            let mut parts: Vec<_> = arg.values().zip(parts).map(from_text).collect();
            Ok(if parts.len() == 1 { parts.remove(0) } else { parts.into() })
        };
        let items: Vec<_> = items.into_iter().map(item).collect::<Result<_, _>>()?;
        // An option is given once, so a `Vec<Vec<T>>` gets at most one list.
        Ok(if arg.has_lists() && !items.is_empty() { vec![items].into() } else { items.into() })
    }

    fn error(&self, kind: ErrorKind, message: Message, option: &str) -> ParseError {
        ParseError::other(kind, self.locale, message, [&option])
    }
}

fn value_of<'d>(option: &SlashOption<'_>, given: &[GivenOption<'d>]) -> Option<&'d Value> {
    given.iter().find(|given| given.name == option.name).map(|given| given.value)
}

fn scalar(option: &SlashOption<'_>, value: &Value) -> Value {
    option.value().zip(value.as_str()).map_or_else(|| value.clone(), from_text)
}

/// Returns typed `text` as JSON. Bytes become an array, since a JSON call refuses a string of bytes
/// that resembles one.
fn from_text((value, text): (ValueSpec, &str)) -> Value {
    if value.value_type() == ValueType::Bytes { text.as_bytes().into() } else { text.into() }
}

/// Splits `text` into words as a line is split. Returns `None` if a word can't be read as text.
pub(super) fn words(text: &str, dialect: Dialect) -> Option<Vec<String>> {
    let scratch = Scratch::new();
    let input = Input::new(Source::Line(text), dialect.lexer(), &scratch);
    let (mut words, mut cursor) = (vec![], Cursor::default());
    while let Some(word) = input.next(&mut cursor).ok()? {
        words.push(word.raw.str()?.into());
    }
    Some(words)
}
