//! Other spellings of an option: its aliases, `--no-x`, and a digit as its letter.

use crate::parse::position::{ArgRef, Spelling};
use crate::parse::state::{SpellingRules, Walk};
use crate::parse::token::{find_in_reach, lookup};
use crate::spec::tables::Arg;
use crate::text::case::Case;

pub(in crate::parse) static SPELLINGS: SpellingRules =
    SpellingRules { lookup: lookup_alias, is_digit_option };

/// Returns the option or keyword that `spelling` is an alias or the negation of.
fn lookup_alias(walk: &Walk<'_, '_>, spelling: Spelling<'_>) -> Option<ArgRef> {
    if let Spelling::Short(letter) = spelling {
        return find_in_reach(walk, &|arg, _| arg.has_letter(letter));
    }
    let (kind, typed) = spelling.name()?;
    find_in_reach(walk, &|arg, depth| {
        let case = walk.case_of(arg.exact_case);
        let is_own =
            |name| has_name(case, arg, name) || case.same(walk.translated_name(arg, depth), name);
        let is_negation = || arg.notes.negatable && strip_no(case, typed).is_some_and(is_own);
        arg.is(kind) && (has_alias(case, arg, typed) || is_negation())
    })
}

fn has_alias(case: Case, arg: &Arg, typed: &str) -> bool {
    arg.notes.aliases.iter().any(|alias| case.same(alias, typed))
}

pub(super) fn has_name(case: Case, arg: &Arg, typed: &str) -> bool {
    case.same(arg.name, typed) || has_alias(case, arg, typed)
}

/// Returns the text after `no-`, if `typed` starts with that.
pub(super) fn strip_no(case: Case, typed: &str) -> Option<&str> {
    let (start, name) = typed.split_at_checked("no-".len())?;
    case.same("no-", start).then_some(name)
}

/// Returns `true` if `letters`, which follow a dash and look like a number, are a cluster.
///
/// With `-0` declared, `-0` and `-0v` are options, and `-0.5` and `-1` are numbers.
fn is_digit_option(walk: &Walk<'_, '_>, letters: &[u8]) -> bool {
    for &letter in letters {
        match lookup(walk, Spelling::Short(letter.into())) {
            // The rest of the word is this option's value.
            Some(option) if option.arg.arity > 0 => return true,
            Some(_) => {}
            None => return false,
        }
    }
    !letters.is_empty()
}
