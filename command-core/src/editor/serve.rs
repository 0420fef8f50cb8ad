//! Connects an editor to a dispatcher, which completes its lines and runs them.

use core::fmt::{self, Display, Write};
use core::ops::ControlFlow;

use super::line_editor::{Entered, Host, LineEditor};
use super::port::{Newline, write_line};
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse};
use crate::dispatch::{Dispatcher, Plugins};
use crate::input::line_buffer::LineError;
use crate::parse::complete::Receiver;
use crate::text::output::Print;

/// Whether the console goes on after a byte, unless its port has failed.
type Flow = Result<ControlFlow<()>, fmt::Error>;

/// The editor's access to the context and to the port.
enum Access<'a, Ctx: ?Sized> {
    Separate(&'a Ctx, &'a mut dyn Write),
    /// The context is the port.
    Shared(&'a mut Ctx, fn(&mut Ctx) -> &mut dyn Write),
}

/// A dispatcher and its context, as the [`Host`] of an editor.
struct Program<'a, T, Ctx: ?Sized, R> {
    dispatcher: &'a Dispatcher<T, Ctx, R>,
    access: Access<'a, Ctx>,
}

impl<T, Ctx: ?Sized, R> Program<'_, T, Ctx, R> {
    fn context(&self) -> &Ctx {
        match &self.access {
            Access::Separate(context, _) => context,
            Access::Shared(context, _) => context,
        }
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Host for Program<'_, T, Ctx, R> {
    fn port(&mut self) -> &mut dyn Write {
        match &mut self.access {
            Access::Separate(_, port) => *port,
            Access::Shared(context, port) => port(context),
        }
    }

    fn complete(&self, line: &str, cursor: usize, receiver: &mut dyn Receiver) {
        self.dispatcher.complete_into(line, cursor, self.context(), receiver);
    }

    fn may_hold_secret(&self, line: &str) -> bool {
        self.dispatcher.may_hold_secret(line, self.context())
    }
}

impl<const LINE: usize, const HISTORY: usize> LineEditor<LINE, HISTORY> {
    /// Reads one byte and writes its echo to `port`. Returns the way in which the line ended, if it
    /// did. No command runs: `dispatcher` only completes words and recognizes secrets.
    ///
    /// # Errors
    ///
    /// Returns an error if `port` fails.
    pub fn push<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R>(
        &mut self,
        byte: u8,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &Ctx,
        port: &mut impl Write,
    ) -> Result<Option<Entered<'_>>, fmt::Error> {
        self.read_byte(byte, &mut Program { dispatcher, access: Access::Separate(context, port) })
    }

    /// Reads one byte as [`push`](Self::push) does. At the end of a line, it runs the line, prints
    /// the result and shows the prompt.
    ///
    /// The context is the port, so handlers can write to it too.
    ///
    /// Returns `Break` at a `quit` command and at Ctrl-D. If it is called again, a new line starts.
    ///
    /// # Errors
    ///
    /// Returns an error if writing to `context` fails.
    pub fn serve<T, Ctx: Write, R, How>(
        &mut self,
        byte: u8,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &mut Ctx,
    ) -> Result<ControlFlow<()>, fmt::Error>
    where
        T: Dispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        let newline = self.newline();
        let flow = match self.edit(byte, dispatcher, context)? {
            Action::KeepEditing => return Ok(ControlFlow::Continue(())),
            Action::Run(line) => run::plain(line, dispatcher, context, newline)?,
            Action::Finish(flow) => flow,
        };
        self.prompt_unless_done(flow, context)
    }

    /// Reads one byte as [`serve`](Self::serve) does, and awaits async handlers.
    ///
    /// # Errors
    ///
    /// Returns an error if writing to `context` fails.
    pub async fn serve_async<T, Ctx: Write, R, How>(
        &mut self,
        byte: u8,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &mut Ctx,
    ) -> Result<ControlFlow<()>, fmt::Error>
    where
        T: AsyncDispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        let newline = self.newline();
        let flow = match self.edit(byte, dispatcher, context)? {
            Action::KeepEditing => return Ok(ControlFlow::Continue(())),
            Action::Run(line) => run::awaited(line, dispatcher, context, newline).await?,
            Action::Finish(flow) => flow,
        };
        self.prompt_unless_done(flow, context)
    }

    /// Reads one byte, and prints the error if it ends a line that can't be read.
    fn edit<T: Parse + Hooks<Ctx>, Ctx: Write, R>(
        &mut self,
        byte: u8,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &mut Ctx,
    ) -> Result<Action<'_>, fmt::Error> {
        let newline = self.newline();
        let access = Access::Shared(context, |context| context);
        Ok(match self.read_byte(byte, &mut Program { dispatcher, access })? {
            None => Action::KeepEditing,
            Some(Entered::Line(line)) => Action::Run(line),
            Some(Entered::Unreadable(error)) => {
                run::print_unreadable(error, dispatcher, context, newline)?;
                Action::Finish(ControlFlow::Continue(()))
            }
            Some(Entered::Cancelled) => Action::Finish(ControlFlow::Continue(())),
            Some(Entered::End) => Action::Finish(ControlFlow::Break(())),
        })
    }

    fn prompt_unless_done(&mut self, flow: ControlFlow<()>, port: &mut impl Write) -> Flow {
        if flow.is_continue() {
            self.show_prompt(port)?;
        }
        Ok(flow)
    }
}

/// The next step after the editor has read a byte.
enum Action<'l> {
    KeepEditing,
    Run(&'l str),
    /// The line ended with nothing to run.
    Finish(ControlFlow<()>),
}

/// Runs a line as the other consoles do, and prints the result of each command as it ends.
#[cfg(feature = "std")]
mod run {
    use std::string::String;

    use super::*;
    use crate::dispatch::{Async, Job, Plain, Runner, poll_once};
    use crate::editor::results::{ResultWriter, Status};

    pub(super) fn plain<T, Ctx: Write, R, How>(
        line: &str,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &mut Ctx,
        newline: Newline,
    ) -> Flow
    where
        T: Dispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        poll_once(run::<Plain, _, _, _, How>(line, dispatcher, context, newline))
    }

    pub(super) async fn awaited<T, Ctx: Write, R, How>(
        line: &str,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &mut Ctx,
        newline: Newline,
    ) -> Flow
    where
        T: AsyncDispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        run::<Async, _, _, _, How>(line, dispatcher, context, newline).await
    }

    /// Prints the error of a line that can't be read, in the user's language.
    pub(super) fn print_unreadable<T: Parse + Hooks<Ctx>, Ctx: Write, R>(
        error: LineError,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &mut Ctx,
        newline: Newline,
    ) -> fmt::Result {
        let locale = dispatcher.locale(context);
        let mut text = String::new();
        let _never_fails = text.write_error_message(&error.say(locale), locale);
        write_line(context, &text, newline)
    }

    async fn run<M, T: Parse + Hooks<Ctx>, Ctx: Write, R, How>(
        line: &str,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &mut Ctx,
        newline: Newline,
    ) -> Flow
    where
        M: Runner<T, Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let mut job = Job::of_message(dispatcher);
        let mut run = job.start(line, context);
        while let Some(event) = run.next::<M>().await {
            let mut text = String::new();
            let status = text.write_event(event, dispatcher.locale(run.context()));
            write_line(run.context(), &text, newline)?;
            if !matches!(status, Ok(Status::Succeeded)) {
                break;
            }
        }
        drop(run);
        Ok(if job.has_quit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }
}

/// Runs a line and prints its result. Without `std`, a line is always one command.
#[cfg(not(feature = "std"))]
mod run {
    use super::*;
    use crate::dispatch::{DispatchError, Outcome};
    use crate::error::Report;

    // This is not inlined, so that its result takes no stack while Tab completes.
    #[inline(never)]
    pub(super) fn plain<T, Ctx: Write, R, How>(
        line: &str,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &mut Ctx,
        newline: Newline,
    ) -> Flow
    where
        T: Dispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        let result = in_own_frame(|| dispatcher.dispatch(line, context));
        print(&result, line, context, newline)
    }

    pub(super) async fn awaited<T, Ctx: Write, R, How>(
        line: &str,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &mut Ctx,
        newline: Newline,
    ) -> Flow
    where
        T: AsyncDispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        let result = dispatcher.dispatch_async(line, context).await;
        print(&result, line, context, newline)
    }

    /// Prints the error of a line that can't be read. Without `std`, there is only one language.
    pub(super) fn print_unreadable<T: Parse + Hooks<Ctx>, Ctx: Write, R>(
        error: LineError,
        _: &Dispatcher<T, Ctx, R>,
        context: &mut Ctx,
        newline: Newline,
    ) -> fmt::Result {
        write_line(context, &Report::other(&error), newline)
    }

    /// Calls `work`, so that the parser's state has left the stack before anything is printed.
    #[inline(never)]
    fn in_own_frame<V>(work: impl FnOnce() -> V) -> V {
        work()
    }

    fn print<How>(
        result: &Result<Outcome<impl Print<How>>, DispatchError<impl Display>>,
        line: &str,
        port: &mut dyn Write,
        newline: Newline,
    ) -> Flow {
        match result {
            Ok(Outcome::Done(output)) => {
                output.text().map_or(Ok(()), |text| write_line(port, text, newline))?;
            }
            Ok(Outcome::Help(help)) => write_line(port, help, newline)?,
            Ok(Outcome::Ignored) => {}
            Ok(Outcome::Quit) => return Ok(ControlFlow::Break(())),
            Err(error) => write_line(port, &error.report(line), newline)?,
        }
        Ok(ControlFlow::Continue(()))
    }
}
