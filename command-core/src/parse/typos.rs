//! Words that would be read without an error, but not as they were meant.

use super::state::Walk;
use super::token::{search, short};
use crate::error::is_near;
use crate::spec::tables::ArgKind;
use crate::text::split::split_at_byte;
use crate::text::unicode::{is_false_dash, is_invisible};
use crate::words::Word;

/// A name this long can't be misspelt into an option's letter and its value by chance.
const TELLING: usize = 5;

/// `text` up to any `=`.
fn name_of(text: &str) -> &str {
    split_at_byte(text, b'=').map_or(text, |(name, _)| name)
}

#[inline(never)]
fn is_any_long(walk: &Walk<'_, '_>, test: &dyn Fn(&str) -> bool) -> bool {
    search(walk, |arg, _| arg.is(ArgKind::Long) && test(arg.name)).is_some()
}

/// Whether `word`, which starts as a cluster, is a long option that lacks a dash: `-output`.
#[inline(never)]
pub(super) fn lacks_dash(walk: &Walk<'_, '_>, word: &Word<'_>) -> bool {
    let typed = name_of(word.raw.str().and_then(|text| text.get(1..)).unwrap_or_default());
    // In `-ooutput`, the value only happens to be the option's name.
    let is_slip = |name: &str| {
        name.len() >= TELLING
            && typed.get(1..) != Some(name)
            && typed.len().abs_diff(name.len()) < 2
            && is_near(walk.case(), typed, name)
    };
    typed.len() > 1
        && !walk.is_strict()
        && is_any_long(walk, &|name| name == typed || is_slip(name))
}

/// Whether `word` is no declared option, but was surely meant as one: it is misspelt, or its dashes
/// are look-alikes or follow an invisible character.
#[inline(never)]
pub(super) fn resembles_option(walk: &Walk<'_, '_>, word: &Word<'_>) -> bool {
    let text = word.raw.str().unwrap_or_default();
    let mut has_dash = false;
    let mut is_disguised = false;
    let mut chars = text.chars();
    while let Some(c) =
        chars.clone().next().filter(|&c| c == '-' || is_false_dash(c) || is_invisible(c))
    {
        has_dash |= !is_invisible(c);
        is_disguised |= c != '-';
        chars.next();
    }
    let typed = name_of(chars.as_str());
    let is_cluster = || typed.chars().all(|letter| short(walk, letter).is_some());
    has_dash
        && !walk.is_strict()
        && !typed.is_empty()
        && ((is_disguised && (matches!(typed, "h" | "help") || is_cluster()))
            || is_any_long(walk, &|name| is_near(walk.case(), typed, name)))
}
