//! Reads one line from the terminal, with rustyline where that works and without it elsewhere.

use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::string::String;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Arc, Mutex};
use std::task::{Wake, Waker};
use std::vec::Vec;
use std::{format, thread};

use rustyline::completion::{Completer, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::FileHistory;
use rustyline::line_buffer::LineBuffer;
use rustyline::validate::Validator;
use rustyline::{Changeset, ColorMode, CompletionType, Config, Context, ExternalPrinter};

use super::background::{Mailbox, lock};
use super::printer::Printer;
use super::transport::{Echo, Input, Prompt};
use crate::input::keys::{Key, KeyDecoder};
use crate::input::line_buffer::{LineAssembler, LineError};
use crate::input::screen::Screen;
use crate::parse::complete::{Candidate, Completions};
use crate::text::output::{DIM, Output, RESET};
use crate::text::unicode::Width;

const HISTORY_LINES: usize = 1000;

/// A message that leaves the screen as it is: the cursor goes up a row, and down again.
const INVISIBLE_MESSAGE: &str = "\x1b[A\n";

/// The state that the editor's thread shares with a session.
#[derive(Default)]
pub(super) struct Link {
    /// `None` after the session was dropped.
    pub(super) session: Option<SessionHandle>,
    /// Makes the editor draw its line again. `None` unless rustyline is reading a line.
    pub(super) redraw: Option<Waker>,
}

/// The session's printer, and its mailbox for the editor's completion requests.
#[derive(Clone)]
pub(super) struct SessionHandle {
    pub(super) printer: Printer,
    pub(super) requests: Arc<Mailbox<CompletionRequest>>,
}

pub(super) struct CompletionRequest {
    pub(super) line: String,
    pub(super) cursor: usize,
    pub(super) reply: SyncSender<Completions>,
}

/// A channel that is closed to signal that the terminal's modes are set for reading.
type Started = SyncSender<()>;

/// A blocking reader of the terminal's lines.
pub(super) struct Readline {
    /// `None` if rustyline can't drive this terminal.
    editor: Option<Editor>,
    link: Arc<Mutex<Link>>,
    /// The line that is read when there is no editor.
    unedited: LineAssembler<Vec<u8>>,
    line_limit: usize,
}

impl Readline {
    pub(super) fn open(history_file: Option<&Path>, line_limit: usize) -> io::Result<Self> {
        let link = Arc::default();
        let editor = if is_dumb_terminal() { None } else { Editor::open(&link, history_file)? };
        Ok(Self { editor, link, unedited: LineAssembler::default(), line_limit })
    }

    pub(super) fn link(&self) -> Arc<Mutex<Link>> {
        Arc::clone(&self.link)
    }

    pub(super) fn read(&mut self, prompt: &Prompt, started: Started) -> io::Result<Input> {
        let mut started = Some(started);
        let edited = self.editor.as_mut().and_then(|editor| editor.read(prompt, &mut started));
        if let Some(input) = edited {
            return input;
        }
        let modes = platform::UneditedModes::set(prompt.echo);
        if modes.is_none() && prompt.echo == Echo::Off {
            // The secret would be shown. An empty answer makes the session give up its question.
            return Ok(Input::Text(String::new()));
        }
        write!(io::stdout(), "{}", prompt.text)?;
        io::stdout().flush()?;
        drop(started);
        self.read_unedited()
    }

    /// Reads a line that the terminal edits by itself.
    fn read_unedited(&mut self) -> io::Result<Input> {
        for byte in io::stdin().lock().bytes() {
            if self.unedited.push(byte?, self.line_limit) == Some(Key::Enter) {
                return Ok(self.unedited.take_line(self.line_limit).into());
            }
        }
        if self.unedited.has_partial_line() {
            return Ok(self.unedited.take_line(self.line_limit).into());
        }
        Ok(Input::End)
    }

    pub(super) fn add_to_history(&mut self, line: &str) -> io::Result<()> {
        self.editor.as_mut().map_or(Ok(()), |editor| editor.add_to_history(line))
    }
}

/// Returns `true` for the terminals that can't move their cursor, by rustyline's own list.
fn is_dumb_terminal() -> bool {
    let is_dumb = |name: String| ["dumb", "cons25", "emacs"].contains(&&*name.to_lowercase());
    std::env::var("TERM").is_ok_and(is_dumb)
}

/// rustyline's editor, with its history file, its redraw thread and a descriptor kept free for it.
struct Editor {
    rustyline: rustyline::Editor<Helper, FileHistory>,
    history_file: Option<PathBuf>,
    redraw: Waker,
    low_descriptor: platform::LowDescriptor,
}

impl Editor {
    /// Returns `None` if rustyline doesn't support the terminal, as with mintty on Windows.
    fn open(link: &Arc<Mutex<Link>>, history_file: Option<&Path>) -> io::Result<Option<Self>> {
        let config = Config::builder()
            .color_mode(ColorMode::Forced)
            .completion_type(CompletionType::List)
            .max_history_size(HISTORY_LINES)
            .map_err(into_io_error)?
            .build();
        let mut rustyline = rustyline::Editor::with_config(config).map_err(into_io_error)?;
        let Ok(messages) = rustyline.create_external_printer() else { return Ok(None) };
        // Descriptors are given out from the lowest. If this one is low, so is the printer's pipe.
        let mut low_descriptor = platform::LowDescriptor::default();
        if !low_descriptor.reserve() {
            return Ok(None);
        }
        rustyline.set_helper(Some(Helper {
            link: Arc::clone(link),
            color: Screen::stdout().color,
            echo: Echo::On,
            started: Cell::new(None),
        }));
        // A handler may change the working directory.
        let history_file = history_file.map(std::path::absolute).transpose()?;
        if let Some(path) = &history_file {
            // The file is missing on a first run. Any other error is reported when a line is added.
            let _ = rustyline.load_history(path);
        }
        let redraw = Redraw::spawn(messages)?;
        Ok(Some(Self { rustyline, history_file, redraw, low_descriptor }))
    }

    /// Reads a line. Returns `None` if rustyline can't do so now, since too many files are open.
    fn read(
        &mut self,
        prompt: &Prompt,
        started: &mut Option<Started>,
    ) -> Option<io::Result<Input>> {
        if !self.low_descriptor.reserve() {
            return None;
        }
        let helper = self.rustyline.helper_mut()?;
        helper.echo = prompt.echo;
        helper.started.set(started.take());
        let link = Arc::clone(&helper.link);
        let prompt = RustylinePrompt::new(&prompt.text);

        lock(&link).redraw = Some(self.redraw.clone());
        self.low_descriptor.release();
        // rustyline panics if another thread takes the descriptor first.
        let result = catch_unwind(AssertUnwindSafe(|| self.rustyline.readline(&prompt)));
        self.low_descriptor.reserve();
        lock(&link).redraw = None;
        *started = self.rustyline.helper()?.started.take();

        Some(match result.ok()? {
            Ok(text) => Ok(Input::Text(text)),
            Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => Ok(Input::Cancelled),
            Err(ReadlineError::Eof) => Ok(Input::End),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Ok(Input::Unreadable(LineError::NotUtf8))
            }
            Err(error) => Err(into_io_error(error)),
        })
    }

    fn add_to_history(&mut self, line: &str) -> io::Result<()> {
        let is_new = !line.trim().is_empty()
            && self.rustyline.add_history_entry(line).map_err(into_io_error)?;
        // The path is put back only after a success, so a failure is reported once.
        let Some(path) = self.history_file.take_if(|_| is_new) else { return Ok(()) };
        self.rustyline
            .append_history(&path)
            .map_err(|error| io::Error::other(format!("{}: {error}", path.display())))?;
        self.history_file = Some(path);
        Ok(())
    }
}

fn into_io_error(error: ReadlineError) -> io::Error {
    match error {
        ReadlineError::Io(error) => error,
        other => io::Error::other(other),
    }
}

/// A prompt in the two forms that rustyline asks for.
struct RustylinePrompt<'p> {
    /// The text without its escape sequences, which rustyline measures. On Windows, a debug build
    /// panics if it has one.
    raw: String,
    styled: &'p str,
}

impl<'p> RustylinePrompt<'p> {
    fn new(styled: &'p str) -> Self {
        let mut decoder = KeyDecoder::new();
        let visible_byte = |byte| match decoder.push(byte)? {
            Key::Byte(_) | Key::Tab | Key::Enter => Some(byte),
            _ => None,
        };
        let bytes: Vec<u8> = styled.bytes().filter_map(visible_byte).collect();
        Self { raw: String::from_utf8_lossy(&bytes).into(), styled }
    }
}

impl rustyline::Prompt for RustylinePrompt<'_> {
    fn raw(&self) -> &str {
        &self.raw
    }

    fn styled(&self) -> &str {
        self.styled
    }
}

/// A waker that makes rustyline draw its line again.
///
/// rustyline can print a message above the line, but loses a message that is waiting when the line
/// ends. So its messages only cause a redraw, and [`Helper::highlight_prompt`] prints the text.
struct Redraw(SyncSender<()>);

impl Redraw {
    /// Starts the thread that sends the messages, since sending can block until the next line.
    fn spawn(mut messages: impl ExternalPrinter + Send + 'static) -> io::Result<Waker> {
        let (sender, requests) = sync_channel(1);
        let send_messages = move || {
            requests.into_iter().try_for_each(|()| messages.print(INVISIBLE_MESSAGE.into()))
        };
        thread::Builder::new().name("console redraw".into()).spawn(send_messages)?;
        Ok(Arc::new(Self(sender)).into())
    }
}

impl Wake for Redraw {
    fn wake(self: Arc<Self>) {
        let _one_is_enough = self.0.try_send(());
    }
}

/// The callbacks through which rustyline completes, hints and draws.
struct Helper {
    link: Arc<Mutex<Link>>,
    color: bool,
    echo: Echo,
    /// Dropped when the line is first drawn.
    started: Cell<Option<Started>>,
}

impl Helper {
    /// Asks the session for completions, and waits for them.
    fn completions(&self, line: &str, cursor: usize) -> Completions {
        let (reply, response) = sync_channel(1);
        let request = CompletionRequest { line: line.into(), cursor, reply };
        match &lock(&self.link).session {
            Some(session) => session.requests.put(request),
            None => drop(request),
        }
        response.recv().unwrap_or_default()
    }
}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let completions = self.completions(line, cursor);
        let ends_line = completions.span().end == line.len();
        let width = completions.candidates().iter().map(|each| cells(each.text())).max();
        let pairs = completions.candidates().iter().map(|candidate| {
            let space = if ends_line && !candidate.is_unfinished() { " " } else { "" };
            Pair {
                display: described(candidate, width.unwrap_or(0)),
                replacement: format!("{}{space}", candidate.text()),
            }
        });
        Ok((completions.span().start, pairs.collect()))
    }

    /// Replaces the whole word. The default replaces only the part before the cursor.
    fn update(&self, line: &mut LineBuffer, start: usize, elected: &str, changes: &mut Changeset) {
        let end = self.completions(line.as_str(), line.pos()).span().end;
        line.replace(start..end.max(line.pos()), elected, changes);
    }
}

/// Returns a candidate as the list shows it: its text, and any description after `width` columns.
fn described(candidate: &Candidate, width: usize) -> String {
    let (text, help) = (candidate.text(), candidate.help());
    if help.is_empty() {
        return text.into();
    }
    let padding = width - cells(text);
    format!("{text}{:padding$}  {help}", "")
}

fn cells(text: &str) -> usize {
    let mut width = Width::default();
    width.put(text);
    width.cells
}

/// A hint that names the next argument. No key inserts it.
struct NextArgument(String);

impl Hint for NextArgument {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = NextArgument;

    fn hint(&self, line: &str, cursor: usize, _: &Context<'_>) -> Option<NextArgument> {
        self.started.set(None);
        let is_at_new_word = cursor == line.len() && line.ends_with(' ');
        let completions = is_at_new_word.then(|| self.completions(line, cursor))?;
        let hint = completions.hint().filter(|_| completions.span().is_empty())?;
        Some(NextArgument(hint.into()))
    }
}

impl Highlighter for Helper {
    /// Puts the printer's text before the prompt, which prints it once above the line.
    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        let link = lock(&self.link);
        let Some(session) = &link.session else { return prompt.into() };
        session.printer.switch_to_queue();
        (session.printer.take(link.redraw.as_ref()) + prompt).into()
    }

    /// Draws a secret as blanks.
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        match self.echo {
            Echo::On => line.into(),
            Echo::Off => " ".repeat(unicode_width::UnicodeWidthStr::width(line)).into(),
        }
    }

    fn highlight_char(&self, _: &str, _: usize, _: CmdKind) -> bool {
        self.echo == Echo::Off
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        if self.color { format!("{DIM}{hint}{RESET}").into() } else { hint.into() }
    }
}

impl Validator for Helper {}
impl rustyline::Helper for Helper {}

#[cfg(unix)]
mod platform {
    use std::io;
    use std::os::fd::{AsFd, AsRawFd, OwnedFd, RawFd};

    use rustix::termios::{
        LocalModes, OptionalActions, SpecialCodeIndex, Termios, tcgetattr, tcsetattr,
    };

    use super::Echo;

    /// `select` takes only the descriptors below this.
    const FD_SETSIZE: RawFd = 1024;

    /// The value of a special character that is switched off.
    const DISABLED: u8 =
        if cfg!(any(target_os = "linux", target_os = "android")) { 0 } else { 0xff };

    /// A low file descriptor that is kept free for rustyline.
    ///
    /// rustyline opens a socket for each line, and panics if `select` can't take its descriptor.
    #[derive(Default)]
    pub(super) struct LowDescriptor(Option<OwnedFd>);

    impl LowDescriptor {
        /// Takes a low descriptor unless one is held. Returns `false` if none is free.
        pub(super) fn reserve(&mut self) -> bool {
            if self.0.is_none() {
                let lowest = io::stdin().as_fd().try_clone_to_owned().ok();
                self.0 = lowest.filter(|descriptor| descriptor.as_raw_fd() < FD_SETSIZE);
            }
            self.0.is_some()
        }

        pub(super) fn release(&mut self) {
            self.0 = None;
        }
    }

    /// A guard that sets the terminal's modes for reading a line without an editor.
    pub(super) struct UneditedModes {
        usual: Termios,
    }

    impl UneditedModes {
        /// Makes Ctrl-C a key that clears the line, and not a signal. Sets the echo too.
        ///
        /// Returns `None` if standard input has no modes that can be set.
        pub(super) fn set(echo: Echo) -> Option<Self> {
            let usual = tcgetattr(io::stdin()).ok()?;
            let mut modes = usual.clone();
            modes.special_codes[SpecialCodeIndex::VINTR] = DISABLED;
            if echo == Echo::Off {
                modes.local_modes.remove(LocalModes::ECHO);
                modes.local_modes.insert(LocalModes::ECHONL);
            }
            tcsetattr(io::stdin(), OptionalActions::Now, &modes).ok()?;
            Some(Self { usual })
        }
    }

    impl Drop for UneditedModes {
        fn drop(&mut self) {
            let _terminal_may_be_gone = tcsetattr(io::stdin(), OptionalActions::Now, &self.usual);
        }
    }
}

#[cfg(not(unix))]
mod platform {
    use super::Echo;

    /// rustyline needs no descriptor here.
    #[derive(Default)]
    pub(super) struct LowDescriptor {}

    impl LowDescriptor {
        pub(super) fn reserve(&mut self) -> bool {
            true
        }

        pub(super) fn release(&mut self) {}
    }

    pub(super) enum UneditedModes {}

    impl UneditedModes {
        /// Returns `None`. A terminal such as mintty is a pipe to the program, so it has no modes.
        pub(super) fn set(_: Echo) -> Option<Self> {
            None
        }
    }
}

#[cfg(test)]
mod tests;
