//! Options that take a varying number of words, and options that replace or exclude others.

use super::spellings::{has_name, negated};
use crate::error::Problem;
use crate::parse::option_names::{has_option_form, named};
use crate::parse::options::{refuse, repeat, values};
use crate::parse::state::{Matches, Named};
use crate::spec::tables::{Arg, ArgKind, Takes};
use crate::value::Failed;
use crate::words::{Quoting, Word, long_name};

pub(in crate::parse) fn read<'a>(
    m: &mut Matches<'_, 'a>,
    named: Named,
    option: &Word<'a>,
    attached: Option<usize>,
) -> Result<(), Failed> {
    let Named { slot, arg } = named;
    make_room(m, named, option)?;
    match (arg.notes.takes, attached) {
        (_, None) if arg.arity == 0 && is_negation(m, arg, option) => store_alone(m, slot, option),
        (_, None) if arg.arity == 0 => m.store_apart(slot, option),
        (Takes::Attached, Some(_)) if is_before_exact(m, option) => {
            return values(m, &named, option, None);
        }
        (Takes::Fixed, _) | (_, Some(_)) => return values(m, &named, option, attached),
        (Takes::Attached, None) => store_alone(m, slot, option),
        (Takes::Optional, None) => {
            if take_words(m, named, 1)? == 0 {
                store_alone(m, slot, option);
            }
        }
        (Takes::Variadic | Takes::Trailing(_), None) => {
            let count = take_words(m, named, usize::MAX)?;
            let is_short = arg.notes.delimiter.is_none() && !count.is_multiple_of(arg.arity);
            if count == 0 || is_short {
                return Err(refuse(
                    m,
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
    m: &mut Matches<'_, 'a>,
    Named { slot, arg }: Named,
    option: &Word<'a>,
) -> Result<(), Failed> {
    if m.is_replay {
        return Ok(());
    }
    for other in arg.alternatives(slot) {
        let Some(earlier @ Some(_)) = m.slot(other) else { continue };
        let appends = other == slot && arg.repeated && arg.notes.one_of.is_some();
        if (arg.notes.last_wins && !appends) || arg.notes.negatable {
            *earlier = None;
        } else if other != slot {
            return Err(refuse(m, Problem::Conflict(slot, other), option));
        } else if arg.arity > 0 && !arg.repeated {
            repeat(m, slot, option)?;
        }
    }
    Ok(())
}

/// Whether the line has `--color= $'…'`, which is how a value that needs escapes is attached.
fn is_before_exact(m: &Matches<'_, '_>, option: &Word<'_>) -> bool {
    let next = m.walk.input.next_sound(&mut { m.position.cursor });
    option.bytes().iter().position(|&byte| byte == b'=') == Some(option.end - option.start - 1)
        && option.bytes().len() == option.end - option.start
        && next.is_some_and(|next| next.quoting == Quoting::Exact)
}

fn is_negation(m: &Matches<'_, '_>, arg: &Arg, option: &Word<'_>) -> bool {
    let typed = long_name(option.bytes()).and_then(|(_, name)| core::str::from_utf8(name).ok());
    let case = m.walk.case();
    arg.notes.negatable
        && typed.is_some_and(|typed| negated(case, typed).is_some() && !has_name(case, arg, typed))
}

fn store_alone<'a>(m: &mut Matches<'_, 'a>, slot: usize, option: &Word<'a>) {
    m.store_apart(slot, option);
    if let Some(Some(bound)) = m.slot(slot) {
        bound.count = 0;
    }
}

/// Takes at most `most` words as values, and says how many there were.
fn take_words(
    m: &mut Matches<'_, '_>,
    Named { slot, arg }: Named,
    most: usize,
) -> Result<usize, Failed> {
    for count in 0..most {
        let before = m.position.cursor;
        let mut after = before;
        let Some(word) = m.walk.input.next(&mut after).map_err(|flaw| m.walk.flawed(&flaw))? else {
            m.position.open = slot.try_into().ok();
            return Ok(count);
        };
        let is_last = match arg.notes.takes {
            Takes::Trailing(until) => {
                word.is_bare() && until.map(str::as_bytes) == Some(word.bytes())
            }
            _ if is_value(m, arg, &word) => false,
            _ => return Ok(count),
        };
        m.position.cursor = after;
        if is_last {
            return Ok(count);
        }
        m.store(slot, &word, Some(before.at));
    }
    Ok(most)
}

/// Whether `word` is a value where one may stand, but need not.
fn is_value(m: &Matches<'_, '_>, arg: &Arg, word: &Word<'_>) -> bool {
    let walk = &m.walk;
    let is_option = word.has_dash()
        && !arg.notes.hyphens
        && !walk.is_literal(walk.spec.cmd)
        && has_option_form(walk, word.bytes());
    let is_comment = walk.scope.syntax.is_script && word.bytes() == b"#";
    !word.is_bare()
        || !(is_option || is_comment || named(walk, ArgKind::Keyword, word.bytes()).is_some())
}
