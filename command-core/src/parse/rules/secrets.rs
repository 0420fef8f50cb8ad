//! Which part of a line may hold a secret, whatever was mistyped before it.

use crate::parse::position::Level;
use crate::parse::state::Walk;
use crate::spec::tables::{Arg, ArgKind, alike};
use crate::words::{long_name, looks_like_option};

pub(in crate::parse) fn first(walk: &Walk<'_, '_>) -> Option<usize> {
    walk.levels.iter().filter_map(|level| first_of_level(walk, level)).min()
}

fn first_of_level(walk: &Walk<'_, '_>, level: &Level) -> Option<usize> {
    let mut secrets = level.cmd.args.iter().filter(|arg| arg.secret);
    secrets.clone().next()?;
    if secrets.clone().any(|arg| !arg.is_option()) {
        return Some(level.start.at);
    }
    // A secret option's value follows its name, which may be misspelt or run into the value.
    let mut cursor = level.start;
    loop {
        let before = cursor.at;
        let Ok(word) = walk.input.next(&mut cursor) else { return Some(before) };
        let word = word?;
        let bytes = word.bytes();
        if !looks_like_option(bytes) || is_public_option(walk, bytes) {
            continue;
        }
        let shown = long_name(bytes).map_or(2, |(end, name)| {
            let begins = |arg: &&Arg| {
                name.get(..arg.name.len()).is_some_and(|start| alike(start, arg.name.as_bytes()))
            };
            secrets.find(begins).map_or(end, |arg| end - name.len() + arg.name.len())
        });
        return Some(word.start + shown);
    }
}

fn is_public_option(walk: &Walk<'_, '_>, typed: &[u8]) -> bool {
    let is_named = |arg: &&Arg| match (long_name(typed), typed) {
        (Some((_, name)), _) => arg.is(ArgKind::Long) && arg.name.as_bytes() == name,
        (None, [_, letter]) => arg.short == Some(char::from(*letter)),
        _ => false,
    };
    let mut args = walk.levels.iter().flat_map(|level| level.cmd.args).filter(is_named).peekable();
    args.peek().is_some() && args.all(|arg| !arg.secret)
}
