//! Values that are one of a few names.

use core::fmt;

use super::read::{Expected, Failed, Given, Sink, Value};
use crate::spec::tables::{Choice, Choices, ValueInfo, ValueKind, equal};

impl Given<'_, '_> {
    /// The index of the choice that the word names.
    #[inline]
    pub fn choice(&self, choices: &'static Choices) -> Result<usize, Failed> {
        let typed = self.word.bytes();
        let declared = choices.list.iter().position(|choice| equal(choice.name.as_bytes(), typed));
        declared.map_or_else(|| self.choice_by_any_name(choices), Ok)
    }

    #[cold]
    fn choice_by_any_name(&self, choices: &'static Choices) -> Result<usize, Failed> {
        let typed = self.text()?;
        let case = choices.case(self.judge.case());
        let is = |name: &str| case.same(name, typed);
        let declared = |choice: &Choice| is(choice.name) || choice.aliases.iter().any(|a| is(a));
        let translated = |choice: &Choice| is(self.judge.locale().choice_name(choices, choice));
        let found = choices.list.iter().position(declared);
        let found = found.or_else(|| choices.list.iter().position(translated));
        found.ok_or_else(|| self.reject(Expected::Choice(choices)))
    }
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

impl Value<'_> for bool {
    const INFO: ValueInfo = ValueInfo::of(ValueKind::Choice(BOOL));

    #[inline]
    fn read(given: &Given<'_, '_>) -> Result<Self, Failed> {
        given.choice(BOOL).map(|index| index == 0)
    }

    fn write(&self, out: &mut dyn Sink) -> fmt::Result {
        write!(out, "{self}")
    }
}
