//! The mistakes that a line can have.

use crate::error::ErrorKind;

/// A mistake in a line. It is about the walk's current word or argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fault {
    UnclosedQuote,
    /// A quote is inside a word, or follows a bracket that the full lexer may join it to.
    MisplacedQuote,
    Escape,
    MissingCommand,
    CheckFailed,
    UnknownCommand,
    UnknownOption,
    UnexpectedArgument,
    InvalidValue,
    MissingValue,
    UnexpectedValue,
    RepeatedOption,
    MissingArgument,
    TooManyValues,
}

/// The thing that a fault's message names at its end.
#[derive(PartialEq, Eq)]
pub(super) enum Subject {
    Nothing,
    Word,
    Argument,
}

impl Fault {
    /// Returns the kind of error, the start of its message, and the subject that ends the message.
    #[inline(never)]
    pub(super) fn describe(self) -> (ErrorKind, &'static str, Subject) {
        use ErrorKind as Kind;
        use Subject::{Argument, Nothing, Word};

        match self {
            Self::UnclosedQuote => (Kind::UnclosedQuote, "unclosed quote", Nothing),
            Self::MisplacedQuote => (Kind::UnclosedQuote, "quotes must surround a word", Nothing),
            Self::Escape => (Kind::InvalidEscape, "escapes are not supported", Nothing),
            Self::MissingCommand => (Kind::MissingCommand, "missing command", Nothing),
            Self::CheckFailed => (Kind::Conflict, "invalid arguments", Nothing),
            Self::UnknownCommand => (Kind::UnknownCommand, "unknown command ", Word),
            Self::UnknownOption => (Kind::UnknownOption, "unknown option ", Word),
            Self::UnexpectedArgument => (Kind::UnexpectedArgument, "unexpected argument ", Word),
            Self::InvalidValue => (Kind::InvalidValue, "invalid value ", Word),
            Self::MissingValue => (Kind::MissingValue, "missing value for ", Argument),
            Self::UnexpectedValue => (Kind::UnexpectedValue, "unexpected value for ", Argument),
            Self::RepeatedOption => (Kind::RepeatedOption, "repeated option ", Argument),
            Self::MissingArgument => (Kind::MissingArgument, "missing ", Argument),
            Self::TooManyValues => (Kind::Limit, "too many values for ", Argument),
        }
    }
}
