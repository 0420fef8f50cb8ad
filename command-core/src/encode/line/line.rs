//! The line that is being written.

use core::fmt::{self, Display, Write};

use super::error::FormatError;
use super::text::{self, ValueText};
use crate::spec::tables::{Arg, ArgKind};
use crate::words::quote::Style;

/// The line being written. It tells the writer's failures from a value's.
pub(super) struct Line<'w> {
    out: &'w mut dyn Write,
    pub(super) words: usize,
    pub(super) tail: Tail,
    broken: bool,
}

/// What the option that was last written would make of another word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tail {
    Closed,
    /// A value, unless it is an option.
    Open,
    /// A value, whatever it is.
    Endless,
}

impl<'w> Line<'w> {
    pub(super) fn new(out: &'w mut dyn Write) -> Self {
        Self { out, words: 0, tail: Tail::Closed, broken: false }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.words == 0
    }

    /// Starts a word with `text`.
    pub(super) fn word(&mut self, text: &dyn Display) -> fmt::Result {
        let space = if self.is_empty() { "" } else { " " };
        self.words += 1;
        write!(self, "{space}{text}")
    }

    pub(super) fn quoted(&mut self, style: Style, value: ValueText<'_>) -> fmt::Result {
        self.word(&style.marks().0)?;
        text::inside(self, style, value)?;
        self.write_str(style.marks().1)
    }

    /// Writes the option or keyword itself, if `arg` is one.
    pub(super) fn name(&mut self, arg: &Arg) -> fmt::Result {
        if arg.is_positional() {
            return self.close();
        }
        if core::mem::replace(&mut self.tail, Tail::Closed) == Tail::Endless {
            return Err(fmt::Error);
        }
        match arg.short {
            _ if arg.is(ArgKind::AfterDashes) => self.word(&"--"),
            _ if arg.is(ArgKind::Long) => self.word(&format_args!("--{}", arg.name)),
            Some(short) => self.word(&format_args!("-{short}")),
            None if arg.is(ArgKind::Keyword) => self.word(&arg.name),
            None => Ok(()),
        }
    }

    /// Ends an option that would take the next word.
    pub(super) fn close(&mut self) -> fmt::Result {
        match core::mem::replace(&mut self.tail, Tail::Closed) {
            Tail::Closed => Ok(()),
            Tail::Open => self.word(&"--"),
            Tail::Endless => Err(fmt::Error),
        }
    }

    pub(super) fn blame(&self, arg: &Arg) -> FormatError {
        if self.broken { FormatError::Write } else { FormatError::NoLine(arg.name) }
    }
}

impl Write for Line<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.out.write_str(text).inspect_err(|_| self.broken = true)
    }
}
