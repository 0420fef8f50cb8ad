//! Turning one word into a typed value, and the value back into text.

mod choice;
pub(crate) mod list;
mod number;
pub mod probe;
mod text;

use core::fmt::{self, Display};
use core::ops::RangeBounds;

pub use number::Count;

use crate::render::{Locale, Message};
use crate::spec::tables::{Choices, Range, ValueInfo};
use crate::words::Word;

/// A type that an argument can have.
///
/// Derive it for an enum of choices or for a newtype. Numbers, `bool`, `char`, strings, bytes and
/// paths have it already, and any `FromStr` type is an argument without it.
///
/// ```
/// use command_core::{Parse, Value};
///
/// #[derive(Value, Debug, PartialEq)]
/// enum Role {
///     Admin,
///     #[command(alias = "visitor")]
///     DynamicCommand,
/// }
///
/// #[derive(Value)]
/// struct Age(#[arg(range = ..=150)] u8);
///
/// #[derive(Parse)]
/// struct Add {
///     role: Role,
///     age: Age,
/// }
///
/// assert_eq!(Add::parse("VISITOR 30")?.role, Role::DynamicCommand);
/// assert!(Add::parse("admin 200").is_err());
/// # Ok::<(), command_core::ParseError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a value",
    note = "derive `Value` for it, or bound the type parameter by `FromStr`"
)]
pub trait Value<'a>: Sized {
    #[doc(hidden)]
    const INFO: ValueInfo = ValueInfo::TEXT;

    #[doc(hidden)]
    fn read(given: &Given<'_, 'a>) -> Result<Self, Failed>;

    #[doc(hidden)]
    fn write(&self, out: &mut dyn Sink) -> fmt::Result;
}

/// Parsing failed. The details are with the parser, so that results on the hot path stay small.
#[derive(Clone, Copy, Debug)]
pub struct Failed;

/// Reads one value.
pub type Reader<'a, T> = fn(&Given<'_, 'a>) -> Result<T, Failed>;

/// Takes a value's text, which need not be UTF-8.
pub trait Sink: fmt::Write {
    fn write_bytes(&mut self, bytes: &[u8]) -> fmt::Result;
}

/// Why a word is not a value.
#[derive(Clone, Copy)]
pub(crate) enum Expected<'e> {
    Phrase(Message),
    /// The declared range, with the type's own bounds where it has none.
    Range(Range),
    Choice(&'static Choices),
    Record(usize, char),
    Custom(&'e dyn Display),
    Unexplained,
}

/// The parser, as a value sees it.
pub(crate) trait Judge {
    fn reject(&self, given: &Given<'_, '_>, expected: Expected<'_>) -> Failed;
    fn locale(&self) -> &Locale;
}

/// A word that was given for an argument.
pub struct Given<'m, 'a> {
    pub(crate) word: &'m Word<'a>,
    pub(crate) slot: usize,
    /// Which value of a tuple or array this is.
    pub(crate) part: usize,
    pub(crate) judge: &'m dyn Judge,
}

impl<'a> Given<'_, 'a> {
    #[cold]
    pub(crate) fn reject(&self, expected: Expected<'_>) -> Failed {
        self.judge.reject(self, expected)
    }

    #[cold]
    pub(crate) fn expected(&self, message: Message) -> Failed {
        self.reject(Expected::Phrase(message))
    }

    #[inline]
    pub fn text(&self) -> Result<&'a str, Failed> {
        self.word.raw.str().ok_or_else(|| self.expected(Message::ExpectedUtf8))
    }

    /// Takes the result of a program's own `FromStr`, `with` or `check`.
    pub fn accept<T, E: Display>(&self, result: Result<T, E>) -> Result<T, Failed> {
        result.map_err(|error| self.reject(Expected::Custom(&error)))
    }

    pub fn within<T: PartialOrd>(
        &self,
        value: &T,
        range: impl RangeBounds<T>,
    ) -> Result<(), Failed> {
        if range.contains(value) {
            return Ok(());
        }
        Err(self.reject(Expected::Range(Range { low: None, high: None, inclusive: true })))
    }
}
