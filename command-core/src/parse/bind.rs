//! Binding one command's words to its arguments.

use super::fault::Fault;
use super::names::find;
use super::options::{self, refuse, unknown_slot};
use super::state::Binder;
use crate::error::Problem;
use crate::spec::tables::Uses;
use crate::value::Failed;
use crate::words::Cursor;

/// Reads words up to the end of the line, or up to the subcommand's name.
#[inline(never)]
pub(super) fn bind(binder: &mut Binder<'_, '_, '_>) -> Result<(), Failed> {
    let Binder { walk, level, .. } = *binder;
    let cmd = level.cmd;
    loop {
        let before = binder.position.cursor;
        if binder.only.is_some() && has_replayed(binder) {
            return Ok(());
        }
        if cmd.uses.any(Uses::REST)
            && let Some(rest) = walk.scope.grammar.rest
            && rest(binder)?
        {
            return Ok(());
        }
        let word = match walk.input.next_inline(&mut binder.position.cursor) {
            Ok(Some(word)) => word,
            Ok(None) => return Ok(()),
            Err(flaw) => return Err(walk.flawed(&flaw)),
        };
        let after_unknown = core::mem::take(&mut binder.position.after_unknown);
        if word.may_be_option()
            && !binder.position.ended
            && !walk.is_literal(cmd)
            && options::read(binder, &word)?
        {
            continue;
        }
        if cmd.uses.any(Uses::KEYWORDS)
            && let Some(keyword) = walk.scope.grammar.keyword
            && keyword(binder, &word)?
        {
            continue;
        }
        if cmd.set.is_some() && is_command(binder, before)? {
            binder.position.cursor = before;
            return Ok(());
        }
        match binder.position.take(cmd, &word) {
            Some(index) => binder.store(level.base + index, &word),
            None => match unknown_slot(binder).filter(|_| after_unknown) {
                Some(slot) => binder.store_apart(slot, &word),
                None => {
                    return Err(refuse(binder, Fault::of_word(Problem::UnexpectedArgument, &word)));
                }
            },
        }
    }
}

/// Whether the one slot that is wanted has words, or the level has no more.
fn has_replayed(binder: &Binder<'_, '_, '_>) -> bool {
    matches!(binder.slots, [Some(_)]) || binder.level.name == Some(binder.position.cursor)
}

/// Whether the word after `at` stands where a subcommand's name does.
#[inline(never)]
fn is_command(binder: &Binder<'_, '_, '_>, at: Cursor) -> Result<bool, Failed> {
    let position = &*binder.position;
    let cmd = binder.level.cmd;
    if binder.only.is_some() {
        return Ok(false);
    }
    Ok(position.next_positional(cmd).is_none()
        || (position.is_satisfied(cmd) && !position.ended && find(binder.walk, at)?.is_some()))
}
