//! The error of a parse.

use core::fmt;
use core::ops::Range;

#[cfg(feature = "std")]
use super::caret::Mark;
use super::diagnostic::Diagnostic;
use super::problem::ErrorKind;
#[cfg(feature = "std")]
use super::problem::Problem;
use crate::help::Help;
#[cfg(feature = "std")]
use crate::render::{Locale, Message, Presentation};
#[cfg(feature = "std")]
use crate::spec::Spec;
#[cfg(feature = "std")]
use crate::spec::tables::Cmd;
#[cfg(feature = "std")]
use crate::text::case::Case;
use crate::text::output::displayed;
use crate::text::storage::{Boxed, Text};

/// The error for a line that did not parse as a command.
///
/// `Display` writes the message on one line, or the page if the line asked for help.
/// [`report`](Self::report) adds a caret under the fault, and the usage.
///
/// ```
/// use command_core::{ErrorKind, Parse};
///
/// #[derive(Parse, Debug)]
/// enum Service {
///     Start,
///     Status,
/// }
///
/// let error = Service::parse("stauts").unwrap_err();
/// assert_eq!(error.to_string(), "unknown command `stauts`; did you mean `status`?");
/// assert_eq!(error.kind(), ErrorKind::UnknownCommand);
/// assert_eq!(error.span(), 0..6);
/// ```
#[derive(Clone, thiserror::Error)]
#[error("{}", **.0)]
pub struct ParseError(pub(crate) Boxed<Diagnostic>);

impl ParseError {
    /// Returns the kind of the error.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.problem.kind()
    }

    /// Returns the byte range of the line that is at fault. The range is empty where something is
    /// missing. For input that is already split into words, offsets count as if the words were
    /// joined by single spaces.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// Returns the help page or the version, if the line asked for either.
    #[must_use]
    pub fn help(&self) -> Option<&Help> {
        self.0.is_request().then_some(&self.0.help)
    }

    /// Returns the message without its hint.
    pub(crate) fn message(&self) -> Text<112> {
        Text::clipped(&displayed(|out| self.0.write_message(out)))
    }

    pub(crate) fn hint(&self) -> Text<96> {
        Text::clipped(&displayed(|out| self.0.write_hint(out, "")))
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("ParseError");
        fields.field("kind", &self.kind()).field("span", &self.0.span);
        fields.field("message", &self.message()).field("hint", &self.hint()).finish()
    }
}

impl PartialEq for ParseError {
    fn eq(&self, other: &Self) -> bool {
        let identity = |error: &Self| (error.kind(), error.span(), error.message(), error.hint());
        identity(self) == identity(other) && self.0.help == other.0.help
    }
}

impl Eq for ParseError {}

#[cfg(feature = "std")]
impl ParseError {
    /// Creates an error with a ready message, such as one about a file. It is about no command, and
    /// so shows no usage.
    pub(crate) fn with_message(
        kind: ErrorKind,
        locale: &Locale,
        message: &dyn fmt::Display,
    ) -> Self {
        let presentation =
            Presentation { locale: locale.clone(), ..Presentation::new(Case::ASCII) };
        Self::with_page(kind, Help::new(Spec::of(&Cmd::EMPTY), presentation, None), message)
    }

    /// Creates an error with a ready message, which shows the usage of the command on `help`.
    pub(crate) fn with_page(kind: ErrorKind, help: Help, message: &dyn fmt::Display) -> Self {
        let mut diagnostic =
            Diagnostic::new(Problem::Other(kind), 0..0, help, super::diagnostic::Style::FULL.caret);
        diagnostic.message = Text::clipped(message);
        Self(Boxed::new(diagnostic))
    }

    /// Creates an error as [`with_message`](Self::with_message) does, from one of the library's
    /// messages and the `values` of its placeholders.
    pub(crate) fn other<const N: usize>(
        kind: ErrorKind,
        locale: &Locale,
        message: Message,
        values: [&dyn fmt::Display; N],
    ) -> Self {
        Self::with_message(kind, locale, &locale.say(message, values))
    }

    pub(crate) fn with_hint(mut self, hint: &dyn fmt::Display) -> Self {
        self.0.hint = Text::clipped(hint);
        self
    }

    /// Points the error at a part of its line.
    pub(crate) fn at(mut self, mark: Mark) -> Self {
        self.0.span = mark.span;
        self.0.mask = mark.mask;
        self
    }
}
