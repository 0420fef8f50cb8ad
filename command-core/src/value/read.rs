//! What a type is given to read itself from, and how it refuses.

use core::fmt::{self, Display};
use core::ops::RangeBounds;

use crate::render::{Locale, Message};
use crate::spec::tables::{Choices, Range, ValueInfo};
use crate::text::case::Case;
use crate::words::{Scratch, Word};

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
///     Guest,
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
/// assert_eq!(Add::parse("VISITOR 30")?.role, Role::Guest);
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
pub(crate) enum Expected {
    Message(Message),
    Integer,
    Number,
    /// The declared range, with these bounds of the type where it has none.
    Range(&'static Range),
    Choice(&'static Choices),
    Record(usize, char),
    /// What the program's own function said, which is kept apart.
    Objection,
    Unexplained,
}

/// The parser, as a value sees it.
pub(crate) trait Judge<'a> {
    fn reject(&self, word: &Word<'a>, slot: usize, part: usize, expected: Expected) -> Failed;
    /// Where to keep an objection, if it may be shown.
    fn scratch(&self) -> Option<&Scratch>;
    /// The line, if it is a script's or a console's.
    #[cfg(feature = "std")]
    fn script_line(&self) -> Option<&crate::words::Input<'a>>;
    fn locale(&self) -> &Locale;
    fn case(&self) -> Case;
}

/// A word that was given for an argument.
pub struct Given<'m, 'a> {
    pub(crate) word: &'m Word<'a>,
    pub(crate) slot: usize,
    /// Which value of a tuple or array this is.
    pub(crate) part: usize,
    pub(crate) judge: &'m dyn Judge<'a>,
}

impl<'a> Given<'_, 'a> {
    #[inline]
    pub(crate) fn reject(&self, expected: Expected) -> Failed {
        self.judge.reject(self.word, self.slot, self.part, expected)
    }

    #[inline]
    pub(crate) fn expected(&self, message: Message) -> Failed {
        self.reject(Expected::Message(message))
    }

    #[inline]
    pub fn text(&self) -> Result<&'a str, Failed> {
        self.word.raw.str().ok_or_else(|| self.expected(Message::ExpectedUtf8))
    }

    /// Takes the result of a program's own `FromStr`, `with` or `check`.
    pub fn accept<T, E: Display>(&self, result: Result<T, E>) -> Result<T, Failed> {
        result.map_err(|error| self.object(&error))
    }

    /// The program's error can't outlive this call, so it is the one text that is made at a fault.
    #[cold]
    fn object(&self, error: &dyn Display) -> Failed {
        if let Some(scratch) = self.judge.scratch() {
            scratch.keep_objection(error);
        }
        self.reject(Expected::Objection)
    }

    pub fn within<T: PartialOrd>(
        &self,
        value: &T,
        range: impl RangeBounds<T>,
    ) -> Result<(), Failed> {
        if range.contains(value) {
            return Ok(());
        }
        Err(self.reject(Expected::Range(&Range { low: None, high: None, inclusive: true })))
    }
}
