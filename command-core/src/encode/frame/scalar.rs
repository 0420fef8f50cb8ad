//! The encodings that need no length prefix.

use arrayvec::ArrayVec;

use super::{Decoder, Encoder, Endian, Frame, FrameError, Malformed};

macro_rules! numbers {
    ($($type:ident)*) => {$(
        impl Frame<'_> for $type {
            #[inline]
            fn read(decoder: &mut Decoder<'_>, endian: Endian) -> Result<Self, FrameError> {
                let bytes = *decoder.array()?;
                Ok(if endian == Endian::Big { Self::from_be_bytes(bytes) } else { Self::from_le_bytes(bytes) })
            }

            #[inline]
            fn write(&self, encoder: &mut Encoder<'_>, endian: Endian) -> Result<(), FrameError> {
                encoder.put(&if endian == Endian::Big { self.to_be_bytes() } else { self.to_le_bytes() });
                Ok(())
            }
        }
    )*};
}

numbers!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64);

impl Frame<'_> for bool {
    #[inline]
    fn read(decoder: &mut Decoder<'_>, endian: Endian) -> Result<Self, FrameError> {
        let offset = decoder.offset();
        match u8::read(decoder, endian)? {
            byte @ (0 | 1) => Ok(byte == 1),
            _ => Err(Malformed::Bool.at(offset)),
        }
    }

    #[inline]
    fn write(&self, encoder: &mut Encoder<'_>, endian: Endian) -> Result<(), FrameError> {
        u8::from(*self).write(encoder, endian)
    }
}

/// A character is encoded as UTF-8.
impl Frame<'_> for char {
    fn read(decoder: &mut Decoder<'_>, endian: Endian) -> Result<Self, FrameError> {
        let malformed = Malformed::Utf8.at(decoder.offset());
        let mut ahead = *decoder;
        let first_byte = u8::read(&mut ahead, endian)?;
        let length = (first_byte.leading_ones() as usize).max(1);
        // If the bytes so far are already invalid, don't ask the caller to wait for more.
        let mut ahead = *decoder;
        let available = ahead.take(length.min(decoder.remaining()))?;
        if core::str::from_utf8(available).is_err_and(|error| error.error_len().is_some()) {
            return Err(malformed);
        }
        let text = core::str::from_utf8(decoder.take(length)?).ok();
        text.and_then(|text| text.chars().next()).ok_or(malformed)
    }

    fn write(&self, encoder: &mut Encoder<'_>, _: Endian) -> Result<(), FrameError> {
        encoder.put(self.encode_utf8(&mut [0; 4]).as_bytes());
        Ok(())
    }
}

/// An option is encoded as a `bool`, followed by the value if there is one.
impl<'a, T: Frame<'a>> Frame<'a> for Option<T> {
    #[inline]
    fn read(decoder: &mut Decoder<'a>, endian: Endian) -> Result<Self, FrameError> {
        bool::read(decoder, endian)?.then(|| T::read(decoder, endian)).transpose()
    }

    #[inline]
    fn write(&self, encoder: &mut Encoder<'_>, endian: Endian) -> Result<(), FrameError> {
        self.is_some().write(encoder, endian)?;
        self.iter().try_for_each(|value| value.write(encoder, endian))
    }
}

impl<'a, T: Frame<'a>, const N: usize> Frame<'a> for [T; N] {
    #[inline]
    fn read(decoder: &mut Decoder<'a>, endian: Endian) -> Result<Self, FrameError> {
        let mut items = ArrayVec::new();
        while !items.is_full() {
            items.push(T::read(decoder, endian)?);
        }
        items.into_inner().map_err(|_| Malformed::Length.at(decoder.offset()))
    }

    #[inline]
    fn write(&self, encoder: &mut Encoder<'_>, endian: Endian) -> Result<(), FrameError> {
        self.iter().try_for_each(|item| item.write(encoder, endian))
    }
}

impl<'a: 'b, 'b, const N: usize> Frame<'a> for &'b [u8; N] {
    #[inline]
    fn read(decoder: &mut Decoder<'a>, _: Endian) -> Result<Self, FrameError> {
        decoder.array()
    }

    #[inline]
    fn write(&self, encoder: &mut Encoder<'_>, _: Endian) -> Result<(), FrameError> {
        encoder.put(*self);
        Ok(())
    }
}

macro_rules! tuples {
    ($(($($type:ident $index:tt),+))*) => {$(
        impl<'a, $($type: Frame<'a>),+> Frame<'a> for ($($type,)+) {
            #[inline]
            fn read(decoder: &mut Decoder<'a>, endian: Endian) -> Result<Self, FrameError> {
                Ok(($($type::read(decoder, endian)?,)+))
            }

            #[inline]
            fn write(&self, encoder: &mut Encoder<'_>, endian: Endian) -> Result<(), FrameError> {
                $(self.$index.write(encoder, endian)?;)+
                Ok(())
            }
        }
    )*};
}

tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3));
