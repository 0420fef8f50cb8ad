//! Showing users' text safely: escaped, and bounded.

use core::fmt::Display;

use super::output::{Output, displayed};
use super::unicode::{is_invisible, is_joiner};

/// How many characters of one word a message repeats.
const EXCERPT: usize = 40;

/// Whether a terminal would act on `c`, or reorder text around it, instead of showing it.
pub(crate) fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// Writes `c`, or an escape if it is a control character.
pub(crate) fn escape(out: &mut dyn Output, c: char) {
    match c {
        '\n' => out.put("\\n"),
        '\r' => out.put("\\r"),
        '\t' => out.put("\\t"),
        _ if c.is_ascii_control() => hex(out, "\\x", c.into(), ""),
        _ if is_control(c) => hex(out, "\\u{", c.into(), "}"),
        _ => out.put_char(c),
    }
}

pub(crate) fn code_point(out: &mut dyn Output, c: char) {
    out.put("U+");
    for place in (0..(u32::from(c) | 0x1000).ilog2() / 4 + 1).rev() {
        let digit = char::from_digit(u32::from(c) >> (4 * place) & 0xf, 16).unwrap_or('0');
        out.put_char(digit.to_ascii_uppercase());
    }
}

fn hex(out: &mut dyn Output, before: &str, number: u32, after: &str) {
    out.put(before);
    let digits = (number | 0x10).ilog2() / 4 + 1;
    for place in (0..digits).rev() {
        out.put_char(char::from_digit(number >> (4 * place) & 0xf, 16).unwrap_or('0'));
    }
    out.put(after);
}

/// Escapes the control characters, and those that would go unseen, of what passes through it.
pub(crate) struct Escaper<'o> {
    out: &'o mut dyn Output,
    /// How many more characters pass before `…` ends the text.
    room: Option<usize>,
    /// Whether the text is the program's own, which keeps its line feeds and invisible marks.
    is_own: bool,
    previous: char,
}

impl<'o> Escaper<'o> {
    pub(crate) fn new(out: &'o mut dyn Output, room: usize) -> Self {
        Self { out, room: Some(room), is_own: false, previous: ' ' }
    }

    /// For a text of several lines.
    pub(crate) fn lines(out: &'o mut dyn Output) -> Self {
        Self { is_own: true, ..Self::new(out, usize::MAX) }
    }

    /// Takes one character's room, and says whether there was any.
    fn take_room(&mut self) -> bool {
        if self.room == Some(0) {
            self.out.put("…");
        }
        self.room = self.room.and_then(|room| room.checked_sub(1));
        self.room.is_some()
    }
}

impl Output for Escaper<'_> {
    fn put(&mut self, text: &str) {
        for c in text.chars() {
            let previous = core::mem::replace(&mut self.previous, c);
            match c {
                _ if !self.take_room() => break,
                '\n' if self.is_own => self.out.put("\n"),
                _ if !self.is_own && is_invisible(c) && (previous.is_ascii() || !is_joiner(c)) => {
                    hex(self.out, "\\u{", c.into(), "}");
                }
                _ => escape(self.out, c),
            }
        }
    }
}

/// Writes the start of a word, escaped.
pub(crate) fn excerpt(out: &mut dyn Output, word: &[u8]) {
    let mut escaper = Escaper::new(out, EXCERPT);
    for chunk in word.utf8_chunks() {
        escaper.put(chunk.valid());
        for &byte in chunk.invalid() {
            if escaper.take_room() {
                hex(escaper.out, "\\x", byte.into(), "");
            }
        }
    }
}

/// All of a text, escaped.
pub(crate) fn escaped(text: &dyn Display) -> impl Display {
    limited(text, usize::MAX)
}

/// A message that may hold a user's text: escaped, and cut off if it is very long.
pub(crate) fn bounded(text: &dyn Display) -> impl Display {
    limited(text, 8 * EXCERPT)
}

fn limited(text: &dyn Display, room: usize) -> impl Display {
    displayed(move |out| <dyn Output>::display(&mut Escaper::new(out, room), text))
}
