//! The editor, which turns bytes into lines and echoes them to the terminal.

use core::fmt::{self, Display, Write};
use core::ops::Range;

use super::line::{Buffer, History, Line};
use super::port::{BELL, ERASE_ROW, Newline, View, width, write_line};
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
    /// How many lines back in the history the line came from, or 0 if it was typed.
    age: usize,
    /// The line that was being typed before a line of the history was recalled.
    draft: Buffer<LINE>,
    draft_fault: Option<LineError>,
    view: View,
    is_interactive: bool,
    /// Whether a line is being typed. Otherwise `line` is the one that was last returned.
    is_editing: bool,
}

/// The way in which a line ended. After any of these, show the prompt again.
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
    /// The user entered this line.
    Line(&'l str),
    /// The user entered a line from which some input was dropped, so it must not run.
    Unreadable(LineError),
    /// The user pressed Ctrl-C.
    Cancelled,
    /// The user pressed Ctrl-D on an empty line.
    End,
}

/// The program around an editor, which supplies the port and knows the commands.
pub(super) trait Host {
    fn port(&mut self) -> &mut dyn Write;

    fn complete(&self, line: &str, cursor: usize, receiver: &mut dyn Receiver);

    fn may_hold_secret(&self, line: &str) -> bool;
}

impl<const LINE: usize, const HISTORY: usize> LineEditor<LINE, HISTORY> {
    /// Creates an editor with the prompt `> `, for a terminal of 80 columns.
    pub const fn new() -> Self {
        Self {
            keys: KeyDecoder::new(),
            line: Line::EMPTY,
            history: History::EMPTY,
            age: 0,
            draft: Buffer::EMPTY,
            draft_fault: None,
            view: View { prompt: "> ", columns: 80 },
            is_interactive: true,
            is_editing: false,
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

    /// Sets the terminal's width. A longer line scrolls sideways.
    pub const fn columns(mut self, columns: usize) -> Self {
        self.view.columns = columns;
        self
    }

    /// Sets whether a person is at the other end, which is the default. For a program, there is no
    /// prompt, echo, completion or CR, and a line with an escape sequence or a cursor key is an error.
    pub const fn interactive(mut self, interactive: bool) -> Self {
        self.is_interactive = interactive;
        self
    }

    /// Shows the prompt and starts a new line, unless a line is already being typed.
    ///
    /// # Errors
    ///
    /// If `port` fails.
    pub fn show_prompt(&mut self, port: &mut impl Write) -> fmt::Result {
        self.start_line(port)
    }

    /// Prints `text`, and draws the line that is being typed again below it.
    ///
    /// # Errors
    ///
    /// If `port` fails.
    pub fn print_above(&self, port: &mut impl Write, text: impl Display) -> fmt::Result {
        if self.is_editing {
            self.echo(port, ERASE_ROW)?;
        }
        write_line(port, &text, self.newline())?;
        self.draw(port)
    }

    pub(super) fn newline(&self) -> Newline {
        if self.is_interactive { Newline::CrLf } else { Newline::Lf }
    }

    fn start_line(&mut self, port: &mut dyn Write) -> fmt::Result {
        if core::mem::replace(&mut self.is_editing, true) {
            return Ok(());
        }
        self.line.set("");
        self.age = 0;
        self.echo(port, self.view.prompt)
    }

    fn echo(&self, port: &mut dyn Write, text: &str) -> fmt::Result {
        if self.is_interactive { port.write_str(text) } else { Ok(()) }
    }

    fn draw(&self, port: &mut dyn Write) -> fmt::Result {
        if !(self.is_interactive && self.is_editing) {
            return Ok(());
        }
        self.view.draw(self.line.text(), self.line.cursor, port)
    }

    /// Reads one byte and echoes it. Returns the way in which the line ended, if it did.
    pub(super) fn read_byte(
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
        self.start_line(host.port())?;
        let key = if key == Key::Tab && !self.is_interactive { Key::Byte(b'\t') } else { key };
        if let Key::Byte(byte) = key {
            return self.add(byte, host.port()).map(|()| None);
        }
        self.line.end_character();
        match key {
            Key::Enter => {
                self.end_line(host.port(), "\r\n")?;
                let line = self.line.text();
                if self.line.fault.is_none() && HISTORY > 0 && !host.may_hold_secret(line) {
                    self.history.add(line);
                }
                return Ok(Some(self.line.fault.map_or(Entered::Line(line), Entered::Unreadable)));
            }
            Key::Cancel => {
                return self.end_line(host.port(), "^C\r\n").map(|()| Some(Entered::Cancelled));
            }
            Key::EndOfInput if self.line.text().is_empty() => {
                return self.end_line(host.port(), "\r\n").map(|()| Some(Entered::End));
            }
            _ if !self.is_interactive => self.edit_unseen(key),
            Key::Tab => self.complete(host)?,
            Key::Up => self.recall(self.age + 1),
            Key::Down => self.recall(self.age.saturating_sub(1)),
            _ => self.line.edit(key),
        }
        self.draw(host.port()).map(|()| None)
    }

    /// Applies a control key when nothing is echoed. Only the keys that a terminal without an editor
    /// has are obeyed, since any other would change the line in a way that the sender can't see.
    fn edit_unseen(&mut self, key: Key) {
        match key {
            Key::EraseToStart => self.line.set(""),
            Key::Backspace => {
                let fault = self.line.fault;
                self.line.edit(key);
                self.line.fault = fault;
            }
            _ => self.line.fault = Some(LineError::ControlCharacter),
        }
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

    /// Stops editing, and leaves the whole line on the terminal with `ending` after it.
    fn end_line(&mut self, port: &mut dyn Write, ending: &str) -> fmt::Result {
        self.is_editing = false;
        let line = self.line.text();
        if self.line.cursor < line.len() || !self.view.shows_all(line) {
            [ERASE_ROW, self.view.prompt, line]
                .iter()
                .try_for_each(|part| self.echo(port, part))?;
        }
        self.echo(port, ending)
    }

    /// Replaces the line with the one that is `age` lines back in the history, or with the draft.
    fn recall(&mut self, age: usize) {
        if self.age == 0 {
            self.draft.set(self.line.text());
            self.draft_fault = self.line.fault;
        }
        let line = if age == 0 { Some(self.draft.text()) } else { self.history.get(age) };
        if let Some(line) = line.filter(|_| age != self.age) {
            self.line.set(line);
            self.line.fault = self.draft_fault.filter(|_| age == 0);
            self.age = age;
        }
    }

    /// Inserts the text that all candidates start with, or lists them if that adds nothing.
    fn complete(&mut self, host: &mut dyn Host) -> fmt::Result {
        let mut common = CommonPrefix::default();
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

    /// Lists the candidates in rows below the line.
    fn list(&self, host: &mut dyn Host) -> fmt::Result {
        let mut finder = NextCandidate::default();
        let mut column = self.view.columns;
        loop {
            host.complete(self.line.text(), self.line.cursor, &mut finder);
            let Some(candidate) = finder.next.take() else {
                return host.port().write_str("\r\n");
            };
            let cells = width(&candidate) + "  ".len();
            let fits = column.saturating_add(cells) < self.view.columns;
            column = if fits { column + cells } else { cells };
            host.port().write_str(if fits { "  " } else { "\r\n" })?;
            host.port().write_str(&candidate)?;
            finder.previous = candidate;
        }
    }
}

impl<const LINE: usize, const HISTORY: usize> Default for LineEditor<LINE, HISTORY> {
    fn default() -> Self {
        Self::new()
    }
}

/// The output leaves out the line, which may hold a secret.
impl<const LINE: usize, const HISTORY: usize> fmt::Debug for LineEditor<LINE, HISTORY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LineEditor").finish_non_exhaustive()
    }
}

/// A receiver that finds the prefix that all candidates share, without storing them.
#[derive(Default)]
struct CommonPrefix {
    span: Range<usize>,
    first: Option<Text<LONGEST>>,
    /// How many bytes of the first candidate all the others start with.
    length: usize,
    are_several: bool,
    is_unfinished: bool,
    has_overflowed: bool,
}

impl CommonPrefix {
    /// Returns the prefix, or `None` if there is no candidate.
    fn text(&self) -> Option<&str> {
        let first = self.first.as_ref()?;
        first.get(..first.floor_char_boundary(if self.has_overflowed { 0 } else { self.length }))
    }
}

impl Receiver for CommonPrefix {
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

/// A receiver that finds the first candidate after `previous` in sorted order.
///
/// One pass for each candidate lists them sorted and without duplicates, and stores only two.
#[derive(Default)]
struct NextCandidate {
    previous: Text<LONGEST>,
    next: Option<Text<LONGEST>>,
}

impl Receiver for NextCandidate {
    fn span(&mut self, _: Range<usize>) {}

    fn candidate(&mut self, text: Text<LONGEST>, _: &str, _: bool) {
        if *text > *self.previous && self.next.as_ref().is_none_or(|next| *text < **next) {
            self.next = Some(text);
        }
    }

    fn overflow(&mut self) {}
}
