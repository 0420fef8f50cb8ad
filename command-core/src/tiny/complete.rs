//! Completes the name of a command, a long option or a choice.

use super::fault::Fault;
use super::host::{Host, NameKind, Names, verdict};
use super::rules::Declared;
use super::walk::{Step, Walk};
use super::words::{shared_length, split_before};
use crate::editor::Line;
use crate::spec::tables::ValueKind;

/// Completes the word at the cursor with the text that all candidates start with, or lists them if
/// that adds nothing. Returns `None` if there is no candidate, or no room for one.
pub(super) fn complete<T: Declared, const N: usize>(
    line: &mut Line<N>,
    host: &mut impl Host,
) -> Option<()> {
    let (before_cursor, after_cursor) = line.bytes().split_at_checked(line.cursor)?;
    let word_start = before_cursor.iter().rposition(|&byte| byte == b' ').map_or(0, |at| at + 1);
    let word_end = line.cursor + split_before(after_cursor, b' ').0.len();
    let (earlier_words, word) = before_cursor.split_at_checked(word_start)?;

    let mut walk = Walk::<T>::new(earlier_words);
    let kind = expected_name(&mut walk, word, host)?;
    let typed = word.get(kind.prefix().len()..)?;
    let is_candidate = |name: &str| shared_length(typed, name) == typed.len();

    let mut shared: &[u8] = &[];
    let mut count = 0;
    let mut names = Names::new(&walk.place, kind);
    while let Some(name) = names.next(host) {
        if is_candidate(name) {
            let length = if count == 0 { name.len() } else { shared_length(shared, name) };
            shared = name.as_bytes().get(..length)?;
            count += 1;
        }
    }

    if count > 1 && shared.len() == typed.len() {
        let mut separator = "\n";
        let mut names = Names::new(&walk.place, kind);
        while let Some(name) = names.next(host) {
            if is_candidate(name) {
                host.put(core::mem::replace(&mut separator, "  "));
                host.put(kind.prefix());
                host.put(name);
            }
        }
        host.put_char('\n');
    } else if count == 0 || !line.replace(line.cursor - typed.len()..word_end, shared) {
        return None;
    } else if count == 1 && line.is_at_end() {
        line.insert(b" ");
    }
    Some(())
}

/// Walks to the end of the line, and returns the kind of name that the next word can be. That word
/// starts with `typed`.
fn expected_name<T: Declared>(
    walk: &mut Walk<'_, T>,
    typed: &[u8],
    host: &impl Host,
) -> Option<NameKind> {
    let needs_value = loop {
        verdict(host, &walk.place).ok()?;
        match walk.step() {
            Ok(Step::Command | Step::Argument) => {}
            Ok(Step::Help | Step::End) => break false,
            Err(Fault::MissingValue) if T::RULES.choices => break true,
            Err(_) => return None,
        }
    };
    if !needs_value && !walk.options_ended && matches!(typed, [b'-', b'-', ..]) {
        return Some(NameKind::LongOption);
    }
    if !needs_value && !walk.find_positional() {
        return Some(NameKind::Subcommand);
    }
    match walk.arg.value(0).kind {
        ValueKind::Choice(choices) if T::RULES.choices && !walk.arg.secret => {
            Some(NameKind::Choice(choices))
        }
        _ => None,
    }
}
