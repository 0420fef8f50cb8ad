//! What a dialect says of a line.

use super::dollar;
use super::pieces::{Flaw, Pieces};
use super::word::Quoting;

pub(crate) struct Lexer {
    /// For each byte, whether it is text wherever it stands.
    pub(super) is_text: [bool; 256],
    pub(super) is_space: fn(char) -> bool,
    /// A word of only these characters is dropped.
    pub(super) is_filler: Option<fn(char) -> bool>,
    pub(super) next_start: fn(&Self, &str, usize) -> usize,
    pub(super) opens_quote: fn(char) -> bool,
    /// Reads the word that starts at an offset into the pieces, and returns its end. After a flaw,
    /// the pieces have what came before it, which is what completion needs.
    pub(crate) word: fn(usize, &mut Pieces<'_>) -> Result<usize, Flaw>,
}

/// Every byte above the space that is not `special`.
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

#[inline]
pub(super) fn char_at(line: &str, at: usize) -> Option<char> {
    #[inline(never)]
    fn decode(line: &str, at: usize) -> Option<char> {
        line.get(at..)?.chars().next()
    }
    match *line.as_bytes().get(at)? {
        ascii @ ..0x80 => Some(char::from(ascii)),
        _ => decode(line, at),
    }
}

/// The content of the quote that `rest` starts with, if that is a whole word with no backslash.
/// Such a word is the same in every dialect.
#[inline(always)]
pub(super) fn plain_quote(rest: &str) -> Option<&str> {
    let mark @ (b'"' | b'\'') = *rest.as_bytes().first()? else { return None };
    let inside = rest.get(1..)?;
    let length = inside.bytes().position(|byte| byte == mark || byte == b'\\')?;
    let (text, after) = inside.split_at_checked(length)?;
    matches!(after.as_bytes(), [close] | [close, b' ', ..] if *close == mark).then_some(text)
}

impl Lexer {
    /// The word at `start`, if it is all text up to a space or the end of the line.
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

    /// Whether a word plainly starts at `at`, and not a space, mark or comment.
    #[inline(always)]
    pub(crate) fn starts_word(&self, line: &str, at: usize) -> bool {
        matches!(line.as_bytes().get(at), Some(&byte @ b'$'..0x80) if self.is_text[usize::from(byte)])
    }

    /// Where the first byte that is not plain text is.
    #[inline(always)]
    pub(super) fn text_length(&self, bytes: &[u8]) -> Option<usize> {
        bytes.iter().position(|&byte| !self.is_text[usize::from(byte)])
    }

    /// The first offset from `at` on that is not white space.
    #[inline(never)]
    pub(crate) fn skip_space(&self, line: &str, mut at: usize) -> usize {
        while let Some(&byte) = line.as_bytes().get(at) {
            at += match byte {
                b' ' => 1,
                b'!'..0x80 => break,
                _ if let Some(space) = char_at(line, at).filter(|&c| (self.is_space)(c)) => {
                    space.len_utf8()
                }
                _ => break,
            };
        }
        at
    }

    /// The first offset from `at` on that is neither white space nor in a word that is dropped.
    #[inline(never)]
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

    /// `text` without the white space and the dropped words at its end.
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

    /// Where the next word from `at` on starts, or the line's length.
    pub(crate) fn next_start(&self, line: &str, at: usize) -> usize {
        (self.next_start)(self, line, at)
    }

    /// How the word from `start` to `end` is quoted.
    #[inline]
    pub(crate) fn quoting(&self, line: &str, start: usize, end: usize) -> Quoting {
        if dollar::opens(line, start) {
            let close = dollar::quote(start, &mut Pieces::counting(line));
            if close.ok() == Some(end) { Quoting::Exact } else { Quoting::Quoted }
        } else if char_at(line, start).is_some_and(self.opens_quote) {
            Quoting::Quoted
        } else {
            Quoting::Bare
        }
    }
}
