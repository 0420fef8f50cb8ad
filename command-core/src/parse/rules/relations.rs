//! `conflicts`, `requires`, `overrides_with` and `arg_required_else_help`.

use crate::error::Problem;
use crate::parse::matches::Bound;
use crate::parse::state::{ParseState, Walk};
use crate::spec::tables::Arg;
use crate::value::Failed;

/// Returns the words of `slot`, if it is given. A negated flag and an empty list are not.
pub(super) fn given<'g, 'a>(state: &'g ParseState<'_, 'a>, slot: usize) -> Option<&'g Bound<'a>> {
    let takes_one = |arg: &Arg| arg.arity > 0 && !arg.repeated;
    state.slots[slot].as_ref().filter(|bound| bound.count > 0 || takes_one(state.walk.arg(slot)))
}

/// Forgets the given options that the one in `slot` overrides, or that override it.
pub(in crate::parse) fn cancel_overridden(state: &mut ParseState<'_, '_>, slot: usize) {
    if state.is_replay {
        return;
    }
    let arg = state.walk.arg(slot);
    for other in 0..state.walk.slot_count() {
        if given(state, other).is_some()
            && (arg.overrides(slot, other) || state.walk.arg(other).overrides(other, slot))
        {
            state.clear(other);
        }
    }
}

/// Fails if two arguments that exclude each other are both given. That includes options that
/// override each other in a JSON call, where neither is the later one.
#[inline]
pub(in crate::parse) fn conflicts(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    for slot in 0..state.walk.slot_count() {
        let Some(a) = given(state, slot) else { continue };
        let notes = state.walk.arg(slot).notes;
        let excluded = notes.conflicts.iter().chain(notes.overrides);
        for other in excluded.flat_map(|relation| relation.slots(slot)) {
            let Some(b) = given(state, other) else { continue };
            return Err(if a.word.start > b.word.start {
                state.walk.fail_at(Problem::Conflict(slot, other), &a.word)
            } else {
                state.walk.fail_at(Problem::Conflict(other, slot), &b.word)
            });
        }
    }
    Ok(())
}

/// Fails if the command needs an argument, and gets none from the line or the environment.
pub(in crate::parse) fn any_argument(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    let walk = &state.walk;
    // The word may also be a global option, whose slot belongs to a command above.
    let has_word = walk.peek(walk.level().start).is_some_and(|word| word.bytes() != b"--");
    let has_argument = (walk.base..walk.slot_count()).any(|slot| state.bound(slot).is_some());
    if walk.spec.needs_arguments() && !has_word && !has_argument {
        return Err(walk.fail_at_end(Problem::NoArguments));
    }
    Ok(())
}

/// Fails if a given argument `requires` one that is absent. A flattened type counts as given if any
/// of its arguments is.
#[inline]
pub(in crate::parse) fn requirements(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    for slot in 0..state.walk.slot_count() {
        let Some(bound) = given(state, slot) else { continue };
        let mut required =
            state.walk.arg(slot).notes.requires.iter().map(|relation| relation.slots(slot));
        if let Some(others) =
            required.find(|others| others.clone().all(|other| is_lacking(state, other)))
        {
            return Err(state.walk.fail_at(Problem::Requires(slot, others.start), &bound.word));
        }
    }
    Ok(())
}

/// Returns `true` if the argument in `slot` is absent. In strict mode, as in clap, an argument that
/// conflicts with a given one is not missing.
fn is_lacking(state: &ParseState<'_, '_>, slot: usize) -> bool {
    let rules_out =
        |other| given(state, other).is_some() && are_exclusive(&state.walk, slot, other);
    given(state, slot).is_none()
        && !(state.walk.is_strict() && (0..state.walk.slot_count()).any(rules_out))
}

/// Returns `true` if the arguments in two slots can't both be given.
pub(super) fn are_exclusive(walk: &Walk<'_, '_>, first: usize, second: usize) -> bool {
    let excludes = |slot, other| {
        let arg = walk.arg(slot);
        arg.alternatives(slot).contains(&other)
            || arg.overrides(slot, other)
            || arg.notes.conflicts.iter().any(|relation| relation.slots(slot).contains(&other))
    };
    excludes(first, second) || excludes(second, first)
}
