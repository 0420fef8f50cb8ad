//! Commands as bytes.

mod error;
mod opcodes;
mod scalar;
mod sequence;
mod wire;

pub use error::{FrameError, Malformed};
pub use opcodes::Opcodes;
pub use sequence::{Body, Prefix};
pub use wire::{Decoder, Encoder, Endian};

/// A type with a binary form. An enum's variant is picked by its opcode, and fields follow in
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
    /// Decodes one value from the start of `bytes`, and says how many bytes it took.
    ///
    /// # Errors
    ///
    /// If more bytes are needed, the opcode is unknown or a field is malformed.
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

    /// Encodes the value at the start of `buffer`, and says how many bytes it took.
    ///
    /// # Errors
    ///
    /// If `buffer` is too small, or a sequence is too long for its prefix.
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
