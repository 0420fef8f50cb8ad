//! The words that need no decoding and read the same in both dialects.

use super::{Cursor, Quoting, Raw, Source, Word};
use crate::spec::tables::Hash;

/// Gives words for as long as they are plain. After a `None`, only the general reader can go on.
pub(crate) trait Plain<'a>: Copy {
    fn cursor(&self) -> Cursor;
    fn is_over(&self) -> bool;
    fn word(&mut self) -> Option<Word<'a>>;
    /// The next word, if it is bare.
    fn name(&mut self) -> Option<(&'a [u8], Hash)>;
}

/// The bytes that are text wherever they stand. Beyond ASCII, all white space and all quote marks
/// start with one of four bytes.
static IS_TEXT: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], b'!');
    while byte < u8::MAX {
        table[byte as usize] = !matches!(byte, b'"' | b'\'' | b'\\' | b'#' | 0xc2 | 0xe1..=0xe3);
        byte += 1;
    }
    table
};

/// Words of a line with one space between.
#[derive(Clone, Copy)]
pub(crate) struct PlainLine<'a> {
    /// What is left of the line, from the space before the next word.
    rest: &'a str,
    length: usize,
}

impl<'a> PlainLine<'a> {
    #[inline(always)]
    pub(crate) fn new(line: &'a str, cursor: Cursor) -> Self {
        Self { rest: line.split_at_checked(cursor.at).unwrap_or_default().1, length: line.len() }
    }

    /// Takes the next word if it is bare. If it is not, takes only the space before it.
    #[inline(always)]
    fn bare(&mut self, ends: fn(u8) -> bool, mut each: impl FnMut(u8)) -> Option<&'a str> {
        if let [b' ', ..] = self.rest.as_bytes() {
            self.rest = self.rest.split_at_checked(1)?.1;
        }
        let (bytes, mut length) = (self.rest.as_bytes(), 0);
        while let Some(&byte) = bytes.get(length) {
            if !IS_TEXT[usize::from(byte)] {
                if !ends(byte) {
                    return None;
                }
                break;
            }
            each(byte);
            length += 1;
        }
        let (word, rest) = self.rest.split_at_checked(length).filter(|_| length > 0)?;
        self.rest = rest;
        Some(word)
    }
}

impl<'a> Plain<'a> for PlainLine<'a> {
    #[inline(always)]
    fn cursor(&self) -> Cursor {
        Cursor::new(self.length - self.rest.len())
    }

    #[inline(always)]
    fn is_over(&self) -> bool {
        self.rest.is_empty()
    }

    #[inline(always)]
    fn word(&mut self) -> Option<Word<'a>> {
        let (text, marks, quoting) = if let Some(text) = self.bare(|byte| byte == b' ', drop) {
            (text, 0, Quoting::Bare)
        } else {
            let text = quoted(self.rest)?;
            self.rest = self.rest.split_at_checked(text.len() + 2)?.1;
            (text, 2, Quoting::Quoted)
        };
        let end = self.cursor().at;
        Some(Word { raw: Raw::Str(text), start: end - text.len() - marks, end, quoting })
    }

    #[inline(always)]
    fn name(&mut self) -> Option<(&'a [u8], Hash)> {
        let mut hash = Hash::default();
        Some((
            self.bare(|byte| matches!(byte, b' ' | b'\t' | b'\n'), |byte| hash.add(byte))?
                .as_bytes(),
            hash,
        ))
    }
}

/// The content of the double quote that `text` starts with, if it has no backslash and ends its word.
#[inline(never)]
fn quoted(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('"')?;
    let length = inside.bytes().position(|byte| matches!(byte, b'"' | b'\\'))?;
    inside
        .get(..length)
        .filter(|_| matches!(inside.as_bytes()[length..], [b'"'] | [b'"', b' ', ..]))
}

/// Words that are already split, which are all plain.
#[derive(Clone, Copy)]
pub(crate) struct SplitWords<'a> {
    source: Source<'a>,
    count: usize,
    cursor: Cursor,
}

impl<'a> SplitWords<'a> {
    #[inline(always)]
    pub(crate) fn new(source: Source<'a>, cursor: Cursor) -> Self {
        Self { source, count: source.count(), cursor }
    }
}

impl<'a> Plain<'a> for SplitWords<'a> {
    #[inline(always)]
    fn cursor(&self) -> Cursor {
        self.cursor
    }

    #[inline(always)]
    fn is_over(&self) -> bool {
        self.cursor.index >= self.count
    }

    #[inline(always)]
    fn word(&mut self) -> Option<Word<'a>> {
        let Cursor { at, index } = self.cursor;
        let raw = match self.source {
            Source::Strs(words) => Raw::Str(words.get(index)?),
            other => other.word(index)?,
        };
        let word = Word::bare(raw, at + usize::from(index > 0));
        self.cursor = Cursor { at: word.end, index: index + 1 };
        Some(word)
    }

    #[inline(always)]
    fn name(&mut self) -> Option<(&'a [u8], Hash)> {
        self.word().map(|word| (word.bytes(), Hash::of(word.bytes())))
    }
}
