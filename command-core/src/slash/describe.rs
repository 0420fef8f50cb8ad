//! Building the definitions of slash commands from tools.

use std::format;
use std::ops::Bound;
use std::string::String;
use std::vec::Vec;

use serde_json::Value;

use super::definition::{
    ChoiceDefinition, CommandDefinition, Localized, OptionDefinition, OptionType,
};
use super::limits::{MAX_NUMBER, MAX_TEXT, cut_short};
use super::options::{Form, SlashOption, command_name, named_levels, options, path, topic};
use crate::json::schema::default_text;
use crate::registry::ToolEntry;
use crate::render::{Label, Locale, Message, Topic};
use crate::spec::tables::ValueKind;
use crate::spec::{ValueType, summary};
use crate::text::escape::sanitized;

/// The languages that the commands are described in.
pub(super) struct Languages<'l> {
    pub(super) default: &'l Locale,
    /// The other languages, each with Discord's code for it.
    pub(super) others: &'l [(&'static str, Locale)],
}

impl Languages<'_> {
    fn localize(&self, text: impl Fn(&Locale) -> String) -> Localized {
        let default = text(self.default);
        let translations = self.others.iter().map(|(code, locale)| (*code, text(locale)));
        let translations = translations.filter(|(_, text)| *text != default).collect();
        Localized { default, translations }
    }

    /// Returns the commands at `depth` of the paths of `tools`. In `tools`, the subcommands of a
    /// command must be adjacent, and follow that command's own tool.
    pub(super) fn commands(&self, tools: &[&ToolEntry], depth: usize) -> Vec<CommandDefinition> {
        let step = |tool: &ToolEntry| Label::identify(tool.label.as_ref(), path(tool)[depth]);
        let families = tools.chunk_by(|tool, next| step(tool) == step(next));
        families.map(|family| self.command(family, depth)).collect()
    }

    /// Returns the command at `depth` that the paths of all tools in `family` go through.
    fn command(&self, family: &[&ToolEntry], depth: usize) -> CommandDefinition {
        let first = family[0];
        let path = path(first);
        let (spec, can_run) = (path[depth], path.len() == depth + 1);
        CommandDefinition {
            name: self.localize(|locale| command_name(&topic(first, spec, locale))),
            description: self.localize(|locale| command_description(&topic(first, spec, locale))),
            options: can_run.then(|| self.options(first)),
            subcommands: self.commands(&family[usize::from(can_run)..], depth + 1),
        }
    }

    /// Returns the options of `tool`, with the required ones first.
    fn options(&self, tool: &ToolEntry) -> Vec<OptionDefinition> {
        let levels = named_levels(tool, self.default);
        let define = |(index, option): (usize, &SlashOption<'_>)| {
            let text = |of: fn(&SlashOption<'_>) -> String| {
                self.localize(|locale| {
                    of(&options(tool, &named_levels(tool, locale), locale)[index])
                })
            };
            OptionDefinition {
                name: text(|option| option.name.clone()),
                description: text(option_description),
                option_type: option.option_type(),
                is_required: option.property.is_required(),
                bounds: bounds(option),
                has_autocomplete: option.has_autocomplete(),
                choices: self.choices(option),
            }
        };
        let mut definitions: Vec<_> =
            options(tool, &levels, self.default).iter().enumerate().map(define).collect();
        definitions.sort_by_key(|option| !option.is_required);
        definitions
    }

    fn choices(&self, option: &SlashOption<'_>) -> Vec<ChoiceDefinition> {
        let is_listed = option.option_type() == OptionType::String && !option.has_autocomplete();
        let kind = option.value().filter(|_| is_listed).map(|value| value.0.kind);
        let Some(ValueKind::Choice(choices)) = kind else { return Vec::new() };
        let define = |choice| ChoiceDefinition {
            name: self.localize(|locale| locale.choice_name(choices, choice).into()),
            value: choice.name,
        };
        choices.listed().map(define).collect()
    }
}

/// Returns the first paragraph of `docs` on one line. Discord needs a description, so `name` stands
/// in for an empty one.
fn description(docs: &str, name: &str) -> String {
    let text = sanitized(&summary(docs)).split_whitespace().collect::<Vec<_>>().join(" ");
    if text.is_empty() { name.into() } else { text }
}

fn command_description(topic: &Topic<'_>) -> String {
    let text = description(topic.docs(), topic.name());
    // A stored command has no declared name. Its lines describe it, and its author can't shorten them.
    let is_stored = topic.spec.name().is_empty();
    if is_stored { cut_short(text) } else { text }
}

/// Returns an option's description, with its default if there is room.
fn option_description(option: &SlashOption<'_>) -> String {
    let SlashOption { name, topic, property, form, .. } = option;
    if *form == Form::Alone {
        return format!("Give `{}` with no value.", property.name);
    }
    let text = description(topic.arg_docs(property.arg.0), name);
    let default = default_text(property.arg).filter(|default| !default.is_empty());
    let Some(default) = default.filter(|_| !property.arg.0.notes.hide_default) else { return text };
    let longer = format!("{text} {}", topic.locale.say(Message::Default, [&default]));
    if longer.chars().count() <= MAX_TEXT { longer } else { text }
}

/// Returns the inclusive bounds of a number, leaving out any bound that is too large for Discord.
fn bounds(option: &SlashOption<'_>) -> [Option<Value>; 2] {
    match option.value().map(|value| value.value_type()) {
        Some(ValueType::Integer { min, max }) if option.option_type() == OptionType::Integer => {
            let min = if option.property.arg.is_count() { 0 } else { min };
            [min, max].map(integer_bound)
        }
        Some(ValueType::Float { min, max }) => {
            [float_bound(min, f64::next_up), float_bound(max, f64::next_down)]
        }
        _ => [None, None],
    }
}

fn integer_bound(bound: i128) -> Option<Value> {
    let bound = i64::try_from(bound).ok()?;
    (-MAX_NUMBER..=MAX_NUMBER).contains(&bound).then(|| bound.into())
}

/// Returns `bound` as an inclusive one. `inward` returns the next number inside the range.
fn float_bound(bound: Bound<f64>, inward: fn(f64) -> f64) -> Option<Value> {
    let bound = match bound {
        Bound::Included(bound) => bound,
        Bound::Excluded(bound) => inward(bound),
        Bound::Unbounded => return None,
    };
    (bound.abs() <= MAX_NUMBER as f64).then(|| bound.into())
}
