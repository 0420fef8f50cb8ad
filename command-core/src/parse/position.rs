//! Places in a line: a command on the way down, and how far its arguments have been read.

use crate::spec::tables::{Arg, ArgKind, Cmd};
use crate::words::{Cursor, Quoting};

/// A command on the way from the root to the one that the line names.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    pub(crate) cmd: &'static Cmd,
    /// Where its name begins.
    pub(crate) name: Cursor,
    /// Where its arguments begin.
    pub(crate) start: Cursor,
    /// Its first argument's slot.
    pub(crate) base: usize,
    /// The length of the route to it.
    pub(crate) depth: usize,
}

impl Level {
    pub(super) const NONE: Self =
        Self { cmd: &Cmd::EMPTY, start: Cursor::new(0), name: Cursor::new(0), base: 0, depth: 0 };
}

/// The place in one command's arguments.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub(crate) cursor: Cursor,
    /// The index from which to look for the next positional.
    pub(super) positional: usize,
    /// How many values that positional has.
    pub(crate) taken: usize,
    /// Where the latest undeclared option ends, if it has no `=` and so may have a value.
    pub(super) unknown_end: usize,
    /// Whether options have ended, as after `--`.
    pub(crate) options_ended: bool,
    /// The slot of an option that the line ends in, and that could take another value.
    pub(crate) open: Option<u8>,
}

impl Position {
    #[inline]
    pub(super) fn at(cursor: Cursor) -> Self {
        Self { cursor, positional: 0, taken: 0, unknown_end: 0, options_ended: false, open: None }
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
    #[inline]
    pub(crate) fn is_satisfied(&self, cmd: &Cmd) -> bool {
        self.next_positional(cmd).is_none_or(|(index, arg)| self.may_end_at(cmd, index, arg))
    }

    /// Whether the positionals could end here, where `arg` at `index` is the next.
    #[inline(never)]
    fn may_end_at(&self, cmd: &Cmd, index: usize, arg: &Arg) -> bool {
        if arg.notes.fits.is_some() {
            return Self { positional: index + 1, ..*self }.is_satisfied(cmd);
        }
        let reserved = if arg.repeated { reserved(cmd, index) } else { 0 };
        match self.taken.checked_sub(reserved) {
            Some(0) => arg.is(ArgKind::Rest) || !arg.required,
            own => own.is_some_and(|own| own.is_multiple_of(arg.arity)),
        }
    }

    /// Gives a word to the next positional, and returns its index.
    #[inline]
    pub(super) fn take(&mut self, cmd: &Cmd, quoting: Quoting) -> Option<usize> {
        let index = self.positional;
        if index < usize::from(cmd.simple_args) {
            self.positional += 1;
            return Some(index);
        }
        self.take_further(cmd, quoting)
    }

    /// The next positional follows an option, or takes several words.
    #[inline]
    fn take_further(&mut self, cmd: &Cmd, quoting: Quoting) -> Option<usize> {
        let (index, arg) = self.next_positional(cmd)?;
        if arg.repeated || arg.arity > 1 {
            self.taken += weight(arg, quoting);
            if arg.repeated || self.taken < arg.arity {
                return Some(index);
            }
            self.taken = 0;
        }
        self.positional = index + 1;
        Some(index)
    }
}

/// How many words the positionals after the list at `index` take from its end.
pub(super) fn reserved(cmd: &Cmd, index: usize) -> usize {
    cmd.args.iter().skip(index + 1).filter(|arg| arg.is_positional()).map(|arg| arg.arity).sum()
}

/// How many of an occurrence's values a word gives: a delimited word gives them all.
#[inline]
pub(super) fn weight(arg: &Arg, quoting: Quoting) -> usize {
    let is_delimited = arg.notes.delimiter.is_some() && quoting != Quoting::Exact;
    if is_delimited { arg.arity } else { 1 }
}
