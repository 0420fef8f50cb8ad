//! Binding one command's words to its arguments.

use super::names::find;
use super::options::{self, refuse, unknown_slot};
use super::state::ParseState;
use crate::error::Problem;
use crate::spec::tables::Uses;
use crate::value::Failed;
use crate::words::{Cursor, Raw, Word};

/// What a word turns out to be.
enum Meaning {
    Positional,
    /// A rule has bound it, with any values that it has.
    Bound,
    Subcommand,
}

/// Reads words up to the end of the line, or up to the subcommand's name.
pub(super) fn bind(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    while bind_next(state)? {}
    Ok(())
}

/// [`bind`] for a command with no subcommand. It has no call for a word that no rule looks at.
#[inline(always)]
pub(super) fn bind_last(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    if state.walk.spec.cmd.uses.any(Uses::WORD_RULES) {
        return bind(state);
    }
    loop {
        let before = state.position.cursor.at;
        if state.walk.input.is_exhausted(state.position.cursor) {
            return Ok(());
        } else if let Some((text, start)) = state.walk.input.next_plain(&mut state.position.cursor)
        {
            let word = Word::bare(Raw::Str(text), start);
            if !(word.has_dash() && options::read_inline(state, &{ word })?) {
                take_positional(state, word, before)?;
            }
        } else if let Some(word) = state.walk.input.next_quoted(&mut state.position.cursor) {
            take_positional(state, word, before)?;
        } else if !bind_next(state)? {
            return Ok(());
        }
    }
}

/// Binds one word, with its values if it has any. Says whether the command's words go on.
#[inline(never)]
fn bind_next(state: &mut ParseState<'_, '_>) -> Result<bool, Failed> {
    if is_over(state)? {
        return Ok(false);
    }
    let before = state.position.cursor;
    let next = state.walk.input.next_inline(&mut state.position.cursor);
    let word = match &next {
        Ok(Some(word))
            if cfg!(feature = "std")
                && state.walk.scope.syntax.is_script
                && is_comment(state, word)? =>
        {
            state.walk.input.end_at(before);
            state.position.cursor = before;
            return Ok(false);
        }
        Ok(Some(word)) => word,
        Ok(None) => return Ok(false),
        Err(flaw) => return Err(state.walk.flawed(flaw)),
    };
    match meaning(state, word, before)? {
        Meaning::Positional => take_positional(state, *word, before.at).map(|()| true),
        Meaning::Bound => Ok(true),
        Meaning::Subcommand => Ok(false),
    }
}

/// Binds `word`, which follows the offset `before`, to the next positional.
#[inline(always)]
fn take_positional<'a>(
    state: &mut ParseState<'_, 'a>,
    word: Word<'a>,
    before: usize,
) -> Result<(), Failed> {
    match state.position.take(state.walk.spec.cmd, word.quoting) {
        Some(index) => state.store(state.walk.base + index, &word, Some(before)),
        None => left_over(state, &{ word }, before)?,
    }
    Ok(())
}

/// A lone `#` starts a comment once the required arguments are there. `;#` is meant as one too.
#[inline(never)]
fn is_comment<'a>(state: &ParseState<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    let is_mark =
        matches!(word.bytes(), b"#" | b";#") && word.end - word.start == word.bytes().len();
    if !is_mark || state.is_replay || !state.is_complete() {
        return Ok(false);
    }
    if word.bytes() == b"#" {
        Ok(true)
    } else {
        Err(refuse(state, Problem::UnexpectedArgument, word))
    }
}

/// Whether a rule ends the level before its next word is split.
#[inline]
fn is_over(state: &mut ParseState<'_, '_>) -> Result<bool, Failed> {
    // The one slot that is wanted has words, or the level has no more.
    if state.is_replay
        && (matches!(state.slots, [Some(_)]) || state.walk.name == Some(state.position.cursor))
    {
        return Ok(true);
    }
    if let Some(pass_over) = state.walk.scope.grammar.if_fits {
        pass_over(state)?;
    }
    match state.walk.scope.grammar.rest {
        Some(rest) if state.walk.spec.cmd.uses.any(Uses::REST) => rest(state),
        _ => Ok(false),
    }
}

/// What `word`, which follows `at`, is. An option or keyword is bound here.
#[inline]
fn meaning<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
    at: Cursor,
) -> Result<Meaning, Failed> {
    let cmd = state.walk.spec.cmd;
    if cmd.uses.any(Uses::SPECIAL_POSITIONALS)
        && let Some(positional) = state.walk.scope.grammar.positional
        && positional(state, word)?
    {
        return Ok(Meaning::Bound);
    }
    if word.has_dash() && options::read(state, word)? {
        return Ok(Meaning::Bound);
    }
    if cmd.uses.any(Uses::KEYWORDS)
        && let Some(keyword) = state.walk.scope.grammar.keyword
        && keyword(state, word)?
    {
        return Ok(Meaning::Bound);
    }
    let position = &mut state.position;
    let is_command = cmd.set.is_some()
        && !state.is_replay
        && !(position.options_ended && state.walk.is_strict())
        && (position.next_positional(cmd).is_none()
            || (position.is_satisfied(cmd)
                && !position.options_ended
                && find(&state.walk, at)?.is_some()));
    if !is_command {
        return Ok(Meaning::Positional);
    }
    position.cursor = at;
    Ok(Meaning::Subcommand)
}

/// A word that no positional takes is the value of an undeclared option before it, or an error.
#[cold]
#[inline(never)]
fn left_over<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
    before: usize,
) -> Result<(), Failed> {
    match unknown_slot(state).filter(|_| before > 0 && state.position.unknown_end == before) {
        Some(slot) => state.store_apart(slot, word),
        None => return Err(refuse(state, Problem::UnexpectedArgument, word)),
    }
    Ok(())
}
