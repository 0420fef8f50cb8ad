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

    /// Returns the argument that is expected at the cursor, in the form that a usage line shows,
    /// such as `<key>`.
    #[must_use]
    pub fn hint(&self) -> Option<&str> {
        Some(&*self.hint).filter(|hint| !hint.is_empty())
    }

    /// Returns `true` if candidates were left out. That happens only without an allocator, when
    /// there is room for 12 candidates of 48 bytes each.
    #[must_use]
    pub fn is_truncated(&self) -> bool {
        self.truncated
    }
}

/// One possible completion of a word.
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
    /// Returns the text to insert, with any quotes that it needs.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Returns a one-line description of the candidate, which may be empty.
    #[must_use]
    pub fn help(&self) -> &str {
        &self.help
    }

    /// Returns `true` if no space should be inserted after the text, because the user may continue
    /// the word, as after a directory's name.
    #[must_use]
    pub fn is_unfinished(&self) -> bool {
        self.unfinished
    }
}

/// A receiver that lists the candidates, without duplicates.
pub(crate) struct Listing {
    pub(crate) result: Completions,
    /// The number of leading candidates that a new candidate is checked against for duplicates.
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
