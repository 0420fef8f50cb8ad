//! Choosing, at compile time, how a field's type is read and written.
//!
//! `Value` must win over `FromStr` (`u8` has both), which overlapping impls can't say. But an
//! inherent item is preferred to a trait's where its bounds hold, so each choice is a pair of
//! those. A value of a marker type carries the first choice on to the second.

use core::fmt::{self, Display};
use core::marker::PhantomData;
use core::str::FromStr;

use super::read::{Expected, Reader, Sink, Value};
use crate::spec::tables::ValueInfo;
use crate::text::escape::excerpt;
use crate::text::output::displayed;

pub struct Probe<T>(PhantomData<T>);
pub struct ByValue<T>(PhantomData<T>);
pub struct ByText<T>(PhantomData<T>);

impl<'a, T: Value<'a>> Probe<T> {
    pub const INFO: ValueInfo = T::INFO;
    pub const WAY: ByValue<T> = ByValue(PhantomData);
}

pub trait NotValue<T> {
    const INFO: ValueInfo = ValueInfo::TEXT;
    const WAY: ByText<T> = ByText(PhantomData);
}

impl<T> NotValue<T> for Probe<T> {}

impl<T> ByValue<T> {
    #[inline(always)]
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

/// The last choices: a `FromStr` whose error has no text, and a type that has none itself.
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

/// Writes what a `display = path` function returned.
pub fn display(text: impl Display, out: &mut dyn Sink) -> fmt::Result {
    text.write_to(out)
}

/// Lets help show a default or a bound. A value with no text shows as `…`.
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
