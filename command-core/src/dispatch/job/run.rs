//! Running a job's lines, one after another.

use std::borrow::Cow;
use std::boxed::Box;
use std::string::{String, ToString};
use std::vec::Vec;

use super::Job;
use super::script_error::ScriptError;
use crate::command::{Hooks, Parse};
use crate::dispatch::awaiting::Settled;
use crate::dispatch::begin::Entry;
use crate::dispatch::dispatcher::{Dispatcher, Plugins};
use crate::dispatch::failure::{Ending, text};
use crate::dispatch::history::History;
use crate::dispatch::outcome::{DispatchError, Dispatched, Outcome};
use crate::dispatch::runner::Runner;
use crate::error::{Mark, ParseError};
use crate::parse::{Walk, mark};
use crate::render::{Message, Phrase};
use crate::spec::tables::Cmd;
use crate::words::Source;

/// The result of one command of a [`Run`].
pub(crate) struct Event<O, E> {
    /// The warning to show before the result, if the command is deprecated.
    pub(crate) warning: Option<String>,
    /// An error ends the stored commands that are running. A `source`d file goes on with its next
    /// line, unless the caller drops the run.
    pub(crate) result: Result<Outcome<O>, ScriptError<E>>,
}

impl<'j, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Job<'j, T, Ctx, R> {
    /// Prepares to run `line` and the lines that it leads to. Nothing runs before [`Run::next`].
    pub(crate) fn start<'r>(
        &'r mut self,
        line: &'r str,
        context: &'r mut Ctx,
    ) -> Run<'r, 'j, T, Ctx, R> {
        Run { job: self, context, first_line: line, has_started: false }
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    pub(crate) async fn dispatch_source_async<M: Runner<T, Ctx>>(
        &self,
        source: Source<'_>,
        context: &mut Ctx,
    ) -> Dispatched<M::Output, M::Error>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let entry = match self.settle::<M>(self.origin(), source, context, |_| {}).await {
            Settled::Entry(entry) if R::IS_PRESENT => entry,
            Settled::Entry(_) => return Ok(Outcome::Ignored),
            Settled::Over(result) => return result,
        };
        self.run_stored::<M>(entry, context).await
    }

    /// Runs a stored command to its end or its first error, and gathers its outcomes.
    pub(in crate::dispatch) async fn run_stored<M: Runner<T, Ctx>>(
        &self,
        entry: Box<Entry>,
        context: &mut Ctx,
    ) -> Dispatched<M::Output, M::Error>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let mut job = Job::new(self, false);
        let mut outcomes = Vec::new();
        let mut run = Run { job: &mut job, context, first_line: "", has_started: true };
        run.enter(entry).map_err(|error| run.fail::<M>(error).into_error())?;
        while let Some(event) = run.next::<M>().await {
            outcomes.push(event.result.map_err(ScriptError::into_error)?);
        }
        drop(run);
        if let Some(last) = outcomes.last_mut().filter(|_| job.has_quit) {
            *last = Outcome::Quit;
        }
        Ok(if outcomes.len() > 1 {
            Outcome::Batch(outcomes)
        } else {
            outcomes.pop().unwrap_or(Outcome::Ignored)
        })
    }
}

/// A line that is running, with the stored commands and files that it has led to.
///
/// Dropping a run stops it. Whatever is still running then ends as failed.
pub(crate) struct Run<'r, 'j, T, Ctx: ?Sized, R> {
    job: &'r mut Job<'j, T, Ctx, R>,
    context: &'r mut Ctx,
    first_line: &'r str,
    has_started: bool,
}

/// What the parse of a line shows.
#[derive(Default)]
struct Remarks {
    mark: Option<Mark>,
    flags: u16,
    warning: Option<String>,
}

impl Remarks {
    #[inline]
    fn of(parsed: Result<&Walk<'_, '_>, &ParseError>) -> Self {
        match parsed {
            Ok(walk) => {
                let warning =
                    if walk.flags & Cmd::DEPRECATED == 0 { None } else { deprecation(walk) };
                Self { mark: Some(mark(walk)), flags: walk.flags, warning }
            }
            Err(error) => Self { mark: Some(error.0.mark()), ..Self::default() },
        }
    }
}

#[inline(never)]
fn deprecation(walk: &Walk<'_, '_>) -> Option<String> {
    let mut topics = walk.spec.lineage().map(|spec| walk.topic(spec));
    let (topic, note) = topics.find_map(|topic| Some((topic, topic.deprecated()?)))?;
    let values = [Phrase::FullName(&topic), Phrase::Text(note)];
    Some(topic.locale.show(Phrase::Message(Message::DeprecatedUse, &values)).to_string())
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Run<'_, '_, T, Ctx, R> {
    /// Returns the context, for use between commands.
    pub(crate) fn context(&mut self) -> &mut Ctx {
        self.context
    }

    /// Runs the next command and returns its result, or `None` if there are no more.
    pub(crate) async fn next<M: Runner<T, Ctx>>(&mut self) -> Option<Event<M::Output, M::Error>>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        loop {
            let line = match self.next_line() {
                Ok(line) => line?,
                Err(error) => {
                    let error = self.fail::<M>(DispatchError::Parse(error));
                    return Some(Event { warning: None, result: Err(error) });
                }
            };
            if let Some(event) = self.run_line::<M>(&line).await {
                return Some(event);
            }
        }
    }

    /// Runs a line, and returns its result unless it is ignored or only leads to further lines.
    async fn run_line<M: Runner<T, Ctx>>(
        &mut self,
        line: &str,
    ) -> Option<Event<M::Output, M::Error>>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let mut remarks = Remarks::default();
        let inspect = |parsed: Result<&Walk<'_, '_>, &ParseError>| remarks = Remarks::of(parsed);
        let result = self
            .job
            .dispatcher
            .settle::<M>(self.job.origin(), Source::Line(line), self.context, inspect)
            .await;
        if let Some(mark) = remarks.mark {
            self.job.stack.set_mark(mark);
        }
        let result = match result {
            Settled::Entry(entry) => Err(self.enter(entry).err()?),
            Settled::Over(Ok(Outcome::Ignored)) => return None,
            Settled::Over(result) => result,
        };
        self.job.has_quit = result.is_ok() && remarks.flags & Cmd::QUIT != 0;
        let result = result.map_err(|error| self.fail::<M>(error));
        Some(Event { warning: remarks.warning, result })
    }

    /// Starts a stored command or a file, whose changes are one step to the history.
    fn enter<E>(&mut self, mut entry: Box<Entry>) -> Result<(), DispatchError<E>> {
        let dispatcher = self.job.dispatcher;
        match self.job.stack.enter(&mut entry, dispatcher.locale(self.context)) {
            Ok(activation) => {
                if let (Some(find), Some(call)) = (dispatcher.find_history(), &activation.call) {
                    find(self.context).open(call.line());
                }
                Ok(())
            }
            Err(error) => {
                let ending = Ending::Error(Some(&error));
                dispatcher.extensions.dismiss(entry.call, ending, self.context);
                Err(DispatchError::Parse(error))
            }
        }
    }

    /// Gives `error` its place, and ends the stored commands that were running.
    fn fail<M: Runner<T, Ctx>>(&mut self, error: DispatchError<M::Error>) -> ScriptError<M::Error> {
        self.job.stack.note_failure(&text(error.describe(M::describe)));
        let locale = self.job.dispatcher.locale(self.context);
        let error = self.job.stack.blame(error, self.first_line, locale);
        while self.job.stack.is_in_stored() {
            self.leave(false);
        }
        error
    }
}

impl<'r, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Run<'r, '_, T, Ctx, R> {
    /// Returns the next line to run, leaving each stored command or file that has no more.
    fn next_line(&mut self) -> Result<Option<Cow<'r, str>>, ParseError> {
        if !self.has_started {
            self.has_started = true;
            return Ok(Some(self.first_line.into()));
        }
        while self.job.stack.depth() > 0 {
            if !self.job.has_quit
                && let Some(line) = self.job.next_line(self.context)?
            {
                return Ok(Some(line.into()));
            }
            self.leave(true);
        }
        Ok(None)
    }
}

impl<T, Ctx: ?Sized, R> Run<'_, '_, T, Ctx, R> {
    /// Ends the innermost stored command or file.
    fn leave(&mut self, is_complete: bool) {
        let Some(activation) = self.job.stack.leave() else { return };
        let ending = match &activation.failure {
            Some(failure) => Ending::Failed(failure),
            None if is_complete => Ending::Succeeded,
            None => Ending::Dropped,
        };
        let succeeded = matches!(ending, Ending::Succeeded);
        let extensions = &self.job.dispatcher.extensions;
        if let Some(history) = extensions.history() {
            History::close(history.find, self.context, succeeded);
        }
        extensions.dismiss(activation.call, ending, self.context);
    }
}

impl<T, Ctx: ?Sized, R> Drop for Run<'_, '_, T, Ctx, R> {
    fn drop(&mut self) {
        while self.job.stack.depth() > 0 {
            self.leave(false);
        }
    }
}
