//! Printing to a console from a handler, another thread or another task.

use std::fmt::{self, Display};
use std::future::poll_fn;
use std::io::{self, ErrorKind, Write};
use std::string::{String, ToString};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Poll, Waker};
use std::vec::Vec;

use super::output::ended;

/// How many bytes may wait for a console that is not read.
const BACKLOG: usize = 1 << 20;

/// Prints lines on a console, above its prompt. It is `Send`, and its clones print to the same one.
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
    /// The console, which takes from the queue.
    console: Option<Waker>,
    /// Those who wait for the queue to empty.
    senders: Vec<Waker>,
}

pub(super) enum Target {
    /// The console writes it, when it can.
    Queue,
    Stdout,
    /// An editor has the terminal.
    #[cfg(feature = "repl")]
    Editor(std::sync::mpsc::Sender<String>),
    Closed,
}

impl Printer {
    /// Prints `text`, with a line end if it has none.
    ///
    /// # Errors
    ///
    /// If the console has ended or can't be written to, or 1 MiB already waits for it.
    pub fn print(&self, text: impl Display) -> io::Result<()> {
        let text = ended(text.to_string());
        let mut state = self.state();
        match &state.target {
            Target::Queue if state.queue.len() >= BACKLOG => {
                return Err(ErrorKind::WouldBlock.into());
            }
            Target::Queue => state.queue.push_str(&text),
            Target::Stdout => {
                drop(state);
                return io::stdout().write_all(text.as_bytes());
            }
            #[cfg(feature = "repl")]
            Target::Editor(editor) => {
                return editor.send(text).map_err(|_| ErrorKind::BrokenPipe.into());
            }
            Target::Closed => return Err(ErrorKind::BrokenPipe.into()),
        }
        state.console.take().into_iter().for_each(Waker::wake);
        Ok(())
    }

    /// As [`print`](Self::print), but it waits while earlier text does. So a handler that streams
    /// its output goes at the reader's pace, and can be cancelled.
    ///
    /// # Errors
    ///
    /// If the console has ended or can't be written to.
    pub fn print_async<D: Display>(
        &self,
        text: D,
    ) -> impl Future<Output = io::Result<()>> + Send + use<'_, D> {
        let text = text.to_string();
        poll_fn(move |task| {
            let mut state = self.state();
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

    #[inline]
    pub(super) fn new() -> Self {
        let state = State {
            target: Target::Queue,
            queue: String::new(),
            console: None,
            senders: Vec::new(),
        };
        Self(Arc::new(Mutex::new(state)))
    }

    #[inline]
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline]
    pub(super) fn aim(&self, target: Target) {
        self.state().target = target;
    }

    /// Queues the console's own text, which is never refused.
    #[cfg(feature = "futures-io")]
    #[inline]
    pub(super) fn queue(&self, text: String) {
        self.state().queue.push_str(&ended(text));
    }

    /// The text that waits. `console` is woken when there is more.
    #[inline]
    pub(super) fn take(&self, console: Option<&Waker>) -> String {
        let mut state = self.state();
        if console.is_some() {
            state.console = console.cloned();
        }
        state.senders.drain(..).for_each(Waker::wake);
        std::mem::take(&mut state.queue)
    }
}

/// The console's own handle. Dropping it refuses further text that only the console could write.
pub(super) struct Outlet(pub(super) Printer);

impl Drop for Outlet {
    #[inline]
    fn drop(&mut self) {
        let mut state = self.0.state();
        if matches!(state.target, Target::Queue) {
            state.target = Target::Closed;
        }
        drop(state);
        self.0.take(None);
    }
}

impl fmt::Debug for Printer {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Printer").finish_non_exhaustive()
    }
}
