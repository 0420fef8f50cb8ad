//! `conflicts` and `requires`.

use crate::error::Problem;
use crate::parse::position::Bound;
use crate::parse::state::Matches;
use crate::spec::tables::Arg;
use crate::value::Failed;

/// What `slot` is given. A negated flag and an empty list are as good as absent.
fn given<'g, 'a>(m: &'g Matches<'_, 'a>, slot: usize) -> Option<&'g Bound<'a>> {
    let takes_one = |arg: &Arg| arg.arity > 0 && !arg.repeated;
    m.slots[slot].as_ref().filter(|bound| bound.count > 0 || takes_one(m.walk.arg(slot).0))
}

pub(in crate::parse) fn conflicts(m: &mut Matches<'_, '_>) -> Result<(), Failed> {
    for slot in 0..m.walk.slot_count() {
        let Some(a) = given(m, slot) else { continue };
        for other in
            m.walk.arg(slot).0.notes.conflicts.iter().flat_map(|relation| relation.slots(slot))
        {
            let Some(b) = given(m, other) else { continue };
            return Err(if a.word.start > b.word.start {
                m.walk.fail_at(Problem::Conflict(slot, other), &a.word)
            } else {
                m.walk.fail_at(Problem::Conflict(other, slot), &b.word)
            });
        }
    }
    Ok(())
}

/// To require a flattened type is to require any of its arguments.
pub(in crate::parse) fn requirements(m: &mut Matches<'_, '_>) -> Result<(), Failed> {
    for slot in 0..m.walk.slot_count() {
        let Some(bound) = given(m, slot) else { continue };
        let mut required =
            m.walk.arg(slot).0.notes.requires.iter().map(|relation| relation.slots(slot));
        if let Some(others) =
            required.find(|others| others.clone().all(|other| is_lacking(m, other)))
        {
            return Err(m.walk.fail_at(Problem::Requires(slot, others.start), &bound.word));
        }
    }
    Ok(())
}

/// clap doesn't ask for an argument that another on the line rules out.
fn is_lacking(m: &Matches<'_, '_>, slot: usize) -> bool {
    let rules_out = |other| given(m, other).is_some() && m.walk.are_exclusive(slot, other);
    given(m, slot).is_none() && !(m.walk.is_strict() && (0..m.walk.slot_count()).any(rules_out))
}
