//! Several values in one word: `1,2;3,4`.

use crate::parse::options::is_value;
use crate::parse::state::ParseState;
use crate::spec::tables::Arg;
use crate::value::Failed;

/// An option's list goes on after a space that follows its delimiter: `--ids a, b`.
pub(in crate::parse) fn further_items(
    state: &mut ParseState<'_, '_>,
    slot: usize,
    arg: &Arg,
) -> Result<(), Failed> {
    let Some(delimiter) = arg.separators().0.filter(|_| arg.repeated && !state.walk.is_strict())
    else {
        return Ok(());
    };
    let input = state.walk.input;
    loop {
        let before = state.position.cursor;
        let mut after = before;
        match input.next_sound(&mut after) {
            Some(item)
                if input.follows(before, delimiter)
                    && (!item.has_dash() || is_value(state, &item)?) =>
            {
                state.position.cursor = after;
                state.store(slot, &item, Some(before.at));
            }
            _ => return Ok(()),
        }
    }
}
