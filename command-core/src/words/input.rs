//! Reading words one at a time from any [`Source`], without building a list of them.

use super::lexer::{LexError, LexErrorKind, Lexer, Pieces, plain_quote};
use super::scratch::{Decoded, Scratch};
use super::source::Source;
use super::word::{Quoting, Raw, Word};
use crate::text::split::trim_end;

/// A position between words.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Cursor {
    /// The offset in the line. Split words are counted as if they were joined by spaces.
    pub(crate) at: usize,
    /// For a line, the offset in the decoded words. For split words, the index of the next word.
    index: usize,
}

impl Cursor {
    pub(crate) const fn new(at: usize) -> Self {
        Self { at, index: 0 }
    }

    /// Counts one more split word, and returns the offset of its start.
    fn pass_split_word(&mut self) -> usize {
        self.index += 1;
        self.at + usize::from(self.index > 1)
    }
}

/// A source of words, with the lexer that splits it and the storage for decoded words.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) lexer: &'static Lexer,
    /// The offset at which the words begin, after any prefix.
    pub(crate) start: usize,
    pub(crate) scratch: &'a Scratch,
}

impl<'a> Input<'a> {
    /// Returns an input that reads all of `source`, with no prefix.
    #[cfg(feature = "alloc")]
    pub(crate) fn new(source: Source<'a>, lexer: &'static Lexer, scratch: &'a Scratch) -> Self {
        Self { source, lexer, start: 0, scratch }
    }

    /// Returns the next word, if it has no quotes or other special characters. This is the lexer's
    /// fast path. On `None`, the cursor has not moved.
    #[inline(always)]
    pub(crate) fn next_plain(&self, cursor: &mut Cursor) -> Option<Word<'a>> {
        let (text, start) = match self.source {
            Source::Line(line) => {
                let start = match line.as_bytes().get(cursor.at)? {
                    b' ' => cursor.at + 1,
                    _ if cursor.at == self.start => cursor.at,
                    _ => return None,
                };
                (self.lexer.plain_word(line, start)?, start)
            }
            Source::Strs(words) => (*words.get(cursor.index)?, cursor.pass_split_word()),
            _ => return None,
        };
        cursor.at = start + text.len();
        Some(Word::bare(Raw::Str(text), start))
    }

    /// Returns the next word, or `None` at the end of the input.
    ///
    /// It is inlined into the parser's loops. Other code calls [`next_valid`](Self::next_valid).
    #[inline(always)]
    pub(crate) fn next(&self, cursor: &mut Cursor) -> Result<Option<Word<'a>>, LexError> {
        match (self.next_plain(cursor), self.source) {
            (Some(word), _) => Ok(Some(word)),
            (None, Source::Line(line)) if cursor.at >= line.len() => Ok(None),
            (None, Source::Line(line)) => self.next_by_dialect(line, cursor),
            (None, _) => Ok(self.next_split(cursor)),
        }
    }

    /// Returns `true` if `cursor` is at the very end of a line.
    #[inline]
    pub(crate) fn is_at_line_end(&self, cursor: Cursor) -> bool {
        matches!(self.source, Source::Line(line) if cursor.at >= line.len())
    }

    /// Returns the next word, or `None` at the end of the input or at a word that can't be read.
    #[inline(never)]
    pub(crate) fn next_valid(&self, cursor: &mut Cursor) -> Option<Word<'a>> {
        self.next(cursor).ok().flatten()
    }

    /// Returns `true` if the word before `at` ends with an item and then an unquoted `mark`, as
    /// `a,` does.
    pub(crate) fn follows(&self, at: Cursor, mark: char) -> bool {
        let before = match self.source {
            Source::Line(line) => line.get(..at.at),
            _ => self.source.word(at.index.wrapping_sub(1)).and_then(Raw::str),
        };
        let item = before.and_then(|text| text.strip_suffix(mark)?.chars().next_back());
        item.is_some_and(|last| !last.is_whitespace() && last != '=')
    }

    /// Truncates a line at `at`.
    pub(crate) fn end_at(&mut self, at: Cursor) {
        if let Source::Line(line) = &mut self.source {
            *line = line.get(..at.at).unwrap_or(line);
        }
    }

    /// Returns the offset in a line at which the word after `at` starts, even if that word can't be
    /// read.
    #[cfg(feature = "std")]
    pub(crate) fn next_start(&self, at: Cursor) -> usize {
        let Source::Line(line) = self.source else { return at.at };
        self.lexer.next_start(line, at.at)
    }

    /// Returns the word at `offset` and the name of its file, if it is in a configuration file.
    #[cfg(feature = "toml")]
    pub(crate) fn configured(&self, offset: usize) -> Option<(&'a super::FileWord, &'a str)> {
        (offset >= super::word::OFF_LINE).then(|| self.scratch.parts().configured.find(offset))?
    }

    /// Returns `true` if the word after `at` is marked as the first of an inner list.
    #[cfg_attr(
        not(any(feature = "json", feature = "toml")),
        expect(unused_variables, reason = "no word has a mark")
    )]
    pub(crate) fn starts_list(&self, at: Cursor) -> bool {
        #[cfg(feature = "toml")]
        if let Some((word, _)) = self.configured(at.at) {
            return word.starts_list;
        }
        #[cfg(feature = "json")]
        if let Source::Labelled(call) = self.source {
            return matches!(
                call.words.get(at.index),
                Some((_, super::Meaning::Value { starts_list: true, .. }))
            );
        }
        false
    }

    /// Returns `true` if no word follows `at`.
    #[inline(never)]
    pub(crate) fn is_blank(&self, mut at: Cursor) -> bool {
        matches!(self.next(&mut at), Ok(None))
    }

    #[inline(never)]
    fn next_split(&self, cursor: &mut Cursor) -> Option<Word<'a>> {
        let word = Word::bare(self.source.word(cursor.index)?, cursor.pass_split_word());
        cursor.at = word.end;
        #[cfg(feature = "json")]
        if let Source::Labelled(_) = self.source {
            return Some(Word { quoting: Quoting::Exact, ..word });
        }
        Some(word)
    }

    /// Reads the next word by the dialect's full rules. This is the lexer's slow path.
    #[inline(never)]
    fn next_by_dialect(
        &self,
        line: &'a str,
        cursor: &mut Cursor,
    ) -> Result<Option<Word<'a>>, LexError> {
        // A quote with no escapes means the same in every dialect.
        if let Some(text) =
            line.get(cursor.at..).and_then(|rest| plain_quote(rest.strip_prefix(' ')?))
        {
            let start = cursor.at + 1;
            cursor.at = start + text.len() + "''".len();
            let raw = Raw::Str(text);
            return Ok(Some(Word { raw, start, end: cursor.at, quoting: Quoting::Quoted }));
        }
        let start = self.lexer.next_start(line, cursor.at);
        if start == line.len() {
            return Ok(None);
        }
        let mut pieces = Pieces::counting(line);
        let end = (self.lexer.word)(start, &mut pieces)?;
        let raw = match pieces.slice {
            Some(slice) => Raw::Str(line.get(slice).unwrap_or_default()),
            None => {
                let bytes = self.decoded(start).get(cursor.index..cursor.index + pieces.length);
                cursor.index += pieces.length;
                Raw::Bytes(bytes.ok_or(LexError { kind: LexErrorKind::NoRoom, span: start..end })?)
            }
        };
        cursor.at = end;
        Ok(Some(Word { raw, start, end, quoting: self.lexer.quoting(line, start, end) }))
    }

    /// Returns the decoded words. The first call decodes all words from `start` on.
    #[cold]
    fn decoded(&self, start: usize) -> &'a [u8] {
        self.scratch.parts().decoded.get_or_init(|| self.decode(start)).bytes()
    }

    fn decode(&self, mut start: usize) -> Decoded {
        let Source::Line(line) = self.source else {
            let mut decoded = Decoded::default();
            let mut cursor = Cursor::default();
            while let Some(word) = self.next_valid(&mut cursor) {
                decoded.push(word.bytes());
                decoded.push(b" ");
            }
            return decoded;
        };
        let mut decoded = Decoded::expecting(line.len());
        while start < line.len() {
            let mut pieces = Pieces::counting(line);
            let Ok(end) = (self.lexer.word)(start, &mut pieces) else { break };
            if pieces.slice.is_none() {
                let mut keep = |bytes: &[u8]| decoded.push(bytes);
                // This can't fail, because the same word has just been read.
                let _ = (self.lexer.word)(start, &mut Pieces::writing(line, &mut keep));
            }
            start = self.lexer.next_start(line, end);
        }
        decoded
    }

    /// Returns all text after `cursor` as one word, trimmed but otherwise as typed. Text that is
    /// exactly one `$'…'` is decoded.
    pub(crate) fn rest(&self, cursor: &mut Cursor) -> Result<Option<Word<'a>>, LexError> {
        let Source::Line(line) = self.source else { return self.joined(cursor) };
        let start = self.lexer.skip_blanks(line, cursor.at);
        let text = self.lexer.trim_end(line.get(start..).unwrap_or_default());
        let word = match self.lexer.quoting(text, 0, text.len()) {
            Quoting::Exact => self.next(cursor)?,
            _ => (!text.is_empty()).then(|| Word::bare(Raw::Str(text), start)),
        };
        cursor.at = line.len();
        Ok(word)
    }

    /// Returns all split words after `cursor` as one word, with spaces between.
    fn joined(&self, cursor: &mut Cursor) -> Result<Option<Word<'a>>, LexError> {
        let Some(first) = self.next(cursor)? else { return Ok(None) };
        if self.is_blank(*cursor) {
            return Ok(Some(first));
        }
        while self.next(cursor)?.is_some() {}
        let span = first.start..cursor.at;
        let bytes = self.decoded(0).get(span.clone());
        let bytes = bytes.ok_or(LexError { kind: LexErrorKind::NoRoom, span })?;
        Ok(Some(Word::bare(Raw::Bytes(bytes), first.start)))
    }

    /// Returns the offset just past the last word.
    pub(crate) fn end(&self) -> usize {
        if let Source::Line(line) = self.source {
            return trim_end(line).len();
        }
        let mut cursor = Cursor::default();
        while self.next_valid(&mut cursor).is_some() {}
        cursor.at
    }
}
