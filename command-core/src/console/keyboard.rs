//! Where a REPL's lines come from.

use std::io::{self, BufReader, Bytes, Read};
use std::string::String;
use std::vec::Vec;

use super::output::Output;
use crate::input::keys::Key;
use crate::input::line_buffer::{LineAssembler, LineError};
use crate::input::lines::Lines;

pub(super) enum Typed {
    /// One line, or several that were pasted.
    Text(String),
    Unreadable(LineError),
    /// Ctrl-C.
    Cancelled,
    End,
}

/// Whether what is typed is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Echo {
    On,
    #[cfg_attr(not(feature = "repl"), expect(dead_code, reason = "only `ask` reads a secret"))]
    Off,
}

pub(super) trait Keyboard {
    fn read(&mut self, prompt: &str, echo: Echo, output: &mut Output<'_>) -> io::Result<Typed>;

    fn remember(&mut self, _line: &str) -> io::Result<()> {
        Ok(())
    }
}

/// Input that no one is typing.
impl<R: Read> Keyboard for Lines<R> {
    fn read(&mut self, _: &str, _: Echo, _: &mut Output<'_>) -> io::Result<Typed> {
        Ok(match self.advance()? {
            Some(Ok(())) => Typed::Text(self.text().into()),
            Some(Err(bad)) => Typed::Unreadable(bad.error),
            None => Typed::End,
        })
    }
}

/// A person's keys as they come, with no editor between.
pub(super) struct Raw<R> {
    bytes: Bytes<BufReader<R>>,
    typing: LineAssembler<Vec<u8>>,
    limit: usize,
}

impl<R: Read> Raw<R> {
    pub(super) fn new(reader: R, limit: usize) -> Self {
        Self { bytes: BufReader::new(reader).bytes(), typing: LineAssembler::default(), limit }
    }
}

impl<R: Read> Keyboard for Raw<R> {
    fn read(&mut self, prompt: &str, _: Echo, output: &mut Output<'_>) -> io::Result<Typed> {
        output.out.write(prompt)?;
        loop {
            match self.bytes.next().transpose()? {
                Some(byte) if self.typing.push(byte, self.limit) != Some(Key::Enter) => {}
                None if !self.typing.has_partial_line() => return Ok(Typed::End),
                _ => break,
            }
        }
        Ok(self
            .typing
            .take_line(self.limit)
            .map_or_else(Typed::Unreadable, |line| Typed::Text(line.into())))
    }
}
