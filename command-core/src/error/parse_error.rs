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
pub struct ParseError(pub(crate) Boxed<Diagnostic>);

impl ParseError {
    /// What kind of error this is.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.problem.kind()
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

    /// The message without its hint.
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
    /// An error that is about no command, and so shows no usage.
    pub(crate) fn saying(kind: ErrorKind, locale: &Locale, message: &dyn fmt::Display) -> Self {
        let presentation =
            Presentation { locale: locale.clone(), ..Presentation::new(Case::ASCII) };
        let help = Help::new(Spec::of(&Cmd::EMPTY), presentation, None);
        let mut diagnostic =
            Diagnostic::new(Problem::Other(kind), 0..0, help, super::diagnostic::Style::FULL.caret);
        diagnostic.message = Text::clipped(message);
        Self(Boxed::new(diagnostic))
    }

    pub(crate) fn other<const N: usize>(
        kind: ErrorKind,
        locale: &Locale,
        message: Message,
        values: [&dyn fmt::Display; N],
    ) -> Self {
        Self::saying(kind, locale, &locale.say(message, values))
    }

    pub(crate) fn with_hint(mut self, hint: &dyn fmt::Display) -> Self {
        self.0.hint = Text::clipped(hint);
        self
    }

    pub(crate) fn at(mut self, mark: Mark) -> Self {
        self.0.span = mark.span;
        self.0.mask = mark.mask;
        self
    }
}
