//! Translations.

mod check;
#[cfg(feature = "fluent")]
mod fluent;
mod keys;
mod template;

use std::collections::HashMap;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use crate::render::{Key, Locale, Translate};
use crate::spec::Spec;
use crate::text::escape::Escaped;

/// One language's names, help and messages. What it lacks stays as declared, and the declared names
/// always work. A clone shares the texts.
///
/// Collect one from pairs of key and text, or with the `fluent` feature read an `.ftl` file.
///
/// ```
/// use command_core::{Catalog, Parse, Parser};
///
/// #[derive(Parse, Debug, PartialEq)]
/// enum Game {
///     Look,
/// }
///
/// let french = Catalog::from_iter([
///     ("command-look", "regarder"),
///     ("message-unknown-command", "commande inconnue `{word}`"),
/// ]);
/// assert_eq!(french.check(&[Game::spec()]), []);
///
/// let mut parser = Parser::<Game>::new().catalog(&french);
/// assert_eq!(parser.parse("regarder"), Ok(Game::Look));
/// assert_eq!(parser.parse("look"), Ok(Game::Look));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Catalog(Arc<Texts>);

#[derive(Debug, Default, PartialEq, Eq)]
struct Texts(HashMap<String, String>);

impl Translate for Texts {
    fn text(&self, key: Key<'_>) -> Option<&str> {
        self.0.get(&keys::spell(key)).map(String::as_str).filter(|text| !text.is_empty())
    }
}

impl Catalog {
    /// Every key of `specs` and of the library with its declared text, as a Fluent file. The first
    /// spec is the static set, and any others are plugins.
    #[must_use]
    pub fn template(specs: &[Spec]) -> String {
        template::template(specs)
    }

    /// The unknown keys and the names that clash, for the same `specs` as the template's.
    #[must_use]
    pub fn check(&self, specs: &[Spec]) -> Vec<CatalogError> {
        check::check(self, specs)
    }

    /// The keys of the template that have no translation here.
    #[must_use]
    pub fn missing(&self, specs: &[Spec]) -> Vec<String> {
        let mut missing = Vec::new();
        keys::each_key(specs, &mut |key, declared| {
            if !declared.is_empty() && self.0.text(key).is_none() {
                missing.push(keys::spell(key));
            }
        });
        missing.sort();
        missing.dedup();
        missing
    }

    pub(crate) fn locale(&self) -> Locale {
        Locale(Some(self.0.clone()))
    }
}

/// A key is the template's, with any attribute after a point: `command-look.help`. A placeholder in
/// a message is `{name}`.
impl<K: Into<String>, V: Into<String>> FromIterator<(K, V)> for Catalog {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        Self(Arc::new(Texts(
            pairs.into_iter().map(|(key, text)| (key.into(), text.into())).collect(),
        )))
    }
}

/// What is wrong with a translation.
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
    #[error("unknown key `{}`", Escaped(key))]
    UnknownKey {
        /// The key.
        key: String,
    },
    /// A message has a placeholder that it gets no value for.
    #[error("`{key}` has no placeholder `{}`", Escaped(name))]
    UnknownPlaceholder {
        /// The message's key.
        key: String,
        /// The placeholder.
        name: String,
    },
    /// No bare word could spell a translated name.
    #[error("`{}` can't be the name of `{key}`", Escaped(name))]
    InvalidName {
        /// The key of what it names.
        key: String,
        /// The name.
        name: String,
    },
    /// One name would select two things.
    #[error("`{}` names both `{}` and `{}`", Escaped(name), keys[0], keys[1])]
    Clash {
        /// The name.
        name: String,
        /// The keys of the two.
        keys: [String; 2],
    },
}
