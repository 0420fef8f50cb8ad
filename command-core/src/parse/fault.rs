//! The ways in which a walk ends, as small plain data.

use crate::error::Problem;
use crate::words::{Cursor, Word};

/// A problem and its place. It borrows the line, and `explain` turns it into a `ParseError`.
#[derive(Clone, Copy)]
pub(crate) struct Fault<'a> {
    pub(crate) problem: Problem,
    /// The start and the end of the text at fault. `None` means the end of the line.
    pub(super) span: Option<(usize, usize)>,
    /// The word at fault.
    pub(super) text: &'a [u8],
    /// The place before a command's name that is at fault.
    pub(super) name: Option<Cursor>,
}

impl<'a> Fault<'a> {
    pub(super) fn at_end(problem: Problem) -> Self {
        Self { problem, span: None, text: &[], name: None }
    }

    pub(super) fn within(problem: Problem, start: usize, end: usize) -> Self {
        Self { span: Some((start, end)), ..Self::at_end(problem) }
    }

    pub(super) fn of_word(problem: Problem, word: &Word<'a>) -> Self {
        let span = word.is_on_line().then_some((word.start, word.end));
        Self { problem, span, text: word.bytes(), name: None }
    }
}

/// The place where a walk ended.
#[derive(Clone, Copy)]
pub(crate) enum Reached {
    /// The line stayed in the tree that was walked. The state holds its bound words or its first
    /// fault, and `build` or `fit` finishes the parse.
    Static,
    /// The line names a dynamic command, and must be walked again in that command's own tree.
    Dynamic(DynamicName),
}

/// The name of a dynamic command on a line.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "std"), expect(dead_code, reason = "dynamic commands need `std`"))]
pub(crate) struct DynamicName {
    /// The command's index among the scope's dynamic commands.
    pub(crate) command: usize,
    pub(crate) start: Cursor,
    pub(crate) end: Cursor,
}
