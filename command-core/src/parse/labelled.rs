//! Binding the words of a JSON call, which come with their meanings. The rest of the parse is the
//! same as for a line.

use super::matches::Bound;
use super::names::admit;
use super::progress::{DynamicName, Reached};
use super::state::{ParseState, Walk};
use crate::error::Problem;
use crate::spec::Spec;
use crate::value::Failed;
use crate::words::{Cursor, LabelledWords, Meaning, Raw, Word};

/// Binds each word of `call` as its label says.
pub(super) fn bind(
    state: &mut ParseState<'_, '_>,
    call: &LabelledWords,
) -> Result<Reached, Failed> {
    if let Some((name, spec)) = call.dynamic.as_ref().filter(|_| state.walk.scope.outer.is_none()) {
        return find_dynamic(&state.walk, name, spec).map(Reached::Dynamic);
    }
    state.position.cursor = Cursor::default();
    for (_, meaning) in &call.words {
        let before = state.position.cursor;
        let word = state.walk.input.next_valid(&mut state.position.cursor).ok_or(Failed)?;
        match *meaning {
            Meaning::Caption => {}
            Meaning::Invalid => return Err(state.walk.fail_at(Problem::UnexpectedArgument, &word)),
            #[cfg(feature = "slash")]
            Meaning::Unfinished { slot, part } => {
                return Err(state.walk.fail_at_end(Problem::MissingValue { slot, part }));
            }
            Meaning::Command(spec) => {
                let base = state.walk.slot_count();
                state.walk.spec = spec;
                admit(&mut state.walk, base, before, state.position.cursor)?;
            }
            Meaning::Value { slot, .. } => {
                refuse_rival(state, slot, &word)?;
                state.store(slot, &word, Some(before.at));
            }
            Meaning::Count { slot, count } => {
                let arg = state.walk.arg(slot);
                let is_off = count == 0 && arg.arity == 0 && !arg.notes.negatable;
                // A flag that is off is bound like a variable that says `0`. It then overrules the
                // flag's real variable.
                let word = if is_off { Word::from_environment(Raw::Str("0")) } else { word };
                refuse_rival(state, slot, &word)?;
                *state.slot_mut(slot).ok_or(Failed)? = Some(Bound { count, ..Bound::single(word) });
            }
        }
    }
    Ok(Reached::Static)
}

/// Refuses a second variant of a `one_of` enum. A call's arguments have no order, so `last_wins`
/// can't choose between them.
fn refuse_rival<'a>(
    state: &ParseState<'_, 'a>,
    slot: usize,
    word: &Word<'a>,
) -> Result<(), Failed> {
    let rival = state
        .walk
        .arg(slot)
        .alternatives(slot)
        .find(|&other| other != slot && state.slots[other].is_some());
    rival.map_or(Ok(()), |other| Err(state.walk.fail_at(Problem::Conflict(slot, other), word)))
}

/// Finds the call's dynamic command. Fails if another thread has just removed or replaced it.
fn find_dynamic(walk: &Walk<'_, '_>, name: &str, wanted: &Spec) -> Result<DynamicName, Failed> {
    let start = Cursor::default();
    let mut end = start;
    let first = walk.input.next_valid(&mut end).ok_or(Failed)?;
    let key = walk.scope.dynamic.and_then(|dynamic| dynamic.key_of(name, wanted));
    let found = key.map(|command| DynamicName { command, start, end });
    found.ok_or_else(|| walk.fail_at(Problem::UnknownCommand, &first))
}
