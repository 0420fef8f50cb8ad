//! The editor, which turns bytes into lines and echoes them to the terminal.

use core::fmt::{self, Display, Write};
use core::ops::Range;

use super::line::{Buffer, History, Line};
use super::port::{BELL, ERASE_ROW, View, width, write_line};
use crate::input::keys::{Key, KeyDecoder};
use crate::input::line_buffer::LineError;
use crate::parse::complete::{LONGEST, Receiver};
use crate::text::storage::Text;

/// A terminal's line editor that does no I/O and needs no allocator. It is fed a byte at a time.
///
/// A line holds `LINE` bytes, and the history `HISTORY` bytes in all. A line that may hold a
/// `secret` is never kept.
///
/// ```
/// use command_core::{Dispatcher, Entered, LineEditor, Parse};
///
/// #[derive(Parse)]
/// enum Console {
///     Status,
/// }
///
/// let dispatcher = Dispatcher::<Console>::new();
/// let mut editor = LineEditor::<80, 256>::new();
/// let mut port = String::new();
/// editor.show_prompt(&mut port)?;
/// for byte in *b"st\t" {
///     editor.push(byte, &dispatcher, &(), &mut port)?;
/// }
/// assert_eq!(editor.push(b'\r', &dispatcher, &(), &mut port)?, Some(Entered::Line("status ")));
/// # Ok::<(), core::fmt::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct LineEditor<const LINE: usize = 80, const HISTORY: usize = 256> {
    keys: KeyDecoder,
    line: Line<LINE>,
    history: History<HISTORY>,
    /// How many lines back in the history the line came from, or 0.
    age: usize,
    /// The line that was being typed before one was recalled.
    draft: Buffer<LINE>,
    view: View,
    pub(super) is_interactive: bool,
    /// Whether the prompt is on the terminal. Otherwise `line` has been given out.
    is_open: bool,
}

/// What a byte has ended. After any of these, show the prompt again.
///
/// ```
/// use command_core::{Dispatcher, Entered, LineEditor, Parse};
///
/// #[derive(Parse)]
/// enum Console {}
///
/// let mut editor = LineEditor::<80, 0>::new();
/// let entered = editor.push(0x03, &Dispatcher::<Console>::new(), &(), &mut String::new());
/// assert_eq!(entered, Ok(Some(Entered::Cancelled)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entered<'l> {
    /// Enter, after this line.
    Line(&'l str),
    /// Enter, after a line that lacks some of what was typed. It must not run.
    Unreadable(LineError),
    /// Ctrl-C.
    Cancelled,
    /// Ctrl-D on an empty line.
    End,
}

/// What an editor needs of the program around it.
pub(super) trait Host {
    fn port(&mut self) -> &mut dyn Write;

    fn complete(&self, line: &str, cursor: usize, receiver: &mut dyn Receiver);

    fn may_hold_secret(&self, line: &str) -> bool;
}

impl<const LINE: usize, const HISTORY: usize> LineEditor<LINE, HISTORY> {
    /// An editor with the prompt `> `, for a terminal of 80 columns.
    pub const fn new() -> Self {
        Self {
            keys: KeyDecoder::new(),
            line: Line::EMPTY,
            history: History::EMPTY,
            age: 0,
            draft: Buffer::EMPTY,
            view: View { prompt: "> ", columns: 80 },
            is_interactive: true,
            is_open: false,
        }
    }

    /// Replaces the prompt, which is one row of text.
    pub const fn prompt(mut self, prompt: &'static str) -> Self {
        self.set_prompt(prompt);
        self
    }

    /// Changes the prompt between two lines.
    pub const fn set_prompt(&mut self, prompt: &'static str) {
        self.view.prompt = prompt;
    }

    /// The terminal's width. A longer line scrolls sideways.
    pub const fn columns(mut self, columns: usize) -> Self {
        self.view.columns = columns;
        self
    }

    /// With `false`, a program is at the other end: there is no prompt, echo, completion or CR.
    pub const fn interactive(mut self, interactive: bool) -> Self {
        self.is_interactive = interactive;
        self
    }

    /// Starts a new line, unless one has been started.
    ///
    /// # Errors
    ///
    /// If `port` fails.
    pub fn show_prompt(&mut self, port: &mut impl Write) -> fmt::Result {
        self.open(port)
    }

    /// Prints `text`, and below it the line that is being typed.
    ///
    /// # Errors
    ///
    /// If `port` fails.
    pub fn print_above(&self, port: &mut impl Write, text: impl Display) -> fmt::Result {
        if self.is_open {
            self.echo(port, ERASE_ROW)?;
        }
        write_line(port, &text, self.is_interactive)?;
        self.draw(port)
    }

    fn open(&mut self, port: &mut dyn Write) -> fmt::Result {
        if core::mem::replace(&mut self.is_open, true) {
            return Ok(());
        }
        self.line.set("");
        self.draft.set("");
        self.age = 0;
        self.echo(port, self.view.prompt)
    }

    fn echo(&self, port: &mut dyn Write, text: &str) -> fmt::Result {
        if self.is_interactive { port.write_str(text) } else { Ok(()) }
    }

    fn draw(&self, port: &mut dyn Write) -> fmt::Result {
        if !(self.is_interactive && self.is_open) {
            return Ok(());
        }
        self.view.draw(self.line.text(), self.line.cursor, port)
    }

    #[inline(never)]
    pub(super) fn take(
        &mut self,
        byte: u8,
        host: &mut dyn Host,
    ) -> Result<Option<Entered<'_>>, fmt::Error> {
        let key = if self.is_interactive {
            self.keys.push(byte)
        } else {
            self.keys.push_without_sequences(byte)
        };
        let Some(key) = key else { return Ok(None) };
        self.open(host.port())?;
        let is_text = matches!(key, Key::Byte(_)) || (key == Key::Tab && !self.is_interactive);
        if is_text {
            return self.add(byte, host.port()).map(|()| None);
        }
        self.line.end_character();
        match key {
            Key::Enter => {
                self.close(host.port(), "\r\n")?;
                let line = self.line.text();
                if self.line.loss.is_none() && HISTORY > 0 && !host.may_hold_secret(line) {
                    self.history.add(line);
                }
                return Ok(Some(self.line.loss.map_or(Entered::Line(line), Entered::Unreadable)));
            }
            Key::Cancel => {
                return self.close(host.port(), "^C\r\n").map(|()| Some(Entered::Cancelled));
            }
            Key::EndOfInput if self.line.text().is_empty() => {
                return self.close(host.port(), "\r\n").map(|()| Some(Entered::End));
            }
            Key::Tab => self.complete(host)?,
            Key::Up => self.recall(self.age + 1),
            Key::Down => self.recall(self.age.saturating_sub(1)),
            _ => self.line.edit(key),
        }
        self.draw(host.port()).map(|()| None)
    }

    fn add(&mut self, byte: u8, port: &mut dyn Write) -> fmt::Result {
        let start = self.line.cursor;
        if !self.line.add(byte) {
            self.echo(port, BELL)?;
        }
        let line = self.line.text();
        // A character at the end is only echoed, which keeps a slow port from falling behind.
        if self.line.cursor == line.len() && self.view.shows_all(line) {
            self.echo(port, line.get(start..).unwrap_or_default())
        } else {
            self.draw(port)
        }
    }

    /// Leaves the whole line on the terminal, with `ending` after it.
    fn close(&mut self, port: &mut dyn Write, ending: &str) -> fmt::Result {
        self.is_open = false;
        let line = self.line.text();
        if self.line.cursor < line.len() || !self.view.shows_all(line) {
            [ERASE_ROW, self.view.prompt, line]
                .iter()
                .try_for_each(|part| self.echo(port, part))?;
        }
        self.echo(port, ending)
    }

    fn recall(&mut self, age: usize) {
        if self.age == 0 {
            self.draft.set(self.line.text());
        }
        let line = if age == 0 { Some(self.draft.text()) } else { self.history.get(age) };
        if let Some(line) = line.filter(|_| age != self.age) {
            self.line.set(line);
            self.age = age;
        }
    }

    fn complete(&mut self, host: &mut dyn Host) -> fmt::Result {
        let mut common = Common::default();
        host.complete(self.line.text(), self.line.cursor, &mut common);
        let Some(text) = common.text() else { return self.echo(host.port(), BELL) };
        if common.are_several && text.len() <= self.line.cursor - common.span.start {
            return self.list(host);
        }
        let ends_line = common.span.end == self.line.text().len();
        if !self.line.replace(common.span.clone(), text) {
            return self.echo(host.port(), BELL);
        }
        if ends_line && !common.are_several && !common.is_unfinished {
            self.line.replace(self.line.cursor..self.line.cursor, " ");
        }
        Ok(())
    }

    /// Shows the candidates, in rows below the line.
    fn list(&self, host: &mut dyn Host) -> fmt::Result {
        let mut successor = Successor::default();
        let mut column = self.view.columns;
        loop {
            host.complete(self.line.text(), self.line.cursor, &mut successor);
            let Some(candidate) = successor.next.take() else {
                return host.port().write_str("\r\n");
            };
            let cells = width(&candidate) + "  ".len();
            let fits = column.saturating_add(cells) < self.view.columns;
            column = if fits { column + cells } else { cells };
            host.port().write_str(if fits { "  " } else { "\r\n" })?;
            host.port().write_str(&candidate)?;
            successor.previous = candidate;
        }
    }
}

impl<const LINE: usize, const HISTORY: usize> Default for LineEditor<LINE, HISTORY> {
    fn default() -> Self {
        Self::new()
    }
}

/// It shows no text, which may be a secret.
impl<const LINE: usize, const HISTORY: usize> fmt::Debug for LineEditor<LINE, HISTORY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineEditor").finish_non_exhaustive()
    }
}

/// Finds the start that all candidates share.
#[derive(Default)]
pub(super) struct Common {
    pub(super) span: Range<usize>,
    first: Option<Text<LONGEST>>,
    /// How much of the first candidate the others have too.
    length: usize,
    pub(super) are_several: bool,
    pub(super) is_unfinished: bool,
    has_overflowed: bool,
}

impl Common {
    /// `None` if there is no candidate.
    pub(super) fn text(&self) -> Option<&str> {
        let first = self.first.as_ref()?;
        first.get(..first.floor_char_boundary(if self.has_overflowed { 0 } else { self.length }))
    }
}

impl Receiver for Common {
    fn span(&mut self, span: Range<usize>) {
        self.span = span;
    }

    fn candidate(&mut self, text: Text<LONGEST>, _: &str, unfinished: bool) {
        self.is_unfinished |= unfinished;
        if let Some(first) = &self.first {
            let shared = first.bytes().zip(text.bytes()).take_while(|(a, b)| a == b).count();
            self.length = self.length.min(shared);
            self.are_several |= *first != text;
        } else {
            self.length = text.len();
            self.first = Some(text);
        }
    }

    fn overflow(&mut self) {
        self.are_several = true;
        self.has_overflowed = true;
    }
}

/// Finds the least candidate after `previous`. A pass for each gives them sorted, and each once.
#[derive(Default)]
pub(super) struct Successor {
    pub(super) previous: Text<LONGEST>,
    pub(super) next: Option<Text<LONGEST>>,
}

impl Receiver for Successor {
    fn span(&mut self, _: Range<usize>) {}

    fn candidate(&mut self, text: Text<LONGEST>, _: &str, _: bool) {
        if *text > *self.previous && self.next.as_ref().is_none_or(|next| *text < **next) {
            self.next = Some(text);
        }
    }

    fn overflow(&mut self) {}
}
