//! The one place where the library's text is made, in the user's language.

mod argument;
mod locale;
mod message;
mod phrase;
mod topic;

#[cfg(feature = "std")]
pub(crate) use locale::{Key, Part, Translate};
pub(crate) use locale::{Label, Locale};
pub(crate) use message::Message;
#[cfg(feature = "fluent")]
pub(crate) use message::is_quantity;
#[cfg(feature = "std")]
pub(crate) use message::placeholders;
pub(crate) use phrase::{ArgForm, Phrase, render};
pub(crate) use topic::{Presentation, Topic};
