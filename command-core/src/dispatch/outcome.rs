//! What dispatching a line comes to.

use core::fmt::Display;

#[cfg(feature = "std")]
use super::history::HistoryError;
use crate::error::{Denied, ErrorKind, ParseError, Report};
use crate::help::Help;
use crate::text::storage::Boxed;

/// What a line came to.
///
/// ```
/// use command_core::{Command, Dispatcher, Outcome, Parse};
///
/// #[derive(Parse, Command)]
/// #[command(context = Vec<u8>)]
/// enum Tape {
///     Push(#[arg] u8),
/// }
///
/// let dispatcher = Dispatcher::<Tape, Vec<u8>>::new();
/// assert_eq!(dispatcher.dispatch("push 1", &mut Vec::new()), Ok(Outcome::Done(())));
/// assert!(matches!(dispatcher.dispatch("help", &mut Vec::new()), Ok(Outcome::Help(_))));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome<Output> {
    /// A handler ran and returned this.
    Done(Output),
    /// The line asks for this page.
    Help(Help),
    /// The line is a `quit` command.
    Quit,
    /// The line is blank, a comment, or not addressed to us.
    Ignored,
    /// `undo` or `redo` ran, and says what it did.
    #[cfg(feature = "std")]
    Notice(std::string::String),
    /// A stored command ran several lines, with these outcomes. None of them is a batch.
    #[cfg(feature = "std")]
    Batch(std::vec::Vec<Self>),
}

impl<Output> Outcome<Output> {
    /// Whether the user asks to leave, also by the last line of a batch.
    pub fn is_quit(&self) -> bool {
        match self {
            Self::Quit => true,
            #[cfg(feature = "std")]
            Self::Batch(all) => all.last().is_some_and(Self::is_quit),
            _ => false,
        }
    }
}

/// Why a line came to nothing. `E` is the handlers' own error type.
///
/// ```
/// use command_core::{Command, DispatchError, Dispatcher, Parse};
///
/// #[derive(Parse, Command)]
/// #[command(context = Vec<u8>)]
/// enum Tape {
///     Push(#[arg] u8),
/// }
///
/// let result = Dispatcher::<Tape, Vec<u8>>::new().dispatch("push 300", &mut Vec::new());
/// assert!(matches!(result, Err(DispatchError::Parse(_))));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DispatchError<E> {
    /// The line is not a command. Nothing ran.
    #[error(transparent)]
    Parse(ParseError),
    /// A guard or middleware refused the command.
    #[error(transparent)]
    Denied(Denied),
    /// The handler failed. It displays with `{:#}`, with which some error types add their causes.
    #[error("{0:#}")]
    Handler(E),
    /// `undo` or `redo` could not go on.
    #[cfg(feature = "std")]
    #[error(transparent)]
    History(HistoryError),
}

impl<E: Display> DispatchError<E> {
    /// The error for a person. One about the line shows `line`, with a caret under the fault.
    pub fn report<'r>(&'r self, line: &'r str) -> Report<'r> {
        match self {
            Self::Parse(error) => error.report(line),
            _ => Report::other(self),
        }
    }
}

#[cfg(feature = "std")]
impl<E> DispatchError<E> {
    /// The error as text, given how a handler's is.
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

/// What a parse that gave no command comes to.
#[cold]
pub(crate) fn unparsed<O, E>(error: ParseError) -> Dispatched<O, E> {
    match error.kind() {
        ErrorKind::Help | ErrorKind::Version => Ok(Outcome::Help(Boxed::into_inner(error.0).help)),
        ErrorKind::Ignored => Ok(Outcome::Ignored),
        ErrorKind::Denied => Err(DispatchError::Denied(Denied::new(error))),
        _ => Err(DispatchError::Parse(error)),
    }
}
