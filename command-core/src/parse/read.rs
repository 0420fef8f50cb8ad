//! The entry points of the parser.
//!
//! A caller finds where the words begin with [`open`], gets a state from [`with_state`], calls
//! [`walk`], and then [`build`]. [`parse`] does all four. [`read_source`] does the first three, and
//! follows the line into the tree of any dynamic command that it names.

use core::cell::Cell;

use arrayvec::ArrayVec;

use super::arguments::build_bound;
use super::explain::{error, ignored, too_long};
use super::grammar::MAX_SLOTS;
use super::matches::{Build, Slot, Tables};
#[cfg(feature = "std")]
use super::progress::{DynamicName, Reached};
use super::progress::{Level, OverloadChoice, Position};
use super::state::{Grammar, ParseState, Scope, Walk};
use super::syntax::{Prefix, Syntax};
use super::walk::walk;
use crate::error::ParseError;
use crate::spec::Spec;
use crate::spec::tables::{Cmd, Uses};
use crate::text::split::trim_end;
use crate::value::Failed;
use crate::words::{Cursor, Dialect, Input, Scratch, Source};

const BYTE_ORDER_MARK: char = '\u{feff}';

/// Returns the grammar of `T`, which is made at compile time.
pub(crate) const fn grammar<T: Tables>() -> &'static Grammar {
    const { &Grammar::of(T::TABLE) }
}

/// Parses `source` in a scope that has no dynamic commands.
#[inline(always)]
pub(crate) fn parse<'a, T: Build<'a>>(
    scope: &Scope<'_>,
    source: Source<'a>,
    scratch: &'a Scratch,
) -> Result<T, ParseError> {
    let start = match (open(scope, source, Prefix::Required)?, source) {
        (None, Source::Line(line)) => open_blank(scope, line)?,
        (start, _) => start.unwrap_or(0),
    };
    let input = Input { source, lexer: scope.syntax.lexer, start, scratch };
    with_state(grammar::<T>().slots, scope, input, |state| {
        walk(state);
        build(state).map_err(|Failed| error(&state.walk))
    })
}

/// A function that is given a dynamic command, and the state of a parse in that command's tree.
#[cfg(feature = "std")]
pub(crate) type Then<'t, 'a, C> = &'t mut dyn FnMut(&C, &mut ParseState<'_, 'a>);

/// A collection of dynamic commands, each of which has a tree of its own.
pub(crate) trait Follow {
    type Command;

    /// Starts a parse of the rest of the line in the tree of the command `name`, and calls `then`.
    #[cfg(feature = "std")]
    fn follow<'a>(&self, from: &Walk<'_, 'a>, name: DynamicName, then: Then<'_, 'a, Self::Command>);
}

/// Walks `source` and calls `read`, with the dynamic command if the line names one. Returns `None`
/// if the line is blank, a comment or for someone else.
///
/// `slots` is that of the scope's grammar. It is passed apart, because [`with_state`] needs a
/// constant to keep the stack small.
#[inline(always)]
pub(crate) fn read_source<'a, F: Follow + ?Sized, R>(
    slots: usize,
    scope: &Scope<'_>,
    _commands: Option<&F>,
    source: Source<'a>,
    prefix: Prefix,
    scratch: &'a Scratch,
    mut read: impl FnMut(Option<&F::Command>, &mut ParseState<'_, 'a>) -> Result<R, Failed>,
) -> Result<Option<R>, ParseError> {
    let Some(start) = open(scope, source, prefix)? else { return Ok(None) };
    let input = Input { source, lexer: scope.syntax.lexer, start, scratch };
    with_state(slots, scope, input, |state| match walk(state) {
        #[cfg(feature = "std")]
        Reached::Dynamic(name) => {
            read_dynamic(&state.walk, name, _commands, &mut |command, state| {
                read(Some(command), state)
            })
        }
        _ => read(None, state).map_err(|Failed| error(&state.walk)),
    })
    .map(Some)
}

#[cfg(feature = "std")]
type Read<'r, 'a, C, R> = &'r mut dyn FnMut(&C, &mut ParseState<'_, 'a>) -> Result<R, Failed>;

/// Walks the rest of a line in the tree of the dynamic command that it names, and calls `read`.
#[cfg(feature = "std")]
fn read_dynamic<'a, F: Follow + ?Sized, R>(
    from: &Walk<'_, 'a>,
    name: DynamicName,
    commands: Option<&F>,
    read: Read<'_, 'a, F::Command, R>,
) -> Result<R, ParseError> {
    let mut result = None;
    if let Some(commands) = commands {
        commands.follow(from, name, &mut |command, state| {
            walk(state);
            let read = if state.walk.is_help_topic { Err(Failed) } else { read(command, state) };
            result = Some(read.map_err(|Failed| error(&state.walk)));
        });
    }
    result.unwrap_or_else(|| Err(error(from)))
}

/// Returns where the words of `source` begin, or `None` if it is blank, a comment or for someone
/// else. Fails if a line is too long.
#[inline]
pub(super) fn open(
    scope: &Scope<'_>,
    source: Source<'_>,
    prefix: Prefix,
) -> Result<Option<usize>, ParseError> {
    let Source::Line(line) = source else { return Ok(Some(0)) };
    let syntax = scope.syntax;
    let starts_at_once = scope.chat.is_none() && syntax.lexer.starts_word(line, 0);
    let start = if starts_at_once { Some(0) } else { scope.address(line, prefix) };
    match start {
        Some(start) if line.len() > syntax.limits.line_bytes => Err(too_long(scope, start)),
        _ => Ok(start),
    }
}

/// Handles a line that [`open`] ignores. A blank line is still parsed if the root needs no
/// subcommand, since its arguments may all be optional.
#[cold]
fn open_blank(scope: &Scope<'_>, line: &str) -> Result<usize, ParseError> {
    let root = scope.grammar.root;
    let may_be_blank = scope.chat.is_none() && (root.set.is_none() || root.is(Cmd::OPTIONAL_SET));
    if may_be_blank && trim_end(line).is_empty() { Ok(line.len()) } else { Err(ignored(scope)) }
}

impl Scope<'_> {
    /// Returns where the words of `line` begin, or `None` if it is blank, a comment or for someone
    /// else.
    pub(crate) fn address(&self, line: &str, prefix: Prefix) -> Option<usize> {
        let has_words = |&start: &usize| self.syntax.lexer.next_start(line, start) < line.len();
        self.start(line, prefix).filter(has_words)
    }

    /// Returns where the words of `line` begin, even if it has none yet.
    pub(crate) fn start(&self, line: &str, prefix: Prefix) -> Option<usize> {
        let Syntax { lexer, dialect, .. } = self.syntax;
        let has_mark = *dialect != Dialect::Posix && line.starts_with(BYTE_ORDER_MARK);
        let after_mark = if has_mark { BYTE_ORDER_MARK.len_utf8() } else { 0 };
        let mut start = lexer.skip_space(line, after_mark);
        if let Some(chat) = self.chat {
            start = (chat.start)(self, line, start, prefix)?;
        }
        let is_comment = line.as_bytes().get(lexer.next_start(line, start)) == Some(&b'#');
        (!is_comment).then_some(start)
    }
}

/// Calls `then` with a fresh state that has room for `slots` arguments.
///
/// The slots are on the stack, in the smallest of four arrays that holds them. Since this is
/// always inlined, a constant `slots` leaves only that array in the caller's frame.
#[inline(always)]
pub(crate) fn with_state<'a, R>(
    slots: usize,
    scope: &Scope<'_>,
    input: Input<'a>,
    then: impl FnOnce(&mut ParseState<'_, 'a>) -> R,
) -> R {
    let mut few = ArrayVec::<_, 4>::new();
    let mut several = ArrayVec::<_, 12>::new();
    let mut many = ArrayVec::<_, 40>::new();
    let mut most = ArrayVec::<_, MAX_SLOTS>::new();
    let slots = match slots {
        0..=4 => empty_slots(&mut few, slots),
        5..=12 => empty_slots(&mut several, slots),
        13..=40 => empty_slots(&mut many, slots),
        _ => empty_slots(&mut most, slots),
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
        is_unfinished: false,
        secret_in_comment: None,
        overloads: OverloadChoice::default(),
        fault: Cell::new(None),
    };
    let position = Position::at(start);
    let mut state = ParseState { walk, slots, position, first_slot: 0, is_replay: false };
    state.walk.levels.push(Level { cmd: root, start, ..Level::NONE });
    then(&mut state)
}

#[inline(always)]
fn empty_slots<'r, 'a, const N: usize>(
    room: &'r mut ArrayVec<Slot<'a>, N>,
    count: usize,
) -> &'r mut [Slot<'a>] {
    for _ in 0..count.min(N) {
        room.push(None);
    }
    room
}

/// Builds a `T` from a line that has been walked, and tries its other overloads if that fails.
#[inline]
pub(crate) fn build<'a, T: Build<'a>>(state: &mut ParseState<'_, 'a>) -> Result<T, Failed> {
    if const { T::TABLE.all_uses().any(Uses::OVERLOADS) } && state.walk.overloads.is_overloaded {
        return build_overloaded(state);
    }
    if state.walk.has_failed() { Err(Failed) } else { build_bound(state) }
}

fn build_overloaded<'a, T: Build<'a>>(state: &mut ParseState<'_, 'a>) -> Result<T, Failed> {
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
    use crate::error::Problem;

    let require_arguments = |state: &ParseState<'_, '_>| match state.missing_slots().next() {
        Some(slot) => Err(state.walk.fail_at_end(Problem::MissingArgument { slot, part: 0 })),
        None => Ok(()),
    };
    match state.walk.scope.grammar.overloads {
        Some(overloads) if state.walk.overloads.is_overloaded => {
            (overloads.try_all)(state, &mut |state| require_arguments(state).is_ok())
        }
        _ if state.walk.has_failed() => Err(Failed),
        _ => require_arguments(state),
    }
}
