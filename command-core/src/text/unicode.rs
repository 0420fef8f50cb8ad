//! Facts about characters: which are invisible, which look like others, and how wide they are.

use unicode_width::UnicodeWidthChar;

use super::output::Output;

/// Returns `true` for Unicode's default ignorable code points, which show as nothing.
/// `command-derive` has the same list.
#[inline(never)]
pub(crate) fn is_invisible(c: char) -> bool {
    matches!(
        u32::from(c),
        0xad | 0x34f | 0x61c | 0x180e | 0x200b..=0x200f | 0x202a..=0x202e | 0x2060..=0x206f
            | 0x3164 | 0xfe00..=0xfe0f | 0xfeff | 0xffa0 | 0xe_0000..=0xe_0fff
    )
}

/// Returns `true` for the invisible characters that shape the letter or emoji before them.
pub(crate) fn is_joiner(c: char) -> bool {
    matches!(u32::from(c), 0x200c | 0x200d | 0xfe00..=0xfe0f | 0xe_0020..=0xe_01ef)
}

/// Returns `true` for characters that look like `-` but are not.
pub(crate) fn is_false_dash(c: char) -> bool {
    matches!(u32::from(c), 0x2010..=0x2015 | 0x2212 | 0xfe58 | 0xfe63 | 0xff0d)
}

/// Returns `true` for an accent or a voicing mark that combines with the letter before it.
pub(crate) fn is_combining(c: char) -> bool {
    matches!(u32::from(c), 0x300..=0x36f | 0x3099 | 0x309a)
}

/// Returns the ASCII character that `c` stands for in a number, or else `c`.
pub(crate) fn as_ascii(c: char) -> char {
    /// The distance from an ASCII character to its full-width form.
    const FULL_WIDTH: u32 = 0xfee0;
    match c {
        _ if is_false_dash(c) => '-',
        '！'..='～' => char::from_u32(u32::from(c) - FULL_WIDTH).unwrap_or(c),
        _ => c,
    }
}

/// Returns `true` if `c` is invisible, or stands for an ASCII character that a number may have.
pub(crate) fn is_disguise(c: char) -> bool {
    is_invisible(c) || (!c.is_ascii() && is_number_character(as_ascii(c)))
}

/// Returns `true` for the characters that an integer or a float may have.
pub(crate) fn is_number_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.' | '_')
}

/// Returns `true` for each byte of a character in UTF-8 but its first.
pub(crate) fn is_continuation(byte: u8) -> bool {
    matches!(byte, 0x80..0xc0)
}

/// Returns the first character of `bytes`, if they start with valid UTF-8.
///
/// In firmware, this takes under a third of the flash that `str::from_utf8` and its table do.
#[inline(never)]
pub(crate) fn first_char(bytes: &[u8]) -> Option<char> {
    let (&first, rest) = bytes.split_first()?;
    if first.is_ascii() {
        return Some(first.into());
    }
    // The first byte starts with as many ones as the character has bytes.
    let length = first.leading_ones() as usize;
    let mut code = u32::from(first) & (0x7f >> length);
    for &byte in rest.get(..length - 1)? {
        code = code << 6 | u32::from(is_continuation(byte).then_some(byte & 0x3f)?);
    }
    char::from_u32(code).filter(|c| length > 1 && c.len_utf8() == length)
}

/// An [`Output`] that counts the terminal cells which its text fills.
#[derive(Default)]
pub(crate) struct Width {
    pub(crate) cells: usize,
    /// The cells of the latest character, including everything that has been joined to it.
    latest: usize,
    /// Whether the latest character was a zero-width joiner after an emoji.
    is_joining: bool,
}

impl Width {
    /// Counts `c`, and returns the number of cells that it adds. An emoji of several characters
    /// fills two cells in all.
    pub(crate) fn add(&mut self, c: char) -> usize {
        let own = c.width().unwrap_or(0);
        let follows_emoji = self.latest == 2;
        let is_joined = core::mem::replace(&mut self.is_joining, c == '\u{200d}' && follows_emoji);
        let added = match c {
            // A skin tone, or the selector of emoji presentation, widens the latest character.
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

/// Returns the last character boundary of `text` that is not after `index`.
///
/// This function and the next stand in for the methods of `str` that need Rust 1.91.
pub(crate) fn floor_char_boundary(text: &str, index: usize) -> usize {
    let mut boundary = index.min(text.len());
    while !text.is_char_boundary(boundary) {
        boundary -= 1;
    }
    boundary
}

/// Returns the first character boundary of `text` that is not before `index`, or else its length.
pub(crate) fn ceil_char_boundary(text: &str, index: usize) -> usize {
    let mut boundary = index.min(text.len());
    while !text.is_char_boundary(boundary) {
        boundary += 1;
    }
    boundary
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(text: &str) -> usize {
        let mut width = Width::default();
        width.put(text);
        width.cells
    }

    #[test]
    fn a_character_is_decoded_as_the_standard_library_decodes_it() {
        let edges = [0, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xff];
        for (first, second) in (0..=0xff).flat_map(|first| edges.map(|second| (first, second))) {
            for (third, fourth) in edges.into_iter().flat_map(|third| edges.map(|b| (third, b))) {
                for length in 1..=5 {
                    let bytes = &[first, second, third, fourth, 0x80][..length];
                    let expected = bytes.utf8_chunks().next().unwrap().valid().chars().next();
                    assert_eq!(first_char(bytes), expected, "{bytes:x?}");
                }
            }
        }
    }

    #[test]
    fn wide_characters_fill_two_cells_and_accents_none() {
        assert_eq!(cells("a東"), 3);
        assert_eq!(cells("e\u{301}"), 1);
    }

    #[test]
    fn an_emoji_of_several_characters_fills_two_cells() {
        assert_eq!(cells("👍🏽"), 2);
        assert_eq!(cells("❤\u{fe0f}"), 2);
        assert_eq!(cells("👩\u{200d}💻"), 2);
    }
}
