//! The view of a parsed line that generated code reads its fields from.
//!
//! Nothing here knows how the line was read. A parser supplies a route, the slots and an
//! implementation of [`Arguments`], and can then call any derived [`Build::build`].

use core::fmt::Display;

use crate::error::Problem;
use crate::spec::Route;
use crate::spec::tables::{Arg, Cmd, FieldSlots};
use crate::value::{Count, Failed, Given, Reader, Value, ValueContext};
use crate::words::{Cursor, Word};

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

/// The words that are bound to an argument. Only the first is kept, so a list needs no storage.
#[derive(Clone, Copy)]
pub(crate) struct Bound<'a> {
    /// The first word. If `count` is 0, it is the option's own word.
    pub(crate) word: Word<'a>,
    /// How many words there are. A flag has one for each occurrence. A negated flag, and an option
    /// that is given without its optional value, have none.
    pub(crate) count: usize,
    /// The place after the first word, from which a parser can find the others again.
    pub(crate) next: Cursor,
    /// The offset where the last word ends, or [`Self::SCATTERED`].
    pub(crate) run_end: usize,
}

impl<'a> Bound<'a> {
    /// The `run_end` of words that have other words between them.
    pub(crate) const SCATTERED: usize = usize::MAX;

    /// Binds the first word of an argument. `next` is the place after it.
    #[inline]
    pub(crate) fn first(word: Word<'a>, next: Cursor) -> Self {
        Self { word, count: 1, next, run_end: next.at }
    }

    /// Binds a word that no other will follow.
    pub(crate) fn single(word: Word<'a>) -> Self {
        Self::first(word, Cursor::default())
    }
}

/// The place for one argument's words, which is `None` while the argument is absent.
///
/// Slots number the arguments of all the commands on the route, from the root down.
pub(crate) type Slot<'a> = Option<Bound<'a>>;

/// The services that [`Matches`] needs from the parser that filled its slots.
pub(crate) trait Arguments<'a>: ValueContext<'a> {
    /// Returns the declaration of the argument in `slot`.
    fn arg(&self, slot: usize) -> &'static Arg;

    /// Returns the word at `index` of a list, a tuple or an array.
    ///
    /// The words of one slot are asked for in order from 0, before those of any other slot.
    fn item(&self, slot: usize, index: usize) -> Option<Word<'a>>;

    /// Returns `true` if the last word that [`item`](Self::item) returned ends an occurrence of its
    /// option.
    fn has_ended_occurrence(&self) -> bool {
        true
    }

    /// Records a fault at `word`, or at the end of the line, unless there is an earlier one.
    fn fail(&self, problem: Problem, word: Option<&Word<'a>>) -> Failed;

    /// Returns a piece of a delimited word with a stored command's arguments in place.
    fn substitute(&self, piece: Word<'a>) -> Word<'a> {
        piece
    }

    /// Returns `true` if another overload may be tried when these values are invalid.
    fn is_overloaded(&self) -> bool {
        false
    }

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

/// The command that a line names, and the words that are bound to each of its arguments.
///
/// In each method, `at` and `index` select the argument at `index` of the type at `at`.
pub struct Matches<'m, 'a> {
    /// The index of the chosen variant in each enum, from the root down.
    pub(crate) route: &'m [u16],
    pub(crate) slots: &'m [Slot<'a>],
    pub(crate) arguments: &'m dyn Arguments<'a>,
}

impl<'a> Matches<'_, 'a> {
    /// Builds the type at the root.
    pub(crate) fn build<T: Build<'a>>(&self) -> Result<T, Failed> {
        T::build(self, At { depth: 0, slot: 0 })
    }

    /// Returns the index of the variant that the line chose in the enum at `at`, or `None` if the
    /// line names no command of that enum.
    #[inline]
    #[must_use]
    pub fn variant(&self, at: At) -> Option<u16> {
        self.route.get(at.depth).copied()
    }

    /// Returns `true` if the argument is given.
    #[inline]
    #[must_use]
    pub fn flag(&self, at: At, index: usize) -> bool {
        self.bound(at, index).is_some()
    }

    /// Returns how often a flag is given.
    #[must_use]
    pub fn count<T: Count>(&self, at: At, index: usize) -> T {
        T::from_count(self.bound(at, index).map_or(0, |bound| bound.count))
    }

    /// Returns `true` if any of the `count` arguments from `index` on is given.
    #[must_use]
    pub fn has_any(&self, at: At, index: usize, count: usize) -> bool {
        (index..index + count).any(|index| self.flag(at, index))
    }

    /// Reads a negatable flag, if it is given.
    pub fn switch(&self, at: At, index: usize) -> Result<Option<bool>, Failed> {
        let Some(bound) = self.bound(at, index) else { return Ok(None) };
        self.variable_or(at, index, bound.count > 0).map(Some)
    }

    /// Reads a flag or a count from the text of its environment variable, such as `true` or `2`.
    /// Returns `on_line` if the argument did not come from a variable.
    pub fn variable_or<T: Value<'a>>(&self, at: At, index: usize, on_line: T) -> Result<T, Failed> {
        let slot = at.slot + index;
        match self.bound(at, index) {
            Some(bound) if !bound.word.is_on_line() => T::read(&self.given(&bound.word, slot)),
            _ => Ok(on_line),
        }
    }

    /// Reads an argument that must be given.
    pub fn required<T>(&self, at: At, index: usize, read: Reader<'a, T>) -> Result<T, Failed> {
        let slot = at.slot + index;
        match self.bound(at, index) {
            Some(bound) => read(&self.given(&bound.word, slot)),
            None => Err(self.missing(slot)),
        }
    }

    /// Reads an argument, if it is given.
    // A copy of this in every command made a set of 500 a tenth larger.
    #[inline(never)]
    pub fn optional<T>(
        &self,
        at: At,
        index: usize,
        read: Reader<'a, T>,
    ) -> Result<Option<T>, Failed> {
        let slot = at.slot + index;
        match self.bound(at, index) {
            Some(bound) => read(&self.given(&bound.word, slot)).map(Some),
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
        if self.bound(at, index).is_some_and(|bound| bound.count == 0) {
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
        if let Some(bound) = self.bound(at, index) {
            check(&self.given(&bound.word, slot), &count)?;
        }
        Ok(count)
    }

    /// Turns the error of a whole command's `check` into a fault.
    pub fn accept<E: Display>(&self, result: Result<(), E>) -> Result<(), Failed> {
        result.map_err(|error| {
            let failed = self.arguments.fail(Problem::CheckFailed, None);
            self.arguments.keep_objection(&|out| out.display(&error));
            failed
        })
    }

    /// Records that no variant of the `one_of` enum at `at` is given.
    #[must_use]
    pub fn missing_alternative(&self, at: At) -> Failed {
        self.arguments.fail(Problem::MissingAlternative(at.slot), None)
    }

    #[cold]
    #[inline(never)]
    fn missing(&self, slot: usize) -> Failed {
        self.arguments.fail(Problem::MissingArgument { slot, part: 0 }, None)
    }

    #[inline]
    pub(super) fn bound(&self, at: At, index: usize) -> Option<&Bound<'a>> {
        self.slots.get(at.slot + index)?.as_ref()
    }

    #[inline]
    fn given<'g>(&'g self, word: &'g Word<'a>, slot: usize) -> Given<'g, 'a> {
        Given { word, slot, part: 0, context: self.arguments }
    }
}
