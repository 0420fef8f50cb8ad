//! What can be wrong with a frame.

/// Why a frame was not decoded or encoded. Each offset counts bytes from the start of the buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
// With a tag of one byte, results are packed into it, and decoding spends its time on shifts.
///
/// ```
/// use command_core::{Frame, FrameError};
///
/// #[derive(Frame, Debug)]
/// struct Level(u16);
///
/// assert_eq!(Level::decode(&[1]).unwrap_err(), FrameError::Incomplete { offset: 0, needed: 1 });
/// ```
#[repr(usize)]
pub enum FrameError {
    /// The bytes end too soon. Decode again when more have come.
    #[error("the field at byte {offset} is short by at least {needed}")]
    Incomplete {
        /// Where the unfinished field starts.
        offset: usize,
        /// The least number of further bytes that it needs.
        needed: usize,
    },
    /// No further bytes can make this a frame.
    #[error("malformed field at byte {offset}: {cause}")]
    Malformed {
        /// Where the field starts.
        offset: usize,
        /// What is wrong with it.
        cause: Malformed,
    },
    /// No variant has this opcode.
    #[error("unknown opcode {opcode:#04x} at byte {offset}")]
    UnknownOpcode {
        /// Where the opcode starts.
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
    /// A sequence is longer than its prefix can say.
    #[error("the sequence at byte {offset} is too long for its length prefix")]
    TooLong {
        /// Where the prefix starts.
        offset: usize,
    },
}

/// What is wrong with a field's bytes.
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
    /// A `bool`, or the mark before an `Option`, is neither 0 nor 1.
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
