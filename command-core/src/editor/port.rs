//! Writes to a terminal's port: the line that is being edited, and text with its line ends.

use core::fmt::{self, Display, Write};

const SAVE_CURSOR: &str = "\x1b7";
const ERASE_AND_RESTORE_CURSOR: &str = "\x1b[K\x1b8";
pub(super) const ERASE_ROW: &str = "\r\x1b[K";
pub(super) const BELL: &str = "\x07";

/// The row of the terminal that shows the prompt and the line.
///
/// The terminal saves and restores the cursor's position itself, so no table of widths is needed.
/// A line that might not fit scrolls sideways.
#[derive(Clone, Copy)]
pub(super) struct View {
    pub(super) prompt: &'static str,
    pub(super) columns: usize,
}

/// Returns the most cells that a byte of UTF-8 can add. No character below U+0800 is wide.
fn cells(byte: u8) -> usize {
    match byte {
        0x80..0xc0 => 0,
        0xe0.. => 2,
        _ => 1,
    }
}

/// Returns the most cells that `text` can take.
pub(super) fn width(text: &str) -> usize {
    text.bytes().map(cells).sum()
}

impl View {
    /// Returns the number of cells for the line. The last column stays free, since terminals differ
    /// on when it wraps.
    fn room(&self) -> usize {
        self.columns.saturating_sub(width(self.prompt) + 1)
    }

    /// Returns `true` if all of `line` fits in the row.
    pub(super) fn shows_all(&self, line: &str) -> bool {
        width(line) <= self.room()
    }

    /// Draws the row again, with the part of `line` that is around the cursor.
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

/// A writer that turns each lone line feed into CR LF, as a serial terminal needs.
///
/// ```
/// use core::fmt::Write;
///
/// let mut text = String::new();
/// write!(command_core::CrLf::new(&mut text), "a\nb\r\n")?;
/// assert_eq!(text, "a\r\nb\r\n");
/// # Ok::<(), core::fmt::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CrLf<W> {
    port: W,
    /// The last byte that was written.
    last: u8,
}

impl<W: Write> CrLf<W> {
    /// Wraps `port`.
    pub const fn new(port: W) -> Self {
        Self { port, last: b'\n' }
    }

    /// Returns the port, for example to read from it.
    pub const fn get_mut(&mut self) -> &mut W {
        &mut self.port
    }
}

impl<W: Write> Write for CrLf<W> {
    fn write_str(&mut self, mut text: &str) -> fmt::Result {
        while let Some(&first) = text.as_bytes().first() {
            if first == b'\n' && self.last != b'\r' {
                self.port.write_str("\r")?;
            }
            let next_feed = text.bytes().skip(1).position(|byte| byte == b'\n');
            let (piece, rest) =
                next_feed.and_then(|at| text.split_at_checked(at + 1)).unwrap_or((text, ""));
            self.port.write_str(piece)?;
            self.last = piece.bytes().next_back().unwrap_or(first);
            text = rest;
        }
        Ok(())
    }
}

/// The line end that a port expects.
#[derive(Clone, Copy)]
pub(super) enum Newline {
    Lf,
    CrLf,
}

/// Writes `text`, and a line end if it has none. Empty text writes nothing.
pub(super) fn write_line(
    port: &mut dyn Write,
    text: &dyn Display,
    newline: Newline,
) -> fmt::Result {
    /// A writer that notes whether its text stops in the middle of a line.
    struct Tracker<'p> {
        port: &'p mut dyn Write,
        is_mid_line: bool,
    }

    impl Write for Tracker<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.is_mid_line =
                text.bytes().next_back().map_or(self.is_mid_line, |last| last != b'\n');
            self.port.write_str(text)
        }
    }

    let mut with_returns = CrLf::new(port);
    let port: &mut dyn Write = match newline {
        Newline::CrLf => &mut with_returns,
        Newline::Lf => with_returns.port,
    };
    let mut out = Tracker { port, is_mid_line: false };
    write!(out, "{text}")?;
    out.write_str(if out.is_mid_line { "\n" } else { "" })
}

/// An adapter that makes an `embedded-io` port a [`core::fmt::Write`]. It needs the `embedded-io`
/// feature.
///
/// ```
/// use command_core::{EmbeddedIo, LineEditor};
///
/// let mut sent = [0; 2];
/// LineEditor::<80, 0>::new().show_prompt(&mut EmbeddedIo(&mut sent[..]))?;
/// assert_eq!(&sent, b"> ");
/// # Ok::<(), core::fmt::Error>(())
/// ```
#[cfg(feature = "embedded-io")]
#[derive(Clone, Debug)]
pub struct EmbeddedIo<W>(pub W);

#[cfg(feature = "embedded-io")]
impl<W: embedded_io::Write> Write for EmbeddedIo<W> {
    /// Writes `text` and flushes the port, since an echo must not wait in a buffer.
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write_all(text.as_bytes()).and_then(|()| self.0.flush()).map_err(|_| fmt::Error)
    }
}
