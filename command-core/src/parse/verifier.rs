//! The view of one argument that generated code applies `among` and `verify` through.

use core::fmt::{self, Display, Write};
use core::ops::ControlFlow::{self, Break, Continue};

use arrayvec::{ArrayString, ArrayVec};

use super::matches::{At, Matches};
use super::values::{Splitter, Values};
use crate::error::Nearest;
use crate::render::{Locale, Message, Phrase, render};
use crate::spec::integer;
use crate::spec::tables::ValueKind;
use crate::text::case::Case;
use crate::text::output::{Output, displayed};
use crate::text::storage::Text;
use crate::value::{Failed, Given, Sink};

/// The most live values that an error lists.
const MAX_LISTED: usize = 5;

/// The text of a value that is being compared, which allocates nothing. It holds any integer, even
/// in binary. A longer value matches only as it is typed.
type ValueText = ArrayString<160>;

/// The text of a live value in an error.
type ShownValue = Text<48>;

/// A function that visits each live value, until the visitor breaks.
type EachValue<'e> = &'e dyn Fn(&mut dyn FnMut(&dyn Display) -> ControlFlow<()>) -> ControlFlow<()>;

/// A view of one given argument, through which generated code applies its live checks.
pub struct Verifier<'v, 'a> {
    pub(super) matches: &'v Matches<'v, 'a>,
    pub(super) slot: usize,
    pub(super) locale: &'v Locale,
    pub(super) case: Case,
}

impl<'a> Verifier<'_, 'a> {
    /// Calls `verify` to read and check each occurrence of the argument.
    pub fn each<S: Splitter<'a>>(
        &self,
        mut verify: impl FnMut(&mut Values<'_, 'a, S>) -> Result<(), Failed>,
    ) -> Result<(), Failed> {
        let mut values = self.matches.values::<S>(At { depth: 0, slot: self.slot }, 0);
        while values.has_more() {
            verify(&mut values)?;
        }
        Ok(())
    }

    /// Fails unless the value that was read from `given` is one of `live_values`. `write` writes
    /// that value in its usual form.
    pub fn among<I: IntoIterator<Item: Display>>(
        &self,
        given: &Given<'_, '_>,
        write: &dyn Fn(&mut dyn Sink) -> fmt::Result,
        live_values: impl Fn() -> I,
    ) -> Result<(), Failed> {
        self.find(given, write, &|visit| {
            live_values().into_iter().try_for_each(|value| visit(&value))
        })
    }

    #[inline]
    fn find(
        &self,
        given: &Given<'_, '_>,
        write: &dyn Fn(&mut dyn Sink) -> fmt::Result,
        each: EachValue<'_>,
    ) -> Result<(), Failed> {
        let typed = given.text()?;
        let mut written = ValueText::new();
        let written = write(&mut written).is_ok().then_some(&*written);
        // An integer may be listed in another base than it is written in.
        let kind = self.matches.arguments.arg(self.slot).value(given.part).kind;
        let number =
            written.filter(|_| matches!(kind, ValueKind::Integer { .. })).and_then(integer);
        let is_match = |value: &dyn Display| {
            displays_as(value, typed)
                || written.is_some_and(|written| written != typed && displays_as(value, written))
                || number.is_some_and(|number| displayed_integer(value) == Some(number))
        };
        if each(&mut |value| if is_match(value) { Break(()) } else { Continue(()) }).is_break() {
            return Ok(());
        }
        // The hint is made only if it is shown, and not while other overloads may still fit.
        given.accept(Err(displayed(|out| self.hint(typed, each, out))))
    }

    /// Writes the live value that is nearest to `typed`, or else the first few.
    #[inline]
    fn hint(&self, typed: &str, each: EachValue<'_>, out: &mut dyn Output) {
        let mut search = Nearest::new(self.case);
        let mut nearest = None;
        let mut first = ArrayVec::<ShownValue, { MAX_LISTED + 1 }>::new();
        _ = each(&mut |value| {
            let text = ShownValue::clipped(value);
            if search.is_improved_by(typed, &text) {
                nearest = Some(text.clone());
            }
            _ = first.try_push(text);
            Continue(())
        });
        let mut listed: ArrayVec<_, { MAX_LISTED + 1 }> =
            first.iter().map(|text| Phrase::Typed(text.as_bytes())).collect();
        if let Some(one_too_many) = listed.get_mut(MAX_LISTED) {
            *one_too_many = Phrase::Text("…");
        }
        let (message, value) = match &nearest {
            Some(nearest) => (Message::DidYouMean, Phrase::Typed(nearest.as_bytes())),
            None if listed.is_empty() => (Message::NoLiveValues, Phrase::Text("")),
            None => (Message::ExpectedOneOf, Phrase::List(&listed)),
        };
        render(out, self.locale, &Phrase::Message(message, &[value]));
    }
}

impl Sink for ValueText {
    fn write_bytes(&mut self, bytes: &[u8]) -> fmt::Result {
        self.write_str(core::str::from_utf8(bytes).map_err(|_| fmt::Error)?)
    }
}

#[inline]
fn displayed_integer(value: &dyn Display) -> Option<i128> {
    let mut text = ValueText::new();
    write!(text, "{value}").ok().and_then(|()| integer(&text))
}

/// Returns `true` if `value` is displayed as `text`. It needs no storage.
fn displays_as(value: &dyn Display, text: &str) -> bool {
    /// The part of the text that has not been matched, or `None` after a difference.
    struct Unmatched<'t>(Option<&'t str>);

    impl Write for Unmatched<'_> {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0 = self.0.and_then(|rest| rest.strip_prefix(piece));
            Ok(())
        }
    }

    let mut unmatched = Unmatched(Some(text));
    write!(unmatched, "{value}").is_ok() && unmatched.0 == Some("")
}
