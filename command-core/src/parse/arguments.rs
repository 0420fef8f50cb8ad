//! The full parser's side of [`Matches`].

use core::cell::RefCell;

use super::matches::{Arguments, Build, Matches};
use super::slot_words::SlotWords;
use super::state::ParseState;
use crate::error::Problem;
use crate::spec::tables::{Arg, Choices};
use crate::text::output::{Output, displayed};
use crate::value::{Expected, Failed, Given, ValueContext, find_choice, with_ascii_number};
use crate::words::Word;

/// Builds a `T` from the words that are bound in `state`.
pub(super) fn build_bound<'a, T: Build<'a>>(state: &ParseState<'_, 'a>) -> Result<T, Failed> {
    let arguments = &BoundArguments { state, list: RefCell::new(None) };
    Matches { route: state.walk.spec.route.steps(), slots: state.slots, arguments }.build()
}

struct BoundArguments<'s, 'm, 'a> {
    state: &'s ParseState<'m, 'a>,
    /// The remaining words of the list that is being read.
    list: RefCell<Option<SlotWords<'s, 'm, 'a>>>,
}

impl<'a> Arguments<'a> for BoundArguments<'_, '_, 'a> {
    fn arg(&self, slot: usize) -> &'static Arg {
        self.state.walk.arg(slot)
    }

    fn item(&self, slot: usize, index: usize) -> Option<Word<'a>> {
        let mut list = self.list.try_borrow_mut().ok()?;
        if index == 0 {
            *list = Some(SlotWords::new(self.state, slot));
        }
        list.as_mut()?.next()
    }

    fn fail(&self, problem: Problem, word: Option<&Word<'a>>) -> Failed {
        match word {
            Some(word) => self.state.walk.fail_at(problem, word),
            None => self.state.walk.fail_at_end(problem),
        }
    }

    fn is_strict(&self) -> bool {
        self.state.walk.is_strict()
    }
}

impl<'a> ValueContext<'a> for BoundArguments<'_, '_, 'a> {
    fn reject(&self, given: &Given<'_, 'a>, expected: Expected) -> Failed {
        let Given { word, slot, part, .. } = *given;
        let is_variable = !word.is_on_line();
        self.state.walk.fail_at(Problem::InvalidValue { slot, part, expected, is_variable }, word)
    }

    fn keep_objection(&self, write: &dyn Fn(&mut dyn Output)) {
        let walk = &self.state.walk;
        // A later overload may still fit, and a parse that succeeds should make no text.
        if !walk.overloads.is_overloaded || walk.overloads.is_reported {
            walk.input.scratch.keep_objection(&displayed(write));
        }
    }

    fn find_choice(&self, choices: &Choices, typed: &str) -> Option<usize> {
        let walk = &self.state.walk;
        find_choice(choices, typed, walk.name_case(), walk.scope.locale)
    }

    fn with_ascii_number(&self, text: &str, read: &mut dyn FnMut(&[u8])) {
        with_ascii_number(text, read);
    }

    #[cfg(feature = "std")]
    fn script_line(&self) -> Option<&crate::words::Input<'a>> {
        let walk = &self.state.walk;
        let expands_home = walk.scope.syntax.is_script || walk.input.scratch.has_home_paths();
        expands_home.then_some(&walk.input)
    }
}
