//! Text in a fixed space, in which any part can be replaced.

use core::ops::Range;

use arrayvec::ArrayVec;

#[derive(Clone)]
pub(super) struct Buffer<const N: usize>(ArrayVec<u8, N>);

impl<const N: usize> Buffer<N> {
    pub(super) const EMPTY: Self = Self(ArrayVec::new_const());

    pub(super) fn text(&self) -> &str {
        core::str::from_utf8(&self.0).unwrap_or_default()
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Puts `text` in place of `range`, which holds whole characters, if that fits.
    #[inline(never)]
    pub(super) fn replace(&mut self, range: Range<usize>, text: &str) -> bool {
        let fits = self.len() - range.len() + text.len() <= N;
        if fits {
            for _ in range.clone() {
                self.0.pop_at(range.start);
            }
            for (at, byte) in (range.start..).zip(text.bytes()) {
                let _fits = self.0.try_insert(at, byte);
            }
        }
        fits
    }

    pub(super) fn set(&mut self, text: &str) {
        self.0.clear();
        self.replace(0..0, text);
    }
}
