//! Variables that stand in for arguments.

use std::ffi::OsString;
use std::vec::Vec;

use super::relations::{are_exclusive, given};
use crate::error::Problem;
use crate::parse::matches::Bound;
use crate::parse::state::{ParseState, Walk};
use crate::spec::tables::{Arg, Cmd, Uses};
use crate::value::{Failed, is_false};
use crate::words::{Raw, Word};

/// Binds each absent argument to its variable. Fails if two variables exclude each other.
#[inline]
pub(in crate::parse) fn fill(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    for slot in 0..state.walk.slot_count() {
        let arg = state.walk.arg(slot);
        let Some(name) = arg.notes.env.filter(|_| state.slots[slot].is_none()) else { continue };
        let Some(word) = variable(&state.walk, name) else { continue };
        if switches_off(&state.walk, arg, &word) {
            // Like `--no-x`, this overrides a default but is not given. Other flags are off anyway.
            let negation = Bound { count: 0, ..Bound::single(word) };
            state.slots[slot] = arg.notes.negatable.then_some(negation);
        } else if conflicting(state, slot).all(|(_, rival)| !rival.is_on_line()) {
            // An argument on the line wins over a variable, but no variable wins over another.
            if let Some((other, _)) = conflicting(state, slot).next() {
                return Err(state.walk.fail_at_end(Problem::VariableConflict(slot, other)));
            }
            state.slots[slot] = Some(Bound::single(word));
        }
    }
    Ok(())
}

/// Returns `true` if `arg` is a flag and `value` is false, or if it is a count and `value` is zero.
fn switches_off(walk: &Walk<'_, '_>, arg: &Arg, value: &Word<'_>) -> bool {
    let Some(text) = value.raw.str().filter(|_| arg.arity == 0) else { return false };
    if arg.repeated {
        text.parse::<u8>() == Ok(0)
    } else {
        is_false(text, walk.name_case(), walk.scope.locale)
    }
}

/// Returns the slot and the first word of each given argument that excludes the one in `slot`.
pub(super) fn conflicting<'a>(
    state: &ParseState<'_, 'a>,
    slot: usize,
) -> impl Iterator<Item = (usize, Word<'a>)> {
    (0..state.walk.slot_count())
        .filter(move |&other| are_exclusive(&state.walk, slot, other))
        .filter_map(|other| Some((other, given(state, other)?.word)))
}

/// Returns the value of a variable that is set and not empty.
#[inline]
pub(super) fn variable<'a>(walk: &Walk<'_, 'a>, name: &str) -> Option<Word<'a>> {
    let all = walk.input.scratch.parts().env.get_or_init(|| {
        let mut all = Vec::new();
        collect(walk.spec.root, &mut all);
        all
    });
    let (_, value) = all.iter().find(|(known, _)| *known == name)?;
    Some(Word::from_environment(Raw::Os(value)))
}

/// Reads the variables of the whole tree, since any overload may be tried next.
#[inline]
fn collect(cmd: &'static Cmd, all: &mut Vec<(&'static str, OsString)>) {
    for name in cmd.args.iter().filter_map(|arg| arg.notes.env) {
        all.extend(std::env::var_os(name).filter(|value| !value.is_empty()).map(|v| (name, v)));
    }
    for child in cmd.set.map_or(&[][..], |set| set.commands) {
        if child.all_uses().any(Uses::ENVIRONMENT) {
            collect(child, all);
        }
    }
}
