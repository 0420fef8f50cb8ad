//! A slash command as Discord describes it, and its JSON.

use std::collections::BTreeMap;
use std::string::String;
use std::vec::Vec;

use serde_json::{Value, json};

/// A text in the bot's own language, with the translations that differ from it.
#[derive(Clone)]
pub(super) struct Localized {
    pub(super) default: String,
    /// The translations, by Discord's code for their locale.
    pub(super) translations: BTreeMap<&'static str, String>,
}

impl Localized {
    /// Returns the text and each translation, with the translation's locale.
    pub(super) fn all(&self) -> impl Iterator<Item = (Option<&'static str>, &str)> {
        let translations = self.translations.iter().map(|(&code, text)| (Some(code), &**text));
        [(None, &*self.default)].into_iter().chain(translations)
    }

    /// Returns the length of the longest translation, in characters.
    pub(super) fn length(&self) -> usize {
        self.all().map(|(_, text)| text.chars().count()).max().unwrap_or(0)
    }

    fn write(&self, key: &str, object: &mut Value) {
        object[key] = self.default.clone().into();
        if !self.translations.is_empty() {
            object[std::format!("{key}_localizations")] = json!(self.translations);
        }
    }
}

/// Discord's numbers for the types of options.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OptionType {
    Subcommand = 1,
    Group = 2,
    String = 3,
    Integer = 4,
    Boolean = 5,
    User = 6,
    Channel = 7,
    Role = 8,
    Number = 10,
}

/// Discord's number for a slash command, as opposed to an item of a context menu.
pub(super) const CHAT_INPUT: u8 = 1;

/// A command, a group or a subcommand.
pub(super) struct CommandDefinition {
    pub(super) name: Localized,
    pub(super) description: Localized,
    /// The options of a command that can run.
    pub(super) options: Option<Vec<OptionDefinition>>,
    pub(super) subcommands: Vec<CommandDefinition>,
}

/// An option that takes a value.
pub(super) struct OptionDefinition {
    pub(super) name: Localized,
    pub(super) description: Localized,
    pub(super) option_type: OptionType,
    pub(super) is_required: bool,
    /// The inclusive lower and upper bound of a number.
    pub(super) bounds: [Option<Value>; 2],
    pub(super) has_autocomplete: bool,
    pub(super) choices: Vec<ChoiceDefinition>,
}

pub(super) struct ChoiceDefinition {
    pub(super) name: Localized,
    pub(super) value: &'static str,
}

impl CommandDefinition {
    /// Returns the JSON of a top-level command.
    pub(super) fn to_json(&self) -> Value {
        let mut command = self.to_json_of_type(CHAT_INPUT);
        // Discord sets the version itself, but twilight's `Command` can't be read without one.
        command["version"] = "1".into();
        command
    }

    fn to_json_of_type(&self, type_number: u8) -> Value {
        let subcommands = self.subcommands.iter().map(|below| {
            let is_group = !below.subcommands.is_empty();
            let option_type = if is_group { OptionType::Group } else { OptionType::Subcommand };
            below.to_json_of_type(option_type as u8)
        });
        let options = self.options.iter().flatten().map(OptionDefinition::to_json);
        let options: Vec<_> = subcommands.chain(options).collect();
        let mut command = json!({"type": type_number, "options": options});
        self.name.write("name", &mut command);
        self.description.write("description", &mut command);
        command
    }
}

impl OptionDefinition {
    fn to_json(&self) -> Value {
        let mut option = json!({"type": self.option_type as u8, "required": self.is_required});
        self.name.write("name", &mut option);
        self.description.write("description", &mut option);
        for (key, bound) in ["min_value", "max_value"].into_iter().zip(&self.bounds) {
            if let Some(bound) = bound {
                option[key] = bound.clone();
            }
        }
        if self.has_autocomplete {
            option["autocomplete"] = true.into();
        }
        if !self.choices.is_empty() {
            option["choices"] = self.choices.iter().map(ChoiceDefinition::to_json).collect();
        }
        option
    }
}

impl ChoiceDefinition {
    fn to_json(&self) -> Value {
        let mut choice = json!({"value": self.value});
        self.name.write("name", &mut choice);
        choice
    }
}
