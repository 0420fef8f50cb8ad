//! The loop that runs a job's handlers.
//!
//! A dispatcher reaches the rest of a job only through an [`Engine`], which it gets when something
//! is opted in. So a program that opts in to nothing links little more than this file.

use std::string::String;
use std::vec::Vec;

use super::extras::Ticket;
use super::failure::ScriptError;
use super::job::{Begun, Job};
use super::mode::{Mode, run};
use super::run::has_handler;
use super::step::{Origin, Prepare};
use super::{Call, DispatchError, Dispatched, Dispatcher, Outcome, Plugins};
use crate::error::Denied;
use crate::history::Change;
use crate::parse::Parse;
use crate::spec::tables::Cmd;
use crate::typed::command::Hooks;
use crate::words::{Scratch, Source};

/// All of a job that doesn't depend on what its handlers return.
pub(crate) trait Engine<T, Ctx: ?Sized, R>: Send + Sync {
    /// See [`Job::advance`].
    fn advance(
        &self,
        job: &mut Job<'_, T, Ctx, R>,
        context: &mut Ctx,
    ) -> Option<Result<Option<String>, ScriptError<()>>>;

    fn begin<'a>(
        &self,
        job: &mut Job<'_, T, Ctx, R>,
        source: Source<'a>,
        scratch: &'a Scratch,
        context: &mut Ctx,
        prepare: Prepare<'_, 'a, Ctx>,
    ) -> Begun<T::Borrowing<'a>>
    where
        T: Parse;

    /// Lets in a command that came ready, and gives the flags on the way to it.
    fn admit(
        &self,
        dispatcher: &Dispatcher<T, Ctx, R>,
        command: &T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> Result<(Ticket, u16), Denied>
    where
        T: Parse;

    fn dismiss(
        &self,
        dispatcher: &Dispatcher<T, Ctx, R>,
        ticket: Ticket,
        change: Option<Change<Ctx>>,
        succeeded: bool,
        context: &mut Ctx,
    );

    /// Blames the current line for its handler's error.
    fn fail(&self, job: &mut Job<'_, T, Ctx, R>, context: &mut Ctx) -> ScriptError<()>;

    fn stop(&self, job: &mut Job<'_, T, Ctx, R>, context: &mut Ctx);
}

pub(crate) struct Linked;

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Engine<T, Ctx, R> for Linked {
    fn advance(
        &self,
        job: &mut Job<'_, T, Ctx, R>,
        context: &mut Ctx,
    ) -> Option<Result<Option<String>, ScriptError<()>>> {
        job.advance(context)
    }

    fn begin<'a>(
        &self,
        job: &mut Job<'_, T, Ctx, R>,
        source: Source<'a>,
        scratch: &'a Scratch,
        context: &mut Ctx,
        prepare: Prepare<'_, 'a, Ctx>,
    ) -> Begun<T::Borrowing<'a>> {
        job.begin(source, scratch, context, prepare)
            .unwrap_or_else(|error| Begun::Failed(job.fail(error, context)))
    }

    fn admit(
        &self,
        dispatcher: &Dispatcher<T, Ctx, R>,
        command: &T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> Result<(Ticket, u16), Denied> {
        let settings = dispatcher.settings_for(context, Origin::Typed);
        let (spec, flags) = Dispatcher::<T, Ctx, R>::locate(command, context, &settings)?;
        Ok((dispatcher.admit(Call::ready(settings.presentation.topic(spec)), context)?, flags))
    }

    fn dismiss(
        &self,
        dispatcher: &Dispatcher<T, Ctx, R>,
        ticket: Ticket,
        change: Option<Change<Ctx>>,
        succeeded: bool,
        context: &mut Ctx,
    ) {
        dispatcher.dismiss(ticket, change, succeeded, context);
    }

    fn fail(&self, job: &mut Job<'_, T, Ctx, R>, context: &mut Ctx) -> ScriptError<()> {
        job.fail(DispatchError::Handler(()), context)
    }

    fn stop(&self, job: &mut Job<'_, T, Ctx, R>, context: &mut Ctx) {
        job.stop(context);
    }
}

/// What is left of a line once all but a static command's handler is done.
enum Turn<C, O, E> {
    Own(C, Ticket),
    Over(Option<Result<Outcome<O>, ScriptError<E>>>),
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Job<'_, T, Ctx, R> {
    /// The next outcome or error. After an error, a file that was `source`d goes on with its next
    /// line, unless the caller [`stop`](Self::stop)s it.
    pub(crate) async fn next<M: Mode<T, Ctx>>(
        &mut self,
        engine: &dyn Engine<T, Ctx, R>,
        context: &mut Ctx,
    ) -> Option<Result<Outcome<M::Output>, ScriptError<M::Error>>>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        loop {
            let line = match engine.advance(self, context)? {
                Ok(line) => line,
                Err(error) => return Some(Err(error.typed(None))),
            };
            let (source, scratch) =
                (line.as_deref().map_or(self.bottom, Source::Line), Scratch::new());
            let (command, ticket) = match self.turn(engine, source, &scratch, context) {
                Turn::Own(command, ticket) => (command, ticket),
                Turn::Over(None) => continue,
                Turn::Over(event) => return event,
            };
            let result = self.dispatcher.perform::<M>(engine, command, ticket, context).await;
            return Some(
                result
                    .map(Outcome::Done)
                    .map_err(|error| engine.fail(self, context).typed(Some(error))),
            );
        }
    }

    fn turn<'a, O, E>(
        &mut self,
        engine: &dyn Engine<T, Ctx, R>,
        source: Source<'a>,
        scratch: &'a Scratch,
        context: &mut Ctx,
    ) -> Turn<T::Borrowing<'a>, O, E>
    where
        R: Plugins<Ctx, O, E>,
    {
        let (dispatcher, mut plugin) = (self.dispatcher, None);
        let begun = engine.begin(self, source, scratch, context, &mut |guest, m| {
            // Another thread may have removed the command since the line was begun.
            plugin =
                Some(dispatcher.registry.action(guest.id).ok_or_else(|| m.vanished())?.prepare(m)?);
            Ok(())
        });
        Turn::Over(match (begun, plugin) {
            (Begun::Own(command, ticket), _) => return Turn::Own(command, ticket),
            (Begun::Plugin(ticket), Some(plugin)) => {
                let change =
                    dispatcher.find_history().and_then(|_| plugin.reversal(context).change);
                let result = plugin.run(context);
                engine.dismiss(dispatcher, ticket, change, result.is_ok(), context);
                Some(
                    result
                        .map(Outcome::Done)
                        .map_err(|error| engine.fail(self, context).typed(Some(error))),
                )
            }
            (Begun::Help(help), _) => Some(Ok(Outcome::Help(help))),
            (Begun::Notice(notice), _) => Some(Ok(Outcome::Notice(notice))),
            (Begun::Quit, _) => Some(Ok(Outcome::Quit)),
            (Begun::Failed(error), _) => Some(Err(error.typed(None))),
            (Begun::Nothing | Begun::Plugin(_), _) => None,
        })
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    async fn perform<M: Mode<T, Ctx>>(
        &self,
        engine: &dyn Engine<T, Ctx, R>,
        command: T::Borrowing<'_>,
        ticket: Ticket,
        context: &mut Ctx,
    ) -> Result<M::Output, M::Error> {
        let change = self.find_history().and_then(|_| M::reversal(&command, context).change);
        let result = run::<M, T, Ctx>(command, context).await;
        engine.dismiss(self, ticket, change, result.is_ok(), context);
        result
    }

    pub(super) async fn run_ready<M: Mode<T, Ctx>>(
        &self,
        engine: &dyn Engine<T, Ctx, R>,
        command: T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> Dispatched<M::Output, M::Error> {
        let (ticket, flags) =
            engine.admit(self, &command, context).map_err(DispatchError::Denied)?;
        if !has_handler(flags) {
            engine.dismiss(self, ticket, None, true, context);
            return Ok(Outcome::Quit);
        }
        let output = self
            .perform::<M>(engine, command, ticket, context)
            .await
            .map_err(DispatchError::Handler)?;
        Ok(if flags & Cmd::QUIT == 0 { Outcome::Done(output) } else { Outcome::Quit })
    }

    /// Runs a job to its end or its first error, and gathers its outcomes.
    pub(super) async fn run_whole<M: Mode<T, Ctx>>(
        &self,
        engine: &dyn Engine<T, Ctx, R>,
        source: Source<'_>,
        context: &mut Ctx,
    ) -> Dispatched<M::Output, M::Error>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let (mut job, mut outcomes) = (Job::new(self, source, None, false), Vec::new());
        while let Some(event) = job.next::<M>(engine, context).await {
            let outcome = event.map_err(ScriptError::into_error)?;
            outcomes.push(if job.quit { Outcome::Quit } else { outcome });
        }
        engine.stop(&mut job, context);
        Ok(if outcomes.len() > 1 {
            Outcome::Batch(outcomes)
        } else {
            outcomes.pop().unwrap_or(Outcome::Ignored)
        })
    }
}
