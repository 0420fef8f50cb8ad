//! The view of a parsed line that generated code reads its fields from.
//!
//! Nothing here knows how the line was read. A parser supplies a route and an implementation of
//! [`Arguments`], and can then call any derived [`Build::build`].

use core::fmt::Display;

use crate::error::Problem;
use crate::spec::Route;
use crate::spec::tables::{Arg, Cmd, FieldSlots};
use crate::value::{Count, Failed, Given, Reader, Value, ValueContext};
use crate::words::Word;

/// A type that has derived tables.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a command or a set of commands",
    note = "derive `Parse` for it; if it is a variant's only value, mark the field `#[arg]`"
)]
pub trait Tables: Sized {
    const TABLE: &'static Cmd;
    const FIELDS: &'static [FieldSlots] = &[];

    /// Appends the index of each variant that this value is made of to `route`.
    fn route(&self, route: &mut Route);
}

/// A type that can be built from words that live for `'a`.
pub trait Build<'a>: Tables {
    fn build(matches: &Matches<'_, 'a>, at: At) -> Result<Self, Failed>;
}

/// The words that a parser bound to each slot, and the place where it keeps a fault.
///
/// Slots number the arguments of all the commands on the route, from the root down.
pub(crate) trait Arguments<'a>: ValueContext<'a> {
    /// Returns the declaration of the argument in `slot`.
    fn arg(&self, slot: usize) -> &'static Arg;

    /// Returns how many words `slot` has, or `None` if the argument is absent.
    ///
    /// A flag has one word for each occurrence. A negated flag, and an option that is given
    /// without its optional value, have none.
    fn count(&self, slot: usize) -> Option<usize>;

    /// Returns the first word of `slot`. If its count is 0, that is the option's own word.
    fn word(&self, slot: usize) -> Option<Word<'a>>;

    /// Returns the word at `index` of a list, a tuple or an array.
    ///
    /// The words of one slot are asked for in order from 0, before those of any other slot.
    fn item(&self, slot: usize, index: usize) -> Option<Word<'a>>;

    /// Records a fault at `word`, or at the end of the line, unless there is an earlier one.
    fn fail(&self, problem: Problem, word: Option<&Word<'a>>) -> Failed;

    /// Returns `true` if delimited words are split as clap splits them, with empty items kept.
    fn is_strict(&self) -> bool {
        false
    }
}

/// The position of a type within a parse: how many enums are above it, and its first slot.
#[derive(Clone, Copy)]
pub struct At {
    pub depth: usize,
    pub slot: usize,
}

impl At {
    /// Returns the position of a variant's contents.
    #[inline]
    #[must_use]
    pub fn inside(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    /// Returns the position `slots` arguments further on.
    #[inline]
    #[must_use]
    pub fn plus(self, slots: usize) -> Self {
        Self { slot: self.slot + slots, ..self }
    }
}

/// The command that a line names, and the words that each of its arguments got.
///
/// In each method, `at` and `index` select the argument at `index` of the type at `at`.
pub struct Matches<'m, 'a> {
    /// The index of the chosen variant in each enum, from the root down.
    pub(crate) route: &'m [u16],
    pub(crate) arguments: &'m dyn Arguments<'a>,
}

impl<'a> Matches<'_, 'a> {
    /// Builds the type at the root.
    pub(crate) fn build<T: Build<'a>>(&self) -> Result<T, Failed> {
        T::build(self, At { depth: 0, slot: 0 })
    }

    /// Returns the index of the variant that the line chose, if it came this far.
    #[inline]
    #[must_use]
    pub fn variant(&self, at: At) -> Option<u16> {
        self.route.get(at.depth).copied()
    }

    /// Returns `true` if the argument is given.
    #[inline]
    #[must_use]
    pub fn flag(&self, at: At, index: usize) -> bool {
        self.arguments.count(at.slot + index).is_some()
    }

    /// Returns how often a flag is given.
    #[must_use]
    pub fn count<T: Count>(&self, at: At, index: usize) -> T {
        T::from_count(self.arguments.count(at.slot + index).unwrap_or(0))
    }

    /// Returns `true` if any of the `count` arguments from `index` on is given.
    #[must_use]
    pub fn has_any(&self, at: At, index: usize, count: usize) -> bool {
        (index..index + count).any(|index| self.flag(at, index))
    }

    /// Reads a negatable flag, if it is given.
    pub fn switch(&self, at: At, index: usize) -> Result<Option<bool>, Failed> {
        let Some(count) = self.arguments.count(at.slot + index) else { return Ok(None) };
        self.variable_or(at, index, count > 0).map(Some)
    }

    /// Reads a flag or a count from its environment variable, which spells it as a value.
    /// Returns `on_line` if the argument did not come from a variable.
    pub fn variable_or<T: Value<'a>>(&self, at: At, index: usize, on_line: T) -> Result<T, Failed> {
        let slot = at.slot + index;
        match self.arguments.word(slot) {
            Some(word) if !word.is_on_line() => T::read(&self.given(&word, slot)),
            _ => Ok(on_line),
        }
    }

    /// Reads an argument that must be given.
    pub fn required<T>(&self, at: At, index: usize, read: Reader<'a, T>) -> Result<T, Failed> {
        let slot = at.slot + index;
        match &self.arguments.word(slot) {
            Some(word) => read(&self.given(word, slot)),
            None => Err(self.arguments.fail(Problem::MissingArgument { slot, part: 0 }, None)),
        }
    }

    /// Reads an argument, if it is given.
    pub fn optional<T>(
        &self,
        at: At,
        index: usize,
        read: Reader<'a, T>,
    ) -> Result<Option<T>, Failed> {
        let slot = at.slot + index;
        match &self.arguments.word(slot) {
            Some(word) => read(&self.given(word, slot)).map(Some),
            None => Ok(None),
        }
    }

    /// Reads an option whose value may be left out. Returns `Some(None)` if it stands alone.
    pub fn optional_value<T>(
        &self,
        at: At,
        index: usize,
        read: Reader<'a, T>,
    ) -> Result<Option<Option<T>>, Failed> {
        if self.arguments.count(at.slot + index) == Some(0) {
            return Ok(Some(None));
        }
        Ok(self.optional(at, index, read)?.map(Some))
    }

    /// Applies a `range` or a `check` to a count, if its flag is given.
    pub fn check_count<T>(
        &self,
        at: At,
        index: usize,
        count: T,
        check: fn(&Given<'_, 'a>, &T) -> Result<(), Failed>,
    ) -> Result<T, Failed> {
        let slot = at.slot + index;
        if let Some(word) = self.arguments.word(slot) {
            check(&self.given(&word, slot), &count)?;
        }
        Ok(count)
    }

    /// Turns the error of a whole command's `check` into a fault.
    pub fn accept<E: Display>(&self, result: Result<(), E>) -> Result<(), Failed> {
        result.map_err(|error| {
            self.arguments.keep_objection(&|out| out.display(&error));
            self.arguments.fail(Problem::CheckFailed, None)
        })
    }

    /// Records that no variant of the `one_of` enum at `at` is given.
    #[must_use]
    pub fn missing_alternative(&self, at: At) -> Failed {
        self.arguments.fail(Problem::MissingAlternative(at.slot), None)
    }

    #[inline]
    fn given<'g>(&'g self, word: &'g Word<'a>, slot: usize) -> Given<'g, 'a> {
        Given { word, slot, part: 0, context: self.arguments }
    }
}
