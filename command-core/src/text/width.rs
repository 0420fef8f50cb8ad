//! How much of a terminal's line a text takes.

use unicode_width::UnicodeWidthChar;

use super::output::Output;

/// Counts the display cells of what is written to it, in pieces of any size.
#[derive(Default)]
pub(crate) struct Width {
    pub(crate) cells: usize,
    /// The cells of the latest character, with all that has been joined to it.
    latest: usize,
    is_joining: bool,
}

impl Width {
    /// Counts `c`, and gives the cells that it adds. An emoji of several characters fills two.
    #[inline(never)]
    pub(crate) fn add(&mut self, c: char) -> usize {
        let own = c.width().unwrap_or(0);
        let follows_emoji = self.latest == 2;
        let is_joined = core::mem::replace(&mut self.is_joining, c == '\u{200d}' && follows_emoji);
        let added = match c {
            // A skin tone, or the request for an emoji's picture.
            '\u{1f3fb}'..='\u{1f3ff}' | '\u{fe0f}' if self.latest > 0 => {
                2_usize.saturating_sub(core::mem::replace(&mut self.latest, 2))
            }
            _ if own == 0 || (is_joined && !c.is_ascii()) => 0,
            _ => {
                self.latest = own;
                own
            }
        };
        self.cells += added;
        added
    }
}

impl Output for Width {
    fn put(&mut self, text: &str) {
        for c in text.chars() {
            self.add(c);
        }
    }
}
