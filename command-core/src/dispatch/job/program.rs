//! A job whose one line is a program's arguments.

use std::ffi::OsString;

use super::Job;
use super::run::Run;
use crate::command::{Hooks, Parse};
use crate::dispatch::dispatcher::Dispatcher;
use crate::error::{ErrorKind, ParseError};
use crate::help::Help;
use crate::parse::complete::Collector;
use crate::parse::{ParseState, fit};
use crate::program::{Expanded, Program};
use crate::spec::tables::ArgKind;
use crate::value::Failed;
use crate::words::{Scratch, Source};

impl<'j, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Job<'j, T, Ctx, R> {
    /// Creates a job that reads its line with the settings and the grammar of `program`.
    pub(crate) fn of_program(dispatcher: &'j Dispatcher<T, Ctx, R>, program: &Program) -> Self {
        let mut job = Self::new(dispatcher, false);
        job.settings.script = program.settings.clone();
        job.settings.script.grammar = Some(program.grammar);
        job
    }

    /// Prepares to run `args`, which errors show as `line`.
    pub(crate) fn start_with_args<'r>(
        &'r mut self,
        args: &'r Expanded,
        line: &'r str,
        context: &'r mut Ctx,
    ) -> Run<'r, 'j, T, Ctx, R> {
        let mut run = self.start(line, context);
        run.args = Some(args);
        run
    }

    /// Returns the program's help page, whatever its guards say.
    pub(crate) fn help(&self) -> Help {
        self.settings.script.help(T::TABLE)
    }

    /// Returns the error that shows help or the version, if `args` ask for either. This needs no
    /// context.
    pub(crate) fn help_for(&self, args: &[OsString]) -> Option<ParseError> {
        self.walk_unguarded(Source::OsStrings(args), fit)
            .err()
            .filter(|error| error.help().is_some())
    }

    /// Gives `out` the candidates for the word after `args`.
    pub(crate) fn complete_args(&self, args: &[OsString], context: &Ctx, out: &mut Collector<'_>) {
        self.dispatcher.complete_words(&self.origin(), Source::OsStrings(args), context, out);
    }

    /// Returns `true` if no command accepts the last of `args`, which looks like an option.
    pub(crate) fn is_last_unused(&self, args: &[OsString]) -> bool {
        let start = args.iter().rev().skip(1).map(|arg| arg.len() + " ".len()).sum();
        self.is_unused_word(Source::OsStrings(args), start)
    }

    /// Returns `true` if no command accepts the word at `start`, which is the last word of
    /// `source`.
    ///
    /// A word is unused if it or an earlier word is unknown or unexpected. A word that would begin
    /// a `rest` argument also counts as unused, since a declared option would be read as an option
    /// there.
    pub(super) fn is_unused_word(&self, source: Source<'_>, start: usize) -> bool {
        use ErrorKind::{AmbiguousCommand, UnexpectedArgument, UnknownCommand, UnknownOption};

        let mut begins_rest = false;
        let fitted = self.walk_unguarded(source, |state| {
            let fitted = fit(state);
            begins_rest = state.slots.iter().enumerate().any(|(slot, bound)| {
                let starts_here = bound.as_ref().is_some_and(|bound| bound.word.start == start);
                starts_here && state.walk.arg(slot).is(ArgKind::Rest)
            });
            fitted
        });
        let kind = fitted.err().map(|error| error.kind());
        begins_rest
            || matches!(
                kind,
                Some(UnknownOption | UnexpectedArgument | UnknownCommand | AmbiguousCommand)
            )
    }

    /// Walks `source` with no context, and so asks no guard.
    fn walk_unguarded(
        &self,
        source: Source<'_>,
        mut inspect: impl FnMut(&mut ParseState<'_, '_>) -> Result<(), Failed>,
    ) -> Result<(), ParseError> {
        let (origin, scratch) = (self.origin().with_optional_prefix(), Scratch::new());
        self.dispatcher
            .parse_unguarded(&origin, source, &scratch, |_, state| inspect(state))
            .map(drop)
    }
}
