//! Reading a word only to see whether it is a value.

use super::read::{Expected, Failed, Given, Judge, Reader};
use crate::render::Locale;
use crate::spec::tables::Choices;
use crate::text::case::Case;
use crate::words::{Raw, Scratch, Word};

/// A judge that keeps no fault.
pub(crate) struct Trial<'t> {
    pub(crate) locale: &'t Locale,
    pub(crate) case: Case,
}

impl Trial<'_> {
    /// The declared name of the choice that `word` names in this language.
    pub(crate) fn choice(
        &self,
        choices: &'static Choices,
        word: &Word<'_>,
    ) -> Option<&'static str> {
        let index = Given { word, slot: 0, part: 0, judge: self }.choice(choices).ok()?;
        Some(choices.list[index].name)
    }
}

/// Whether `read` takes `text`.
pub fn fits<'a, T>(text: &'a [u8], read: Reader<'a, T>) -> bool {
    let judge = &Trial { locale: Locale::declared(), case: Case::ASCII };
    read(&Given { word: &Word::bare(Raw::Bytes(text), 0), slot: 0, part: 0, judge }).is_ok()
}

impl<'a> Judge<'a> for Trial<'_> {
    fn reject(&self, _: &Word<'a>, _: usize, _: usize, _: Expected) -> Failed {
        Failed
    }

    fn scratch(&self) -> Option<&Scratch> {
        None
    }

    #[cfg(feature = "std")]
    fn script_line(&self) -> Option<&crate::words::Input<'a>> {
        None
    }

    fn locale(&self) -> &Locale {
        self.locale
    }

    fn case(&self) -> Case {
        self.case
    }
}
