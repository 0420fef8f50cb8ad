//! Places in a line: a command on the way down, and how far its arguments have been read.

use crate::spec::tables::{Arg, ArgKind, Cmd};
use crate::words::{Cursor, Quoting, Word};

/// A command on the way from the root to the one that the line names.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    pub(crate) cmd: &'static Cmd,
    /// Where its arguments begin.
    pub(crate) start: Cursor,
    /// Where its subcommand's name begins, once the line has come that far.
    pub(crate) name: Option<Cursor>,
    /// Its first argument's slot.
    pub(crate) base: usize,
    /// The length of the route to it.
    pub(crate) depth: usize,
}

/// The words that an argument got. Only the first is kept, so any number needs no storage.
#[derive(Clone, Copy)]
pub(crate) struct Bound<'a> {
    pub(crate) word: Word<'a>,
    pub(crate) count: usize,
    /// The place after the first word.
    pub(super) next: Cursor,
    /// Whether anything stands between the words.
    pub(super) is_scattered: bool,
}

pub(crate) type Slot<'a> = Option<Bound<'a>>;

/// The place in one command's arguments.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub(crate) cursor: Cursor,
    /// The index from which to look for the next positional.
    pub(super) positional: usize,
    /// How many values that positional has.
    pub(crate) taken: usize,
    /// The slot that the last word was a value for.
    pub(super) last_slot: usize,
    /// Whether `--` has been read.
    pub(crate) ended: bool,
    /// Whether the last word was an undeclared option, kept for a second parser.
    pub(super) after_unknown: bool,
}

impl Position {
    pub(super) const NO_SLOT: usize = usize::MAX;

    #[inline]
    pub(super) fn at(cursor: Cursor) -> Self {
        Self {
            cursor,
            positional: 0,
            taken: 0,
            last_slot: Self::NO_SLOT,
            ended: false,
            after_unknown: false,
        }
    }

    /// The positional of `cmd` that the next value is for, and its index.
    #[inline]
    pub(crate) fn next_positional(&self, cmd: &Cmd) -> Option<(usize, &'static Arg)> {
        let mut index = self.positional;
        while !cmd.args.get(index)?.is_positional() {
            index += 1;
        }
        Some((index, cmd.args.get(index)?))
    }

    /// Whether the required positionals all have their values, and none is half given.
    pub(crate) fn is_satisfied(&self, cmd: &Cmd) -> bool {
        self.next_positional(cmd).is_none_or(|(_, arg)| {
            self.taken.is_multiple_of(arg.arity)
                && (self.taken > 0 || arg.is(ArgKind::Rest) || !arg.required)
        })
    }

    /// Gives `word` to the next positional, and returns its index.
    #[inline]
    pub(super) fn take(&mut self, cmd: &Cmd, word: &Word<'_>) -> Option<usize> {
        let (index, arg) = self.next_positional(cmd)?;
        if arg.repeated || arg.arity > 1 {
            self.taken += weight(arg, word);
            if arg.repeated || self.taken < arg.arity {
                return Some(index);
            }
            self.taken = 0;
        }
        self.positional = index + 1;
        Some(index)
    }
}

/// How many of an occurrence's values `word` gives: a delimited word gives them all.
#[inline]
pub(super) fn weight(arg: &Arg, word: &Word<'_>) -> usize {
    let is_delimited = arg.notes.delimiter.is_some() && word.quoting != Quoting::Exact;
    if is_delimited { arg.arity } else { 1 }
}
