//! Running a job's lines, one after another.

use std::boxed::Box;
use std::convert::Infallible;
use std::string::{String, ToString};
use std::vec::Vec;

use super::begin::{Begun, Entry};
use super::dispatcher::{Dispatcher, Plugins};
use super::job::Job;
use super::outcome::{DispatchError, Dispatched, Outcome};
use super::runner::{Runner, keep, perform};
use super::running::Running;
use super::script_error::ScriptError;
use crate::error::{Mark, ParseError};
use crate::history::History;
use crate::parse::{Walk, mark};
use crate::render::{Message, Phrase};
use crate::spec::tables::Cmd;
use crate::typed::{Hooks, Parse};
use crate::words::{Scratch, Source};

/// What a job has to tell.
pub(crate) enum Event<O, E> {
    Outcome(Outcome<O>),
    /// After an error, a file that was `source`d goes on with its next line, unless the caller
    /// stops the job.
    Error(ScriptError<E>),
    /// A command is deprecated.
    Warning(String),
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
        let listener = |event, _: &Ctx| {
            match event {
                Event::Outcome(outcome) => outcomes.push(outcome),
                Event::Error(error) => return Err(error.into_error()),
                Event::Warning(_) => {}
            }
            Ok(())
        };
        let mut active = Active { job: &mut job, context, bottom: "", listener };
        active.enter(entry)?;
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
    fn of(parsed: Result<&Walk<'_, '_>, &ParseError>) -> Self {
        match parsed {
            Ok(walk) => {
                Self { mark: Some(mark(walk)), flags: walk.flags, warning: deprecation(walk) }
            }
            Err(error) => Self { mark: Some(error.0.mark()), ..Self::default() },
        }
    }
}

fn deprecation(walk: &Walk<'_, '_>) -> Option<String> {
    if walk.flags & Cmd::DEPRECATED == 0 {
        return None;
    }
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
        let dispatcher = self.job.dispatcher;
        let scratch = Scratch::new();
        let mut remarks = Remarks::default();
        let result = 'result: {
            let running = &mut Running::new(&dispatcher.extensions, &mut *self.context);
            let source = Source::Line(line);
            let (command, flags) = match dispatcher.begin(
                &self.job.origin(),
                (source, &scratch),
                running,
                |parsed| remarks = Remarks::of(parsed),
                keep,
            ) {
                Begun::Command(command) => command,
                Begun::Entry(entry) => break 'result Begun::Entry(entry),
                Begun::Over(result) => break 'result Begun::Over(result),
            };
            Begun::<Infallible, _, _>::Over(perform::<M, T, Ctx>(command, flags, running).await)
        };
        if let Some(mark) = remarks.mark {
            self.job.stack.set_mark(mark);
        }
        if let Some(warning) = remarks.warning {
            self.listener.tell(Event::Warning(warning), self.context)?;
        }
        match result {
            Begun::Entry(entry) => self.enter(entry),
            Begun::Over(Err(error)) => self.fail(error),
            Begun::Over(Ok(Outcome::Ignored)) => Ok(()),
            Begun::Over(Ok(outcome)) => {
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
                Err(error) => self.fail(DispatchError::Parse(error))?,
            }
        }
        Ok(())
    }

    fn enter<O, E>(&mut self, mut entry: Box<Entry>) -> Result<(), L::Stop>
    where
        L: Listener<Ctx, O, E>,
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
                dispatcher.extensions.dismiss(entry.call, false, self.context);
                self.fail(DispatchError::Parse(error))
            }
        }
    }

    /// A stored command ends at its first error.
    #[cold]
    fn fail<O, E>(&mut self, error: DispatchError<E>) -> Result<(), L::Stop>
    where
        L: Listener<Ctx, O, E>,
    {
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
        let succeeded = is_complete && !activation.has_failed;
        let extensions = &self.job.dispatcher.extensions;
        if let Some(history) = extensions.history() {
            History::close(history.find, self.context, succeeded);
        }
        extensions.dismiss(activation.call, succeeded, self.context);
    }
}

impl<T, Ctx: ?Sized, R, L> Drop for Active<'_, '_, T, Ctx, R, L> {
    fn drop(&mut self) {
        while self.job.stack.depth() > 0 {
            self.leave(false);
        }
    }
}
