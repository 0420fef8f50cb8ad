//! Other spellings of an option: its aliases, `--no-x`, and a digit as its letter.

use crate::parse::state::{ArgRef, SpellingRules, Walk};
use crate::parse::token::{search, short};
use crate::spec::tables::{Arg, ArgKind};
use crate::text::case::Case;

pub(in crate::parse) static SPELLINGS: SpellingRules =
    SpellingRules { long, short: by_alias, is_digit };

fn long(walk: &Walk<'_, '_>, kind: ArgKind, typed: &str) -> Option<ArgRef> {
    search(walk, |arg, depth| {
        let case = walk.case_of(arg.exact_case);
        let translated = || walk.topic(walk.spec.ancestor(depth)).arg_name(arg);
        let negates = |name| has_name(case, arg, name) || case.same(translated(), name);
        arg.is(kind)
            && (has_alias(case, arg, typed)
                || (arg.notes.negatable && negated(case, typed).is_some_and(negates)))
    })
}

fn has_alias(case: Case, arg: &Arg, typed: &str) -> bool {
    arg.notes.aliases.iter().any(|alias| case.same(alias, typed))
}

pub(super) fn has_name(case: Case, arg: &Arg, typed: &str) -> bool {
    case.same(arg.name, typed) || has_alias(case, arg, typed)
}

/// What follows `no-`.
pub(super) fn negated(case: Case, typed: &str) -> Option<&str> {
    let (start, name) = typed.split_at_checked("no-".len())?;
    case.same("no-", start).then_some(name)
}

fn by_alias(walk: &Walk<'_, '_>, letter: char) -> Option<ArgRef> {
    search(walk, |arg, _| arg.has_letter(letter))
}

/// With `-0` declared, `-0` and `-0v` are options, and `-0.5` and `-1` are numbers.
fn is_digit(walk: &Walk<'_, '_>, word: &[u8]) -> bool {
    let [b'-', letters @ ..] = word else { return false };
    for &letter in letters {
        match short(walk, letter.into()) {
            Some(named) if named.arg.arity > 0 => return true,
            Some(_) => {}
            None => return false,
        }
    }
    !letters.is_empty()
}
