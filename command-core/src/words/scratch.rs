//! Storage for the text that a parse produces and that is not part of its input.

#[cfg(not(feature = "std"))]
use core::cell::OnceCell as Once;
#[cfg(feature = "std")]
use {
    super::word::Word,
    std::{boxed::Box, ffi::OsString, sync::OnceLock as Once, vec::Vec},
};

use arrayvec::ArrayVec;

use crate::text::escape::bounded;
use crate::text::storage::Text;

/// The number of bytes of decoded words that fit without an allocation.
pub(crate) const ESCAPE_ROOM: usize = 256;

/// The owner of everything in a parse that needs dropping.
///
/// Each part is filled completely when it is first needed and never changes afterwards, so that
/// parsed fields can borrow from it. Most parses need no part.
pub(crate) struct Scratch(Once<Parts>);

#[derive(Default)]
pub(crate) struct Parts {
    pub(super) decoded: Once<Decoded>,
    /// The error message from a program's own `FromStr`, `with`, `check` or guard.
    pub(crate) objection: Once<Text<96>>,
    /// The line with the separators in its first word replaced by spaces, and the offset of the
    /// first separator.
    #[cfg(feature = "alloc")]
    pub(crate) rewritten: Once<(alloc::string::String, usize)>,
    /// The environment variables that were read, by name.
    #[cfg(feature = "std")]
    pub(crate) env: Once<Vec<(&'static str, OsString)>>,
    #[cfg(feature = "toml")]
    pub(crate) configured: super::configured::Configured,
    /// The paths that start with `~`, in the order of their words.
    #[cfg(feature = "std")]
    pub(super) home_paths: Once<Vec<HomePath>>,
    /// The parameters, if the line is a stored command's and has any.
    #[cfg(feature = "std")]
    parameters: Option<Box<dyn Parameters>>,
}

/// The parameters, such as `$1`, in a line of a stored command.
///
/// A `Parser` holds one, and would lose any marker trait that is not required here.
#[cfg(feature = "std")]
pub(crate) trait Parameters:
    Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe
{
    /// Returns `word` with the arguments in place of its parameters, or `None` if they are not
    /// known yet. A word that had a parameter is one exact value afterwards.
    fn substitute<'a>(&'a self, word: &Word<'a>) -> Option<Word<'a>>;

    /// Does the same as [`substitute`](Self::substitute) for a word of a list, but returns `None`
    /// if the word holds one of the list's `separators`. The caller splits such a word first, so
    /// that a delimiter inside an argument stays text.
    fn substitute_item<'a>(
        &'a self,
        word: &Word<'a>,
        separators: (Option<char>, Option<char>),
    ) -> Option<Word<'a>> {
        let has = |delimiter| word.split(delimiter).1.is_some();
        let is_split =
            word.quoting != super::Quoting::Exact && (has(separators.0) || has(separators.1));
        if is_split { None } else { self.substitute(word) }
    }
}

/// A path that starts with `~`.
#[cfg(feature = "std")]
#[derive(Clone)]
pub(crate) struct HomePath {
    /// The offset at which the path's word ends.
    pub(crate) word_end: usize,
    pub(super) typed_length: usize,
    pub(super) expanded: OsString,
}

impl Scratch {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self(Once::new())
    }

    /// Creates the scratch space for a line of a stored command.
    #[cfg(feature = "std")]
    pub(crate) fn with_parameters(parameters: impl Parameters + 'static) -> Self {
        Self(Once::from(Parts { parameters: Some(Box::new(parameters)), ..Parts::default() }))
    }

    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn parameters(&self) -> Option<&dyn Parameters> {
        self.0.get()?.parameters.as_deref()
    }

    pub(crate) fn parts(&self) -> &Parts {
        self.0.get_or_init(Parts::default)
    }

    /// Returns `true` if the input's `~` paths have been expanded.
    #[cfg(feature = "std")]
    pub(crate) fn has_home_paths(&self) -> bool {
        self.0.get().is_some_and(|parts| parts.home_paths.get().is_some())
    }

    /// Stores the error message of a program's own function, unless an earlier one is stored. The
    /// message is escaped and cut short, because it may quote a word of any length.
    pub(crate) fn keep_objection(&self, objection: &dyn core::fmt::Display) {
        self.parts().objection.get_or_init(|| Text::clipped(&bounded(objection)));
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        if self.0.get_mut().is_some() {
            *self = Self::new();
        }
    }
}

/// The bytes of decoded words.
///
/// For a line, it holds the words that are not a plain slice of the line, end to end. For split
/// words, it holds all of them, with spaces between.
#[derive(Default)]
pub(super) struct Decoded {
    inline: ArrayVec<u8, ESCAPE_ROOM>,
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<u8>,
    /// Whether `inline` has overflowed. With an allocator, all bytes are then in `spilled`.
    is_full: bool,
}

impl Decoded {
    /// Reserves room for a long input at once. Decoded words are never longer than their input.
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables, reason = "nothing is reserved"))]
    pub(super) fn expecting(length: usize) -> Self {
        #[cfg(feature = "alloc")]
        if length > 16 * ESCAPE_ROOM {
            return Self { spilled: alloc::vec::Vec::with_capacity(length), ..Self::default() };
        }
        Self::default()
    }

    pub(super) fn push(&mut self, bytes: &[u8]) {
        self.is_full = self.is_full || self.inline.try_extend_from_slice(bytes).is_err();
        #[cfg(feature = "alloc")]
        if self.is_full {
            self.spilled.extend_from_slice(&self.inline);
            self.inline.clear();
            self.spilled.extend_from_slice(bytes);
        }
    }

    pub(super) fn bytes(&self) -> &[u8] {
        #[cfg(feature = "alloc")]
        if self.is_full {
            return &self.spilled;
        }
        &self.inline
    }
}
