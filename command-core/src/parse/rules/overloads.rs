//! Trying each overload of a name in turn, and reporting the one that got furthest.

use core::ops::ControlFlow::{self, Break, Continue};

use super::literal::refuse_lenient_readings;
use super::names::has_declared_case;
use crate::error::Problem;
use crate::parse::progress::{CommandName, Fault, OverloadChoice};
use crate::parse::state::{Attempt, OverloadRules, ParseState, Walk};
use crate::parse::walk::{restart, walk};
use crate::spec::Spec;
use crate::spec::tables::Cmd;
use crate::text::case::Folded;
use crate::value::Failed;
use crate::words::Cursor;

pub(in crate::parse) const OVERLOADS: OverloadRules = OverloadRules { choose, try_all };

/// Points `walk.spec` at the overload of `name` that is to be tried now.
///
/// Nothing looks ahead, so the end of the overloads is found by asking for one too many, which
/// tries the last one again. If the guards refuse every overload, the choice is a refused one.
fn choose(walk: &mut Walk<'_, '_>, at: Cursor, name: &CommandName) {
    let height = walk.height();
    let index = walk.overloads.index(height);
    let mut chosen = name.spec;
    let is_already_found = index == 0 && name.key.is_some() && !name.spec.is(Cmd::GUARDED);
    let exists = is_already_found || find_overload(walk, at, name, index, &mut chosen).is_break();
    if !walk.is_help_topic {
        walk.overloads.is_overloaded = true;
        if exists {
            walk.overloads.expect_next(height);
        }
    }
    walk.spec = chosen;
}

/// Sets `chosen` to each overload that the guards allow, and breaks at the one with `index`.
fn find_overload(
    walk: &Walk<'_, '_>,
    at: Cursor,
    name: &CommandName,
    index: u8,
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
    let mut earlier = 0..index;
    walk.spec.each_named(key.as_bytes(), &mut |parent, key, cmd| {
        let is_named = match name.key {
            Some(_) => has_declared_case(walk, cmd, at, name.end),
            None => cmd.name == name.spec.name(),
        };
        let overload = parent.child(key.command);
        if !is_named || !walk.allows(&overload) {
            return Continue(());
        }
        *chosen = overload;
        if earlier.next().is_some() { Continue(()) } else { Break(()) }
    })
}

#[inline]
fn try_all<'m, 'a>(
    state: &mut ParseState<'m, 'a>,
    attempt: Attempt<'_, 'm, 'a>,
) -> Result<(), Failed> {
    let attempt: Attempt<'_, 'm, 'a> =
        &mut |state| refuse_lenient_readings(state).is_ok() && attempt(state);
    while state.walk.has_failed() || !attempt(state) {
        if !state.walk.overloads.advance() {
            return Err(report_best(state, attempt));
        }
        walk_again(state);
    }
    Ok(())
}

fn walk_again(state: &mut ParseState<'_, '_>) {
    restart(state);
    walk(state);
}

/// Leaves in `state` the fault of the overload that was most likely meant, when none fits.
#[cold]
fn report_best<'m, 'a>(state: &mut ParseState<'m, 'a>, attempt: Attempt<'_, 'm, 'a>) -> Failed {
    state.walk.overloads = OverloadChoice::default();
    let mut best = state.walk.overloads;
    let mut best_score = None;
    loop {
        walk_again(state);
        // An overload that has a place for every word beats any that merely got further.
        let has_shape = !state.walk.has_failed() && state.is_complete();
        let progress = first_fault(state, attempt).map(|fault| Progress::of(&state.walk, &fault));
        let score = Some((has_shape || progress == Some(Progress::HELP), progress));
        if score > best_score {
            best = state.walk.overloads;
            best_score = score;
        }
        if !state.walk.overloads.advance() {
            break;
        }
    }
    best.is_overloaded = true;
    best.is_reported = true;
    state.walk.overloads = best;
    walk_again(state);
    let fault = first_fault(state, attempt);
    state.walk.fault.set(fault);
    Failed
}

/// Takes the leftmost fault of the overload that was just walked, whether the walk found it or a
/// value's reader did.
fn first_fault<'m, 'a>(
    state: &ParseState<'m, 'a>,
    attempt: Attempt<'_, 'm, 'a>,
) -> Option<Fault<'a>> {
    let walk = &state.walk;
    let of_walk = walk.fault.take();
    attempt(state);
    let of_build = walk.fault.take();
    let (Some(of_walk), Some(of_build)) = (of_walk, of_build) else { return of_walk.or(of_build) };
    // These only follow from the walk having stopped before every argument had its words.
    let is_consequence = matches!(
        of_build.problem,
        Problem::MissingArgument { .. } | Problem::MissingAlternative(_) | Problem::CheckFailed
    );
    let is_later = Progress::of(walk, &of_build) >= Progress::of(walk, &of_walk);
    Some(if is_consequence || is_later { of_walk } else { of_build })
}

/// How far an overload got before its fault.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Progress {
    offset: usize,
    /// Whether the word there was taken as a value. A wrong value counts as further than a word
    /// too many in the same place.
    is_taken: bool,
}

impl Progress {
    const HELP: Self = Self { offset: usize::MAX, is_taken: true };

    fn of(walk: &Walk<'_, '_>, fault: &Fault<'_>) -> Self {
        let offset = fault.span.map_or_else(|| walk.input.end(), |(start, _)| start);
        match fault.problem {
            Problem::Help | Problem::BriefHelp | Problem::HelpOnHelp => Self::HELP,
            Problem::InvalidValue { is_variable: true, .. } => {
                Self { offset: usize::MAX, is_taken: false }
            }
            #[cfg(feature = "std")]
            Problem::VariableConflict(..) => Self { offset: usize::MAX, is_taken: false },
            Problem::Conflict(..) | Problem::Requires(..) | Problem::CheckFailed => {
                Self { offset: walk.input.end(), is_taken: true }
            }
            Problem::InvalidValue { .. } | Problem::Lex(_) | Problem::Denied => {
                Self { offset, is_taken: fault.span.is_some() }
            }
            _ => Self { offset, is_taken: false },
        }
    }
}

/// Refuses a line unless the guards allow every overload of its names. Whoever runs the line later
/// may be allowed an overload that its author is not.
#[cfg(feature = "std")]
#[inline]
pub(crate) fn require_every_form(walk: &Walk<'_, '_>) -> Result<(), Failed> {
    let Some(ask) = walk.scope.guards else { return Ok(()) };
    if walk
        .spec
        .lineage()
        .flat_map(|spec| spec.overloads())
        .all(|form| ask(form.route.steps()).is_ok())
    {
        return Ok(());
    }
    Err(walk.fail_at_end(Problem::Denied))
}
