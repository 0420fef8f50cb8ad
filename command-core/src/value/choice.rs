//! Values that are one of a few names.

use core::fmt;

use super::read::{Expected, Failed, Given, Sink, Value};
use crate::render::Locale;
use crate::spec::tables::{Choice, Choices, ValueInfo, ValueKind, equal};
use crate::text::case::Case;

impl Given<'_, '_> {
    /// Returns the index of the choice that the word names.
    pub fn choice(&self, choices: &'static Choices) -> Result<usize, Failed> {
        let is_declared_name = |choice: &Choice| equal(choice.name.as_bytes(), self.word.bytes());
        if let Some(index) = choices.list.iter().position(is_declared_name) {
            return Ok(index);
        }
        let found = self.context.find_choice(choices, self.text()?);
        found.ok_or_else(|| self.reject(Expected::Choice(choices)))
    }
}

/// Returns the index of the choice that `typed` names, by its name, an alias or a translation.
pub(crate) fn find_choice(
    choices: &Choices,
    typed: &str,
    case: Case,
    locale: &Locale,
) -> Option<usize> {
    let case = choices.case(case);
    let is_typed = |name: &str| case.same(name, typed);
    let is_declared =
        |choice: &Choice| is_typed(choice.name) || choice.aliases.iter().copied().any(is_typed);
    let is_translated = |choice: &Choice| is_typed(locale.choice_name(choices, choice));
    let declared = choices.list.iter().position(is_declared);
    declared.or_else(|| choices.list.iter().position(is_translated))
}

const BOOL: &Choices = &Choices {
    name: "bool",
    exact_case: false,
    case: None,
    list: &[
        Choice { name: "true", aliases: &["yes", "on", "1"], docs: "", hidden: false },
        Choice { name: "false", aliases: &["no", "off", "0"], docs: "", hidden: false },
    ],
};

/// Returns `true` if `typed` is one of the words for `false`.
#[cfg(feature = "std")]
pub(crate) fn is_false(typed: &str, case: Case, locale: &Locale) -> bool {
    find_choice(BOOL, typed, case, locale).is_some_and(|index| BOOL.list[index].name == "false")
}

impl Value<'_> for bool {
    const INFO: ValueInfo = ValueInfo::of(ValueKind::Choice(BOOL));

    fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
        given.choice(BOOL).map(|index| index == 0)
    }

    fn write(&self, out: &mut dyn Sink) -> fmt::Result {
        write!(out, "{self}")
    }
}
