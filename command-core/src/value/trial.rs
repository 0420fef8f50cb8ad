//! Reading a word only to see whether it is a value, for `if_fits`.

use super::choice::find_choice;
use super::number::with_ascii_number;
use super::read::{Expected, Failed, Given, Reader, ValueContext};
use crate::render::Locale;
use crate::spec::tables::Choices;
use crate::text::case::Case;
use crate::words::{Raw, Word};

/// Returns `true` if `read` accepts `text`.
pub fn fits<'a, T>(text: &'a [u8], read: Reader<'a, T>) -> bool {
    let word = &Word::bare(Raw::Bytes(text), 0);
    read(&Given { word, slot: 0, part: 0, context: &Trial }).is_ok()
}

/// A context that records no fault.
struct Trial;

impl<'a> ValueContext<'a> for Trial {
    fn reject(&self, _: &Given<'_, 'a>, _: Expected) -> Failed {
        Failed
    }

    fn find_choice(&self, choices: &Choices, typed: &str) -> Option<usize> {
        find_choice(choices, typed, Case::ASCII, Locale::declared())
    }

    fn with_ascii_number(&self, text: &str, read: &mut dyn FnMut(&[u8])) {
        with_ascii_number(text, read);
    }
}
