//! A console over an async stream, and its transport.

use std::boxed::Box;
use std::fmt::{self, Display, Write};
use std::io;
use std::pin::Pin;
use std::string::{String, ToString};
use std::task::{Context, Poll, ready};
use std::time::Duration;
use std::vec::Vec;

use futures_io::{AsyncRead, AsyncWrite};
use futures_timer::Delay;

use super::presenter::AsText;
use super::printer::{Printer, PrinterGuard};
use super::session::{Options, Session};
use super::telnet::{Inbox, below_prompt};
use super::transport::{Input, Peer, Prompt, Transport};
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse};
use crate::dispatch::{Async, Dispatcher, HAS_CLOCK, NoRegistry, Plain, Plugins, Runner};
use crate::editor::CrLf;
use crate::editor::results::{Channel, ResultWriter};
use crate::parse::complete::Completions;
use crate::text::output::Print;

const CHUNK_BYTES: usize = 1024;
/// How long a command may be silent before a client that is not being read is probed.
const PROBE_INTERVAL: Duration = Duration::from_secs(1);

/// A console over an async stream, such as one client's socket, on any runtime. It needs the
/// `futures-io` feature. Its future is `Send` if the handlers' futures are.
///
/// The client may speak Telnet or send plain lines. Its Ctrl-C drops the command that is running.
/// Each line of output ends with CR LF.
///
/// ```
/// use command_core::{AsyncCommand, Dispatcher, Parse, Printer, StreamRepl};
/// use futures_io::{AsyncRead, AsyncWrite};
///
/// #[derive(Parse, AsyncCommand)]
/// #[command(context = Printer, error = std::io::Error)]
/// enum Admin {
///     #[command(run = count)]
///     Count { to: u32 },
/// }
///
/// async fn count(printer: &mut Printer, to: u32) -> std::io::Result<()> {
///     for number in 1..=to {
///         printer.print_async(number).await?;
///     }
///     Ok(())
/// }
///
/// async fn serve(client: impl AsyncRead + AsyncWrite + Unpin) -> std::io::Result<()> {
///     let dispatcher = Dispatcher::<Admin, Printer>::new();
///     let repl = StreamRepl::new(&dispatcher);
///     let mut printer = repl.printer();
///     repl.run(client, &mut printer).await
/// }
/// ```
#[must_use]
pub struct StreamRepl<'r, T, Ctx: ?Sized = (), R = NoRegistry> {
    dispatcher: &'r Dispatcher<T, Ctx, R>,
    prompt: Box<dyn Fn(&Ctx) -> String + Send + Sync + 'r>,
    printer: PrinterGuard,
}

impl<'r, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> StreamRepl<'r, T, Ctx, R> {
    /// Creates a console with the prompt `> `.
    pub fn new(dispatcher: &'r Dispatcher<T, Ctx, R>) -> Self {
        let printer = PrinterGuard(Printer::new());
        Self { dispatcher, prompt: Box::new(|_| "> ".into()), printer }
    }

    /// Sets the function that computes the prompt before each line.
    pub fn prompt<P: Display>(mut self, prompt: impl Fn(&Ctx) -> P + Send + Sync + 'r) -> Self {
        self.prompt = Box::new(move |context| prompt(context).to_string());
        self
    }

    /// Returns a handle that handlers and other tasks can use to send text to this client.
    #[must_use]
    pub fn printer(&self) -> Printer {
        self.printer.clone()
    }

    /// Runs until `quit` or until the client has gone, and then closes `stream`.
    ///
    /// # Errors
    ///
    /// Returns an error if the stream fails, unless it has only been closed.
    pub async fn run<How>(
        self,
        stream: impl AsyncRead + AsyncWrite + Unpin,
        context: &mut Ctx,
    ) -> io::Result<()>
    where
        T: AsyncDispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        self.serve::<Async, How>(stream, context).await
    }

    /// Runs as [`run`](Self::run) does, for commands that derive `Command` and not `AsyncCommand`.
    ///
    /// A plain handler blocks the task, so Ctrl-C takes effect when the handler has returned.
    ///
    /// # Errors
    ///
    /// Returns an error if the stream fails, unless it has only been closed.
    pub async fn run_plain<How>(
        self,
        stream: impl AsyncRead + AsyncWrite + Unpin,
        context: &mut Ctx,
    ) -> io::Result<()>
    where
        T: Dispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        self.serve::<Plain, How>(stream, context).await
    }

    async fn serve<M, How>(
        self,
        stream: impl AsyncRead + AsyncWrite + Unpin,
        context: &mut Ctx,
    ) -> io::Result<()>
    where
        M: Runner<T, Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let Self { dispatcher, prompt, printer } = self;
        let inbox = Inbox::new(dispatcher.settings.syntax.limits.line_bytes);
        let connection = Connection::new(stream, inbox, printer);
        Session::new(dispatcher, connection, Options::default())
            .run::<M, AsText<How>>(prompt, context)
            .await
    }
}

impl<T: Parse, Ctx: ?Sized, R> fmt::Debug for StreamRepl<'_, T, Ctx, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("StreamRepl").field(self.dispatcher).finish()
    }
}

/// The transport over an async stream. Its buffers in both directions are bounded.
struct Connection<S> {
    stream: S,
    inbox: Inbox,
    has_input_ended: bool,
    printer: PrinterGuard,
    /// The current prompt, to show again after printed text.
    prompt: String,
    /// The output, of which the first `sent` bytes have been written.
    output: Vec<u8>,
    sent: usize,
    /// How many bytes of `output` are Telnet replies.
    reply_bytes: usize,
    /// The timer of [`probe`](Self::probe), which any output resets.
    next_probe: Option<Delay>,
    /// Whether `poll_next_command` has yielded, and is to return `Ready` next.
    has_yielded: bool,
    has_flushed_for_close: bool,
}

impl<S: AsyncRead + AsyncWrite + Unpin> Connection<S> {
    fn new(stream: S, inbox: Inbox, printer: PrinterGuard) -> Self {
        Self {
            stream,
            inbox,
            has_input_ended: false,
            printer,
            prompt: String::new(),
            output: Vec::new(),
            sent: 0,
            reply_bytes: 0,
            next_probe: None,
            has_yielded: false,
            has_flushed_for_close: false,
        }
    }

    /// Adds `text` to the output, with CR LF for its line ends.
    fn queue(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        let mut converted = String::new();
        let _never_fails = CrLf::new(&mut converted).write_str(text);
        self.output.extend_from_slice(converted.as_bytes());
        self.next_probe = None;
    }

    /// Writes and flushes all the output.
    fn poll_send(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        while self.sent < self.output.len() {
            let unsent = &self.output[self.sent..];
            match ready!(Pin::new(&mut self.stream).poll_write(task, unsent))? {
                0 => return Poll::Ready(Err(io::ErrorKind::BrokenPipe.into())),
                length => self.sent += length,
            }
        }
        self.output.clear();
        self.sent = 0;
        self.reply_bytes = 0;
        Pin::new(&mut self.stream).poll_flush(task)
    }

    fn can_read(&self) -> bool {
        !self.has_input_ended && !self.inbox.is_full(self.reply_bytes)
    }

    /// Reads one chunk into the inbox, if one has arrived. `task` is woken when there may be more.
    fn receive(&mut self, task: &mut Context<'_>) -> io::Result<()> {
        let mut chunk = [0; CHUNK_BYTES];
        match Pin::new(&mut self.stream).poll_read(task, &mut chunk) {
            Poll::Pending => return Ok(()),
            Poll::Ready(Ok(length)) => {
                self.inbox.feed(&chunk[..length]);
                self.has_input_ended = length == 0;
            }
            Poll::Ready(Err(error)) if error.kind() == io::ErrorKind::UnexpectedEof => {
                self.inbox.abort();
                self.has_input_ended = true;
            }
            Poll::Ready(Err(error)) => return Err(error),
        }
        let replies = self.inbox.take_replies();
        self.reply_bytes += replies.len();
        self.output.extend(replies);
        // Returning after each chunk keeps a client that sends without pause from starving others.
        task.waker().wake_by_ref();
        Ok(())
    }

    /// Sends a carriage return after each interval of silence, which fails if the client has gone.
    ///
    /// A client may end its input and still wait for the output, as in `echo report | nc`. Only a
    /// write shows whether it has gone, and a carriage return displays as nothing.
    fn probe(&mut self, task: &mut Context<'_>) {
        if !HAS_CLOCK || !self.output.is_empty() {
            return;
        }
        let timer = self.next_probe.get_or_insert_with(|| Delay::new(PROBE_INTERVAL));
        if Pin::new(timer).poll(task).is_ready() {
            self.queue("\r");
            task.waker().wake_by_ref();
        }
    }
}

impl<S: AsyncRead + AsyncWrite + Unpin> ResultWriter for Connection<S> {
    fn write(&mut self, _: Channel, text: &str) -> io::Result<()> {
        self.queue(&self.printer.take(None));
        self.queue(text);
        Ok(())
    }
}

impl<S: AsyncRead + AsyncWrite + Unpin> Transport for Connection<S> {
    const JOINS_LINES: bool = false;

    type Watch = ();

    fn peer(&self) -> Peer {
        Peer::Person
    }

    fn start_reading(&mut self, prompt: Prompt) -> io::Result<()> {
        self.write(Channel::Output, &prompt.text)?;
        self.prompt = prompt.text;
        Ok(())
    }

    fn poll_line(
        &mut self,
        task: &mut Context<'_>,
        _: &mut impl FnMut(&str, usize) -> Completions,
    ) -> Poll<io::Result<Input>> {
        ready!(self.poll_send(task))?;
        let printed = self.printer.take(Some(task.waker()));
        if !printed.is_empty() {
            self.queue(&below_prompt(&self.prompt, &printed));
            ready!(self.poll_send(task))?;
        }
        if self.can_read() {
            self.receive(task)?;
        }
        let Some(input) = self.inbox.pop() else { return Poll::Pending };
        if matches!(input, Input::Cancelled) {
            self.queue("\n");
        }
        Poll::Ready(Ok(input))
    }

    fn start_command(&mut self) -> io::Result<()> {
        self.next_probe = None;
        self.has_yielded = false;
        Ok(())
    }

    fn poll_cancel(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        if self.can_read() {
            self.receive(task)?;
        } else {
            self.probe(task);
        }
        if self.inbox.take_cancel() { Poll::Ready(Ok(())) } else { Poll::Pending }
    }

    fn poll_flush(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        // The printer's text is taken only when the rest is sent, which makes `print_async` wait.
        ready!(self.poll_send(task))?;
        self.queue(&self.printer.take(Some(task.waker())));
        self.poll_send(task)
    }

    fn poll_next_command(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        ready!(self.poll_flush(task))?;
        // Commands that never wait would keep the runtime from noticing that Ctrl-C has arrived.
        self.has_yielded = !self.has_yielded;
        if self.has_yielded {
            task.waker().wake_by_ref();
            return Poll::Pending;
        }
        Poll::Ready(Ok(()))
    }

    fn poll_close(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        // A stream need not allow a flush once it has begun to close.
        if !self.has_flushed_for_close {
            self.queue(&self.printer.close());
            ready!(self.poll_send(task))?;
            self.has_flushed_for_close = true;
        }
        Pin::new(&mut self.stream).poll_close(task)
    }
}
