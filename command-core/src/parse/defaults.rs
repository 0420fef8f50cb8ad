//! Reading a default that is given as text, as if it had been typed.

use core::fmt::Display;

use super::matches::{Arguments, At, Bound, Matches};
use crate::error::Problem;
use crate::render::{Locale, Message, Phrase, render};
use crate::spec::tables::{Arg, Choices};
use crate::text::output::{Output, displayed};
use crate::value::{Expected, Failed, Given, Trial, ValueContext};
use crate::words::{Raw, Word};

/// Reads `text` as the words of `arg`. `read` gets them as the only argument of a command.
///
/// # Panics
///
/// Panics if `text` is not a value of the argument, which is a mistake in the declaration. The
/// message gives the reason.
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
        Err(Failed) => default.refuse(&"it has the wrong number of values"),
    }
}

struct DefaultText {
    text: &'static str,
    arg: &'static Arg,
}

impl DefaultText {
    #[inline]
    fn refuse(&self, reason: &dyn Display) -> ! {
        panic!("the default {:?} is not a valid value of `{}`: {reason}", self.text, self.arg.name)
    }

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
    #[inline]
    fn reject(&self, _: &Given<'_, 'static>, expected: Expected) -> Failed {
        let say = |message, values: &[Phrase<'_>]| -> ! {
            let phrase = Phrase::Message(message, values);
            self.refuse(&displayed(|out| render(out, Locale::declared(), &phrase)))
        };
        match expected {
            Expected::Message(message) => say(message, &[]),
            Expected::Integer => say(Message::ExpectedInteger, &[]),
            Expected::Number => say(Message::ExpectedNumber, &[]),
            Expected::Choice(choices) => say(Message::ExpectedOneOf, &[Phrase::Choices(choices)]),
            Expected::Range(_) => self.refuse(&"it is out of range"),
            Expected::Unexplained => self.refuse(&"its type's `FromStr` refuses it"),
            // An objection's text comes next, in `keep_objection`.
            Expected::Objection | Expected::Record(..) => Failed,
        }
    }

    #[inline]
    fn keep_objection(&self, write: &dyn Fn(&mut dyn Output)) {
        self.refuse(&displayed(write))
    }

    fn find_choice(&self, choices: &Choices, typed: &str) -> Option<usize> {
        Trial.find_choice(choices, typed)
    }
}
