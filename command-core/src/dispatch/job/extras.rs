//! Running the lines that may have operators or `--json`.
//!
//! Each such line becomes a [`Chain`], which hands its commands to the run one by one. The lines of
//! a stored command are never split, so nothing in its arguments is read as an operator.

use std::borrow::Cow;
use std::ops::Range;
use std::string::String;
use std::vec::Vec;
use std::{io, mem};

use super::Job;
use super::chain::{Chain, ChainedCommand, LineExtras, Mistake, group_commands};
use super::redirection::Redirection;
use super::run::{Next, Run};
use super::script_error::ScriptError;
use crate::command::{Hooks, Parse};
use crate::dispatch::outcome::DispatchError;
use crate::dispatch::scope::{Origin, check};
use crate::error::{ErrorKind, Mark, ParseError, SecretMask};
use crate::parse::complete::Collector;
use crate::parse::mentions_secret;
use crate::render::{Locale, Message};
use crate::spec::tables::Uses;
use crate::text::case::Case;
use crate::words::operators::{Operator, Part, split};
use crate::words::{Cursor, Input, Scratch, Source};

const JSON_OPTION: &str = "--json";

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Job<'_, T, Ctx, R> {
    pub(crate) fn with_extras(self, extras: LineExtras) -> Self {
        Self { extras, ..self }
    }

    /// Splits `line` at its operators. Returns `None` if it has none, or if they are off.
    pub(super) fn parts(&self, line: &str) -> Option<Vec<Part>> {
        let syntax = &self.settings.script.syntax;
        // A line that is too long stays whole, for the parser to refuse.
        let may_split = self.extras.has_operators && line.len() <= syntax.limits.line_bytes;
        may_split.then(|| split(line, syntax.lexer)).filter(|parts| parts.len() > 1)
    }

    /// Returns `line` with spaces in place of everything before the command at `cursor`, and nothing
    /// after that command. Returns `None` if the cursor is in a redirection.
    pub(super) fn command_at<'l>(&self, line: &'l str, cursor: usize) -> Option<Cow<'l, str>> {
        let Some(parts) = self.parts(line) else { return Some(line.into()) };
        match parts.iter().find(|part| (part.span.start..=part.span.end).contains(&cursor)) {
            Some(Part { operator: Operator::Then | Operator::And, span }) => {
                Some((" ".repeat(span.start) + &line[span.clone()]).into())
            }
            _ => None,
        }
    }

    /// Returns the commands of `line`, each with its destination and without its `--json`.
    fn commands(&self, line: &str, context: &Ctx) -> Result<Vec<ChainedCommand>, Mistake> {
        let locale = self.dispatcher.locale(context);
        let mut commands = match self.parts(line) {
            Some(parts) => {
                if let Some(at) = self.operator_in_secret(line, &parts, context) {
                    let (kind, message) = (ErrorKind::InvalidValue, Message::OperatorInSecret);
                    return Err((at, ParseError::other(kind, locale, message, [])));
                }
                group_commands(line, &parts, self.settings.script.syntax.lexer, locale)?
            }
            None => std::vec![ChainedCommand::whole(line)],
        };
        for chained in &mut commands {
            if let Some(option) = self.json_option(&chained.command) {
                chained.command.replace_range(option, "");
                chained.is_json = true;
            }
        }
        Ok(commands)
    }

    /// Returns the offset of the first operator that may be a character of an unquoted secret.
    ///
    /// Obeying it would cut the secret short, and treat the remainder as a command or a file name.
    fn operator_in_secret(&self, line: &str, parts: &[Part], context: &Ctx) -> Option<usize> {
        let (part, _) = parts.iter().zip(&parts[1..]).find(|(part, next)| {
            let (text, after) = (&line[part.span.clone()], &line[next.span.start..]);
            let is_command = matches!(part.operator, Operator::Then | Operator::And);
            let stands_alone = text.ends_with(char::is_whitespace)
                && after.chars().next().is_none_or(char::is_whitespace);
            is_command && !stands_alone && self.may_end_in_secret(text, context)
        })?;
        Some(part.span.end)
    }

    /// Returns `true` if `command` ends in an unquoted secret. In a command that has a secret and
    /// doesn't parse, any word may be the secret.
    fn may_end_in_secret(&self, command: &str, context: &Ctx) -> bool {
        // The parser doesn't know `--json`, and would fail on it.
        if self.json_option(command).is_some_and(|option| option.end == command.trim_end().len()) {
            return false;
        }
        let origin = Origin { is_live: false, ..self.origin() };
        let (source, scratch) = (Source::Line(command), Scratch::new());
        let mut has_secret = false;
        let parsed =
            self.dispatcher.parse_with(&origin, source, &scratch, context, |dynamic, state| {
                let walk = &state.walk;
                if walk.scope.secrets().is_none() {
                    return Ok(false);
                }
                has_secret = walk.uses.any(Uses::SECRETS) || mentions_secret(walk.scope, command);
                check::<T>(dynamic, state)?;
                let Some((_, secret)) = state.words(|arg| arg.secret).pop() else {
                    return Ok(false);
                };
                // The value of `--token="a"` counts as bare, but differs from the typed text.
                let is_unquoted = secret.is_bare() && command.as_bytes().ends_with(secret.bytes());
                Ok(is_unquoted && secret.end == command.len())
            });
        match parsed {
            Ok(ends_in_secret) => ends_in_secret == Some(true),
            Err(error) => has_secret && error.help().is_none(),
        }
    }

    /// Checks each command of a line that has operators. No file is opened, and no program started.
    pub(super) fn check_chain<E, Stop>(
        &mut self,
        line: &str,
        first_line: &str,
        context: &Ctx,
        report: &mut dyn FnMut(ScriptError<E>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let locale = self.dispatcher.locale(context);
        match self.commands(line, context) {
            Ok(commands) => {
                commands.iter().try_for_each(|ChainedCommand { command, start, .. }| {
                    self.check_command(command, *start, first_line, context, report)
                })
            }
            Err((at, error)) => {
                let error = self.stack.locate(DispatchError::Parse(error), first_line, locale);
                report(self.stack.narrow(error, self.stack.depth(), at, ""))
            }
        }
    }

    /// Offers `--json`, if the word being completed starts with a dash and could be that option.
    pub(super) fn offer_json_option(&self, command: &str, out: &mut Collector<'_>) {
        if out.partial.quoted || !out.partial.text.starts_with('-') {
            return;
        }
        let completed = [&command[..out.partial.span.start], JSON_OPTION].concat();
        if self.json_option(&completed).is_some_and(|option| option.end == completed.len()) {
            out.word("", JSON_OPTION, Case::ASCII, "Print the result as JSON.");
        }
    }

    /// Returns the place of `--json` and of the space before it, unless the command declares that
    /// option or takes the word as a value.
    fn json_option(&self, command: &str) -> Option<Range<usize>> {
        if !self.extras.has_json_option || !command.contains(JSON_OPTION) {
            return None;
        }
        let scratch = Scratch::new();
        let input = Input::new(Source::Line(command), self.settings.script.syntax.lexer, &scratch);
        let mut cursor = Cursor::default();
        let words = std::iter::from_fn(|| input.next_valid(&mut cursor));
        let option = words.take_while(|word| &command[word.span()] != "--").find(|word| {
            &command[word.span()] == JSON_OPTION
                && self.is_unused_word(Source::Line(&command[..word.end]), word.start)
        })?;
        Some(command[..option.start].trim_end().len()..option.end)
    }
}

impl<'r, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Run<'r, '_, T, Ctx, R> {
    /// Returns the next command to run, after finishing the redirection of the one before it.
    pub(super) fn next_command(&mut self) -> Result<Next<'r>, ParseError> {
        let has_extras = self.job.extras.has_operators || self.job.extras.has_json_option;
        loop {
            match self.next_line(self.chains.last().map_or(0, |chain| chain.depth))? {
                Some(line) if has_extras && !self.job.stack.is_in_stored() => {
                    self.push_chain(&line)?
                }
                Some(line) => return Ok(Next::Line(line)),
                None => {}
            }
            let Some(chain) = self.chains.last_mut() else { return Ok(Next::End) };
            if let Some(redirection) = chain.redirection.take() {
                let (output, result) = redirection.finish(chain.has_failed);
                chain.error = result.err();
                chain.current.is_json &= output.is_empty();
                if !output.is_empty() {
                    return Ok(Next::Printed(String::from_utf8_lossy(&output).into()));
                }
            }
            if let Some(cause) = chain.error.take() {
                chain.current.command.clear();
                return Err(self.job.unwritable(&cause, self.context));
            }
            if !self.job.has_quit && chain.advance() {
                return Ok(Next::Line(chain.current.command.clone().into()));
            }
            self.chains.pop();
        }
    }

    /// Queues the commands of `line`. If an operator is misused, none of them will run.
    fn push_chain(&mut self, line: &str) -> Result<(), ParseError> {
        let dispatcher = self.job.dispatcher;
        let depth = self.job.stack.depth();
        match self.job.commands(line, self.context) {
            Ok(commands) => {
                self.chains.push(Chain::new(depth, commands));
                Ok(())
            }
            Err((at, error)) => {
                let mut chain = Chain::new(depth, Vec::new());
                chain.current.start = at;
                self.chains.push(chain);
                let mask =
                    SecretMask::of(self.job.may_hold_secret(line, self.context).then_some(0));
                let error = error.at(Mark { span: 0..0, mask });
                dispatcher.middleware.reject(Source::Line(line), &error, self.context);
                Err(error)
            }
        }
    }

    /// Notes that the running command has failed, and makes `error` show only that command.
    pub(super) fn fail_chains<E>(&mut self, mut error: ScriptError<E>) -> ScriptError<E> {
        self.chains.iter_mut().for_each(|chain| chain.has_failed = true);
        error.0.is_json = self.is_json();
        let Some(Chain { depth, current, .. }) = self.chains.last() else { return error };
        self.job.stack.narrow(error, *depth, current.start, &current.command)
    }

    /// Returns `true` if the latest result is wanted as JSON.
    pub(crate) fn is_json(&self) -> bool {
        self.job.extras.is_json || self.chains.iter().any(|chain| chain.current.is_json)
    }

    /// Returns the redirection that the latest output goes to, if there is one, and the user's
    /// language.
    pub(crate) fn redirection(&mut self) -> (Option<&mut Redirection>, &Locale) {
        let innermost = self.chains.iter_mut().rev().find_map(|chain| chain.redirection.as_mut());
        (innermost, self.job.dispatcher.locale(self.context))
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Job<'_, T, Ctx, R> {
    /// Opens the destination of the command that has just been parsed, if it has one.
    pub(super) fn open_destination(
        &self,
        chains: &mut [Chain],
        context: &Ctx,
    ) -> Result<(), ParseError> {
        let is_stdout = self.extras.is_stdout && chains.iter().all(|it| it.redirection.is_none());
        let Some(chain) = chains.last_mut() else { return Ok(()) };
        let destination = mem::take(&mut chain.current.destination);
        if destination.is_redirected() {
            let opened = destination.open(is_stdout);
            // An error of the redirection is not about the command, and so doesn't show it.
            let opened = opened.inspect_err(|_| chain.current.command.clear());
            chain.redirection = Some(opened.map_err(|cause| self.unwritable(&cause, context))?);
        }
        Ok(())
    }

    /// Returns the error of a redirection.
    fn unwritable(&self, cause: &io::Error, context: &Ctx) -> ParseError {
        let locale = self.dispatcher.locale(context);
        ParseError::other(ErrorKind::File, locale, Message::CannotWrite, [cause])
    }
}
