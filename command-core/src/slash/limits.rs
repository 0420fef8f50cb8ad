//! Discord's limits, and the error for definitions that break them.

use std::string::String;
use std::vec::Vec;
use std::{fmt, format};

use super::definition::{CommandDefinition, Localized, OptionDefinition};
use crate::text::escape::escaped;

const MAX_COMMANDS: usize = 100;
/// The maximum number of options or subcommands on one level.
const MAX_OPTIONS: usize = 25;
/// The maximum number of choices of an option, and the most results of autocomplete.
pub(super) const MAX_CHOICES: usize = 25;
const MAX_NAME: usize = 32;
/// The maximum number of characters in a description or a choice.
pub(super) const MAX_TEXT: usize = 100;
/// The maximum number of characters in a command's names, descriptions and choices together.
const MAX_SIZE: usize = 8000;
/// The maximum number of names in a row: a command, a group and a subcommand.
const MAX_DEPTH: usize = 3;
/// The largest magnitude of a number.
pub(super) const MAX_NUMBER: i64 = (1 << 53) - 1;

/// Discord's codes for the languages of its client.
const LOCALES: [&str; 32] = [
    "bg", "cs", "da", "de", "el", "en-GB", "en-US", "es-419", "es-ES", "fi", "fr", "hi", "hr",
    "hu", "id", "it", "ja", "ko", "lt", "nl", "no", "pl", "pt-BR", "ro", "ru", "sv-SE", "th", "tr",
    "uk", "vi", "zh-CN", "zh-TW",
];

/// The error for commands that Discord would refuse. It displays every reason, each on its own
/// line.
///
/// ```
/// use command_core::slash::Slash;
/// use command_core::{Dispatcher, Parse};
///
/// #[derive(Parse)]
/// enum Chat {
///     #[command(name = "c++")]
///     Cpp,
/// }
///
/// let error = Slash::new(&Dispatcher::<Chat>::new()).unwrap_err();
/// assert_eq!(error.to_string(), "/c++: the name `c++` can't have `+`");
/// ```
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.0.join("\n"))]
pub struct SlashError(Vec<String>);

/// Shows the reasons as `Display` does, so that they can be read after `?` in `main`.
impl fmt::Debug for SlashError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Truncates `text` to [`MAX_TEXT`] characters, ending in an ellipsis if it was longer.
pub(super) fn cut_short(text: String) -> String {
    if text.chars().count() <= MAX_TEXT {
        return text;
    }
    text.chars().take(MAX_TEXT - 1).chain(['…']).collect()
}

/// Returns Discord's `code` for a locale, if it has that locale.
pub(super) fn check_locale(code: &str) -> Result<&'static str, SlashError> {
    LOCALES.into_iter().find(|known| *known == code).ok_or_else(|| {
        let known = LOCALES.join(", ");
        SlashError([format!("Discord has no locale `{}`, only {known}", escaped(&code))].into())
    })
}

/// Returns an error with every limit that `commands` break.
pub(super) fn check(commands: &[CommandDefinition]) -> Result<(), SlashError> {
    let mut checker = Checker(Vec::new());
    if commands.len() > MAX_COMMANDS {
        let count = commands.len();
        checker.0.push(format!("there are {count} commands, and the limit is {MAX_COMMANDS}"));
    }
    checker.commands("/", commands, 1);
    if checker.0.is_empty() { Ok(()) } else { Err(SlashError(checker.0)) }
}

/// A collector of the reasons to refuse.
struct Checker(Vec<String>);

impl Checker {
    fn refuse(&mut self, place: &str, locale: Option<&str>, reason: &str) {
        let language = locale.map(|code| format!(" ({code})")).unwrap_or_default();
        self.0.push(format!("{}{language}: {}", escaped(&place), escaped(&reason)));
    }

    /// Refuses a `count` of `things` that is above `limit`.
    fn limit(&mut self, place: &str, count: usize, things: &str, limit: usize) {
        if count > limit {
            self.refuse(place, None, &format!("it has {count} {things}, and the limit is {limit}"));
        }
    }

    /// Checks the sibling `commands` at `depth`. In errors, their names follow the text `above`.
    fn commands(&mut self, above: &str, commands: &[CommandDefinition], depth: usize) {
        for (index, command) in commands.iter().enumerate() {
            let CommandDefinition { name, description, options, subcommands } = command;
            let place = &format!("{above}{}", name.default);
            if depth > MAX_DEPTH {
                self.refuse(place, None, "it is deeper than a command, a group and a subcommand");
                continue;
            }
            self.name(place, name);
            self.unique(place, name, commands[..index].iter().map(|earlier| &earlier.name));
            self.text(place, "the description", description, MAX_TEXT);
            if options.is_some() && !subcommands.is_empty() {
                self.refuse(place, None, "it has subcommands, so it can't run itself");
            }
            self.options(place, options.as_deref().unwrap_or_default());
            self.limit(place, subcommands.len(), "subcommands", MAX_OPTIONS);
            self.commands(&format!("{place} "), subcommands, depth + 1);
            if depth == 1 {
                self.limit(place, size(command), "characters in all", MAX_SIZE);
            }
        }
    }

    fn options(&mut self, command: &str, options: &[OptionDefinition]) {
        self.limit(command, options.len(), "options", MAX_OPTIONS);
        for (index, option) in options.iter().enumerate() {
            let place = &format!("{command}, option `{}`", option.name.default);
            self.name(place, &option.name);
            self.unique(place, &option.name, options[..index].iter().map(|earlier| &earlier.name));
            self.text(place, "the description", &option.description, MAX_TEXT);
            for choice in &option.choices {
                self.text(place, "a choice", &choice.name, MAX_TEXT);
                // A choice's value is its declared name. If a catalog shows another name, the check
                // above has not covered the value.
                if choice.value != choice.name.default {
                    self.limit(
                        place,
                        choice.value.chars().count(),
                        "characters in a value",
                        MAX_TEXT,
                    );
                }
            }
        }
    }

    fn name(&mut self, place: &str, name: &Localized) {
        self.text(place, "the name", name, MAX_NAME);
        for (locale, name) in name.all() {
            if let Some(c) = name.chars().find(|&c| !is_name_character(c)) {
                self.refuse(place, locale, &format!("the name `{name}` can't have `{c}`"));
            }
        }
    }

    /// Refuses a name that one of the `earlier` names has too, in the same language or untranslated.
    fn unique<'n>(
        &mut self,
        place: &str,
        name: &Localized,
        earlier: impl Iterator<Item = &'n Localized>,
    ) {
        for (other_locale, other) in earlier.flat_map(Localized::all) {
            for (locale, own) in name.all() {
                let is_comparable =
                    locale == other_locale || locale.is_none() || other_locale.is_none();
                if is_comparable && own == other {
                    let reason = format!("the name `{own}` is taken");
                    return self.refuse(place, locale.or(other_locale), &reason);
                }
            }
        }
    }

    fn text(&mut self, place: &str, subject: &str, text: &Localized, limit: usize) {
        for (locale, text) in text.all() {
            let length = text.chars().count();
            if !(1..=limit).contains(&length) {
                let reason =
                    format!("{subject} has {length} characters, and may have 1 to {limit}");
                self.refuse(place, locale, &reason);
            }
        }
    }
}

/// Returns `true` for a letter or a digit, one of `-_'`, and any sign of Devanagari or Thai.
fn is_name_character(c: char) -> bool {
    let is_devanagari =
        matches!(c, '\u{900}'..='\u{950}' | '\u{955}'..='\u{963}' | '\u{966}'..='\u{97f}');
    let is_thai = matches!(c, '\u{e01}'..='\u{e3a}' | '\u{e40}'..='\u{e5b}');
    c.is_alphanumeric() || matches!(c, '-' | '_' | '\'') || is_devanagari || is_thai
}

/// Returns the number of characters in a command as Discord counts them, by each text's longest
/// translation.
fn size(command: &CommandDefinition) -> usize {
    let option_size = |option: &OptionDefinition| {
        let choices =
            option.choices.iter().map(|choice| choice.name.length() + choice.value.chars().count());
        option.name.length() + option.description.length() + choices.sum::<usize>()
    };
    let options = command.options.iter().flatten().map(option_size);
    let below: usize = options.chain(command.subcommands.iter().map(size)).sum();
    command.name.length() + command.description.length() + below
}
