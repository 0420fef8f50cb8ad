//! What generated code calls to turn bound words into fields.

use arrayvec::ArrayVec;

use super::Matches;
use super::bind::Replay;
use super::explain::Problem;
use super::matches::Bound;
use crate::spec::tables::Arg;
use crate::value::list::Collection;
use crate::value::{Count, Expected, Failed, Given, Reader, Value};
use crate::words::{Cursor, Quoting, Word};

/// Where a type stands in a parse: how many enums are above it, and its first slot.
#[derive(Clone, Copy)]
pub struct At {
    pub depth: usize,
    pub slot: usize,
}

impl At {
    pub(crate) const ROOT: Self = Self { depth: 0, slot: 0 };

    /// The place of a variant's contents.
    #[inline]
    #[must_use]
    pub fn inside(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    /// The place `slots` arguments further on.
    #[inline]
    #[must_use]
    pub fn plus(self, slots: usize) -> Self {
        Self { slot: self.slot + slots, ..self }
    }
}

/// Reads one occurrence of an argument: a value, a tuple or an array.
pub type Occurrence<'a, T> = fn(&mut Values<'_, '_, 'a>) -> Result<T, Failed>;

impl<'m, 'a> Matches<'m, 'a> {
    /// The index of the variant that the line chose, if it came this far.
    #[inline]
    pub fn variant(&self, at: At) -> Option<u16> {
        self.route.steps().get(at.depth).copied()
    }

    #[inline(always)]
    fn bound(&self, at: At, index: usize) -> Option<&Bound<'a>> {
        self.slots.get(at.slot + index)?.as_ref()
    }

    #[inline(never)]
    pub fn flag(&self, at: At, index: usize) -> Result<bool, Failed> {
        match self.bound(at, index) {
            Some(bound) if !bound.word.is_on_line() => self.variable_as(at, index),
            bound => Ok(bound.is_some()),
        }
    }

    #[inline]
    pub fn count<T: Count + Value<'a>>(&self, at: At, index: usize) -> Result<T, Failed> {
        match self.bound(at, index) {
            Some(bound) if !bound.word.is_on_line() => self.variable_as(at, index),
            bound => Ok(T::from_count(bound.map_or(0, |bound| bound.count.get()))),
        }
    }

    /// A flag or a count from the environment, where it is written as a value.
    #[cold]
    #[inline(never)]
    fn variable_as<T: Value<'a>>(&self, at: At, index: usize) -> Result<T, Failed> {
        self.required(at, index, T::read)
    }

    /// Applies a `range` or `check` to a count that is on the line.
    pub fn vet<T>(
        &self,
        at: At,
        index: usize,
        value: T,
        vet: fn(&Given<'_, 'a>, &T) -> Result<(), Failed>,
    ) -> Result<T, Failed> {
        let slot = at.slot + index;
        if let Some(bound) = &self.slots[slot] {
            vet(&Given { word: &bound.word, slot, part: 0, judge: self }, &value)?;
        }
        Ok(value)
    }

    #[inline]
    pub fn required<T>(&self, at: At, index: usize, read: Reader<'a, T>) -> Result<T, Failed> {
        let slot = at.slot + index;
        match self.bound(at, index) {
            Some(bound) => read(&Given { word: &bound.word, slot, part: 0, judge: self }),
            None => Err(self.missing(slot, 0)),
        }
    }

    #[inline(never)]
    pub fn optional<T>(
        &self,
        at: At,
        index: usize,
        read: Reader<'a, T>,
    ) -> Result<Option<T>, Failed> {
        match self.bound(at, index) {
            Some(_) => self.required(at, index, read).map(Some),
            None => Ok(None),
        }
    }

    pub fn required_group<T>(
        &self,
        at: At,
        index: usize,
        read: Occurrence<'a, T>,
    ) -> Result<T, Failed> {
        read(&mut Values::new(self, at.slot + index))
    }

    pub fn optional_group<T>(
        &self,
        at: At,
        index: usize,
        read: Occurrence<'a, T>,
    ) -> Result<Option<T>, Failed> {
        match self.bound(at, index) {
            Some(_) => self.required_group(at, index, read).map(Some),
            None => Ok(None),
        }
    }

    pub fn repeated<C: Collection>(
        &self,
        at: At,
        index: usize,
        read: Occurrence<'a, C::Item>,
    ) -> Result<C, Failed> {
        let mut values = Values::new(self, at.slot + index);
        let mut all = C::expecting(if values.arg.arity == 1 {
            values.left
        } else {
            values.left.div_ceil(values.arg.arity)
        });
        let mut any = false;
        while values.has_more() {
            if !all.add(read(&mut values)?) {
                return Err(values.overflow(C::CAPACITY));
            }
            any = true;
        }
        if !any && values.arg.is(Arg::REQUIRED) {
            Err(self.missing(values.slot, 0))
        } else {
            Ok(all)
        }
    }

    pub fn optional_repeated<C: Collection>(
        &self,
        at: At,
        index: usize,
        read: Occurrence<'a, C::Item>,
    ) -> Result<Option<C>, Failed> {
        match self.bound(at, index) {
            Some(_) => self.repeated(at, index, read).map(Some),
            None => Ok(None),
        }
    }

    /// Reads the line as far as that needs no types: into the first form with no argument missing.
    #[cfg(feature = "std")]
    pub(crate) fn fit(&mut self) -> Result<(), Failed> {
        let complete = |m: &Self| {
            let mut slots = 0..m.level.base + m.level.cmd.args.len();
            let absent =
                slots.find(|&slot| m.slots[slot].is_none() && m.arg(slot).0.is(Arg::REQUIRED));
            absent.map_or(Ok(()), |slot| Err(m.missing(slot, 0)))
        };
        let walked = self.walk();
        if self.forms.mode == super::forms::Mode::Single {
            return walked.and_then(|()| complete(self));
        }
        self.try_forms(walked, &mut |m| complete(m).is_ok())
    }

    #[cold]
    fn missing(&self, slot: usize, part: usize) -> Failed {
        self.fail(Problem::Missing(slot, part), None)
    }
}

/// The values of one argument, in order, with delimited words taken apart.
pub struct Values<'v, 'm, 'a> {
    m: &'v Matches<'m, 'a>,
    slot: usize,
    arg: &'static Arg,
    height: usize,
    /// How many words are left, the one in `ahead` included.
    left: usize,
    ahead: Option<Word<'a>>,
    /// Where the next word is, if they stand together. Otherwise they are found by a replay.
    run: Option<Cursor>,
    replay: Option<Replay<'a>>,
    /// What is left of a delimited word: whole occurrences, and parts of the current one.
    records: Option<Word<'a>>,
    parts: Option<Word<'a>>,
    /// Which value of an occurrence is next.
    part: usize,
    last: Option<Word<'a>>,
}

impl<'v, 'm, 'a> Values<'v, 'm, 'a> {
    #[inline]
    fn new(m: &'v Matches<'m, 'a>, slot: usize) -> Self {
        let ((arg, height), bound) = (m.arg(slot), m.slots[slot]);
        let left = bound.map_or(0, |bound| bound.count.get());
        let ahead = bound.map(|bound| bound.word).filter(|_| left == 1);
        let (replay, records, parts, last) = (None, None, None, None);
        let run = m.run.filter(|_| {
            arg.flags & (Arg::POSITIONAL | Arg::REPEATED) == Arg::POSITIONAL | Arg::REPEATED
        });
        Self { m, slot, arg, height, left, ahead, run, replay, records, parts, part: 0, last }
    }

    /// The next word, which stays next.
    #[inline(never)]
    fn peek(&mut self) -> Option<&Word<'a>> {
        while self.ahead.is_none() && self.left > 0 {
            let replay = self.replay.get_or_insert_with(|| self.m.replay(self.height));
            let (slot, word) = replay.next(self.m)?;
            self.ahead = (slot == self.slot).then_some(word);
        }
        self.ahead.as_ref()
    }

    fn word(&mut self) -> Option<Word<'a>> {
        self.peek()?;
        self.left -= 1;
        self.ahead.take()
    }

    #[inline]
    fn has_more(&mut self) -> bool {
        // An empty word is a delimited list of nothing.
        let is_nothing =
            |word: &Word<'_>| word.bytes().is_empty() && word.quoting != Quoting::Exact;
        while self.arg.is(Arg::DELIMITED)
            && self.records.is_none()
            && self.peek().is_some_and(is_nothing)
        {
            self.word();
        }
        self.left > 0 || self.records.is_some()
    }

    #[inline(never)]
    fn piece(&mut self) -> Result<Option<Word<'a>>, Failed> {
        let (between_records, between_parts) = self.arg.separators();
        let split = |word: Word<'a>, by: Option<char>| by.map_or((word, None), |by| word.split(by));
        let parts = if let Some(parts) = self.parts.take() {
            parts
        } else {
            let Some(records) = self.records.take().or_else(|| self.word()) else {
                return Ok(None);
            };
            if records.quoting == Quoting::Exact {
                return Ok(Some(records));
            }
            let record;
            (record, self.records) = split(records, between_records);
            if let Some(by) = between_parts {
                let count = core::iter::successors(Some(record), |rest| rest.split(by).1).count();
                if count != self.arg.arity || self.part > 0 {
                    return Err(self.given(&record).reject(Expected::Record(self.arg.arity, by)));
                }
            }
            record
        };
        let piece;
        (piece, self.parts) = split(parts, between_parts);
        Ok(Some(piece))
    }

    fn given<'g>(&'g self, word: &'g Word<'a>) -> Given<'g, 'a> {
        Given { word, slot: self.slot, part: self.part, judge: self.m }
    }

    /// Moves on to the next value, which is then `last`.
    #[inline(never)]
    fn advance(&mut self) -> Result<(), Failed> {
        let Some(cursor) = &mut self.run else { return self.advance_by_replay() };
        self.left = self.left.saturating_sub(1);
        self.last = self.m.input.next_plain(cursor);
        Ok(())
    }

    #[inline(never)]
    fn advance_by_replay(&mut self) -> Result<(), Failed> {
        self.last = if self.arg.is(Arg::DELIMITED) { self.piece()? } else { self.word() };
        Ok(())
    }

    #[inline]
    pub fn value<T>(&mut self, read: Reader<'a, T>) -> Result<T, Failed> {
        self.advance()?;
        let Some(word) = &self.last else { return Err(self.m.missing(self.slot, self.part)) };
        let value = read(&self.given(word));
        self.part = if self.part + 1 < self.arg.arity { self.part + 1 } else { 0 };
        value
    }

    pub fn array<T, const N: usize>(&mut self, read: Reader<'a, T>) -> Result<[T; N], Failed> {
        let mut array = ArrayVec::new();
        while !array.is_full() {
            array.push(self.value(read)?);
        }
        array.into_inner().map_err(|_| Failed)
    }

    /// Takes the result of a `check` on the whole tuple or array that was just read.
    pub fn accept<T, E: core::fmt::Display>(&self, result: Result<T, E>) -> Result<T, Failed> {
        self.last.as_ref().map_or(Err(Failed), |word| self.given(word).accept(result))
    }

    #[cold]
    fn overflow(&self, capacity: usize) -> Failed {
        self.m.fail(Problem::TooMany(self.slot, capacity), self.last.as_ref())
    }
}
