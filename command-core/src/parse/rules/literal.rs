//! The rules for a word whose quotes say that its invisible and look-alike characters count.
//!
//! Such characters are otherwise read leniently, so that `５` is a number. That is wrong only where
//! the word has another place to go: a later overload, the positional after an `if_fits`, or an
//! `unknown` argument. So only the rules for those three places call these functions.

use crate::error::Problem;
use crate::parse::arguments::SlotWords;
use crate::parse::options::unknown_slot;
use crate::parse::progress::Spelling;
use crate::parse::state::{ParseState, Walk};
use crate::parse::token::lookup;
use crate::spec::tables::{Choices, ValueKind};
use crate::text::unicode::{is_disguise, is_invisible};
use crate::value::{Expected, Failed, find_choice};
use crate::words::{Quoting, Source, Word, long_name};

/// Returns `word` as it stands on the line, with its quotes. A split word has no such text.
fn as_typed<'a>(walk: &Walk<'_, 'a>, word: &Word<'_>) -> &'a str {
    let Source::Line(line) = walk.input.source else { return "" };
    line.get(word.start..word.end).unwrap_or_default()
}

/// Returns `true` if `word` starts with `$'`, and has only escapes for any invisible or look-alike
/// characters.
pub(super) fn is_literal_value(walk: &Walk<'_, '_>, word: &Word<'_>) -> bool {
    let typed = as_typed(walk, word);
    typed.starts_with("$'") && !typed.contains(is_disguise)
}

/// Returns `true` if `word` has the form `-"-name"`, and names a declared option only if its
/// invisible characters are ignored.
pub(super) fn is_literal_option(walk: &Walk<'_, '_>, word: &Word<'_>) -> bool {
    let Some((_, name)) = long_name(word.bytes()) else { return false };
    as_typed(walk, word).starts_with("-\"-")
        && str::from_utf8(name).is_ok_and(has_invisible)
        && lookup(walk, Spelling::Long(name)).is_some_and(|option| !has_invisible(option.arg.name))
}

/// Returns the reason to refuse `value`, if only a lenient reading could make it a value of `kind`.
pub(super) fn literal_mismatch(
    walk: &Walk<'_, '_>,
    kind: ValueKind,
    value: &Word<'_>,
) -> Option<Expected> {
    let text = value.raw.str().filter(|text| text.contains(is_disguise))?;
    match kind {
        ValueKind::Integer { .. } => Some(Expected::Integer),
        ValueKind::Float => Some(Expected::Number),
        ValueKind::Choice(choices) => {
            is_disguised_choice(walk, choices, text).then_some(Expected::Choice(choices))
        }
        ValueKind::Text | ValueKind::Bytes | ValueKind::Path | ValueKind::Character => None,
    }
}

/// Returns `true` if `text` has invisible characters, and the choice that it names has none.
fn is_disguised_choice(walk: &Walk<'_, '_>, choices: &Choices, text: &str) -> bool {
    let locale = walk.scope.locale;
    let Some(index) = find_choice(choices, text, walk.name_case(), locale) else { return false };
    let choice = &choices.list[index];
    let names = [choice.name, locale.choice_name(choices, choice)];
    has_invisible(text) && !names.iter().chain(choice.aliases).any(|name| has_invisible(name))
}

fn has_invisible(text: &str) -> bool {
    text.contains(is_invisible)
}

/// Fails if the overload that was just walked would read a literal word leniently.
#[inline]
pub(super) fn refuse_lenient_readings(state: &ParseState<'_, '_>) -> Result<(), Failed> {
    let walk = &state.walk;
    let has_quotes = matches!(walk.input.source, Source::Line(line) if line.contains(['\'', '"']));
    if !has_quotes {
        return Ok(());
    }
    let mut value_slots = (0..walk.slot_count()).filter(|&slot| walk.arg(slot).arity > 0);
    let is_value = |word: &Word<'_>| {
        let mut values = value_slots.clone().flat_map(|slot| SlotWords::new(state, slot));
        values.any(|value| value.end == word.end && value.bytes() == word.bytes())
    };
    let mut cursor = walk.level().start;
    while unknown_slot(state).is_none()
        && let Some(word) = walk.input.next_valid(&mut cursor)
    {
        if is_literal_option(walk, &word) && !is_value(&word) {
            let problem = Problem::UnknownOption { letter: None, fits_as_value: false };
            return Err(walk.fail_at(problem, &word));
        }
    }
    value_slots.try_for_each(|slot| refuse_lenient_values(state, slot))
}

#[inline]
fn refuse_lenient_values(state: &ParseState<'_, '_>, slot: usize) -> Result<(), Failed> {
    let walk = &state.walk;
    let arg = walk.arg(slot);
    let mut parts = (0..arg.arity).cycle();
    for word in SlotWords::new(state, slot) {
        let is_literal = is_literal_value(walk, &word);
        let (between_records, between_parts) =
            if word.quoting == Quoting::Exact { (None, None) } else { arg.separators() };
        let values = word.pieces(between_records).flat_map(|record| record.pieces(between_parts));
        for (value, part) in values.zip(&mut parts) {
            if is_literal
                && let Some(expected) = literal_mismatch(walk, arg.value(part).kind, &value)
            {
                let problem = Problem::InvalidValue { slot, part, expected, is_variable: false };
                return Err(walk.fail_at(problem, &value));
            }
        }
    }
    Ok(())
}
