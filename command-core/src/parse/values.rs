//! What generated code calls to turn the words of an argument into a list, a tuple or an array.

use core::fmt::Display;

use arrayvec::ArrayVec;

use super::fields::{At, missing};
use super::slot_words::SlotWords;
use super::state::{Matches, Walk};
use crate::error::Problem;
use crate::spec::tables::Arg;
use crate::value::{Collection, Failed, Given, Reader};
use crate::words::Word;

/// The words of an argument, and how far its values have been read.
pub struct Supply<'v, 'm, 'a> {
    pub(super) words: SlotWords<'v, 'm, 'a>,
    pub(super) arg: &'static Arg,
    pub(super) walk: &'v Walk<'m, 'a>,
    slot: usize,
    /// Which value of an occurrence is next.
    pub(super) part: usize,
    /// The value that is being read.
    pub(super) current: Option<Word<'a>>,
}

impl<'a> Supply<'_, '_, 'a> {
    #[inline]
    pub(super) fn given<'g>(&'g self, word: &'g Word<'a>) -> Given<'g, 'a> {
        Given { word, slot: self.slot, part: self.part, judge: self.walk }
    }
}

/// How words are taken apart into values.
pub trait Splitter<'a>: Default {
    fn has_more(&mut self, supply: &mut Supply<'_, '_, 'a>) -> bool;

    /// Makes the next value the current one.
    fn advance(&mut self, supply: &mut Supply<'_, '_, 'a>) -> Result<(), Failed>;
}

/// Each word is one value.
#[derive(Default)]
pub struct Whole;

impl<'a> Splitter<'a> for Whole {
    #[inline]
    fn has_more(&mut self, supply: &mut Supply<'_, '_, 'a>) -> bool {
        supply.words.left() > 0
    }

    #[inline]
    fn advance(&mut self, supply: &mut Supply<'_, '_, 'a>) -> Result<(), Failed> {
        supply.current = supply.words.next();
        Ok(())
    }
}

/// The values of one argument, in order.
pub struct Values<'v, 'm, 'a, S> {
    supply: Supply<'v, 'm, 'a>,
    splitter: S,
}

/// Reads one occurrence of an argument: a value, a tuple or an array.
type Occurrence<'a, S, T> = fn(&mut Values<'_, '_, 'a, S>) -> Result<T, Failed>;

impl<'m, 'a> Matches<'m, 'a> {
    #[inline]
    pub fn values<S: Splitter<'a>>(&self, at: At, index: usize) -> Values<'_, 'm, 'a, S> {
        let slot = at.slot + index;
        let words = SlotWords::new(self, slot);
        let arg = self.walk.arg(slot).0;
        let supply = Supply { words, arg, walk: &self.walk, slot, part: 0, current: None };
        Values { supply, splitter: S::default() }
    }
}

impl<'a, S: Splitter<'a>> Values<'_, '_, 'a, S> {
    #[inline]
    pub fn required<T>(&mut self, read: Occurrence<'a, S, T>) -> Result<T, Failed> {
        read(self)
    }

    #[inline]
    pub fn optional<T>(&mut self, read: Occurrence<'a, S, T>) -> Result<Option<T>, Failed> {
        (self.supply.words.left() > 0).then(|| read(self)).transpose()
    }

    #[inline]
    pub fn repeated<C: Collection>(
        &mut self,
        read: Occurrence<'a, S, C::Item>,
    ) -> Result<C, Failed> {
        let Supply { walk, arg, slot, .. } = self.supply;
        let words = self.supply.words.left();
        let mut all = C::expecting(if arg.arity > 1 { words.div_ceil(arg.arity) } else { words });
        while self.splitter.has_more(&mut self.supply) {
            if !all.add(read(self)?) {
                let problem = Problem::TooMany { slot, limit: C::CAPACITY };
                return Err(self
                    .supply
                    .current
                    .as_ref()
                    .map_or(Failed, |word| walk.fail_at(problem, word)));
            }
        }
        if arg.required && self.supply.current.is_none() {
            Err(missing(walk, slot, 0))
        } else {
            Ok(all)
        }
    }

    pub fn optional_repeated<C: Collection>(
        &mut self,
        read: Occurrence<'a, S, C::Item>,
    ) -> Result<Option<C>, Failed> {
        self.supply.words.is_bound().then(|| self.repeated(read)).transpose()
    }

    #[inline]
    pub fn value<T>(&mut self, read: Reader<'a, T>) -> Result<T, Failed> {
        let supply = &mut self.supply;
        self.splitter.advance(supply)?;
        let Some(word) = &supply.current else {
            return Err(missing(supply.walk, supply.slot, supply.part));
        };
        let value = read(&supply.given(word));
        supply.part = if supply.part + 1 < supply.arg.arity { supply.part + 1 } else { 0 };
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
    pub fn accept<T, E: Display>(&self, result: Result<T, E>) -> Result<T, Failed> {
        self.supply
            .current
            .as_ref()
            .map_or(Err(Failed), |word| self.supply.given(word).accept(result))
    }
}
