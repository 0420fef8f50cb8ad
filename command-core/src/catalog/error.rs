//! What can be wrong with a translation.

use std::string::String;

use crate::text::escape::escaped;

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
