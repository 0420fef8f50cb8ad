//! A writer that wraps text by display cells and keeps no more than one word.

use core::fmt::{self, Display, Write};

use anstyle::Style;
use arrayvec::ArrayString;

use crate::text::escape::{Escaper, cells, is_control, repeat};

/// Marks of CJK text that must not start a line.
const CLOSERS: [char; 12] =
    ['。', '、', '，', '．', '！', '？', '：', '；', '）', '」', '』', 'ー'];

pub(crate) struct Wrap<'w> {
    out: &'w mut dyn Write,
    pub(crate) width: usize,
    color: bool,
    /// Where a wrapped line starts.
    indent: usize,
    column: usize,
    /// Spaces to write before the next word, if it stays on this line.
    spaces: usize,
    word: ArrayString<160>,
    word_cells: usize,
    /// Whether spaces are part of the word.
    glued: bool,
    /// Whether the last character was wide, so that a line may break after it.
    wide: bool,
}

impl<'w> Wrap<'w> {
    pub(crate) fn new(out: &'w mut dyn Write, width: usize, color: bool) -> Self {
        Self {
            out,
            width,
            color,
            indent: 0,
            column: 0,
            spaces: 0,
            word: ArrayString::new(),
            word_cells: 0,
            glued: false,
            wide: false,
        }
    }

    /// Starts a line at `indent`.
    #[inline(never)]
    pub(crate) fn line(&mut self, indent: usize) -> fmt::Result {
        self.flush()?;
        (self.indent, self.column, self.spaces) = (indent, 0, indent);
        self.out.write_char('\n')
    }

    /// Starts a line at the margin, after a blank one unless nothing is written yet.
    pub(crate) fn paragraph(&mut self) -> fmt::Result {
        self.flush()?;
        if self.column > 0 {
            self.line(0)?;
            self.line(0)?;
        }
        Ok(())
    }

    /// Goes on at `column`, on the next line if this one is too full.
    pub(crate) fn tab(&mut self, column: usize) -> fmt::Result {
        self.flush()?;
        if self.column + 2 > column {
            // Leave the break to the next word, of which there may be none.
            (self.indent, self.spaces) = (column, self.width);
        } else {
            (self.indent, self.spaces) = (column, column - self.column);
        }
        Ok(())
    }

    /// Indents the lines that this one wraps to by `extra` more.
    pub(crate) fn hang(&mut self, extra: usize) {
        self.indent += extra;
    }

    /// Writes `text`, and breaks inside it only if it is wider than a line.
    #[inline(never)]
    pub(crate) fn unit(&mut self, style: Style, text: &dyn Display) -> fmt::Result {
        self.glued = self.indent + crate::text::escape::width(text) <= self.width;
        self.escape(&style)?;
        write!(self, "{text}")?;
        self.escape(&style.render_reset())?;
        self.glued = false;
        Ok(())
    }

    fn escape(&mut self, code: &dyn Display) -> fmt::Result {
        if !self.color {
            return Ok(());
        }
        if self.word.remaining_capacity() < 32 {
            self.flush()?;
        }
        write!(self.word, "{code}")
    }

    #[inline(never)]
    pub(crate) fn flush(&mut self) -> fmt::Result {
        if self.word.is_empty() {
            return Ok(());
        }
        if self.column.saturating_add(self.spaces).saturating_add(self.word_cells) > self.width {
            if self.column > 0 {
                self.out.write_char('\n')?;
            }
            (self.column, self.spaces) = (0, self.indent);
        }
        repeat(self.out, ' ', self.spaces)?;
        self.out.write_str(&self.word)?;
        self.column += self.spaces + self.word_cells;
        (self.spaces, self.word_cells) = (0, 0);
        self.word.clear();
        Ok(())
    }

    fn push(&mut self, c: char) -> fmt::Result {
        let cells = cells(c);
        let between_wide = (self.wide || cells == 2) && !self.glued && !CLOSERS.contains(&c);
        let too_wide = self.indent + self.word_cells + cells > self.width;
        if (cells > 0 && (between_wide || too_wide)) || self.word.remaining_capacity() < 4 {
            self.flush()?;
        }
        self.wide = cells == 2;
        self.word_cells += cells;
        self.word.write_char(c)
    }
}

impl Write for Wrap<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| match c {
            '\n' => self.line(self.indent),
            ' ' | '\t' if !self.glued => {
                self.flush()?;
                self.spaces = self.spaces.saturating_add(1);
                Ok(())
            }
            _ if is_control(c) => Escaper::new(self, 1).write_char(c),
            _ => self.push(c),
        })
    }
}
