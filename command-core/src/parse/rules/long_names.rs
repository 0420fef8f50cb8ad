//! Names of several words, and names that are case-sensitive.

use core::ops::ControlFlow;

use crate::parse::names::name_word;
use crate::parse::state::{CommandName, Walk};
use crate::spec::tables::Cmd;
use crate::text::case::Folded;
use crate::text::unicode::is_invisible;
use crate::words::Cursor;

/// The longest declared name at `at`: one look-up for each word that a name can have.
pub(in crate::parse) fn longest(
    walk: &Walk<'_, '_>,
    at: Cursor,
    first: &str,
    mut end: Cursor,
) -> Option<CommandName> {
    let set = walk.level().cmd.set?;
    let mut typed = Folded::new(walk.case(), first)?;
    let mut longest = None;
    let mut words = 0;
    loop {
        words += 1;
        let name = typed.as_str().as_bytes();
        let may_go_on = words < set.longest && set.search(name).may_go_on();
        let _ = walk.spec.named(name, |parent, key, cmd| {
            if !has_case(walk, cmd, at, end) {
                return ControlFlow::Continue(());
            }
            longest =
                Some(CommandName { spec: parent.child(key.command), key: Some(key.text), end });
            ControlFlow::Break(())
        });
        if !may_go_on
            || !name_word(walk, &mut end, false)
                .is_some_and(|word| typed.push_word(walk.case(), word, false))
        {
            return longest;
        }
    }
}

/// Whether the words from `at` to `end` have the letter case that `cmd` insists on.
#[inline]
pub(super) fn has_case(walk: &Walk<'_, '_>, cmd: &Cmd, at: Cursor, end: Cursor) -> bool {
    !(cmd.is(Cmd::EXACT_CASE) || walk.is_strict()) || has_exact_case(walk, cmd, at, end)
}

#[inline(never)]
fn has_exact_case(walk: &Walk<'_, '_>, cmd: &Cmd, at: Cursor, end: Cursor) -> bool {
    [cmd.name].iter().chain(cmd.notes.aliases).any(|name| is_spelt(walk, name, at, end))
}

fn is_spelt(walk: &Walk<'_, '_>, name: &str, mut cursor: Cursor, end: Cursor) -> bool {
    let mut left = name;
    while let Some(word) = name_word(walk, &mut cursor, left.len() == name.len()) {
        match left.strip_prefix(word).or_else(|| left.strip_prefix(word.trim_matches(is_invisible)))
        {
            Some("") => return cursor == end,
            Some(after) if let Some(next) = after.strip_prefix(' ') => left = next,
            _ => break,
        }
    }
    false
}
