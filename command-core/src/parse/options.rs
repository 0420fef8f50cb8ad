//! Long options, and clusters of short ones.

use super::fault::Fault;
use super::names::{is_help_option, is_long};
use super::position::{Position, weight};
use super::state::{Binder, Walk};
use crate::error::Problem;
use crate::spec::tables::{Arg, ArgKind, equal};
use crate::value::Failed;
use crate::words::{Word, long_name};

/// An option or keyword, and its slot.
#[derive(Clone, Copy)]
pub(crate) struct Named {
    pub(crate) slot: usize,
    pub(crate) arg: &'static Arg,
}

/// The first argument that passes `test`: those of the level at `height`, then the global ones above.
#[inline(always)]
fn search(walk: &Walk<'_, '_>, height: usize, test: impl Fn(&Arg, usize) -> bool) -> Option<Named> {
    for owner in (0..height + 1).rev() {
        let level = walk.level_at(owner);
        for (index, arg) in level.cmd.args.iter().enumerate() {
            if test(arg, level.depth) && (owner == height || arg.global) {
                return Some(Named { slot: level.base + index, arg });
            }
        }
    }
    None
}

/// The long option or keyword, as `kind` says, that is named `typed`.
#[inline(never)]
pub(crate) fn named(
    walk: &Walk<'_, '_>,
    height: usize,
    kind: ArgKind,
    typed: &[u8],
) -> Option<Named> {
    let level = walk.level_at(height);
    let mut own = level.cmd.args.iter().enumerate();
    match own.find(|(_, arg)| arg.is(kind) && equal(arg.name.as_bytes(), typed)) {
        Some((index, arg)) => Some(Named { slot: level.base + index, arg }),
        None => named_in_any_way(walk, height, kind, typed),
    }
}

/// In any letter case, at any level, and then in the user's language.
#[inline(never)]
fn named_in_any_way(
    walk: &Walk<'_, '_>,
    height: usize,
    kind: ArgKind,
    typed: &[u8],
) -> Option<Named> {
    let typed = core::str::from_utf8(typed).ok()?;
    let languages = if walk.scope.locale.is_declared() { 1 } else { 2 };
    (0..languages).find_map(|language| {
        let name = |arg: &Arg, depth| match language {
            0 => arg.name,
            _ => walk.topic(walk.spec.ancestor(depth)).arg_name(arg),
        };
        search(walk, height, |arg, depth| {
            arg.is(kind) && walk.case().exact_if(arg.exact_case).same(name(arg, depth), typed)
        })
    })
}

#[inline(never)]
fn short(walk: &Walk<'_, '_>, height: usize, letter: char) -> Option<Named> {
    search(walk, height, |arg, _| arg.short == Some(letter))
}

/// The character at `offset`, if `bytes` are text there.
#[inline]
fn char_at(bytes: &[u8], offset: usize) -> Option<char> {
    #[inline(never)]
    fn decode(bytes: &[u8]) -> Option<char> {
        bytes.get(..4).unwrap_or(bytes).utf8_chunks().next()?.valid().chars().next()
    }
    match bytes.get(offset..)? {
        [ascii @ ..0x80, ..] => Some(char::from(*ascii)),
        rest => decode(rest),
    }
}

/// Whether `word` starts with a declared option.
#[inline(never)]
pub(super) fn is_declared(binder: &Binder<'_, '_, '_>, word: &Word<'_>) -> bool {
    let Binder { walk, height, .. } = *binder;
    let bytes = word.bytes();
    match long_name(bytes) {
        Some((_, name)) => named(walk, height, ArgKind::Long, name).is_some(),
        None => char_at(bytes, 1).is_some_and(|letter| short(walk, height, letter).is_some()),
    }
}

/// Reads the bare `word`, which looks like an option, and says whether it is one.
#[inline(never)]
pub(super) fn read<'a>(binder: &mut Binder<'_, '_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    let bytes = word.bytes();
    let Some((end, name)) = long_name(bytes) else { return cluster(binder, word).map(|()| true) };
    if let Some(named) = named(binder.walk, binder.height, ArgKind::Long, name) {
        occurrence(binder, named, word, (end < bytes.len()).then_some(end + 1))?;
    } else if bytes == b"--" {
        binder.position.ended = true;
        binder.position.last_slot = Position::NO_SLOT;
    } else if bytes.starts_with(b"-") || is_help_option(word) {
        undeclared(binder, word, 0)?;
    } else {
        // A phone's dash before anything else is punctuation.
        return Ok(false);
    }
    Ok(true)
}

fn cluster<'a>(binder: &mut Binder<'_, '_, 'a>, word: &Word<'a>) -> Result<(), Failed> {
    let bytes = word.bytes();
    let mut offset = 1;
    while offset < bytes.len() {
        let letter = char_at(bytes, offset);
        let Some(named) = letter.and_then(|letter| short(binder.walk, binder.height, letter))
        else {
            return undeclared(binder, word, offset);
        };
        offset += letter.map_or(1, char::len_utf8);
        match bytes.get(offset) {
            Some(b'=') => return occurrence(binder, named, word, Some(offset + 1)),
            _ if named.arg.arity == 0 => binder.store_apart(named.slot, word),
            next => return occurrence(binder, named, word, next.map(|_| offset)),
        }
    }
    Ok(())
}

/// Reads an option or keyword with its values. `attached` is the offset of one that is in `word`.
#[inline(never)]
pub(super) fn occurrence<'a>(
    binder: &mut Binder<'_, '_, 'a>,
    Named { slot, arg }: Named,
    word: &Word<'a>,
    attached: Option<usize>,
) -> Result<(), Failed> {
    if arg.arity == 0 {
        if attached.is_some() {
            return Err(refuse(binder, Fault::of_word(Problem::UnexpectedValue(slot), word)));
        }
        binder.store_apart(slot, word);
        return Ok(());
    }
    if !arg.repeated && matches!(binder.slot(slot), Some(Some(_))) {
        return Err(refuse(binder, Fault::of_word(Problem::RepeatedOption(slot), word)));
    }
    binder.position.last_slot = Position::NO_SLOT;
    let mut part = 0;
    while part < arg.arity {
        let value = match attached {
            Some(offset) if part == 0 => word.after(offset),
            _ => next_value(binder, Problem::MissingValue { slot, part }, word)?,
        };
        binder.store(slot, &value);
        part += weight(arg, &value);
    }
    Ok(())
}

/// The next word as a value of `option`, unless it is a declared option itself.
fn next_value<'a>(
    binder: &mut Binder<'_, '_, 'a>,
    missing: Problem,
    option: &Word<'a>,
) -> Result<Word<'a>, Failed> {
    let walk = binder.walk;
    let before = binder.position.cursor;
    let is_option = |binder: &Binder<'_, '_, '_>, word: &Word<'_>| {
        word.may_be_option()
            && !walk.is_literal(binder.level.cmd)
            && (word.bytes() == b"--" || is_help_option(word) || is_declared(binder, word))
    };
    match walk.input.next(&mut binder.position.cursor) {
        Ok(Some(word)) if !is_option(binder, &word) => Ok(word),
        Ok(_) => {
            binder.position.cursor = before;
            Err(refuse(binder, Fault::of_word(missing, option)))
        }
        Err(flaw) => Err(walk.flawed(&flaw)),
    }
}

/// Handles an option that is not declared: a long one, or the letter at `offset` of a cluster.
#[cold]
#[inline(never)]
fn undeclared<'a>(
    binder: &mut Binder<'_, '_, 'a>,
    word: &Word<'a>,
    offset: usize,
) -> Result<(), Failed> {
    let Binder { walk, level, .. } = *binder;
    let bytes = word.bytes();
    let is_last = |letter| offset > 0 && bytes.get(offset..) == Some(&[letter]);
    if is_last(b'h') || is_long(word, "help") {
        return Err(walk.fail_at_end(Problem::Help));
    }
    if walk.spec.version().is_some() && (is_last(b'V') || is_long(word, "version")) {
        return Err(walk.fail_at(Problem::Version, word));
    }
    let equals = bytes.iter().position(|&byte| byte == b'=');
    if let Some(slot) = unknown_slot(binder).filter(|_| offset <= 1) {
        binder.position.after_unknown = equals.is_none();
        binder.store_apart(slot, word);
        return Ok(());
    }
    let letter =
        (offset > 1).then(|| (offset, offset + char_at(bytes, offset).map_or(1, char::len_utf8)));
    let problem = Problem::UnknownOption {
        letter,
        fits_as_value: binder.position.next_positional(level.cmd).is_some(),
    };
    let mut fault = Fault::of_word(problem, &word.slice(0..equals.unwrap_or(bytes.len())));
    if let Some((start, end)) = letter {
        let letter = word.slice(start..end);
        fault.span = Some((letter.start, letter.end));
    }
    Err(refuse(binder, fault))
}

/// The slot of the argument that takes undeclared options.
pub(super) fn unknown_slot(binder: &Binder<'_, '_, '_>) -> Option<usize> {
    let index = binder.level.cmd.args.iter().position(|arg| arg.is(ArgKind::Unknown))?;
    Some(binder.level.base + index)
}

/// Fails with `fault`, unless the line goes on to ask for help.
#[cold]
#[inline(never)]
pub(super) fn refuse<'a>(binder: &Binder<'_, '_, 'a>, fault: Fault<'a>) -> Failed {
    let walk = binder.walk;
    let mut cursor = binder.position.cursor;
    let has_options = !binder.position.ended && !walk.is_literal(binder.level.cmd);
    while has_options
        && let Some(word) = walk.input.next_sound(&mut cursor)
        && word.bytes() != b"--"
    {
        if is_help_option(&word) && !is_declared(binder, &word) {
            return walk.fail_at_end(Problem::Help);
        }
    }
    walk.fail(fault)
}
