//! Integers and floats.

use core::fmt::{self, Write};
use core::num::NonZero;

use arrayvec::ArrayVec;

use super::read::{Expected, Failed, Given, Sink, Value};
use crate::render::Message;
use crate::spec::tables::{Range, Shown, ValueInfo, ValueKind};
use crate::text::unicode::{as_ascii, is_invisible};

const fn info(bits: u32, is_signed: bool, is_non_zero: bool) -> ValueInfo {
    ValueInfo::of(ValueKind::Integer { bits: bits as u8, is_signed, is_non_zero })
}

/// The commonest integer: a few decimal digits, which can't overflow.
#[inline]
fn small(digits: &[u8]) -> Option<u64> {
    if digits.is_empty() || digits.len() > 19 {
        return None;
    }
    digits.iter().try_fold(0, |value, byte| {
        let digit = byte.wrapping_sub(b'0');
        (digit < 10).then(|| value * 10 + u64::from(digit))
    })
}

/// Room for the longest integer, which has 128 binary digits.
type Ascii = ArrayVec<u8, 132>;

/// The word as a number: without invisible characters, and with ASCII for what looks like it.
#[inline]
fn in_ascii<'r, 'a: 'r>(given: &Given<'_, 'a>, room: &'r mut Ascii) -> &'r [u8] {
    #[cold]
    #[inline(never)]
    fn convert(text: &str, room: &mut Ascii) -> bool {
        let mut visible = text.chars().skip_while(|&c| is_invisible(c));
        let number = visible.by_ref().take_while(|&c| !is_invisible(c));
        let fits = number.map(as_ascii).all(|c| c.is_ascii() && room.try_push(c as u8).is_ok());
        fits && visible.all(is_invisible)
    }
    let bytes = given.word.bytes();
    let is_ascii = bytes.iter().all(u8::is_ascii);
    if !is_ascii && given.word.raw.str().is_some_and(|text| convert(text, room)) {
        room
    } else {
        bytes
    }
}

/// Whether an integer is negative, and its magnitude unless that overflows.
type Integer = (bool, Option<u128>);

#[inline(never)]
fn integer(given: &Given<'_, '_>) -> Result<Integer, Failed> {
    #[cold]
    #[inline(never)]
    fn of_lookalikes(given: &Given<'_, '_>) -> Option<Integer> {
        ascii_integer(in_ascii(given, &mut Ascii::new())).ok()
    }

    let integer = match ascii_integer(given.word.bytes()) {
        Err(0x80..) => of_lookalikes(given),
        read => read.ok(),
    };
    integer.ok_or_else(|| given.reject(Expected::Integer))
}

/// It fails with the first byte that is no digit, or with 0 if there is none.
#[inline]
fn ascii_integer(text: &[u8]) -> Result<Integer, u8> {
    let (negative, unsigned) = match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] | rest => (false, rest),
    };
    let (radix, digits) = match unsigned {
        [b'0', b'x' | b'X', rest @ ..] => (16, rest),
        [b'0', b'o' | b'O', rest @ ..] => (8, rest),
        [b'0', b'b' | b'B', rest @ ..] => (2, rest),
        [b'_', ..] => return Err(b'_'),
        rest => (10, rest),
    };
    let mut magnitude = Some(0_u128);
    let mut has_digit = false;
    for &byte in digits.iter().filter(|&&byte| byte != b'_') {
        let digit = char::from(byte).to_digit(radix).ok_or(byte)?;
        magnitude = magnitude.and_then(|n| n.checked_mul(radix.into())?.checked_add(digit.into()));
        has_digit = true;
    }
    if has_digit { Ok((negative, magnitude)) } else { Err(0) }
}

/// A type that `count` can fill.
#[diagnostic::on_unimplemented(message = "`count` needs an integer type, not `{Self}`")]
pub trait Count: Copy {
    /// `count`, or the type's largest value.
    fn from_count(count: usize) -> Self;
    fn to_count(self) -> Option<usize>;
}

macro_rules! integers {
    ($($type:ident)*) => {$(
        impl Value<'_> for $type {
            const INFO: ValueInfo = info($type::BITS, $type::MIN != 0, false);

            fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
                #[inline(never)]
                fn in_any_form(given: &Given<'_, '_>) -> Result<$type, Failed> {
                    const BOUNDS: Range = Range {
                        low: Some(Shown::Computed(|out: &mut dyn Write| write!(out, "{}", $type::MIN))),
                        high: Some(Shown::Computed(|out: &mut dyn Write| write!(out, "{}", $type::MAX))),
                        inclusive: true,
                    };
                    let value = match integer(given)? {
                        (_, None) => None,
                        (false, Some(n)) => n.try_into().ok(),
                        (true, Some(n)) => 0_i128.checked_sub_unsigned(n).and_then(|n| n.try_into().ok()),
                    };
                    value.ok_or_else(|| given.reject(Expected::Range(&BOUNDS)))
                }
                small(given.word.bytes()).and_then(|n| n.try_into().ok()).map_or_else(|| in_any_form(given), Ok)
            }

            fn write(&self, out: &mut dyn Sink) -> fmt::Result {
                write!(out, "{self}")
            }
        }

        impl Value<'_> for NonZero<$type> {
            const INFO: ValueInfo = info($type::BITS, $type::MIN != 0, true);

            #[inline]
            fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
                Self::new($type::read(given)?).ok_or_else(|| given.expected(Message::ExpectedNonZero))
            }

            fn write(&self, out: &mut dyn Sink) -> fmt::Result {
                self.get().write(out)
            }
        }

        impl Count for $type {
            #[inline]
            fn from_count(count: usize) -> Self {
                count.try_into().unwrap_or(Self::MAX)
            }

            #[inline]
            fn to_count(self) -> Option<usize> {
                self.try_into().ok()
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! floats {
    ($($type:ident)*) => {$(
        impl Value<'_> for $type {
            const INFO: ValueInfo = ValueInfo::of(ValueKind::Float);

            fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
                given.text()?;
                let mut room = Ascii::new();
                let text = core::str::from_utf8(in_ascii(given, &mut room)).unwrap_or_default();
                match text.parse::<Self>() {
                    // Digits that overflow would silently become infinity.
                    Ok(value) if value.is_infinite() && text.contains(|c: char| c.is_ascii_digit()) => {
                        Err(given.expected(Message::ExpectedFinite))
                    }
                    Ok(value) => Ok(value),
                    Err(_) => Err(given.reject(Expected::Number)),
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
