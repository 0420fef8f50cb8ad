//! The editor, which turns bytes into lines and echoes them to the terminal.

use core::fmt::{self, Display, Write};
use core::ops::Range;

use super::editing::{BELL, Echo, Editor, Request, width};
use super::line::Loss;
use super::port::{CrLf, Newline, write_line};
use crate::input::keys::{Key, KeyDecoder};
use crate::input::line_buffer::LineError;
use crate::parse::complete::{LONGEST, Receiver};
use crate::text::storage::Text;
use crate::text::unicode::floor_char_boundary;

/// A terminal's line editor that does no I/O and needs no allocator. It is fed a byte at a time.
///
/// A line can hold `LINE` bytes, and the whole history can hold `HISTORY` bytes. A line that may
/// hold a `secret` is never added to the history.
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
    editor: Editor<LINE, HISTORY>,
    is_interactive: bool,
}

/// The way in which a line ended. In every case, the caller should show the prompt again.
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
        Self { keys: KeyDecoder::new(), editor: Editor::EMPTY, is_interactive: true }
    }

    /// Sets the prompt, which must have no line break.
    pub const fn prompt(mut self, prompt: &'static str) -> Self {
        self.set_prompt(prompt);
        self
    }

    /// Changes the prompt of an editor that is in use. Call it between two lines.
    pub const fn set_prompt(&mut self, prompt: &'static str) {
        self.editor.set_prompt(prompt);
    }

    /// Sets the terminal's width in columns. A longer line scrolls sideways.
    pub const fn columns(mut self, columns: usize) -> Self {
        self.editor.set_columns(columns);
        self
    }

    /// Sets whether a person is at the other end. The default is `true`.
    ///
    /// With `false`, there is no prompt, echo or completion, and output lines end with LF alone. A
    /// line that has an escape sequence or a cursor key is then an error.
    pub const fn interactive(mut self, interactive: bool) -> Self {
        self.is_interactive = interactive;
        self
    }

    /// Shows the prompt and starts a new line, unless a line is already being typed.
    ///
    /// # Errors
    ///
    /// Returns an error if `port` fails.
    pub fn show_prompt(&mut self, port: &mut impl Write) -> fmt::Result {
        echo(port, self.is_interactive, |terminal| self.editor.start_line(terminal))
    }

    /// Prints `text`, and draws the line that is being typed again below it.
    ///
    /// # Errors
    ///
    /// Returns an error if `port` fails.
    pub fn print_above(&self, port: &mut impl Write, text: impl Display) -> fmt::Result {
        echo(port, self.is_interactive, |terminal| self.editor.erase(terminal))?;
        write_line(port, &text, self.newline())?;
        echo(port, self.is_interactive, |terminal| self.editor.draw(terminal))
    }

    pub(super) fn newline(&self) -> Newline {
        if self.is_interactive { Newline::CrLf } else { Newline::Lf }
    }

    fn text(&self) -> &str {
        as_text(self.editor.line.bytes())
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
        let request = echo(host.port(), self.is_interactive, |terminal| {
            if self.is_interactive {
                self.editor.press(key, terminal)
            } else {
                self.press_without_echo(key, terminal)
            }
        })?;
        Ok(match request {
            None => None,
            Some(Request::Complete) => {
                self.complete(host)?;
                echo(host.port(), self.is_interactive, |terminal| self.editor.draw(terminal))?;
                None
            }
            Some(Request::Run) => Some(self.enter(host)),
            Some(Request::Cancel) => Some(Entered::Cancelled),
            Some(Request::End) => Some(Entered::End),
        })
    }

    /// Applies a key when nothing is echoed. Of the editing keys, only Backspace, Ctrl-U, Ctrl-C
    /// and Ctrl-D work. Any other would change the line in a way that the sender can't see.
    fn press_without_echo(&mut self, key: Key, terminal: &mut Terminal<'_>) -> Option<Request> {
        self.editor.start_line(terminal);
        let line = &mut self.editor.line;
        if !matches!(key, Key::Byte(_)) {
            line.end_character();
        }
        match key {
            Key::Byte(byte) => _ = line.add(byte),
            Key::Tab => _ = line.add(b'\t'),
            Key::Enter | Key::Cancel => return self.editor.press(key, terminal),
            Key::EndOfInput if line.bytes().is_empty() => return self.editor.press(key, terminal),
            Key::EraseToStart => line.set(b"", Loss::Nothing),
            Key::Backspace => {
                let loss = line.loss;
                line.edit(key);
                line.loss = loss;
            }
            _ => line.loss = Loss::ControlCharacter,
        }
        None
    }

    /// Returns the line that was entered, and remembers it unless it may hold a secret.
    fn enter(&mut self, host: &dyn Host) -> Entered<'_> {
        match self.editor.line.loss {
            Loss::Overflow => Entered::Unreadable(LineError::TooLong { limit: LINE }),
            Loss::NotUtf8 => Entered::Unreadable(LineError::NotUtf8),
            Loss::ControlCharacter => Entered::Unreadable(LineError::ControlCharacter),
            Loss::Nothing => {
                if HISTORY > 0 && !host.may_hold_secret(self.text()) {
                    self.editor.remember_line();
                }
                Entered::Line(self.text())
            }
        }
    }

    /// Inserts the text that all candidates start with, or lists them if that adds nothing.
    fn complete(&mut self, host: &mut dyn Host) -> fmt::Result {
        let mut common = CommonPrefix::default();
        host.complete(self.text(), self.editor.line.cursor, &mut common);
        let Some(text) = common.text() else { return host.port().write_str(as_text(BELL)) };
        let line = &mut self.editor.line;
        if common.are_several && text.len() <= line.cursor - common.span.start {
            return self.list(host);
        }
        if !line.replace(common.span.clone(), text.as_bytes()) {
            return host.port().write_str(as_text(BELL));
        }
        if line.is_at_end() && !common.are_several && !common.is_unfinished {
            line.insert(b" ");
        }
        Ok(())
    }

    /// Lists the candidates in rows below the line.
    fn list(&self, host: &mut dyn Host) -> fmt::Result {
        let mut finder = NextCandidate::default();
        let columns = self.editor.view().columns;
        let mut column = columns;
        loop {
            host.complete(self.text(), self.editor.line.cursor, &mut finder);
            let Some(candidate) = finder.next.take() else {
                return host.port().write_str("\r\n");
            };
            let cells = width(candidate.as_bytes()) + "  ".len();
            let fits = column.saturating_add(cells) < columns;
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

/// An adapter that sends the editor's echo to a port.
struct Terminal<'p> {
    /// The port, or `None` if nothing is echoed.
    port: Option<&'p mut dyn Write>,
    /// The first failure of a write. Nothing more is written after it.
    result: fmt::Result,
}

impl Echo for Terminal<'_> {
    fn echo(&mut self, text: &[u8]) {
        if let Some(port) = &mut self.port {
            self.result = self.result.and_then(|()| CrLf::new(port).write_str(as_text(text)));
        }
    }
}

/// Calls `edit` with a terminal that writes to `port` if `is_interactive`, and otherwise nowhere.
fn echo<V>(
    port: &mut dyn Write,
    is_interactive: bool,
    edit: impl FnOnce(&mut Terminal<'_>) -> V,
) -> Result<V, fmt::Error> {
    let mut terminal = Terminal { port: is_interactive.then_some(port), result: Ok(()) };
    let value = edit(&mut terminal);
    terminal.result.map(|()| value)
}

/// Returns the text of bytes that come from the editor, which are always UTF-8.
fn as_text(bytes: &[u8]) -> &str {
    core::str::from_utf8(bytes).unwrap_or_default()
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
        first.get(..floor_char_boundary(first, if self.has_overflowed { 0 } else { self.length }))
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
