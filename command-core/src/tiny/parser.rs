//! The tiny parser, and its error.

use core::fmt::{self, Write};
use core::marker::PhantomData;

use super::help::write_page;
use super::host::Host;
use super::place::Place;
use super::read::{Stop, read};
use super::rules::Declared;
use super::walk::Walk;
use crate::command::Parse;
use crate::error::ErrorKind;
use crate::spec::Route;
use crate::text::escape::bounded;
use crate::text::output::{Formatted, Output};
use crate::text::storage::Text;
use crate::words::Limits;

/// The number of bytes that a message can hold when there is no allocator.
const MESSAGE_CAPACITY: usize = 128;

/// A small parser of lines. The parsed `T` may borrow from the line.
///
/// It has no context, so it asks no guards.
///
/// ```
/// use command_core::{Parse, tiny};
///
/// #[derive(Parse, Debug, PartialEq)]
/// enum Radio<'a> {
///     Join { network: &'a str },
/// }
///
/// let parser = tiny::Parser::<Radio>::new();
/// assert_eq!(parser.parse("join 'Guest Room'")?, Radio::Join { network: "Guest Room" });
///
/// let error = parser.parse("jion home").unwrap_err();
/// assert_eq!(error.to_string(), "unknown command `jion`; did you mean `join`?");
/// # Ok::<(), tiny::Error>(())
/// ```
#[must_use]
pub struct Parser<T>(PhantomData<fn() -> T>);

impl<T: Parse> Parser<T> {
    /// Creates a parser. This fails to compile if `T` declares a rule that the parser does not
    /// support:
    ///
    /// ```compile_fail,E0080
    /// #[derive(command_core::Parse)]
    /// struct Give(#[arg(keyword = "to")] u8);
    ///
    /// let parser = command_core::tiny::Parser::<Give>::new();
    /// ```
    pub const fn new() -> Self {
        let _checked = T::RULES;
        Self(PhantomData)
    }

    /// Parses a line. For a struct the line is its arguments, with no name in front.
    ///
    /// # Errors
    ///
    /// Returns an error if the line is not a command. A blank line and a request for help are
    /// errors too.
    pub fn parse<'a>(&self, line: &'a str) -> Result<T::Borrowing<'a>, Error> {
        if line.len() > Limits::new().line_bytes {
            return Err(Error::new(ErrorKind::Limit, "the line is too long"));
        }
        if line.bytes().any(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()) {
            return Err(Error::new(ErrorKind::Encoding, "the line holds a control character"));
        }
        let mut error = Error::new(ErrorKind::InvalidValue, "");
        let mut walk = Walk::<T>::new(line.as_bytes());
        read(&mut walk, &mut error).map_err(|stop| match stop {
            Stop::Failed => error,
            Stop::Ignored => Error::new(ErrorKind::Ignored, "the line holds no command"),
            Stop::Help => {
                let page = Page { route: walk.place.route, write: write_page_at::<T> };
                Error { page: Some(page), ..Error::new(ErrorKind::Help, "") }
            }
        })
    }
}

impl<T: Parse> Default for Parser<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for Parser<T> {
    fn clone(&self) -> Self {
        Self(PhantomData)
    }
}

impl<T> fmt::Debug for Parser<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").finish_non_exhaustive()
    }
}

/// The error for a line that did not parse as a command. It displays as one line, or as the help
/// page that the line asks for.
///
/// With no allocator, a message of more than 128 bytes is cut short.
///
/// ```
/// use command_core::{ErrorKind, Parse, tiny};
///
/// #[derive(Parse, Debug)]
/// struct Sleep {
///     seconds: u8,
/// }
///
/// let error = tiny::Parser::<Sleep>::new().parse("300").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::InvalidValue);
/// assert_eq!(error.to_string(), "invalid value `300` for `<seconds>`; expected 0 to 255");
/// ```
#[derive(Clone)]
pub struct Error {
    kind: ErrorKind,
    message: Text<MESSAGE_CAPACITY>,
    page: Option<Page>,
}

/// A help page, which is written only when it is displayed.
#[derive(Clone, Copy)]
struct Page {
    route: Route,
    write: fn(&Route, &mut Formatted<'_, '_>),
}

fn write_page_at<T: Declared>(route: &Route, out: &mut Formatted<'_, '_>) {
    write_page(out, &Place::<T>::at(route));
}

impl Error {
    fn new(kind: ErrorKind, message: &str) -> Self {
        let mut error = Self { kind, message: Text::new(), page: None };
        error.put(message);
        error
    }

    /// Returns the kind of error, which is [`ErrorKind::Help`] for a help page.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(Page { route, write }) = &self.page else {
            return bounded(&self.message).fmt(f);
        };
        let mut out = Formatted::new(f);
        write(route, &mut out);
        out.result
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.kind).field("message", &self.message).finish_non_exhaustive()
    }
}

impl core::error::Error for Error {}

impl Output for Error {
    fn put(&mut self, text: &str) {
        let _keeps_what_fits = self.message.write_str(text);
    }
}

/// An error is the host of a parse, and collects its own message.
impl Host for Error {
    fn start_error(&mut self, kind: ErrorKind) {
        self.kind = kind;
    }
}

/// A formatter is the host of a help page.
impl Host for Formatted<'_, '_> {}
