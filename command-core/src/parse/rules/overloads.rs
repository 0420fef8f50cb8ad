//! Trying each form of a name in turn, and keeping the fault of the one that got furthest.

use super::long_names::has_case;
use crate::error::Problem;
use crate::parse::fault::Fault;
use crate::parse::state::{Attempt, Forms, Matches, Name, Overloads, Walk};
use crate::parse::walk::{restart, walk};
use crate::spec::Spec;
use crate::text::case::Folded;
use crate::value::Failed;
use crate::words::Cursor;

pub(in crate::parse) static OVERLOADS: Overloads = Overloads { choose, try_all };

/// If guards refuse every form, the choice is a refused one.
fn choose(walk: &mut Walk<'_, '_>, at: Cursor, name: &Name) -> Spec {
    let folded;
    let key = match name.key {
        Some(key) => key,
        None => {
            folded = Folded::new(walk.case(), name.spec.name()).unwrap_or_default();
            folded.as_str()
        }
    };
    let height = walk.height();
    let turn = walk.forms.turns.get(height).map_or(0, |&turn| usize::from(turn));
    let mut chosen = name.spec;
    let mut count = 0;
    walk.spec.named(key, &mut |spec, _| {
        let is_named = match name.key {
            Some(_) => has_case(walk, spec, at, name.end),
            None => spec.name() == name.spec.name(),
        };
        if is_named && walk.allows(spec) {
            if count == turn {
                chosen = *spec;
            }
            count += 1;
        }
    });
    if count > 1 && !walk.helping {
        walk.forms.are_several = true;
        if turn + 1 < count.min(usize::from(u8::MAX)) {
            walk.forms.more |= 1 << height;
        }
    }
    chosen
}

fn try_all<'m, 'a>(m: &mut Matches<'m, 'a>, attempt: Attempt<'_, 'm, 'a>) -> Result<(), Failed> {
    let mut best = m.walk.forms.turns;
    let mut furthest = None;
    while !fits(m, attempt) {
        let reached = m.walk.fault.get().map(|fault| progress(&m.walk, &fault));
        if reached > furthest {
            best = m.walk.forms.turns;
            furthest = reached;
        }
        if m.walk.forms.is_final {
            return Err(Failed);
        }
        if !m.walk.forms.advance() {
            m.walk.forms = Forms { turns: best, more: 0, are_several: true, is_final: true };
        }
        restart(m);
        // `fits` finds the fault, if there is one.
        let _ = walk(m);
    }
    Ok(())
}

/// Says whether the form that was just walked fits, and otherwise leaves its first fault.
fn fits<'m, 'a>(m: &Matches<'m, 'a>, attempt: Attempt<'_, 'm, 'a>) -> bool {
    let walk = &m.walk;
    let Some(of_walk) = walk.fault.take() else { return attempt(m) };
    // A value may be wrong earlier on the line.
    attempt(m);
    let of_value =
        walk.fault.take().filter(|fault| progress(walk, fault) < progress(walk, &of_walk));
    let of_value =
        of_value.filter(|fault| !matches!(fault.problem, Problem::MissingArgument { .. }));
    walk.fault.set(of_value.or(Some(of_walk)));
    false
}

/// How far a form got: an offset, and whether the word there was taken as a value. A wrong value
/// counts as further than a word too many in the same place.
fn progress(walk: &Walk<'_, '_>, fault: &Fault<'_>) -> (usize, bool) {
    match (fault.problem, fault.span) {
        (Problem::Help | Problem::HelpOnHelp, _) => (usize::MAX, true),
        (Problem::InvalidValue { is_variable: true, .. }, _) => (usize::MAX, false),
        (Problem::Conflict(..) | Problem::Requires(..), _) => (walk.input.end(), true),
        (Problem::InvalidValue { .. } | Problem::Flaw(_) | Problem::Denied, Some((start, _))) => {
            (start, true)
        }
        (_, Some((start, _))) => (start, false),
        (_, None) => (walk.input.end(), false),
    }
}
