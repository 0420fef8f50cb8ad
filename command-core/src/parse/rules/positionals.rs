//! Positionals that change how words are read: `trailing`, `after_dashes` and `hyphens`.

use crate::parse::state::ParseState;
use crate::parse::token::{has_option_form, is_declared, named, short};
use crate::spec::tables::{ArgKind, Takes};
use crate::value::Failed;
use crate::words::{Word, long_name};

#[expect(clippy::unnecessary_wraps, reason = "it has the type of every rule for a word")]
pub(in crate::parse) fn take<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
) -> Result<bool, Failed> {
    let cmd = state.walk.spec.cmd;
    let after_dashes = cmd.args.iter().position(|arg| arg.is(ArgKind::AfterDashes));
    let index = match (
        after_dashes.filter(|_| state.position.options_ended),
        state.position.next_positional(cmd),
    ) {
        (Some(index), _) => index,
        (None, Some((index, arg))) => {
            let is_trailing = matches!(arg.notes.takes, Takes::Trailing(_));
            if state.position.options_ended
                || !(is_trailing || arg.notes.hyphens)
                || !is_value(state, word, arg.notes.hyphens)
            {
                return Ok(false);
            }
            state.position.options_ended = is_trailing;
            state.position.take(cmd, word.quoting);
            index
        }
        (None, None) => return Ok(false),
    };
    // These take all that is left or one word, so nothing stands between their words.
    let slot = state.walk.base + index;
    let previous = state.slot(slot).and_then(|bound| Some(bound.as_ref()?.run_end));
    state.store(slot, word, previous);
    Ok(true)
}

fn is_value(state: &ParseState<'_, '_>, word: &Word<'_>, takes_hyphens: bool) -> bool {
    let walk = &state.walk;
    let bytes = word.bytes();
    if !word.has_dash() || walk.is_literal(walk.spec.cmd) || !has_option_form(walk, bytes) {
        let is_keyword = word.is_bare()
            && state.position.is_satisfied(walk.spec.cmd)
            && named(walk, ArgKind::Keyword, bytes).is_some();
        return !is_keyword;
    }
    let has_version = walk.spec.version().is_some();
    let is_option =
        |letter| letter == 'h' || (letter == 'V' && has_version) || short(walk, letter).is_some();
    let is_known = match long_name(bytes) {
        Some((_, name)) => {
            bytes == b"--"
                || name == b"help"
                || (has_version && name == b"version")
                || is_declared(state, word)
        }
        None => word.raw.str().is_some_and(|text| text.chars().skip(1).all(is_option)),
    };
    takes_hyphens && !is_known
}
