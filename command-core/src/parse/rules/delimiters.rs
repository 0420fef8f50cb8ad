//! A delimited list that goes on in the next word.

use crate::parse::options::is_required_value;
use crate::parse::state::ParseState;
use crate::spec::tables::Arg;
use crate::value::Failed;

/// Goes on with an option's list for as long as a space follows its delimiter: `--ids a, b`.
pub(in crate::parse) fn read_further_items(
    state: &mut ParseState<'_, '_>,
    slot: usize,
    arg: &Arg,
) -> Result<(), Failed> {
    let (Some(delimiter), _) = arg.separators() else { return Ok(()) };
    if !arg.repeated || state.walk.is_strict() {
        return Ok(());
    }
    while state.walk.input.follows(state.position.cursor, delimiter) {
        let before = state.position.cursor;
        let mut after = before;
        let Some(item) = state.walk.input.next_valid(&mut after) else { break };
        if !is_required_value(state, &item)? {
            break;
        }
        state.position.cursor = after;
        state.store(slot, &item, Some(before.at));
    }
    Ok(())
}
