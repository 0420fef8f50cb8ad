//! Assembles typed bytes into lines, with no echo and no allocator.

use core::fmt;
use core::ops::Deref;

use arrayvec::ArrayVec;

use super::keys::{Key, KeyDecoder};
use crate::render::{Locale, Message};
use crate::text::output::display_with;

/// The reason why a line of input can't be read.
///
/// ```
/// use command_core::{LineBuffer, LineError};
///
/// let mut buffer = LineBuffer::<8>::new();
/// buffer.push(0xff);
/// assert_eq!(buffer.push(b'\n'), Some(Err(LineError::NotUtf8)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.say(Locale::declared()))]
#[non_exhaustive]
pub enum LineError {
    /// The line is longer than the limit. The excess was dropped.
    TooLong {
        /// The limit, in bytes.
        limit: usize,
    },
    /// The bytes are not UTF-8.
    NotUtf8,
    /// The stream has the byte-order mark of UTF-16, but the bytes are not UTF-16.
    NotUtf16,
    /// The line had a control character, which was dropped because a terminal would act on it.
    ControlCharacter,
}

impl LineError {
    /// Returns the message in the language of `locale`.
    pub(crate) fn say(self, locale: &Locale) -> impl fmt::Display + '_ {
        display_with(move |f| match self {
            Self::TooLong { limit } => write!(f, "{}", locale.say(Message::LineTooLong, [&limit])),
            Self::NotUtf8 => f.write_str(locale.message(Message::ExpectedUtf8)),
            Self::NotUtf16 => f.write_str(locale.message(Message::NotUtf16)),
            Self::ControlCharacter => f.write_str(locale.message(Message::ControlCharacter)),
        })
    }
}

/// A container for the bytes of a line, with a fixed capacity or on the heap.
pub(crate) trait Storage: Deref<Target = [u8]> {
    fn append(&mut self, byte: u8);
    fn shorten_to(&mut self, length: usize);
}

impl<const N: usize> Storage for ArrayVec<u8, N> {
    fn append(&mut self, byte: u8) {
        let _checked_by_the_caller = self.try_push(byte);
    }

    fn shorten_to(&mut self, length: usize) {
        self.truncate(length);
    }
}

#[cfg(feature = "std")]
impl Storage for std::vec::Vec<u8> {
    fn append(&mut self, byte: u8) {
        self.push(byte);
    }

    fn shorten_to(&mut self, length: usize) {
        self.truncate(length);
    }
}

/// A line that is typed with no cursor, so that keys can only add to its end or erase from there.
#[derive(Clone, Debug, Default)]
pub(crate) struct LineAssembler<S> {
    bytes: S,
    keys: KeyDecoder,
    /// How many characters past the limit were dropped. Backspace erases these first.
    excess: usize,
    /// Whether `bytes` still hold the line that was returned last.
    is_taken: bool,
}

impl<S: Storage> LineAssembler<S> {
    /// Reads one byte, and applies and returns the key that it completes, if any.
    pub(crate) fn push(&mut self, byte: u8, limit: usize) -> Option<Key> {
        let key = self.keys.push(byte)?;
        self.apply(key, limit);
        Some(key)
    }

    /// Applies `key` to the line. The line may hold `limit` bytes.
    pub(crate) fn apply(&mut self, key: Key, limit: usize) {
        if core::mem::take(&mut self.is_taken) {
            self.clear();
        }
        match key {
            Key::Byte(byte) => self.add(byte, limit),
            Key::Tab => self.add(b'\t', limit),
            Key::Backspace if self.excess > 0 => self.excess -= 1,
            Key::Backspace => self.bytes.shorten_to(start_of_last_character(&self.bytes)),
            Key::Cancel | Key::EraseToStart => self.clear(),
            _ => {}
        }
    }

    fn clear(&mut self) {
        self.bytes.shorten_to(0);
        self.excess = 0;
    }

    fn add(&mut self, byte: u8, limit: usize) {
        // A first byte says how long its character is, so no character is stored in part.
        let leading_ones = byte.leading_ones() as usize;
        let is_continuation = leading_ones == 1;
        if self.excess == 0 && self.bytes.len() + leading_ones.max(1) <= limit {
            self.bytes.append(byte);
        } else if !is_continuation || self.excess == 0 {
            self.excess = self.excess.saturating_add(1);
        }
    }

    /// Returns `true` if something has been typed since the last line was taken.
    pub(crate) fn has_partial_line(&self) -> bool {
        !self.is_taken && (self.excess > 0 || !self.bytes.is_empty())
    }

    /// Returns the line. The next key starts a new one.
    pub(crate) fn take_line(&mut self, limit: usize) -> Result<&str, LineError> {
        self.is_taken = true;
        if self.excess > 0 {
            return Err(LineError::TooLong { limit });
        }
        core::str::from_utf8(&self.bytes).map_err(|_| LineError::NotUtf8)
    }
}

/// Returns the offset of the last character. A byte that is not UTF-8 counts as a character.
fn start_of_last_character(bytes: &[u8]) -> usize {
    let mut starts = (bytes.len().saturating_sub(4)..bytes.len()).rev();
    let is_text =
        |&start: &usize| bytes.get(start..).is_some_and(|end| core::str::from_utf8(end).is_ok());
    starts.find(is_text).unwrap_or(bytes.len().saturating_sub(1))
}

/// A buffer that assembles bytes into lines of up to `N` bytes, as a serial console needs.
///
/// LF, CRLF, CR and CR NUL each end a line. Backspace erases a character, and Ctrl-C and Ctrl-U
/// erase the line. Other control keys and escape sequences, such as the arrows, are ignored.
///
/// ```
/// use command_core::LineBuffer;
///
/// let mut buffer = LineBuffer::<16>::new();
/// for byte in *b"pinh\x08g" {
///     assert_eq!(buffer.push(byte), None);
/// }
/// assert_eq!(buffer.push(b'\r'), Some(Ok("ping")));
/// assert_eq!(buffer.push(b'\n'), None);
/// ```
#[derive(Clone, Debug, Default)]
pub struct LineBuffer<const N: usize>(LineAssembler<ArrayVec<u8, N>>);

impl<const N: usize> LineBuffer<N> {
    /// Creates an empty buffer.
    #[must_use]
    pub const fn new() -> Self {
        let bytes = ArrayVec::new_const();
        Self(LineAssembler { bytes, keys: KeyDecoder::new(), excess: 0, is_taken: false })
    }

    /// Reads one byte, and returns the line if the byte ends one.
    pub fn push(&mut self, byte: u8) -> Option<Result<&str, LineError>> {
        let key = self.0.push(byte, N)?;
        (key == Key::Enter).then(|| self.0.take_line(N))
    }

    /// Returns the unfinished line, if there is one. Call this when the stream has ended.
    pub fn finish(&mut self) -> Option<Result<&str, LineError>> {
        self.0.has_partial_line().then(|| self.0.take_line(N))
    }
}
