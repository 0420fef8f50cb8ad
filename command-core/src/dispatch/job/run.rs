//! Running a line and the lines that it leads to, one command at a time.

use std::borrow::Cow;
use std::boxed::Box;
use std::string::{String, ToString};
use std::vec::Vec;

use super::Job;
use super::runner::{Runner, run_by};
use super::script_error::ScriptError;
use super::stack::Invocation;
use crate::command::{Hooks, Parse};
use crate::dispatch::call::{Ending, error_text};
use crate::dispatch::dispatcher::{Dispatcher, Plugins};
use crate::dispatch::outcome::{DispatchError, Dispatched, Outcome};
use crate::dispatch::run::{RunResult, RunStatus};
use crate::error::{Mark, ParseError};
use crate::parse::{ParseState, mark};
use crate::render::Locale;
use crate::words::Source;

/// The result of one command of a [`Run`].
pub(crate) struct Event<O, E> {
    /// The warning to show before the result, if the command is deprecated.
    pub(crate) warning: Option<String>,
    /// An error ends the stored commands that are running. A `source`d file goes on with its next
    /// line, unless the caller drops the run.
    pub(crate) result: Result<Outcome<O>, ScriptError<E>>,
}

/// A line that is running, with the stored commands and files that it has led to.
///
/// Dropping a run stops it. The stored commands and files that are still running then end as
/// failed.
pub(crate) struct Run<'r, 'j, T, Ctx: ?Sized, R> {
    pub(super) job: &'r mut Job<'j, T, Ctx, R>,
    pub(super) context: &'r mut Ctx,
    first_line: &'r str,
    has_started: bool,
    /// A program's arguments, which run in place of the first line.
    #[cfg(feature = "app")]
    pub(super) args: Option<&'r crate::program::Expanded>,
    /// The lines with operators that are running, outermost first.
    #[cfg(feature = "app")]
    pub(super) chains: Vec<super::chain::Chain>,
}

/// The next action of a run.
pub(super) enum Next<'r> {
    Line(Cow<'r, str>),
    /// Shows the output of a program that a command was piped to.
    #[cfg(feature = "app")]
    Printed(String),
    End,
}

/// The details of a line that a job needs besides its result.
#[derive(Default)]
struct LineNotes {
    /// The part of the line that an error points at.
    mark: Option<Mark>,
    warning: Option<String>,
}

impl<'j, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Job<'j, T, Ctx, R> {
    /// Prepares to run `line` and the lines that it leads to. Nothing runs before [`Run::next`].
    pub(crate) fn start<'r>(
        &'r mut self,
        line: &'r str,
        context: &'r mut Ctx,
    ) -> Run<'r, 'j, T, Ctx, R> {
        Run {
            job: self,
            context,
            first_line: line,
            has_started: false,
            #[cfg(feature = "app")]
            args: None,
            #[cfg(feature = "app")]
            chains: Vec::new(),
        }
    }
}

impl<'r, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Run<'r, '_, T, Ctx, R> {
    /// Reads one line and runs it, as `dispatch` does.
    async fn dispatch<M: Runner<T, Ctx>>(
        &mut self,
        line: &str,
        notes: &mut LineNotes,
    ) -> RunResult<M::Output, M::Error>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let (job, context) = (&*self.job, &mut *self.context);
        let dispatcher = job.dispatcher;
        let source = Source::Line(line);
        let scratch = job.stack.scratch(line);
        #[cfg(feature = "app")]
        let (source, scratch) = match self.args.take() {
            Some(args) => (Source::OsStrings(&args.args), args.scratch()),
            None => (source, scratch),
        };
        let mut call = None;
        let inspect = |state: &ParseState<'_, '_>| {
            notes.mark = Some(mark(state));
            dispatcher.middleware.describe(state, &mut call);
        };
        // The block keeps the request, which need not be `Send`, out of this future.
        let running = {
            let request = dispatcher.read(&job.origin(), source, &scratch, context, inspect);
            #[cfg(feature = "app")]
            if request.as_ref().map_or_else(|error| error.help().is_some(), Option::is_some) {
                job.open_destination(&mut self.chains, context).map_err(DispatchError::Parse)?;
            }
            match request {
                Ok(Some(request)) => {
                    let warning = request.admission.deprecation(dispatcher.locale(context));
                    notes.warning = warning.map(|warning| warning.to_string());
                    if let Some(call) = &mut call {
                        call.depth = job.stack.depth();
                    }
                    run_by::<M, T, Ctx, R>(dispatcher, request, call.as_mut(), context)
                }
                Ok(None) => return Ok(RunStatus::Finished(Outcome::Ignored)),
                Err(error) => {
                    notes.mark = Some(error.0.mark());
                    return dispatcher.reject(source, error, context).map(RunStatus::Finished);
                }
            }
        };
        running.await
    }

    /// Returns the context, for use between commands.
    pub(crate) fn context(&mut self) -> &mut Ctx {
        self.context
    }

    /// Returns the user's language.
    pub(crate) fn locale(&self) -> &Locale {
        self.job.dispatcher.locale(self.context)
    }

    /// Returns `true` inside a stored command or a file, where more commands may follow.
    pub(crate) fn may_have_more(&self) -> bool {
        self.job.stack.depth() > 0
    }

    /// Runs the next command and returns its result, or `None` if there are no more.
    pub(crate) async fn next<M: Runner<T, Ctx>>(&mut self) -> Option<Event<M::Output, M::Error>>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        loop {
            let line = match self.next_command() {
                Ok(Next::Line(line)) => line,
                #[cfg(feature = "app")]
                Ok(Next::Printed(text)) => {
                    return Some(Event { warning: None, result: Ok(Outcome::Notice(text)) });
                }
                Ok(Next::End) => return None,
                Err(error) => {
                    let error = self.fail::<M>(DispatchError::Parse(error));
                    return Some(Event { warning: None, result: Err(error) });
                }
            };
            let mut notes = LineNotes::default();
            let status = self.dispatch::<M>(&line, &mut notes).await;
            if let Some(mark) = notes.mark {
                self.job.stack.set_mark(mark);
            }
            let result = match status {
                Ok(RunStatus::Finished(Outcome::Ignored)) => continue,
                Ok(RunStatus::Finished(outcome)) => Ok(outcome),
                Ok(RunStatus::Quit(outcome)) => {
                    self.job.has_quit = true;
                    Ok(outcome)
                }
                Ok(RunStatus::Entered(invocation)) => match self.enter(invocation) {
                    Ok(()) => continue,
                    Err(error) => Err(DispatchError::Parse(error)),
                },
                Err(error) => Err(error),
            };
            let result = result.map_err(|error| self.fail::<M>(error));
            return Some(Event { warning: notes.warning, result });
        }
    }

    #[cfg(not(feature = "app"))]
    fn next_command(&mut self) -> Result<Next<'r>, ParseError> {
        Ok(self.next_line(0)?.map_or(Next::End, Next::Line))
    }

    /// Returns the next line to run, and ends each stored command or file that has no more lines.
    /// The outermost `kept` frames are neither read nor ended.
    pub(super) fn next_line(&mut self, kept: usize) -> Result<Option<Cow<'r, str>>, ParseError> {
        if !self.has_started {
            self.has_started = true;
            return Ok(Some(self.first_line.into()));
        }
        while self.job.stack.depth() > kept {
            if !self.job.has_quit
                && let Some(line) = self.job.next_line(self.context)?
            {
                return Ok(Some(line.into()));
            }
            self.leave(Ending::Succeeded);
        }
        Ok(None)
    }

    /// Starts a stored command or a file, whose changes the history will record as one step.
    fn enter(&mut self, mut invocation: Box<Invocation>) -> Result<(), ParseError> {
        let dispatcher = self.job.dispatcher;
        match self.job.stack.enter(&mut invocation, dispatcher.locale(self.context)) {
            Ok(frame) => {
                if let (Some(history), Some(call)) = (dispatcher.middleware.history(), &frame.call)
                {
                    history.open(self.context, call.line());
                }
                Ok(())
            }
            Err(error) => {
                dispatcher.middleware.end(
                    invocation.call,
                    Ending::Error(Some(&error)),
                    self.context,
                );
                Err(error)
            }
        }
    }

    /// Attaches the failed line and its place to `error`, and ends the stored commands that were
    /// running.
    fn fail<M: Runner<T, Ctx>>(&mut self, error: DispatchError<M::Error>) -> ScriptError<M::Error> {
        self.job.stack.note_failure(&error_text(error.describe(M::describe)));
        let locale = self.job.dispatcher.locale(self.context);
        let error = self.job.stack.locate(error, self.first_line, locale);
        #[cfg(feature = "app")]
        let error = self.fail_chains(error);
        while self.job.stack.is_in_stored() {
            self.leave(Ending::Dropped);
        }
        error
    }
}

impl<T, Ctx: ?Sized, R> Run<'_, '_, T, Ctx, R> {
    /// Ends the stored commands and files that are running, as failed.
    pub(crate) fn stop_files(&mut self) {
        #[cfg(feature = "app")]
        self.chains.truncate(1);
        while self.job.stack.depth() > 0 {
            self.leave(Ending::Dropped);
        }
    }

    /// Ends the innermost stored command or file. If one of its lines has failed, that failure is
    /// reported in place of `ending`.
    fn leave(&mut self, ending: Ending<'_>) {
        let Some(frame) = self.job.stack.leave() else { return };
        let ending = frame.failure.as_ref().map_or(ending, Ending::Failed);
        let middleware = &self.job.dispatcher.middleware;
        if let Some(history) = middleware.history() {
            history.close(self.context, matches!(ending, Ending::Succeeded));
        }
        middleware.end(frame.call, ending, self.context);
    }
}

impl<T, Ctx: ?Sized, R> Drop for Run<'_, '_, T, Ctx, R> {
    fn drop(&mut self) {
        self.stop_files();
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// Runs a stored command to its end or its first error, and combines its outcomes into one.
    pub(in crate::dispatch) async fn run_stored<M: Runner<T, Ctx>>(
        &self,
        stored: Box<Invocation>,
        context: &mut Ctx,
    ) -> Dispatched<M::Output, M::Error>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let mut job = Job::new(self, false);
        let mut run = job.start("", context);
        run.has_started = true;
        run.enter(stored).map_err(DispatchError::Parse)?;
        let mut outcomes = Vec::new();
        while let Some(event) = run.next::<M>().await {
            let outcome = event.result.map_err(ScriptError::into_error)?;
            outcomes.push(if run.job.has_quit { Outcome::Quit } else { outcome });
        }
        Ok(match outcomes.len() {
            0 | 1 => outcomes.pop().unwrap_or(Outcome::Ignored),
            _ => Outcome::Batch(outcomes),
        })
    }

    /// Runs `line` to its end or its first error, and returns each result.
    pub(in crate::dispatch) async fn run_all<M: Runner<T, Ctx>>(
        &self,
        line: &str,
        context: &mut Ctx,
    ) -> Vec<Dispatched<M::Output, M::Error>>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let mut job = Job::of_message(self);
        let mut run = job.start(line, context);
        // The error is kept apart until the end, since it need not be `Send`.
        let mut outcomes = Vec::new();
        let error = loop {
            match run.next::<M>().await.map(|event| event.result) {
                Some(Ok(outcome)) => outcomes.push(outcome),
                Some(Err(error)) => break Some(error.into_error()),
                None => break None,
            }
        };
        if run.job.has_quit && !outcomes.last().is_some_and(Outcome::is_quit) {
            outcomes.push(Outcome::Quit);
        }
        outcomes.into_iter().map(Ok).chain(error.map(Err)).collect()
    }
}
