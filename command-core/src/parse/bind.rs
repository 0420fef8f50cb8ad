//! Binding words to arguments.
//!
//! A slot keeps only an argument's first word. Its other words are found by running the binder
//! again, so any number of them needs no storage.

use core::num::NonZero;

use super::Matches;
use super::explain::Problem;
use super::matches::{Bound, Level};
use super::options::Pending;
use crate::spec::tables::{Arg, Cmd};
use crate::value::Failed;
use crate::words::{Cursor, Quoting, Word};

pub(crate) enum Event<'a> {
    /// A word for the argument in a slot. For a flag, the word is the flag.
    Value(usize, Word<'a>),
    /// The subcommand's name starts here.
    Command(Cursor),
    End,
}

/// The place in one command's arguments.
#[derive(Clone, Copy)]
pub(crate) struct Binder<'a> {
    pub(crate) cmd: &'static Cmd,
    pub(crate) base: usize,
    pub(crate) height: usize,
    pub(crate) cursor: Cursor,
    /// The index from which to look for the next positional.
    position: usize,
    /// How many values that positional has.
    pub(crate) taken: usize,
    /// Whether `--` has been read.
    pub(crate) ended: bool,
    /// Whether the line was read before, without a fault.
    pub(crate) replaying: bool,
    /// Whether the last word was an undeclared option, kept for a second parser.
    pub(crate) after_unknown: bool,
    pub(crate) pending: Pending<'a>,
}

/// How many of an occurrence's values `word` gives: a delimited word gives them all.
#[inline]
pub(crate) fn weight(arg: &Arg, word: &Word<'_>) -> usize {
    if arg.is(Arg::DELIMITED) && word.quoting != Quoting::Exact { arg.arity } else { 1 }
}

impl<'a> Binder<'a> {
    pub(crate) fn new(level: Level, height: usize) -> Self {
        Self {
            cmd: level.cmd,
            base: level.base,
            height,
            cursor: level.start,
            position: 0,
            taken: 0,
            ended: false,
            replaying: false,
            after_unknown: false,
            pending: Pending::None,
        }
    }

    /// The positional that the next value is for, and its index.
    pub(crate) fn positional(&mut self) -> Option<(usize, &'static Arg)> {
        loop {
            let arg = self.cmd.args.get(self.position)?;
            if arg.is(Arg::POSITIONAL) {
                return Some((self.position, arg));
            }
            self.position += 1;
        }
    }

    /// Whether the required positionals all have their values, and none is half given.
    pub(crate) fn is_satisfied(&mut self) -> bool {
        self.positional().is_none_or(|(_, arg)| {
            self.taken.is_multiple_of(arg.arity)
                && (self.taken > 0 || arg.is(Arg::REST) || !arg.is(Arg::REQUIRED))
        })
    }

    /// Gives `word` to the next positional, and returns its slot.
    fn take(&mut self, word: &Word<'_>) -> Option<usize> {
        let (index, arg) = self.positional()?;
        if arg.is(Arg::REPEATED | Arg::GROUPED) {
            self.taken += weight(arg, word);
            if arg.is(Arg::REPEATED) || self.taken < arg.arity {
                return Some(self.base + index);
            }
            self.taken = 0;
        }
        self.position += 1;
        Some(self.base + index)
    }

    #[inline(never)]
    pub(crate) fn step(&mut self, m: &Matches<'_, 'a>) -> Result<Event<'a>, Failed> {
        loop {
            if !matches!(self.pending, Pending::None) {
                match self.resume(m)? {
                    Some(event) => return Ok(event),
                    None => continue,
                }
            }
            if self.cmd.uses & Arg::REST != 0
                && let Some(event) = self.rest(m)?
            {
                return Ok(event);
            }
            let before = self.cursor;
            let Some(word) = m.next(&mut self.cursor)? else { return Ok(Event::End) };
            let after_unknown = core::mem::take(&mut self.after_unknown);
            if word.is_bare() && !self.ended && self.start_option(m, &word)? {
                continue;
            }
            if self.cmd.set.is_some() && self.is_command(m, before)? {
                return Ok(Event::Command(before));
            }
            let slot = self.take(&word).or_else(|| self.unknown_slot().filter(|_| after_unknown));
            return match slot {
                Some(slot) => Ok(Event::Value(slot, word)),
                None => Err(self.fail(m, Problem::Unexpected, &word)),
            };
        }
    }

    #[cold]
    fn is_command(&mut self, m: &Matches<'_, 'a>, at: Cursor) -> Result<bool, Failed> {
        if self.replaying {
            return Ok(m.level_at(self.height).name == Some(at));
        }
        Ok(self.positional().is_none()
            || (self.is_satisfied() && !self.ended && m.find(at)?.is_some()))
    }

    pub(crate) fn unknown_slot(&self) -> Option<usize> {
        Some(self.base + self.cmd.args.iter().position(|arg| arg.is(Arg::UNKNOWN))?)
    }

    /// Takes the rest of the line, if its turn has come and no option stands first.
    #[inline(never)]
    fn rest(&mut self, m: &Matches<'_, 'a>) -> Result<Option<Event<'a>>, Failed> {
        let Some((index, _)) = self.positional().filter(|(_, arg)| arg.is(Arg::REST)) else {
            return Ok(None);
        };
        let first = m.input.next_sound(&mut { self.cursor });
        if first.is_some_and(|word| word.is_bare() && !self.ended && self.precedes_rest(m, &word)) {
            return Ok(None);
        }
        Ok(Some(match m.input.rest(&mut self.cursor).map_err(|flaw| m.flawed(&flaw))? {
            Some(word) => {
                self.position += 1;
                Event::Value(self.base + index, word)
            }
            None => Event::End,
        }))
    }

    /// Fails with `problem`, unless the line goes on to ask for help.
    #[cold]
    pub(crate) fn fail(
        &self,
        m: &Matches<'_, 'a>,
        problem: Problem<'_>,
        word: &Word<'a>,
    ) -> Failed {
        let mut cursor = self.cursor;
        let later = core::iter::from_fn(|| m.input.next_sound(&mut cursor));
        let mut options = later.take_while(|word| word.bytes() != b"--");
        if !self.ended && options.any(|word| self.asks_help(m, &word)) {
            return m.ask_help(None);
        }
        m.fail(problem, Some(word))
    }
}

impl<'a> Matches<'_, 'a> {
    /// Binds the last level's words. Returns where its subcommand's name starts, if one does.
    #[inline(never)]
    pub(crate) fn bind(&mut self, binder: &mut Binder<'a>) -> Result<Option<Cursor>, Failed> {
        loop {
            match binder.step(self)? {
                Event::Value(slot, word) => self.store(slot, word),
                Event::Command(at) => return Ok(Some(at)),
                Event::End => return Ok(None),
            }
        }
    }

    #[inline(always)]
    pub(crate) fn store(&mut self, slot: usize, word: Word<'a>) {
        match self.slots.get_mut(slot) {
            Some(Some(bound)) => bound.count = bound.count.saturating_add(1),
            Some(empty) => *empty = Some(Bound { word, count: NonZero::<usize>::MIN }),
            None => {}
        }
    }

    #[inline(never)]
    pub(crate) fn next(&self, cursor: &mut Cursor) -> Result<Option<Word<'a>>, Failed> {
        self.input.next(cursor).map_err(|flaw| self.flawed(&flaw))
    }

    /// The words that were bound from level `height` on, each with its slot.
    pub(crate) fn replay(&self, height: usize) -> Replay<'a> {
        Replay(Binder { replaying: true, ..Binder::new(self.level_at(height), height) })
    }
}

pub(crate) struct Replay<'a>(Binder<'a>);

impl<'a> Replay<'a> {
    pub(crate) fn next(&mut self, m: &Matches<'_, 'a>) -> Option<(usize, Word<'a>)> {
        loop {
            // What follows a level's own words is its subcommand's, whatever it looks like.
            let below = self.0.height < m.height;
            let at_name = matches!(self.0.pending, Pending::None)
                && below
                && m.level_at(self.0.height).name == Some(self.0.cursor);
            match if at_name { Event::End } else { self.0.step(m).ok()? } {
                Event::Value(slot, word) => return Some((slot, word)),
                Event::Command(_) | Event::End if below => *self = m.replay(self.0.height + 1),
                Event::Command(_) | Event::End => return None,
            }
        }
    }
}
