//! An argument that takes the rest of the line as it is typed.

use crate::parse::names::only_asks_for_help;
use crate::parse::state::ParseState;
use crate::parse::token::{Token, classify, keyword};
use crate::parse::typos::resembles_option;
use crate::spec::tables::{ArgKind, Uses};
use crate::value::Failed;
use crate::words::Word;

/// Binds the rest of the line, if a `rest` is the next positional and no option comes first.
pub(in crate::parse) fn read_rest(state: &mut ParseState<'_, '_>) -> Result<bool, Failed> {
    let next = state.next_positional().filter(|(_, arg)| arg.is(ArgKind::Rest));
    let Some((index, _)) = next else { return Ok(false) };
    let walk = &state.walk;
    if walk.peek(state.position.cursor).is_some_and(|first| precedes_rest(state, &first)) {
        return Ok(false);
    }
    let rest = walk.input.rest(&mut state.position.cursor);
    if let Some(rest) = rest.map_err(|flaw| walk.fail_with_flaw(&flaw))? {
        state.position.positional = index + 1;
        state.store(state.walk.base + index, &rest, None);
    }
    Ok(true)
}

/// Returns `true` if `word`, where a `rest` could start, is an option or a keyword instead.
///
/// A command with no options of its own has none to misspell, so there an undeclared option starts
/// the text.
fn precedes_rest(state: &ParseState<'_, '_>, word: &Word<'_>) -> bool {
    let walk = &state.walk;
    let has_options = walk.spec.cmd.uses.any(Uses::OPTIONS.and(Uses::UNKNOWN));
    let is_typo = || has_options && resembles_option(walk, word);
    let token = classify(state, word);
    let is_known = || token.is_declared(walk) || only_asks_for_help(walk, state.position.cursor);
    let is_option = match token {
        Token::Value | Token::Dash => false,
        Token::EndOfOptions => true,
        Token::Long(_) | Token::Cluster(_) => has_options || is_known(),
        Token::PhoneLong(_) => is_known() || is_typo(),
        Token::NonAscii => is_typo(),
    };
    is_option || keyword(state, word).is_some()
}
