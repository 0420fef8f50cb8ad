//! The checks of `Cli::strict`, which refuse lines that clap refuses and this parser otherwise
//! accepts. The walk itself handles strict letter case.

use std::vec::Vec;

use crate::error::Problem;
use crate::parse::arguments::SlotWords;
use crate::parse::state::ParseState;
use crate::render::Message;
use crate::spec::tables::{Arg, ArgKind, Takes, ValueKind};
use crate::value::{Expected, Failed};
use crate::words::{Cursor, Word, looks_like_option};

#[inline]
pub(in crate::parse) fn check(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    let walk = &state.walk;
    let dashed = if walk.takes_dashes_as_text() { Vec::new() } else { dashed(state) };
    for slot in 0..walk.slot_count() {
        let arg = walk.arg(slot);
        if arg.arity == 0 {
            refuse_repeat(state, slot)?;
            continue;
        }
        for (index, word) in SlotWords::new(state, slot).enumerate() {
            let part = index % arg.arity;
            let kind = arg.value(part).kind;
            if matches!(kind, ValueKind::Path) && word.bytes().is_empty() {
                let expected = Expected::Message(Message::ExpectedPath);
                return Err(walk.fail_at(
                    Problem::InvalidValue { slot, part, expected, is_variable: false },
                    &word,
                ));
            }
            let is_number = matches!(kind, ValueKind::Integer { .. } | ValueKind::Float)
                && !looks_like_option(word.bytes());
            let may_have_dash =
                is_number || takes_dashes(arg, index) || awaits_hyphens(state, &word);
            if dashed.binary_search(&word.start).is_ok() && !may_have_dash {
                return Err(walk.fail_at(
                    Problem::UnknownOption { letter: None, fits_as_value: arg.is_positional() },
                    &word,
                ));
            }
        }
    }
    Ok(())
}

/// Refuses a flag that is given twice. A global flag may be given once after each command's name.
#[inline]
fn refuse_repeat(state: &ParseState<'_, '_>, slot: usize) -> Result<(), Failed> {
    let Some(bound) = state.slots[slot].as_ref().filter(|_| !state.walk.arg(slot).repeated) else {
        return Ok(());
    };
    let words: Vec<_> = SlotWords::new(state, slot).collect();
    let height =
        |word: &Word<'_>| state.walk.levels.iter().rposition(|level| level.start.at <= word.start);
    let mut heights: Vec<_> = words.iter().map(height).collect();
    heights.dedup();
    match words.last() {
        Some(last) if bound.count > heights.len() => {
            Err(state.walk.fail_at(Problem::RepeatedOption(slot), last))
        }
        _ => Ok(()),
    }
}

/// Returns, in order, the offsets of the words that clap takes for options: those that start with a
/// dash and stand before any `--`.
#[inline]
fn dashed(state: &ParseState<'_, '_>) -> Vec<usize> {
    let mut cursor = Cursor::default();
    let words = core::iter::from_fn(|| state.walk.input.next_valid(&mut cursor));
    let before_dashes = words.take_while(|word| word.bytes() != b"--");
    before_dashes
        .filter(|word| matches!(word.bytes(), [b'-', _, ..]))
        .map(|word| word.start)
        .collect()
}

/// Returns `true` if the word at `index` of `arg` may look like an option.
fn takes_dashes(arg: &Arg, index: usize) -> bool {
    let is_trailing =
        matches!(arg.notes.takes, Takes::Trailing(_)) && (index > 0 || !arg.is_positional());
    is_trailing || arg.notes.hyphens || matches!(arg.kind, ArgKind::Rest | ArgKind::Unknown)
}

/// Returns `true` if a positional with `hyphens` still lacks its word at `word`. Until it has one,
/// clap lets any option's value start with a dash.
fn awaits_hyphens(state: &ParseState<'_, '_>, word: &Word<'_>) -> bool {
    (state.walk.base..state.walk.slot_count()).any(|slot| {
        let arg = state.walk.arg(slot);
        let is_later = state.slots[slot].as_ref().is_none_or(|bound| bound.word.start > word.start);
        arg.is_positional()
            && arg.notes.hyphens
            && is_later
            && word.start >= state.walk.level().start.at
    })
}
