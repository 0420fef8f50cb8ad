//! Commands as binary frames.
//!
//! The small functions of the codecs are `#[inline]`. Without that, a frame takes three times as
//! many instructions.

mod scalar;
mod sequence;
mod wire;

pub use sequence::{Body, Prefix};
pub use wire::{Decoder, Encoder, Endian, Opcodes};

/// A type with a binary encoding. An enum's variant is selected by its opcode, and fields follow in
/// order with no padding.
///
/// ```
/// use command_core::{Frame, FrameError};
///
/// #[derive(Frame, Debug, PartialEq)]
/// enum Lamp {
///     #[command(opcode = 0x01)]
///     Dim { level: u16 },
/// }
///
/// assert_eq!(Lamp::decode(&[1, 0x01, 0x00])?, (Lamp::Dim { level: 256 }, 3));
/// assert_eq!(Lamp::decode(&[1, 0x01]), Err(FrameError::Incomplete { offset: 1, needed: 1 }));
/// # Ok::<(), FrameError>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no binary form",
    note = "derive `Frame` for it; a `Vec`, string or slice needs `count_prefix`, `byte_prefix` or `rest`"
)]
pub trait Frame<'a>: Sized {
    /// Decodes one value from the start of `bytes`. Returns the value and the number of bytes read.
    ///
    /// # Errors
    ///
    /// Returns an error if more bytes are needed, the opcode is unknown or a field is malformed.
    #[inline]
    fn decode(bytes: &'a [u8]) -> Result<(Self, usize), FrameError> {
        let mut decoder = Decoder::new(bytes);
        let value = Self::read(&mut decoder, Endian::Big)?;
        Ok((value, decoder.offset()))
    }

    /// Decodes values one after another until `bytes` end, or up to the first error. Offsets in
    /// errors count from the start of `bytes`.
    fn decode_all(bytes: &'a [u8]) -> impl Iterator<Item = Result<Self, FrameError>> {
        let mut decoder = Some(Decoder::new(bytes));
        core::iter::from_fn(move || {
            let mut rest = decoder.take().filter(|rest| !rest.is_empty())?;
            let value = rest.element(Endian::Big);
            decoder = value.is_ok().then_some(rest);
            Some(value)
        })
    }

    /// Encodes the value at the start of `buffer`. Returns the number of bytes written.
    ///
    /// # Errors
    ///
    /// Returns an error if `buffer` is too small, or a sequence is too long for its prefix.
    #[inline]
    fn encode(&self, buffer: &mut [u8]) -> Result<usize, FrameError> {
        let mut encoder = Encoder::new(buffer);
        self.write(&mut encoder, Endian::Big)?;
        encoder.finish()
    }

    #[doc(hidden)]
    const OPCODES: &'static Opcodes = &Opcodes::NONE;

    #[doc(hidden)]
    fn read(decoder: &mut Decoder<'a>, endian: Endian) -> Result<Self, FrameError>;

    #[doc(hidden)]
    fn write(&self, encoder: &mut Encoder<'_>, endian: Endian) -> Result<(), FrameError>;
}

/// The error for a frame that can't be decoded or encoded. Each offset counts bytes from the start
/// of the buffer.
///
/// ```
/// use command_core::{Frame, FrameError};
///
/// #[derive(Frame, Debug)]
/// struct Level(u16);
///
/// assert_eq!(Level::decode(&[1]).unwrap_err(), FrameError::Incomplete { offset: 0, needed: 1 });
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
// With a one-byte tag, the compiler packs decoded values around it, which slows decoding down.
#[repr(usize)]
pub enum FrameError {
    /// The buffer ends inside the frame. Decode again when more bytes have arrived.
    #[error("the field at byte {offset} is short by at least {needed}")]
    Incomplete {
        /// The offset at which the unfinished field starts.
        offset: usize,
        /// The minimum number of further bytes that the field needs.
        needed: usize,
    },
    /// A field is invalid, whatever bytes may follow.
    #[error("malformed field at byte {offset}: {cause}")]
    Malformed {
        /// The offset at which the field starts.
        offset: usize,
        /// The reason why the field is invalid.
        cause: Malformed,
    },
    /// No variant has this opcode.
    #[error("unknown opcode {opcode:#04x} at byte {offset}")]
    UnknownOpcode {
        /// The offset at which the opcode starts.
        offset: usize,
        /// The opcode, or its code point if it is a character.
        opcode: u32,
    },
    /// The buffer to encode into is too small.
    #[error("the frame needs a buffer of {needed} bytes")]
    BufferTooSmall {
        /// The size of the whole frame.
        needed: usize,
    },
    /// A sequence is too long for its length prefix.
    #[error("the sequence at byte {offset} is too long for its length prefix")]
    TooLong {
        /// The offset at which the prefix starts.
        offset: usize,
    },
}

/// The reason why a field's bytes are invalid.
///
/// ```
/// use command_core::{Frame, FrameError, Malformed};
///
/// #[derive(Frame)]
/// struct Switch(bool);
///
/// assert!(matches!(Switch::decode(&[2]), Err(FrameError::Malformed { cause: Malformed::Bool, .. })));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Malformed {
    /// A `bool`, or the byte that says whether an `Option` has a value, is neither 0 nor 1.
    #[error("expected 0 or 1")]
    Bool,
    /// Text is not UTF-8.
    #[error("expected UTF-8")]
    Utf8,
    /// The content is not as long as its prefix says.
    #[error("the content disagrees with its length")]
    Length,
    /// There are more items than the field's [`List`](crate::List) holds.
    #[error("too many items")]
    Capacity,
    /// The value fails the field's `range` or `check`.
    #[error("the value is not allowed")]
    Value,
}
