//! The interface between a session and the streams that it talks over.

use std::io;
use std::string::String;
use std::task::{Context, Poll};

use crate::editor::results::ResultWriter;
use crate::input::line_buffer::LineError;
use crate::parse::complete::Completions;

/// The input and output of a session.
///
/// The methods are polled and not `async`, so a session's future is `Send` exactly when its
/// transport is. A transport over blocking streams simply blocks, and is always ready.
pub(super) trait Transport: ResultWriter {
    /// Whether a trailing backslash can continue a command on the next line.
    const JOINS_LINES: bool;

    /// A guard that keeps the transport watching for Ctrl-C until it is dropped.
    type Watch;

    fn peer(&self) -> Peer;

    /// Shows `prompt` if a person is there to see it. The session calls `poll_line` next.
    fn start_reading(&mut self, prompt: Prompt) -> io::Result<()>;

    /// Returns the next line. While the user types, Tab calls `complete` with the line and cursor.
    fn poll_line(
        &mut self,
        task: &mut Context<'_>,
        complete: &mut impl FnMut(&str, usize) -> Completions,
    ) -> Poll<io::Result<Input>>;

    /// Adds `line` to the history that the user can recall.
    #[cfg(feature = "repl")]
    fn add_to_history(&mut self, _line: &str) -> io::Result<()> {
        Ok(())
    }

    /// Prepares for `poll_cancel`, before a line runs.
    fn start_command(&mut self) -> io::Result<Self::Watch>;

    /// Returns `Ready` once the user has asked to stop the line that is running.
    fn poll_cancel(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>>;

    /// Sends all that was written or printed. `task` is woken when a `Printer` has more.
    fn poll_flush(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>>;

    /// Returns `Ready` when the next command of a stored command or a file may run.
    fn poll_next_command(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        self.poll_flush(task)
    }

    /// Sends the last of the output, and closes the stream if the transport owns it.
    fn poll_close(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>>;
}

/// The kind of user at the other end of a transport.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Peer {
    /// A file or a program, which sees no prompt.
    Program,
    /// A person whose own terminal or client edits each line.
    Person,
    /// A person at this process's terminal, who has a history and can be asked for arguments.
    #[cfg(feature = "repl")]
    Terminal,
}

/// A request for a line.
pub(super) struct Prompt {
    pub(super) text: String,
    #[cfg_attr(not(feature = "repl"), expect(dead_code, reason = "only a terminal hides input"))]
    pub(super) echo: Echo,
    /// Whether the line continues a command that an earlier line began.
    pub(super) is_continuation: bool,
}

impl Prompt {
    pub(super) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), echo: Echo::On, is_continuation: false }
    }
}

/// Whether the text that the user types is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Echo {
    On,
    #[cfg(feature = "repl")]
    Off,
}

/// The response to a prompt.
pub(super) enum Input {
    /// One line, or several that were pasted together.
    Text(String),
    Unreadable(LineError),
    /// The user pressed Ctrl-C.
    Cancelled,
    /// The input has ended.
    End,
}

impl From<Result<&str, LineError>> for Input {
    fn from(line: Result<&str, LineError>) -> Self {
        line.map_or_else(Self::Unreadable, |text| Self::Text(text.into()))
    }
}

/// Returns `true` if `error` only means that the other end has gone.
#[inline]
pub(crate) fn is_closed(error: &io::Error) -> bool {
    use io::ErrorKind::{
        BrokenPipe, ConnectionAborted, ConnectionReset, NotConnected, UnexpectedEof,
    };

    // TLS reports `UnexpectedEof` when the peer closes the socket without saying so first.
    matches!(
        error.kind(),
        BrokenPipe | ConnectionAborted | ConnectionReset | NotConnected | UnexpectedEof
    )
}
