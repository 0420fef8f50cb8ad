//! What an error keeps of its line.

use arrayvec::ArrayVec;

/// With an allocator, that is more than a message ever shows.
const ROOM: usize = if cfg!(feature = "alloc") { 176 } else { 48 };
const CUT: &str = "…";

/// The word at fault, clipped. After an unknown command's come the words that follow it, since a
/// name may have several.
#[derive(Clone, Default)]
pub(crate) struct TypedWords {
    bytes: ArrayVec<u8, ROOM>,
    /// Where the word at fault ends.
    end: usize,
}

impl TypedWords {
    pub(crate) fn set(&mut self, word: &[u8]) {
        if self.bytes.try_extend_from_slice(word).is_err() {
            let is_boundary = |byte: &u8| byte & 0xc0 != 0x80;
            let room = ROOM - CUT.len();
            let cut = word[..=room].iter().rposition(is_boundary).unwrap_or(room);
            self.append(&word[..cut]);
            self.append(CUT.as_bytes());
        }
        self.end = self.bytes.len();
    }

    pub(crate) fn add(&mut self, word: &str) {
        self.append(b" ");
        self.append(word.as_bytes());
    }

    #[inline(never)]
    fn append(&mut self, bytes: &[u8]) {
        let _fits = self.bytes.try_extend_from_slice(bytes);
    }

    pub(crate) fn word(&self) -> &[u8] {
        self.bytes.get(..self.end).unwrap_or_default()
    }

    /// The word at fault, and `more` of those after it.
    #[inline(never)]
    pub(super) fn text(&self, more: usize) -> &str {
        let mut spaces = (self.end..self.bytes.len()).filter(|&at| self.bytes[at] == b' ');
        let end = spaces.nth(more).unwrap_or(self.bytes.len());
        core::str::from_utf8(&self.bytes[..end]).unwrap_or_default()
    }
}
