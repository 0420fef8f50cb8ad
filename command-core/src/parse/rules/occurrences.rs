//! Options that take a varying number of words, and options that replace or exclude others.

use super::spellings::{has_name, negated};
use crate::error::Problem;
use crate::parse::options::{refuse, repeat, values};
use crate::parse::state::{ArgRef, ParseState};
use crate::parse::token::{has_option_form, named};
use crate::spec::tables::{Arg, ArgKind, Takes};
use crate::value::Failed;
use crate::words::{Quoting, Word, long_name};

pub(in crate::parse) fn read<'a>(
    state: &mut ParseState<'_, 'a>,
    named: ArgRef,
    option: &Word<'a>,
    attached: Option<usize>,
) -> Result<(), Failed> {
    let ArgRef { slot, arg } = named;
    make_room(state, named, option)?;
    match (arg.notes.takes, attached) {
        (_, None) if arg.arity == 0 && is_negation(state, arg, option) => {
            store_alone(state, slot, option)
        }
        (_, None) if arg.arity == 0 => state.store_apart(slot, option),
        (Takes::Attached, Some(_)) if is_before_exact(state, option) => {
            return values(state, &named, option, None);
        }
        (Takes::Fixed, _) | (_, Some(_)) => return values(state, &named, option, attached),
        (Takes::Attached, None) => store_alone(state, slot, option),
        (Takes::Optional, None) => {
            if take_words(state, named, 1)? == 0 {
                store_alone(state, slot, option);
            }
        }
        (Takes::Variadic | Takes::Trailing(_), None) => {
            let count = take_words(state, named, usize::MAX)?;
            let is_short = arg.notes.delimiter.is_none() && !count.is_multiple_of(arg.arity);
            if count == 0 || is_short {
                return Err(refuse(
                    state,
                    Problem::MissingValue { slot, part: count % arg.arity },
                    option,
                ));
            }
        }
    }
    Ok(())
}

/// Forgets what this occurrence replaces, or refuses it.
fn make_room<'a>(
    state: &mut ParseState<'_, 'a>,
    ArgRef { slot, arg }: ArgRef,
    option: &Word<'a>,
) -> Result<(), Failed> {
    if state.is_replay {
        return Ok(());
    }
    for other in arg.alternatives(slot) {
        let Some(earlier @ Some(_)) = state.slot(other) else { continue };
        let appends = other == slot && arg.repeated && arg.notes.one_of.is_some();
        if (arg.notes.last_wins && !appends) || arg.notes.negatable {
            *earlier = None;
        } else if other != slot {
            return Err(refuse(state, Problem::Conflict(slot, other), option));
        } else if arg.arity > 0 && !arg.repeated {
            repeat(state, slot, option)?;
        }
    }
    Ok(())
}

/// Whether the line has `--color= $'…'`, which is how a value that needs escapes is attached.
fn is_before_exact(state: &ParseState<'_, '_>, option: &Word<'_>) -> bool {
    let next = state.walk.input.next_sound(&mut { state.position.cursor });
    option.bytes().iter().position(|&byte| byte == b'=') == Some(option.end - option.start - 1)
        && option.bytes().len() == option.end - option.start
        && next.is_some_and(|next| next.quoting == Quoting::Exact)
}

fn is_negation(state: &ParseState<'_, '_>, arg: &Arg, option: &Word<'_>) -> bool {
    let typed = long_name(option.bytes()).and_then(|(_, name)| core::str::from_utf8(name).ok());
    let case = state.walk.case();
    arg.notes.negatable
        && typed.is_some_and(|typed| negated(case, typed).is_some() && !has_name(case, arg, typed))
}

fn store_alone<'a>(state: &mut ParseState<'_, 'a>, slot: usize, option: &Word<'a>) {
    state.store_apart(slot, option);
    if let Some(Some(bound)) = state.slot(slot) {
        bound.count = 0;
    }
}

/// Takes at most `most` words as values, and says how many there were.
fn take_words(
    state: &mut ParseState<'_, '_>,
    ArgRef { slot, arg }: ArgRef,
    most: usize,
) -> Result<usize, Failed> {
    for count in 0..most {
        let before = state.position.cursor;
        let mut after = before;
        let Some(word) =
            state.walk.input.next(&mut after).map_err(|flaw| state.walk.flawed(&flaw))?
        else {
            state.position.open = slot.try_into().ok();
            return Ok(count);
        };
        let is_last = match arg.notes.takes {
            Takes::Trailing(until) => {
                word.is_bare() && until.map(str::as_bytes) == Some(word.bytes())
            }
            _ if is_value(state, arg, &word) => false,
            _ => return Ok(count),
        };
        state.position.cursor = after;
        if is_last {
            return Ok(count);
        }
        state.store(slot, &word, Some(before.at));
    }
    Ok(most)
}

/// Whether `word` is a value where one may stand, but need not.
fn is_value(state: &ParseState<'_, '_>, arg: &Arg, word: &Word<'_>) -> bool {
    let walk = &state.walk;
    let is_option = word.has_dash()
        && !arg.notes.hyphens
        && !walk.is_literal(walk.spec.cmd)
        && has_option_form(walk, word.bytes());
    let is_comment = walk.scope.syntax.is_script && word.bytes() == b"#";
    !word.is_bare()
        || !(is_option || is_comment || named(walk, ArgKind::Keyword, word.bytes()).is_some())
}
