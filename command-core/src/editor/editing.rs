//! Applies each key to the line and echoes it. `LineEditor` and the tiny console share this code.

use super::line::{History, Line, Loss};
use crate::input::keys::Key;
use crate::text::unicode::is_continuation;

const SAVE_CURSOR: &[u8] = b"\x1b7";
const ERASE_AND_RESTORE_CURSOR: &[u8] = b"\x1b[K\x1b8";
const ERASE_ROW: &[u8] = b"\r\x1b[K";
pub(crate) const BELL: &[u8] = b"\x07";

/// The terminal that shows the line. It keeps any failure to write, for its owner to report.
pub(crate) trait Echo {
    /// Writes `text`, which is UTF-8. A line feed starts a new row.
    fn echo(&mut self, text: &[u8]);
}

/// A key that the editor's owner must act on.
#[derive(Clone, Copy)]
pub(crate) enum Request {
    /// Tab was pressed. The owner completes the line, and then draws it.
    Complete,
    /// The line was entered. It must not run if it has a [`Loss`].
    Run,
    /// Ctrl-C dropped the line.
    Cancel,
    /// Ctrl-D was pressed on an empty line.
    End,
}

/// The prompt, and the width of the terminal.
#[derive(Clone, Copy)]
pub(crate) struct View {
    pub(crate) prompt: &'static str,
    pub(crate) columns: usize,
}

/// A line with its history, which is shown in one row of a terminal.
///
/// The terminal saves and restores the cursor's position itself, so no table of widths is needed.
/// A line that might not fit scrolls sideways.
#[derive(Clone)]
pub(crate) struct Editor<const LINE: usize, const HISTORY: usize> {
    pub(crate) line: Line<LINE>,
    /// The line that was being typed before a line of the history was recalled.
    draft: Line<LINE>,
    history: History<HISTORY>,
    /// How many lines back in the history the line came from, or 0 if it was typed.
    age: usize,
    /// `None` stands for the default, so that a new editor in a `static` takes no flash.
    view: Option<View>,
    /// Whether a line is being typed. Otherwise `line` is the one that ended last.
    is_editing: bool,
}

impl<const LINE: usize, const HISTORY: usize> Editor<LINE, HISTORY> {
    pub(crate) const EMPTY: Self = Self {
        line: Line::EMPTY,
        draft: Line::EMPTY,
        history: History::EMPTY,
        age: 0,
        view: None,
        is_editing: false,
    };

    #[inline(never)]
    pub(crate) const fn view(&self) -> &View {
        match &self.view {
            Some(view) => view,
            None => &View { prompt: "> ", columns: 80 },
        }
    }

    pub(crate) const fn set_prompt(&mut self, prompt: &'static str) {
        self.view = Some(View { prompt, ..*self.view() });
    }

    pub(crate) const fn set_columns(&mut self, columns: usize) {
        self.view = Some(View { columns, ..*self.view() });
    }

    /// Shows the prompt and starts a new line, unless a line is already being typed.
    #[inline(never)]
    pub(crate) fn start_line(&mut self, terminal: &mut impl Echo) {
        if !core::mem::replace(&mut self.is_editing, true) {
            self.line.set(b"", Loss::Nothing);
            self.age = 0;
            terminal.echo(self.view().prompt.as_bytes());
        }
    }

    /// Applies `key` and echoes it. Returns a request if the owner must act on the key.
    pub(crate) fn press(&mut self, key: Key, terminal: &mut impl Echo) -> Option<Request> {
        self.start_line(terminal);
        if let Key::Byte(byte) = key {
            self.add(byte, terminal);
            return None;
        }
        self.line.end_character();
        let ending = match key {
            Key::Tab => return Some(Request::Complete),
            Key::Enter => Request::Run,
            Key::Cancel => Request::Cancel,
            Key::EndOfInput if self.line.bytes().is_empty() => Request::End,
            _ => {
                match key {
                    Key::Up => self.recall(self.age + 1),
                    Key::Down => self.recall(self.age.saturating_sub(1)),
                    _ => self.line.edit(key),
                }
                self.draw(terminal);
                return None;
            }
        };
        self.end_line(if key == Key::Cancel { b"^C\n" } else { b"\n" }, terminal);
        Some(ending)
    }

    /// Adds the line to the history.
    pub(crate) fn remember_line(&mut self) {
        self.history.add(self.line.bytes());
    }

    fn add(&mut self, byte: u8, terminal: &mut impl Echo) {
        let start = self.line.cursor;
        if !self.line.add(byte) {
            terminal.echo(BELL);
        }
        // A character at the end is only echoed, which keeps a slow port from falling behind.
        if self.shows_all_before_cursor() {
            terminal.echo(self.line.bytes().get(start..).unwrap_or_default());
        } else {
            self.draw(terminal);
        }
    }

    /// Stops editing, and leaves the whole line on the terminal with `ending` after it.
    fn end_line(&mut self, ending: &[u8], terminal: &mut impl Echo) {
        self.is_editing = false;
        if !self.shows_all_before_cursor() {
            terminal.echo(ERASE_ROW);
            terminal.echo(self.view().prompt.as_bytes());
            terminal.echo(self.line.bytes());
        }
        terminal.echo(ending);
    }

    /// Replaces the line with the one that is `age` lines back in the history, or with the draft.
    fn recall(&mut self, age: usize) {
        if self.age == 0 {
            self.draft.set(self.line.bytes(), self.line.loss);
        }
        match self.history.get(age) {
            [] if age == 0 && self.age > 0 => self.line.set(self.draft.bytes(), self.draft.loss),
            [] => return,
            earlier => self.line.set(earlier, Loss::Nothing),
        }
        self.age = age;
    }

    /// Erases the row, if a line is being typed in it.
    pub(crate) fn erase(&self, terminal: &mut impl Echo) {
        if self.is_editing {
            terminal.echo(ERASE_ROW);
        }
    }

    /// Draws the row again, if a line is being typed. It shows as much as fits before the cursor,
    /// and then as much as fits after it.
    #[inline(never)]
    pub(crate) fn draw(&self, terminal: &mut impl Echo) {
        let text = self.line.bytes();
        let Some((mut before, mut after)) = text.split_at_checked(self.line.cursor) else { return };
        if !self.is_editing {
            return;
        }
        let room = self.room();
        let mut used = width(before);
        while let [first, rest @ ..] = before
            && (used > room || is_continuation(*first))
        {
            used -= cells(*first);
            before = rest;
        }
        // Only a character's first byte has a width, so this drops whole characters too.
        used += width(after);
        while let [rest @ .., last] = after
            && used > room
        {
            used -= cells(*last);
            after = rest;
        }
        terminal.echo(b"\r");
        terminal.echo(self.view().prompt.as_bytes());
        terminal.echo(before);
        terminal.echo(SAVE_CURSOR);
        terminal.echo(after);
        terminal.echo(ERASE_AND_RESTORE_CURSOR);
    }

    /// Returns `true` if the row shows the whole line, with the cursor after it.
    fn shows_all_before_cursor(&self) -> bool {
        self.line.is_at_end() && width(self.line.bytes()) <= self.room()
    }

    /// Returns the number of cells for the line. The last column stays free, since terminals differ
    /// on when it wraps.
    #[inline(never)]
    fn room(&self) -> usize {
        let view = self.view();
        view.columns.saturating_sub(width(view.prompt.as_bytes()) + 1)
    }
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
#[inline(never)]
pub(super) fn width(text: &[u8]) -> usize {
    text.iter().copied().map(cells).sum()
}
