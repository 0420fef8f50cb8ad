//! The plain data of a parse: the commands on the way down, how far their words have been read,
//! and how the walk ended.

use crate::error::Problem;
use crate::spec::Spec;
use crate::spec::tables::{Arg, ArgKind, Cmd};
use crate::words::{Cursor, Quoting, Word};

/// A command on the way from the root to the one that the line names.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    pub(crate) cmd: &'static Cmd,
    /// The place before its name.
    pub(crate) name: Cursor,
    /// The place after its name, where its arguments begin.
    pub(crate) start: Cursor,
    /// The slot of its first argument.
    pub(crate) base: usize,
    /// The length of the route to it, which also counts the variants that flatten a set.
    pub(crate) depth: usize,
}

impl Level {
    pub(super) const NONE: Self =
        Self { cmd: &Cmd::EMPTY, start: Cursor::new(0), name: Cursor::new(0), base: 0, depth: 0 };
}

/// A declared command's name on the line.
#[derive(Clone, Copy)]
pub(super) struct CommandName {
    pub(super) spec: Spec,
    /// The key of the tables that was typed. An abbreviation or a translation has none.
    pub(super) key: Option<&'static str>,
    pub(super) end: Cursor,
}

/// The meaning of a name on the line, with the place where the name ends.
#[derive(Clone, Copy)]
pub(super) enum Found {
    Declared(CommandName),
    Dynamic { command: usize, end: Cursor },
    Help { end: Cursor },
}

/// An argument and its slot.
#[derive(Clone, Copy)]
pub(super) struct ArgRef {
    pub(super) slot: usize,
    pub(super) arg: &'static Arg,
}

/// The name of an option or a keyword as it is typed, without dashes.
#[derive(Clone, Copy)]
pub(super) enum Spelling<'t> {
    Long(&'t [u8]),
    Short(char),
    Keyword(&'t [u8]),
}

impl<'t> Spelling<'t> {
    /// Returns the kind and the name of a long option or a keyword, if the name is UTF-8.
    pub(super) fn name(self) -> Option<(ArgKind, &'t str)> {
        let (kind, name) = match self {
            Self::Long(name) => (ArgKind::Long, name),
            Self::Keyword(name) => (ArgKind::Keyword, name),
            Self::Short(_) => return None,
        };
        Some((kind, core::str::from_utf8(name).ok()?))
    }
}

/// The parser's place in one command's arguments.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub(crate) cursor: Cursor,
    /// The index from which to look for the next positional.
    pub(super) positional: usize,
    /// How many values that positional has so far.
    pub(crate) taken: usize,
    /// The end of the latest undeclared option, if it has no `=` and so a value may follow it.
    pub(super) unknown_end: usize,
    /// Whether every further word is a value, as after `--`.
    pub(crate) options_ended: bool,
    /// The slot of the option that the line ends in, if that could take another value.
    pub(super) open_option: Option<u8>,
}

impl Position {
    #[inline]
    pub(super) fn at(cursor: Cursor) -> Self {
        Self {
            cursor,
            positional: 0,
            taken: 0,
            unknown_end: 0,
            options_ended: false,
            open_option: None,
        }
    }

    /// Returns the positional of `cmd` that the next value is for, and its index.
    #[inline]
    pub(crate) fn next_positional(&self, cmd: &Cmd) -> Option<(usize, &'static Arg)> {
        let mut index = self.positional;
        while !cmd.args.get(index)?.is_positional() {
            index += 1;
        }
        Some((index, cmd.args.get(index)?))
    }

    /// Returns `true` if every required positional has its values, and no tuple is half given.
    pub(crate) fn is_satisfied(&self, cmd: &Cmd) -> bool {
        let Some((index, arg)) = self.next_positional(cmd) else { return true };
        if arg.notes.fits.is_some() {
            // Required positionals may follow one with `if_fits`.
            return Self { positional: index + 1, ..*self }.is_satisfied(cmd);
        }
        let reserved = if arg.repeated { words_after_list(cmd, index) } else { 0 };
        match self.taken.checked_sub(reserved) {
            None => false,
            Some(0) => arg.is(ArgKind::Rest) || !arg.required,
            Some(own) => own.is_multiple_of(arg.arity),
        }
    }

    /// Counts a word toward the next positional, and returns that positional's index.
    #[inline]
    pub(super) fn take(&mut self, cmd: &Cmd, quoting: Quoting) -> Option<usize> {
        if self.positional < usize::from(cmd.simple_args) {
            self.positional += 1;
            return Some(self.positional - 1);
        }
        let (index, arg) = self.next_positional(cmd)?;
        self.taken += values_in_word(arg, quoting);
        if !arg.repeated && self.taken >= arg.arity {
            self.taken = 0;
            self.positional = index + 1;
        }
        Some(index)
    }
}

/// Returns how many words the positionals after the list at `index` take from the list's end.
pub(super) fn words_after_list(cmd: &Cmd, index: usize) -> usize {
    cmd.args.iter().skip(index + 1).filter(|arg| arg.is_positional()).map(|arg| arg.arity).sum()
}

/// Returns how many of an occurrence's values one word gives. A delimited word gives them all.
pub(super) fn values_in_word(arg: &Arg, quoting: Quoting) -> usize {
    let is_delimited = arg.notes.delimiter.is_some() && quoting != Quoting::Exact;
    if is_delimited { arg.arity } else { 1 }
}

/// The overload that is being tried at each level. The choices count up like an odometer, with
/// the deepest level turning fastest.
#[derive(Clone, Copy, Default)]
pub(crate) struct OverloadChoice {
    /// The index of the overload at each level, one byte each, with the root's lowest.
    indexes: u64,
    /// A bit for each level that may have another overload after this one.
    has_next: u8,
    /// Whether the line has named an overloaded command.
    pub(crate) is_overloaded: bool,
    /// Whether no overload fits, and this is the one whose error is reported.
    pub(super) is_reported: bool,
}

impl OverloadChoice {
    /// Returns the index of the overload to try below the level at `height`.
    pub(super) fn index(&self, height: usize) -> u8 {
        self.indexes.to_le_bytes().get(height).copied().unwrap_or(0)
    }

    /// Notes that another overload may follow the one that is being tried at `height`.
    pub(super) fn expect_next(&mut self, height: usize) {
        if self.index(height) < u8::MAX {
            self.has_next |= 1 << height;
        }
    }

    /// Moves on to the next combination of overloads. Returns `false` if there is none.
    pub(super) fn advance(&mut self) -> bool {
        let Some(height) = self.has_next.checked_ilog2() else { return false };
        let shift = u8::BITS * height;
        // The levels below this one start again from their first overloads.
        self.indexes &= u64::MAX >> (u64::BITS - u8::BITS - shift);
        self.indexes += 1 << shift;
        self.has_next = 0;
        true
    }
}

/// A problem and its place. It borrows the line, and `explain` turns it into a `ParseError`.
#[derive(Clone, Copy)]
pub(crate) struct Fault<'a> {
    pub(crate) problem: Problem,
    /// The start and the end of the text at fault. `None` means the end of the line.
    pub(super) span: Option<(usize, usize)>,
    /// The word at fault.
    pub(super) text: &'a [u8],
    /// The offset of that word, which gives the file and line of a word from a configuration file.
    #[cfg(feature = "toml")]
    pub(super) offset: usize,
    /// The place before a command's name that is at fault.
    pub(super) name: Option<Cursor>,
}

impl<'a> Fault<'a> {
    pub(super) fn at_end(problem: Problem) -> Self {
        Self {
            problem,
            span: None,
            text: &[],
            #[cfg(feature = "toml")]
            offset: 0,
            name: None,
        }
    }

    pub(super) fn within(problem: Problem, start: usize, end: usize) -> Self {
        Self { span: Some((start, end)), ..Self::at_end(problem) }
    }

    pub(super) fn of_word(problem: Problem, word: &Word<'a>) -> Self {
        let span = word.is_on_line().then_some((word.start, word.end));
        Self {
            problem,
            span,
            text: word.bytes(),
            #[cfg(feature = "toml")]
            offset: word.start,
            name: None,
        }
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

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    #[test]
    fn overloads_are_tried_with_the_deepest_level_first() {
        let mut choice = OverloadChoice::default();
        let mut tried = Vec::new();
        loop {
            tried.push([choice.index(0), choice.index(7)]);
            for (height, count) in [(0, 2), (7, 3)] {
                if choice.index(height) + 1 < count {
                    choice.expect_next(height);
                }
            }
            if !choice.advance() {
                break;
            }
        }
        assert_eq!(tried, [[0, 0], [0, 1], [0, 2], [1, 0], [1, 1], [1, 2]]);
    }

    #[test]
    fn a_list_leaves_words_for_the_positionals_after_it() {
        const WORD: Arg = Arg { arity: 1, required: true, ..Arg::EMPTY };
        const COPY: Cmd = Cmd { args: &[Arg { repeated: true, ..WORD }, WORD], ..Cmd::EMPTY };
        let mut position = Position::at(Cursor::new(0));
        for is_satisfied in [false, false, true, true] {
            assert_eq!(position.is_satisfied(&COPY), is_satisfied);
            assert_eq!(position.take(&COPY, Quoting::Bare), Some(0));
        }
    }
}
