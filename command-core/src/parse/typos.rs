//! Recognising mistyped options that would otherwise be read, silently, as something else.

use super::position::Spelling;
use super::state::Walk;
use super::token::{find_in_reach, lookup};
use crate::error::is_near;
use crate::spec::tables::ArgKind;
use crate::text::split::split_at_byte;
use crate::text::unicode::{is_false_dash, is_invisible};
use crate::words::Word;

/// The shortest name that a cluster may be a typo of. A shorter name is too often near a real
/// cluster by chance.
const SHORTEST_MISSPELT_NAME: usize = 5;

/// Returns `true` if `word`, which starts as a cluster, is a long option with one dash: `-output`.
pub(super) fn lacks_second_dash(walk: &Walk<'_, '_>, word: &Word<'_>) -> bool {
    let typed = before_equals(word.raw.str().and_then(|text| text.get(1..)).unwrap_or_default());
    let is_misspelt = |name: &str| {
        // In `-ooutput`, the value only happens to be the option's name.
        let is_value = typed.get(1..) == Some(name);
        name.len() >= SHORTEST_MISSPELT_NAME
            && !is_value
            && typed.len().abs_diff(name.len()) < 2
            && is_near(walk.case(), typed, name)
    };
    typed.len() > 1
        && !walk.is_strict()
        && has_long_option(walk, &|name| name == typed || is_misspelt(name))
}

/// Returns `true` if `word`, which is no declared option, was surely meant as one. Either it is
/// misspelt, or its dashes are look-alikes or follow an invisible character.
pub(super) fn resembles_option(walk: &Walk<'_, '_>, word: &Word<'_>) -> bool {
    let text = word.raw.str().unwrap_or_default();
    let name = text.trim_start_matches(|c| c == '-' || is_false_dash(c) || is_invisible(c));
    let dashes = text.get(..text.len() - name.len()).unwrap_or_default();
    let typed = before_equals(name);
    if walk.is_strict() || typed.is_empty() || dashes.chars().all(is_invisible) {
        return false;
    }
    let is_disguised = dashes.bytes().any(|byte| byte != b'-');
    let is_option = |letter| lookup(walk, Spelling::Short(letter)).is_some();
    if is_disguised && (matches!(typed, "h" | "help") || typed.chars().all(is_option)) {
        return true;
    }
    has_long_option(walk, &|name| is_near(walk.case(), typed, name))
}

fn before_equals(text: &str) -> &str {
    split_at_byte(text, b'=').map_or(text, |(name, _)| name)
}

/// Returns `true` if the name of any long option in reach passes `test`.
fn has_long_option(walk: &Walk<'_, '_>, test: &dyn Fn(&str) -> bool) -> bool {
    find_in_reach(walk, &|arg, _| arg.is(ArgKind::Long) && test(arg.name)).is_some()
}
