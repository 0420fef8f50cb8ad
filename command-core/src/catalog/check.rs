//! Finding what is wrong with a translation.

use std::collections::{HashMap, HashSet};
use std::string::{String, ToString};
use std::vec::Vec;

use super::keys::{each_key, each_topic, spell};
use crate::render::{Key, Locale, Message, Part, Phrase, Topic, placeholders};
use crate::spec::Spec;
use crate::spec::tables::{ArgKind, ValueKind};
use crate::text::case::{Case, Folded};
use crate::text::escape::{escaped, is_control};

/// What is wrong with a translation.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Catalog, CatalogError, Parse};
///
/// #[derive(Parse, Debug)]
/// enum Kv {
///     Get { key: String },
/// }
///
/// let catalog = Catalog::from_iter([("command-got", "lire")]);
/// assert!(matches!(catalog.check(&[Kv::spec()])[..], [CatalogError::UnknownKey { .. }]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum CatalogError {
    /// The file can't be read as Fluent.
    #[error("{message}")]
    Unreadable {
        /// The place and the cause.
        message: String,
    },
    /// Nothing has this key.
    #[error("unknown key `{}`", escaped(key))]
    UnknownKey {
        /// The key.
        key: String,
    },
    /// A message has a placeholder that it gets no value for.
    #[error("`{key}` has no placeholder `{}`", escaped(name))]
    UnknownPlaceholder {
        /// The message's key.
        key: String,
        /// The placeholder.
        name: String,
    },
    /// No bare word could spell a translated name.
    #[error("`{}` can't be the name of `{key}`", escaped(name))]
    InvalidName {
        /// The key of what it names.
        key: String,
        /// The name.
        name: String,
    },
    /// Two commands have one key, as `user add` and `user_add` do, so neither can be translated alone.
    #[error("`{}` and `{}` share the key `{key}`: rename one", escaped(&commands[0]), escaped(&commands[1]))]
    SharedKey {
        /// The key.
        key: String,
        /// The declared names of the two.
        commands: [String; 2],
    },
    /// One name would select two things.
    #[error("`{}` names both `{}` and `{}`", escaped(name), keys[0], keys[1])]
    Clash {
        /// The name.
        name: String,
        /// The keys of the two.
        keys: [String; 2],
    },
}

/// The names that one place on a line may hold, each with the key of what it names.
#[derive(Default)]
struct Names(HashMap<Folded, (String, bool)>);

impl Names {
    fn add(
        &mut self,
        key: Key<'_>,
        name: &str,
        translated: bool,
        one_word: bool,
        errors: &mut Vec<CatalogError>,
    ) {
        let key = spell(key);
        let is_odd =
            |c: char| is_control(c) || c == '"' || (c.is_whitespace() && (one_word || c != ' '));
        let is_typeable = !name.contains(is_odd) && !name.split(' ').any(str::is_empty);
        let Some(folded) = Folded::new(Case::UNICODE, name).filter(|_| is_typeable || !translated)
        else {
            return errors.push(CatalogError::InvalidName { key, name: name.into() });
        };
        let (other, other_translated) = self.0.entry(folded).or_insert((key.clone(), translated));
        if *other != key && (translated || *other_translated) {
            errors.push(CatalogError::Clash { name: name.into(), keys: [other.clone(), key] });
        }
    }
}

pub(super) fn check<'k>(
    keys: impl Iterator<Item = &'k String>,
    locale: &Locale,
    specs: &[Spec],
) -> Vec<CatalogError> {
    let mut errors = Vec::new();
    let mut known = HashSet::new();
    each_key(specs, &mut |key, _| _ = known.insert(spell(key)));
    let mut unknown: Vec<_> =
        keys.filter(|key| !key.contains('#') && !known.contains(*key)).cloned().collect();
    unknown.sort();
    errors.extend(unknown.into_iter().map(|key| CatalogError::UnknownKey { key }));

    for &message in Message::ALL {
        for name in placeholders(locale.message(message))
            .filter(|name| !placeholders(message.english()).any(|known| known == *name))
        {
            errors.push(CatalogError::UnknownPlaceholder {
                key: spell(Key::Message(message)),
                name: name.into(),
            });
        }
    }

    // Commands by the key of their parent. Those at the top of any tree share one place.
    let mut places = HashMap::<String, Names>::new();
    let mut owners = HashMap::new();
    each_topic(specs, locale, &mut |topic| {
        if topic.is_typed() {
            let declared = Topic { locale: Locale::declared(), ..topic };
            let name = declared.locale.show(Phrase::FullName(&declared)).to_string();
            let key = spell(topic.key(Part::Name));
            let owner = owners.entry(key.clone()).or_insert_with(|| name.clone());
            if *owner != name {
                errors.push(CatalogError::SharedKey { key, commands: [owner.clone(), name] });
            }
            let parent = topic.spec.parent().map(|spec| topic.to(spec)).filter(Topic::is_typed);
            let names = places
                .entry(parent.map(|parent| spell(parent.key(Part::Name))).unwrap_or_default())
                .or_insert_with(|| {
                    let (mut names, help) = (Names::default(), locale.message(Message::HelpName));
                    names.add(Key::Message(Message::HelpName), "help", false, true, &mut errors);
                    names.add(
                        Key::Message(Message::HelpName),
                        help,
                        help != "help",
                        true,
                        &mut errors,
                    );
                    names
                });
            topic.spellings(&mut |name| {
                let is_declared =
                    name == topic.declared_name() || topic.declared_aliases().contains(&name);
                names.add(topic.key(Part::Name), name, !is_declared, false, &mut errors);
            });
        }
        arguments(topic, &mut errors);
    });
    let mut seen = HashSet::new();
    errors.retain(|error| seen.insert(error.clone()));
    errors
}

fn arguments(topic: Topic<'_>, errors: &mut Vec<CatalogError>) {
    let (mut options, mut keywords) = (Names::default(), Names::default());
    for arg in topic.spec.cmd.args {
        if arg.is(ArgKind::Long) || arg.is(ArgKind::Keyword) {
            let names = if arg.is(ArgKind::Long) { &mut options } else { &mut keywords };
            for alias in arg.notes.aliases {
                names.add(topic.arg_key(arg, Part::Name), alias, false, true, errors);
            }
            for name in [arg.name, topic.arg_name(arg)] {
                names.add(topic.arg_key(arg, Part::Name), name, name != arg.name, true, errors);
            }
        }
        for value in arg.values {
            let (ValueKind::Choice(choices), mut names) = (value.kind, Names::default()) else {
                continue;
            };
            for choice in choices.list {
                let (key, translated) = (
                    Key::Choice(choices, choice, Part::Name),
                    topic.locale.choice_name(choices, choice),
                );
                for name in choice.aliases.iter().chain([&choice.name]) {
                    names.add(key, name, false, false, errors);
                }
                names.add(key, translated, translated != choice.name, false, errors);
            }
        }
    }
}
