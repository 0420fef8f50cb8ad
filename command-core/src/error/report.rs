//! The full display of an error, with its caret and usage.

use core::fmt::{self, Display};

use super::caret::{Caret, Mark};
use super::diagnostic::Diagnostic;
use super::parse_error::ParseError;
use super::problem::Problem;
use crate::help::{Extent, Help};
use crate::render::Phrase::Text;
use crate::render::{Locale, Message, Phrase, render};
use crate::text::escape::Escaper;
use crate::text::output::{ERROR, Output, RESET, displayed};
use crate::text::style::Styled;

/// An error laid out for a person: its message, the line with a caret under the fault, a hint and
/// the usage.
///
/// Its `Display` implementation writes the report, with no line end after it.
///
/// ```
/// use command_core::Parse;
///
/// #[derive(Parse, Debug)]
/// enum Timer {
///     Wait { seconds: u32 },
/// }
///
/// let line = "wait soon";
/// let expected = "\
/// error: invalid value `soon` for `<seconds>`
///   wait soon
///        ^^^^
/// expected a whole number
/// Usage: wait <seconds>";
/// assert_eq!(Timer::parse(line).unwrap_err().report(line).to_string(), expected);
/// ```
#[must_use]
pub struct Report<'r> {
    pub(crate) subject: Subject<'r>,
    pub(crate) line: &'r str,
    /// The file, line and column, if the line came from a file.
    pub(crate) place: Option<&'r dyn Display>,
    pub(crate) color: bool,
}

/// The error that a report is about.
pub(crate) enum Subject<'r> {
    Parse(&'r ParseError),
    /// An error from outside the parser, with the part of the line to mark, if any.
    Other {
        locale: &'r Locale,
        message: &'r dyn Display,
        mark: Option<(&'r Mark, Caret)>,
    },
}

impl ParseError {
    /// Returns a report of the error for a person: the message, `line` with a caret under the
    /// fault, and the usage.
    pub fn report<'r>(&'r self, line: &'r str) -> Report<'r> {
        Report { subject: Subject::Parse(self), line, place: None, color: false }
    }
}

impl<'r> Report<'r> {
    pub(crate) fn other(message: &'r dyn Display) -> Self {
        let subject = Subject::Other { locale: Locale::declared(), message, mark: None };
        Self { subject, line: "", place: None, color: false }
    }

    /// Styles the report with ANSI escapes. The default is plain text.
    pub fn color(mut self, color: bool) -> Self {
        self.color = color;
        self
    }

    fn write(&self, out: &mut dyn Output) {
        match self.subject {
            Subject::Parse(error) => self.write_diagnostic(out, &error.0),
            Subject::Other { locale, message, mark } => {
                let style = if self.color { ERROR } else { "" };
                self.write_opening(out, locale, style);
                <dyn Output>::display(&mut Escaper::lines(out), message);
                if let Some((mark, caret)) = mark {
                    caret(out, self.line, mark, style);
                }
            }
        }
    }

    /// Writes the place, if there is one, and `error: `.
    fn write_opening(&self, out: &mut dyn Output, locale: &Locale, style: &str) {
        if let Some(place) = self.place {
            <dyn Output>::display(&mut Escaper::new(out, usize::MAX), place);
            out.put(": ");
        }
        out.put(style);
        out.put(locale.message(Message::Error));
        out.put(if style.is_empty() { "" } else { RESET });
        out.put(" ");
    }

    fn write_diagnostic(&self, out: &mut dyn Output, diagnostic: &Diagnostic) {
        let help = &diagnostic.help;
        if diagnostic.is_request() {
            return help.write(out, self.color);
        }
        let presentation = &help.0.presentation;
        self.write_opening(
            out,
            &presentation.locale,
            presentation.style(Styled::Error, self.color),
        );
        let Some(caret) = diagnostic.caret else {
            return diagnostic.write(&mut Escaper::new(out, usize::MAX));
        };
        diagnostic.write_message(&mut Escaper::lines(out));
        let shows_page = match diagnostic.problem {
            Problem::MissingCommand => presentation.program,
            problem => matches!(problem, Problem::NoArguments),
        };
        if shows_page {
            out.put("\n\n");
            return help.write(out, self.color);
        }
        if !diagnostic.problem.is_in_environment() {
            let style = presentation.style(Styled::Invalid, self.color);
            caret(out, self.line, &diagnostic.mark(), style);
        }
        diagnostic.write_hint(&mut Escaper::lines(out), "\n");
        if !matches!(diagnostic.problem, Problem::Denied | Problem::Ignored) {
            self.write_usage(out, help);
        }
    }

    /// Writes the usage line and, for a program, how to ask for help.
    fn write_usage(&self, out: &mut dyn Output, help: &Help) {
        let topic = help.topic();
        let (Some(wrapping), Some(_)) = (help.0.wrapping, help.usage(&topic)) else { return };
        out.put("\n");
        wrapping(help, Extent::Usage, self.color, out);
        let presentation = &help.0.presentation;
        if presentation.program && !topic.spec.is_literal() {
            let (name, space) =
                if topic.is_typed() { (Phrase::FullName(&topic), " ") } else { (Text(""), "") };
            let command = [Text(&presentation.prefix), name, Text(space), Text("--help")];
            let values = [Phrase::All(&command)];
            let advice = Phrase::Message(Message::TryHelp, &values);
            out.put("\n");
            render(&mut Escaper::lines(out), topic.locale, &advice);
        }
    }
}

impl Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        displayed(|out| self.write(out)).fmt(f)
    }
}

impl fmt::Debug for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
