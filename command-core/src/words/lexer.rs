//! What a dialect says of a line.

use super::dollar;
use super::pieces::{Flaw, Pieces};
use super::word::Quoting;

pub(crate) struct Lexer {
    /// For each byte, whether it is text wherever it stands.
    pub(super) is_text: [bool; 256],
    pub(super) is_space: fn(char) -> bool,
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

impl Lexer {
    /// The first offset from `at` on that is not white space.
    #[inline(never)]
    pub(crate) fn skip_space(&self, line: &str, mut at: usize) -> usize {
        while let Some(space) = char_at(line, at).filter(|&c| (self.is_space)(c)) {
            at += space.len_utf8();
        }
        at
    }

    /// Where the next word from `at` on starts, or the line's length.
    pub(crate) fn next_start(&self, line: &str, at: usize) -> usize {
        (self.next_start)(self, line, at)
    }

    /// How the word from `start` to `end` is quoted.
    #[inline(never)]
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
