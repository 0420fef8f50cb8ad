//! The line that is being typed and the history of earlier lines, each in a fixed space.
//!
//! Text is kept as bytes, and moved a byte at a time. Firmware then links neither `memmove` nor
//! `str::from_utf8`, which together would add more than a tenth to a tiny console.

use core::ops::Range;

use crate::input::keys::Key;
use crate::spec::tables::equal;
use crate::text::escape::is_control;
use crate::text::unicode::{first_char, is_continuation};

/// The reason why some input was left out of a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Loss {
    /// The line is whole. Unlike `None`, this is zero, so an empty line in a `static` takes no flash.
    Nothing,
    Overflow,
    NotUtf8,
    ControlCharacter,
}

/// The text that is being typed, with its cursor. It is always whole characters of UTF-8.
#[derive(Clone)]
pub(crate) struct Line<const N: usize> {
    bytes: [u8; N],
    length: usize,
    /// A byte offset into the text.
    pub(crate) cursor: usize,
    /// The first bytes of a character whose last byte has yet to arrive.
    partial: [u8; 4],
    partial_length: usize,
    /// A line that has lost input must not run. Any deletion clears the loss, because the user has
    /// then seen and corrected the line.
    pub(crate) loss: Loss,
}

impl<const N: usize> Line<N> {
    pub(super) const EMPTY: Self = Self {
        bytes: [0; N],
        length: 0,
        cursor: 0,
        partial: [0; 4],
        partial_length: 0,
        loss: Loss::Nothing,
    };

    #[inline(never)]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.bytes.get(..self.length).unwrap_or_default()
    }

    pub(crate) fn is_at_end(&self) -> bool {
        self.cursor == self.length
    }

    /// Replaces the whole line, and moves the cursor to its end.
    pub(super) fn set(&mut self, text: &[u8], loss: Loss) {
        self.length = 0;
        self.loss = loss;
        self.replace(0..0, text);
    }

    /// Inserts `text` at the cursor. Returns `false` if it doesn't fit.
    #[inline(never)]
    pub(crate) fn insert(&mut self, text: &[u8]) -> bool {
        self.replace(self.cursor..self.cursor, text)
    }

    /// Replaces `range` with `text` and moves the cursor after it. Returns `false` if it doesn't fit.
    #[inline(never)]
    pub(crate) fn replace(&mut self, range: Range<usize>, text: &[u8]) -> bool {
        if self.length - range.len() + text.len() > N {
            return false;
        }
        self.cursor = range.start;
        for _ in range {
            shift_in(self.after_cursor().iter_mut().rev(), 0);
            self.length -= 1;
        }
        for &byte in text {
            self.length += 1;
            shift_in(self.after_cursor().iter_mut(), byte);
            self.cursor += 1;
        }
        true
    }

    #[inline(never)]
    fn after_cursor(&mut self) -> &mut [u8] {
        self.bytes.get_mut(self.cursor..self.length).unwrap_or_default()
    }

    /// Inserts a typed byte at the cursor. Returns `false` if any input had to be dropped.
    pub(super) fn add(&mut self, byte: u8) -> bool {
        let previous_was_complete = is_continuation(byte) || self.end_character();
        self.partial[self.partial_length % 4] = byte;
        self.partial_length += 1;
        let partial = self.partial;
        if self.partial_length < partial[0].leading_ones().min(4) as usize {
            return previous_was_complete;
        }
        let length = core::mem::take(&mut self.partial_length);
        let character = partial.get(..length).unwrap_or_default();
        self.loss = match first_char(character) {
            None => Loss::NotUtf8,
            Some(c) if c != '\t' && is_control(c) => Loss::ControlCharacter,
            Some(_) if self.insert(character) => return previous_was_complete,
            Some(_) => Loss::Overflow,
        };
        false
    }

    /// Drops the bytes of an incomplete character. Returns `false` if there were any.
    pub(super) fn end_character(&mut self) -> bool {
        let is_complete = core::mem::take(&mut self.partial_length) == 0;
        if !is_complete {
            self.loss = Loss::NotUtf8;
        }
        is_complete
    }

    /// Applies a key that moves the cursor or erases text.
    pub(super) fn edit(&mut self, key: Key) {
        let Some(target) = self.target(key) else { return };
        if matches!(key, Key::Left | Key::Right | Key::Home | Key::End) {
            self.cursor = target;
        } else if target != self.cursor || self.length == 0 {
            self.replace(self.cursor.min(target)..self.cursor.max(target), b"");
            self.loss = Loss::Nothing;
        }
    }

    /// Returns the offset that `key` moves the cursor to, or erases up to. Returns `None` for a key
    /// that does neither.
    fn target(&self, key: Key) -> Option<usize> {
        let text = self.bytes();
        let is_inside_character = |at: usize| text.get(at).copied().is_some_and(is_continuation);
        let follows_space = |at: usize| matches!(text.get(at - 1), Some(b' ' | b'\t'));
        let mut target = self.cursor;
        match key {
            Key::Left | Key::Backspace => {
                target = target.saturating_sub(1);
                while is_inside_character(target) {
                    target -= 1;
                }
            }
            Key::Right | Key::Delete | Key::EndOfInput => {
                target = text.len().min(target + 1);
                while is_inside_character(target) {
                    target += 1;
                }
            }
            Key::Home | Key::EraseToStart => target = 0,
            Key::End | Key::EraseToEnd => target = text.len(),
            Key::EraseWord => {
                while target > 0 && follows_space(target) {
                    target -= 1;
                }
                while target > 0 && !follows_space(target) {
                    target -= 1;
                }
            }
            _ => return None,
        }
        Some(target)
    }
}

/// The most recent lines, newest first, each with a zero byte after it. The oldest line falls off
/// the end, and no longer counts once it has lost its zero.
#[derive(Clone)]
pub(super) struct History<const N: usize>([u8; N]);

impl<const N: usize> History<N> {
    pub(super) const EMPTY: Self = Self([0; N]);

    /// Returns the line that is `age` lines back, where the most recent is 1. Returns an empty line
    /// if there is none.
    #[inline(never)]
    pub(super) fn get(&self, age: usize) -> &[u8] {
        let mut start = 0;
        let mut ended = 0;
        for (index, &byte) in self.0.iter().enumerate() {
            if byte == 0 {
                ended += 1;
                if ended == age {
                    return self.0.get(start..index).unwrap_or_default();
                }
                start = index + 1;
            }
        }
        &[]
    }

    /// Adds `line`, unless it is the most recent line, is blank or can never fit.
    pub(super) fn add(&mut self, line: &[u8]) {
        let is_blank = line.iter().all(|&byte| matches!(byte, b' ' | b'\t'));
        if is_blank || line.len() >= N || equal(self.get(1), line) {
            return;
        }
        shift_in(self.0.iter_mut(), 0);
        for &byte in line.iter().rev() {
            shift_in(self.0.iter_mut(), byte);
        }
    }
}

/// Puts `byte` in the first of `places`, and moves each byte on by one place. The last is dropped.
fn shift_in<'b>(places: impl Iterator<Item = &'b mut u8>, mut byte: u8) {
    for place in places {
        byte = core::mem::replace(place, byte);
    }
}
