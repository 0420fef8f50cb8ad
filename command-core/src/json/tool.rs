//! A command as a tool, and the list of them.

use std::string::String;
use std::vec::Vec;
use std::{fmt, format};

use serde_json::Value;

use super::names::Names;
use super::schema::{Profile, schema};
use crate::render::{Label, Locale, Topic};
use crate::spec::Spec;
use crate::spec::tables::Cmd;

/// A command as a program or a language model calls it. It needs the `json` feature.
///
/// ```
/// use command_core::{Parse, Parser};
///
/// #[derive(Parse)]
/// enum Kv {
///     /// Read a value.
///     #[command(read_only)]
///     Get { key: String },
/// }
///
/// let get = &Parser::<Kv>::new().tools()[0];
/// assert_eq!((get.name(), get.description(), get.is_read_only()), ("get", "Read a value.", true));
/// assert_eq!(get.input_schema()["properties"]["key"]["type"], "string");
/// ```
#[derive(Clone)]
pub struct Tool {
    name: String,
    description: String,
    spec: Spec,
    pub(super) is_hidden: bool,
    /// The dynamic command that it is, or is below.
    pub(super) dynamic: Option<(String, Spec)>,
    pub(super) label: Option<Label>,
}

impl Tool {
    /// The name to call it by: 1 to 64 of `[A-Za-z0-9_]`.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The doc comment, and a note if the command is deprecated.
    #[must_use]
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The JSON Schema of its arguments: a plain object, with no references or unions.
    #[must_use]
    pub fn input_schema(&self) -> Value {
        schema(self.spec, Profile::Plain)
    }

    /// The same for OpenAI's strict mode: every property is required, an optional one may be null,
    /// and no other is allowed.
    #[must_use]
    pub fn strict_input_schema(&self) -> Value {
        schema(self.spec, Profile::Strict)
    }

    /// Whether the command is marked `read_only`.
    #[must_use]
    pub fn is_read_only(&self) -> bool {
        self.spec.is_read_only()
    }

    /// The command as it was declared.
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

/// Every command that can be called, hidden ones too.
#[derive(Default)]
pub(super) struct Toolbox {
    pub(super) tools: Vec<Tool>,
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

    pub(super) fn listed(mut self) -> Vec<Tool> {
        self.tools.retain(|tool| !tool.is_hidden);
        self.tools
    }

    /// Adds the tools from `topic` down. `above` has the names before its own, and a space.
    fn add(&mut self, topic: &Topic<'_>, above: &str, dynamic: Option<&(String, Spec)>) {
        let spec = topic.spec;
        let mut path = format!("{above}{}", topic.name());
        if spec.is(Cmd::OVERLOAD)
            && let Some(earlier @ 1..) = spec.forms().position(|form| form == spec)
        {
            path = format!("{path} {}", earlier + 1);
        }
        if spec.is_tool() {
            let deprecation = spec.deprecated().map(|note| format!("\n\nDeprecated: {note}"));
            self.tools.push(Tool {
                name: self.names.give(&path),
                description: [topic.docs(), &deprecation.unwrap_or_default()]
                    .concat()
                    .trim()
                    .into(),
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
