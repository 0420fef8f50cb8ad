//! Binding one command's words to its arguments.

use super::names::find;
use super::options::{self, refuse, unknown_slot};
use super::state::Matches;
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
pub(super) fn bind(m: &mut Matches<'_, '_>) -> Result<(), Failed> {
    while bind_next(m)? {}
    Ok(())
}

/// [`bind`] for a command with no subcommand. It has no call for a word that no rule looks at.
#[inline(always)]
pub(super) fn bind_last(m: &mut Matches<'_, '_>) -> Result<(), Failed> {
    if m.walk.spec.cmd.uses.any(Uses::WORD_RULES) {
        return bind(m);
    }
    loop {
        let before = m.position.cursor.at;
        if m.walk.input.is_exhausted(m.position.cursor) {
            return Ok(());
        } else if let Some((text, start)) = m.walk.input.next_plain(&mut m.position.cursor) {
            let word = Word::bare(Raw::Str(text), start);
            if !(word.has_dash() && options::read_inline(m, &{ word })?) {
                take_positional(m, word, before)?;
            }
        } else if let Some(word) = m.walk.input.next_quoted(&mut m.position.cursor) {
            take_positional(m, word, before)?;
        } else if !bind_next(m)? {
            return Ok(());
        }
    }
}

/// Binds one word, with its values if it has any. Says whether the command's words go on.
#[inline(never)]
fn bind_next(m: &mut Matches<'_, '_>) -> Result<bool, Failed> {
    if is_over(m)? {
        return Ok(false);
    }
    let before = m.position.cursor;
    let next = m.walk.input.next_inline(&mut m.position.cursor);
    let word = match &next {
        Ok(Some(word))
            if cfg!(feature = "std") && m.walk.scope.syntax.is_script && is_comment(m, word)? =>
        {
            m.walk.input.end_at(before);
            m.position.cursor = before;
            return Ok(false);
        }
        Ok(Some(word)) => word,
        Ok(None) => return Ok(false),
        Err(flaw) => return Err(m.walk.flawed(flaw)),
    };
    match meaning(m, word, before)? {
        Meaning::Positional => take_positional(m, *word, before.at).map(|()| true),
        Meaning::Bound => Ok(true),
        Meaning::Subcommand => Ok(false),
    }
}

/// Binds `word`, which follows the offset `before`, to the next positional.
#[inline(always)]
fn take_positional<'a>(
    m: &mut Matches<'_, 'a>,
    word: Word<'a>,
    before: usize,
) -> Result<(), Failed> {
    match m.position.take(m.walk.spec.cmd, word.quoting) {
        Some(index) => m.store(m.walk.base + index, &word, Some(before)),
        None => left_over(m, &{ word }, before)?,
    }
    Ok(())
}

/// A lone `#` starts a comment once the required arguments are there. `;#` is meant as one too.
#[inline(never)]
fn is_comment<'a>(m: &Matches<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    let is_mark =
        matches!(word.bytes(), b"#" | b";#") && word.end - word.start == word.bytes().len();
    if !is_mark || m.is_replay || !m.is_complete() {
        return Ok(false);
    }
    if word.bytes() == b"#" { Ok(true) } else { Err(refuse(m, Problem::UnexpectedArgument, word)) }
}

/// Whether a rule ends the level before its next word is split.
#[inline]
fn is_over(m: &mut Matches<'_, '_>) -> Result<bool, Failed> {
    // The one slot that is wanted has words, or the level has no more.
    if m.is_replay && (matches!(m.slots, [Some(_)]) || m.walk.name == Some(m.position.cursor)) {
        return Ok(true);
    }
    if let Some(pass_over) = m.walk.scope.grammar.if_fits {
        pass_over(m)?;
    }
    match m.walk.scope.grammar.rest {
        Some(rest) if m.walk.spec.cmd.uses.any(Uses::REST) => rest(m),
        _ => Ok(false),
    }
}

/// What `word`, which follows `at`, is. An option or keyword is bound here.
#[inline]
fn meaning<'a>(m: &mut Matches<'_, 'a>, word: &Word<'a>, at: Cursor) -> Result<Meaning, Failed> {
    let cmd = m.walk.spec.cmd;
    if cmd.uses.any(Uses::SPECIAL_POSITIONALS)
        && let Some(positional) = m.walk.scope.grammar.positional
        && positional(m, word)?
    {
        return Ok(Meaning::Bound);
    }
    if word.has_dash() && options::read(m, word)? {
        return Ok(Meaning::Bound);
    }
    if cmd.uses.any(Uses::KEYWORDS)
        && let Some(keyword) = m.walk.scope.grammar.keyword
        && keyword(m, word)?
    {
        return Ok(Meaning::Bound);
    }
    let position = &mut m.position;
    let is_command = cmd.set.is_some()
        && !m.is_replay
        && !(position.ended && m.walk.is_strict())
        && (position.next_positional(cmd).is_none()
            || (position.is_satisfied(cmd) && !position.ended && find(&m.walk, at)?.is_some()));
    if !is_command {
        return Ok(Meaning::Positional);
    }
    position.cursor = at;
    Ok(Meaning::Subcommand)
}

/// A word that no positional takes is the value of an undeclared option before it, or an error.
#[cold]
#[inline(never)]
fn left_over<'a>(m: &mut Matches<'_, 'a>, word: &Word<'a>, before: usize) -> Result<(), Failed> {
    match unknown_slot(m).filter(|_| before > 0 && m.position.unknown_end == before) {
        Some(slot) => m.store_apart(slot, word),
        None => return Err(refuse(m, Problem::UnexpectedArgument, word)),
    }
    Ok(())
}
