//! Lines from a stream of single bytes, with no allocator.

use core::fmt;

use arrayvec::ArrayVec;

use crate::render::{Locale, Message};

/// Why some bytes are not a line.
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
}

impl LineError {
    pub(crate) fn say(self, locale: &Locale) -> impl fmt::Display + '_ {
        fmt::from_fn(move |f| match self {
            Self::TooLong { limit } => write!(f, "{}", locale.say(Message::LineTooLong, [&limit])),
            Self::NotUtf8 => f.write_str(locale.message(Message::NotUtf8)),
            Self::NotUtf16 => f.write_str(locale.message(Message::NotUtf16)),
        })
    }
}

/// Tells LF, CRLF, CR and CR NUL as one line end each, however the reads fall.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LineEnds {
    after_return: bool,
}

#[derive(PartialEq, Eq)]
pub(crate) enum Unit {
    Text,
    End,
    /// The second half of a line end.
    Skip,
}

impl LineEnds {
    #[inline]
    pub(crate) fn classify(&mut self, unit: u16) -> Unit {
        match (core::mem::replace(&mut self.after_return, unit == 0x0d), unit) {
            (true, 0x0a | 0) => Unit::Skip,
            (_, 0x0a | 0x0d) => Unit::End,
            _ => Unit::Text,
        }
    }
}

/// Gathers bytes into lines of up to `N` bytes, as a serial console needs.
///
/// LF, CRLF, CR and CR NUL each end a line. Backspace and Delete erase a character.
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
pub struct LineBuffer<const N: usize> {
    bytes: ArrayVec<u8, N>,
    ends: LineEnds,
    overflowed: bool,
    /// Whether `bytes` hold a line that was given out.
    finished: bool,
}

impl<const N: usize> LineBuffer<N> {
    /// An empty buffer.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            bytes: ArrayVec::new_const(),
            ends: LineEnds { after_return: false },
            overflowed: false,
            finished: false,
        }
    }

    /// Takes the next byte, and gives the line if the byte ends one.
    pub fn push(&mut self, byte: u8) -> Option<Result<&str, LineError>> {
        if core::mem::take(&mut self.finished) {
            self.bytes.clear();
            self.overflowed = false;
        }
        match (self.ends.classify(byte.into()), byte) {
            (Unit::End, _) => return Some(self.line()),
            (Unit::Skip, _) => {}
            (Unit::Text, 0x08 | 0x7f) => {
                while self.bytes.pop().is_some_and(|byte| byte & 0xc0 == 0x80) {}
            }
            (Unit::Text, _) => self.overflowed |= self.bytes.try_push(byte).is_err(),
        }
        None
    }

    /// Gives the last line when the stream ends without a line end.
    pub fn finish(&mut self) -> Option<Result<&str, LineError>> {
        (!self.finished && (self.overflowed || !self.bytes.is_empty())).then(|| self.line())
    }

    fn line(&mut self) -> Result<&str, LineError> {
        self.finished = true;
        if self.overflowed {
            return Err(LineError::TooLong { limit: N });
        }
        core::str::from_utf8(&self.bytes).map_err(|_| LineError::NotUtf8)
    }
}
