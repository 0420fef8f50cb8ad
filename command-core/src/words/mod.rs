//! Splitting input into words, and quoting text so that it is one word again.

mod chat;
#[cfg(feature = "toml")]
mod configured;
mod console;
mod dialect;
#[cfg(feature = "std")]
pub(crate) mod home;
mod input;
mod lexer;
mod limits;
mod marks;
#[cfg(feature = "app")]
pub(crate) mod operators;
mod posix;
pub(crate) mod quote;
mod scratch;
mod source;
#[cfg(feature = "alloc")]
pub(crate) mod upgrade;
mod word;

#[cfg(feature = "toml")]
pub(crate) use configured::FileWord;
pub use dialect::Dialect;
pub(crate) use input::{Cursor, Input};
pub(crate) use lexer::{LexError, LexErrorKind, Lexer, Pieces};
pub use limits::Limits;
pub(crate) use scratch::{ESCAPE_ROOM, Scratch};
#[cfg(feature = "std")]
pub(crate) use scratch::{HomePath, Parameters};
pub use source::{AsWord, Source};
#[cfg(feature = "json")]
pub(crate) use source::{LabelledWords, Meaning};
pub(crate) use word::{Quoting, Raw, Word, long_name, looks_like_option};
