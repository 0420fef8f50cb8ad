//! An argument that takes the rest of the line as it is typed.

use crate::parse::names::wants_help;
use crate::parse::state::ParseState;
use crate::parse::token::{has_option_form, is_declared, named};
use crate::parse::typos::resembles_option;
use crate::spec::tables::{ArgKind, Uses};
use crate::value::Failed;
use crate::words::Word;

/// Takes the rest of the line, if its turn has come and no option stands first.
pub(in crate::parse) fn take(state: &mut ParseState<'_, '_>) -> Result<bool, Failed> {
    let walk = &state.walk;
    let level = walk.level();
    let next = state.position.next_positional(level.cmd);
    let Some((index, _)) = next.filter(|(_, arg)| arg.is(ArgKind::Rest)) else { return Ok(false) };
    let first = walk.input.next_sound(&mut { state.position.cursor });
    if first.is_some_and(|word| {
        word.is_bare() && !state.position.options_ended && precedes(state, &word)
    }) {
        return Ok(false);
    }
    if let Some(rest) =
        walk.input.rest(&mut state.position.cursor).map_err(|flaw| walk.flawed(&flaw))?
    {
        state.position.positional = index + 1;
        state.store_apart(level.base + index, &rest);
    }
    Ok(true)
}

/// Whether `word`, where a `rest` could start, is an option or keyword instead. A command that has
/// no options has none to misspell, so there a dash starts the text.
fn precedes(state: &ParseState<'_, '_>, word: &Word<'_>) -> bool {
    let walk = &state.walk;
    let level = walk.level();
    let bytes = word.bytes();
    if level.cmd.uses.any(Uses::KEYWORDS) && named(walk, ArgKind::Keyword, bytes).is_some() {
        return true;
    }
    let has_options = level.cmd.uses.any(Uses::OPTIONS.and(Uses::UNKNOWN));
    if !word.has_dash() || walk.is_literal(level.cmd) {
        return false;
    }
    let is_option = has_option_form(walk, bytes)
        && (bytes == b"--"
            || (has_options && bytes.starts_with(b"-"))
            || is_declared(state, word)
            || wants_help(walk, state.position.cursor));
    is_option || (has_options && !bytes.starts_with(b"-") && resembles_option(walk, word))
}
