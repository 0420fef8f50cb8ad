//! Reading and writing a buffer, and the opcodes that select a variant.

use super::{Body, Frame, FrameError, Malformed, Prefix};

/// The byte order of numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Endian {
    Big,
    Little,
}

/// A position in a buffer that is being read.
#[derive(Clone, Copy)]
pub struct Decoder<'a> {
    rest: &'a [u8],
    /// The offset just past `rest`.
    end: usize,
}

impl<'a> Decoder<'a> {
    #[inline]
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes, end: bytes.len() }
    }

    /// Returns the number of bytes between the start of the buffer and this position.
    #[must_use]
    #[inline]
    pub fn offset(&self) -> usize {
        self.end - self.rest.len()
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    #[inline]
    pub(super) fn remaining(&self) -> usize {
        self.rest.len()
    }

    #[inline]
    fn incomplete(&self, length: usize) -> FrameError {
        FrameError::Incomplete { offset: self.offset(), needed: length - self.rest.len() }
    }

    #[inline]
    pub(super) fn take(&mut self, length: usize) -> Result<&'a [u8], FrameError> {
        let (taken, rest) =
            self.rest.split_at_checked(length).ok_or_else(|| self.incomplete(length))?;
        self.rest = rest;
        Ok(taken)
    }

    #[inline]
    pub(super) fn array<const N: usize>(&mut self) -> Result<&'a [u8; N], FrameError> {
        let (taken, rest) = self.rest.split_first_chunk().ok_or_else(|| self.incomplete(N))?;
        self.rest = rest;
        Ok(taken)
    }

    /// Reads an opcode of `width` bytes, or a character if `width` is 0.
    #[inline]
    pub fn opcode(&mut self, width: u8, endian: Endian) -> Result<u32, FrameError> {
        match width {
            0 => char::read(self, endian).map(u32::from),
            1 => <u8 as Frame>::read(self, endian).map(u32::from),
            _ => <u16 as Frame>::read(self, endian).map(u32::from),
        }
    }

    /// Reads one item of a sequence. An item of no bytes is an error, because a count could then
    /// ask for any number of them.
    #[inline]
    pub(super) fn element<T: Frame<'a>>(&mut self, endian: Endian) -> Result<T, FrameError> {
        let offset = self.offset();
        let item = T::read(self, endian)?;
        if self.offset() == offset { Err(Malformed::Length.at(offset)) } else { Ok(item) }
    }

    /// Reads a field that follows its count of items, its count of bytes, or both in that order.
    #[inline]
    pub fn prefixed<T: Body<'a>, Count: Prefix, Bytes: Prefix>(
        &mut self,
        endian: Endian,
    ) -> Result<T, FrameError> {
        let count = Count::read(self, endian)?;
        let offset = self.offset();
        let Some(length) = Bytes::read(self, endian)? else {
            return T::read_body(self, endian, count);
        };
        let mut window = Self { rest: self.take(length)?, end: self.offset() };
        match T::read_body(&mut window, endian, count) {
            Ok(_) if !window.is_empty() => Err(Malformed::Length.at(offset)),
            Err(FrameError::Incomplete { .. }) => Err(Malformed::Length.at(offset)),
            result => result,
        }
    }
}

impl Malformed {
    /// Returns the error for a field at `offset` that is malformed in this way.
    #[doc(hidden)]
    #[must_use]
    #[inline]
    pub fn at(self, offset: usize) -> FrameError {
        FrameError::Malformed { offset, cause: self }
    }
}

/// A position in a buffer that is being written. It keeps counting past the end of the buffer, so
/// that the error can give the size that is needed.
pub struct Encoder<'b> {
    buffer: &'b mut [u8],
    offset: usize,
}

impl<'b> Encoder<'b> {
    #[inline]
    pub(super) fn new(buffer: &'b mut [u8]) -> Self {
        Self { buffer, offset: 0 }
    }

    #[inline]
    pub(super) fn put(&mut self, bytes: &[u8]) {
        let end = self.offset + bytes.len();
        if let Some(room) = self.buffer.get_mut(self.offset..end) {
            room.copy_from_slice(bytes);
        }
        self.offset = end;
    }

    #[inline]
    pub(super) fn finish(self) -> Result<usize, FrameError> {
        let needed = self.offset;
        if needed <= self.buffer.len() {
            Ok(needed)
        } else {
            Err(FrameError::BufferTooSmall { needed })
        }
    }

    /// Writes an opcode of `width` bytes, or a character if `width` is 0.
    #[inline]
    pub fn opcode(&mut self, width: u8, opcode: u32, endian: Endian) -> Result<(), FrameError> {
        let [.., high, low] = opcode.to_be_bytes();
        match width {
            0 => char::from_u32(opcode).unwrap_or_default().write(self, endian),
            1 => low.write(self, endian),
            _ => u16::from_be_bytes([high, low]).write(self, endian),
        }
    }

    /// Writes a field after its count of items, its count of bytes, or both in that order.
    #[inline]
    pub fn prefixed<'a, T: Body<'a>, Count: Prefix, Bytes: Prefix>(
        &mut self,
        value: &T,
        endian: Endian,
    ) -> Result<(), FrameError> {
        let offset = self.offset;
        Count::write(value.items(), self, endian).ok_or(FrameError::TooLong { offset })?;
        let offset = self.offset;
        // The count of bytes is known only after the body, and is then written over this zero.
        Bytes::write(0, self, endian);
        let start = self.offset;
        value.write_body(self, endian)?;
        let end = core::mem::replace(&mut self.offset, offset);
        Bytes::write(end - start, self, endian).ok_or(FrameError::TooLong { offset })?;
        self.offset = end;
        Ok(())
    }
}

/// The opcodes of a type. A variant without an opcode uses those of the type that it holds.
pub struct Opcodes {
    /// The size of an opcode in bytes, or 0 for a character.
    pub width: u8,
    pub own: &'static [u32],
    /// The opcodes of the types that are held by variants without an opcode.
    pub merged: &'static [&'static Opcodes],
}

impl Opcodes {
    pub const NONE: Self = Self { width: 1, own: &[], merged: &[] };

    /// Returns `true` if this type or a merged type has `opcode`.
    #[must_use]
    pub const fn contains(&self, opcode: u32) -> bool {
        self.contains_before(opcode, self.merged.len())
    }

    /// Returns `true` if this type, or one of the first `count` merged types, has `opcode`.
    const fn contains_before(&self, opcode: u32, count: usize) -> bool {
        let mut own = self.own;
        while let [first, rest @ ..] = own {
            if *first == opcode {
                return true;
            }
            own = rest;
        }
        let (mut merged, _) = self.merged.split_at(count);
        while let [first, rest @ ..] = merged {
            if first.contains(opcode) {
                return true;
            }
            merged = rest;
        }
        false
    }

    /// Fails compilation if the merged type at `index` has no opcodes, opcodes of another width, or
    /// an opcode that is already taken.
    pub const fn check(&self, index: usize) {
        let inner = self.merged[index];
        assert!(
            !inner.own.is_empty() || !inner.merged.is_empty(),
            "this variant needs an `opcode`, since the type that it holds has none"
        );
        assert!(
            inner.width == self.width,
            "this type's opcodes are of another type than the enum's"
        );
        assert!(!inner.overlaps(self, index), "an opcode of this type is already taken");
    }

    /// Returns `true` if `other`, or one of its first `count` merged types, has an opcode of `self`.
    const fn overlaps(&self, other: &Self, count: usize) -> bool {
        let mut own = self.own;
        while let [first, rest @ ..] = own {
            if other.contains_before(*first, count) {
                return true;
            }
            own = rest;
        }
        let mut merged = self.merged;
        while let [first, rest @ ..] = merged {
            if first.overlaps(other, count) {
                return true;
            }
            merged = rest;
        }
        false
    }
}
