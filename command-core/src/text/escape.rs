//! Showing users' text safely: control characters are escaped, and long text is cut short.

use core::fmt::Display;

use super::output::{Output, displayed};
use super::split::split_at_byte;
use super::unicode::{is_invisible, is_joiner};

/// The number of characters of one word that a message quotes.
const EXCERPT: usize = 40;

/// Returns `true` if a terminal would act on `c`, or reorder text around it, instead of showing it.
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

/// Writes the code point of `c`, as in `U+2013`.
pub(crate) fn code_point(out: &mut dyn Output, c: char) {
    out.put("U+");
    for digit in hex_digits(c.into(), 4) {
        out.put_char(digit.to_ascii_uppercase());
    }
}

/// Writes `number` in hexadecimal, between `before` and `after`.
#[inline(never)]
fn hex(out: &mut dyn Output, before: &str, number: u32, after: &str) {
    out.put(before);
    for digit in hex_digits(number, 2) {
        out.put_char(digit);
    }
    out.put(after);
}

/// Returns the digits of `number`, padded with zeros. This is far less code than `{:x}` links.
fn hex_digits(number: u32, min_digits: u32) -> impl Iterator<Item = char> {
    let digits = (number.max(1).ilog2() / 4 + 1).max(min_digits);
    (0..digits).rev().filter_map(move |place| char::from_digit((number >> (4 * place)) & 0xf, 16))
}

/// An [`Output`] that escapes control characters and invisible characters.
pub(crate) struct Escaper<'o> {
    out: &'o mut dyn Output,
    /// The number of characters that may still be written, or `None` once `…` has ended the text.
    room: Option<usize>,
    /// Whether the text is the program's own, which keeps its line feeds and invisible characters.
    is_trusted: bool,
    previous: char,
}

impl<'o> Escaper<'o> {
    /// Returns an escaper for a user's text, which it cuts short after `room` characters.
    pub(crate) fn new(out: &'o mut dyn Output, room: usize) -> Self {
        Self { out, room: Some(room), is_trusted: false, previous: ' ' }
    }

    /// Returns an escaper for the program's own text, which may have several lines.
    pub(crate) fn lines(out: &'o mut dyn Output) -> Self {
        Self { is_trusted: true, ..Self::new(out, usize::MAX) }
    }

    /// Uses up the room for one character. Returns `false` if there was none.
    #[inline(never)]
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
            if !self.take_room() {
                break;
            }
            let shapes_previous = !previous.is_ascii() && is_joiner(c);
            if self.is_trusted && c == '\n' {
                self.out.put("\n");
            } else if !self.is_trusted && is_invisible(c) && !shapes_previous {
                hex(self.out, "\\u{", c.into(), "}");
            } else {
                escape(self.out, c);
            }
        }
    }
}

/// An [`Output`] for the inside of a code span. It escapes backticks, which would end the span and
/// let a chat read the rest of a user's text as markup.
pub(crate) struct InCodeSpan<'o>(pub(crate) &'o mut dyn Output);

impl Output for InCodeSpan<'_> {
    fn put(&mut self, mut text: &str) {
        while let Some((before, after)) = split_at_byte(text, b'`') {
            self.0.put(before);
            self.0.put("\\x60");
            text = after;
        }
        self.0.put(text);
    }
}

/// Writes the first [`EXCERPT`] characters of `word`, escaped.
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

/// Displays all of `text`, escaped.
pub(crate) fn escaped(text: &dyn Display) -> impl Display {
    limited(text, usize::MAX)
}

/// Returns help text with every control character except the line feed escaped.
#[cfg(feature = "alloc")]
pub(crate) fn sanitized(text: &dyn Display) -> alloc::string::String {
    alloc::format!("{}", displayed(|out| <dyn Output>::display(&mut Escaper::lines(out), text)))
}

/// Displays a message that may quote a user's text: escaped, and cut short if it is very long.
pub(crate) fn bounded(text: &dyn Display) -> impl Display {
    limited(text, 8 * EXCERPT)
}

fn limited(text: &dyn Display, room: usize) -> impl Display {
    displayed(move |out| <dyn Output>::display(&mut Escaper::new(out, room), text))
}
