//! Names of several words, and names that are case-sensitive.

use crate::parse::names::name_word;
use crate::parse::state::{Name, Walk};
use crate::spec::Spec;
use crate::spec::tables::Cmd;
use crate::text::case::Folded;
use crate::words::Cursor;

/// The longest declared name at `at`: one look-up for each word that a name can have.
pub(in crate::parse) fn longest(walk: &Walk<'_, '_>, at: Cursor) -> Option<Name> {
    let mut typed = Folded::default();
    let mut end = at;
    let mut longest = None;
    for count in 0..walk.level.cmd.set?.longest {
        let Some(word) = name_word(walk, &mut end, count == 0) else { break };
        if !typed.push_word(walk.case(), word, count == 0) {
            break;
        }
        let mut first = None;
        walk.spec.named(typed.as_str(), &mut |spec, key| {
            if first.is_none() && has_case(walk, spec, at, end) {
                first = Some(Name { spec: *spec, key: Some(key), end });
            }
        });
        longest = first.or(longest);
    }
    longest
}

/// Whether the words from `at` to `end` have the letter case that `spec` insists on.
#[inline]
pub(super) fn has_case(walk: &Walk<'_, '_>, spec: &Spec, at: Cursor, end: Cursor) -> bool {
    let is_spelt = |name: &&str| is_spelt(walk, name, at, end);
    !spec.cmd.is(Cmd::EXACT_CASE) || is_spelt(&spec.name()) || spec.aliases().iter().any(is_spelt)
}

fn is_spelt(walk: &Walk<'_, '_>, name: &str, mut cursor: Cursor, end: Cursor) -> bool {
    let mut left = name;
    while let Some(word) = name_word(walk, &mut cursor, left.len() == name.len()) {
        match left.strip_prefix(word) {
            Some("") => return cursor == end,
            Some(after) if let Some(next) = after.strip_prefix(' ') => left = next,
            _ => break,
        }
    }
    false
}
