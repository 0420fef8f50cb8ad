//! Writes text to a terminal's port, with the line ends that the port expects.

use core::fmt::{self, Display, Write};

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

    /// Returns a mutable reference to the port, for example to read from it.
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
pub(crate) enum Newline {
    Lf,
    CrLf,
}

/// Writes `text`, and a line end if it has none. Empty text writes nothing.
pub(crate) fn write_line(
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
