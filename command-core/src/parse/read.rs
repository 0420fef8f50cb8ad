//! The entry to a parse.

use core::cell::Cell;

use arrayvec::ArrayVec;

use super::explain::{error, ignored, too_long};
use super::fields::At;
use super::grammar::MAX_SLOTS;
use super::position::{Level, Position};
use super::state::{Forms, Grammar, Matches, Scope, Walk};
use super::syntax::Prefix;
use super::walk::walk;
use crate::error::ParseError;
use crate::spec::tables::{Cmd, Uses};
use crate::spec::{Route, Spec};
use crate::text::split::trim_end;
use crate::value::Failed;
use crate::words::{Cursor, Input, Scratch, Source};

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a command or a set of commands",
    note = "derive `Parse` for it; if it is a variant's only value, mark the field `#[arg]`"
)]
pub trait Tables: Sized {
    const TABLE: &'static Cmd;

    /// Adds the variants that this value is made of to `route`.
    fn route(&self, route: &mut Route);
}

/// Makes the type from words that live for `'a`.
pub trait Build<'a>: Tables {
    fn build(m: &Matches<'_, 'a>, at: At) -> Result<Self, Failed>;
}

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
    with_matches(grammar::<T>().slots, scope, input, |m| read(m).map_err(|Failed| error(&m.walk)))
}

/// Calls `then` with room for `slots` arguments. A constant `slots` leaves one arm in the binary.
#[inline(always)]
pub(crate) fn with_matches<'a, R>(
    slots: usize,
    scope: &Scope<'_>,
    input: Input<'a>,
    then: impl FnOnce(&mut Matches<'_, 'a>) -> R,
) -> R {
    let (mut few, mut several, mut many, mut most);
    let slots: &mut [_] = match slots {
        0..=4 => {
            few = [None; 4];
            &mut few
        }
        5..=12 => {
            several = [None; 12];
            &mut several
        }
        13..=40 => {
            many = [None; 40];
            &mut many
        }
        _ => {
            most = [None; MAX_SLOTS];
            &mut most
        }
    };
    let root = scope.grammar.root;
    let start = Cursor::new(input.start);
    then(&mut Matches {
        walk: Walk {
            scope,
            input,
            spec: Spec::of(root),
            level: Level { cmd: root, start, name: None, base: 0, depth: 0 },
            above: ArrayVec::new(),
            flags: root.flags,
            uses: root.uses,
            helping: false,
            forms: Forms::default(),
            redirect: None,
            fault: Cell::new(None),
        },
        slots,
        position: Position::at(start),
    })
}

/// Reads the line that `m` holds into a `T`.
#[inline(always)]
pub(crate) fn read<'a, T: Build<'a>>(m: &mut Matches<'_, 'a>) -> Result<T, Failed> {
    let walked = walk(m);
    if const { T::TABLE.all_uses().any(Uses::OVERLOADS) } && m.walk.forms.are_several {
        return read_overloaded(m);
    }
    walked?;
    T::build(m, At::ROOT)
}

#[inline(never)]
fn read_overloaded<'a, T: Build<'a>>(m: &mut Matches<'_, 'a>) -> Result<T, Failed> {
    let mut built = Err(Failed);
    let overloads = m.walk.scope.grammar.overloads.ok_or(Failed)?;
    (overloads.try_all)(m, &mut |m| {
        built = T::build(m, At::ROOT);
        built.is_ok()
    })?;
    built
}

/// Reads the line as far as that needs no types: into the first form with no argument missing.
#[cfg(feature = "std")]
pub(crate) fn fit(m: &mut Matches<'_, '_>) -> Result<(), Failed> {
    let complete = |m: &Matches<'_, '_>| {
        let is_absent = |&slot: &usize| m.slots[slot].is_none() && m.walk.arg(slot).0.required;
        let absent = (0..m.walk.slot_count()).find(is_absent);
        absent.map_or(Ok(()), |slot| Err(super::fields::missing(&m.walk, slot, 0)))
    };
    let walked = walk(m);
    match m.walk.scope.grammar.overloads.filter(|_| m.walk.forms.are_several) {
        Some(overloads) => (overloads.try_all)(m, &mut |m| complete(m).is_ok()),
        None => walked.and_then(|()| complete(m)),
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
    let starts_with_letter = line.as_bytes().first().is_some_and(u8::is_ascii_alphabetic);
    let start = if starts_with_letter && syntax.chat.is_none() {
        Some(0)
    } else {
        syntax.address(line, prefix)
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
        Source::Line(line)
            if takes_none && scope.syntax.chat.is_none() && trim_end(line).is_empty() =>
        {
            Ok(line.len())
        }
        _ => Err(ignored(scope)),
    }
}
