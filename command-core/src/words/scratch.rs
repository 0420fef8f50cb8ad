//! The text that a parse makes, and that is not in its input.

#[cfg(not(feature = "std"))]
use core::cell::OnceCell as Once;
#[cfg(feature = "std")]
use std::{ffi::OsString, sync::OnceLock as Once, vec::Vec};

use arrayvec::ArrayVec;

use crate::text::escape::bounded;
use crate::text::storage::Text;

/// The bytes of decoded words that fit without an allocation.
pub(crate) const ESCAPE_ROOM: usize = 256;

/// Owns all of a parse that needs dropping. Each part is filled whole when first needed, so fields
/// can borrow from it from then on. Most parses need none.
pub(crate) struct Scratch(Once<Parts>);

#[derive(Default)]
pub(crate) struct Parts {
    pub(super) decoded: Once<Decoded>,
    /// What a program's own `FromStr`, `with` or `check` said of a value.
    pub(crate) objection: Once<Text<96>>,
    /// The line with spaces for the separators in its first word, and the offset of the first.
    #[cfg(feature = "alloc")]
    pub(crate) rewritten: Once<(alloc::string::String, usize)>,
    #[cfg(feature = "std")]
    pub(crate) env: Once<Vec<(&'static str, OsString)>>,
    /// For each word with a `~`: its end, the length of its path as typed, and that path in full.
    #[cfg(feature = "std")]
    pub(super) home_paths: Once<Vec<(usize, usize, OsString)>>,
}

impl Scratch {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self(Once::new())
    }

    pub(crate) fn parts(&self) -> &Parts {
        self.0.get_or_init(Parts::default)
    }

    /// Keeps the first objection of a parse, which may repeat a word at any length.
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

/// For a line, its words that are not one stretch of it, end to end. For split words, all of
/// them with spaces between.
#[derive(Default)]
pub(super) struct Decoded {
    inline: ArrayVec<u8, ESCAPE_ROOM>,
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<u8>,
    full: bool,
}

impl Decoded {
    /// Makes room for a long input at once. Decoding never lengthens one.
    pub(super) fn expecting(_length: usize) -> Self {
        Self {
            #[cfg(feature = "alloc")]
            spilled: alloc::vec::Vec::with_capacity(if _length > 16 * ESCAPE_ROOM {
                _length
            } else {
                0
            }),
            ..Self::default()
        }
    }

    pub(super) fn push(&mut self, bytes: &[u8]) {
        self.full = self.full || self.inline.try_extend_from_slice(bytes).is_err();
        #[cfg(feature = "alloc")]
        if self.full {
            self.spilled.extend_from_slice(&self.inline);
            self.inline.clear();
            self.spilled.extend_from_slice(bytes);
        }
    }

    pub(super) fn bytes(&self) -> &[u8] {
        #[cfg(feature = "alloc")]
        if self.full {
            return &self.spilled;
        }
        &self.inline
    }
}
