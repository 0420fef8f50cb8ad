//! The names of a tool's slash command, and the options that its arguments become.

use std::collections::HashSet;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{format, vec};

use super::definition::OptionType;
use super::limits::{MAX_CHOICES, MAX_NUMBER};
use crate::json::properties::{Level, Property, levels};
use crate::registry::ToolEntry;
use crate::render::{Locale, Topic};
use crate::spec::tables::{Cmd, Mention};
use crate::spec::{Spec, ValueSpec, ValueType};

/// One option of a slash command. An argument may become several options, as a tuple does.
pub(super) struct SlashOption<'l> {
    pub(super) name: String,
    /// The command that declares the argument.
    pub(super) topic: Topic<'l>,
    pub(super) property: &'l Property,
    pub(super) slot: usize,
    pub(super) form: Form,
}

/// The part of its argument that an option holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    /// A single value, a flag or a count.
    Whole,
    /// The value at this index of a tuple or an array.
    Part(usize),
    /// All the items of a list, in one text.
    List,
    /// A boolean that gives an option whose value is optional, without a value.
    Alone,
}

impl SlashOption<'_> {
    /// Returns the option's one value. A flag and a list have none.
    pub(super) fn value(&self) -> Option<ValueSpec> {
        match self.form {
            Form::Whole => self.property.arg.values().next(),
            Form::Part(index) => self.property.arg.values().nth(index),
            Form::List | Form::Alone => None,
        }
    }

    pub(super) fn option_type(&self) -> OptionType {
        let Some(value) = self.value() else {
            return if self.form == Form::List { OptionType::String } else { OptionType::Boolean };
        };
        let sendable = i128::from(MAX_NUMBER);
        match (value.0.mention, value.value_type()) {
            (Some(Mention::User), _) => OptionType::User,
            (Some(Mention::Channel), _) => OptionType::Channel,
            (Some(Mention::Role), _) => OptionType::Role,
            (_, ValueType::Bool) => OptionType::Boolean,
            // A range with no number that Discord can send is typed as a string instead.
            (_, ValueType::Integer { min, max }) if min <= sendable && max >= -sendable => {
                OptionType::Integer
            }
            (_, ValueType::Float { .. }) => OptionType::Number,
            _ => OptionType::String,
        }
    }

    /// Returns `true` if the user types the option's value, and it has candidates that don't fit in
    /// a fixed list of choices.
    pub(super) fn has_autocomplete(&self) -> bool {
        let has_candidates = if self.form == Form::List {
            let arg = self.property.arg;
            let mut values = arg.values().chain(arg.entry().into_iter().flat_map(<[_; 2]>::from));
            values.any(|value| value.0.is_live || value.choices().next().is_some())
        } else {
            self.value()
                .is_some_and(|value| value.0.is_live || value.choices().count() > MAX_CHOICES)
        };
        let is_typed = matches!(
            self.option_type(),
            OptionType::String | OptionType::Integer | OptionType::Number
        );
        has_candidates && is_typed && !self.property.arg.is_secret()
    }
}

/// Converts a declared name to Discord's style. A character that Discord does not allow is kept, so
/// that the check of the limits reports it.
fn styled(name: &str) -> String {
    // The parameters of a stored command are `$1` to `$9`.
    name.to_lowercase().replace(' ', "-").replace('$', "arg")
}

pub(super) fn topic<'t>(tool: &'t ToolEntry, spec: Spec, locale: &'t Locale) -> Topic<'t> {
    Topic { locale, ..tool.topic(spec) }
}

/// Returns the commands whose names lead to `tool`, with the tool's own last.
pub(super) fn path(tool: &ToolEntry) -> Vec<Spec> {
    let is_named = |spec: &Spec| tool.spec.is_root() || !tool.topic(*spec).is_top();
    tool.spec.lineage().filter(is_named).collect()
}

/// Returns the name of a command or a subcommand. Each overload after the first has its number.
pub(super) fn command_name(topic: &Topic<'_>) -> String {
    let (spec, name) = (topic.spec, styled(topic.name()));
    match spec.overloads().position(|form| form == spec) {
        Some(earlier @ 1..) if spec.is(Cmd::OVERLOAD) => format!("{name}-{}", earlier + 1),
        _ => name,
    }
}

/// Returns the names that lead to `tool`, with spaces between.
pub(super) fn full_name(tool: &ToolEntry, locale: &Locale) -> String {
    let name = |spec| command_name(&topic(tool, spec, locale));
    path(tool).into_iter().map(name).collect::<Vec<_>>().join(" ")
}

/// Returns the levels of `tool`, with each property under its name on Discord.
///
/// As in a JSON call, an argument further up whose name is taken has its command's name in front.
pub(super) fn named_levels(tool: &ToolEntry, locale: &Locale) -> Vec<Level> {
    let mut levels = levels(tool.spec);
    let mut taken_below = HashSet::new();
    for level in levels.iter_mut().rev() {
        let topic = topic(tool, level.spec, locale);
        for Property { name, alone, arg } in &mut level.properties {
            let translated = Some(topic.arg_name(arg.0)).filter(|&name| name != arg.name());
            *name = styled(translated.or(arg.property()).unwrap_or(arg.name()));
            if taken_below.contains(name) {
                *name = format!("{}-{name}", styled(topic.name()));
            }
            *alone = arg.may_stand_alone().then(|| format!("{name}-alone"));
        }
        taken_below.extend(level.properties.iter().map(|property| property.name.clone()));
    }
    levels
}

/// Returns the options of `tool`, whose `levels` are named for `locale`, in declared order.
pub(super) fn options<'l>(
    tool: &'l ToolEntry,
    levels: &'l [Level],
    locale: &'l Locale,
) -> Vec<SlashOption<'l>> {
    let mut options = Vec::new();
    let properties = levels.iter().flat_map(|level| {
        level.properties.iter().map(|property| (topic(tool, level.spec, locale), property))
    });
    for (slot, (topic, property)) in properties.enumerate() {
        if property.is_listed() {
            let option = |(name, form)| SlashOption { name, topic, property, slot, form };
            options.extend(forms(&topic, property).into_iter().map(option));
        }
    }
    options
}

/// Returns the name and the form of each option of one argument.
fn forms(topic: &Topic<'_>, property: &Property) -> Vec<(String, Form)> {
    let Property { name, alone, arg } = property;
    let mut forms = if arg.is_repeated() && !arg.is_count() {
        vec![(name.clone(), Form::List)]
    } else if arg.arity() > 1 {
        let parts = part_names(topic.placeholder(arg.0), arg.arity()).into_iter().enumerate();
        parts.map(|(index, part)| (format!("{name}-{part}"), Form::Part(index))).collect()
    } else {
        vec![(name.clone(), Form::Whole)]
    };
    forms.extend(alone.clone().map(|name| (name, Form::Alone)));
    forms
}

/// Returns the names of a tuple's parts: the words of `value_name` if it has a different word for
/// each part, or else numbers.
fn part_names(value_name: &str, arity: usize) -> Vec<String> {
    let words: Vec<_> = value_name.split(' ').map(styled).collect();
    if words.len() == arity && words.iter().collect::<HashSet<_>>().len() == arity {
        return words;
    }
    (1..=arity).map(|number| number.to_string()).collect()
}
