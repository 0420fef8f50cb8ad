//! Prints to a console from a handler, another thread or another task.

use std::fmt::{self, Display};
use std::future::poll_fn;
use std::io::{self, ErrorKind, Write};
use std::ops::Deref;
use std::string::{String, ToString};
use std::sync::{Arc, Mutex};
use std::task::{Poll, Waker};
use std::vec::Vec;

use super::background::lock;
use crate::editor::results::with_line_end;

/// The most bytes that may wait for a console whose output is not being read.
const BACKLOG: usize = 1 << 20;

/// A handle that prints lines on a console, above its prompt. It is `Send`, and its clones print to
/// the same console.
///
/// It needs the `std` feature.
///
/// ```no_run
/// use command_core::{Command, Dispatcher, Parse, Repl};
///
/// #[derive(Parse, Command)]
/// enum Console {}
///
/// let dispatcher = Dispatcher::<Console>::new();
/// let mut repl = Repl::new(&dispatcher);
/// let printer = repl.printer();
/// std::thread::spawn(move || printer.print("the download is done"));
/// repl.run(&mut ())?;
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone)]
pub struct Printer(Arc<Mutex<State>>);

struct State {
    target: Target,
    queue: String,
    /// The console, which is woken when there is text to take from the queue.
    console: Option<Waker>,
    /// The tasks in `print_async` that wait for the queue to empty.
    senders: Vec<Waker>,
}

/// The destination of printed text.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    /// The queue, from which the console writes the text when it can.
    Queue,
    Stdout,
    /// Nowhere, since the console has ended.
    Closed,
}

impl Printer {
    /// Prints `text`, and adds a line end if the text has none.
    ///
    /// # Errors
    ///
    /// Returns an error if the console has ended or can't be written to. If 1 MiB of text is
    /// already queued, the error is [`WouldBlock`](ErrorKind::WouldBlock).
    pub fn print(&self, text: impl Display) -> io::Result<()> {
        let text = with_line_end(text.to_string());
        let mut state = lock(&self.0);
        match state.target {
            Target::Queue if state.queue.len() >= BACKLOG => Err(ErrorKind::WouldBlock.into()),
            Target::Queue => {
                state.queue.push_str(&text);
                if let Some(console) = state.console.take() {
                    console.wake();
                }
                Ok(())
            }
            Target::Stdout => {
                drop(state);
                io::stdout().write_all(text.as_bytes())
            }
            Target::Closed => Err(ErrorKind::BrokenPipe.into()),
        }
    }

    /// Prints `text` as [`print`](Self::print) does, after waiting until the console has taken all
    /// earlier text. A handler that streams its output with this method therefore runs no faster
    /// than the user reads, and can be cancelled.
    ///
    /// # Errors
    ///
    /// Returns an error if the console has ended or can't be written to.
    pub fn print_async<D: Display>(
        &self,
        text: D,
    ) -> impl Future<Output = io::Result<()>> + Send + use<'_, D> {
        let text = text.to_string();
        poll_fn(move |task| {
            let mut state = lock(&self.0);
            if state.queue.is_empty() {
                drop(state);
                return Poll::Ready(self.print(&text));
            }
            if !state.senders.iter().any(|sender| sender.will_wake(task.waker())) {
                state.senders.push(task.waker().clone());
            }
            Poll::Pending
        })
    }

    /// Creates a printer that queues its text.
    pub(super) fn new() -> Self {
        let state = State {
            target: Target::Queue,
            queue: String::new(),
            console: None,
            senders: Vec::new(),
        };
        Self(Arc::new(Mutex::new(state)))
    }

    /// Writes the queue to standard output, and sends later text straight there.
    pub(super) fn switch_to_stdout(&self) -> io::Result<()> {
        // Holding the lock keeps later text from overtaking the queue.
        let mut stdout = io::stdout().lock();
        let mut state = lock(&self.0);
        state.target = Target::Stdout;
        state.console = None;
        let queued = state.take_queue();
        drop(state);
        stdout.write_all(queued.as_bytes())
    }

    /// Queues later text, while a line editor has the terminal.
    #[cfg(feature = "repl")]
    pub(super) fn switch_to_queue(&self) {
        lock(&self.0).target = Target::Queue;
    }

    /// Returns the queued text. `console` is woken when there is more.
    pub(super) fn take(&self, console: Option<&Waker>) -> String {
        let mut state = lock(&self.0);
        if console.is_some() {
            state.console = console.cloned();
        }
        state.take_queue()
    }

    /// Returns the queued text, and makes later prints fail unless they go to standard output.
    pub(super) fn close(&self) -> String {
        let mut state = lock(&self.0);
        if state.target == Target::Queue {
            state.target = Target::Closed;
        }
        state.take_queue()
    }
}

impl State {
    fn take_queue(&mut self) -> String {
        self.senders.drain(..).for_each(Waker::wake);
        std::mem::take(&mut self.queue)
    }
}

impl fmt::Debug for Printer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Printer").finish_non_exhaustive()
    }
}

/// The console's own handle to its printer, which closes the printer when it is dropped.
pub(super) struct PrinterGuard(pub(super) Printer);

impl Deref for PrinterGuard {
    type Target = Printer;

    fn deref(&self) -> &Printer {
        &self.0
    }
}

impl Drop for PrinterGuard {
    fn drop(&mut self) {
        self.0.close();
    }
}
