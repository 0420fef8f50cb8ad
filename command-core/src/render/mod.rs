//! Turning messages and declarations into text, in the user's language.
//!
//! Some small functions here and in `text`, `words`, `help` and `error` are `#[inline(never)]`.
//! They have many callers, and inlining them all adds a tenth to the size of a small program.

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
