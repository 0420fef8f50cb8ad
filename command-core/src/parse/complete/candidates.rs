//! The result of completion, as a list.

use core::fmt::Display;
use core::ops::Range;

use super::collector::{LONGEST, Receiver};
use crate::text::escape::escaped;
use crate::text::storage::{Items, Text};

/// The candidates that could replace the word under the cursor.
///
/// ```
/// use command_core::{Dispatcher, Parse};
///
/// #[derive(Parse, Debug)]
/// enum Kv {
///     Get { key: String },
/// }
///
/// let completions = Dispatcher::<Kv>::new().complete("get ", 4, &());
/// assert_eq!((completions.span(), completions.hint()), (4..4, Some("<key>")));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Completions {
    span: Range<usize>,
    candidates: Items<Candidate, 12>,
    hint: Text<48>,
    truncated: bool,
}

impl Completions {
    /// Returns the same completions for the line without its first `length` bytes.
    #[cfg(feature = "std")]
    pub(crate) fn after(self, length: usize) -> Self {
        match self.span.start.checked_sub(length) {
            Some(start) => Self { span: start..self.span.end - length, ..self },
            None => Self::default(),
        }
    }

    /// Returns the range of the line's bytes that a candidate replaces.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Returns the candidates, in declared order.
    #[must_use]
    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates.0
    }

    /// Returns the argument that belongs at the cursor, as a usage line shows it.
    #[must_use]
    pub fn hint(&self) -> Option<&str> {
        Some(&*self.hint).filter(|hint| !hint.is_empty())
    }

    /// Returns `true` if candidates were left out. That happens only without an allocator, which
    /// allows 12 candidates of 48 bytes each.
    #[must_use]
    pub fn is_truncated(&self) -> bool {
        self.truncated
    }
}

/// One way to finish a word.
///
/// ```
/// use command_core::{Dispatcher, Parse};
///
/// #[derive(Parse, Debug)]
/// enum Kv {
///     Get { key: String },
/// }
///
/// assert_eq!(Dispatcher::<Kv>::new().complete("g", 1, &()).candidates()[0].text(), "get");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    text: Text<LONGEST>,
    help: Text<48>,
    unfinished: bool,
}

impl Candidate {
    /// Returns the text to insert, quoted if it has to be.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Returns a description on one line. It may be empty.
    #[must_use]
    pub fn help(&self) -> &str {
        &self.help
    }

    /// Returns `true` if no space should follow, because the word may go on, as a directory's name
    /// does.
    #[must_use]
    pub fn is_unfinished(&self) -> bool {
        self.unfinished
    }
}

/// A receiver that lists the candidates, without duplicates.
pub(crate) struct Listing {
    pub(crate) result: Completions,
    /// How many of the first candidates a later one may duplicate.
    earlier: usize,
}

impl Listing {
    pub(crate) fn at(cursor: usize) -> Self {
        Self { result: Completions { span: cursor..cursor, ..Completions::default() }, earlier: 0 }
    }
}

impl Receiver for Listing {
    fn span(&mut self, span: Range<usize>) {
        self.result.span = span;
    }

    #[inline]
    fn candidate(&mut self, text: Text<LONGEST>, help: &str, unfinished: bool) {
        if self.result.candidates()[..self.earlier].iter().all(|other| other.text != text) {
            let help = Text::clipped(&escaped(&help.lines().next().unwrap_or_default()));
            self.result.truncated |=
                !self.result.candidates.push(Candidate { text, help, unfinished });
        }
    }

    fn overflow(&mut self) {
        self.result.truncated = true;
    }

    fn mark(&mut self) {
        self.earlier = self.result.candidates().len();
    }

    fn hint(&mut self, hint: &dyn Display) {
        if self.result.hint.is_empty() {
            self.result.hint = Text::clipped(&escaped(hint));
        }
    }
}
