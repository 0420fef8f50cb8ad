//! Translations.

mod check;
#[cfg(feature = "fluent")]
mod fluent;
mod keys;
mod template;

use std::collections::HashMap;
use std::fmt;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use crate::help::Help;
use crate::render::{Key, Locale, Translate};
use crate::spec::Spec;

pub use check::CatalogError;

/// One language's names, help and messages. What it lacks stays as declared, and the declared names
/// always work. A clone shares the texts.
///
/// Collect one from pairs of key and text, or with the `fluent` feature read an `.ftl` file.
///
/// It needs the `std` feature.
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
#[derive(Clone)]
pub struct Catalog {
    texts: Arc<Texts>,
    /// The same texts, as the renderer takes them.
    locale: Locale,
}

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
        check::check(self.texts.0.keys(), &self.locale, specs)
    }

    /// The keys of the template that have no translation here.
    #[must_use]
    pub fn missing(&self, specs: &[Spec]) -> Vec<String> {
        let mut missing = Vec::new();
        keys::each_key(specs, &mut |key, declared| {
            if !declared.is_empty() && self.texts.text(key).is_none() {
                missing.push(keys::spell(key));
            }
        });
        missing.sort();
        missing.dedup();
        missing
    }

    pub(crate) fn locale(&self) -> &Locale {
        &self.locale
    }
}

/// A key is the template's, with any attribute after a point: `command-look.help`. A placeholder in
/// a message is `{name}`.
impl<K: Into<String>, V: Into<String>> FromIterator<(K, V)> for Catalog {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let pairs = pairs.into_iter().map(|(key, text)| (key.into(), text.into()));
        let texts = Arc::new(Texts(pairs.collect()));
        Self { locale: Locale(Some(texts.clone())), texts }
    }
}

impl Default for Catalog {
    fn default() -> Self {
        Self::from_iter::<[(&str, &str); 0]>([])
    }
}

impl PartialEq for Catalog {
    fn eq(&self, other: &Self) -> bool {
        self.texts.0 == other.texts.0
    }
}

impl Eq for Catalog {}

impl fmt::Debug for Catalog {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Catalog").field(&self.texts.0).finish()
    }
}

impl Help {
    /// Shows the page in the language of `catalog`.
    pub fn catalog(mut self, catalog: &Catalog) -> Self {
        self.0.presentation.locale = catalog.locale.clone();
        self
    }
}
