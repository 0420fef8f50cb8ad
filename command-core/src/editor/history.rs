//! The latest lines, in a fixed space.

use super::buffer::Buffer;
use crate::text::split::split;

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
