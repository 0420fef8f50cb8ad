//! What Tab makes of the candidates. Neither part keeps a list of them.

use core::ops::Range;

use crate::parse::complete::{LONGEST, Receiver};
use crate::text::storage::Text;

/// Finds the start that all candidates share.
#[derive(Default)]
pub(super) struct Common {
    pub(super) span: Range<usize>,
    first: Option<Text<LONGEST>>,
    /// How much of the first candidate the others have too.
    length: usize,
    pub(super) are_several: bool,
    pub(super) is_unfinished: bool,
    has_overflowed: bool,
}

impl Common {
    /// `None` if there is no candidate.
    pub(super) fn text(&self) -> Option<&str> {
        let first = self.first.as_ref()?;
        first.get(..first.floor_char_boundary(if self.has_overflowed { 0 } else { self.length }))
    }
}

impl Receiver for Common {
    fn span(&mut self, span: Range<usize>) {
        self.span = span;
    }

    fn candidate(&mut self, text: Text<LONGEST>, _: &str, unfinished: bool) {
        self.is_unfinished |= unfinished;
        if let Some(first) = &self.first {
            let shared = first.bytes().zip(text.bytes()).take_while(|(a, b)| a == b).count();
            self.length = self.length.min(shared);
            self.are_several |= *first != text;
        } else {
            self.length = text.len();
            self.first = Some(text);
        }
    }

    fn overflow(&mut self) {
        self.are_several = true;
        self.has_overflowed = true;
    }
}

/// Finds the least candidate after `previous`. A pass for each gives them sorted, and each once.
#[derive(Default)]
pub(super) struct Successor {
    pub(super) previous: Text<LONGEST>,
    pub(super) next: Option<Text<LONGEST>>,
}

impl Receiver for Successor {
    fn span(&mut self, _: Range<usize>) {}

    fn candidate(&mut self, text: Text<LONGEST>, _: &str, _: bool) {
        if *text > *self.previous && self.next.as_ref().is_none_or(|next| *text < **next) {
            self.next = Some(text);
        }
    }

    fn overflow(&mut self) {}
}
