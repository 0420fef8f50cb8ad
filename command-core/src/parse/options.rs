//! Long options, and clusters of short ones.

use super::fault::Fault;
use super::names::{is_help_option, is_long};
use super::position::weight;
use super::state::{Matches, Walk};
use crate::error::Problem;
use crate::spec::tables::{Arg, ArgKind, equal};
use crate::value::Failed;
use crate::words::{Raw, Word, long_name, looks_like_option};

/// An option or keyword, and its slot.
#[derive(Clone, Copy)]
pub(crate) struct Named {
    pub(crate) slot: usize,
    pub(crate) arg: &'static Arg,
}

/// The first argument that passes `test`: those of the last level, then the global ones above.
#[inline(always)]
fn search(walk: &Walk<'_, '_>, test: impl Fn(&Arg, usize) -> bool) -> Option<Named> {
    for (height, level) in walk.levels.iter().enumerate().rev() {
        for (index, arg) in level.cmd.args.iter().enumerate() {
            if test(arg, level.depth) && (arg.global || height == walk.height()) {
                return Some(Named { slot: level.base + index, arg });
            }
        }
    }
    None
}

/// The last level's long option or keyword, as `kind` says, whose declared name `typed` starts with,
/// up to its end or `mark`.
#[inline(always)]
fn declared(walk: &Walk<'_, '_>, kind: ArgKind, typed: &[u8], mark: Option<&u8>) -> Option<Named> {
    let is_named = |arg: &Arg| {
        let (name, after) = typed.split_at_checked(arg.name.len()).unwrap_or_default();
        (after.is_empty() || after.first() == mark) && equal(arg.name.as_bytes(), name)
    };
    own(walk, |arg| arg.is(kind) && is_named(arg))
}

/// The long option or keyword, as `kind` says, that is named `typed`.
#[inline(never)]
pub(crate) fn named(walk: &Walk<'_, '_>, kind: ArgKind, typed: &[u8]) -> Option<Named> {
    declared(walk, kind, typed, None).or_else(|| named_in_any_way(walk, kind, typed))
}

/// In any letter case, at any level, and then in the user's language.
#[inline(never)]
fn named_in_any_way(walk: &Walk<'_, '_>, kind: ArgKind, typed: &[u8]) -> Option<Named> {
    let typed = core::str::from_utf8(typed).ok()?;
    let languages = if walk.scope.locale.is_declared() { 1 } else { 2 };
    (0..languages).find_map(|language| {
        let name = |arg: &Arg, depth| match language {
            0 => arg.name,
            _ => walk.topic(walk.spec.ancestor(depth)).arg_name(arg),
        };
        search(walk, |arg, depth| {
            arg.is(kind) && walk.case().exact_if(arg.exact_case).same(name(arg, depth), typed)
        })
    })
}

#[inline(always)]
fn short(walk: &Walk<'_, '_>, letter: char) -> Option<Named> {
    #[inline(never)]
    fn at_any_level(walk: &Walk<'_, '_>, letter: char) -> Option<Named> {
        search(walk, |arg, _| arg.short == Some(letter))
    }
    own(walk, |arg| arg.short == Some(letter)).or_else(|| at_any_level(walk, letter))
}

/// The first argument of the last level that passes `test`.
#[inline(always)]
fn own(walk: &Walk<'_, '_>, test: impl Fn(&Arg) -> bool) -> Option<Named> {
    let (index, arg) = walk.spec.cmd.args.iter().enumerate().find(|(_, arg)| test(arg))?;
    Some(Named { slot: walk.base + index, arg })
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
pub(super) fn is_declared(m: &Matches<'_, '_>, word: &Word<'_>) -> bool {
    let bytes = word.bytes();
    match long_name(bytes) {
        Some((_, name)) => named(&m.walk, ArgKind::Long, name).is_some(),
        None => char_at(bytes, 1).is_some_and(|letter| short(&m.walk, letter).is_some()),
    }
}

/// Reads `word`, which may start with a dash, and says whether it is an option.
#[inline(always)]
pub(super) fn read_inline<'a>(m: &mut Matches<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    if m.position.ended || m.walk.is_literal(m.walk.spec.cmd) {
        return Ok(false);
    }
    let bytes = word.bytes();
    let (named, end) = match bytes {
        [b'-', b'-', typed @ ..]
            if let Some(named) = declared(&m.walk, ArgKind::Long, typed, Some(&b'=')) =>
        {
            (named, "--".len() + named.arg.name.len())
        }
        _ if !looks_like_option(bytes) => return Ok(false),
        [b'-', b'-', ..] | [0x80..=0xff, ..] => return read_long(m, word),
        _ => {
            // All but the last option of a cluster are flags.
            let mut offset = 1;
            loop {
                let letter = char_at(bytes, offset);
                let Some(named) = letter.and_then(|letter| short(&m.walk, letter)) else {
                    return undeclared(m, word, offset).map(|()| true);
                };
                offset += letter.map_or(1, char::len_utf8);
                if named.arg.arity > 0 || matches!(bytes.get(offset), None | Some(b'=')) {
                    break (named, offset);
                }
                m.store_apart(named.slot, word);
            }
        }
    };
    let attached = bytes.get(end).map(|&next| end + usize::from(next == b'='));
    occurrence(m, named, word, attached).map(|()| true)
}

#[inline(never)]
pub(super) fn read<'a>(m: &mut Matches<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    read_inline(m, word)
}

/// Reads `--`, or a long option that is not spelt as the last level declares it.
#[inline(never)]
fn read_long<'a>(m: &mut Matches<'_, 'a>, word: &Word<'a>) -> Result<bool, Failed> {
    let bytes = word.bytes();
    let (end, name) = long_name(bytes).unwrap_or_default();
    if let Some(named) = named(&m.walk, ArgKind::Long, name) {
        occurrence(m, named, word, (end < bytes.len()).then_some(end + 1))?;
    } else if bytes == b"--" {
        m.position.ended = true;
    } else if bytes.starts_with(b"-") || is_help_option(word) {
        undeclared(m, word, 0)?;
    } else {
        // A phone's dash before anything else is punctuation.
        return Ok(false);
    }
    Ok(true)
}

/// Reads an option or keyword with its values. `attached` is the offset of one that is in `word`.
#[inline(always)]
pub(super) fn occurrence<'a>(
    m: &mut Matches<'_, 'a>,
    named: Named,
    word: &Word<'a>,
    attached: Option<usize>,
) -> Result<(), Failed> {
    if named.arg.arity == 0 && attached.is_none() {
        m.store(named.slot, word, None);
        return Ok(());
    }
    values(m, &named, word, attached)
}

#[inline(never)]
fn values<'a>(
    m: &mut Matches<'_, 'a>,
    &Named { slot, arg }: &Named,
    option: &Word<'a>,
    attached: Option<usize>,
) -> Result<(), Failed> {
    if arg.arity == 0 {
        return Err(refuse(m, Problem::UnexpectedValue(slot), option));
    }
    if !arg.repeated && matches!(m.slot(slot), Some(Some(_))) {
        return Err(refuse(m, Problem::RepeatedOption(slot), option));
    }
    let mut part = 0;
    if let Some(offset) = attached {
        m.store_apart(slot, &option.after(offset));
        part = weight(arg, option.quoting);
    }
    while part < arg.arity {
        let before = m.position.cursor;
        let next = match m.walk.input.next_plain(&mut m.position.cursor) {
            Some((text, start)) => Ok(Some(Word::bare(Raw::Str(text), start))),
            None => m.walk.input.next(&mut m.position.cursor),
        };
        let value = match &next {
            Ok(Some(value)) if !(value.has_dash() && is_option(m, value)) => value,
            Ok(_) => {
                m.position.cursor = before;
                return Err(refuse(m, Problem::MissingValue { slot, part }, option));
            }
            Err(flaw) => return Err(m.walk.flawed(flaw)),
        };
        m.store(slot, value, Some(before.at));
        part += weight(arg, value.quoting);
    }
    Ok(())
}

/// Whether `word`, which may start with a dash, is an option even where a value belongs.
#[inline(never)]
fn is_option(m: &Matches<'_, '_>, word: &Word<'_>) -> bool {
    looks_like_option(word.bytes())
        && !m.walk.is_literal(m.walk.spec.cmd)
        && (word.bytes() == b"--" || is_help_option(word) || is_declared(m, word))
}

/// Handles an option that is not declared: a long one, or the letter at `offset` of a cluster.
#[cold]
#[inline(never)]
fn undeclared<'a>(m: &mut Matches<'_, 'a>, word: &Word<'a>, offset: usize) -> Result<(), Failed> {
    let walk = &m.walk;
    let bytes = word.bytes();
    let is_last = |letter| offset > 0 && bytes.get(offset..) == Some(&[letter]);
    if is_last(b'h') || is_long(word, "help") {
        return Err(walk.fail_at_end(Problem::Help));
    }
    if walk.spec.version().is_some() && (is_last(b'V') || is_long(word, "version")) {
        return Err(walk.fail_at(Problem::Version, word));
    }
    let equals = bytes.iter().position(|&byte| byte == b'=');
    if let Some(slot) = unknown_slot(m).filter(|_| offset <= 1) {
        m.store_apart(slot, word);
        if equals.is_none() {
            m.position.unknown_end = word.end;
        }
        return Ok(());
    }
    let letter =
        (offset > 1).then(|| (offset, offset + char_at(bytes, offset).map_or(1, char::len_utf8)));
    let problem = Problem::UnknownOption {
        letter,
        fits_as_value: m.position.next_positional(walk.spec.cmd).is_some(),
    };
    let mut fault = Fault::of_word(problem, &word.slice(0..equals.unwrap_or(bytes.len())));
    if let Some((start, end)) = letter {
        let letter = word.slice(start..end);
        fault.span = Some((letter.start, letter.end));
    }
    Err(refuse_with(m, fault))
}

/// The slot of the argument that takes undeclared options.
pub(super) fn unknown_slot(m: &Matches<'_, '_>) -> Option<usize> {
    let index = m.walk.spec.cmd.args.iter().position(|arg| arg.is(ArgKind::Unknown))?;
    Some(m.walk.base + index)
}

#[cold]
#[inline(never)]
pub(super) fn refuse<'a>(m: &Matches<'_, 'a>, problem: Problem, word: &Word<'a>) -> Failed {
    refuse_with(m, Fault::of_word(problem, word))
}

/// Fails with `fault`, unless the line goes on to ask for help.
#[cold]
#[inline(never)]
fn refuse_with<'a>(m: &Matches<'_, 'a>, fault: Fault<'a>) -> Failed {
    let walk = &m.walk;
    let mut cursor = m.position.cursor;
    let has_options = !m.position.ended && !walk.is_literal(m.walk.spec.cmd);
    while has_options
        && let Some(word) = walk.input.next_sound(&mut cursor)
        && word.bytes() != b"--"
    {
        if is_help_option(&word) && !is_declared(m, &word) {
            return walk.fail_at_end(Problem::Help);
        }
    }
    walk.fail(fault)
}
