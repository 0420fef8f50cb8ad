//! From what is typed to commands: a paste is several lines, and a backslash joins two.

use std::collections::VecDeque;
use std::io;
use std::string::String;
use std::vec::Vec;

use super::input::Input;
use super::keyboard::{Echo, Typed};
use super::output::Output;
use crate::input::joining::{Joins, ends_with_backslash, is_continued, join};

/// It asks for the rest of a command.
const FURTHER_PROMPT: &str = "... ";

pub(super) struct Commands<'k> {
    pub(super) input: Input<'k>,
    /// Lines that have come, and are yet to be given.
    waiting: VecDeque<Typed>,
    /// Whether a person types the lines, so that the next can't be waited for unasked.
    is_interactive: bool,
    limit: usize,
}

impl<'k> Commands<'k> {
    #[inline]
    pub(super) fn new(input: Input<'k>, is_interactive: bool, limit: usize) -> Self {
        Self { input, waiting: VecDeque::new(), is_interactive, limit }
    }

    #[inline]
    pub(super) async fn next(
        &mut self,
        prompt: &str,
        output: &mut Output<'_>,
        joins: Joins<'_>,
    ) -> io::Result<Typed> {
        let mut command = match self.line(prompt, output).await? {
            Typed::Text(line) if ends_with_backslash(&line) => line,
            other => return Ok(other),
        };
        if !self.is_interactive && self.waiting.is_empty() {
            let next = self.input.read("", Echo::On, output).await?;
            self.waiting.push_back(next);
        }
        let next =
            if let Some(Typed::Text(next)) = self.waiting.front() { Some(&**next) } else { None };
        let mut is_joined = joins(&command, next);
        while is_joined {
            let next = match self.line(FURTHER_PROMPT, output).await? {
                Typed::Text(next) => next,
                Typed::End if !self.is_interactive => String::new(),
                other => return Ok(other),
            };
            join(&mut command, &next, &mut Vec::new(), self.limit);
            is_joined = is_continued(&next);
        }
        Ok(Typed::Text(command))
    }

    #[inline]
    async fn line(&mut self, prompt: &str, output: &mut Output<'_>) -> io::Result<Typed> {
        if self.waiting.is_empty() {
            match self.input.read(prompt, Echo::On, output).await? {
                Typed::Text(text) if text.contains(['\n', '\r']) => {
                    let lines = text.lines().flat_map(|line| {
                        line.split_terminator('\r').chain(line.is_empty().then_some(""))
                    });
                    self.waiting.extend(lines.map(|line| Typed::Text(line.into())));
                }
                other => return Ok(other),
            }
        }
        Ok(self.waiting.pop_front().unwrap_or(Typed::Cancelled))
    }

    /// Whether lines of a paste are still to come.
    #[cfg(feature = "repl")]
    #[inline]
    pub(super) fn is_in_paste(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Drops what is left of a paste, and says how many lines that is.
    #[inline]
    pub(super) fn drop_paste(&mut self) -> usize {
        let is_blank = |line: &Typed| matches!(line, Typed::Text(text) if text.trim().is_empty());
        if self.is_interactive {
            self.waiting.drain(..).filter(|line| !is_blank(line)).count()
        } else {
            0
        }
    }
}
