//! Running a line and all that it leads to, one outcome at a time.
//!
//! Stored commands and files are frames on a stack, not calls, so a script of any length streams
//! and no future is recursive.

use std::string::{String, ToString};
use std::vec::Vec;

use super::extras::Ticket;
use super::failure::ScriptError;
use super::frames::{Frames, Next};
use super::mode::{Mode, run};
use super::outcome::unparsed;
use super::run::has_handler;
use super::step::{Mark, Origin, Request};
use super::{Call, DispatchError, Dispatched, Dispatcher, Outcome, Plugins};
use crate::command::Hooks;
use crate::display::Bounded;
use crate::error::{ParseError, Veil};
use crate::files::Place;
use crate::history::History;
use crate::parse::Parse;
use crate::registry::Prepared;
use crate::spec::tables::Cmd;
use crate::words::{Scratch, Source};

pub(crate) struct Job<'j, T, Ctx: ?Sized, R> {
    dispatcher: &'j Dispatcher<T, Ctx, R>,
    bottom: Source<'j>,
    started: bool,
    frames: Frames,
    /// Whether a `quit` command has run.
    pub(crate) quit: bool,
    /// Whether the line at the bottom may hold a secret.
    pub(crate) secret: bool,
    /// Of deprecated commands, since the caller last took them.
    pub(crate) warnings: Vec<String>,
}

/// What is left to do for a line, once all but an async handler is done.
enum Begun<C, O, E> {
    Own(C, Call),
    Over(Option<Dispatched<O, E>>),
}

type Event<O, E> = Result<Outcome<O>, ScriptError<E>>;

impl<'j, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Job<'j, T, Ctx, R> {
    /// `place` is that of a script's line, and `source` says whether that command is on.
    pub(crate) fn new(
        dispatcher: &'j Dispatcher<T, Ctx, R>,
        bottom: Source<'j>,
        place: Option<Place>,
        source: bool,
    ) -> Self {
        let frames = Frames::new(place, source);
        Self {
            dispatcher,
            bottom,
            started: false,
            frames,
            quit: false,
            secret: false,
            warnings: Vec::new(),
        }
    }

    /// The next outcome or error. After an error, a file that was `source`d goes on with its next
    /// line, unless the caller [`stop`](Self::stop)s it.
    pub(crate) async fn next<M: Mode<T, Ctx>>(
        &mut self,
        context: &mut Ctx,
    ) -> Option<Event<M::Output, M::Error>>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        while !self.quit {
            let line = match self.line(context) {
                Ok(Some(Next::Ended(ticket, succeeded))) => {
                    self.close(ticket, succeeded, context);
                    continue;
                }
                Ok(Some(Next::Line(line))) => Some(line),
                Ok(None) if std::mem::replace(&mut self.started, true) => return None,
                Ok(None) => None,
                Err(error) => return Some(Err(self.fail(DispatchError::Parse(error), context))),
            };
            let (source, scratch) =
                (line.as_deref().map_or(self.bottom, Source::Line), Scratch::new());
            let (command, call) = match self.begin::<M::Output, M::Error>(source, &scratch, context)
            {
                Begun::Own(command, call) => (command, call),
                Begun::Over(None) => continue,
                Begun::Over(Some(result)) => {
                    return Some(result.map_err(|error| self.fail(error, context)));
                }
            };
            let result = self.dispatcher.perform::<M>(command, call, context).await;
            return Some(result.map(Outcome::Done).map_err(|error| self.fail(error, context)));
        }
        None
    }

    /// Reads the lines that [`next`](Self::next) would run, up to the next error, and runs none.
    pub(crate) fn check<E>(&mut self, context: &Ctx) -> Option<ScriptError<E>> {
        loop {
            let line = match self.line(context) {
                Ok(Some(Next::Ended(..))) => continue,
                Ok(Some(Next::Line(line))) => Ok(Some(line)),
                Ok(None) if std::mem::replace(&mut self.started, true) => return None,
                other => other.map(|_| None),
            };
            let checked = line.and_then(|line| {
                let scene =
                    self.dispatcher.scene(context, self.frames.origin(), self.frames.source);
                let (source, scratch) =
                    (line.as_deref().map_or(self.bottom, Source::Line), Scratch::new());
                let step =
                    Dispatcher::<T, Ctx, R>::step(&scene, source, &scratch, &mut |guest, m| {
                        (guest.tree.check)(m)
                    })?;
                let Some(step) = step else { return Ok(()) };
                self.frames.note(step.mark);
                if let Request::Enter(entry) = step.request {
                    self.frames.enter(entry, &scene.settings)
                } else {
                    Ok(())
                }
            });
            if let Err(error) = checked
                && let Err(error) = self.unparsed::<(), E>(error)
            {
                let error = self.blame(error, context);
                while self.frames.origin() == Origin::Stored && self.frames.leave().is_some() {}
                return Some(error);
            }
        }
    }

    /// Ends whatever is still running.
    pub(crate) fn stop(&mut self, context: &mut Ctx) {
        while let Some((ticket, succeeded)) = self.frames.leave() {
            self.close(ticket, succeeded, context);
        }
    }

    fn line(&mut self, context: &Ctx) -> Result<Option<Next>, ParseError> {
        if self.frames.depth() == 0 {
            return Ok(None);
        }
        self.frames.next(&self.dispatcher.scene(context, self.frames.origin(), self.frames.source))
    }

    fn unparsed<O, E>(&mut self, error: ParseError) -> Dispatched<O, E> {
        self.note(Mark { span: error.span(), veil: error.0.veil });
        unparsed(error)
    }

    fn note(&mut self, mark: Mark) {
        self.secret |= self.frames.depth() == 0 && mark.veil.from != Veil::NONE.from;
        self.frames.note(mark);
    }

    fn begin<'a, O, E>(
        &mut self,
        source: Source<'a>,
        scratch: &'a Scratch,
        context: &mut Ctx,
    ) -> Begun<T::Borrowing<'a>, O, E>
    where
        R: Plugins<Ctx, O, E>,
    {
        let dispatcher = self.dispatcher;
        let scene = dispatcher.scene(context, self.frames.origin(), self.frames.source);
        let mut action = None;
        let step = Dispatcher::<T, Ctx, R>::step(&scene, source, scratch, &mut |guest, m| {
            // Another thread may have removed the command since the scene was set.
            action = dispatcher.registry.action(guest.id);
            action.as_ref().ok_or_else(|| m.vanished())?.prepare(m)
        });
        let settings = scene.settings;
        // A handler may change the registry, which is cheap only while no one holds its roster.
        drop(scene.roster);
        let mut step = match step {
            Ok(Some(step)) => step,
            Ok(None) => return Begun::Over(None),
            Err(error) => return Begun::Over(Some(self.unparsed(error))),
        };
        self.note(step.mark);
        self.warnings.extend(step.warning);
        self.quit = step.flags & Cmd::QUIT != 0;
        step.call.depth = self.frames.depth();
        let request = match step.request {
            Request::Own(command) if has_handler(step.flags) => {
                return Begun::Own(command, step.call);
            }
            request => request,
        };
        let ticket = match dispatcher.admit(step.call, context) {
            Ok(ticket) => ticket,
            Err(denied) => return Begun::Over(Some(Err(DispatchError::Denied(denied)))),
        };
        let (locale, history, mut change) =
            (&settings.voice.locale, dispatcher.find_history(), None);
        let result = match (request, history) {
            (Request::Enter(entry), _) => match self.frames.enter(entry, &settings) {
                Ok(()) => {
                    if let Some(find) = history {
                        find(context).open(Bounded(&ticket.call.line()).to_string());
                    }
                    self.frames.stamp(ticket);
                    return Begun::Over(None);
                }
                Err(error) => Err(DispatchError::Parse(error)),
            },
            (Request::Plugin(prepared), _) if has_handler(step.flags) => {
                change = history.and_then(|_| prepared.reversal(context).change);
                Prepared::run(prepared, context).map(Outcome::Done).map_err(DispatchError::Handler)
            }
            (Request::Undo, Some(find)) => History::undo(find, context, locale)
                .map(Outcome::Notice)
                .map_err(DispatchError::History),
            (Request::Redo, Some(find)) => History::redo(find, context, locale)
                .map(Outcome::Notice)
                .map_err(DispatchError::History),
            _ => Ok(Outcome::Quit),
        };
        dispatcher.dismiss(ticket, change, result.is_ok(), context);
        Begun::Over(Some(result))
    }

    fn blame<E>(&mut self, error: DispatchError<E>, context: &Ctx) -> ScriptError<E> {
        let bottom = if let Source::Line(line) = self.bottom { line } else { "" };
        self.frames.blame(error, bottom, self.dispatcher.locale(context))
    }

    /// A stored command ends at its first error.
    fn fail<E>(&mut self, error: DispatchError<E>, context: &mut Ctx) -> ScriptError<E> {
        let error = self.blame(error, context);
        self.quit = false;
        while self.frames.origin() == Origin::Stored
            && let Some((ticket, _)) = self.frames.leave()
        {
            self.close(ticket, false, context);
        }
        error
    }

    fn close(&self, ticket: Option<Ticket>, succeeded: bool, context: &mut Ctx) {
        if let Some(find) = self.dispatcher.find_history() {
            History::close(find, context, succeeded);
        }
        if let Some(ticket) = ticket {
            self.dispatcher.dismiss(ticket, None, succeeded, context);
        }
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// Runs a static command's handler, inside middleware and history.
    async fn perform<M: Mode<T, Ctx>>(
        &self,
        command: T::Borrowing<'_>,
        call: Call,
        context: &mut Ctx,
    ) -> Result<M::Output, DispatchError<M::Error>> {
        let ticket = self.admit(call, context).map_err(DispatchError::Denied)?;
        let change = self.find_history().and_then(|_| M::reversal(&command, context).change);
        let result = run::<M, T, Ctx>(command, context).await;
        self.dismiss(ticket, change, result.is_ok(), context);
        result.map_err(DispatchError::Handler)
    }

    pub(super) async fn run_ready<M: Mode<T, Ctx>>(
        &self,
        command: T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> Dispatched<M::Output, M::Error> {
        let settings = self.scene(context, Origin::Typed, false).settings;
        let (spec, flags) =
            Self::locate(&command, context, &settings).map_err(DispatchError::Denied)?;
        let call = Call::ready(settings.voice.topic(spec));
        if has_handler(flags) {
            let output = self.perform::<M>(command, call, context).await?;
            return Ok(if flags & Cmd::QUIT == 0 { Outcome::Done(output) } else { Outcome::Quit });
        }
        self.dismiss(
            self.admit(call, context).map_err(DispatchError::Denied)?,
            None,
            true,
            context,
        );
        Ok(Outcome::Quit)
    }

    /// Runs a job to its end or its first error, and gathers its outcomes.
    pub(super) async fn run_whole<M: Mode<T, Ctx>>(
        &self,
        source: Source<'_>,
        context: &mut Ctx,
    ) -> Dispatched<M::Output, M::Error>
    where
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let (mut job, mut outcomes) = (Job::new(self, source, None, false), Vec::new());
        while let Some(event) = job.next::<M>(context).await {
            let outcome = event.map_err(ScriptError::into_error)?;
            outcomes.push(if job.quit { Outcome::Quit } else { outcome });
        }
        job.stop(context);
        Ok(if outcomes.len() > 1 {
            Outcome::Batch(outcomes)
        } else {
            outcomes.pop().unwrap_or(Outcome::Ignored)
        })
    }
}
