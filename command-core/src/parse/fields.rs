//! What generated code calls to turn the word of an argument into a field.

use core::fmt::Display;

use super::position::Bound;
use super::state::{Matches, Walk};
use crate::error::Problem;
use crate::render::Locale;
use crate::text::case::Case;
use crate::value::{Count, Expected, Failed, Given, Judge, Reader, Value};
use crate::words::{Scratch, Word};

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

impl<'a> Matches<'_, 'a> {
    /// The index of the variant that the line chose, if it came this far.
    #[inline]
    pub fn variant(&self, at: At) -> Option<u16> {
        self.walk.spec.route.step(at.depth)
    }

    #[inline(always)]
    pub(super) fn bound(&self, at: At, index: usize) -> Option<&Bound<'a>> {
        self.slots.get(at.slot.wrapping_add(index))?.as_ref()
    }

    #[inline]
    pub fn flag(&self, at: At, index: usize) -> bool {
        self.bound(at, index).is_some()
    }

    #[inline]
    pub fn count<T: Count>(&self, at: At, index: usize) -> T {
        T::from_count(self.bound(at, index).map_or(0, |bound| bound.count))
    }

    /// Whether any of `count` arguments from `index` on is given.
    pub fn has_any(&self, at: At, index: usize, count: usize) -> bool {
        (index..index + count).any(|index| self.flag(at, index))
    }

    /// A negatable flag, if it is given.
    pub fn switch(&self, at: At, index: usize) -> Result<Option<bool>, Failed> {
        let on_line = self.bound(at, index).map(|bound| bound.count > 0);
        on_line.map(|on_line| self.variable_or(at, index, on_line)).transpose()
    }

    /// An option that may stand alone, if it is given, with its value if it has one.
    pub fn optional_value<T>(
        &self,
        at: At,
        index: usize,
        read: Reader<'a, T>,
    ) -> Result<Option<Option<T>>, Failed> {
        match self.bound(at, index) {
            Some(bound) if bound.count == 0 => Ok(Some(None)),
            _ => Ok(self.optional(at, index, read)?.map(Some)),
        }
    }

    /// The fault of a group of options from which none is given.
    #[cold]
    pub fn none_given(&self, at: At) -> Failed {
        self.walk.fail_at_end(Problem::MissingAlternative(at.slot))
    }

    /// Takes the result of a whole command's `check`.
    pub fn sound<E: Display>(&self, result: Result<(), E>) -> Result<(), Failed> {
        result.map_err(|error| {
            if let Some(scratch) = Judge::scratch(&self.walk) {
                scratch.keep_objection(&error);
            }
            self.walk.fail_at_end(Problem::Unsound)
        })
    }

    /// A flag or a count from the environment, where it is written as a value, or else `on_line`.
    pub fn variable_or<T: Value<'a>>(&self, at: At, index: usize, on_line: T) -> Result<T, Failed> {
        match self.bound(at, index) {
            Some(bound) if !bound.word.is_on_line() => self.required(at, index, T::read),
            _ => Ok(on_line),
        }
    }

    /// Applies a `range` or `check` to a count that is on the line.
    pub fn vet<T>(
        &self,
        at: At,
        index: usize,
        value: T,
        vet: fn(&Given<'_, 'a>, &T) -> Result<(), Failed>,
    ) -> Result<T, Failed> {
        if let Some(bound) = self.bound(at, index) {
            vet(
                &Given { word: &bound.word, slot: at.slot + index, part: 0, judge: &self.walk },
                &value,
            )?;
        }
        Ok(value)
    }

    #[inline]
    pub fn required<T>(&self, at: At, index: usize, read: Reader<'a, T>) -> Result<T, Failed> {
        let slot = at.slot + index;
        match self.bound(at, index) {
            Some(bound) => read(&Given { word: &bound.word, slot, part: 0, judge: &self.walk }),
            None => Err(missing(&self.walk, slot, 0)),
        }
    }

    #[inline]
    pub fn optional<T>(
        &self,
        at: At,
        index: usize,
        read: Reader<'a, T>,
    ) -> Result<Option<T>, Failed> {
        #[inline(never)]
        fn present<'a, T>(
            m: &Matches<'_, 'a>,
            word: &Word<'a>,
            slot: usize,
            read: Reader<'a, T>,
        ) -> Result<Option<T>, Failed> {
            read(&Given { word, slot, part: 0, judge: &m.walk }).map(Some)
        }
        self.bound(at, index)
            .map_or(Ok(None), |bound| present(self, &bound.word, at.slot + index, read))
    }
}

#[cold]
#[inline(never)]
pub(super) fn missing(walk: &Walk<'_, '_>, slot: usize, part: usize) -> Failed {
    walk.fail_at_end(Problem::MissingArgument { slot, part })
}

impl<'a> Judge<'a> for Walk<'_, 'a> {
    #[cold]
    fn reject(&self, word: &Word<'a>, slot: usize, part: usize, expected: Expected) -> Failed {
        self.fail_at(
            Problem::InvalidValue { slot, part, expected, is_variable: !word.is_on_line() },
            word,
        )
    }

    /// A later form may fit, and a parse that succeeds makes no text.
    fn scratch(&self) -> Option<&Scratch> {
        (!self.forms.are_several || self.forms.is_final).then_some(self.input.scratch)
    }

    #[cfg(feature = "std")]
    fn script_line(&self) -> Option<&crate::words::Input<'a>> {
        self.scope.syntax.is_script.then_some(&self.input)
    }

    fn locale(&self) -> &Locale {
        self.scope.locale
    }

    fn case(&self) -> Case {
        self.case_of(false)
    }
}
