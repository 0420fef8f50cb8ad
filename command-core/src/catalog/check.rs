//! Finding the mistakes in a translation.

use std::collections::{HashMap, HashSet};
use std::string::{String, ToString};
use std::vec::Vec;

use super::keys::{each_key, each_topic, key_text};
use crate::render::{Key, Locale, Message, Part, Phrase, Topic, placeholders};
use crate::spec::Spec;
use crate::spec::tables::{ArgKind, Choices, ValueKind};
use crate::text::case::{Case, Folded};
use crate::text::escape::{escaped, is_control};

/// A mistake in a translation.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Catalog, CatalogError};
///
/// let catalog = Catalog::from_iter([("message-unknown-command", "commande inconnue `{mot}`")]);
/// let errors = catalog.check(&[]);
/// assert!(matches!(errors[..], [CatalogError::UnknownPlaceholder { .. }]));
/// assert_eq!(errors[0].to_string(), "`message-unknown-command` has no placeholder `mot`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum CatalogError {
    /// The file can't be read as Fluent.
    #[error("{message}")]
    Unreadable {
        /// The place of the mistake, and its cause.
        message: String,
    },
    /// The key belongs to no command, argument or message.
    #[error("unknown key `{}`", escaped(key))]
    UnknownKey {
        /// The key.
        key: String,
    },
    /// A translated message has a placeholder that the English message does not have.
    #[error("`{key}` has no placeholder `{}`", escaped(name))]
    UnknownPlaceholder {
        /// The message's key.
        key: String,
        /// The placeholder.
        name: String,
    },
    /// A translated name can't be typed without quotes, or is too long.
    #[error("`{}` can't be the name of `{key}`", escaped(name))]
    InvalidName {
        /// The key of the command, option or choice.
        key: String,
        /// The name.
        name: String,
    },
    /// Two commands have one key, as `user add` and `user_add` do, so they can't be translated
    /// separately.
    #[error("`{}` and `{}` share the key `{key}`: rename one", escaped(&commands[0]), escaped(&commands[1]))]
    SharedKey {
        /// The key.
        key: String,
        /// The declared names of the two commands.
        commands: [String; 2],
    },
    /// Two commands, options or choices have the same name.
    #[error("`{}` names both `{}` and `{}`", escaped(name), keys[0], keys[1])]
    Clash {
        /// The name.
        name: String,
        /// The keys that have this name.
        keys: [String; 2],
    },
}

/// The names that may appear at one position on a line, such as the options of one command.
struct NameSet {
    /// Whether a name may have several words.
    allows_spaces: bool,
    owners: HashMap<Folded, Owner>,
}

/// The key that was the first to use a name.
struct Owner {
    key: String,
    kind: NameKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum NameKind {
    Declared,
    Translated,
}

impl NameKind {
    fn of(name: &str, declared: &str) -> Self {
        if name == declared { Self::Declared } else { Self::Translated }
    }
}

impl NameSet {
    #[inline]
    fn of_words() -> Self {
        Self { allows_spaces: false, owners: HashMap::new() }
    }

    #[inline]
    fn of_phrases() -> Self {
        Self { allows_spaces: true, owners: HashMap::new() }
    }

    /// Returns a set for sibling commands, which already holds `help`.
    #[inline]
    fn of_commands(locale: &Locale, errors: &mut Vec<CatalogError>) -> Self {
        let mut names = Self::of_words();
        for name in ["help", locale.message(Message::HelpName)] {
            names.add(Key::Message(Message::HelpName), name, NameKind::of(name, "help"), errors);
        }
        Self { allows_spaces: true, ..names }
    }

    fn can_be_typed(&self, name: &str) -> bool {
        let is_special = |c: char| is_control(c) || c == '"' || c.is_whitespace();
        let is_word = |word: &str| !word.is_empty() && !word.contains(is_special);
        if self.allows_spaces { name.split(' ').all(is_word) } else { is_word(name) }
    }

    /// Adds a name of `key`. Only mistakes that involve a translation are reported, because the
    /// derive has checked the declared names.
    #[inline]
    fn add(&mut self, key: Key<'_>, name: &str, kind: NameKind, errors: &mut Vec<CatalogError>) {
        let key = key_text(key);
        let is_valid = kind == NameKind::Declared || self.can_be_typed(name);
        let Some(folded) = Folded::new(Case::UNICODE, name).filter(|_| is_valid) else {
            return errors.push(CatalogError::InvalidName { key, name: name.into() });
        };
        let owner = self.owners.entry(folded).or_insert(Owner { key: key.clone(), kind });
        let involves_translation = [kind, owner.kind].contains(&NameKind::Translated);
        if owner.key != key && involves_translation {
            errors.push(CatalogError::Clash { name: name.into(), keys: [owner.key.clone(), key] });
        }
    }
}

/// Returns each mistake once, for a catalog that has these `keys` and this `locale`.
pub(super) fn check<'k>(
    keys: impl Iterator<Item = &'k String>,
    locale: &Locale,
    specs: &[Spec],
) -> Vec<CatalogError> {
    let mut errors = Vec::new();
    check_keys(keys, specs, &mut errors);
    check_placeholders(locale, &mut errors);
    let mut commands = Commands::default();
    each_topic(specs, locale, &mut |topic| {
        if topic.is_typed() {
            commands.check_key(topic, &mut errors);
            commands.check_names(topic, &mut errors);
        }
        check_arguments(topic, &mut errors);
    });
    let mut seen = HashSet::new();
    errors.retain(|error| seen.insert(error.clone()));
    errors
}

fn check_keys<'k>(
    keys: impl Iterator<Item = &'k String>,
    specs: &[Spec],
    errors: &mut Vec<CatalogError>,
) {
    let mut known = HashSet::new();
    each_key(specs, &mut |key, _| _ = known.insert(key_text(key)));
    let is_plural_form = |key: &str| key.contains('#');
    let mut unknown: Vec<_> =
        keys.filter(|key| !is_plural_form(key) && !known.contains(*key)).collect();
    unknown.sort();
    errors.extend(unknown.into_iter().map(|key| CatalogError::UnknownKey { key: key.clone() }));
}

#[inline]
fn check_placeholders(locale: &Locale, errors: &mut Vec<CatalogError>) {
    for &message in Message::ALL {
        for name in placeholders(locale.message(message)) {
            if !placeholders(message.english()).any(|known| known == name) {
                let key = key_text(Key::Message(message));
                errors.push(CatalogError::UnknownPlaceholder { key, name: name.into() });
            }
        }
    }
}

/// The commands that have been checked so far.
#[derive(Default)]
struct Commands {
    /// The declared full name of the first command to have each key.
    by_key: HashMap<String, String>,
    /// The names of siblings, by their parent's key. The top-level commands of all trees share the
    /// empty key.
    by_parent: HashMap<String, NameSet>,
}

impl Commands {
    #[inline]
    fn check_key(&mut self, topic: Topic<'_>, errors: &mut Vec<CatalogError>) {
        let declared = Topic { locale: Locale::declared(), ..topic };
        let name = declared.locale.show(Phrase::FullName(&declared)).to_string();
        let key = key_text(topic.key(Part::Name));
        let first = self.by_key.entry(key.clone()).or_insert_with(|| name.clone());
        if *first != name {
            errors.push(CatalogError::SharedKey { key, commands: [first.clone(), name] });
        }
    }

    #[inline]
    fn check_names(&mut self, topic: Topic<'_>, errors: &mut Vec<CatalogError>) {
        let parent = topic.spec.parent().map(|spec| topic.to(spec)).filter(Topic::is_typed);
        let parent_key = parent.map(|parent| key_text(parent.key(Part::Name))).unwrap_or_default();
        let siblings = self
            .by_parent
            .entry(parent_key)
            .or_insert_with(|| NameSet::of_commands(topic.locale, errors));
        topic.spellings(&mut |name| {
            let is_declared =
                name == topic.declared_name() || topic.declared_aliases().contains(&name);
            let kind = if is_declared { NameKind::Declared } else { NameKind::Translated };
            siblings.add(topic.key(Part::Name), name, kind, errors);
        });
    }
}

#[inline]
fn check_arguments(topic: Topic<'_>, errors: &mut Vec<CatalogError>) {
    let (mut options, mut keywords) = (NameSet::of_words(), NameSet::of_words());
    for arg in topic.spec.cmd.args {
        if arg.is(ArgKind::Long) || arg.is(ArgKind::Keyword) {
            let names = if arg.is(ArgKind::Long) { &mut options } else { &mut keywords };
            let key = topic.arg_key(arg, Part::Name);
            for name in arg.notes.aliases.iter().chain([&arg.name]) {
                names.add(key, name, NameKind::Declared, errors);
            }
            let shown = topic.arg_name(arg);
            names.add(key, shown, NameKind::of(shown, arg.name), errors);
        }
        for value in arg.values {
            if let ValueKind::Choice(choices) = value.kind {
                check_choices(choices, topic.locale, errors);
            }
        }
    }
}

#[inline]
fn check_choices(choices: &Choices, locale: &Locale, errors: &mut Vec<CatalogError>) {
    let mut names = NameSet::of_phrases();
    for choice in choices.list {
        let key = Key::Choice(choices, choice, Part::Name);
        for name in choice.aliases.iter().chain([&choice.name]) {
            names.add(key, name, NameKind::Declared, errors);
        }
        let shown = locale.choice_name(choices, choice);
        names.add(key, shown, NameKind::of(shown, choice.name), errors);
    }
}
