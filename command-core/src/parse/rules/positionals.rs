//! Positionals that change how words are read: `trailing`, `after_dashes` and `hyphens`.

use crate::parse::position::Spelling;
use crate::parse::state::ParseState;
use crate::parse::token::{Token, classify, keyword, lookup};
use crate::spec::tables::{Arg, ArgKind, Takes};
use crate::value::Failed;
use crate::words::Word;

/// Binds `word` if it is for a positional with `trailing`, `after_dashes` or `hyphens`.
#[expect(clippy::unnecessary_wraps, reason = "it has the type of every rule for a word")]
pub(in crate::parse) fn read_special<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
) -> Result<bool, Failed> {
    let cmd = state.walk.spec.cmd;
    let index = if state.position.options_ended {
        cmd.args.iter().position(|arg| arg.is(ArgKind::AfterDashes))
    } else if let Some((_, arg)) = state.next_positional()
        && takes_specially(state, arg, word)
    {
        state.position.options_ended = matches!(arg.notes.takes, Takes::Trailing(_));
        state.position.take(cmd, word.quoting)
    } else {
        None
    };
    let Some(index) = index else { return Ok(false) };
    // These positionals take one word or all that are left, so their words always form one run.
    let slot = state.walk.base + index;
    let previous_end = state.bound(slot).map(|bound| bound.run_end);
    state.store(slot, word, previous_end);
    Ok(true)
}

/// Returns `true` if `arg` has `trailing` or `hyphens`, and `word` is a value for it.
///
/// With `hyphens`, a cluster is a value unless every one of its letters is an option.
fn takes_specially(state: &ParseState<'_, '_>, arg: &Arg, word: &Word<'_>) -> bool {
    if !arg.notes.hyphens && !matches!(arg.notes.takes, Takes::Trailing(_)) {
        return false;
    }
    let walk = &state.walk;
    let has_version = walk.spec.version().is_some();
    let is_known_name = |name: &[u8]| {
        name == b"help"
            || (name == b"version" && has_version)
            || lookup(walk, Spelling::Long(name)).is_some()
    };
    let is_known_letter = |letter| {
        letter == 'h'
            || (letter == 'V' && has_version)
            || lookup(walk, Spelling::Short(letter)).is_some()
    };
    match classify(state, word) {
        Token::Value | Token::Dash | Token::NonAscii => {
            !(state.has_required_positionals() && keyword(state, word).is_some())
        }
        Token::EndOfOptions => false,
        Token::Long(long) | Token::PhoneLong(long) => {
            arg.notes.hyphens && !is_known_name(long.name)
        }
        Token::Cluster(letters) => {
            let letters = core::str::from_utf8(letters);
            arg.notes.hyphens && !letters.is_ok_and(|text| text.chars().all(is_known_letter))
        }
    }
}
