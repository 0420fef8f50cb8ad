//! Writes to the blocking streams of a `Repl` or a `Script`.

use std::boxed::Box;
use std::io::{self, Write};

use crate::editor::results::{Channel, ResultWriter};
use crate::input::screen::Screen;

/// The blocking streams that a `Repl` or a `Script` prints to.
pub(crate) struct Writers<'w> {
    pub(super) output: Writer<'w>,
    /// With `None`, errors go to `output`.
    pub(super) errors: Option<Writer<'w>>,
}

impl Writers<'_> {
    /// Returns standard output and standard error.
    #[inline]
    pub(crate) fn standard() -> Self {
        Self {
            output: Writer { stream: Box::new(io::stdout()), screen: Screen::stdout },
            errors: Some(Writer { stream: Box::new(io::stderr()), screen: Screen::stderr }),
        }
    }
}

#[cfg(feature = "app")]
impl<'w> Writers<'w> {
    /// Wraps two streams, which get no colour.
    pub(crate) fn new(output: impl Write + 'w, errors: impl Write + 'w) -> Self {
        Self { output: Writer::new(output), errors: Some(Writer::new(errors)) }
    }

    /// Returns writers that borrow these streams.
    pub(crate) fn reborrow(&mut self) -> Writers<'_> {
        fn lend<'l>(writer: &'l mut Writer<'_>) -> Writer<'l> {
            Writer { stream: Box::new(&mut writer.stream), screen: writer.screen }
        }
        Writers { output: lend(&mut self.output), errors: self.errors.as_mut().map(lend) }
    }
}

impl ResultWriter for Writers<'_> {
    fn write(&mut self, channel: Channel, text: &str) -> io::Result<()> {
        match (channel, &mut self.errors) {
            (Channel::Errors, Some(errors)) => errors.write(text.as_bytes()),
            _ => self.output.write(text.as_bytes()),
        }
    }

    fn screen(&self, channel: Channel) -> Screen {
        match (channel, &self.errors) {
            (Channel::Errors, Some(errors)) => (errors.screen)(),
            _ => (self.output.screen)(),
        }
    }
}

/// A blocking stream, with the function that finds its width and whether it shows colour.
pub(super) struct Writer<'w> {
    stream: Box<dyn Write + 'w>,
    screen: fn() -> Screen,
}

impl<'w> Writer<'w> {
    /// Wraps a stream, which gets no colour.
    pub(super) fn new(stream: impl Write + 'w) -> Self {
        Self { stream: Box::new(stream), screen: || Screen::PLAIN }
    }

    /// Writes and flushes `bytes`.
    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        if bytes.is_empty() {
            return Ok(());
        }
        self.stream.write_all(bytes)?;
        self.stream.flush()
    }
}
