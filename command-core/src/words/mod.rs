//! Splitting input into words, and quoting text so that it is one word again.

mod console;
mod dollar;
mod input;
pub(crate) mod limits;
mod pieces;
mod plain;
mod posix;
pub(crate) mod quote;
mod source;
mod word;

pub(crate) use input::{Cursor, ESCAPE_ROOM, Input, Scratch};
pub(crate) use pieces::{Flaw, FlawKind, Pieces};
pub(crate) use plain::{Plain, PlainLine, SplitWords};
pub use source::{AsWord, Source};
pub(crate) use word::{Quoting, Raw, Word};

/// The rules by which a line splits into words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// What people type: `C:\maps`, `it's` and `#rust` are text, and typographic quotes work.
    #[default]
    Console,
    /// A POSIX shell's splitting, with `$'…'` and without expansions or operators.
    Posix,
}

impl Dialect {
    pub(crate) fn is_space(self, c: char) -> bool {
        match self {
            Self::Console => c.is_whitespace(),
            Self::Posix => matches!(c, ' ' | '\t' | '\n'),
        }
    }

    /// The first offset from `at` on that is not white space.
    #[inline(never)]
    pub(crate) fn skip_space(self, line: &str, at: usize) -> usize {
        line.len() - line[at..].trim_start_matches(|c| self.is_space(c)).len()
    }

    /// Where the next word from `at` on starts, or the line's length.
    pub(crate) fn next_start(self, line: &str, at: usize) -> usize {
        match self {
            Self::Console => self.skip_space(line, at),
            Self::Posix => posix::next_start(line, at),
        }
    }

    /// Reads the word that starts at `start` into `pieces`, and returns its end. After a flaw,
    /// `pieces` has what came before it, which is what completion needs.
    pub(crate) fn word(self, start: usize, pieces: &mut Pieces<'_>) -> Result<usize, Flaw> {
        match self {
            Self::Console => console::word(start, pieces),
            Self::Posix => posix::word(start, pieces),
        }
    }

    /// How the word at the start of `text`, which is `length` bytes long, is quoted.
    fn quoting(self, text: &str, length: usize) -> Quoting {
        if text.starts_with("$'") {
            let end = dollar::quote(0, &mut Pieces::counting(text));
            return if end.is_ok_and(|end| end == length) {
                Quoting::Exact
            } else {
                Quoting::Quoted
            };
        }
        match (self, text.chars().next()) {
            (_, Some('"' | '\'')) | (Self::Console, Some('“' | '„' | '‘')) => Quoting::Quoted,
            (Self::Posix, Some('\\')) => Quoting::Quoted,
            _ => Quoting::Bare,
        }
    }
}
