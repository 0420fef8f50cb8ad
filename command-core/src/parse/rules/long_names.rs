//! Commands' names that have several words, or that are case-sensitive.

use core::ops::ControlFlow;

use crate::parse::names::{NamePart, name_word};
use crate::parse::position::CommandName;
use crate::parse::state::Walk;
use crate::spec::tables::Cmd;
use crate::text::case::Folded;
use crate::text::unicode::is_invisible;
use crate::words::Cursor;

/// Returns the longest declared name at `at`, whose `first` word ends at `end`.
pub(in crate::parse) fn longest_name(
    walk: &Walk<'_, '_>,
    at: Cursor,
    first: &str,
    mut end: Cursor,
) -> Option<CommandName> {
    let set = walk.spec.cmd.set?;
    let mut typed = Folded::new(walk.case(), first)?;
    let mut longest = None;
    for words in 1.. {
        let name = typed.as_str().as_bytes();
        _ = walk.spec.each_named(name, &mut |parent, key, cmd| {
            if !has_declared_case(walk, cmd, at, end) {
                return ControlFlow::Continue(());
            }
            let spec = parent.child(key.command);
            longest = Some(CommandName { spec, key: Some(key.text), end });
            ControlFlow::Break(())
        });
        if words >= set.longest || !set.search(name).may_go_on() {
            break;
        }
        let Some(word) = name_word(walk, &mut end, NamePart::Later) else { break };
        if !typed.push_word(walk.case(), word, false) {
            break;
        }
    }
    longest
}

/// Returns `false` if `cmd` is case-sensitive, and the name from `at` to `end` has another case.
pub(super) fn has_declared_case(walk: &Walk<'_, '_>, cmd: &Cmd, at: Cursor, end: Cursor) -> bool {
    let is_case_sensitive = cmd.is(Cmd::EXACT_CASE) || walk.is_strict();
    let is_typed = |name: &&str| is_typed_exactly(walk, name, at, end);
    !is_case_sensitive || is_typed(&cmd.name) || cmd.notes.aliases.iter().any(is_typed)
}

fn is_typed_exactly(walk: &Walk<'_, '_>, name: &str, mut cursor: Cursor, end: Cursor) -> bool {
    let mut rest = name;
    let mut part = NamePart::First;
    while let Some(word) = name_word(walk, &mut cursor, part) {
        let visible = word.trim_matches(is_invisible);
        let Some(after) = rest.strip_prefix(word).or(rest.strip_prefix(visible)) else { break };
        match after.strip_prefix(' ') {
            Some(next) => rest = next,
            None => return after.is_empty() && cursor == end,
        }
        part = NamePart::Later;
    }
    false
}
