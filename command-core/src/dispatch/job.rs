//! A line and all that it leads to.
//!
//! Stored commands and files are entries on a stack, not calls, so a script of any length streams
//! and no future is recursive.

use std::borrow::Cow;
use std::string::String;

use super::begin::{Entry, Origin};
use super::call_stack::CallStack;
use super::dispatcher::Dispatcher;
use super::outcome::unparsed;
use super::script_error::ScriptError;
use crate::complete::Completions;
use crate::dynamic::{Builtins, Kind, Namespace, expand, read_line};
use crate::error::ParseError;
use crate::parse::{Prefix, Settings, read};
use crate::stream::document::Place;
use crate::typed::{Hooks, Parse};
use crate::words::Scratch;

pub(crate) struct Job<'j, T, Ctx: ?Sized, R> {
    pub(super) dispatcher: &'j Dispatcher<T, Ctx, R>,
    /// How the lines of people and files are read, and how those of stored commands are.
    settings: Cow<'j, Settings>,
    definitions: Settings,
    has_source: bool,
    pub(super) stack: CallStack,
    /// Whether a `quit` command has run.
    pub(crate) has_quit: bool,
    /// Whether the latest line at the bottom may hold a secret.
    pub(crate) is_secret: bool,
}

impl<'j, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Job<'j, T, Ctx, R> {
    pub(crate) fn new(dispatcher: &'j Dispatcher<T, Ctx, R>, has_source: bool) -> Self {
        let limits = dispatcher.settings.syntax.limits;
        let mut settings = Cow::Borrowed(&dispatcher.settings);
        if has_source {
            settings.to_mut().expect_builtins();
        }
        let definitions = Settings::of_definitions(limits);
        let stack = CallStack::new(limits);
        Self {
            dispatcher,
            settings,
            definitions,
            has_source,
            stack,
            has_quit: false,
            is_secret: false,
        }
    }

    /// Says that the next line at the bottom is the one at `place`, in the same script as any before.
    #[inline]
    pub(crate) fn at(&mut self, place: &Place) -> &mut Self {
        self.stack.place.get_or_insert_with(|| place.clone()).line = place.line;
        self
    }

    #[inline]
    pub(super) fn origin(&self) -> Origin<'_, Ctx> {
        let mut origin = Origin {
            depth: self.stack.depth(),
            keeps_quit_output: true,
            ..self.dispatcher.origin()
        };
        if self.stack.is_in_stored() {
            return Origin { settings: &self.definitions, builtins: Builtins::default(), ..origin };
        }
        origin.settings = &self.settings;
        if self.has_source {
            origin.builtins.source = true;
            origin.link = Some(Namespace::link);
        }
        if origin.depth > 0 || self.stack.place.is_some() {
            origin.prefix = Prefix::Optional;
        }
        origin
    }

    #[cfg_attr(not(feature = "repl"), expect(dead_code, reason = "only an editor completes"))]
    pub(crate) fn complete(&self, line: &str, cursor: usize, context: &Ctx) -> Completions {
        self.dispatcher.complete_from(&self.origin(), line, cursor, context)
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
                    return read::<T::Borrowing<'_>>(m).map(|_| None);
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

    pub(super) fn next_line(&mut self, context: &Ctx) -> Result<Option<String>, ParseError> {
        let dispatcher = self.dispatcher;
        let origin = Origin {
            settings: &self.definitions,
            builtins: Builtins::default(),
            ..dispatcher.origin()
        };
        self.stack.next(dispatcher.locale(context), &|line, arguments| {
            dispatcher.with_scope(&origin, context, |scope, resolver| {
                expand(scope, resolver, line, arguments)
            })
        })
    }
}
