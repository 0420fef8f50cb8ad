//! `conflicts` and `requires`.

use crate::error::Problem;
use crate::parse::state::Matches;
use crate::value::Failed;

/// The slots at `distances` from `slot`.
pub(super) fn others(slot: usize, distances: &[isize]) -> impl Iterator<Item = usize> {
    distances.iter().map(move |&distance| slot.wrapping_add_signed(distance))
}

pub(in crate::parse) fn conflicts(m: &mut Matches<'_, '_>) -> Result<(), Failed> {
    for slot in 0..m.walk.slot_count() {
        for other in others(slot, m.walk.arg(slot).0.notes.conflicts) {
            let (Some(a), Some(b)) = (&m.slots[slot], &m.slots[other]) else { continue };
            return Err(if a.word.start > b.word.start {
                m.walk.fail_at(Problem::Conflict(slot, other), &a.word)
            } else {
                m.walk.fail_at(Problem::Conflict(other, slot), &b.word)
            });
        }
    }
    Ok(())
}

pub(in crate::parse) fn requirements(m: &mut Matches<'_, '_>) -> Result<(), Failed> {
    for slot in 0..m.walk.slot_count() {
        let Some(bound) = &m.slots[slot] else { continue };
        let mut required = others(slot, m.walk.arg(slot).0.notes.requires);
        if let Some(other) = required.find(|&other| m.slots[other].is_none()) {
            return Err(m.walk.fail_at(Problem::Requires(slot, other), &bound.word));
        }
    }
    Ok(())
}
