//! The result of a dispatch.

use core::fmt::Display;

#[cfg(feature = "std")]
use super::history::HistoryError;
use crate::error::{Denied, ErrorKind, ParseError, Report};
use crate::help::Help;
use crate::text::storage::Boxed;

/// The result of a line that did not fail.
///
/// ```
/// use command_core::Outcome;
///
/// fn reply(outcome: Outcome<u32>) -> Option<String> {
///     match outcome {
///         Outcome::Done(total) => Some(format!("the total is {total}")),
///         Outcome::Help(page) => Some(page.to_string()),
///         _ => None,
///     }
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome<Output> {
    /// A handler ran and returned this output.
    Done(Output),
    /// The line asks for help or for the version, and this is the page to show.
    Help(Help),
    /// The line is a `quit` command.
    Quit,
    /// The line is blank, a comment, or addressed to someone else.
    Ignored,
    /// `undo` or `redo` ran. The text names the command that was undone or redone.
    #[cfg(feature = "std")]
    Notice(std::string::String),
    /// A stored command ran several lines, with these outcomes. Batches are never nested.
    #[cfg(feature = "std")]
    Batch(std::vec::Vec<Self>),
}

impl<Output> Outcome<Output> {
    /// Returns the handler's output, or `None` if no handler ran. For a batch, it returns the last
    /// output.
    pub fn into_output(self) -> Option<Output> {
        match self {
            Self::Done(output) => Some(output),
            #[cfg(feature = "std")]
            Self::Batch(all) => all.into_iter().rev().find_map(Self::into_output),
            _ => None,
        }
    }

    /// Returns `true` if the outcome is [`Quit`](Self::Quit), or a batch that ends with it.
    pub fn is_quit(&self) -> bool {
        match self {
            Self::Quit => true,
            #[cfg(feature = "std")]
            Self::Batch(all) => all.last().is_some_and(Self::is_quit),
            _ => false,
        }
    }
}

/// The error of a line that failed. `E` is the handlers' own error type.
///
/// ```
/// use command_core::DispatchError;
///
/// fn exit_status(error: &DispatchError<std::io::Error>) -> u8 {
///     match error {
///         DispatchError::Parse(_) => 2,
///         _ => 1,
///     }
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DispatchError<E> {
    /// The line is not a command. Nothing ran.
    #[error(transparent)]
    Parse(ParseError),
    /// A guard, a condition or middleware refused the command.
    #[error(transparent)]
    Denied(Denied),
    /// The handler failed. The error is displayed with `{:#}`, which makes some error types add
    /// their causes.
    #[error("{0:#}")]
    Handler(E),
    /// `undo` or `redo` had nothing to do, or met an irreversible change.
    #[cfg(feature = "std")]
    #[error(transparent)]
    History(HistoryError),
}

impl<E: Display> DispatchError<E> {
    /// Returns a report of the error to show to the user. For a parse error, the report shows
    /// `line` with a caret under the mistake.
    pub fn report<'r>(&'r self, line: &'r str) -> Report<'r> {
        match self {
            Self::Parse(error) => error.report(line),
            _ => Report::other(self),
        }
    }
}

#[cfg(feature = "std")]
impl<E> DispatchError<E> {
    /// Returns the error as text. `describe` gives the text of a handler's error.
    pub(super) fn describe(&self, describe: crate::command::Describe<E>) -> Option<&dyn Display> {
        match self {
            Self::Parse(error) => Some(error),
            Self::Denied(error) => Some(error),
            Self::Handler(error) => describe(error),
            Self::History(error) => Some(error),
        }
    }
}

pub(crate) type Dispatched<O, E> = Result<Outcome<O>, DispatchError<E>>;

/// Turns a parse that gave no command into a result. A request for help is not an error.
pub(crate) fn unparsed<O, E>(error: ParseError) -> Dispatched<O, E> {
    match error.kind() {
        ErrorKind::Help | ErrorKind::Version => Ok(Outcome::Help(Boxed::into_inner(error.0).help)),
        ErrorKind::Ignored => Ok(Outcome::Ignored),
        ErrorKind::Denied => Err(DispatchError::Denied(Denied::new(error))),
        _ => Err(DispatchError::Parse(error)),
    }
}
