//! Showing users' text safely: escaped, bounded, and measured in display cells.

use core::fmt::{self, Display, Write};

use unicode_width::UnicodeWidthChar;

/// How many characters of one word a message repeats.
const EXCERPT: usize = 40;

/// Whether a terminal would act on `c`, or reorder text around it, instead of showing it.
pub(crate) fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

#[inline(never)]
pub(crate) fn cells(c: char) -> usize {
    c.width().unwrap_or(0)
}

/// The display cells that `text` takes.
pub(crate) fn width(text: &dyn Display) -> usize {
    struct Count(usize);
    impl Write for Count {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0 += text.chars().map(cells).sum::<usize>();
            Ok(())
        }
    }
    let mut count = Count(0);
    // Counting can't fail, and a `Display` that does has the width of what it wrote.
    let _ = write!(count, "{text}");
    count.0
}

/// Writes `c` `count` times.
pub(crate) fn repeat(out: &mut dyn Write, c: char, count: usize) -> fmt::Result {
    (0..count).try_for_each(|_| out.write_char(c))
}

/// A writer that escapes control characters and stops with `…` after `room` characters.
pub(crate) struct Escaper<'w> {
    out: &'w mut dyn Write,
    room: Option<usize>,
}

impl<'w> Escaper<'w> {
    pub(crate) fn new(out: &'w mut dyn Write, room: usize) -> Self {
        Self { out, room: Some(room) }
    }

    /// Takes one character's room, if any is left.
    fn advance(&mut self) -> Result<bool, fmt::Error> {
        if self.room == Some(0) {
            self.out.write_char('…')?;
        }
        self.room = self.room.and_then(|room| room.checked_sub(1));
        Ok(self.room.is_some())
    }

    fn bytes(&mut self, bytes: &[u8]) -> fmt::Result {
        for chunk in bytes.utf8_chunks() {
            self.write_str(chunk.valid())?;
            for byte in chunk.invalid() {
                if !self.advance()? {
                    return Ok(());
                }
                write!(self.out, "\\x{byte:02x}")?;
            }
        }
        Ok(())
    }
}

impl Write for Escaper<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars() {
            if !self.advance()? {
                break;
            }
            match c {
                '\n' => self.out.write_str("\\n"),
                '\r' => self.out.write_str("\\r"),
                '\t' => self.out.write_str("\\t"),
                _ if c.is_ascii_control() => write!(self.out, "\\x{:02x}", c as u8),
                _ if is_control(c) => write!(self.out, "\\u{{{:x}}}", c as u32),
                _ => self.out.write_char(c),
            }?;
        }
        Ok(())
    }
}

/// The start of a word, escaped, for a message.
pub(crate) struct Excerpt<'a>(pub(crate) &'a [u8]);

impl Display for Excerpt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Escaper::new(f, EXCERPT).bytes(self.0)
    }
}

/// All of a text, escaped.
pub(crate) struct Escaped<'a>(pub(crate) &'a dyn Display);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Escaper::new(f, usize::MAX), "{}", self.0)
    }
}

/// A message that may hold a user's text: escaped, and cut off if it is very long.
pub(crate) struct Bounded<'a>(pub(crate) &'a dyn Display);

impl Display for Bounded<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Escaper::new(f, 8 * EXCERPT), "{}", self.0)
    }
}
