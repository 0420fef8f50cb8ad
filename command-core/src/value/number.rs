//! Integers and floats.

use core::fmt;
use core::num::NonZero;

use arrayvec::ArrayVec;

use super::read::{Expected, Failed, Given, Sink, Value};
use crate::render::Message;
use crate::spec::tables::{Range, Shown, ValueInfo, ValueKind};
use crate::text::unicode::{as_ascii, is_invisible};
use crate::words::Word;

/// The length of the longest integer, which has a sign, a prefix and 128 binary digits.
const LONGEST_NUMBER: usize = 132;

/// Calls `read` with `word` in ASCII: look-alikes such as full-width digits are replaced, and
/// invisible characters around the number are dropped. Does nothing if `word` has no such form.
pub(crate) fn with_ascii_number(word: &Word<'_>, read: &mut dyn FnMut(&[u8])) {
    let Some(text) = word.raw.str().filter(|text| !text.is_ascii()) else { return };
    let mut ascii = ArrayVec::<u8, LONGEST_NUMBER>::new();
    let mut chars = text.chars().skip_while(|&c| is_invisible(c));
    for c in chars.by_ref().take_while(|&c| !is_invisible(c)).map(as_ascii) {
        if !c.is_ascii() || ascii.try_push(c as u8).is_err() {
            return;
        }
    }
    if chars.all(is_invisible) {
        read(&ascii);
    }
}

/// Parses the word with `parse`. If that fails, it tries again with ASCII in place of any
/// look-alike characters.
fn parse_number<N>(given: &Given<'_, '_>, parse: impl Fn(&[u8]) -> Option<N>) -> Option<N> {
    let mut number = parse(given.word.bytes());
    if number.is_none() {
        given.context.with_ascii_number(given.word, &mut |ascii| number = parse(ascii));
    }
    number
}

/// Parses the commonest integer, which is a few decimal digits, in a third of the instructions that
/// [`Integer::parse`] takes.
#[inline]
fn short_decimal(digits: &[u8]) -> Option<u32> {
    // Nine digits can't overflow.
    if !(1..=9).contains(&digits.len()) {
        return None;
    }
    digits.iter().try_fold(0, |sum, &byte| Some(sum * 10 + char::from(byte).to_digit(10)?))
}

/// An unsigned type that digits are summed in.
///
/// All integers of up to 32 bits share `u32`, so that firmware links one reader and no wide
/// arithmetic.
trait Magnitude: Copy + Default {
    /// The signed type of the same width.
    type Signed;

    /// Returns `-self`, unless that overflows.
    fn negated(self) -> Option<Self::Signed>;

    /// Returns `self * radix + digit`, unless that overflows.
    fn append_digit(self, radix: u8, digit: u8) -> Option<Self>;
}

/// An integer as it is written, before it is narrowed to its field's type.
#[cfg_attr(test, derive(Debug, PartialEq))]
struct Integer<M> {
    is_negative: bool,
    /// The absolute value, or `None` if that overflows `M`.
    magnitude: Option<M>,
}

impl<M: Magnitude> Integer<M> {
    fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
        parse_number(given, Self::parse).ok_or_else(|| given.reject(Expected::Integer))
    }

    /// Parses an integer as Rust's source writes it, with an optional sign.
    #[inline(never)]
    fn parse(text: &[u8]) -> Option<Self> {
        let (is_negative, unsigned) = match text {
            [b'-', rest @ ..] => (true, rest),
            [b'+', rest @ ..] | rest => (false, rest),
        };
        let (radix, digits) = match unsigned {
            [b'0', b'x' | b'X', rest @ ..] => (16, rest),
            [b'0', b'o' | b'O', rest @ ..] => (8, rest),
            [b'0', b'b' | b'B', rest @ ..] => (2, rest),
            [b'_', ..] => return None,
            rest => (10, rest),
        };
        let mut magnitude = Some(M::default());
        let mut has_digit = false;
        for &byte in digits.iter().filter(|&&byte| byte != b'_') {
            let digit = char::from(byte).to_digit(16).filter(|&digit| digit < radix.into())? as u8;
            magnitude = magnitude.and_then(|sum| sum.append_digit(radix, digit));
            has_digit = true;
        }
        has_digit.then_some(Self { is_negative, magnitude })
    }
}

/// Reads an integer of the type `T`, whose digits are summed in `M`. An error shows `bounds`.
#[inline]
fn read_integer<T, M>(given: &Given<'_, '_>, bounds: &'static Range) -> Result<T, Failed>
where
    T: TryFrom<u32> + TryFrom<M> + TryFrom<M::Signed>,
    M: Magnitude,
{
    if let Some(short) = short_decimal(given.word.bytes())
        && let Ok(value) = T::try_from(short)
    {
        return Ok(value);
    }
    let Integer { is_negative, magnitude } = Integer::<M>::read(given)?;
    if let Some(magnitude) = magnitude {
        if !is_negative && let Ok(value) = T::try_from(magnitude) {
            return Ok(value);
        }
        if is_negative && let Some(Ok(value)) = magnitude.negated().map(T::try_from) {
            return Ok(value);
        }
    }
    Err(given.reject(Expected::Range(bounds)))
}

const fn integer_info(bits: u32, is_signed: bool, is_non_zero: bool) -> ValueInfo {
    ValueInfo::of(ValueKind::Integer { bits: bits as u8, is_signed, is_non_zero })
}

/// Returns the bounds of an integer type as text, so that showing them links no formatting code.
const fn integer_bounds(bits: u32, is_signed: bool) -> Range {
    let (low, high) = match (bits, is_signed) {
        (8, false) => ("0", "255"),
        (8, true) => ("-128", "127"),
        (16, false) => ("0", "65535"),
        (16, true) => ("-32768", "32767"),
        (32, false) => ("0", "4294967295"),
        (32, true) => ("-2147483648", "2147483647"),
        (64, false) => ("0", "18446744073709551615"),
        (64, true) => ("-9223372036854775808", "9223372036854775807"),
        (_, false) => ("0", "340282366920938463463374607431768211455"),
        (_, true) => {
            ("-170141183460469231731687303715884105728", "170141183460469231731687303715884105727")
        }
    };
    Range { low: Some(Shown::Literal(low)), high: Some(Shown::Literal(high)), inclusive: true }
}

/// An integer type that `count` can fill.
#[diagnostic::on_unimplemented(message = "`count` needs an integer type, not `{Self}`")]
pub trait Count: Copy {
    /// Converts `count`, saturating at the type's largest value.
    fn from_count(count: usize) -> Self;

    /// Converts the value to a count. Returns `None` if it is negative or too large.
    fn to_count(self) -> Option<usize>;
}

/// Implements the traits of the integer types that are read through one [`Magnitude`].
macro_rules! integers {
    ($magnitude:ident, $signed:ident: $($type:ident)*) => {
        impl Magnitude for $magnitude {
            type Signed = $signed;

            fn negated(self) -> Option<$signed> {
                $signed::checked_sub_unsigned(0, self)
            }

            fn append_digit(self, radix: u8, digit: u8) -> Option<Self> {
                self.checked_mul(radix.into())?.checked_add(digit.into())
            }
        }

        $(
            impl Value<'_> for $type {
                const INFO: ValueInfo = integer_info($type::BITS, $type::MIN != 0, false);

                #[inline]
                fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
                    const BOUNDS: Range = integer_bounds($type::BITS, $type::MIN != 0);
                    read_integer::<Self, $magnitude>(given, &BOUNDS)
                }

                fn write(&self, out: &mut dyn Sink) -> fmt::Result {
                    write!(out, "{self}")
                }
            }

            impl Value<'_> for NonZero<$type> {
                const INFO: ValueInfo = integer_info($type::BITS, $type::MIN != 0, true);

                #[inline]
                fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
                    let value = $type::read(given)?;
                    Self::new(value).ok_or_else(|| given.expected(Message::ExpectedNonZero))
                }

                fn write(&self, out: &mut dyn Sink) -> fmt::Result {
                    self.get().write(out)
                }
            }

            impl Count for $type {
                fn from_count(count: usize) -> Self {
                    count.try_into().unwrap_or(Self::MAX)
                }

                fn to_count(self) -> Option<usize> {
                    self.try_into().ok()
                }
            }
        )*
    };
}

integers!(u32, i32: u8 u16 u32 i8 i16 i32);
integers!(u64, i64: u64 i64);
integers!(usize, isize: usize isize);
integers!(u128, i128: u128 i128);

macro_rules! floats {
    ($($type:ident)*) => {$(
        impl Value<'_> for $type {
            const INFO: ValueInfo = ValueInfo::of(ValueKind::Float);

            fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
                given.text()?;
                let parse = |bytes: &[u8]| {
                    let value: Self = core::str::from_utf8(bytes).ok()?.parse().ok()?;
                    // Digits that overflow would silently become infinity.
                    let overflows = value.is_infinite() && bytes.iter().any(u8::is_ascii_digit);
                    Some(if overflows { Err(Message::ExpectedFinite) } else { Ok(value) })
                };
                match parse_number(given, parse) {
                    Some(parsed) => parsed.map_err(|message| given.expected(message)),
                    None => Err(given.reject(Expected::Number)),
                }
            }

            fn write(&self, out: &mut dyn Sink) -> fmt::Result {
                // `Debug` turns to an exponent where `Display` would write hundreds of digits.
                write!(out, "{self:?}")
            }
        }
    )*};
}

floats!(f32 f64);

#[cfg(test)]
mod tests {
    use std::string::ToString;

    use super::*;

    #[test]
    fn an_integer_is_written_as_in_rust() {
        let parse = |text: &str| Integer::<u32>::parse(text.as_bytes());
        assert_eq!(parse("+1_000"), Some(Integer { is_negative: false, magnitude: Some(1000) }));
        assert_eq!(parse("-0x_fF"), Some(Integer { is_negative: true, magnitude: Some(255) }));
        assert_eq!(parse("4294967296"), Some(Integer { is_negative: false, magnitude: None }));
        for text in ["", "-", "0x", "0b_", "_1", "0b2", "--1", "1.0", "99999999999x"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }

    #[test]
    fn the_bounds_in_text_are_those_of_the_types() {
        macro_rules! check {
            ($($type:ident)*) => {$(
                let bounds = integer_bounds($type::BITS, $type::MIN != 0);
                assert_eq!(bounds.low.unwrap().to_string(), $type::MIN.to_string());
                assert_eq!(bounds.high.unwrap().to_string(), $type::MAX.to_string());
            )*};
        }
        check!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    }
}
