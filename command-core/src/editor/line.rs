//! The line that is being typed and the history of earlier lines, each in a fixed space.

use core::ops::Range;

use arrayvec::ArrayVec;

use crate::input::keys::Key;
use crate::input::line_buffer::LineError;
use crate::text::escape::is_control;
use crate::text::split::split;

/// The text that is being typed, with its cursor.
#[derive(Clone)]
pub(super) struct Line<const N: usize> {
    buffer: Buffer<N>,
    /// A byte offset into the text.
    pub(super) cursor: usize,
    /// The first bytes of a character whose last byte has yet to arrive.
    partial: ArrayVec<u8, 4>,
    /// Why some input was left out of the line, which must then not run. Cleared by any deletion,
    /// because the user has then seen and corrected the line.
    pub(super) fault: Option<LineError>,
}

impl<const N: usize> Line<N> {
    pub(super) const EMPTY: Self =
        Self { buffer: Buffer::EMPTY, cursor: 0, partial: ArrayVec::new_const(), fault: None };

    pub(super) fn text(&self) -> &str {
        self.buffer.text()
    }

    /// Replaces the whole line, and moves the cursor to its end.
    pub(super) fn set(&mut self, text: &str) {
        self.buffer.set(text);
        self.cursor = text.len();
        self.fault = None;
    }

    /// Replaces `range` with `text` and moves the cursor after it. Returns `false` if it doesn't fit.
    pub(super) fn replace(&mut self, range: Range<usize>, text: &str) -> bool {
        let fits = self.buffer.replace(range.clone(), text);
        if fits {
            self.cursor = range.start + text.len();
        }
        fits
    }

    /// Inserts a byte of text at the cursor. Returns `false` if any input had to be dropped.
    pub(super) fn add(&mut self, byte: u8) -> bool {
        let starts_character = byte.leading_ones() != 1;
        let previous_was_complete = !starts_character || self.end_character();
        let _fits = self.partial.try_push(byte);
        let length = self.partial.first().map_or(0, |first| first.leading_ones());
        if self.partial.len() < length.min(4) as usize {
            return previous_was_complete;
        }
        let bytes = self.partial.take();
        let text = core::str::from_utf8(&bytes).ok();
        let fault = match text {
            None => LineError::NotUtf8,
            Some(text) if byte != b'\t' && text.contains(is_control) => LineError::ControlCharacter,
            Some(text) if self.replace(self.cursor..self.cursor, text) => {
                return previous_was_complete;
            }
            Some(_) => LineError::TooLong { limit: N },
        };
        self.fault = Some(fault);
        false
    }

    /// Drops the bytes of an incomplete character. Returns `false` if there were any.
    pub(super) fn end_character(&mut self) -> bool {
        let is_complete = self.partial.take().is_empty();
        if !is_complete {
            self.fault = Some(LineError::NotUtf8);
        }
        is_complete
    }

    /// Applies a key that moves the cursor or erases text.
    pub(super) fn edit(&mut self, key: Key) {
        let (text, cursor) = (self.text(), self.cursor);
        let target = match key {
            Key::Left | Key::Backspace => text.floor_char_boundary(cursor.saturating_sub(1)),
            Key::Right | Key::Delete | Key::EndOfInput => text.ceil_char_boundary(cursor + 1),
            Key::Home | Key::EraseToStart => 0,
            Key::End | Key::EraseToEnd => text.len(),
            Key::EraseWord => {
                let before = text.as_bytes().get(..cursor).unwrap_or_default().trim_ascii_end();
                before.iter().rposition(|&byte| byte == b' ').map_or(0, |space| space + 1)
            }
            _ => return,
        };
        if matches!(key, Key::Left | Key::Right | Key::Home | Key::End) {
            self.cursor = target;
        } else {
            self.replace(cursor.min(target)..cursor.max(target), "");
            if target != cursor || self.text().is_empty() {
                self.fault = None;
            }
        }
    }
}

/// The most recent lines, newest first, each with a line feed after it.
#[derive(Clone)]
pub(super) struct History<const N: usize>(Buffer<N>);

impl<const N: usize> History<N> {
    pub(super) const EMPTY: Self = Self(Buffer::EMPTY);

    /// Returns the line that is `age` lines back, where the most recent is 1.
    pub(super) fn get(&self, age: usize) -> Option<&str> {
        split(self.0.text(), b'\n').nth(age.checked_sub(1)?)
    }

    /// Adds `line`, and drops the oldest lines to make room for it.
    pub(super) fn add(&mut self, line: &str) {
        if line.trim_ascii().is_empty() || line.len() >= N || self.get(1) == Some(line) {
            return;
        }
        let room = N - line.len() - 1;
        let kept = self.0.text().bytes().take(room).rposition(|byte| byte == b'\n');
        self.0.replace(kept.map_or(0, |end| end + 1)..self.0.len(), "");
        self.0.replace(0..0, "\n");
        self.0.replace(0..0, line);
    }
}

/// A text of at most `N` bytes, in which any part can be replaced.
#[derive(Clone)]
pub(super) struct Buffer<const N: usize>(ArrayVec<u8, N>);

impl<const N: usize> Buffer<N> {
    pub(super) const EMPTY: Self = Self(ArrayVec::new_const());

    pub(super) fn text(&self) -> &str {
        core::str::from_utf8(&self.0).unwrap_or_default()
    }

    fn len(&self) -> usize {
        self.0.len()
    }

    /// Replaces `range`, which holds whole characters, with `text`. Returns `false` if it doesn't fit.
    pub(super) fn replace(&mut self, range: Range<usize>, text: &str) -> bool {
        let fits = self.len() - range.len() + text.len() <= N;
        if fits {
            for _ in range.clone() {
                self.0.pop_at(range.start);
            }
            for (at, byte) in (range.start..).zip(text.bytes()) {
                let _fits = self.0.try_insert(at, byte);
            }
        }
        fits
    }

    pub(super) fn set(&mut self, text: &str) {
        self.0.clear();
        self.replace(0..0, text);
    }
}
