//! Errors about files, limits and definitions. They name what the tables don't hold, so their text
//! is made at once.

use std::fmt::Display;

use super::caret::Mark;
use super::diagnostic::{Diagnostic, Style};
use super::parse_error::ParseError;
use super::problem::{ErrorKind, Problem};
use crate::help::Help;
use crate::render::{Locale, Message, Presentation};
use crate::spec::Spec;
use crate::spec::tables::Cmd;
use crate::text::case::Case;
use crate::text::storage::{Boxed, Text};

impl ParseError {
    /// An error that is about no command, and so shows no usage.
    pub(crate) fn saying(kind: ErrorKind, locale: &Locale, message: &dyn Display) -> Self {
        let presentation =
            Presentation { locale: locale.clone(), ..Presentation::new(Case::ASCII) };
        let help = Help::new(Spec::of(&Cmd::EMPTY), presentation, None);
        let mut diagnostic = Diagnostic::new(Problem::Other(kind), 0..0, help, Style::FULL.caret);
        diagnostic.message = Text::clipped(message);
        Self(Boxed::new(diagnostic))
    }

    pub(crate) fn other<const N: usize>(
        kind: ErrorKind,
        locale: &Locale,
        message: Message,
        values: [&dyn Display; N],
    ) -> Self {
        Self::saying(kind, locale, &locale.say(message, values))
    }

    pub(crate) fn with_hint(mut self, hint: &dyn Display) -> Self {
        self.0.hint = Text::clipped(hint);
        self
    }

    pub(crate) fn at(mut self, mark: Mark) -> Self {
        self.0.span = mark.span;
        self.0.mask = mark.mask;
        self
    }
}
