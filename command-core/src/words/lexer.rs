//! What all dialects share: the table of a lexer's rules, what a lexer reports, and `$'…'`.

use core::ops::Range;

use super::word::Quoting;
use crate::text::unicode::ceil_char_boundary;

/// The rules of one dialect. They are function pointers, so that a program links only the dialects
/// that it uses.
pub(crate) struct Lexer {
    /// For each byte, whether it is plain text wherever it stands.
    pub(super) is_text: [bool; 256],
    pub(super) is_space: fn(char) -> bool,
    /// A word that consists only of such characters is dropped.
    pub(super) is_filler: Option<fn(char) -> bool>,
    /// Returns the offset of the next word, from the given offset on.
    pub(super) next_start: fn(&Self, &str, usize) -> usize,
    pub(super) opens_quote: fn(char) -> bool,
    /// Reads the word at the given offset into [`Pieces`], and returns the offset of its end. After
    /// an error, the pieces hold the text so far, which completion needs.
    pub(crate) word: fn(usize, &mut Pieces<'_>) -> Result<usize, LexError>,
}

/// Builds the table for [`Lexer::is_text`]: every byte above the space that is not `special`.
pub(super) const fn text_bytes(mut special: &[u8]) -> [bool; 256] {
    let mut table = [true; 256];
    let mut byte = 0;
    while byte <= b' ' {
        table[byte as usize] = false;
        byte += 1;
    }
    while let [byte, rest @ ..] = special {
        table[*byte as usize] = false;
        special = rest;
    }
    table
}

/// Returns the character that starts at offset `at`.
#[inline(never)]
pub(super) fn char_at(line: &str, at: usize) -> Option<char> {
    line.get(at..)?.chars().next()
}

/// Returns the character that ends at offset `at`.
#[inline(never)]
pub(super) fn char_before(line: &str, at: usize) -> Option<char> {
    line.get(..at)?.chars().next_back()
}

/// Returns the content of the quote that `rest` starts with, if that quote is a whole word and has
/// no backslash. Such a word means the same in every dialect.
#[inline(always)]
pub(super) fn plain_quote(rest: &str) -> Option<&str> {
    let mark @ (b'"' | b'\'') = *rest.as_bytes().first()? else { return None };
    let inside = rest.get(1..)?;
    let length = inside.bytes().position(|byte| byte == mark || byte == b'\\')?;
    let (text, after) = inside.split_at_checked(length)?;
    matches!(after.as_bytes(), [close] | [close, b' ', ..] if *close == mark).then_some(text)
}

impl Lexer {
    /// Returns the word at `start`, if it is all plain text up to a space or the end of the line.
    #[inline(always)]
    pub(super) fn plain_word<'l>(&self, line: &'l str, start: usize) -> Option<&'l str> {
        let rest = line.get(start..)?;
        let word = match self.text_length(rest.as_bytes()) {
            None => rest,
            Some(length) if rest.as_bytes().get(length) == Some(&b' ') => rest.get(..length)?,
            Some(_) => return None,
        };
        (!word.is_empty()).then_some(word)
    }

    /// Returns `true` if plain ASCII text starts at `at`, and so no space, quote or comment does.
    #[inline(always)]
    pub(crate) fn starts_word(&self, line: &str, at: usize) -> bool {
        matches!(line.as_bytes().get(at), Some(&byte @ b'$'..0x80) if self.is_text[usize::from(byte)])
    }

    /// Returns the offset of the first byte that is not plain text.
    #[inline(always)]
    pub(super) fn text_length(&self, bytes: &[u8]) -> Option<usize> {
        bytes.iter().position(|&byte| !self.is_text[usize::from(byte)])
    }

    /// Returns the first offset from `at` on that is not white space.
    #[inline(never)]
    pub(crate) fn skip_space(&self, line: &str, mut at: usize) -> usize {
        while let Some(space) = char_at(line, at).filter(|&c| (self.is_space)(c)) {
            at += space.len_utf8();
        }
        at
    }

    /// Returns the first offset from `at` on that is neither white space nor a word of filler.
    pub(super) fn skip_blanks(&self, line: &str, mut at: usize) -> usize {
        loop {
            let start = self.skip_space(line, at);
            let Some(is_filler) = self.is_filler else { return start };
            at = start;
            while let Some(c) = char_at(line, at).filter(|&c| is_filler(c)) {
                at += c.len_utf8();
            }
            if at == start || char_at(line, at).is_some_and(|c| !(self.is_space)(c)) {
                return start;
            }
        }
    }

    /// Removes white space and words of filler from the end of `text`.
    pub(super) fn trim_end<'t>(&self, text: &'t str) -> &'t str {
        let mut kept = text.len();
        for (at, c) in text.char_indices().rev() {
            if (self.is_space)(c) {
                kept = at;
            } else if !self.is_filler.is_some_and(|is_filler| is_filler(c)) {
                break;
            }
        }
        text.get(..kept).unwrap_or(text)
    }

    /// Returns the offset of the next word from `at` on, or the line's length if there is none.
    pub(crate) fn next_start(&self, line: &str, at: usize) -> usize {
        (self.next_start)(self, line, at)
    }

    /// Returns how the word from `start` to `end` is quoted.
    pub(crate) fn quoting(&self, line: &str, start: usize, end: usize) -> Quoting {
        if opens_dollar_quote(line, start) {
            let close = dollar_quote(start, &mut Pieces::counting(line));
            if close.ok() == Some(end) { Quoting::Exact } else { Quoting::Quoted }
        } else if char_at(line, start).is_some_and(self.opens_quote) {
            Quoting::Quoted
        } else {
            Quoting::Bare
        }
    }
}

/// The reason why a line can't be split into words, and the text that causes it.
#[cfg_attr(test, derive(Debug))]
pub(crate) struct LexError {
    pub(crate) kind: LexErrorKind,
    pub(crate) span: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LexErrorKind {
    /// A quote is never closed.
    Unclosed,
    /// A quote is never closed, and it holds a `\"` that was perhaps meant to close it.
    UnclosedByEscape,
    /// A `$'…'` holds an unknown escape.
    Escape,
    /// There is no allocator, and the decoded words don't fit in the scratch space.
    NoRoom,
}

impl LexError {
    pub(super) fn unclosed(span: Range<usize>) -> Self {
        Self { kind: LexErrorKind::Unclosed, span }
    }
}

type Sink<'p> = &'p mut dyn FnMut(&[u8]);

/// A receiver of a word's content, piece by piece. It notices when the content is one slice of the
/// line, which needs no copy.
pub(crate) struct Pieces<'p> {
    pub(super) line: &'p str,
    pub(super) length: usize,
    /// The content so far, as long as it is one slice of the line.
    pub(super) slice: Option<Range<usize>>,
    sink: Option<Sink<'p>>,
}

impl<'p> Pieces<'p> {
    /// Returns a receiver that only measures the content.
    pub(crate) fn counting(line: &'p str) -> Self {
        Self { line, length: 0, slice: Some(0..0), sink: None }
    }

    /// Returns a receiver that also passes the content to `sink`.
    pub(crate) fn writing(line: &'p str, sink: Sink<'p>) -> Self {
        Self { sink: Some(sink), ..Self::counting(line) }
    }

    /// Adds a slice of the line to the content.
    #[inline(never)]
    pub(super) fn text(&mut self, range: Range<usize>) {
        if range.is_empty() {
            return;
        }
        self.slice = (self.length == 0).then(|| range.clone());
        self.length += range.end - range.start;
        if let Some(sink) = &mut self.sink {
            sink(self.line.as_bytes().get(range).unwrap_or_default());
        }
    }

    /// Adds bytes that are not on the line, such as the result of an escape.
    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        self.slice = None;
        self.length += bytes.len();
        if let Some(sink) = &mut self.sink {
            sink(bytes);
        }
    }
}

/// Returns `true` if a `$'…'` quote starts at `at`.
pub(super) fn opens_dollar_quote(line: &str, at: usize) -> bool {
    matches!(line.as_bytes().get(at..), Some([b'$', b'\'', ..]))
}

/// Reads the `$'…'` quote at `open`, with the escapes of POSIX.1-2024, and returns the offset of
/// its end.
pub(super) fn dollar_quote(open: usize, pieces: &mut Pieces<'_>) -> Result<usize, LexError> {
    let line = pieces.line;
    let (mut text_start, mut at) = (open + 2, open + 2);
    loop {
        match line.as_bytes().get(at..).unwrap_or_default() {
            [] | [b'\\'] => {
                pieces.text(text_start..at);
                return Err(LexError::unclosed(open..open + 2));
            }
            [b'\'', ..] => {
                pieces.text(text_start..at);
                return Ok(at + 1);
            }
            [b'\\', after @ ..] => {
                pieces.text(text_start..at);
                let Some((byte, length)) = escape(after) else {
                    let span = at..ceil_char_boundary(line, at + 2);
                    return Err(LexError { kind: LexErrorKind::Escape, span });
                };
                pieces.bytes(&[byte]);
                at += 1 + length;
                text_start = at;
            }
            _ => at += 1,
        }
    }
}

/// Decodes the escape that follows a backslash. Returns its byte, and the length of its text.
fn escape(after: &[u8]) -> Option<(u8, usize)> {
    let byte = match after {
        [same @ (b'"' | b'\'' | b'\\'), ..] => *same,
        [b'a', ..] => 0x07,
        [b'b', ..] => 0x08,
        [b'e', ..] => 0x1b,
        [b'f', ..] => 0x0c,
        [b'n', ..] => b'\n',
        [b'r', ..] => b'\r',
        [b't', ..] => b'\t',
        [b'v', ..] => 0x0b,
        [b'c', b'\\', b'\\', ..] => return Some((0x1c, 3)),
        [b'c', b'?', ..] => return Some((0x7f, 2)),
        [b'c', key @ (b'@'..=b'[' | b']'..=b'_' | b'a'..=b'z'), ..] => {
            return Some((key & 0x1f, 2));
        }
        [b'x', digits @ ..] => return number(digits, 16, 2).map(|(byte, n)| (byte, n + 1)),
        digits => return number(digits, 8, 3),
    };
    Some((byte, 1))
}

/// Reads a byte of up to `max_digits` digits. Returns the byte, and the number of digits.
#[inline(never)]
fn number(text: &[u8], radix: u32, max_digits: usize) -> Option<(u8, usize)> {
    let digits = text.iter().take(max_digits).map_while(|&byte| char::from(byte).to_digit(radix));
    let (mut value, mut length) = (0, 0);
    for digit in digits {
        value = value * radix + digit;
        length += 1;
    }
    let byte = u8::try_from(value).ok()?;
    (length > 0).then_some((byte, length))
}
