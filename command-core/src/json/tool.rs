//! A command as a tool, and the list of them.

use std::string::String;
use std::vec::Vec;
use std::{fmt, format};

use serde_json::Value;

use super::errors::unknown;
use super::schema::{Profile, schema};
use crate::error::{ErrorKind, ParseError};
use crate::registry::{ToolEntry, Toolbox};
use crate::render::{Label, Topic};
use crate::spec::Spec;
use crate::text::escape::sanitized;

/// A command as a program or a language model calls it: a name, a description and a JSON Schema.
///
/// It needs the `json` feature.
///
/// ```
/// use command_core::{Parse, Parser};
///
/// #[derive(Parse)]
/// enum Weather {
///     /// Show the forecast.
///     #[command(read_only)]
///     Forecast { city: String },
/// }
///
/// let tool = &Parser::<Weather>::new().tools()[0];
/// assert_eq!(tool.name(), "forecast");
/// assert_eq!(tool.description(), "Show the forecast.");
/// assert_eq!(tool.input_schema()["properties"]["city"]["type"], "string");
/// assert!(tool.is_read_only());
/// ```
#[derive(Clone)]
pub struct Tool {
    name: String,
    description: String,
    spec: Spec,
}

impl Tool {
    pub(crate) fn new(entry: &ToolEntry) -> Self {
        Self {
            name: entry.name.clone(),
            description: description(&entry.topic(entry.spec)),
            spec: Label::identify(entry.label.as_ref(), entry.spec),
        }
    }

    /// Returns the tool's name, which has 1 to 64 ASCII letters, digits and underscores.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Returns the command's doc comment, followed by a note if the command is deprecated.
    #[must_use]
    pub fn description(&self) -> &str {
        &self.description
    }

    /// Returns the JSON Schema of the arguments: a plain object, with no references or unions.
    #[must_use]
    pub fn input_schema(&self) -> Value {
        schema(self.spec, Profile::Plain)
    }

    /// Returns the schema for OpenAI's strict mode, in which every property is required, an
    /// optional one may be null, and no other property is allowed. A map is a list of `key=value`
    /// strings.
    #[must_use]
    pub fn strict_input_schema(&self) -> Value {
        schema(self.spec, Profile::Strict)
    }

    /// Returns [`input_schema`](Self::input_schema) with its bounds only in the descriptions, for
    /// clients such as Gemini that refuse keywords like `exclusiveMaximum`. A call is still checked
    /// against the bounds. A map is a list of `key=value` strings.
    #[must_use]
    pub fn portable_input_schema(&self) -> Value {
        schema(self.spec, Profile::Portable)
    }

    /// Returns [`portable_input_schema`](Self::portable_input_schema) with no other property allowed,
    /// for Anthropic's strict mode.
    #[must_use]
    pub fn portable_strict_input_schema(&self) -> Value {
        schema(self.spec, Profile::PortableStrict)
    }

    /// Returns `true` if the command is marked `read_only`.
    #[must_use]
    pub fn is_read_only(&self) -> bool {
        self.spec.is_read_only()
    }

    /// Returns the command's declaration.
    #[must_use]
    pub fn spec(&self) -> Spec {
        self.spec
    }
}

impl fmt::Debug for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Tool").field(&self.name).finish()
    }
}

/// Returns the tools that are not hidden.
pub(super) fn listed(toolbox: &Toolbox) -> Vec<Tool> {
    toolbox.entries().filter(|entry| !entry.is_hidden()).map(Tool::new).collect()
}

/// Returns the tool `name`, which may be hidden, or an error that suggests the nearest listed tool.
pub(super) fn find<'t>(toolbox: &'t Toolbox, name: &str) -> Result<&'t ToolEntry, ParseError> {
    toolbox.get(name).ok_or_else(|| {
        let listed = toolbox.entries().filter(|entry| !entry.is_hidden());
        unknown(ErrorKind::UnknownCommand, "tool", name, listed.map(|entry| entry.name.as_str()))
    })
}

fn description(topic: &Topic<'_>) -> String {
    let mut text = String::from(topic.docs());
    if let Some(note) = topic.spec.deprecated() {
        text += &format!("\n\nDeprecated: {note}");
    }
    sanitized(&text.trim())
}
