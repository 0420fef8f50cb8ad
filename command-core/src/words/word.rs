//! One word of the input.

use core::ops::Range;
#[cfg(feature = "std")]
use std::ffi::OsStr;

/// A word's content, kept in the form it came in so that nothing is checked twice or lost.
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
        match self {
            Self::Str(text) if let Some(part) = text.get(range.clone()) => Self::Str(part),
            _ => Self::Bytes(self.bytes().get(range).unwrap_or_default()),
        }
    }
}

// As wide as a pointer, it leaves a word no padding to copy.
#[repr(usize)]
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Quoting {
    Bare,
    /// It begins with a quote, so it is never an option or a keyword.
    Quoted,
    /// It is exactly one `$'…'`, so no delimiter splits it either.
    Exact,
}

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

    /// The value of an environment variable, which stands nowhere on the line.
    #[cfg(feature = "std")]
    pub(crate) fn from_environment(raw: Raw<'a>) -> Self {
        Self { raw, start: usize::MAX, end: usize::MAX, quoting: Quoting::Quoted }
    }

    pub(crate) fn is_on_line(&self) -> bool {
        self.start != usize::MAX
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &'a [u8] {
        self.raw.bytes()
    }

    pub(crate) fn is_bare(&self) -> bool {
        self.quoting == Quoting::Bare
    }

    /// Whether the word may be or look like an option, going by its first byte alone.
    #[inline(always)]
    pub(crate) fn has_dash(&self) -> bool {
        // One comparison settles it for letters and digits.
        let first = self.bytes().first().filter(|byte| byte.cast_signed() <= b'-'.cast_signed());
        matches!(first, Some(b'-' | 0x80..)) && self.is_bare()
    }

    #[cfg(feature = "std")]
    pub(crate) fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// Part of the content. Its span narrows too, unless quotes shift the offsets.
    pub(crate) fn slice(&self, range: Range<usize>) -> Self {
        let verbatim = self.end - self.start == self.bytes().len();
        let (start, end) = if verbatim {
            (self.start + range.start, self.start + range.end)
        } else {
            (self.start, self.end)
        };
        Self { raw: self.raw.slice(range), start, end, quoting: self.quoting }
    }

    /// The content from `offset` on.
    pub(crate) fn after(&self, offset: usize) -> Self {
        self.slice(offset..self.bytes().len())
    }

    /// What stands before the first `separator`, and what follows it if there is one.
    pub(crate) fn split(&self, separator: Option<char>) -> (Self, Option<Self>) {
        let Some(separator) = separator else { return (*self, None) };
        let mut buffer = [0; 4];
        let mark = separator.encode_utf8(&mut buffer).as_bytes();
        match self.bytes().windows(mark.len()).position(|window| window == mark) {
            Some(at) => (self.slice(0..at), Some(self.after(at + mark.len()))),
            None => (*self, None),
        }
    }

    /// The pieces between `separator`s.
    pub(crate) fn pieces(self, separator: Option<char>) -> impl Iterator<Item = Self> {
        let mut rest = Some(self);
        core::iter::from_fn(move || {
            let piece;
            (piece, rest) = rest?.split(separator);
            Some(piece)
        })
    }
}

/// Whether a bare word that starts so could be read as an option.
#[inline]
pub(crate) fn looks_like_option(bytes: &[u8]) -> bool {
    match bytes {
        [b'-'] | [b'-', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..] => false,
        [b'-', ..] => true,
        _ => phone_dash(bytes).is_some(),
    }
}

/// The length of the en or em dash that `bytes` start with, which phones make of `--`.
fn phone_dash(bytes: &[u8]) -> Option<usize> {
    matches!(bytes, [0xe2, 0x80, 0x93 | 0x94, ..]).then_some(3)
}

/// The name after `--` or a phone's dash, up to any `=`, and the offset of its end.
#[inline]
pub(crate) fn long_name(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let start = if let [b'-', b'-', ..] = bytes { 2 } else { phone_dash(bytes)? };
    let name = bytes.get(start..)?.split(|&byte| byte == b'=').next()?;
    Some((start + name.len(), name))
}
