//! The readers that generated code calls for a list, a tuple or an array.

use core::fmt::Display;

use arrayvec::ArrayVec;

use super::matches::{Arguments, At, Matches};
use crate::error::Problem;
use crate::render::Message;
use crate::spec::tables::{Arg, RepeatedKey, ValueKind};
use crate::value::{Collection, Expected, Failed, Given, Reader};
use crate::words::{Quoting, Word};

/// A cursor over the words of one argument.
pub struct ArgWords<'m, 'a> {
    arguments: &'m dyn Arguments<'a>,
    arg: &'static Arg,
    slot: usize,
    /// How many words the argument has, or `None` if it is absent.
    count: Option<usize>,
    /// How many of the words have been taken.
    taken: usize,
    /// The index, within its tuple or array, of the next value.
    part: usize,
}

impl<'a> ArgWords<'_, 'a> {
    #[inline]
    fn remaining(&self) -> usize {
        self.count.unwrap_or(0) - self.taken
    }

    #[inline]
    fn next(&mut self) -> Option<Word<'a>> {
        if self.remaining() == 0 {
            return None;
        }
        self.taken += 1;
        self.arguments.item(self.slot, self.taken - 1)
    }

    #[inline]
    fn given<'g>(&'g self, word: &'g Word<'a>) -> Given<'g, 'a> {
        Given { word, slot: self.slot, part: self.part, context: self.arguments }
    }

    fn missing(&self) -> Failed {
        self.arguments.fail(Problem::MissingArgument { slot: self.slot, part: self.part }, None)
    }
}

/// A method of splitting an argument's words into values.
pub trait Splitter<'a>: Default {
    /// Returns `true` if another occurrence follows.
    fn has_more(&mut self, words: &mut ArgWords<'_, 'a>) -> bool;

    /// Returns `true` if the current word has values left.
    fn is_within_word(&self) -> bool {
        false
    }

    /// Returns the text of the next value, or `None` if there is none or a fault was recorded.
    fn next_value(&mut self, words: &mut ArgWords<'_, 'a>) -> Option<Word<'a>>;
}

/// The splitter for which each word is one value.
#[derive(Default)]
pub struct Whole;

impl<'a> Splitter<'a> for Whole {
    #[inline]
    fn has_more(&mut self, words: &mut ArgWords<'_, 'a>) -> bool {
        words.remaining() > 0
    }

    #[inline]
    fn next_value(&mut self, words: &mut ArgWords<'_, 'a>) -> Option<Word<'a>> {
        words.next()
    }
}

/// The splitter for an argument with a `delimiter`, whose words may hold several values.
///
/// In `1,2;3,4`, each of `1,2` and `3,4` is a record, and each number is a part.
#[derive(Default)]
pub struct Delimited<'a> {
    /// The records that are left in the current word.
    records: Option<Word<'a>>,
    /// The parts that are left in the current record.
    parts: Option<Word<'a>>,
}

/// Takes the next word of a delimited argument, without a delimiter that only joins it to the
/// word before or after it. So `a, b` has two items, and no empty one between them.
fn next_delimited<'a>(words: &mut ArgWords<'_, 'a>) -> Option<Word<'a>> {
    let follows_word = words.taken > 0;
    let word = words.next()?;
    let is_verbatim = word.quoting == Quoting::Exact || words.arguments.is_strict();
    let Some(delimiter) = words.arg.separators().0.filter(|_| !is_verbatim) else {
        return Some(word);
    };
    let mut buffer = [0; 4];
    let delimiter = delimiter.encode_utf8(&mut buffer).as_bytes();
    let mut text = word.bytes();
    if text == delimiter && !words.arg.is_positional() {
        return Some(word);
    }
    if follows_word && words.arg.is_positional() {
        text = text.strip_prefix(delimiter).unwrap_or(text);
    }
    let start = word.bytes().len() - text.len();
    if words.remaining() > 0 {
        text = text.strip_suffix(delimiter).unwrap_or(text);
    }
    Some(word.slice(start..start + text.len()))
}

impl<'a> Splitter<'a> for Delimited<'a> {
    fn has_more(&mut self, words: &mut ArgWords<'_, 'a>) -> bool {
        if self.records.is_none() {
            // An empty word is a list with no items.
            let is_strict = words.arguments.is_strict();
            let has_items = |word: &Word<'_>| {
                is_strict || !word.bytes().is_empty() || word.quoting == Quoting::Exact
            };
            self.records = core::iter::from_fn(|| next_delimited(words)).find(has_items);
        }
        self.records.is_some()
    }

    fn is_within_word(&self) -> bool {
        self.records.is_some()
    }

    fn next_value(&mut self, words: &mut ArgWords<'_, 'a>) -> Option<Word<'a>> {
        let (between_records, between_parts) = words.arg.separators();
        let parts = match self.parts {
            Some(parts) => parts,
            None => {
                let records = match self.records.take().or_else(|| next_delimited(words)) {
                    Some(records) if records.quoting != Quoting::Exact => records,
                    exact_or_none => return exact_or_none,
                };
                let (record, later_records) = records.split(between_records);
                self.records = later_records;
                let arity = words.arg.arity;
                if let Some(delimiter) = between_parts
                    && (record.pieces(between_parts).count() != arity || words.part > 0)
                {
                    words.given(&record).reject(Expected::Record(arity, delimiter));
                    return None;
                }
                record
            }
        };
        let (part, later_parts) = parts.split(between_parts);
        self.parts = later_parts;
        let part = if ignores_spaces(words, &part) { part.trim() } else { part };
        Some(words.arguments.substitute(part))
    }
}

/// Returns `true` if white space around `part`, the next value of a delimited word, is not a part
/// of that value.
///
/// A string on a line keeps its white space, because `to_line` writes the items `a` and ` b` as
/// `"a, b"`. Any value of an overload keeps it too, because such a line may be meant for a later
/// overload that takes strings.
fn ignores_spaces(words: &ArgWords<'_, '_>, part: &Word<'_>) -> bool {
    !words.arguments.is_strict()
        && match words.arg.value(words.part).kind {
            ValueKind::Integer { .. } | ValueKind::Float | ValueKind::Choice(_) => {
                !part.is_on_line() || !words.arguments.is_overloaded()
            }
            ValueKind::Text | ValueKind::Bytes | ValueKind::Path => !part.is_on_line(),
            ValueKind::Character => false,
        }
}

/// A reader of the values of one argument, in order.
pub struct Values<'m, 'a, S> {
    words: ArgWords<'m, 'a>,
    splitter: S,
    /// The text of the value that was read last.
    current: Option<Word<'a>>,
}

/// A function that reads one occurrence of an argument: a value, a tuple or an array.
type Occurrence<'a, S, T> = fn(&mut Values<'_, 'a, S>) -> Result<T, Failed>;

impl<'m, 'a> Matches<'m, 'a> {
    /// Returns a reader of the argument's values, which `S` finds in its words.
    #[must_use]
    pub fn values<S: Splitter<'a>>(&self, at: At, index: usize) -> Values<'m, 'a, S> {
        let slot = at.slot + index;
        let arguments = self.arguments;
        let arg = arguments.arg(slot);
        let count = self.bound(at, index).map(|bound| bound.count);
        let words = ArgWords { arguments, arg, slot, count, taken: 0, part: 0 };
        Values { words, splitter: S::default(), current: None }
    }
}

impl<'a, S: Splitter<'a>> Values<'_, 'a, S> {
    /// Returns `true` if another occurrence follows.
    pub(super) fn has_more(&mut self) -> bool {
        self.splitter.has_more(&mut self.words)
    }

    /// Reads one occurrence, which must be there.
    pub fn required<T>(&mut self, read: Occurrence<'a, S, T>) -> Result<T, Failed> {
        read(self)
    }

    /// Reads one occurrence, if the argument has any words.
    pub fn optional<T>(&mut self, read: Occurrence<'a, S, T>) -> Result<Option<T>, Failed> {
        (self.words.remaining() > 0).then(|| read(self)).transpose()
    }

    /// Reads every occurrence into a collection.
    pub fn repeated<C: Collection>(
        &mut self,
        read: Occurrence<'a, S, C::Item>,
    ) -> Result<C, Failed> {
        let ArgWords { arguments, arg, slot, .. } = self.words;
        let mut items = C::with_capacity(self.words.remaining().div_ceil(arg.arity.max(1)));
        while self.has_more() {
            let item = read(self)?;
            match (items.try_push(item), &self.current) {
                (Ok(()), _) => {}
                (Err(entry), Some(word)) if C::HAS_KEYS => match arg.notes.map {
                    Some(RepeatedKey::Replaces) => items.replace(entry),
                    _ => return Err(self.words.given(word).expected(Message::RepeatedKey)),
                },
                (Err(_), word) => {
                    let problem = Problem::TooMany { slot, limit: C::CAPACITY };
                    return Err(arguments.fail(problem, word.as_ref()));
                }
            }
        }
        if arg.required && self.current.is_none() {
            return Err(self.words.missing());
        }
        Ok(items)
    }

    /// Reads every occurrence, if the argument is given, even as an empty list.
    pub fn optional_repeated<C: Collection>(
        &mut self,
        read: Occurrence<'a, S, C::Item>,
    ) -> Result<Option<C>, Failed> {
        self.words.count.is_some().then(|| self.repeated(read)).transpose()
    }

    /// Reads the items that the option got in one place on the line, for a `Vec<Vec<T>>`.
    pub fn inner_list<C: Default + Extend<T>, T>(
        &mut self,
        read: Occurrence<'a, S, T>,
    ) -> Result<C, Failed> {
        let mut items = C::default();
        loop {
            items.extend([read(self)?]);
            let has_more = self.splitter.is_within_word()
                || (!self.words.arguments.has_ended_occurrence()
                    && self.splitter.has_more(&mut self.words));
            if !has_more {
                return Ok(items);
            }
        }
    }

    /// Reads the next value of the current occurrence.
    pub fn value<T>(&mut self, read: Reader<'a, T>) -> Result<T, Failed> {
        self.value_by(read)
    }

    /// Does the same as [`value`](Self::value), with a closure. Each closure makes a copy of this
    /// function, so only live checks use one.
    #[inline(always)]
    pub fn value_by<T>(
        &mut self,
        read: impl FnOnce(&Given<'_, 'a>) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        let words = &mut self.words;
        // The word is read where it was returned. Moving it first costs a quarter of a list's time.
        let next = self.splitter.next_value(words);
        let Some(word) = &next else { return Err(words.missing()) };
        let value = read(&words.given(word));
        self.current = next;
        words.part = if words.part + 1 < words.arg.arity { words.part + 1 } else { 0 };
        value
    }

    /// Reads the next `N` values.
    pub fn array<T, const N: usize>(&mut self, read: Reader<'a, T>) -> Result<[T; N], Failed> {
        self.array_by(read)
    }

    /// Does the same as [`array`](Self::array), with a closure.
    pub fn array_by<T, const N: usize>(
        &mut self,
        read: impl Fn(&Given<'_, 'a>) -> Result<T, Failed> + Copy,
    ) -> Result<[T; N], Failed> {
        let mut array = ArrayVec::new();
        while !array.is_full() {
            array.push(self.value_by(read)?);
        }
        array.into_inner().map_err(|_| Failed)
    }

    /// Turns the error of a `check` on the tuple or array that was just read into a fault.
    pub fn accept<T, E: Display>(&self, result: Result<T, E>) -> Result<T, Failed> {
        let word = self.current.as_ref().ok_or(Failed)?;
        self.words.given(word).accept(result)
    }
}
