//! Reading words one at a time from any [`Source`], with no list of them kept.

#[cfg(not(feature = "std"))]
use core::cell::OnceCell as Once;
#[cfg(feature = "std")]
use std::{ffi::OsString, sync::OnceLock as Once, vec::Vec};

use arrayvec::ArrayVec;

use super::{
    Dialect, Flaw, FlawKind, Pieces, Plain, PlainLine, Quoting, Raw, Source, SplitWords, Word,
};

/// The bytes of decoded words that fit without an allocation.
pub(crate) const ESCAPE_ROOM: usize = 256;

/// Owns the text that borrowed fields point to and that is not in the input itself. Each part is
/// filled whole when first needed, so it can be shared from then on, by overloads too.
pub(crate) struct Scratch {
    decoded: Once<Decoded>,
    #[cfg(feature = "std")]
    pub(crate) env: Once<Vec<(&'static str, OsString)>>,
}

impl Scratch {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self {
            decoded: Once::new(),
            #[cfg(feature = "std")]
            env: Once::new(),
        }
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        let used = self.decoded.get_mut().is_some();
        #[cfg(feature = "std")]
        let used = used || self.env.get_mut().is_some();
        if used {
            *self = Self::new();
        }
    }
}

/// For a line, its words that are not one stretch of it, end to end. For split words, all of
/// them with spaces between.
#[derive(Default)]
struct Decoded {
    inline: ArrayVec<u8, ESCAPE_ROOM>,
    #[cfg(feature = "alloc")]
    spilled: alloc::vec::Vec<u8>,
    full: bool,
}

impl Decoded {
    #[inline(never)]
    fn push(&mut self, bytes: &[u8]) {
        self.full = self.full || self.inline.try_extend_from_slice(bytes).is_err();
        #[cfg(feature = "alloc")]
        if self.full {
            self.spilled.extend_from_slice(&self.inline);
            self.inline.clear();
            self.spilled.extend_from_slice(bytes);
        }
    }

    fn bytes(&self) -> &[u8] {
        #[cfg(feature = "alloc")]
        if self.full {
            return &self.spilled;
        }
        &self.inline
    }
}

/// A place between words.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Cursor {
    /// The offset in the line, or in the split words as if spaces joined them.
    pub(crate) at: usize,
    /// For a line, the offset in the decoded words. For split words, the next one's index.
    pub(super) index: usize,
}

impl Cursor {
    #[inline]
    pub(crate) fn new(at: usize) -> Self {
        Self { at, index: 0 }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) dialect: Dialect,
    /// Where the words begin: after a prefix, if there is one.
    pub(crate) start: usize,
    pub(crate) scratch: &'a Scratch,
}

impl<'a> Input<'a> {
    /// The next word if it needs no decoding. `None` says nothing: ask [`Self::next`].
    #[inline(always)]
    pub(crate) fn next_plain(&self, cursor: &mut Cursor) -> Option<Word<'a>> {
        let Source::Line(line) = self.source else {
            let mut words = SplitWords::new(self.source, *cursor);
            return words.word().inspect(|_| *cursor = words.cursor());
        };
        PlainLine::new(line, *cursor).word().inspect(|word| cursor.at = word.end)
    }

    #[inline(never)]
    pub(crate) fn next(&self, cursor: &mut Cursor) -> Result<Option<Word<'a>>, Flaw> {
        match (self.next_plain(cursor), self.source) {
            (None, Source::Line(line)) if cursor.at < line.len() => self.next_decoded(line, cursor),
            (word, _) => Ok(word),
        }
    }

    /// The next word, if there is one and it has no flaw.
    #[inline(never)]
    pub(crate) fn next_sound(&self, cursor: &mut Cursor) -> Option<Word<'a>> {
        self.next(cursor).ok().flatten()
    }

    #[inline(never)]
    fn next_decoded(&self, line: &'a str, cursor: &mut Cursor) -> Result<Option<Word<'a>>, Flaw> {
        let start = self.dialect.next_start(line, cursor.at);
        if start == line.len() {
            return Ok(None);
        }
        let mut pieces = Pieces::counting(line);
        let end = self.dialect.word(start, &mut pieces)?;
        let raw = if let Some(stretch) = pieces.stretch {
            Raw::Str(&line[stretch])
        } else {
            let bytes = self.decoded().get(cursor.index..cursor.index + pieces.length);
            cursor.index += pieces.length;
            Raw::Bytes(bytes.ok_or(Flaw { kind: FlawKind::NoRoom, span: start..end })?)
        };
        cursor.at = end;
        let quoting = self.dialect.quoting(&line[start..], end - start);
        Ok(Some(Word { raw, start, end, quoting }))
    }

    #[cold]
    fn decoded(&self) -> &'a [u8] {
        let fill = || {
            let mut decoded = Decoded::default();
            match self.source {
                Source::Line(line) => {
                    // Decoding never lengthens a line, so a long one needs only this allocation.
                    #[cfg(feature = "alloc")]
                    if line.len() > 16 * ESCAPE_ROOM {
                        decoded.spilled.reserve_exact(line.len());
                    }
                    self.decode_line(line, &mut decoded);
                }
                words => (0..).map_while(|index| words.word(index)).for_each(|word| {
                    decoded.push(word.bytes());
                    decoded.push(b" ");
                }),
            }
            decoded
        };
        self.scratch.decoded.get_or_init(fill).bytes()
    }

    fn decode_line(&self, line: &str, decoded: &mut Decoded) {
        let mut start = self.dialect.next_start(line, self.start);
        while start < line.len() {
            let mut pieces = Pieces::counting(line);
            let Ok(end) = self.dialect.word(start, &mut pieces) else { return };
            if pieces.stretch.is_none() {
                let mut keep = |bytes: &[u8]| decoded.push(bytes);
                // The same word was just read without a flaw.
                let _ = self.dialect.word(start, &mut Pieces::writing(line, &mut keep));
            }
            start = self.dialect.next_start(line, end);
        }
    }

    /// All that follows `cursor`, as typed and trimmed. Exactly one `$'…'` word is decoded.
    pub(crate) fn rest(&self, cursor: &mut Cursor) -> Result<Option<Word<'a>>, Flaw> {
        let Source::Line(line) = self.source else { return self.joined(cursor) };
        let start = self.dialect.skip_space(line, cursor.at);
        let text = line[start..].trim_end_matches(|c| self.dialect.is_space(c));
        let word = match self.dialect.quoting(text, text.len()) {
            Quoting::Exact => self.next(cursor)?,
            _ => (!text.is_empty()).then(|| Word::bare(Raw::Str(text), start)),
        };
        cursor.at = line.len();
        Ok(word)
    }

    fn joined(&self, cursor: &mut Cursor) -> Result<Option<Word<'a>>, Flaw> {
        let Some(first) = self.next(cursor)? else { return Ok(None) };
        if cursor.index >= self.source.count() {
            return Ok(Some(first));
        }
        while self.next(cursor)?.is_some() {}
        let span = first.start..cursor.at;
        let bytes =
            self.decoded().get(span.clone()).ok_or(Flaw { kind: FlawKind::NoRoom, span })?;
        Ok(Some(Word::bare(Raw::Bytes(bytes), first.start)))
    }

    /// The offset just past the last word.
    #[inline(never)]
    pub(crate) fn end(&self) -> usize {
        if let Source::Line(line) = self.source {
            return line.trim_end().len();
        }
        let mut cursor = Cursor::default();
        while self.next_sound(&mut cursor).is_some() {}
        cursor.at
    }
}
