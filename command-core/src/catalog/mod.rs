//! Translations of names, help and messages.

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

/// The names, help and messages of one language.
///
/// Text without a translation is shown as declared, and the declared names always work. Clones
/// share their texts. Collect a catalog from pairs of key and text, or read an `.ftl` file with the
/// `fluent` feature.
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
    /// The same texts, in the form that the renderer takes.
    locale: Locale,
}

struct Texts(HashMap<String, String>);

impl Translate for Texts {
    #[inline]
    fn text(&self, key: Key<'_>) -> Option<&str> {
        self.0.get(&keys::key_text(key)).map(String::as_str).filter(|text| !text.is_empty())
    }
}

impl Catalog {
    /// Returns the text of a Fluent file with every key of `specs` and of the library, each with
    /// its declared text. The first spec is the program's own set of commands, and any others are
    /// its plugins.
    #[must_use]
    #[inline]
    pub fn template(specs: &[Spec]) -> String {
        template::template(specs)
    }

    /// Returns the mistakes in the catalog, such as unknown keys and names that clash. `specs` are
    /// the same as for [`template`](Self::template).
    #[must_use]
    #[inline]
    pub fn check(&self, specs: &[Spec]) -> Vec<CatalogError> {
        check::check(self.texts.0.keys(), &self.locale, specs)
    }

    /// Returns the keys of the template that have no translation in this catalog.
    #[must_use]
    #[inline]
    pub fn missing(&self, specs: &[Spec]) -> Vec<String> {
        let mut missing = Vec::new();
        keys::each_key(specs, &mut |key, declared| {
            if !declared.is_empty() && self.texts.text(key).is_none() {
                missing.push(keys::key_text(key));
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

/// Collects pairs of key and text. Keys are those of the template, with any attribute after a dot,
/// as in `command-look.help`. A placeholder in a message is written `{name}`.
impl<K: Into<String>, V: Into<String>> FromIterator<(K, V)> for Catalog {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let pairs = pairs.into_iter().map(|(key, text)| (key.into(), text.into()));
        let texts = Arc::new(Texts(pairs.collect()));
        Self { locale: Locale(Some(texts.clone())), texts }
    }
}

impl Default for Catalog {
    #[inline]
    fn default() -> Self {
        Self::from_iter::<[(&str, &str); 0]>([])
    }
}

impl PartialEq for Catalog {
    #[inline]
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
    /// Translates the page with `catalog`.
    #[inline]
    pub fn catalog(mut self, catalog: &Catalog) -> Self {
        self.0.presentation.locale = catalog.locale.clone();
        self
    }
}
