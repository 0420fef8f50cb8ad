//! A command as a tool, and the list of them.

use std::string::String;
use std::vec::Vec;
use std::{fmt, format};

use serde_json::Value;

use super::errors::unknown;
use super::names::Names;
use super::schema::{Profile, schema};
use crate::error::{ErrorKind, ParseError};
use crate::render::{Label, Locale, Topic};
use crate::spec::Spec;
use crate::spec::tables::Cmd;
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
    is_hidden: bool,
    /// The name and root of the dynamic command that this tool belongs to, if any.
    pub(super) dynamic: Option<(String, Spec)>,
    label: Option<Label>,
}

impl Tool {
    /// Returns the name to call the tool by: 1 to 64 of `[A-Za-z0-9_]`.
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
    /// optional one may be null, and no other property is allowed.
    #[must_use]
    pub fn strict_input_schema(&self) -> Value {
        schema(self.spec, Profile::Strict)
    }

    /// Returns [`input_schema`](Self::input_schema) with its bounds only in the descriptions, for
    /// clients such as Gemini that refuse `exclusiveMaximum` and its like. A call is still checked
    /// against the bounds.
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

    /// Returns the topic of `spec`, which is this tool's command or one above it.
    pub(super) fn topic(&self, spec: Spec) -> Topic<'_> {
        Topic { spec, label: self.label.as_ref(), locale: Locale::declared() }
    }
}

impl fmt::Debug for Tool {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Tool").field(&self.name).finish()
    }
}

/// The tools of all commands that can be called, including hidden ones.
#[derive(Default)]
pub(super) struct Toolbox {
    tools: Vec<Tool>,
    names: Names,
}

impl Toolbox {
    pub(super) fn of(root: Spec) -> Self {
        let mut toolbox = Self::default();
        toolbox.add(&Topic { spec: root, label: None, locale: Locale::declared() }, "", None);
        toolbox
    }

    pub(super) fn add_dynamic(&mut self, spec: Spec, label: Option<&Label>) {
        let topic = Topic { spec, label, locale: Locale::declared() };
        self.add(&topic, "", Some(&(topic.declared_name().into(), spec)));
    }

    /// Returns the tools that are not hidden.
    pub(super) fn listed(mut self) -> Vec<Tool> {
        self.tools.retain(|tool| !tool.is_hidden);
        self.tools
    }

    /// Returns the tool called `name`, or an error that suggests the nearest listed name.
    pub(super) fn find(&self, name: &str) -> Result<&Tool, ParseError> {
        self.tools.iter().find(|tool| tool.name == name).ok_or_else(|| {
            let listed = self.tools.iter().filter(|tool| !tool.is_hidden).map(Tool::name);
            unknown(ErrorKind::UnknownCommand, "tool", name, listed)
        })
    }

    /// Adds the tools for `topic` and its subcommands. `above` holds the names of its parents, each
    /// followed by a space.
    fn add(&mut self, topic: &Topic<'_>, above: &str, dynamic: Option<&(String, Spec)>) {
        let spec = topic.spec;
        let mut path = format!("{above}{}", topic.name());
        if spec.is(Cmd::OVERLOAD)
            && let Some(earlier @ 1..) = spec.forms().position(|form| form == spec)
        {
            path = format!("{path} {}", earlier + 1);
        }
        if spec.is_tool() {
            self.tools.push(Tool {
                name: self.names.assign(&path),
                description: description(topic),
                spec,
                is_hidden: spec.lineage().any(|spec| spec.is_hidden()),
                dynamic: dynamic.cloned(),
                label: topic.label.cloned(),
            });
        }
        let above = if topic.is_top() { String::new() } else { path + " " };
        spec.commands().for_each(|below| self.add(&topic.to(below), &above, dynamic));
    }
}

fn description(topic: &Topic<'_>) -> String {
    let mut text = String::from(topic.docs());
    if let Some(note) = topic.spec.deprecated() {
        text += &format!("\n\nDeprecated: {note}");
    }
    sanitized(&text.trim())
}
