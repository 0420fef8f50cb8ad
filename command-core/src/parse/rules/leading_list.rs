//! A list that other positionals follow: `cp SRC... DEST`.

use crate::parse::matches::Bound;
use crate::parse::position::words_after_list;
use crate::parse::slot_words::SlotWords;
use crate::parse::state::ParseState;
use crate::value::Failed;

/// Moves the last words of a list, which has taken them all, to the positionals after it.
#[expect(clippy::unnecessary_wraps, reason = "it has the type of every rule for a whole line")]
pub(in crate::parse) fn share_list(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    if state.walk.input.source.is_labelled() {
        return Ok(());
    }
    let cmd = state.walk.spec.cmd;
    let base = state.walk.base;
    let mut positionals = cmd.args.iter().enumerate().filter(|(_, arg)| arg.is_positional());
    let Some((index, _)) = positionals.find(|(_, arg)| arg.repeated) else { return Ok(()) };
    let list = base + index;
    let count = state.bound(list).map_or(0, |bound| bound.count);
    let kept = count.saturating_sub(words_after_list(cmd, index));
    for (word_index, (follower, _)) in (kept..).zip(positionals) {
        let word = SlotWords::new(state, list).nth(word_index);
        state.slots[base + follower] = word.map(Bound::single);
    }
    match &mut state.slots[list] {
        Some(bound) if kept > 0 => bound.count = kept,
        slot => *slot = None,
    }
    Ok(())
}
