//! A `Repl` at work: a prompt, a line, and what that comes to.

use std::cell::{Cell, RefCell};
use std::fmt::Display;
use std::future::poll_fn;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::string::String;
use std::task::{Poll, Waker};

use super::commands::Commands;
use super::interrupt::Interrupt;
use super::keyboard::Typed;
use super::output::Output;
use super::printer::Printer;
use crate::command::{Hooks, Parse};
use crate::dispatch::{Dispatcher, Event, Job, Plugins, Runner, ScriptError};
use crate::input::document::undecoded;
use crate::render::Message;
use crate::text::output::Print;

/// The context, which completion borrows while a line is typed and a handler while it runs.
pub(super) struct Lent<'c, Ctx: ?Sized> {
    context: Cell<Option<&'c mut Ctx>>,
    /// While an argument is asked for, the line up to its place.
    pub(super) lead: RefCell<String>,
}

impl<'c, Ctx: ?Sized> Lent<'c, Ctx> {
    pub(super) fn new(context: &'c mut Ctx) -> Self {
        Self { context: Cell::new(Some(context)), lead: RefCell::default() }
    }

    pub(super) fn look<V: Default>(&self, look: impl FnOnce(&Ctx) -> V) -> V {
        let context = self.context.take();
        let seen = context.as_deref().map(look);
        self.context.set(context);
        seen.unwrap_or_default()
    }
}

/// What a program has asked of a `Repl` for each line.
#[derive(Default)]
pub(super) struct Habits {
    pub(super) source: bool,
    pub(super) catches_panics: bool,
    #[cfg(feature = "repl")]
    pub(super) asks: bool,
    pub(super) remembers: bool,
    pub(super) interrupt: Option<Interrupt>,
    pub(super) printer: Option<Printer>,
}

pub(super) struct Conversation<'v, 'c, 'r, T, Ctx: ?Sized, R> {
    pub(super) dispatcher: &'r Dispatcher<T, Ctx, R>,
    pub(super) commands: Commands<'v>,
    pub(super) output: Output<'r>,
    pub(super) habits: Habits,
    pub(super) lent: &'v Lent<'c, Ctx>,
}

/// Why a line ends early.
enum Stop {
    /// Its error has been printed.
    Failed,
    /// This is yet to be said.
    Cut(Message),
    Unwritable(io::Error),
}

impl From<io::Error> for Stop {
    #[inline]
    fn from(error: io::Error) -> Self {
        Self::Unwritable(error)
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Conversation<'_, '_, '_, T, Ctx, R> {
    pub(super) async fn run<M, How>(&mut self, prompt: &dyn Fn(&Ctx) -> String) -> io::Result<()>
    where
        M: Runner<T, Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let (dispatcher, lent) = (self.dispatcher, self.lent);
        let mut job = Job::new(dispatcher, self.habits.source);
        while !job.has_quit {
            self.habits.print_queued(&mut self.output, None)?;
            let joins = |line: &str, next: Option<&str>| {
                lent.look(|context| job.joins(line, next, context))
            };
            let typed = self.commands.next(&lent.look(prompt), &mut self.output, &joins).await?;
            #[cfg(feature = "repl")]
            let typed = match typed {
                Typed::Text(line) if self.habits.asks && !self.commands.is_in_paste() => {
                    let lack = |line: &str| lent.look(|context| job.lack(line, context));
                    super::ask::fill_in(
                        line,
                        &lack,
                        &lent.lead,
                        &mut self.commands.input,
                        &mut self.output,
                    )
                    .await?
                }
                other => other,
            };
            let Some(context) = lent.context.take() else { break };
            let succeeded = match typed {
                Typed::Text(line) => {
                    let is_kept = self.habits.remembers && !job.may_hold_secret(&line, context);
                    if is_kept
                        && let Err(error) =
                            self.commands.input.remember(&line, &mut self.output).await
                    {
                        self.output.warning(&error, dispatcher.locale(context))?;
                    }
                    self.answer::<M, How>(&mut job, &line, context).await?
                }
                Typed::Unreadable(error) => {
                    let error = undecoded(dispatcher.locale(context), error);
                    self.output.error(&ScriptError::<M::Error>::bare(error, None))?;
                    false
                }
                Typed::Cancelled => true,
                Typed::End => break,
            };
            if !succeeded && let count @ 1.. = self.commands.drop_paste() {
                let locale = dispatcher.locale(context);
                self.output.warning(&locale.say(Message::LinesDropped, [&count]), locale)?;
            }
            lent.context.set(Some(context));
        }
        self.habits.print_queued(&mut self.output, None)
    }

    /// Runs a line, prints its outcomes up to its first error, and says whether it had none.
    async fn answer<M, How>(
        &mut self,
        job: &mut Job<'_, T, Ctx, R>,
        line: &str,
        context: &mut Ctx,
    ) -> io::Result<bool>
    where
        M: Runner<T, Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let Self { dispatcher, habits, .. } = self;
        let output = RefCell::new(&mut self.output);
        let command = async {
            let mut run = job.start(line, context);
            while let Some(Event { warning, result }) = run.next::<M>().await {
                let output = &mut **output.borrow_mut();
                habits.print_queued(output, None)?;
                if let Some(warning) = warning {
                    output.warning(&warning, dispatcher.locale(run.context()))?;
                }
                match result {
                    Ok(outcome) => output.outcome(outcome)?,
                    Err(error) => {
                        output.error(&error)?;
                        return Err(Stop::Failed);
                    }
                }
                // A handler that has seen the flag says so itself, and no further line runs.
                if habits.interrupt.as_ref().is_some_and(Interrupt::is_set) {
                    return Err(Stop::Failed);
                }
            }
            Ok(())
        };
        match habits.supervise(command, &output).await {
            Ok(()) => Ok(true),
            Err(Stop::Failed) => Ok(false),
            Err(Stop::Cut(message)) => {
                let locale = dispatcher.locale(context);
                self.output.failure(&locale.message(message), locale).map(|()| false)
            }
            Err(Stop::Unwritable(error)) => Err(error),
        }
    }
}

impl Habits {
    #[inline]
    fn print_queued(&self, output: &mut Output<'_>, waker: Option<&Waker>) -> io::Result<()> {
        self.printer.as_ref().map_or(Ok(()), |printer| output.out.line(printer.take(waker)))
    }

    /// Runs a line up to its end, an interrupt or a panic that is to be caught.
    async fn supervise(
        &self,
        line: impl Future<Output = Result<(), Stop>>,
        output: &RefCell<&mut Output<'_>>,
    ) -> Result<(), Stop> {
        self.interrupt.iter().for_each(Interrupt::clear);
        #[cfg(all(feature = "repl", unix))]
        let _armed = self.interrupt.as_ref().map(super::signal::Armed::new).transpose()?;
        let mut line = pin!(line);
        poll_fn(|task| {
            let mut poll = || line.as_mut().poll(task);
            let progress = if self.catches_panics {
                catch_unwind(AssertUnwindSafe(poll))
                    .unwrap_or(Poll::Ready(Err(Stop::Cut(Message::Panicked))))
            } else {
                poll()
            };
            self.print_queued(&mut output.borrow_mut(), Some(task.waker()))?;
            let is_interrupted = |interrupt: &Interrupt| interrupt.watch(task.waker());
            if progress.is_pending() && self.interrupt.as_ref().is_some_and(is_interrupted) {
                return Poll::Ready(Err(Stop::Cut(Message::Interrupted)));
            }
            progress
        })
        .await
    }
}
