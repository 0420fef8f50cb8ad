//! An editor with a dispatcher: completion, and running what is entered.

use core::fmt::{self, Display, Write};
use core::ops::ControlFlow;

use super::line_editor::{Entered, Host, LineEditor};
use super::port::write_line;
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse};
use crate::dispatch::{DispatchError, Dispatcher, Outcome, Plugins};
use crate::error::Report;
use crate::parse::complete::Receiver;
use crate::text::output::Print;

enum Access<'a, Ctx: ?Sized> {
    Apart(&'a Ctx, &'a mut dyn Write),
    /// The context is the port.
    Together(&'a mut Ctx, fn(&mut Ctx) -> &mut dyn Write),
}

struct Program<'a, T, Ctx: ?Sized, R> {
    dispatcher: &'a Dispatcher<T, Ctx, R>,
    access: Access<'a, Ctx>,
}

impl<T, Ctx: ?Sized, R> Program<'_, T, Ctx, R> {
    fn context(&self) -> &Ctx {
        match &self.access {
            Access::Apart(context, _) => context,
            Access::Together(context, _) => context,
        }
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Host for Program<'_, T, Ctx, R> {
    fn port(&mut self) -> &mut dyn Write {
        match &mut self.access {
            Access::Apart(_, port) => *port,
            Access::Together(context, port) => port(context),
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
    /// Takes the next byte, writes its echo to `port`, and gives what the byte has ended, if
    /// anything. It runs nothing: `dispatcher` only completes, and tells secrets.
    ///
    /// # Errors
    ///
    /// If `port` fails.
    pub fn push<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R>(
        &mut self,
        byte: u8,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &Ctx,
        port: &mut impl Write,
    ) -> Result<Option<Entered<'_>>, fmt::Error> {
        self.take(byte, &mut Program { dispatcher, access: Access::Apart(context, port) })
    }

    /// As [`push`](Self::push), and when a line ends, runs it, prints what it comes to and shows
    /// the prompt. The context is the port, so handlers can write to it too.
    ///
    /// It breaks at a `quit` command and at Ctrl-D. A further byte starts a new line.
    ///
    /// # Errors
    ///
    /// If writing to `context` fails.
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
        let has_returns = self.is_interactive;
        let flow = match self.enter(byte, dispatcher, context)? {
            Step::Typing => return Ok(ControlFlow::Continue(())),
            Step::Run(line) => run(line, dispatcher, context, has_returns)?,
            Step::Over(flow) => flow,
        };
        self.go_on(flow, context)
    }

    /// As [`serve`](Self::serve), for async handlers.
    ///
    /// # Errors
    ///
    /// If writing to `context` fails.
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
        let has_returns = self.is_interactive;
        let flow = match self.enter(byte, dispatcher, context)? {
            Step::Typing => return Ok(ControlFlow::Continue(())),
            Step::Run(line) => {
                let result = dispatcher.dispatch_async(line, context).await;
                print(&result, line, context, has_returns)?
            }
            Step::Over(flow) => flow,
        };
        self.go_on(flow, context)
    }

    fn enter<T: Parse + Hooks<Ctx>, Ctx: Write, R>(
        &mut self,
        byte: u8,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &mut Ctx,
    ) -> Result<Step<'_>, fmt::Error> {
        let has_returns = self.is_interactive;
        let access = Access::Together(context, |context| context);
        Ok(match self.take(byte, &mut Program { dispatcher, access })? {
            None => Step::Typing,
            Some(Entered::Line(line)) => Step::Run(line),
            Some(Entered::Unreadable(error)) => {
                write_line(context, &Report::other(&error), has_returns)?;
                Step::Over(ControlFlow::Continue(()))
            }
            Some(Entered::Cancelled) => Step::Over(ControlFlow::Continue(())),
            Some(Entered::End) => Step::Over(ControlFlow::Break(())),
        })
    }

    fn go_on(
        &mut self,
        flow: ControlFlow<()>,
        port: &mut impl Write,
    ) -> Result<ControlFlow<()>, fmt::Error> {
        if flow.is_continue() {
            self.show_prompt(port)?;
        }
        Ok(flow)
    }
}

enum Step<'l> {
    Typing,
    Run(&'l str),
    Over(ControlFlow<()>),
}

/// It is not inlined, so that its result is not on the stack while Tab completes.
#[inline(never)]
fn run<T, Ctx: Write, R, How>(
    line: &str,
    dispatcher: &Dispatcher<T, Ctx, R>,
    context: &mut Ctx,
    has_returns: bool,
) -> Result<ControlFlow<()>, fmt::Error>
where
    T: Dispatch<Ctx, Output: Print<How>, Error: Display>,
    R: Plugins<Ctx, T::Output, T::Error>,
{
    /// The parser's state leaves the stack before anything is printed.
    #[inline(never)]
    fn apart<V>(work: impl FnOnce() -> V) -> V {
        work()
    }

    print(&apart(|| dispatcher.dispatch(line, context)), line, context, has_returns)
}

fn print<How>(
    result: &Result<Outcome<impl Print<How>>, DispatchError<impl Display>>,
    line: &str,
    port: &mut dyn Write,
    has_returns: bool,
) -> Result<ControlFlow<()>, fmt::Error> {
    match result {
        Ok(outcome) => print_outcome(outcome, port, has_returns)?,
        Err(error) => write_line(port, &error.report(line), has_returns)?,
    }
    Ok(if result.as_ref().is_ok_and(Outcome::is_quit) {
        ControlFlow::Break(())
    } else {
        ControlFlow::Continue(())
    })
}

fn print_outcome<How>(
    outcome: &Outcome<impl Print<How>>,
    port: &mut dyn Write,
    has_returns: bool,
) -> fmt::Result {
    let text: Option<&dyn Display> = match outcome {
        Outcome::Done(output) => output.text(),
        Outcome::Help(help) => Some(help),
        Outcome::Quit | Outcome::Ignored => None,
        #[cfg(feature = "std")]
        Outcome::Notice(notice) => Some(notice),
        #[cfg(feature = "std")]
        Outcome::Batch(all) => {
            return all.iter().try_for_each(|each| print_outcome(each, port, has_returns));
        }
    };
    text.map_or(Ok(()), |text| write_line(port, text, has_returns))
}
