//! What can be wrong with a line.

use crate::value::Expected;
use crate::words::FlawKind;

/// Why a line gave no command.
///
/// ```
/// use command_core::{ErrorKind, Parse};
///
/// #[derive(Parse, Debug)]
/// enum Kv {
///     Get { key: String },
/// }
///
/// assert_eq!(Kv::parse("get").unwrap_err().kind(), ErrorKind::MissingArgument);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The line asks for help, which the error displays.
    Help,
    /// The line asks for the version, which the error displays.
    Version,
    /// The line is blank, a comment, or not addressed to us.
    Ignored,
    /// A quote is never closed.
    UnclosedQuote,
    /// A `$'…'` holds an escape that does not exist.
    InvalidEscape,
    /// A word names no command.
    UnknownCommand,
    /// An abbreviation is the start of several commands.
    AmbiguousCommand,
    /// The line ends where a command's name belongs.
    MissingCommand,
    /// An option is not declared.
    UnknownOption,
    /// An option or keyword lacks its value.
    MissingValue,
    /// A flag is given a value.
    UnexpectedValue,
    /// An option that takes one value is given twice.
    RepeatedOption,
    /// A required argument is absent, or one that another `requires`.
    MissingArgument,
    /// No argument is left to take a word.
    UnexpectedArgument,
    /// A word is not a value of its argument's type, or fails its `range` or `check`.
    InvalidValue,
    /// Two arguments exclude each other, or a command's `check` refuses them.
    Conflict,
    /// A guard refused the command.
    Denied,
    /// The input is past one of the [`Limits`](crate::Limits), or a fixed capacity.
    Limit,
    /// A script or an argument file can't be read, or a script's output can't be written.
    File,
    /// A file or stream is neither UTF-8 nor UTF-16 with a byte-order mark.
    Encoding,
    /// Files or stored commands lead back to themselves.
    Cycle,
    /// Some lines of a script failed, and it went on.
    LinesFailed,
}

/// A fault as plain data. An argument is given by its slot.
#[derive(Clone, Copy)]
pub(crate) enum Problem {
    /// The line asks for the page of the command that it has come to.
    Help,
    /// The same, with a line for each argument.
    BriefHelp,
    /// The line asks for help on `help`.
    HelpOnHelp,
    Version,
    Ignored,
    LineTooLong {
        limit: usize,
    },
    Flaw(FlawKind),
    UnknownCommand,
    AmbiguousCommand,
    MissingCommand,
    Denied,
    UnknownOption {
        /// The start and the end of the letter at fault, if it is not the first of its cluster.
        letter: Option<(usize, usize)>,
        /// Whether a positional could have taken the word.
        fits_as_value: bool,
    },
    MissingValue {
        slot: usize,
        part: usize,
    },
    UnexpectedValue(usize),
    RepeatedOption(usize),
    UnexpectedArgument,
    /// An argument lacks this part of an occurrence.
    MissingArgument {
        slot: usize,
        part: usize,
    },
    TooMany {
        slot: usize,
        limit: usize,
    },
    /// None is given of the options that this is the first of.
    MissingAlternative(usize),
    /// A command's `check` refused its fields.
    CheckFailed,
    Conflict(usize, usize),
    Requires(usize, usize),
    InvalidValue {
        slot: usize,
        part: usize,
        expected: Expected,
        is_variable: bool,
    },
    /// An error that is not the parser's, whose message is already made.
    #[cfg(feature = "std")]
    Other(ErrorKind),
}

impl Problem {
    pub(crate) fn kind(&self) -> ErrorKind {
        match self {
            Self::Help | Self::BriefHelp | Self::HelpOnHelp => ErrorKind::Help,
            Self::Version => ErrorKind::Version,
            Self::Ignored => ErrorKind::Ignored,
            Self::LineTooLong { .. } | Self::TooMany { .. } | Self::Flaw(FlawKind::NoRoom) => {
                ErrorKind::Limit
            }
            Self::Flaw(FlawKind::Escape) => ErrorKind::InvalidEscape,
            Self::Flaw(_) => ErrorKind::UnclosedQuote,
            Self::UnknownCommand => ErrorKind::UnknownCommand,
            Self::AmbiguousCommand => ErrorKind::AmbiguousCommand,
            Self::MissingCommand => ErrorKind::MissingCommand,
            Self::Denied => ErrorKind::Denied,
            Self::UnknownOption { .. } => ErrorKind::UnknownOption,
            Self::MissingValue { .. } => ErrorKind::MissingValue,
            Self::UnexpectedValue(_) => ErrorKind::UnexpectedValue,
            Self::RepeatedOption(_) => ErrorKind::RepeatedOption,
            Self::UnexpectedArgument => ErrorKind::UnexpectedArgument,
            Self::MissingArgument { .. } | Self::MissingAlternative(_) | Self::Requires(..) => {
                ErrorKind::MissingArgument
            }
            Self::Conflict(..) | Self::CheckFailed => ErrorKind::Conflict,
            Self::InvalidValue { .. } => ErrorKind::InvalidValue,
            #[cfg(feature = "std")]
            Self::Other(kind) => *kind,
        }
    }
}
