//! Finding the option or keyword that a name or a letter stands for.

use super::state::{ArgRef, ParseState, Walk};
use crate::spec::tables::{Arg, ArgKind, equal};
use crate::text::unicode::first_char;
use crate::words::{Word, long_name, looks_like_option};

/// The first argument that passes `test`: those of the last level, then the global ones above.
#[inline(always)]
pub(super) fn search(walk: &Walk<'_, '_>, test: impl Fn(&Arg, usize) -> bool) -> Option<ArgRef> {
    for (height, level) in walk.levels.iter().enumerate().rev() {
        for (index, arg) in level.cmd.args.iter().enumerate() {
            if test(arg, level.depth) && (arg.global || height == walk.height()) {
                return Some(ArgRef { slot: level.base + index, arg });
            }
        }
    }
    None
}

/// The last level's long option or keyword, as `kind` says, whose declared name `typed` starts with,
/// up to its end or `mark`.
#[inline(always)]
pub(super) fn declared(
    walk: &Walk<'_, '_>,
    kind: ArgKind,
    typed: &[u8],
    mark: Option<&u8>,
) -> Option<ArgRef> {
    let is_named = |arg: &Arg| {
        let (name, after) = typed.split_at_checked(arg.name.len()).unwrap_or_default();
        (after.is_empty() || after.first() == mark) && equal(arg.name.as_bytes(), name)
    };
    own(walk, |arg| arg.is(kind) && is_named(arg))
}

/// The long option or keyword, as `kind` says, that is named `typed`.
#[inline(never)]
pub(crate) fn named(walk: &Walk<'_, '_>, kind: ArgKind, typed: &[u8]) -> Option<ArgRef> {
    declared(walk, kind, typed, None).or_else(|| named_in_any_way(walk, kind, typed))
}

/// In any letter case, at any level, and then in the user's language.
#[inline(never)]
fn named_in_any_way(walk: &Walk<'_, '_>, kind: ArgKind, typed: &[u8]) -> Option<ArgRef> {
    let typed = core::str::from_utf8(typed).ok()?;
    let languages = if walk.scope.locale.is_declared() { 1 } else { 2 };
    let found = (0..languages).find_map(|language| {
        let name = |arg: &Arg, depth| match language {
            0 => arg.name,
            _ => walk.topic(walk.spec.ancestor(depth)).arg_name(arg),
        };
        search(walk, |arg, depth| {
            arg.is(kind) && walk.case_of(arg.exact_case).same(name(arg, depth), typed)
        })
    });
    found.or_else(|| (walk.scope.grammar.spellings?.long)(walk, kind, typed))
}

#[inline(always)]
pub(super) fn short(walk: &Walk<'_, '_>, letter: char) -> Option<ArgRef> {
    #[inline(never)]
    fn at_any_level(walk: &Walk<'_, '_>, letter: char) -> Option<ArgRef> {
        let found = search(walk, |arg, _| arg.short == Some(letter));
        found.or_else(|| (walk.scope.grammar.spellings?.short)(walk, letter))
    }
    own(walk, |arg| arg.short == Some(letter)).or_else(|| at_any_level(walk, letter))
}

/// The first option or keyword of the last level that passes `test`.
#[inline(always)]
fn own(walk: &Walk<'_, '_>, test: impl Fn(&Arg) -> bool) -> Option<ArgRef> {
    let cmd = walk.spec.cmd;
    let mut index = usize::from(cmd.simple_args);
    while !test(cmd.args.get(index)?) {
        index += 1;
    }
    let arg = cmd.args.get(index)?;
    Some(ArgRef { slot: walk.base + index, arg })
}

/// The character at `offset`, if `bytes` are text there.
#[inline]
pub(super) fn char_at(bytes: &[u8], offset: usize) -> Option<char> {
    match bytes.get(offset..)? {
        [ascii @ ..0x80, ..] => Some(char::from(*ascii)),
        rest => first_char(rest),
    }
}

/// Whether `word` starts with a declared option.
#[inline(never)]
pub(super) fn is_declared(state: &ParseState<'_, '_>, word: &Word<'_>) -> bool {
    let bytes = word.bytes();
    match long_name(bytes) {
        Some((_, name)) => named(&state.walk, ArgKind::Long, name).is_some(),
        None => char_at(bytes, 1).is_some_and(|letter| short(&state.walk, letter).is_some()),
    }
}

/// Whether a bare word has the form of an option, declared or not.
#[inline]
pub(super) fn has_option_form(walk: &Walk<'_, '_>, bytes: &[u8]) -> bool {
    if looks_like_option(bytes) {
        bytes.starts_with(b"-") || !walk.is_strict()
    } else {
        walk.scope.grammar.spellings.is_some_and(|spellings| (spellings.is_digit)(walk, bytes))
    }
}
