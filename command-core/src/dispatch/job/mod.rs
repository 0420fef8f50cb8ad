//! A line and all that it leads to.
//!
//! Stored commands and files are entries on a stack, not calls, so a script of any length streams
//! and no future is recursive.

mod continuation;
#[cfg(feature = "repl")]
mod question;
mod run;
mod script_error;
mod stack;

use std::string::String;

#[cfg(feature = "repl")]
pub(crate) use question::{Lack, Question};
pub(crate) use run::Event;

use crate::command::{Hooks, Parse};
use crate::dispatch::begin::Entry;
use crate::dispatch::dispatcher::Dispatcher;
use crate::dispatch::origin::Origin;
use crate::dispatch::outcome::unparsed;
use crate::error::ParseError;
use crate::input::document::Place;
use crate::parse::complete::Completions;
use crate::parse::{Prefix, Settings, build};
use crate::registry::{Kind, expand, read_line};
use crate::words::Scratch;
pub use script_error::ScriptError;
use stack::CallStack;

pub(crate) struct Job<'j, T, Ctx: ?Sized, R> {
    pub(in crate::dispatch) dispatcher: &'j Dispatcher<T, Ctx, R>,
    /// How the lines of people and files are read, and how those of stored commands are.
    settings: Settings,
    definitions: Settings,
    has_source: bool,
    pub(in crate::dispatch) stack: CallStack,
    /// Whether a `quit` command has run.
    pub(crate) has_quit: bool,
}

impl<'j, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Job<'j, T, Ctx, R> {
    pub(crate) fn new(dispatcher: &'j Dispatcher<T, Ctx, R>, has_source: bool) -> Self {
        let limits = dispatcher.settings.syntax.limits;
        let mut settings = dispatcher.settings.clone();
        settings.syntax.is_script = true;
        if has_source {
            settings.expect_builtins();
        }
        let definitions = Settings::of_definitions(limits);
        let stack = CallStack::new(limits);
        Self { dispatcher, settings, definitions, has_source, stack, has_quit: false }
    }

    /// A job whose line is read as `dispatch` reads one.
    pub(crate) fn of_message(dispatcher: &'j Dispatcher<T, Ctx, R>) -> Self {
        let mut job = Self::new(dispatcher, false);
        job.settings.syntax.is_script = false;
        job
    }

    /// Says that the next line at the bottom is the one at `place`, in the same script as any before.
    #[inline]
    pub(crate) fn at(&mut self, place: &Place) -> &mut Self {
        let own = self.stack.place.get_or_insert_with(|| place.clone());
        own.line = place.line;
        own.seams.clone_from(&place.seams);
        self
    }

    #[inline]
    pub(in crate::dispatch) fn origin(&self) -> Origin<'_> {
        let depth = self.stack.depth();
        let mut origin = Origin { depth, keeps_quit_output: true, ..self.dispatcher.origin() };
        if self.stack.is_in_stored() {
            return origin.of_definitions(&self.definitions);
        }
        if depth > 0 || self.stack.place.is_some() {
            origin.prefix = Prefix::Optional;
        }
        origin.of_script(&self.settings, self.has_source)
    }

    /// See [`Joins`](crate::input::joining::Joins).
    pub(crate) fn joins(&self, line: &str, next: Option<&str>, context: &Ctx) -> bool {
        self.dispatcher.joins(&self.origin(), line, next, context)
    }

    /// Whether `line` must be kept out of a history of lines.
    pub(crate) fn may_hold_secret(&self, line: &str, context: &Ctx) -> bool {
        self.dispatcher.may_hold_secret_from(&self.origin(), line, context)
    }

    pub(crate) fn complete(&self, line: &str, cursor: usize, context: &Ctx) -> Completions {
        self.dispatcher.list_completions(&self.origin(), line, cursor, context)
    }

    /// Reads the lines that [`run`](Self::run) would run, and runs none.
    pub(crate) fn check<E, Stop>(
        &mut self,
        bottom: &str,
        context: &Ctx,
        mut fail: impl FnMut(ScriptError<E>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let mut checked = self.check_line(bottom, context);
        loop {
            if let Err(error) = checked.inspect_err(|error| self.stack.set_mark(error.0.mark()))
                && let Err(error) = unparsed::<(), E>(error)
            {
                fail(self.stack.blame(error, bottom, self.dispatcher.locale(context)))?;
                while self.stack.is_in_stored() && self.stack.leave().is_some() {}
            }
            checked = match self.next_line(context) {
                Ok(Some(line)) => self.check_line(&line, context),
                Ok(None) if self.stack.leave().is_none() => return Ok(()),
                other => other.map(drop),
            };
        }
    }

    fn check_line(&mut self, line: &str, context: &Ctx) -> Result<(), ParseError> {
        let origin = self.origin();
        let scratch = Scratch::new();
        let entry = self.dispatcher.with_scope(&origin, context, |scope, resolver| {
            read_line(scope, resolver, line, &scratch, |dynamic, m| {
                let Some(command) = dynamic else {
                    return build::<T::Borrowing<'_>>(m).map(|_| None);
                };
                (command.ty.check)(m)?;
                Ok(matches!(command.kind, Kind::Source | Kind::Stored(_))
                    .then(|| Entry::new(&command.kind, m)))
            })
        });
        if let Some(mut entry) = entry?.flatten() {
            self.stack.enter(&mut entry, self.dispatcher.locale(context))?;
        }
        Ok(())
    }

    pub(in crate::dispatch) fn next_line(
        &mut self,
        context: &Ctx,
    ) -> Result<Option<String>, ParseError> {
        let dispatcher = self.dispatcher;
        let stored = dispatcher.origin().of_definitions(&self.definitions);
        let expand = |line: &str, arguments: &[_]| {
            dispatcher.with_scope(&stored, context, |scope, resolver| {
                expand(scope, resolver, line, arguments)
            })
        };
        let file = dispatcher.origin().of_script(&self.settings, self.has_source);
        let joins = |line: &str, next: Option<&str>| dispatcher.joins(&file, line, next, context);
        self.stack.next(dispatcher.locale(context), &expand, &joins)
    }
}
