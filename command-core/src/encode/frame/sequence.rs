//! The encodings that need a length, either from a prefix or from the end of the frame.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, boxed::Box, string::String, vec::Vec};

use super::{Decoder, Encoder, Endian, Frame, FrameError, Malformed};
use crate::value::{Collection, List};

/// The type of a length prefix, or `()` for none.
#[diagnostic::on_unimplemented(
    message = "a length prefix is `u8`, `u16`, `u32` or `u64`, not `{Self}`"
)]
pub trait Prefix {
    fn read(decoder: &mut Decoder<'_>, endian: Endian) -> Result<Option<usize>, FrameError>;
    /// Writes `length`. Returns `None` if it does not fit in this type.
    fn write(length: usize, encoder: &mut Encoder<'_>, endian: Endian) -> Option<()>;
}

impl Prefix for () {
    #[inline]
    fn read(_: &mut Decoder<'_>, _: Endian) -> Result<Option<usize>, FrameError> {
        Ok(None)
    }

    #[inline]
    fn write(_: usize, _: &mut Encoder<'_>, _: Endian) -> Option<()> {
        Some(())
    }
}

macro_rules! prefixes {
    ($($type:ident)*) => {$(
        impl Prefix for $type {
            #[inline]
            fn read(decoder: &mut Decoder<'_>, endian: Endian) -> Result<Option<usize>, FrameError> {
                let length = <Self as Frame>::read(decoder, endian)?;
                Ok(Some(usize::try_from(u64::from(length)).unwrap_or(usize::MAX)))
            }

            #[inline]
            fn write(length: usize, encoder: &mut Encoder<'_>, endian: Endian) -> Option<()> {
                Frame::write(&Self::try_from(length).ok()?, encoder, endian).ok()
            }
        }
    )*};
}

prefixes!(u8 u16 u32 u64);

/// A type that can follow a length prefix.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no binary form",
    note = "a field with a length is a `Vec` or `List` of `Frame` types, a string, a byte slice or a `Frame` type"
)]
pub trait Body<'a>: Sized {
    /// Reads `count` items, or all remaining items if `count` is `None`.
    fn read_body(
        decoder: &mut Decoder<'a>,
        endian: Endian,
        count: Option<usize>,
    ) -> Result<Self, FrameError>;
    fn write_body(&self, encoder: &mut Encoder<'_>, endian: Endian) -> Result<(), FrameError>;
    /// Returns the number of items, for a count prefix.
    fn items(&self) -> usize;
}

#[diagnostic::do_not_recommend]
impl<'a, T: Frame<'a>> Body<'a> for T {
    fn read_body(
        decoder: &mut Decoder<'a>,
        endian: Endian,
        count: Option<usize>,
    ) -> Result<Self, FrameError> {
        match count {
            None | Some(1) => T::read(decoder, endian),
            Some(_) => Err(Malformed::Length.at(decoder.offset())),
        }
    }

    fn write_body(&self, encoder: &mut Encoder<'_>, endian: Endian) -> Result<(), FrameError> {
        self.write(encoder, endian)
    }

    fn items(&self) -> usize {
        1
    }
}

#[inline]
fn bytes<'a>(decoder: &mut Decoder<'a>, count: Option<usize>) -> Result<&'a [u8], FrameError> {
    decoder.take(count.unwrap_or(decoder.remaining()))
}

#[inline]
fn text<'a>(decoder: &mut Decoder<'a>, count: Option<usize>) -> Result<&'a str, FrameError> {
    let offset = decoder.offset();
    core::str::from_utf8(bytes(decoder, count)?).map_err(|_| Malformed::Utf8.at(offset))
}

macro_rules! strings {
    ($($(#[$gate:meta])* [$($generics:tt)*] $type:ty: $read:ident $view:ty,)*) => {$(
        $(#[$gate])*
        impl<$($generics)*> Body<'a> for $type {
            #[inline]
            fn read_body(decoder: &mut Decoder<'a>, _: Endian, count: Option<usize>) -> Result<Self, FrameError> {
                $read(decoder, count).map(Self::from)
            }

            #[inline]
            fn write_body(&self, encoder: &mut Encoder<'_>, _: Endian) -> Result<(), FrameError> {
                let view: &$view = self;
                encoder.put(view.as_ref());
                Ok(())
            }

            fn items(&self) -> usize {
                self.len()
            }
        }
    )*};
}

strings! {
    ['a: 'b, 'b] &'b [u8]: bytes [u8],
    ['a: 'b, 'b] &'b str: text str,
    #[cfg(feature = "alloc")] ['a: 'b, 'b] Cow<'b, [u8]>: bytes [u8],
    #[cfg(feature = "alloc")] ['a: 'b, 'b] Cow<'b, str>: text str,
    #[cfg(feature = "alloc")] ['a] Box<[u8]>: bytes [u8],
    #[cfg(feature = "alloc")] ['a] Box<str>: text str,
    #[cfg(feature = "alloc")] ['a] String: text str,
}

fn collect<'a, C>(
    decoder: &mut Decoder<'a>,
    endian: Endian,
    count: Option<usize>,
) -> Result<C, FrameError>
where
    C: Collection<Item: Frame<'a>>,
{
    let full = Malformed::Capacity.at(decoder.offset());
    if count.is_some_and(|count| count > C::CAPACITY) {
        return Err(full);
    }
    // The count can't be trusted, so reserve no more than the remaining bytes could hold.
    let room = decoder.remaining() / size_of::<C::Item>().max(1);
    let (mut collection, mut length) = (C::with_capacity(count.unwrap_or(room).min(room)), 0);
    while count.map_or(!decoder.is_empty(), |count| length < count) {
        if collection.try_push(decoder.element(endian)?).is_err() {
            return Err(full);
        }
        length += 1;
    }
    Ok(collection)
}

macro_rules! collections {
    ($($(#[$gate:meta])* [$($generics:tt)*] $type:ty,)*) => {$(
        $(#[$gate])*
        impl<'a, T: Frame<'a>, $($generics)*> Body<'a> for $type {
            fn read_body(decoder: &mut Decoder<'a>, endian: Endian, count: Option<usize>) -> Result<Self, FrameError> {
                collect(decoder, endian, count)
            }

            fn write_body(&self, encoder: &mut Encoder<'_>, endian: Endian) -> Result<(), FrameError> {
                self.iter().try_for_each(|item| item.write(encoder, endian))
            }

            fn items(&self) -> usize {
                self.len()
            }
        }
    )*};
}

collections! {
    [const N: usize] List<T, N>,
    #[cfg(feature = "alloc")] [] Vec<T>,
}
