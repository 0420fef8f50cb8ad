//! The entry to a parse.

use core::cell::Cell;

use arrayvec::ArrayVec;

use super::arguments::build_bound;
use super::explain::{error, ignored, too_long};
use super::grammar::MAX_SLOTS;
use super::matches::{Build, Slot, Tables};
use super::position::{Level, Position};
use super::state::{Grammar, OverloadChoice, ParseState, Scope, Walk};
use super::syntax::Prefix;
use super::walk::walk;
use crate::error::ParseError;
use crate::spec::Spec;
use crate::spec::tables::{Cmd, Uses};
use crate::text::split::trim_end;
use crate::value::Failed;
use crate::words::{Cursor, Input, Scratch, Source};

#[inline(always)]
pub(crate) const fn grammar<T: Tables>() -> &'static Grammar {
    const { &Grammar::of(T::TABLE) }
}

/// Parses `source` with no dispatcher around it.
#[inline(always)]
pub(crate) fn parse<'a, T: Build<'a>>(
    scope: &Scope<'_>,
    source: Source<'a>,
    scratch: &'a Scratch,
) -> Result<T, ParseError> {
    let start = match open(scope, source, Prefix::Required)? {
        Some(start) => start,
        None => blank(scope, source)?,
    };
    let input = Input { source, lexer: scope.syntax.lexer, start, scratch };
    with_state(grammar::<T>().slots, scope, input, |state| {
        // Only a dispatcher has dynamic commands.
        walk(state);
        build(state).map_err(|Failed| error(&state.walk))
    })
}

/// Calls `then` with room for `slots` arguments. A constant `slots` leaves one arm in the binary.
#[inline(always)]
pub(crate) fn with_state<'a, R>(
    slots: usize,
    scope: &Scope<'_>,
    input: Input<'a>,
    then: impl FnOnce(&mut ParseState<'_, 'a>) -> R,
) -> R {
    let (mut few, mut several, mut many, mut most) = (
        ArrayVec::<_, 4>::new(),
        ArrayVec::<_, 12>::new(),
        ArrayVec::<_, 40>::new(),
        ArrayVec::<_, MAX_SLOTS>::new(),
    );
    let slots = match slots {
        0..=4 => empty(&mut few, slots),
        5..=12 => empty(&mut several, slots),
        13..=40 => empty(&mut many, slots),
        _ => empty(&mut most, slots),
    };
    let root = scope.grammar.root;
    let start = Cursor::new(input.start);
    let walk = Walk {
        scope,
        input,
        spec: Spec::of(root),
        levels: ArrayVec::new(),
        name: None,
        base: 0,
        flags: root.flags | scope.syntax.flags,
        uses: scope.grammar.uses,
        is_help_topic: false,
        overloads: OverloadChoice::default(),
        fault: Cell::new(None),
    };
    let mut state =
        ParseState { walk, slots, position: Position::at(start), first_slot: 0, is_replay: false };
    state.walk.levels.push(Level { cmd: root, start, ..Level::NONE });
    then(&mut state)
}

#[inline(always)]
fn empty<'r, 'a, const N: usize>(
    room: &'r mut ArrayVec<Slot<'a>, N>,
    count: usize,
) -> &'r mut [Slot<'a>] {
    for _ in 0..count.min(N) {
        room.push(None);
    }
    room
}

/// Builds a `T` from a line that has been walked, and tries its other overloads if that fails.
#[inline(always)]
pub(crate) fn build<'a, T: Build<'a>>(state: &mut ParseState<'_, 'a>) -> Result<T, Failed> {
    if const { T::TABLE.all_uses().any(Uses::OVERLOADS) } && state.walk.overloads.is_overloaded {
        return read_overloaded(state);
    }
    if state.walk.has_failed() { Err(Failed) } else { build_bound(state) }
}

#[inline(never)]
fn read_overloaded<'a, T: Build<'a>>(state: &mut ParseState<'_, 'a>) -> Result<T, Failed> {
    let mut built = Err(Failed);
    let overloads = state.walk.scope.grammar.overloads.ok_or(Failed)?;
    (overloads.try_all)(state, &mut |state| {
        built = build_bound(state);
        built.is_ok()
    })?;
    built
}

/// Does the part of [`build`] that needs no types: finds the first overload that lacks no argument.
#[cfg(feature = "std")]
pub(crate) fn fit(state: &mut ParseState<'_, '_>) -> Result<(), Failed> {
    let complete = |state: &ParseState<'_, '_>| {
        state.absent().map_or(Ok(()), |slot| {
            Err(state.walk.fail_at_end(crate::error::Problem::MissingArgument { slot, part: 0 }))
        })
    };
    match state.walk.scope.grammar.overloads.filter(|_| state.walk.overloads.is_overloaded) {
        Some(overloads) => (overloads.try_all)(state, &mut |state| complete(state).is_ok()),
        None if state.walk.has_failed() => Err(Failed),
        None => complete(state),
    }
}

/// Where the words of `source` begin, or `None` if it is to be ignored.
#[inline(always)]
pub(crate) fn open(
    scope: &Scope<'_>,
    source: Source<'_>,
    prefix: Prefix,
) -> Result<Option<usize>, ParseError> {
    let Source::Line(line) = source else { return Ok(Some(0)) };
    let syntax = scope.syntax;
    let start = if syntax.lexer.starts_word(line, 0) && scope.chat.is_none() {
        Some(0)
    } else {
        scope.address(line, prefix)
    };
    match start {
        Some(start) if line.len() > syntax.limits.line_bytes => Err(too_long(scope, start)),
        _ => Ok(start),
    }
}

/// A struct's arguments may all be optional, so for it a blank line is not yet an error.
#[cold]
fn blank(scope: &Scope<'_>, source: Source<'_>) -> Result<usize, ParseError> {
    let root = scope.grammar.root;
    let takes_none = root.set.is_none() || root.is(Cmd::OPTIONAL_SET);
    match source {
        Source::Line(line) if takes_none && scope.chat.is_none() && trim_end(line).is_empty() => {
            Ok(line.len())
        }
        _ => Err(ignored(scope)),
    }
}
