//! The choice of a lexer.

use super::chat::CHAT;
use super::console::{ASCII_CONSOLE, CONSOLE, PREFIXED_CONSOLE};
use super::lexer::Lexer;
use super::posix::POSIX;

/// The rules for splitting a line into words.
///
/// ```
/// use command_core::{Dialect, Parse, Parser};
///
/// #[derive(Parse)]
/// struct Open {
///     files: Vec<String>,
/// }
///
/// let files = |dialect| Parser::<Open>::new().dialect(dialect).parse(r"a\ b").unwrap().files;
/// assert_eq!(files(Dialect::Console), [r"a\", "b"]);
/// assert_eq!(files(Dialect::Posix), ["a b"]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// The rules for a console: `C:\maps`, `it's` and `#rust` are plain text, and typographic
    /// quotes group words.
    #[default]
    Console,
    /// The rules of a POSIX shell, with `$'…'` and without expansions or operators.
    Posix,
    /// The rules for chat messages, in which every line can be split: an unclosed quote is plain
    /// text. Quote marks such as `« »` and `「 」` group words, a typed `_` matches a `-` in a
    /// command's name, and a word that starts with a dash is a value if the command has no options.
    Chat,
}

// These are always inlined, so that a program links only the lexer that it names.
impl Dialect {
    /// Returns the dialect's lexer.
    #[inline(always)]
    pub(crate) const fn lexer(self) -> &'static Lexer {
        match self {
            Self::Console => &CONSOLE,
            Self::Posix => &POSIX,
            Self::Chat => &CHAT,
        }
    }

    /// Returns the lexer for lines that start with a chat prefix.
    #[inline(always)]
    pub(crate) const fn prefixed_lexer(self) -> &'static Lexer {
        match self {
            Self::Console => &PREFIXED_CONSOLE,
            Self::Posix => &POSIX,
            Self::Chat => &CHAT,
        }
    }

    /// Returns the lexer for a `minimal` program. For the console dialect, that lexer needs
    /// none of Unicode's tables.
    #[inline(always)]
    pub(crate) const fn ascii_lexer(self) -> &'static Lexer {
        match self {
            Self::Console => &ASCII_CONSOLE,
            Self::Posix => &POSIX,
            Self::Chat => &CHAT,
        }
    }
}
