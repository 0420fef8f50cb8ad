//! The `Value` trait, and the word that a value is read from.

use core::fmt::{self, Display};
use core::ops::RangeBounds;

use crate::render::Message;
use crate::spec::tables::{Choices, Range, Uses, ValueInfo};
use crate::text::output::Output;
use crate::words::Word;

/// A type that can be the value of an argument.
///
/// Derive it for an enum of choices or for a newtype. Numbers, `bool`, `char`, strings, bytes and
/// paths already implement it. A type that implements `FromStr` can be an argument without this
/// trait.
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

    /// The parts of the grammar that a field of this type uses.
    #[doc(hidden)]
    const USES: Uses = Uses::NONE;

    #[doc(hidden)]
    fn read(given: &Given<'_, 'a>) -> Result<Self, Failed>;

    #[doc(hidden)]
    fn write(&self, out: &mut dyn Sink) -> fmt::Result;
}

/// An enum of choices whose variants can be listed. `derive(Value)` implements it.
///
/// ```
/// use command_core::{Value, Variants};
///
/// #[derive(Value)]
/// enum Theme {
///     Light,
///     HighContrast,
/// }
///
/// let names: Vec<_> = Theme::variants().iter().map(Theme::variant_name).collect();
/// assert_eq!(names, ["light", "high-contrast"]);
/// ```
pub trait Variants: Sized + 'static {
    /// Returns all variants in declared order, including hidden ones.
    fn variants() -> &'static [Self];

    /// Returns the name that selects this variant on a line.
    fn variant_name(&self) -> &'static str;
}

/// An error that only says that parsing failed. The parser keeps the details, so that results stay
/// small.
#[derive(Clone, Copy, Debug)]
pub struct Failed;

/// A function that reads one value.
pub type Reader<'a, T> = fn(&Given<'_, 'a>) -> Result<T, Failed>;

/// A writer for a value's text, which need not be UTF-8.
pub trait Sink: fmt::Write {
    fn write_bytes(&mut self, bytes: &[u8]) -> fmt::Result;
}

/// The reason why a word is not a value.
#[derive(Clone, Copy)]
pub(crate) enum Expected {
    Message(Message),
    Integer,
    Number,
    /// The value is outside its declared `range`. These bounds, which are the type's own, stand in
    /// for any that the declaration leaves open.
    Range(&'static Range),
    Choice(&'static Choices),
    /// A delimited record needs this many parts, with this character between them.
    Record(usize, char),
    /// The program's own function returned an error, whose text is in the scratch space.
    Objection,
    /// A `FromStr` failed with an error that has no text.
    Unexplained,
}

/// The services that a value's reader needs from the parser.
///
/// Aliases, translations and look-alike digits are all read through this trait, so a parser that
/// doesn't support them links none of their code.
pub(crate) trait ValueContext<'a> {
    /// Records that `given` is not a value of its argument.
    fn reject(&self, given: &Given<'_, 'a>, expected: Expected) -> Failed;

    /// Stores the text that `write` writes, as the explanation of the fault that has just been
    /// recorded. The text is the error of the program's own `FromStr`, `with` or `check`.
    fn keep_objection(&self, _write: &dyn Fn(&mut dyn Output)) {}

    /// Returns the index of the choice that `typed` names by an alias, a translation or another
    /// letter case.
    fn find_choice(&self, choices: &Choices, typed: &str) -> Option<usize>;

    /// Calls `read` with `word` in ASCII, if it is a number in look-alike characters.
    fn with_ascii_number(&self, _word: &Word<'a>, _read: &mut dyn FnMut(&[u8])) {}

    /// Returns the input if it comes from a script, a console or an argument file, where `~` is the
    /// home directory.
    #[cfg(feature = "std")]
    fn script_line(&self) -> Option<&crate::words::Input<'a>> {
        None
    }
}

/// A word that was given for an argument.
pub struct Given<'m, 'a> {
    pub(crate) word: &'m Word<'a>,
    pub(crate) slot: usize,
    /// The index of the value within its tuple or array.
    pub(crate) part: usize,
    pub(crate) context: &'m dyn ValueContext<'a>,
}

impl<'a> Given<'_, 'a> {
    pub(crate) fn reject(&self, expected: Expected) -> Failed {
        self.context.reject(self, expected)
    }

    pub(crate) fn expected(&self, message: Message) -> Failed {
        self.reject(Expected::Message(message))
    }

    /// Returns the word as text, or fails if it is not UTF-8.
    #[inline]
    pub fn text(&self) -> Result<&'a str, Failed> {
        self.word.raw.str().ok_or_else(|| self.expected(Message::ExpectedUtf8))
    }

    /// Turns the error of a program's own `FromStr`, `with` or `check` into a fault.
    pub fn accept<T, E: Display>(&self, result: Result<T, E>) -> Result<T, Failed> {
        result.map_err(|error| self.reject_with(&error))
    }

    /// Records `error` as text, since the error itself can't outlive this call.
    fn reject_with(&self, error: &dyn Display) -> Failed {
        let failed = self.reject(Expected::Objection);
        self.context.keep_objection(&|out| out.display(error));
        failed
    }

    /// Fails unless `value` is within its declared `range`.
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
