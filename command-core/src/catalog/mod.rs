//! Translations.

mod check;
mod error;
#[cfg(feature = "fluent")]
mod fluent;
mod keys;
#[cfg(feature = "fluent")]
mod patterns;
mod template;
mod texts;

pub use error::CatalogError;
pub use texts::Catalog;
