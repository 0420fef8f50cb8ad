//! One word of the input.

use core::ops::Range;
#[cfg(feature = "std")]
use std::ffi::OsStr;

/// A word's content in the form that it came in, so that UTF-8 is not validated twice and no bytes
/// are lost.
#[derive(Clone, Copy)]
pub(crate) enum Raw<'a> {
    Str(&'a str),
    Bytes(&'a [u8]),
    #[cfg(feature = "std")]
    Os(&'a OsStr),
}

impl<'a> Raw<'a> {
    #[inline]
    pub(crate) fn bytes(self) -> &'a [u8] {
        match self {
            Self::Str(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
            #[cfg(feature = "std")]
            Self::Os(text) => text.as_encoded_bytes(),
        }
    }

    #[inline]
    pub(crate) fn str(self) -> Option<&'a str> {
        match self {
            Self::Str(text) => Some(text),
            _ => core::str::from_utf8(self.bytes()).ok(),
        }
    }

    #[cfg(feature = "std")]
    pub(crate) fn os(self) -> Option<&'a OsStr> {
        match self {
            Self::Os(text) => Some(text),
            #[cfg(unix)]
            _ => Some(std::os::unix::ffi::OsStrExt::from_bytes(self.bytes())),
            #[cfg(not(unix))]
            _ => self.str().map(OsStr::new),
        }
    }

    fn slice(self, range: Range<usize>) -> Self {
        if let Self::Str(text) = self
            && let Some(part) = text.get(range.clone())
        {
            return Self::Str(part);
        }
        Self::Bytes(self.bytes().get(range).unwrap_or_default())
    }
}

/// The smallest offset of a word that comes from a configuration file or the environment. It is
/// greater than the length of any line.
pub(super) const OFF_LINE: usize = 1 << (usize::BITS - 1);

/// How a word was quoted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quoting {
    Bare,
    /// The word begins with a quote, so it is never an option or a keyword.
    Quoted,
    /// The word is exactly one `$'…'`, so it is not split at delimiters either.
    Exact,
}

/// A word's content, and the offsets of the word as it was typed, including any quotes.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub(crate) raw: Raw<'a>,
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) quoting: Quoting,
}

impl<'a> Word<'a> {
    #[inline]
    pub(crate) fn bare(raw: Raw<'a>, start: usize) -> Self {
        Self { raw, start, end: start + raw.bytes().len(), quoting: Quoting::Bare }
    }

    /// Returns a word for the value of an environment variable, which has no place on the line.
    #[cfg(feature = "std")]
    pub(crate) fn from_environment(raw: Raw<'a>) -> Self {
        Self { raw, start: usize::MAX, end: usize::MAX, quoting: Quoting::Quoted }
    }

    pub(crate) fn is_on_line(&self) -> bool {
        self.start < OFF_LINE
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &'a [u8] {
        self.raw.bytes()
    }

    pub(crate) fn is_bare(&self) -> bool {
        self.quoting == Quoting::Bare
    }

    /// Returns `true` if the word is unquoted, and its first byte could start a dash or a character
    /// that looks like one.
    #[inline]
    pub(crate) fn has_dash(&self) -> bool {
        matches!(self.bytes().first(), Some(b'-' | 0x80..)) && self.is_bare()
    }

    #[cfg(feature = "std")]
    pub(crate) fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Returns part of the word. The span narrows too, unless quotes make the offsets of the
    /// content differ from those of the line.
    pub(crate) fn slice(&self, range: Range<usize>) -> Self {
        let is_verbatim = self.end - self.start == self.bytes().len();
        let (start, end) = if is_verbatim {
            (self.start + range.start, self.start + range.end)
        } else {
            (self.start, self.end)
        };
        Self { raw: self.raw.slice(range), start, end, quoting: self.quoting }
    }

    /// Returns the part of the word from `offset` on.
    pub(crate) fn after(&self, offset: usize) -> Self {
        self.slice(offset..self.bytes().len())
    }

    /// Returns the word without the ASCII white space at its ends.
    pub(crate) fn trim(&self) -> Self {
        let bytes = self.bytes();
        let start = bytes.len() - bytes.trim_ascii_start().len();
        let length = bytes.trim_ascii().len();
        // Slicing may lose the form that the content came in, so a word with no space is kept.
        if length == bytes.len() { *self } else { self.slice(start..start + length) }
    }

    /// Splits the word at the first `separator`. Returns the whole word and `None` if there is
    /// none.
    pub(crate) fn split(&self, separator: Option<char>) -> (Self, Option<Self>) {
        let Some(separator) = separator else { return (*self, None) };
        let mut buffer = [0; 4];
        let mark = separator.encode_utf8(&mut buffer).as_bytes();
        match self.bytes().windows(mark.len()).position(|window| window == mark) {
            Some(at) => (self.slice(0..at), Some(self.after(at + mark.len()))),
            None => (*self, None),
        }
    }

    /// Returns the parts of the word between `separator`s.
    pub(crate) fn pieces(self, separator: Option<char>) -> impl Iterator<Item = Self> {
        let mut rest = Some(self);
        core::iter::from_fn(move || {
            let piece;
            (piece, rest) = rest?.split(separator);
            Some(piece)
        })
    }
}

/// Returns `true` if an unquoted word that starts with `bytes` could be read as an option. A lone
/// dash and a negative number could not.
#[inline]
pub(crate) fn looks_like_option(bytes: &[u8]) -> bool {
    match bytes {
        [b'-'] | [b'-', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => false,
        [b'-', ..] => true,
        _ => phone_dash(bytes).is_some(),
    }
}

/// Returns the length of a leading en dash or em dash, which phones substitute for `--`.
fn phone_dash(bytes: &[u8]) -> Option<usize> {
    matches!(bytes, [0xe2, 0x80, 0x93 | 0x94, ..]).then_some(3)
}

/// Finds the name of a long option, between its dashes and any `=`. Returns the offset of the
/// name's end, and the name.
#[inline(always)]
pub(crate) fn long_name(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let start = if let [b'-', b'-', ..] = bytes { 2 } else { phone_dash(bytes)? };
    let name = bytes.get(start..)?.split(|&byte| byte == b'=').next()?;
    Some((start + name.len(), name))
}
