//! A console over an async stream.

use std::boxed::Box;
use std::fmt::{self, Display};
use std::future::poll_fn;
use std::io;
use std::pin::pin;
use std::string::{String, ToString};
use std::task::{Context, Poll, ready};

use futures_io::{AsyncRead, AsyncWrite};

use super::connection::Connection;
use super::keyboard::Typed;
use super::output::{failure_text, is_closed, outcome_text, warning_text};
use super::printer::{Outlet, Printer};
use crate::command::AsyncDispatch;
use crate::dispatch::{Async, Dispatcher, Event, Job, NoRegistry, Plugins};
use crate::input::screen::Screen;
use crate::render::Message;
use crate::text::output::Print;

/// A console over an async stream, such as one client's socket, on any runtime. It needs the
/// `futures-io` feature. Its future is `Send` when the handlers' are.
///
/// Ctrl-C from the client drops the command that is running. Lines go out with CR LF.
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
    outlet: Outlet,
}

impl<'r, T: AsyncDispatch<Ctx>, Ctx: ?Sized, R> StreamRepl<'r, T, Ctx, R> {
    /// A console with the prompt `> `.
    pub fn new(dispatcher: &'r Dispatcher<T, Ctx, R>) -> Self {
        Self { dispatcher, prompt: Box::new(|_| "> ".into()), outlet: Outlet(Printer::new()) }
    }

    /// Computes the prompt before each line.
    pub fn prompt<P: Display>(mut self, prompt: impl Fn(&Ctx) -> P + Send + Sync + 'r) -> Self {
        self.prompt = Box::new(move |context| prompt(context).to_string());
        self
    }

    /// A way for handlers and other tasks to send text to this client.
    #[must_use]
    pub fn printer(&self) -> Printer {
        self.outlet.0.clone()
    }

    /// Runs until `quit`, or until the client has gone.
    ///
    /// # Errors
    ///
    /// If the stream fails for another reason than that it is closed.
    pub async fn run<How>(
        self,
        stream: impl AsyncRead + AsyncWrite + Unpin,
        context: &mut Ctx,
    ) -> io::Result<()>
    where
        T: AsyncDispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        let limit = self.dispatcher.settings.syntax.limits.line_bytes;
        match self.converse(&mut Connection::new(stream, limit), context).await {
            Err(error) if is_closed(&error) => Ok(()),
            result => result,
        }
    }

    async fn converse<How>(
        &self,
        connection: &mut Connection<impl AsyncRead + AsyncWrite + Unpin>,
        context: &mut Ctx,
    ) -> io::Result<()>
    where
        T: AsyncDispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        let (dispatcher, printer) = (self.dispatcher, &self.outlet.0);
        let mut job = Job::new(dispatcher, false);
        while !job.has_quit {
            let prompt = (self.prompt)(context);
            let failure = match next_line(connection, printer, &prompt).await? {
                Typed::Text(line) => {
                    let command = async {
                        let mut run = job.start(&line, context);
                        while let Some(Event { warning, result }) = run.next::<Async>().await {
                            if let Some(warning) = warning {
                                printer.queue(warning_text(
                                    &warning,
                                    dispatcher.locale(run.context()),
                                ));
                            }
                            match result {
                                Ok(outcome) => {
                                    printer.queue(outcome_text(outcome, || Screen::PLAIN))
                                }
                                Err(error) => return printer.queue(error.to_string()),
                            }
                        }
                    };
                    let has_ended = attend(command, connection, printer).await?;
                    (!has_ended)
                        .then(|| dispatcher.locale(context).message(Message::Interrupted).into())
                }
                Typed::Unreadable(error) => Some(error.say(dispatcher.locale(context)).to_string()),
                Typed::Cancelled => {
                    connection.send("\n");
                    None
                }
                Typed::End => break,
            };
            if let Some(failure) = failure {
                printer.queue(failure_text(&failure, dispatcher.locale(context), false));
            }
        }
        connection.send(&printer.take(None));
        poll_fn(|task| connection.poll_flush(task)).await
    }
}

/// Prompts and waits. Text that is printed meanwhile goes below the prompt, which is shown again.
async fn next_line(
    connection: &mut Connection<impl AsyncRead + AsyncWrite + Unpin>,
    printer: &Printer,
    prompt: &str,
) -> io::Result<Typed> {
    connection.send(&(printer.take(None) + prompt));
    poll_fn(|task| {
        ready!(connection.poll_flush(task))?;
        let printed = printer.take(Some(task.waker()));
        if !printed.is_empty() {
            connection
                .send(&[if prompt.is_empty() { "" } else { "\n" }, &printed, prompt].concat());
            ready!(connection.poll_flush(task))?;
        }
        connection.read(task)?;
        connection.lines.pop_front().map_or(Poll::Pending, |line| Poll::Ready(Ok(line)))
    })
    .await
}

/// Runs a command while its output is sent, and says whether it ended before any Ctrl-C.
async fn attend(
    command: impl Future,
    connection: &mut Connection<impl AsyncRead + AsyncWrite + Unpin>,
    printer: &Printer,
) -> io::Result<bool> {
    let mut command = pin!(command);
    poll_fn(|task: &mut Context<'_>| {
        if command.as_mut().poll(task).is_ready() {
            return Poll::Ready(Ok(true));
        }
        if connection.poll_flush(task)?.is_ready() {
            connection.send(&printer.take(Some(task.waker())));
            let _wakes_if_pending = connection.poll_flush(task)?;
        }
        connection.read(task)?;
        if connection.take_cancel() { Poll::Ready(Ok(false)) } else { Poll::Pending }
    })
    .await
}

impl<T: crate::command::Parse, Ctx: ?Sized, R> fmt::Debug for StreamRepl<'_, T, Ctx, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("StreamRepl").field(self.dispatcher).finish()
    }
}
