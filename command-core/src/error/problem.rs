//! The kinds and the causes of parse errors.

use crate::value::Expected;
use crate::words::LexErrorKind;

/// The reason why a line did not parse as a command.
///
/// ```
/// use command_core::{ErrorKind, Parse};
///
/// #[derive(Parse, Debug)]
/// struct Sleep {
///     seconds: u32,
/// }
///
/// let kind = |line| Sleep::parse(line).unwrap_err().kind();
/// assert_eq!(kind("soon"), ErrorKind::InvalidValue);
/// assert_eq!(kind("1 2"), ErrorKind::UnexpectedArgument);
/// assert_eq!(kind("--help"), ErrorKind::Help);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The line asks for help, which the error displays.
    Help,
    /// The line asks for the version, which the error displays.
    Version,
    /// The line is blank, a comment, or a chat message that is not addressed to this program.
    Ignored,
    /// A quote is never closed.
    UnclosedQuote,
    /// A `$'…'` holds an escape that does not exist.
    InvalidEscape,
    /// A word names no command.
    UnknownCommand,
    /// An abbreviation is the start of several commands.
    AmbiguousCommand,
    /// The line ends before it names a command or a required subcommand.
    MissingCommand,
    /// An option is not declared.
    UnknownOption,
    /// An option or keyword lacks its value.
    MissingValue,
    /// A flag is given a value.
    UnexpectedValue,
    /// An option that takes one value is given twice.
    RepeatedOption,
    /// A required argument is missing, or an argument that a given one `requires` is missing.
    MissingArgument,
    /// The line has more words than the command's arguments take.
    UnexpectedArgument,
    /// A word is not a value of its argument's type, or fails its `range` or `check`.
    InvalidValue,
    /// Two arguments exclude each other, or a command's `check` refuses them.
    Conflict,
    /// A guard refused the command.
    Denied,
    /// The input exceeds one of the [`Limits`](crate::Limits), or a fixed capacity.
    Limit,
    /// A script or an argument file can't be read, or a script's output can't be written.
    File,
    /// A file or stream is neither UTF-8 nor UTF-16 with a byte-order mark.
    Encoding,
    /// Files or stored commands include or call each other in a cycle.
    Cycle,
    /// Some lines of a script failed, and the script continued after them.
    LinesFailed,
    /// The program itself refused its arguments, with `Cli::error`.
    Usage,
}

/// The cause of an error, as plain data. Arguments are identified by their slots.
#[derive(Clone, Copy)]
pub(crate) enum Problem {
    /// The line asks for the help page of the command that it has reached.
    Help,
    /// The line asks for the brief form of that page, as `-h` does.
    BriefHelp,
    /// The line asks for help on `help`.
    HelpOnHelp,
    Version,
    Ignored,
    LineTooLong {
        limit: usize,
    },
    /// The line can't be split into words.
    Lex(LexErrorKind),
    UnknownCommand,
    AmbiguousCommand,
    MissingCommand,
    /// A command with `arg_required_else_help` is given no argument.
    NoArguments,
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
    /// A required argument is absent. For a tuple, `part` is the index of the first missing value.
    MissingArgument {
        slot: usize,
        part: usize,
    },
    TooMany {
        slot: usize,
        limit: usize,
    },
    /// No option of a required `one_of` group is given. The slot is that of the group's first
    /// option.
    MissingAlternative(usize),
    /// A command's `check` refused its fields.
    CheckFailed,
    Conflict(usize, usize),
    /// Two arguments that exclude each other both come from environment variables.
    #[cfg(feature = "std")]
    VariableConflict(usize, usize),
    Requires(usize, usize),
    InvalidValue {
        slot: usize,
        part: usize,
        expected: Expected,
        is_variable: bool,
    },
    /// An error from outside the parser, whose message is already text.
    #[cfg(feature = "std")]
    Other(ErrorKind),
}

impl Problem {
    /// Returns `true` if an environment variable is at fault, and so no part of the line is.
    pub(super) fn is_in_environment(&self) -> bool {
        match self {
            Self::InvalidValue { is_variable, .. } => *is_variable,
            #[cfg(feature = "std")]
            Self::VariableConflict(..) => true,
            _ => false,
        }
    }

    /// Returns the slots of the two arguments that the message may name. If the problem is about one
    /// argument, both are its slot. If it is about none, both are 0.
    pub(super) fn slots(&self) -> (usize, usize) {
        match *self {
            Self::Conflict(slot, other) | Self::Requires(slot, other) => (slot, other),
            #[cfg(feature = "std")]
            Self::VariableConflict(slot, other) => (slot, other),
            Self::MissingValue { slot, .. }
            | Self::UnexpectedValue(slot)
            | Self::RepeatedOption(slot)
            | Self::MissingAlternative(slot)
            | Self::MissingArgument { slot, .. }
            | Self::TooMany { slot, .. }
            | Self::InvalidValue { slot, .. } => (slot, slot),
            _ => (0, 0),
        }
    }

    pub(crate) fn kind(&self) -> ErrorKind {
        match self {
            Self::Help | Self::BriefHelp | Self::HelpOnHelp => ErrorKind::Help,
            Self::Version => ErrorKind::Version,
            Self::Ignored => ErrorKind::Ignored,
            Self::LineTooLong { .. } | Self::TooMany { .. } | Self::Lex(LexErrorKind::NoRoom) => {
                ErrorKind::Limit
            }
            Self::Lex(LexErrorKind::Escape) => ErrorKind::InvalidEscape,
            Self::Lex(_) => ErrorKind::UnclosedQuote,
            Self::UnknownCommand => ErrorKind::UnknownCommand,
            Self::AmbiguousCommand => ErrorKind::AmbiguousCommand,
            Self::MissingCommand => ErrorKind::MissingCommand,
            Self::Denied => ErrorKind::Denied,
            Self::UnknownOption { .. } => ErrorKind::UnknownOption,
            Self::MissingValue { .. } => ErrorKind::MissingValue,
            Self::UnexpectedValue(_) => ErrorKind::UnexpectedValue,
            Self::RepeatedOption(_) => ErrorKind::RepeatedOption,
            Self::UnexpectedArgument => ErrorKind::UnexpectedArgument,
            Self::MissingArgument { .. }
            | Self::MissingAlternative(_)
            | Self::NoArguments
            | Self::Requires(..) => ErrorKind::MissingArgument,
            Self::Conflict(..) | Self::CheckFailed => ErrorKind::Conflict,
            #[cfg(feature = "std")]
            Self::VariableConflict(..) => ErrorKind::Conflict,
            Self::InvalidValue { .. } => ErrorKind::InvalidValue,
            #[cfg(feature = "std")]
            Self::Other(kind) => *kind,
        }
    }
}
