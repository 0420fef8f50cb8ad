//! Binding one command's words to its arguments.

use super::matches::Bound;
use super::names::find_command;
use super::options::{read_option, refuse, unknown_slot};
use super::state::ParseState;
use crate::error::Problem;
use crate::spec::tables::Uses;
use crate::value::Failed;
use crate::words::{Cursor, Source, Word};

/// Binds the plain words that come next to the command's leading one-word positionals.
///
/// This is a fast path for [`bind`]. Many lines have no other words, and it saves a tenth of their
/// time.
#[inline(always)]
pub(super) fn bind_simple_positionals(state: &mut ParseState<'_, '_>) {
    let cmd = state.walk.spec.cmd;
    if cmd.uses.any(Uses::WORD_RULES) {
        return;
    }
    let base = state.walk.base;
    let slots = state.slots.get_mut(base..base + usize::from(cmd.simple_args));
    for slot in slots.unwrap_or_default() {
        let mut next = state.position.cursor;
        match state.walk.input.next_plain(&mut next) {
            Some(word) if !word.has_dash() => *slot = Some(Bound::first(word, next)),
            _ => return,
        }
        state.position.cursor = next;
        state.position.positional += 1;
    }
}

/// Binds words up to the end of the line, or up to the name of the command's subcommand.
pub(super) fn bind(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    let cmd = state.walk.spec.cmd;
    let has_rules = cmd.uses.any(Uses::WORD_RULES) || state.is_replay;
    loop {
        if has_rules && ends_before_next_word(state)? {
            return Ok(());
        }
        let before = state.position.cursor;
        let next = state.walk.input.next(&mut state.position.cursor);
        let word = match &next {
            Ok(Some(word)) => word,
            Ok(None) => return Ok(()),
            Err(flaw) => return Err(state.walk.fail_with_flaw(flaw)),
        };
        if state.walk.scope.syntax.is_script && starts_comment(state, word)? {
            cut_comment(state, before);
            return Ok(());
        }
        let is_bound = (has_rules && read_special_positional(state, word)?)
            || read_option(state, word)?
            || (has_rules && read_keyword(state, word)?);
        if is_bound {
            continue;
        }
        if cmd.set.is_some() && is_subcommand(state, before)? {
            state.position.cursor = before;
            return Ok(());
        }
        match state.position.take(cmd, word.quoting) {
            Some(index) => state.store(state.walk.base + index, word, Some(before.at)),
            None => read_left_over(state, word, before)?,
        }
    }
}

/// Applies the rules that act before the next word is split. Returns `true` if the command's
/// words end there.
fn ends_before_next_word(state: &mut ParseState<'_, '_>) -> Result<bool, Failed> {
    if state.is_replay {
        let has_found_words = matches!(state.slots, [Some(_)]);
        let is_at_subcommand = state.walk.name == Some(state.position.cursor);
        if has_found_words || is_at_subcommand {
            return Ok(true);
        }
    }
    let grammar = state.walk.scope.grammar;
    if let Some(skip_unfitting) = grammar.if_fits {
        skip_unfitting(state);
    }
    match grammar.rest {
        Some(read_rest) if state.walk.spec.cmd.uses.any(Uses::REST) => read_rest(state),
        _ => Ok(false),
    }
}

/// Returns `true` if `word` is a lone `#` after the required arguments.
///
/// A `;#` in the same place is a comment in Tcl. It is refused, so that the comment's words don't
/// become values.
fn starts_comment<'a>(state: &ParseState<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    let text = word.bytes();
    let is_mark = matches!(text, b"#" | b";#") && word.end - word.start == text.len();
    if !is_mark || state.is_replay || !state.is_complete() {
        return Ok(false);
    }
    if text == b"#" { Ok(true) } else { Err(refuse(state, Problem::UnexpectedArgument, word)) }
}

/// Ends the line at `start`, where its comment begins. An error still shows the comment, so any
/// secret in it is noted first.
#[cold]
fn cut_comment(state: &mut ParseState<'_, '_>, start: Cursor) {
    let walk = &mut state.walk;
    if let (Some(secrets), Source::Line(line)) = (walk.scope.secrets(), walk.input.source) {
        let comment = line.get(start.at..).unwrap_or_default();
        let end = (secrets.after_mention)(walk.scope, comment);
        walk.secret_in_comment = end.map(|end| start.at + end);
    }
    walk.input.end_at(start);
    state.position.cursor = start;
}

fn read_special_positional<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
) -> Result<bool, Failed> {
    match state.walk.scope.grammar.positional {
        Some(rule) if state.walk.spec.cmd.uses.any(Uses::POSITIONAL_RULES) => rule(state, word),
        _ => Ok(false),
    }
}

fn read_keyword<'a>(state: &mut ParseState<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    match state.walk.scope.grammar.keyword {
        Some(rule) if state.walk.spec.cmd.uses.any(Uses::KEYWORDS) => rule(state, word),
        _ => Ok(false),
    }
}

/// Returns `true` if the word at `at` stands where the subcommand's name belongs.
///
/// That is the case if no positional is left to take the word. It is also the case if only optional
/// positionals are left, and the word names a subcommand.
fn is_subcommand(state: &ParseState<'_, '_>, at: Cursor) -> Result<bool, Failed> {
    let options_ended = state.position.options_ended;
    if state.is_replay || (options_ended && state.walk.is_strict()) {
        return Ok(false);
    }
    if state.next_positional().is_none() {
        return Ok(true);
    }
    Ok(state.has_required_positionals()
        && !options_ended
        && find_command(&state.walk, at)?.is_some())
}

/// Handles a word that no positional takes. It is the value of an undeclared option just before
/// it, or else an error.
#[cold]
fn read_left_over<'a>(
    state: &mut ParseState<'_, 'a>,
    word: &Word<'a>,
    before: Cursor,
) -> Result<(), Failed> {
    let follows_unknown_option = before.at > 0 && state.position.unknown_end == before.at;
    match unknown_slot(state) {
        Some(slot) if follows_unknown_option => state.store(slot, word, None),
        _ => return Err(refuse(state, Problem::UnexpectedArgument, word)),
    }
    Ok(())
}
