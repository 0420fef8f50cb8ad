//! Several values in one word: `1,2;3,4`.

use crate::parse::values::{Splitter, Supply};
use crate::value::{Expected, Failed};
use crate::words::{Quoting, Word};

/// What is left of a delimited word.
#[derive(Default)]
pub struct Delimited<'a> {
    /// Whole occurrences.
    records: Option<Word<'a>>,
    /// Parts of the current one.
    parts: Option<Word<'a>>,
}

impl<'a> Splitter<'a> for Delimited<'a> {
    fn has_more(&mut self, supply: &mut Supply<'_, '_, 'a>) -> bool {
        if self.records.is_none() {
            // An empty word is a list of nothing.
            let is_something =
                |word: &Word<'_>| !word.bytes().is_empty() || word.quoting == Quoting::Exact;
            self.records = supply.words.find(is_something);
        }
        self.records.is_some()
    }

    fn advance(&mut self, supply: &mut Supply<'_, '_, 'a>) -> Result<(), Failed> {
        let (between_records, between_parts) = supply.arg.separators();
        if self.parts.is_none() {
            let records = self.records.take().or_else(|| supply.words.next());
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
