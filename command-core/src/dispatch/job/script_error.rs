//! An error with the line that it is about, and that line's place.

use std::boxed::Box;
use std::fmt::{self, Display};
use std::string::String;

use crate::dispatch::outcome::DispatchError;
use crate::error::{Mark, ParseError, Report, Style, Subject};
use crate::input::document::{Location, Place};
use crate::render::Locale;

/// A line of a script failed, or the script can't be read.
///
/// It displays `file:line:column`, the message, and the line with a caret under the fault.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Dispatcher, Parse, Script};
///
/// #[derive(Parse, Debug)]
/// enum Kv {
///     Get { key: String },
/// }
///
/// let error = Script::reader(&Dispatcher::<Kv>::new(), "in.txt", &b"get a\nput"[..]).check(&()).unwrap_err();
/// assert_eq!((error.file(), error.line()), (Some("in.txt"), Some(2)));
/// ```
#[derive(thiserror::Error)]
#[error("{0}")]
pub struct ScriptError<E>(pub(crate) Box<Failure<E>>);

pub(crate) struct Failure<E> {
    error: DispatchError<E>,
    place: Option<Location>,
    text: String,
    mark: Mark,
    locale: Locale,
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
        Self(Box::new(Failure { error, place, text, mark, locale }))
    }

    /// An error that has no line to show.
    pub(crate) fn bare(error: ParseError, place: Option<&Place>) -> Self {
        let mark = error.0.mark();
        Self::new(DispatchError::Parse(error), place, String::new(), mark, Locale::DECLARED)
    }

    /// What went wrong.
    #[must_use]
    pub fn error(&self) -> &DispatchError<E> {
        &self.0.error
    }

    /// What went wrong, by value.
    #[must_use]
    pub fn into_error(self) -> DispatchError<E> {
        self.0.error
    }

    /// The file of the line at fault, which may be one that the script `source`s.
    #[must_use]
    pub fn file(&self) -> Option<&str> {
        self.0.place.as_ref().map(|place| place.file.as_str())
    }

    /// The number of the line at fault, from 1.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.line)
    }

    /// The column of the fault, in characters from 1.
    #[must_use]
    pub fn column(&self) -> Option<usize> {
        self.0.place.as_ref().map(|place| place.column)
    }
}

impl<E> Failure<E> {
    pub(crate) fn view(&self, color: bool) -> impl Display + '_
    where
        E: Display,
    {
        fmt::from_fn(move |f| {
            let place = self.place.as_ref().map(|Location { file, line, column }| {
                fmt::from_fn(move |f| write!(f, "{file}:{line}:{column}"))
            });
            let subject = match &self.error {
                DispatchError::Parse(error) => Subject::Parse(error),
                message => {
                    // Whoever has just typed the line needs no copy of it.
                    let mark = place.as_ref().map(|_| &self.mark).zip(Style::FULL.caret);
                    Subject::Other { locale: &self.locale, message, mark }
                }
            };
            let place = place.as_ref().map(|place| place as &dyn Display);
            Report { subject, line: &self.text, place, color }.fmt(f)
        })
    }
}

impl<E: Display> Display for Failure<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view(false).fmt(f)
    }
}

/// The same text as `Display`, which is what `main` shows when it returns the error.
impl<E: Display> fmt::Debug for ScriptError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.view(false).fmt(f)
    }
}
