//! Variables that stand in for arguments.

use std::ffi::OsString;
use std::vec::Vec;

use super::relations::are_exclusive;
use crate::parse::matches::Bound;
use crate::parse::state::{ParseState, Walk};
use crate::spec::tables::{Cmd, Uses};
use crate::value::Failed;
use crate::words::{Raw, Word};

#[expect(clippy::unnecessary_wraps, reason = "it has the type of every rule for a whole line")]
pub(in crate::parse) fn fill(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    for slot in 0..state.walk.slot_count() {
        if let Some(name) = state.walk.arg(slot).notes.env
            && state.slots[slot].is_none()
            && !is_overruled(state, slot)
            && let Some(word) = variable(&state.walk, name)
        {
            state.slots[slot] = Some(Bound::single(word));
        }
    }
    Ok(())
}

/// What the line says wins, so a variable never causes a conflict.
fn is_overruled(state: &ParseState<'_, '_>, slot: usize) -> bool {
    let mut given = (0..state.walk.slot_count()).filter(|&other| state.slots[other].is_some());
    given.any(|other| are_exclusive(&state.walk, slot, other))
}

/// The value of a variable that is set and not empty.
fn variable<'a>(walk: &Walk<'_, 'a>, name: &str) -> Option<Word<'a>> {
    let all = walk.input.scratch.parts().env.get_or_init(|| {
        let mut all = Vec::new();
        collect(walk.spec.root, &mut all);
        all
    });
    let (_, value) = all.iter().find(|(known, _)| *known == name)?;
    Some(Word::from_environment(Raw::Os(value)))
}

/// Reads the variables of the whole tree, since any overload may be tried next.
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
