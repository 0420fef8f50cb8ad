//! Drawing a line on one row of a terminal.
//!
//! The terminal itself remembers the cursor's place, so no table of widths is needed. A line that
//! might not fit scrolls sideways.

use core::fmt::{self, Write};

const SAVE_CURSOR: &str = "\x1b7";
const ERASE_AND_RESTORE_CURSOR: &str = "\x1b[K\x1b8";
pub(super) const ERASE_ROW: &str = "\r\x1b[K";
pub(super) const BELL: &str = "\x07";

#[derive(Clone, Copy)]
pub(super) struct View {
    pub(super) prompt: &'static str,
    pub(super) columns: usize,
}

/// The most cells that the character with this byte in it adds. None below U+0800 is wide.
fn cells(byte: u8) -> usize {
    match byte {
        0x80..0xc0 => 0,
        0xe0.. => 2,
        _ => 1,
    }
}

#[inline(never)]
pub(super) fn width(text: &str) -> usize {
    text.bytes().map(cells).sum()
}

impl View {
    /// The cells for the line. The last column stays free, since terminals differ on when it wraps.
    fn room(&self) -> usize {
        self.columns.saturating_sub(width(self.prompt) + 1)
    }

    /// Whether all of `line` is shown, wherever the cursor is.
    pub(super) fn shows_all(&self, line: &str) -> bool {
        width(line) <= self.room()
    }

    #[inline(never)]
    pub(super) fn draw(&self, line: &str, cursor: usize, out: &mut dyn Write) -> fmt::Result {
        let (before, after) = line.split_at_checked(cursor).unwrap_or((line, ""));
        let mut room = self.room();
        let mut before = before.chars();
        while width(before.as_str()) > room {
            before.next();
        }
        room -= width(before.as_str());
        let mut after = after.chars();
        while width(after.as_str()) > room {
            after.next_back();
        }
        let parts = [
            "\r",
            self.prompt,
            before.as_str(),
            SAVE_CURSOR,
            after.as_str(),
            ERASE_AND_RESTORE_CURSOR,
        ];
        parts.iter().try_for_each(|part| out.write_str(part))
    }
}
