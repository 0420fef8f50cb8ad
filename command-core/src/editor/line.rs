//! The line that is being typed and the history of earlier lines, each in a fixed space.

use core::ops::Range;

use arrayvec::ArrayVec;

use crate::input::keys::Key;
use crate::input::line_buffer::LineError;
use crate::text::escape::is_control;
use crate::text::split::split;

#[derive(Clone)]
pub(super) struct Line<const N: usize> {
    pub(super) buffer: Buffer<N>,
    pub(super) cursor: usize,
    /// The bytes of a character that has not all come.
    partial: ArrayVec<u8, 4>,
    /// Why something that was typed is not in the line. Erasing forgets it: the line has been seen.
    pub(super) loss: Option<LineError>,
}

impl<const N: usize> Line<N> {
    pub(super) const EMPTY: Self =
        Self { buffer: Buffer::EMPTY, cursor: 0, partial: ArrayVec::new_const(), loss: None };

    pub(super) fn text(&self) -> &str {
        self.buffer.text()
    }

    pub(super) fn set(&mut self, text: &str) {
        self.buffer.set(text);
        self.cursor = text.len();
        self.loss = None;
    }

    /// Puts `text` in place of `range` and the cursor after it, if that fits.
    pub(super) fn replace(&mut self, range: Range<usize>, text: &str) -> bool {
        let fits = self.buffer.replace(range.clone(), text);
        if fits {
            self.cursor = range.start + text.len();
        }
        fits
    }

    /// Takes a byte of text, and says whether nothing was lost.
    pub(super) fn add(&mut self, byte: u8) -> bool {
        let is_first = byte.leading_ones() != 1;
        let is_whole = !is_first || self.end_character();
        let _fits = self.partial.try_push(byte);
        let length = self.partial.first().map_or(0, |first| first.leading_ones());
        if self.partial.len() < length.min(4) as usize {
            return is_whole;
        }
        let bytes = self.partial.take();
        let text = core::str::from_utf8(&bytes).ok();
        let loss = match text.filter(|text| byte == b'\t' || !text.contains(is_control)) {
            Some(text) if self.replace(self.cursor..self.cursor, text) => return is_whole,
            Some(_) => LineError::TooLong { limit: N },
            None if text.is_some() => LineError::ControlCharacter,
            None => LineError::NotUtf8,
        };
        self.loss = Some(loss);
        false
    }

    /// Drops a character that has not all come, and says whether there was none.
    pub(super) fn end_character(&mut self) -> bool {
        let is_whole = self.partial.take().is_empty();
        if !is_whole {
            self.loss = Some(LineError::NotUtf8);
        }
        is_whole
    }

    /// Obeys a key that moves the cursor or erases.
    pub(super) fn edit(&mut self, key: Key) {
        let (text, cursor) = (self.text(), self.cursor);
        let other_end = match key {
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
            self.cursor = other_end;
        } else {
            self.replace(cursor.min(other_end)..cursor.max(other_end), "");
            self.loss = None;
        }
    }
}

/// The lines, newest first, each with a line feed after it.
#[derive(Clone)]
pub(super) struct History<const N: usize>(Buffer<N>);

impl<const N: usize> History<N> {
    pub(super) const EMPTY: Self = Self(Buffer::EMPTY);

    /// The line that is `age` lines back, where the latest is 1.
    pub(super) fn get(&self, age: usize) -> Option<&str> {
        split(self.0.text(), b'\n').nth(age.checked_sub(1)?)
    }

    /// Keeps `line` in place of as many of the oldest as need to go.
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

#[derive(Clone)]
pub(super) struct Buffer<const N: usize>(ArrayVec<u8, N>);

impl<const N: usize> Buffer<N> {
    pub(super) const EMPTY: Self = Self(ArrayVec::new_const());

    pub(super) fn text(&self) -> &str {
        core::str::from_utf8(&self.0).unwrap_or_default()
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Puts `text` in place of `range`, which holds whole characters, if that fits.
    #[inline(never)]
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
