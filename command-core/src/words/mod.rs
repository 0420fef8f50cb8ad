//! Splitting input into words, and quoting text so that it is one word again.

mod chat;
mod console;
mod dialect;
mod dollar;
#[cfg(feature = "std")]
pub(crate) mod home;
mod input;
#[cfg(feature = "json")]
pub(crate) mod labelled;
mod lexer;
mod limits;
mod marks;
mod pieces;
mod posix;
pub(crate) mod quote;
mod scratch;
mod source;
mod word;

pub use dialect::Dialect;
pub(crate) use input::{Cursor, Input};
pub(crate) use lexer::Lexer;
pub use limits::Limits;
pub(crate) use pieces::{Flaw, FlawKind, Pieces};
pub(crate) use scratch::{ESCAPE_ROOM, Scratch};
pub use source::{AsWord, Source};
pub(crate) use word::{Quoting, Raw, Word, long_name, looks_like_option};
