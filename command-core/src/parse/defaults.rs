//! Reading a default that is given as text, as if it had been typed.

use super::matches::{Arguments, At, Bound, Matches};
use crate::error::Problem;
use crate::spec::tables::{Arg, Choices};
use crate::value::{Expected, Failed, Given, Trial, ValueContext};
use crate::words::{Raw, Word};

/// Reads `text` as the words of `arg`. `read` gets them as the only argument of a command.
///
/// # Panics
///
/// Panics if `text` is not a value of the argument, which is a mistake in the declaration.
pub fn read_default<T>(
    text: &'static str,
    arg: &'static Arg,
    read: fn(&Matches<'_, 'static>, At) -> Result<T, Failed>,
) -> T {
    let default = DefaultText { text, arg };
    let bound = default
        .words()
        .next()
        .map(|first| Bound { count: default.words().count(), ..Bound::single(first) });
    let matches = Matches { route: &[], slots: &[bound], arguments: &default };
    match read(&matches, At { depth: 0, slot: 0 }) {
        Ok(value) => value,
        Err(Failed) => panic!("the default {text:?} is not a valid value of `{}`", arg.name),
    }
}

struct DefaultText {
    text: &'static str,
    arg: &'static Arg,
}

impl DefaultText {
    /// Returns the text as one word. Spaces separate several values that have no delimiter.
    fn words(&self) -> impl Iterator<Item = Word<'static>> {
        let has_several = self.arg.repeated || self.arg.arity > 1;
        let is_split = has_several && self.arg.notes.delimiter.is_none();
        let words = self.text.split(move |c| is_split && c == ' ');
        words
            .filter(move |word| !is_split || !word.is_empty())
            .map(|word| Word::bare(Raw::Str(word), 0))
    }
}

impl Arguments<'static> for DefaultText {
    fn arg(&self, _: usize) -> &'static Arg {
        self.arg
    }

    #[inline]
    fn item(&self, _: usize, index: usize) -> Option<Word<'static>> {
        self.words().nth(index)
    }

    fn fail(&self, _: Problem, _: Option<&Word<'static>>) -> Failed {
        Failed
    }
}

impl ValueContext<'static> for DefaultText {
    fn reject(&self, _: &Given<'_, 'static>, _: Expected) -> Failed {
        Failed
    }

    fn find_choice(&self, choices: &Choices, typed: &str) -> Option<usize> {
        Trial.find_choice(choices, typed)
    }
}
