//! A writer that wraps text by display cells and keeps no more than one word.

use arrayvec::ArrayString;

use crate::text::escape::{escape, is_control};
use crate::text::output::Output;
use crate::text::unicode::{Width, is_joiner};

/// Marks of CJK text that must not start a line.
const CLOSERS: [char; 12] =
    ['。', '、', '，', '．', '！', '？', '：', '；', '）', '」', '』', 'ー'];

pub(super) struct Wrap<'w> {
    out: &'w mut dyn Output,
    pub(super) width: usize,
    /// Where a wrapped line starts.
    pub(super) indent: usize,
    column: usize,
    /// Spaces to write before the next word, if it stays on this line.
    spaces: usize,
    word: ArrayString<160>,
    word_cells: usize,
    measure: Width,
    /// Whether spaces are part of the word.
    pub(super) glued: bool,
    /// Whether the last character was wide, so that a line may break after it.
    wide: bool,
}

impl<'w> Wrap<'w> {
    pub(super) fn new(out: &'w mut dyn Output, width: usize) -> Self {
        Self {
            out,
            width,
            indent: 0,
            column: 0,
            spaces: 0,
            word: ArrayString::new(),
            word_cells: 0,
            measure: Width::default(),
            glued: false,
            wide: false,
        }
    }

    /// Starts a line at `indent`.
    pub(super) fn line(&mut self, indent: usize) {
        self.flush();
        self.indent = indent;
        self.spaces = indent;
        self.column = 0;
        self.out.put("\n");
    }

    /// Starts a line at the margin, after a blank one unless nothing is written yet.
    pub(super) fn paragraph(&mut self) {
        self.flush();
        if self.column > 0 {
            self.line(0);
            self.line(0);
        }
    }

    /// Goes on at `column`, on the next line if this one is too full.
    pub(super) fn tab(&mut self, column: usize) {
        self.flush();
        self.indent = column;
        // A break is left to the next word, of which there may be none.
        self.spaces = if self.column + 2 > column { self.width } else { column - self.column };
    }

    /// Adds a terminal's escape code, which takes no cells.
    pub(super) fn code(&mut self, code: &str) {
        if self.word.remaining_capacity() < code.len() {
            self.flush();
        }
        let _fits = self.word.try_push_str(code);
    }

    pub(super) fn flush(&mut self) {
        if self.word.is_empty() {
            return;
        }
        if self.column.saturating_add(self.spaces).saturating_add(self.word_cells) > self.width {
            if self.column > 0 {
                self.out.put("\n");
            }
            self.column = 0;
            self.spaces = self.indent;
        }
        self.out.repeat(" ", self.spaces);
        self.out.put(&self.word);
        self.column += self.spaces + self.word_cells;
        self.spaces = 0;
        self.word_cells = 0;
        self.word.clear();
    }

    fn push(&mut self, c: char) {
        let cells = self.measure.add(c);
        let between_wide =
            (self.wide || cells == 2) && !self.glued && !is_joiner(c) && !CLOSERS.contains(&c);
        let too_wide = self.indent + self.word_cells + cells > self.width;
        if (cells > 0 && (between_wide || too_wide)) || self.word.remaining_capacity() < 4 {
            self.flush();
        }
        self.wide = cells == 2;
        self.word_cells += cells;
        let _fits = self.word.try_push(c);
    }
}

impl Output for Wrap<'_> {
    fn put(&mut self, text: &str) {
        for c in text.chars() {
            match c {
                '\n' => self.line(self.indent),
                ' ' | '\t' if !self.glued => {
                    self.flush();
                    self.spaces = self.spaces.saturating_add(1);
                }
                _ if is_control(c) => escape(self, c),
                _ => self.push(c),
            }
        }
    }
}
