//! Lines from a stream of single bytes, with no allocator.

use core::fmt;

use arrayvec::ArrayVec;

use super::keys::{Key, Keys};
use crate::render::{Locale, Message};

/// Why some bytes are not a line.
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
    /// The line is longer than the limit. The excess was dropped as it came.
    TooLong {
        /// The limit, in bytes.
        limit: usize,
    },
    /// The bytes are not UTF-8.
    NotUtf8,
    /// The stream has the byte-order mark of UTF-16, but the bytes are not UTF-16.
    NotUtf16,
    /// A character was left out because a terminal would act on it.
    ControlCharacter,
}

impl LineError {
    pub(crate) fn say(self, locale: &Locale) -> impl fmt::Display + '_ {
        fmt::from_fn(move |f| match self {
            Self::TooLong { limit } => write!(f, "{}", locale.say(Message::LineTooLong, [&limit])),
            Self::NotUtf8 => f.write_str(locale.message(Message::ExpectedUtf8)),
            Self::NotUtf16 => f.write_str(locale.message(Message::NotUtf16)),
            Self::ControlCharacter => f.write_str(locale.message(Message::ControlCharacter)),
        })
    }
}

/// Room for the bytes of a line.
pub(crate) trait Room: core::ops::Deref<Target = [u8]> {
    fn put(&mut self, byte: u8);
    fn cut(&mut self, length: usize);
}

impl<const N: usize> Room for ArrayVec<u8, N> {
    fn put(&mut self, byte: u8) {
        let _fits = self.try_push(byte);
    }

    fn cut(&mut self, length: usize) {
        self.truncate(length);
    }
}

#[cfg(feature = "std")]
impl Room for std::vec::Vec<u8> {
    fn put(&mut self, byte: u8) {
        self.push(byte);
    }

    fn cut(&mut self, length: usize) {
        self.truncate(length);
    }
}

/// A line that is being typed with no cursor.
#[derive(Clone, Debug, Default)]
pub(crate) struct Typing<R> {
    bytes: R,
    keys: Keys,
    /// How many characters past the limit were dropped, which a backspace erases first.
    excess: usize,
    /// Whether `bytes` hold a line that was given out.
    finished: bool,
}

impl<R: Room> Typing<R> {
    /// Takes the next byte, and says whether it ends a line.
    pub(crate) fn push(&mut self, byte: u8, limit: usize) -> bool {
        if core::mem::take(&mut self.finished) {
            self.clear();
        }
        match self.keys.push(byte) {
            Some(Key::Enter) => return true,
            Some(Key::Byte(_) | Key::Tab) => self.add(byte, limit),
            Some(Key::Backspace) if self.excess > 0 => self.excess -= 1,
            Some(Key::Backspace) => self.bytes.cut(last_start(&self.bytes)),
            Some(Key::Cancel | Key::EraseToStart) => self.clear(),
            _ => {}
        }
        false
    }

    fn clear(&mut self) {
        self.bytes.cut(0);
        self.excess = 0;
    }

    fn add(&mut self, byte: u8, limit: usize) {
        // A first byte says how long its character is, so none is kept in part.
        let length = byte.leading_ones() as usize;
        if self.excess == 0 && self.bytes.len() + length.max(1) <= limit {
            self.bytes.put(byte);
        } else if length != 1 || self.excess == 0 {
            self.excess = self.excess.saturating_add(1);
        }
    }

    /// Whether a line has begun and not ended.
    pub(crate) fn is_begun(&self) -> bool {
        !self.finished && (self.excess > 0 || !self.bytes.is_empty())
    }

    pub(crate) fn line(&mut self, limit: usize) -> Result<&str, LineError> {
        self.finished = true;
        if self.excess > 0 {
            return Err(LineError::TooLong { limit });
        }
        core::str::from_utf8(&self.bytes).map_err(|_| LineError::NotUtf8)
    }
}

/// Where the last character starts. A byte that is part of none counts as one.
fn last_start(bytes: &[u8]) -> usize {
    let mut starts = (bytes.len().saturating_sub(4)..bytes.len()).rev();
    let is_text =
        |&start: &usize| bytes.get(start..).is_some_and(|end| core::str::from_utf8(end).is_ok());
    starts.find(is_text).unwrap_or(bytes.len().saturating_sub(1))
}

/// Gathers bytes into lines of up to `N` bytes, as a serial console needs.
///
/// LF, CRLF, CR and CR NUL each end a line. Backspace erases a character, and Ctrl-C and Ctrl-U
/// the line. Other keys that are not text, such as the arrows, are swallowed.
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
pub struct LineBuffer<const N: usize>(Typing<ArrayVec<u8, N>>);

impl<const N: usize> LineBuffer<N> {
    /// An empty buffer.
    #[must_use]
    pub const fn new() -> Self {
        Self(Typing { bytes: ArrayVec::new_const(), keys: Keys::new(), excess: 0, finished: false })
    }

    /// Takes the next byte, and gives the line if the byte ends one.
    pub fn push(&mut self, byte: u8) -> Option<Result<&str, LineError>> {
        self.0.push(byte, N).then(|| self.0.line(N))
    }

    /// Gives the last line when the stream ends without a line end.
    pub fn finish(&mut self) -> Option<Result<&str, LineError>> {
        self.0.is_begun().then(|| self.0.line(N))
    }
}
