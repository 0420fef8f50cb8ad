//! Adapters for the port that an editor and its handlers write to.

use core::fmt::{self, Display, Write};

/// Writes CR LF for each line feed that has no CR before it, as a serial terminal needs.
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
    /// The latest byte that was written.
    last: u8,
}

impl<W: Write> CrLf<W> {
    /// Wraps `port`.
    pub const fn new(port: W) -> Self {
        Self { port, last: b'\n' }
    }

    /// The port itself, to read from it.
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
            let piece;
            (piece, text) =
                next_feed.and_then(|at| text.split_at_checked(at + 1)).unwrap_or((text, ""));
            self.port.write_str(piece)?;
            self.last = piece.bytes().next_back().unwrap_or(first);
        }
        Ok(())
    }
}

/// Writes `text` with a line end if it has none, and nothing if it is empty.
#[inline(never)]
pub(super) fn write_line(
    port: &mut dyn Write,
    text: &dyn Display,
    has_returns: bool,
) -> fmt::Result {
    struct Ending<'p> {
        port: &'p mut dyn Write,
        is_open: bool,
    }

    impl Write for Ending<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.is_open = text.bytes().next_back().map_or(self.is_open, |last| last != b'\n');
            self.port.write_str(text)
        }
    }

    let mut with_returns = CrLf::new(port);
    let port: &mut dyn Write = if has_returns { &mut with_returns } else { with_returns.port };
    let mut out = Ending { port, is_open: false };
    write!(out, "{text}")?;
    out.write_str(if out.is_open { "\n" } else { "" })
}

/// A port of `embedded-io` as a [`core::fmt::Write`]. It needs the `embedded-io` feature.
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
    /// It flushes, since an echo must not wait in a buffer.
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.write_all(text.as_bytes()).and_then(|()| self.0.flush()).map_err(|_| fmt::Error)
    }
}
