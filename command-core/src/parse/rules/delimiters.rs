//! Several values in one word: `1,2;3,4`.

use crate::parse::options::is_value;
use crate::parse::state::Matches;
use crate::parse::values::{Splitter, Supply};
use crate::spec::tables::Arg;
use crate::value::{Expected, Failed};
use crate::words::{Quoting, Word};

/// What is left of a delimited word.
#[derive(Default)]
pub struct Delimited<'a> {
    /// Whole occurrences.
    records: Option<Word<'a>>,
    /// Parts of the current one.
    parts: Option<Word<'a>>,
    has_begun: bool,
}

impl<'a> Delimited<'a> {
    /// A delimiter beside the space between two words adds no empty item: `a, b` has two.
    fn next_word(&mut self, supply: &mut Supply<'_, '_, 'a>) -> Option<Word<'a>> {
        let word = supply.words.next()?;
        let follows_word = core::mem::replace(&mut self.has_begun, true);
        let Some(delimiter) = supply
            .arg
            .separators()
            .0
            .filter(|_| word.quoting != Quoting::Exact && !supply.walk.is_strict())
        else {
            return Some(word);
        };
        let mut buffer = [0; 4];
        let mark = delimiter.encode_utf8(&mut buffer).as_bytes();
        let mut text = word.bytes();
        if text == mark && !supply.arg.is_positional() {
            return Some(word);
        }
        if follows_word && supply.arg.is_positional() {
            text = text.strip_prefix(mark).unwrap_or(text);
        }
        let start = word.bytes().len() - text.len();
        if supply.words.left() > 0 {
            text = text.strip_suffix(mark).unwrap_or(text);
        }
        Some(word.slice(start..start + text.len()))
    }
}

impl<'a> Splitter<'a> for Delimited<'a> {
    fn has_more(&mut self, supply: &mut Supply<'_, '_, 'a>) -> bool {
        if self.records.is_none() {
            // An empty word is a list of nothing.
            let is_strict = supply.walk.is_strict();
            let is_something = |word: &Word<'_>| {
                is_strict || !word.bytes().is_empty() || word.quoting == Quoting::Exact
            };
            self.records = core::iter::from_fn(|| self.next_word(supply)).find(is_something);
        }
        self.records.is_some()
    }

    fn advance(&mut self, supply: &mut Supply<'_, '_, 'a>) -> Result<(), Failed> {
        let (between_records, between_parts) = supply.arg.separators();
        if self.parts.is_none() {
            let records = self.records.take().or_else(|| self.next_word(supply));
            let Some(records) = records.filter(|word| word.quoting != Quoting::Exact) else {
                supply.current = records;
                return Ok(());
            };
            let record;
            (record, self.records) = records.split(between_records);
            let arity = supply.arg.arity;
            if let Some(by) = between_parts
                && (record.pieces(between_parts).count() != arity || supply.part > 0)
            {
                return Err(supply.given(&record).reject(Expected::Record(arity, by)));
            }
            self.parts = Some(record);
        }
        if let Some(parts) = self.parts {
            let part;
            (part, self.parts) = parts.split(between_parts);
            supply.current = Some(part);
        }
        Ok(())
    }
}

/// An option's list goes on after a space that follows its delimiter: `--ids a, b`.
pub(in crate::parse) fn further_items(
    m: &mut Matches<'_, '_>,
    slot: usize,
    arg: &Arg,
) -> Result<(), Failed> {
    let Some(delimiter) = arg.separators().0.filter(|_| arg.repeated && !m.walk.is_strict()) else {
        return Ok(());
    };
    let input = m.walk.input;
    loop {
        let before = m.position.cursor;
        let mut after = before;
        match input.next_sound(&mut after) {
            Some(item)
                if input.follows(before, delimiter)
                    && (!item.has_dash() || is_value(m, &item)?) =>
            {
                m.position.cursor = after;
                m.store(slot, &item, Some(before.at));
            }
            _ => return Ok(()),
        }
    }
}
