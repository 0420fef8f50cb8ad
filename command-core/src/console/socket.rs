//! Reads a blocking socket on a thread, so that a `Repl` sees Ctrl-C while a command runs.

use std::boxed::Box;
use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::string::String;
use std::sync::{Arc, Condvar, Mutex};
use std::task::{Context, Poll, Waker};
use std::thread;

use super::background::lock;
use super::interrupt::Interrupt;
use super::printer::Printer;
use super::telnet::{Inbox, below_prompt};
use super::transport::{Input, is_closed};
use super::writers::Writer;
use crate::input::lines::{CHUNK_BYTES, read_chunk};

/// A blocking connection that one thread can read while another writes, as
/// [`Repl::socket`](crate::Repl::socket) needs. It needs the `repl` feature.
pub trait Socket: Read + Write + Send + Sized + 'static {
    /// Returns another handle to the same connection.
    ///
    /// # Errors
    ///
    /// Returns an error if the system has no handle to give.
    fn try_clone(&self) -> io::Result<Self>;

    /// Closes the connection for all its handles, so that a read that is waiting returns.
    fn close(&self);
}

impl Socket for TcpStream {
    fn try_clone(&self) -> io::Result<Self> {
        Self::try_clone(self)
    }

    fn close(&self) {
        let _client_may_be_gone = self.shutdown(Shutdown::Both);
    }
}

#[cfg(unix)]
impl Socket for std::os::unix::net::UnixStream {
    fn try_clone(&self) -> io::Result<Self> {
        Self::try_clone(self)
    }

    fn close(&self) {
        let _client_may_be_gone = self.shutdown(Shutdown::Both);
    }
}

/// A function that starts to read a socket. Only a program that makes one links the thread's code.
pub(super) type StartClient = Box<dyn FnOnce(Inbox, Interrupt) -> io::Result<Client>>;

/// The session's side of a socket. Dropping it closes the socket, which ends the thread.
pub(super) struct Client {
    shared: Arc<Shared>,
    close: Box<dyn Fn()>,
    /// The current prompt, to show again after printed text.
    prompt: String,
}

/// The state that the reading thread shares with a session.
struct Shared {
    state: Mutex<State>,
    /// Wakes the thread when the inbox may have room again, or the session has ended.
    has_room: Condvar,
    /// Set and cleared only under the lock of `state`, so that a Ctrl-C stops the right line.
    interrupt: Interrupt,
}

struct State {
    inbox: Inbox,
    /// The error from the socket that stopped the reading thread, until the session takes it.
    error: Option<io::Error>,
    /// The session's task, which is woken after each read.
    session: Option<Waker>,
    has_session_ended: bool,
}

impl Client {
    /// Clones `socket`, and returns a function that spawns the thread which reads it.
    pub(super) fn prepare(socket: &impl Socket) -> StartClient {
        let handles = socket.try_clone().and_then(|reader| Ok((reader, socket.try_clone()?)));
        Box::new(move |inbox, interrupt| {
            let (reader, closer) = handles?;
            let state = State { inbox, error: None, session: None, has_session_ended: false };
            let shared =
                Arc::new(Shared { state: Mutex::new(state), has_room: Condvar::new(), interrupt });
            let for_thread = Arc::clone(&shared);
            let read = move || for_thread.read_to_end(reader);
            thread::Builder::new().name("console input".into()).spawn(read)?;
            Ok(Self { shared, close: Box::new(move || closer.close()), prompt: String::new() })
        })
    }

    pub(super) fn start_reading(&mut self, prompt: String, out: &mut Writer<'_>) -> io::Result<()> {
        self.prompt = prompt;
        out.write(self.prompt.as_bytes())
    }

    /// Returns the next line, and sends the text of `printer` meanwhile.
    pub(super) fn poll_line(
        &self,
        task: &mut Context<'_>,
        printer: &Printer,
        out: &mut Writer<'_>,
    ) -> Poll<io::Result<Input>> {
        let printed = printer.take(Some(task.waker()));
        out.write(below_prompt(&self.prompt, &printed).as_bytes())?;
        let input = self.poll_state(task, out, |state| {
            self.shared.interrupt.reset();
            state.inbox.pop().map(Ok).or_else(|| state.error.take().map(Err))
        })?;
        if let Poll::Ready(Input::Cancelled) = input {
            out.write(b"\n")?;
        }
        input.map(Ok)
    }

    /// Returns `Ready` at Ctrl-C, and an error if the client has gone.
    pub(super) fn poll_cancel(
        &self,
        task: &mut Context<'_>,
        out: &mut Writer<'_>,
    ) -> Poll<io::Result<()>> {
        self.poll_state(task, out, |state| {
            if state.inbox.take_cancel() {
                return Some(Ok(()));
            }
            state.error.take_if(|error| is_closed(error)).map(Err)
        })
    }

    /// Sends Telnet's replies, and returns the result of `take` if it has one. Otherwise `task` is
    /// woken after the next read.
    fn poll_state<V>(
        &self,
        task: &Context<'_>,
        out: &mut Writer<'_>,
        take: impl FnOnce(&mut State) -> Option<io::Result<V>>,
    ) -> Poll<io::Result<V>> {
        let mut state = lock(&self.shared.state);
        state.session = Some(task.waker().clone());
        let taken = take(&mut state);
        let replies = state.inbox.take_replies();
        drop(state);
        self.shared.has_room.notify_one();
        out.write(&replies)?;
        taken.map_or(Poll::Pending, Poll::Ready)
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        lock(&self.shared.state).has_session_ended = true;
        self.shared.has_room.notify_one();
        (self.close)();
    }
}

impl Shared {
    /// Fills the inbox from `reader`, until the input or the session ends.
    fn read_to_end(&self, mut reader: impl Read) {
        let mut chunk = [0; CHUNK_BYTES];
        loop {
            let result = read_chunk(&mut reader, &mut chunk);
            let is_last = !matches!(result, Ok(1..));
            let mut state = lock(&self.state);
            if state.has_session_ended {
                return;
            }
            match result {
                Ok(length) => state.inbox.feed(&chunk[..length]),
                Err(error) => state.error = Some(error),
            }
            if state.inbox.has_cancel() {
                self.interrupt.set();
            }
            if let Some(session) = state.session.take() {
                session.wake();
            }
            if is_last {
                return;
            }
            let must_wait = |state: &mut State| state.inbox.is_full(0) && !state.has_session_ended;
            drop(self.has_room.wait_while(state, must_wait));
        }
    }
}
