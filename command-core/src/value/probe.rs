//! Choosing, at compile time, how a field's type is read and written.
//!
//! `Value` must win over `FromStr`, since types such as `u8` have both, and overlapping impls can't
//! express that. But the compiler prefers an inherent item to a trait's item wherever its bounds
//! hold. So each choice is a pair of an inherent item and a fallback in a trait. `Probe::WAY` makes
//! the first choice, and the type of that constant makes the second.

use core::fmt::{self, Display};
use core::marker::PhantomData;
use core::str::FromStr;

use super::choice::find_choice;
use super::number::with_ascii_number;
use super::read::{Expected, Failed, Given, Reader, Sink, Value, ValueContext};
use crate::render::Locale;
use crate::spec::tables::{Choices, Uses, ValueInfo};
use crate::text::case::Case;
use crate::text::escape::excerpt;
use crate::text::output::displayed;
use crate::words::{Raw, Word};

/// The type whose constants tell generated code how to read and write a `T`.
pub struct Probe<T>(PhantomData<T>);
/// The way to read and write a type that implements `Value`.
pub struct ByValue<T>(PhantomData<T>);
/// The way to read and write any other type, with `FromStr` and `Display`.
pub struct ByText<T>(PhantomData<T>);

impl<'a, T: Value<'a>> Probe<T> {
    pub const INFO: ValueInfo = T::INFO;
    pub const USES: Uses = T::USES;
    pub const WAY: ByValue<T> = ByValue(PhantomData);
}

/// The fallback of [`Probe`] for a type that does not implement `Value`.
pub trait NotValue<T> {
    const INFO: ValueInfo = ValueInfo::TEXT;
    const USES: Uses = Uses::NONE;
    const WAY: ByText<T> = ByText(PhantomData);
}

impl<T> NotValue<T> for Probe<T> {}

impl<T> ByValue<T> {
    pub fn reader<'a>(self) -> Reader<'a, T>
    where
        T: Value<'a>,
    {
        T::read
    }

    pub fn write<'a>(self, value: &T, out: &mut dyn Sink) -> fmt::Result
    where
        T: Value<'a>,
    {
        value.write(out)
    }

    pub fn try_write<'a>(self, value: &T, out: &mut dyn Sink) -> fmt::Result
    where
        T: Value<'a>,
    {
        value.write(out)
    }
}

impl<T: FromStr<Err: Display>> ByText<T> {
    pub fn reader<'a>(self) -> Reader<'a, T> {
        |given| given.accept(given.text()?.parse())
    }
}

impl<T: Display> ByText<T> {
    pub fn try_write(self, value: &T, out: &mut dyn Sink) -> fmt::Result {
        write!(out, "{value}")
    }
}

impl<T> ByText<T> {
    pub fn write(self, value: &T, out: &mut dyn Sink) -> fmt::Result
    where
        T: Writable,
    {
        value.write_to(out)
    }
}

/// The fallback of `ByText`, for a `FromStr` error or a type that does not implement `Display`.
pub trait LastResort<T>: Sized {
    fn reader<'a>(self) -> Reader<'a, T>
    where
        T: Readable,
    {
        |given| T::read_from(given.text()?).ok_or_else(|| given.reject(Expected::Unexplained))
    }

    fn try_write(self, _: &T, _: &mut dyn Sink) -> fmt::Result {
        Err(fmt::Error)
    }
}

impl<T> LastResort<T> for ByText<T> {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be an argument",
    label = "no way to read this from a word",
    note = "derive `Value` or implement `FromStr` for it, or give the field `#[arg(with = path)]`",
    note = "a type that derives `Parse` needs `#[arg(subcommand)]` or `#[arg(flatten)]`"
)]
pub trait Readable: Sized {
    fn read_from(text: &str) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: FromStr> Readable for T {
    fn read_from(text: &str) -> Option<Self> {
        text.parse().ok()
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be written to a line",
    label = "no way to write this as a word",
    note = "derive `Value` or implement `Display` for it, or give the field `#[arg(display = path)]`"
)]
pub trait Writable {
    fn write_to(&self, out: &mut dyn Sink) -> fmt::Result;
}

#[diagnostic::do_not_recommend]
impl<T: Display> Writable for T {
    fn write_to(&self, out: &mut dyn Sink) -> fmt::Result {
        write!(out, "{self}")
    }
}

/// Writes the result of a `display = path` function.
pub fn display(text: impl Display, out: &mut dyn Sink) -> fmt::Result {
    text.write_to(out)
}

/// Writes a default or a bound for help. A value that can't be written is shown as `…`.
pub fn show(out: &mut dyn fmt::Write, write: &dyn Fn(&mut dyn Sink) -> fmt::Result) -> fmt::Result {
    struct Lossy<'w>(&'w mut dyn fmt::Write);
    impl fmt::Write for Lossy<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.0.write_str(text)
        }
    }
    impl Sink for Lossy<'_> {
        fn write_bytes(&mut self, bytes: &[u8]) -> fmt::Result {
            write!(self.0, "{}", displayed(|out| excerpt(out, bytes)))
        }
    }
    write(&mut Lossy(out)).or_else(|_| out.write_char('…'))
}

/// Returns `true` if `read` accepts `text`.
pub fn fits<'a, T>(text: &'a [u8], read: Reader<'a, T>) -> bool {
    let word = &Word::bare(Raw::Bytes(text), 0);
    read(&Given { word, slot: 0, part: 0, context: &Trial }).is_ok()
}

/// A context that records no fault.
pub(crate) struct Trial;

impl<'a> ValueContext<'a> for Trial {
    fn reject(&self, _: &Given<'_, 'a>, _: Expected) -> Failed {
        Failed
    }

    fn find_choice(&self, choices: &Choices, typed: &str) -> Option<usize> {
        find_choice(choices, typed, Case::ASCII, Locale::declared())
    }

    fn with_ascii_number(&self, word: &Word<'a>, read: &mut dyn FnMut(&[u8])) {
        with_ascii_number(word, read);
    }
}
