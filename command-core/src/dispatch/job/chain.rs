//! A line of several commands, joined by operators, while it runs.

use std::ffi::OsString;
use std::io;
use std::ops::Range;
use std::string::String;
use std::vec::{self, Vec};

use super::redirection::{Destination, Redirection, WriteMode};
use crate::error::{ErrorKind, ParseError};
use crate::render::{Locale, Message};
use crate::words::home::in_home;
use crate::words::operators::{Operator, Part};
use crate::words::{Cursor, Input, LexErrorKind, Lexer, Scratch, Source};

/// The extra syntax that a job accepts in its lines, and the form and place of their results. An
/// `App` and `.operators(true)` set these.
#[derive(Clone, Copy, Default)]
pub(crate) struct LineExtras {
    pub(crate) has_operators: bool,
    /// Whether a command may be followed by `--json`.
    pub(crate) has_json_option: bool,
    /// Whether every result is wanted as JSON.
    pub(crate) is_json: bool,
    /// Whether results go to standard output. If so, a program after `|` can write there directly.
    pub(crate) is_stdout: bool,
}

/// A line of a console or a file, with its commands that have not run yet.
pub(super) struct Chain {
    /// The depth of the job's stack at which the line was read.
    pub(super) depth: usize,
    commands: vec::IntoIter<ChainedCommand>,
    /// The command that is running, or that ran last.
    pub(super) current: ChainedCommand,
    /// The current command's destination, once it has been opened.
    pub(super) redirection: Option<Redirection>,
    /// The failure of the current command's redirection, until it is reported.
    pub(super) error: Option<io::Error>,
    /// Whether the latest command that ran has failed.
    pub(super) has_failed: bool,
}

/// One command of a line.
#[derive(Default)]
pub(super) struct ChainedCommand {
    pub(super) command: String,
    /// The offset of the command in its line.
    pub(super) start: usize,
    /// Whether the command follows `&&`.
    needs_success: bool,
    pub(super) destination: Destination,
    pub(super) is_json: bool,
}

impl ChainedCommand {
    /// Returns the one command of a line that has no operators.
    pub(super) fn whole(line: &str) -> Self {
        Self { command: line.into(), ..Self::default() }
    }
}

impl Chain {
    pub(super) fn new(depth: usize, commands: Vec<ChainedCommand>) -> Self {
        let (commands, current) = (commands.into_iter(), ChainedCommand::default());
        Self { depth, commands, current, redirection: None, error: None, has_failed: false }
    }

    /// Moves to the next command that is to run. Returns `false` if there is none.
    pub(super) fn advance(&mut self) -> bool {
        let has_failed = std::mem::take(&mut self.has_failed);
        let next = self.commands.find(|chained| !(chained.needs_success && has_failed));
        next.map(|chained| self.current = chained).is_some()
    }
}

/// A mistake in the use of an operator, at an offset of its line.
pub(super) type Mistake = (usize, ParseError);

/// Groups the `parts` of `line` into commands, each with its destination.
pub(super) fn group_commands(
    line: &str,
    parts: &[Part],
    lexer: &'static Lexer,
    locale: &Locale,
) -> Result<Vec<ChainedCommand>, Mistake> {
    let reader = Reader { line, lexer, locale };
    let mut commands = Vec::<ChainedCommand>::new();
    for (index, Part { operator, span }) in parts.iter().enumerate() {
        let destination = match (operator, commands.last_mut()) {
            (Operator::Then | Operator::And, _) | (_, None) => {
                let following = parts.get(index + 1).map_or(Operator::Then, |next| next.operator);
                let may_be_blank = [*operator, following] == [Operator::Then; 2];
                let chained = reader.command(span, may_be_blank)?;
                commands
                    .push(ChainedCommand { needs_success: *operator == Operator::And, ..chained });
                continue;
            }
            (_, Some(chained)) => &mut chained.destination,
        };
        if destination.file.is_some() {
            let text = if *operator == Operator::Pipe { "|" } else { ">" };
            return Err(reader.unexpected(span.start - 1, text));
        }
        let mut words = reader.words(span)?.into_iter();
        if *operator == Operator::Pipe {
            let (_, name) = words.next().ok_or_else(|| reader.missing(span, "| <program>"))?;
            destination.programs.push((name, words.map(|(_, word)| word).collect()));
            continue;
        }
        let (_, path) = words.next().ok_or_else(|| reader.missing(span, "> <file>"))?;
        if let Some((start, _)) = words.next() {
            // The word is not shown, since it may be the end of a secret that holds a `>`.
            return Err(reader.unexpected(start, "> <file> …"));
        }
        let mode =
            if *operator == Operator::Append { WriteMode::Append } else { WriteMode::Replace };
        destination.file = Some((path.into(), mode));
    }
    Ok(commands)
}

/// A reader of the parts of one line.
struct Reader<'r> {
    line: &'r str,
    lexer: &'static Lexer,
    locale: &'r Locale,
}

impl Reader<'_> {
    fn command(&self, span: &Range<usize>, may_be_blank: bool) -> Result<ChainedCommand, Mistake> {
        let start = self.lexer.skip_space(&self.line[..span.end], span.start);
        let command = &self.line[start..span.end];
        if !may_be_blank && (command.is_empty() || command.starts_with('#')) {
            let (kind, message) = (ErrorKind::MissingCommand, Message::MissingCommand);
            return Err((start, ParseError::other(kind, self.locale, message, [])));
        }
        Ok(ChainedCommand { command: command.into(), start, ..ChainedCommand::default() })
    }

    /// Returns the words in `span` up to any comment, each with its offset.
    fn words(&self, span: &Range<usize>) -> Result<Vec<(usize, OsString)>, Mistake> {
        let scratch = Scratch::new();
        let input = Input::new(Source::Line(&self.line[span.clone()]), self.lexer, &scratch);
        let mistake = |at, kind, message| {
            (span.start + at, ParseError::other(kind, self.locale, message, []))
        };
        let mut cursor = Cursor::default();
        let mut words = Vec::new();
        loop {
            let word = match input.next(&mut cursor) {
                Ok(Some(word)) if !(word.is_bare() && word.bytes() == b"#") => word,
                Ok(_) => return Ok(words),
                Err(flaw) if flaw.kind == LexErrorKind::Escape => {
                    let (kind, message) = (ErrorKind::InvalidEscape, Message::InvalidEscape);
                    return Err(mistake(flaw.span.start, kind, message));
                }
                Err(flaw) => {
                    let (kind, message) = (ErrorKind::UnclosedQuote, Message::UnclosedQuote);
                    return Err(mistake(flaw.span.start, kind, message));
                }
            };
            let not_text = || mistake(word.start, ErrorKind::InvalidValue, Message::ExpectedUtf8);
            let text = word.raw.os().ok_or_else(not_text)?;
            let expanded = word.raw.str().filter(|_| word.is_bare()).and_then(in_home);
            words.push((span.start + word.start, expanded.unwrap_or_else(|| text.into())));
        }
    }

    fn missing(&self, span: &Range<usize>, what: &str) -> Mistake {
        let (kind, message) = (ErrorKind::MissingArgument, Message::MissingArgument);
        (span.start, ParseError::other(kind, self.locale, message, [&what]))
    }

    fn unexpected(&self, at: usize, what: &str) -> Mistake {
        let (kind, message) = (ErrorKind::UnexpectedArgument, Message::UnexpectedArgument);
        (at, ParseError::other(kind, self.locale, message, [&what]))
    }
}
