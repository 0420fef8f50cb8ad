//! An error with the line that it is about, and that line's place.

use std::boxed::Box;
use std::fmt::{self, Display};
use std::string::String;

use crate::dispatch::outcome::DispatchError;
use crate::error::{Mark, ParseError, Report, Style, Subject};
use crate::input::document::{Location, Place};
use crate::render::Locale;
use crate::text::output::display_with;

/// The error of a script that can't be read, or of one of its lines.
///
/// It displays `file:line:column`, the message, and the line with a caret under the mistake.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::ScriptError;
///
/// /// Returns the arguments that open the failed line in an editor.
/// fn editor_arguments<E>(error: &ScriptError<E>) -> Option<[String; 2]> {
///     Some([format!("+{}", error.line()?), error.file()?.into()])
/// }
/// ```
#[derive(thiserror::Error)]
#[error("{0}")]
pub struct ScriptError<E>(pub(crate) Box<Located<E>>);

pub(crate) struct Located<E> {
    error: DispatchError<E>,
    place: Option<Location>,
    text: String,
    mark: Mark,
    locale: Locale,
    /// Whether the failed line asks for JSON.
    #[cfg(feature = "app")]
    pub(crate) is_json: bool,
}

impl<E> ScriptError<E> {
    pub(crate) fn new(
        error: DispatchError<E>,
        place: Option<&Place>,
        text: String,
        mark: Mark,
        locale: Locale,
    ) -> Self {
        let place = place.map(|place| place.locate(&text, mark.span.start));
        Self(Box::new(Located {
            error,
            place,
            text,
            mark,
            locale,
            #[cfg(feature = "app")]
            is_json: false,
        }))
    }

    /// Creates an error that has no line to show.
    pub(crate) fn bare(error: ParseError, place: Option<&Place>) -> Self {
        let mark = error.0.mark();
        Self::new(DispatchError::Parse(error), place, String::new(), mark, Locale::DECLARED)
    }

    /// Returns the error without its place.
    #[must_use]
    pub fn error(&self) -> &DispatchError<E> {
        &self.0.error
    }

    /// Consumes this value, and returns the error without its place.
    #[must_use]
    pub fn into_error(self) -> DispatchError<E> {
        self.0.error
    }

    /// Returns the name of the file that holds the failed line, which may be a file that the script
    /// `source`s.
    #[must_use]
    pub fn file(&self) -> Option<&str> {
        self.0.place.as_ref().map(|place| place.file.as_str())
    }

    /// Returns the number of the failed line, counted from 1.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.line)
    }

    /// Returns the column of the mistake, in characters counted from 1.
    #[must_use]
    pub fn column(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.column)
    }
}

#[cfg(feature = "app")]
impl<E> ScriptError<E> {
    /// Creates the error of a program's arguments, which `error` holds as a line.
    pub(crate) fn of_args(error: ParseError) -> Self {
        let (text, mark) = (String::from(&*error.0.line), error.0.mark());
        Self::new(DispatchError::Parse(error), None, text, mark, Locale::DECLARED)
    }

    pub(crate) fn error_mut(&mut self) -> &mut DispatchError<E> {
        &mut self.0.error
    }

    /// Shows only `command`, which is at the offset `start` of the line at `place`.
    pub(super) fn narrow(&mut self, place: Option<&Place>, start: usize, command: &str) {
        let Located { text, mark, .. } = &*self.0;
        self.0.place = place.map(|place| place.locate(text, start + mark.span.start));
        self.0.text = command.into();
    }
}

impl<E> Located<E> {
    pub(crate) fn view(&self, color: bool) -> impl Display + '_
    where
        E: Display,
    {
        display_with(move |f| {
            let place = self.place.as_ref().map(|Location { file, line, column }| {
                display_with(move |f| write!(f, "{file}:{line}:{column}"))
            });
            let subject = match &self.error {
                DispatchError::Parse(error) => Subject::Parse(error),
                message => {
                    // A line that was just typed has no place, and is not repeated.
                    let mark = place.as_ref().map(|_| &self.mark).zip(Style::FULL.caret);
                    Subject::Other { locale: &self.locale, message, mark }
                }
            };
            let place = place.as_ref().map(|place| place as &dyn Display);
            Report { subject, line: &self.text, place, color }.fmt(f)
        })
    }
}

impl<E: Display> Display for Located<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view(false).fmt(f)
    }
}

/// Writes the same text as `Display`, because `main` shows an error that it returns with `Debug`.
impl<E: Display> fmt::Debug for ScriptError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.view(false).fmt(f)
    }
}
