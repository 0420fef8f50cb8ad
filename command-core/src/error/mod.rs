//! What is wrong with a line, and showing it.

mod denied;
pub(crate) mod report;

use core::fmt;
use core::ops::Range;

pub use denied::Denied;
pub use report::Report;
pub(crate) use report::SecretMask;

use crate::help::Help;
use crate::text::storage::{Boxed, Text};
#[cfg(feature = "std")]
use crate::{
    render::{Locale, Message, Presentation},
    spec::{Spec, tables::Cmd},
};

/// Why a line gave no command.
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
    /// Two arguments exclude each other.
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

/// A line that gave no command.
///
/// `Display` gives one line, or the page for a request for help. [`report`](Self::report) adds
/// the caret and the usage.
///
/// ```
/// use command_core::{ErrorKind, Parse};
///
/// #[derive(Parse, Debug)]
/// enum Kv {
///     Get { key: String },
/// }
///
/// let error = Kv::parse("gte colour").unwrap_err();
/// assert_eq!((error.kind(), error.span()), (ErrorKind::UnknownCommand, 0..3));
/// assert_eq!(error.to_string(), "unknown command `gte`; did you mean `get`?");
/// ```
#[derive(Clone, thiserror::Error)]
#[error("{}", **.0)]
pub struct ParseError(pub(crate) Boxed<Fault>);

#[derive(Clone)]
pub(crate) struct Fault {
    pub(crate) kind: ErrorKind,
    pub(crate) span: Range<usize>,
    pub(crate) message: Text<112>,
    pub(crate) hint: Text<96>,
    /// The command that the line got as far as.
    pub(crate) help: Help,
    pub(crate) mask: SecretMask,
}

impl ParseError {
    #[inline(never)]
    pub(crate) fn new(
        kind: ErrorKind,
        span: Range<usize>,
        message: &dyn fmt::Display,
        help: Help,
    ) -> Self {
        let (message, hint, mask) = (Text::clipped(message), Text::new(), SecretMask::NONE);
        Self(Boxed::new(Fault { kind, span, message, hint, help, mask }))
    }

    /// An error that is about no command, and so shows no usage.
    #[cfg(feature = "std")]
    pub(crate) fn saying(kind: ErrorKind, locale: &Locale, message: &dyn fmt::Display) -> Self {
        let presentation = Presentation { locale: locale.clone(), ..Presentation::new() };
        Self::new(kind, 0..0, message, Help::new(Spec::of(&Cmd::EMPTY), presentation))
    }

    #[cfg(feature = "std")]
    pub(crate) fn bare(
        kind: ErrorKind,
        locale: &Locale,
        message: Message,
        values: &[&dyn fmt::Display],
    ) -> Self {
        Self::saying(kind, locale, &locale.say(message, values))
    }

    #[cfg(feature = "std")]
    pub(crate) fn at(mut self, span: Range<usize>, mask: SecretMask) -> Self {
        (self.0.span, self.0.mask) = (span, mask);
        self
    }

    /// What kind of error this is.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The bytes of the line that are at fault: empty where something is missing. For split
    /// words, the line is those words with one space between.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The page, if the line asked for help or for the version.
    #[must_use]
    pub fn help(&self) -> Option<&Help> {
        self.0.is_request().then_some(&self.0.help)
    }

    /// The error for a person: the message, `line` with a caret under the fault, and the usage.
    pub fn report<'r>(&'r self, line: &'r str) -> Report<'r> {
        Report::of(self, line)
    }
}

impl Fault {
    fn is_request(&self) -> bool {
        matches!(self.kind, ErrorKind::Help | ErrorKind::Version)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.hint {
            _ if self.is_request() => self.help.fmt(f),
            "" => f.write_str(&self.message),
            hint => write!(f, "{}; {hint}", self.message),
        }
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fault { kind, span, message, hint, .. } = &*self.0;
        let mut fields = f.debug_struct("ParseError");
        fields.field("kind", kind).field("span", span);
        fields.field("message", message).field("hint", hint).finish()
    }
}

impl PartialEq for ParseError {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&*self.0, &*other.0);
        (a.kind, &a.span, &a.message, &a.hint) == (b.kind, &b.span, &b.message, &b.hint)
            && a.help == b.help
    }
}

impl Eq for ParseError {}
