//! Running many lines: those of a console, a script or a stored command.
//!
//! A stored command or a `source`d file is a frame on the job's own stack, not a recursive call. A
//! script of any length is therefore read line by line, and no future contains itself.

#[cfg(feature = "app")]
mod chain;
mod continuation;
#[cfg(feature = "app")]
mod extras;
#[cfg(feature = "app")]
mod program;
#[cfg(feature = "repl")]
mod question;
#[cfg(feature = "app")]
mod redirection;
mod run;
mod runner;
mod script_error;
mod stack;

use std::string::String;

#[cfg(feature = "repl")]
pub(crate) use question::{Question, Unparsed};
pub(crate) use run::{Event, Run};
#[cfg(feature = "app")]
pub(crate) use {chain::LineExtras, redirection::Redirection};

use crate::command::{Hooks, Parse};
use crate::dispatch::dispatcher::Dispatcher;
use crate::dispatch::outcome::unparsed;
use crate::dispatch::scope::{Origin, check};
use crate::error::ParseError;
use crate::input::document::Place;
use crate::parse::Settings;
use crate::parse::complete::Completions;
use crate::registry::{Builtins, Kind, Namespace};
use crate::words::Source;
pub(crate) use runner::{Async, Plain, Runner, poll_once};
pub use script_error::ScriptError;
use stack::CallStack;
pub(crate) use stack::Invocation;

/// The state of a console or a script between its lines.
pub(crate) struct Job<'j, T, Ctx: ?Sized, R> {
    dispatcher: &'j Dispatcher<T, Ctx, R>,
    settings: JobSettings,
    stack: CallStack,
    /// Whether a `quit` command has run.
    pub(crate) has_quit: bool,
    #[cfg(feature = "app")]
    extras: LineExtras,
}

/// How a job reads its lines.
struct JobSettings {
    /// The settings for the lines of a console or a file.
    script: Settings,
    /// The settings for the lines of a stored command.
    stored: Settings,
    /// Whether the `source` command is on.
    has_source: bool,
}

impl JobSettings {
    /// Returns the origin of a line of a console or a file, given the dispatcher's own origin.
    #[inline]
    fn script_origin<'s>(&'s self, own: Origin<'s>) -> Origin<'s> {
        let mut origin = Origin { settings: &self.script, ..own };
        if self.has_source {
            origin.builtins.source = true;
            origin.link = Some(Namespace::link);
        }
        origin
    }

    /// Returns the origin of a line of a stored command, which can't name a built-in command.
    fn stored_origin<'s>(&'s self, own: Origin<'s>) -> Origin<'s> {
        Origin { settings: &self.stored, builtins: Builtins::default(), ..own }
    }
}

impl<'j, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Job<'j, T, Ctx, R> {
    pub(crate) fn new(dispatcher: &'j Dispatcher<T, Ctx, R>, has_source: bool) -> Self {
        let limits = dispatcher.settings.syntax.limits;
        let mut script = dispatcher.settings.clone();
        script.syntax.is_script = true;
        if has_source {
            script.enable_search();
        }
        let stored = Settings::of_definitions(limits);
        #[cfg(all(feature = "app", feature = "toml"))]
        let stored = stored.with_config_files_of(&script);
        let settings = JobSettings { script, stored, has_source };
        Self {
            dispatcher,
            settings,
            stack: CallStack::new(limits),
            has_quit: false,
            #[cfg(feature = "app")]
            extras: LineExtras::default(),
        }
    }

    /// Creates a job that reads its line as `dispatch` does. Unlike in a script, a `#` after the
    /// command starts no comment, and `~` is not the home directory.
    pub(crate) fn of_message(dispatcher: &'j Dispatcher<T, Ctx, R>) -> Self {
        let mut job = Self::new(dispatcher, false);
        job.settings.script.syntax.is_script = false;
        job
    }

    /// Sets the place of the script's next line. All lines of one job are in the same script.
    pub(crate) fn at(&mut self, place: &Place) -> &mut Self {
        let own = self.stack.place.get_or_insert_with(|| place.clone());
        own.line = place.line;
        own.seams.clone_from(&place.seams);
        self
    }

    /// Returns the origin of the line that runs next.
    fn origin(&self) -> Origin<'_> {
        if self.stack.is_in_stored() {
            return self.settings.stored_origin(self.dispatcher.origin());
        }
        let is_in_file = self.stack.depth() > 0 || self.stack.place.is_some();
        let origin = self.settings.script_origin(self.dispatcher.origin());
        if is_in_file { origin.with_optional_prefix() } else { origin }
    }

    /// Returns `true` if `line` ends with a backslash that joins it to the line `next`.
    pub(crate) fn joins(&self, line: &str, next: Option<&str>, context: &Ctx) -> bool {
        self.dispatcher.joins(&self.origin(), line, next, context)
    }

    /// Returns `true` if `line` must be kept out of a console's history.
    #[cfg(feature = "repl")]
    pub(crate) fn may_hold_secret(&self, line: &str, context: &Ctx) -> bool {
        let may_hold =
            |line: &str| self.dispatcher.may_hold_secret_from(self.origin(), line, context);
        #[cfg(feature = "app")]
        if self.parts(line).into_iter().flatten().any(|part| may_hold(&line[part.span])) {
            return true;
        }
        may_hold(line)
    }

    pub(crate) fn complete(&self, line: &str, cursor: usize, context: &Ctx) -> Completions {
        #[cfg(feature = "app")]
        let Some(line) = &self.command_at(line, cursor) else { return Completions::default() };
        self.dispatcher.list_completions(&self.origin(), line, cursor, context, |_out| {
            #[cfg(feature = "app")]
            self.offer_json_option(line, _out);
        })
    }

    /// Parses `first_line` and the lines that it leads to, and runs none of them. `report` gets
    /// each error, and stops the check by returning an error itself.
    pub(crate) fn check<E, Stop>(
        &mut self,
        first_line: &str,
        context: &Ctx,
        mut report: impl FnMut(ScriptError<E>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        self.check_command(first_line, 0, first_line, context, &mut report)
    }

    /// Checks `command`, which is at the offset `start` of its line, and the lines that it leads to.
    fn check_command<E, Stop>(
        &mut self,
        command: &str,
        #[cfg_attr(
            not(feature = "app"),
            expect(unused_variables, reason = "a line is one command")
        )]
        start: usize,
        first_line: &str,
        context: &Ctx,
        report: &mut dyn FnMut(ScriptError<E>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let depth = self.stack.depth();
        let mut next = Ok(Some(String::from(command)));
        loop {
            let checked = match next {
                #[cfg(feature = "app")]
                Ok(Some(line)) if !self.stack.is_in_stored() && self.parts(&line).is_some() => {
                    Ok(self.check_chain(&line, first_line, context, report)?)
                }
                Ok(Some(line)) => self.check_line(&line, context),
                Ok(None) => {
                    self.stack.leave();
                    Ok(())
                }
                Err(error) => Err(error),
            };
            if let Err(error) = checked {
                self.stack.set_mark(error.0.mark());
                // A request for help is no error in a script.
                if let Err(error) = unparsed::<(), E>(error) {
                    let error =
                        self.stack.locate(error, first_line, self.dispatcher.locale(context));
                    #[cfg(feature = "app")]
                    let error = self.stack.narrow(error, depth, start, command);
                    report(error)?;
                    while self.stack.is_in_stored() {
                        self.stack.leave();
                    }
                }
            }
            if self.stack.depth() == depth {
                return Ok(());
            }
            next = self.next_line(context);
        }
    }

    /// Parses one line, and enters the stored command or the file that it names.
    fn check_line(&mut self, line: &str, context: &Ctx) -> Result<(), ParseError> {
        // Earlier lines may change the state that a live check would look at.
        let origin = Origin { is_live: false, ..self.origin() };
        let scratch = self.stack.scratch(line);
        let source = Source::Line(line);
        let parsed =
            self.dispatcher.parse_with(&origin, source, &scratch, context, |dynamic, state| {
                check::<T>(dynamic, state)?;
                Ok(match dynamic.map(|command| &command.kind) {
                    Some(kind @ (Kind::Source | Kind::Stored(_))) => {
                        Some(Invocation::new(kind, state))
                    }
                    _ => None,
                })
            })?;
        if let Some(mut invocation) = parsed.flatten() {
            self.stack.enter(&mut invocation, self.dispatcher.locale(context))?;
        }
        Ok(())
    }

    /// Returns the next line of the innermost stored command or file, if it has one.
    fn next_line(&mut self, context: &Ctx) -> Result<Option<String>, ParseError> {
        let dispatcher = self.dispatcher;
        let joins = |line: &str, next: Option<&str>| {
            dispatcher.joins(
                &self.settings.script_origin(self.dispatcher.origin()),
                line,
                next,
                context,
            )
        };
        self.stack.next(dispatcher.locale(context), &joins)
    }
}
