//! The choice of a lexer.

use super::chat::CHAT;
use super::console::{ASCII_CONSOLE, CONSOLE, PREFIXED_CONSOLE};
use super::lexer::Lexer;
use super::posix::POSIX;

/// The rules by which a line splits into words.
///
/// ```
/// use command_core::{Dialect, Parse, Parser};
///
/// #[derive(Parse, Debug)]
/// enum Kv {
///     Get { key: String },
/// }
///
/// let Kv::Get { key } = Parser::<Kv>::new().dialect(Dialect::Posix).parse(r"get a\ b").unwrap();
/// assert_eq!(key, "a b");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// What people type: `C:\maps`, `it's` and `#rust` are text, and typographic quotes work.
    #[default]
    Console,
    /// A POSIX shell's splitting, with `$'…'` and without expansions or operators.
    Posix,
    /// What people write in a chat. No line fails to split: a quote that doesn't close is text.
    /// `« »`, `「 」` and their like group words, `_` in a name matches `-`, and a dash starts a value
    /// where the command has no options.
    Chat,
}

impl Dialect {
    /// Inlined, so that a program links only the lexer that it names.
    #[inline(always)]
    pub(crate) const fn lexer(self) -> &'static Lexer {
        match self {
            Self::Console => &CONSOLE,
            Self::Posix => &POSIX,
            Self::Chat => &CHAT,
        }
    }

    /// The lexer for the lines of a chat.
    #[inline(always)]
    pub(crate) const fn prefixed_lexer(self) -> &'static Lexer {
        match self {
            Self::Console => &PREFIXED_CONSOLE,
            Self::Posix => &POSIX,
            Self::Chat => &CHAT,
        }
    }

    /// The lexer that needs none of Unicode's tables.
    #[inline(always)]
    pub(crate) const fn ascii_lexer(self) -> &'static Lexer {
        match self {
            Self::Console => &ASCII_CONSOLE,
            Self::Posix => &POSIX,
            Self::Chat => &CHAT,
        }
    }
}
