//! Facts about characters: which are invisible, which look like others, and how wide they are.

use unicode_width::UnicodeWidthChar;

use super::output::Output;

/// Whether `c` shows as nothing: Unicode's default ignorable code points. `command-derive` has
/// the same list.
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(
        u32::from(c),
        0xad | 0x34f | 0x61c | 0x180e | 0x200b..=0x200f | 0x202a..=0x202e | 0x2060..=0x206f
            | 0x3164 | 0xfe00..=0xfe0f | 0xfeff | 0xffa0 | 0xe_0000..=0xe_0fff
    )
}

/// Whether `c`, which is invisible, shapes a letter or an emoji that stands before it.
pub(crate) fn is_joiner(c: char) -> bool {
    matches!(u32::from(c), 0x200c | 0x200d | 0xfe00..=0xfe0f | 0xe_0020..=0xe_01ef)
}

/// Whether `c` looks like `-`, and is not.
pub(crate) fn is_false_dash(c: char) -> bool {
    matches!(u32::from(c), 0x2010..=0x2015 | 0x2212 | 0xfe58 | 0xfe63 | 0xff0d)
}

/// Whether `c` is an accent or a voicing mark for the letter before it.
pub(crate) fn is_combining(c: char) -> bool {
    matches!(u32::from(c), 0x300..=0x36f | 0x3099 | 0x309a)
}

/// The ASCII character that `c` stands for in a number, or `c`.
pub(crate) fn as_ascii(c: char) -> char {
    /// How far the full-width forms are from ASCII.
    const FULL_WIDTH: u32 = 0xfee0;
    match c {
        _ if is_false_dash(c) => '-',
        '！'..='～' => char::from_u32(u32::from(c) - FULL_WIDTH).unwrap_or(c),
        _ => c,
    }
}

/// The first character of `bytes`, if they start as text.
pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    bytes.get(..4).unwrap_or(bytes).utf8_chunks().next()?.valid().chars().next()
}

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
