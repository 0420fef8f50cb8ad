//! Running a job's lines, one after another.

use std::boxed::Box;
use std::string::{String, ToString};
use std::vec::Vec;

use super::awaiting::Settled;
use super::begin::Entry;
use super::dispatcher::{Dispatcher, Plugins};
use super::failure::{Ending, text};
use super::job::Job;
use super::outcome::{DispatchError, Dispatched, Outcome};
use super::runner::Runner;
use super::script_error::ScriptError;
use crate::command::{Hooks, Parse};
use crate::error::{Mark, ParseError};
use crate::history::History;
use crate::parse::{Walk, mark};
use crate::render::{Message, Phrase};
use crate::spec::tables::Cmd;
use crate::words::Source;

/// What a job has to tell.
pub(crate) enum Event<O, E> {
    Outcome(Outcome<O>),
    /// After an error, a file that was `source`d goes on with its next line, unless the caller
    /// stops the job.
    Error(ScriptError<E>),
    /// A command is deprecated.
    Warning(String),
}

impl<O, E> Event<O, E> {
    /// Keeps an outcome, and stops at an error.
    pub(super) fn collect(self, outcomes: &mut Vec<Outcome<O>>) -> Result<(), DispatchError<E>> {
        match self {
            Self::Outcome(outcome) => outcomes.push(outcome),
            Self::Error(error) => return Err(error.into_error()),
            Self::Warning(_) => {}
        }
        Ok(())
    }
}

/// Takes a job's events, and stops the job by failing.
pub(crate) trait Listener<Ctx: ?Sized, O, E> {
    type Stop;

    fn tell(&mut self, event: Event<O, E>, context: &Ctx) -> Result<(), Self::Stop>;
}

impl<Ctx: ?Sized, O, E, Stop, F> Listener<Ctx, O, E> for F
where
    F: FnMut(Event<O, E>, &Ctx) -> Result<(), Stop>,
{
    type Stop = Stop;

    fn tell(&mut self, event: Event<O, E>, context: &Ctx) -> Result<(), Stop> {
        self(event, context)
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Job<'_, T, Ctx, R> {
    /// Runs `line` and all that it leads to.
    pub(crate) async fn run<M: Runner<T, Ctx>, L: Listener<Ctx, M::Output, M::Error>>(
        &mut self,
        line: &str,
        context: &mut Ctx,
        listener: L,
    ) -> Result<(), L::Stop>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let mut active = Active { job: self, context, bottom: line, listener };
        active.line::<M>(line).await?;
        if active.job.stack.depth() == 0 { Ok(()) } else { active.run_stack::<M>().await }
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
    pub(super) async fn run_stored<M: Runner<T, Ctx>>(
        &self,
        entry: Box<Entry>,
        context: &mut Ctx,
    ) -> Dispatched<M::Output, M::Error>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let mut job = Job::new(self, false);
        let mut outcomes = Vec::new();
        let listener = |event: Event<_, _>, _: &Ctx| event.collect(&mut outcomes);
        let mut active = Active { job: &mut job, context, bottom: "", listener };
        active.enter::<M>(entry)?;
        active.run_stack::<M>().await?;
        drop(active);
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

/// A job with the context that it runs against. Dropping it ends what is still running, as failed.
struct Active<'a, 'j, T, Ctx: ?Sized, R, L> {
    job: &'a mut Job<'j, T, Ctx, R>,
    context: &'a mut Ctx,
    bottom: &'a str,
    listener: L,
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

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R, L> Active<'_, '_, T, Ctx, R, L> {
    async fn line<M: Runner<T, Ctx>>(&mut self, line: &str) -> Result<(), L::Stop>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
        L: Listener<Ctx, M::Output, M::Error>,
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
        if let Some(warning) = remarks.warning {
            self.listener.tell(Event::Warning(warning), self.context)?;
        }
        match result {
            Settled::Entry(entry) => self.enter::<M>(entry),
            Settled::Over(Err(error)) => self.fail::<M>(error),
            Settled::Over(Ok(Outcome::Ignored)) => Ok(()),
            Settled::Over(Ok(outcome)) => {
                self.job.has_quit = remarks.flags & Cmd::QUIT != 0;
                self.listener.tell(Event::Outcome(outcome), self.context)
            }
        }
    }

    /// Runs the lines of all that is on the stack, up to a `quit`.
    async fn run_stack<M: Runner<T, Ctx>>(&mut self) -> Result<(), L::Stop>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
        L: Listener<Ctx, M::Output, M::Error>,
    {
        while self.job.stack.depth() > 0 {
            let next = if self.job.has_quit { Ok(None) } else { self.job.next_line(self.context) };
            match next {
                Ok(Some(line)) => self.line::<M>(&line).await?,
                Ok(None) => self.leave(true),
                Err(error) => self.fail::<M>(DispatchError::Parse(error))?,
            }
        }
        Ok(())
    }

    fn enter<M: Runner<T, Ctx>>(&mut self, mut entry: Box<Entry>) -> Result<(), L::Stop>
    where
        L: Listener<Ctx, M::Output, M::Error>,
    {
        let dispatcher = self.job.dispatcher;
        match self.job.stack.enter(&mut entry, dispatcher.locale(self.context)) {
            Ok(activation) => {
                if let (Some(find), Some(call)) = (dispatcher.find_history(), &activation.call) {
                    find(self.context).open(call.line());
                }
                Ok(())
            }
            Err(error) => {
                dispatcher.extensions.dismiss(
                    entry.call,
                    Ending::Error(Some(&error)),
                    self.context,
                );
                self.fail::<M>(DispatchError::Parse(error))
            }
        }
    }

    /// A stored command ends at its first error.
    #[cold]
    fn fail<M: Runner<T, Ctx>>(&mut self, error: DispatchError<M::Error>) -> Result<(), L::Stop>
    where
        L: Listener<Ctx, M::Output, M::Error>,
    {
        self.job.stack.note_failure(&text(error.describe(M::describe)));
        let error =
            self.job.stack.blame(error, self.bottom, self.job.dispatcher.locale(self.context));
        while self.job.stack.is_in_stored() {
            self.leave(false);
        }
        self.listener.tell(Event::Error(error), self.context)
    }
}

impl<T, Ctx: ?Sized, R, L> Active<'_, '_, T, Ctx, R, L> {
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

impl<T, Ctx: ?Sized, R, L> Drop for Active<'_, '_, T, Ctx, R, L> {
    fn drop(&mut self) {
        while self.job.stack.depth() > 0 {
            self.leave(false);
        }
    }
}
