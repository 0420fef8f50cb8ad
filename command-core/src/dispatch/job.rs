//! A line and all that it leads to, one step at a time.
//!
//! Stored commands and files are frames on a stack, not calls, so a script of any length streams
//! and no future is recursive.

use std::string::{String, ToString};
use std::vec::Vec;

use super::extras::Ticket;
use super::failure::ScriptError;
use super::frames::{Frames, Next};
use super::outcome::unparsed;
use super::run::has_handler;
use super::step::{Mark, Origin, Prepare, Request};
use super::{DispatchError, Dispatched, Dispatcher, Outcome};
use crate::error::{ParseError, SecretMask};
use crate::help::Help;
use crate::history::History;
use crate::parse::Parse;
use crate::spec::tables::Cmd;
use crate::stream::document::Place;
use crate::text::escape::Bounded;
use crate::typed::command::Hooks;
use crate::words::{Scratch, Source};

pub(crate) struct Job<'j, T, Ctx: ?Sized, R> {
    pub(super) dispatcher: &'j Dispatcher<T, Ctx, R>,
    pub(super) bottom: Source<'j>,
    started: bool,
    frames: Frames,
    /// Whether a `quit` command has run.
    pub(crate) quit: bool,
    /// Whether the line at the bottom may hold a secret.
    pub(crate) secret: bool,
    /// Of deprecated commands, since the caller last took them.
    pub(crate) warnings: Vec<String>,
}

/// What a line has come to, short of a handler.
pub(crate) enum Begun<C> {
    Own(C, Ticket),
    Plugin(Ticket),
    Help(Help),
    Notice(String),
    Quit,
    Failed(ScriptError<()>),
    /// The line is ignored, or has opened a frame.
    Nothing,
}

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

    /// The next line to begin, where `None` inside is the one at the bottom. `None` at the end.
    pub(super) fn advance(
        &mut self,
        context: &mut Ctx,
    ) -> Option<Result<Option<String>, ScriptError<()>>> {
        while !self.quit {
            match self.line(context) {
                Ok(Some(Next::Ended(ticket, succeeded))) => self.close(ticket, succeeded, context),
                Ok(Some(Next::Line(line))) => return Some(Ok(Some(line))),
                Ok(None) => {
                    return (!std::mem::replace(&mut self.started, true)).then_some(Ok(None));
                }
                Err(error) => return Some(Err(self.fail(DispatchError::Parse(error), context))),
            }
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
        self.note(Mark { span: error.span(), mask: error.0.mask });
        unparsed(error)
    }

    fn note(&mut self, mark: Mark) {
        self.secret |= self.frames.depth() == 0 && mark.mask.from != SecretMask::NONE.from;
        self.frames.note(mark);
    }

    pub(super) fn begin<'a>(
        &mut self,
        source: Source<'a>,
        scratch: &'a Scratch,
        context: &mut Ctx,
        prepare: Prepare<'_, 'a, Ctx>,
    ) -> Result<Begun<T::Borrowing<'a>>, DispatchError<()>> {
        let dispatcher = self.dispatcher;
        let scene = dispatcher.scene(context, self.frames.origin(), self.frames.source);
        let (step, settings) =
            (Dispatcher::<T, Ctx, R>::step(&scene, source, scratch, prepare), scene.settings);
        // A handler may change the registry, which is cheap only while no one holds its table.
        drop(scene.table);
        let mut step = match step.map_err(|error| self.unparsed::<(), ()>(error)) {
            Ok(Some(step)) => step,
            Err(Ok(Outcome::Help(help))) => return Ok(Begun::Help(help)),
            Ok(None) | Err(Ok(_)) => return Ok(Begun::Nothing),
            Err(Err(error)) => return Err(error),
        };
        self.note(step.mark);
        self.warnings.extend(step.warning);
        self.quit = step.flags & Cmd::QUIT != 0;
        step.call.depth = self.frames.depth();
        let ticket = dispatcher.admit(step.call, context).map_err(DispatchError::Denied)?;
        let (locale, history) = (&settings.presentation.locale, dispatcher.find_history());
        let result = match (step.request, history) {
            (Request::Own(command), _) if has_handler(step.flags) => {
                return Ok(Begun::Own(command, ticket));
            }
            (Request::Plugin, _) if has_handler(step.flags) => return Ok(Begun::Plugin(ticket)),
            (Request::Enter(entry), _) => match self.frames.enter(entry, &settings) {
                Ok(()) => {
                    if let Some(find) = history {
                        find(context).open(Bounded(&ticket.call.line()).to_string());
                    }
                    self.frames.stamp(ticket);
                    return Ok(Begun::Nothing);
                }
                Err(error) => Err(DispatchError::Parse(error)),
            },
            (Request::Undo, Some(find)) => History::undo(find, context, locale)
                .map(Begun::Notice)
                .map_err(DispatchError::History),
            (Request::Redo, Some(find)) => History::redo(find, context, locale)
                .map(Begun::Notice)
                .map_err(DispatchError::History),
            _ => Ok(Begun::Quit),
        };
        dispatcher.dismiss(ticket, None, result.is_ok(), context);
        result
    }

    fn blame<E>(&mut self, error: DispatchError<E>, context: &Ctx) -> ScriptError<E> {
        let bottom = if let Source::Line(line) = self.bottom { line } else { "" };
        self.frames.blame(error, bottom, self.dispatcher.locale(context))
    }

    /// A stored command ends at its first error.
    pub(super) fn fail<E>(&mut self, error: DispatchError<E>, context: &mut Ctx) -> ScriptError<E> {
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
