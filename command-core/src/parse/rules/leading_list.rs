//! A list that other positionals follow: `cp SRC... DEST`.

use crate::parse::matches::Bound;
use crate::parse::position::reserved;
use crate::parse::slot_words::SlotWords;
use crate::parse::state::ParseState;
use crate::value::Failed;

/// The list has taken every word. This gives its last ones to the positionals after it.
#[expect(clippy::unnecessary_wraps, reason = "it has the type of every rule for a whole line")]
pub(in crate::parse) fn give_back(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    let cmd = state.walk.spec.cmd;
    let Some(index) = cmd
        .args
        .iter()
        .position(|arg| arg.is_positional() && arg.repeated)
        .filter(|_| !state.walk.input.source.is_labelled())
    else {
        return Ok(());
    };
    let list = state.walk.base + index;
    let count = state.slots[list].as_ref().map_or(0, |bound| bound.count);
    let kept = count.saturating_sub(reserved(cmd, index));
    let followers =
        (0..cmd.args.len()).filter(|&other| other > index && cmd.args[other].is_positional());
    for (turn, follower) in followers.enumerate() {
        let word = SlotWords::new(state, list).nth(kept + turn);
        state.slots[state.walk.base + follower] = word.map(Bound::single);
    }
    state.slots[list] =
        state.slots[list].filter(|_| kept > 0).map(|bound| Bound { count: kept, ..bound });
    Ok(())
}
