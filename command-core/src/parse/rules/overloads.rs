//! Trying each form of a name in turn, and keeping the fault of the one that got furthest.

use core::ops::ControlFlow;

use super::long_names::has_case;
use crate::error::Problem;
use crate::parse::fault::Fault;
use crate::parse::state::{Attempt, CommandName, OverloadChoice, OverloadRules, ParseState, Walk};
use crate::parse::walk::{restart, walk};
use crate::spec::Spec;
use crate::spec::tables::Cmd;
use crate::text::case::Folded;
use crate::value::Failed;
use crate::words::Cursor;

pub(in crate::parse) static OVERLOADS: OverloadRules = OverloadRules { choose, try_all };

/// Nothing looks ahead, so a form may have two turns. If guards refuse every form, the
/// choice is a refused one.
fn choose(walk: &mut Walk<'_, '_>, at: Cursor, name: &CommandName) {
    let height = walk.height();
    let turn = walk.overloads.turn(height);
    let is_first = turn == 0 && name.key.is_some() && !name.spec.is(Cmd::GUARDED);
    let mut chosen = name.spec;
    let exists = is_first || find_form(walk, at, name, turn, &mut chosen).is_break();
    if !walk.is_help_topic {
        walk.overloads.is_overloaded = true;
        walk.overloads.more |= u8::from(exists && turn < u8::MAX) << height;
    }
    walk.spec = chosen;
}

/// Sets `chosen` to each form that the guards allow, and breaks at the one that has `turn`.
#[inline(never)]
fn find_form(
    walk: &Walk<'_, '_>,
    at: Cursor,
    name: &CommandName,
    turn: u8,
    chosen: &mut Spec,
) -> ControlFlow<()> {
    let folded;
    let key = match name.key {
        Some(key) => key,
        None => {
            folded = Folded::new(walk.case(), name.spec.name()).unwrap_or_default();
            folded.as_str()
        }
    };
    let mut earlier = 0..turn;
    walk.spec.named(
        key.as_bytes(),
        #[inline(always)]
        |parent, key, cmd| {
            let is_named = match name.key {
                Some(_) => has_case(walk, cmd, at, name.end),
                None => cmd.name == name.spec.name(),
            };
            // An earlier form that no guard could refuse need only be counted.
            let is_open = (cmd.flags | parent.flags() | name.spec.flags()) & Cmd::GUARDED == 0;
            if is_named && is_open && earlier.next().is_some() {
                return ControlFlow::Continue(());
            }
            let mut form = *parent;
            form.descend(key.command);
            if !is_named || !walk.allows(&form) {
                return ControlFlow::Continue(());
            }
            *chosen = form;
            earlier.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()))
        },
    )
}

fn try_all<'m, 'a>(
    state: &mut ParseState<'m, 'a>,
    attempt: Attempt<'_, 'm, 'a>,
) -> Result<(), Failed> {
    while state.walk.has_failed() || !attempt(state) {
        if !state.walk.overloads.advance() {
            return Err(explain(state, attempt));
        }
        walk_again(state);
    }
    Ok(())
}

#[inline]
fn walk_again(state: &mut ParseState<'_, '_>) {
    restart(state);
    walk(state);
}

/// No form fits. Leaves the fault of the one that gets furthest.
#[cold]
fn explain<'m, 'a>(state: &mut ParseState<'m, 'a>, attempt: Attempt<'_, 'm, 'a>) -> Failed {
    state.walk.overloads = OverloadChoice::default();
    let mut best = state.walk.overloads.turns;
    let mut furthest = None;
    loop {
        walk_again(state);
        // A form that has a place for every word is the one that was meant.
        let has_shape = !state.walk.has_failed() && state.is_complete();
        let reached = first_fault(state, attempt).map(|fault| progress(&state.walk, &fault));
        let is_help = reached == Some((usize::MAX, true));
        let reached = Some((has_shape || is_help, reached));
        if reached > furthest {
            best = state.walk.overloads.turns;
            furthest = reached;
        }
        if !state.walk.overloads.advance() {
            break;
        }
    }
    state.walk.overloads =
        OverloadChoice { turns: best, more: 0, is_overloaded: true, is_final: true };
    walk_again(state);
    let fault = first_fault(state, attempt);
    state.walk.fault.set(fault);
    Failed
}

/// The first fault on the line of the form that was just walked.
fn first_fault<'m, 'a>(
    state: &mut ParseState<'m, 'a>,
    attempt: Attempt<'_, 'm, 'a>,
) -> Option<Fault<'a>> {
    let walk = &state.walk;
    let of_walk = walk.fault.take();
    attempt(state);
    match (walk.fault.take(), of_walk) {
        // The walk stopped before the argument could get its word.
        (
            Some(Fault {
                problem:
                    Problem::MissingArgument { .. }
                    | Problem::MissingAlternative(_)
                    | Problem::CheckFailed,
                ..
            }),
            Some(_),
        ) => of_walk,
        (Some(of_value), Some(of_walk))
            if progress(walk, &of_walk) <= progress(walk, &of_value) =>
        {
            Some(of_walk)
        }
        (of_value, _) => of_value.or(of_walk),
    }
}

/// How far a form got: an offset, and whether the word there was taken as a value. A wrong value
/// counts as further than a word too many in the same place.
fn progress(walk: &Walk<'_, '_>, fault: &Fault<'_>) -> (usize, bool) {
    match (fault.problem, fault.span) {
        (Problem::Help | Problem::BriefHelp | Problem::HelpOnHelp, _) => (usize::MAX, true),
        (Problem::InvalidValue { is_variable: true, .. }, _) => (usize::MAX, false),
        (Problem::Conflict(..) | Problem::Requires(..) | Problem::CheckFailed, _) => {
            (walk.input.end(), true)
        }
        (Problem::InvalidValue { .. } | Problem::Flaw(_) | Problem::Denied, Some((start, _))) => {
            (start, true)
        }
        (_, Some((start, _))) => (start, false),
        (_, None) => (walk.input.end(), false),
    }
}
