//! How much of a terminal's line a text takes.

use unicode_width::UnicodeWidthChar;

use super::output::Output;

#[inline(never)]
pub(crate) fn cells(c: char) -> usize {
    c.width().unwrap_or(0)
}

/// Counts the display cells of what is written to it.
#[derive(Default)]
pub(crate) struct Width(pub(crate) usize);

impl Output for Width {
    fn put(&mut self, text: &str) {
        self.0 += text.chars().map(cells).sum::<usize>();
    }
}
