//! What the dialects report: the pieces of a word's text, or a flaw in it.

use core::ops::Range;

/// Why a line can't be split.
#[derive(Clone, Debug)]
pub(crate) struct Flaw {
    pub(crate) kind: FlawKind,
    pub(crate) span: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FlawKind {
    Unclosed,
    /// Unclosed, and it holds a `\"` that was perhaps meant to close it.
    UnclosedByEscape,
    Escape,
    /// There is no allocator, and the decoded words don't fit in the scratch space.
    NoRoom,
}

impl Flaw {
    pub(super) fn unclosed(span: Range<usize>) -> Self {
        Self { kind: FlawKind::Unclosed, span }
    }
}

type Sink<'p> = &'p mut dyn FnMut(&[u8]);

/// Takes a word's text piece by piece, and notices when it is one stretch of the line, which
/// needs no copy.
pub(crate) struct Pieces<'p> {
    pub(super) line: &'p str,
    pub(super) length: usize,
    /// The text so far, while it is one stretch of the line.
    pub(super) stretch: Option<Range<usize>>,
    sink: Option<Sink<'p>>,
}

impl<'p> Pieces<'p> {
    pub(crate) fn counting(line: &'p str) -> Self {
        Self { line, length: 0, stretch: Some(0..0), sink: None }
    }

    pub(crate) fn writing(line: &'p str, sink: Sink<'p>) -> Self {
        Self { sink: Some(sink), ..Self::counting(line) }
    }

    /// Takes a stretch of the line.
    #[inline]
    pub(super) fn text(&mut self, range: Range<usize>) {
        if !range.is_empty() {
            self.stretch_of_line(range);
        }
    }

    #[inline(never)]
    fn stretch_of_line(&mut self, range: Range<usize>) {
        self.stretch = (self.length == 0).then(|| range.clone());
        self.length += range.end - range.start;
        if let Some(sink) = &mut self.sink {
            sink(self.line.as_bytes().get(range).unwrap_or_default());
        }
    }

    /// Takes bytes that are not on the line.
    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        self.stretch = None;
        self.length += bytes.len();
        if let Some(sink) = &mut self.sink {
            sink(bytes);
        }
    }
}
