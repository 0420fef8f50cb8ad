//! Rewriting the stored commands that the first release saved.
//!
//! The saved text doesn't say which release wrote it, and the current rules read a few lines
//! differently from the first release's.

use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use super::change::Draft;
use super::checker::{Checker, Policy};
use super::error::RegistryError;
use super::namespace::read_line;
use super::stored::Stored;
use super::table::SharedTable;
use crate::parse::fit;
use crate::parse::upgrade::{Layout, upgrade};
use crate::render::Locale;
use crate::words::Scratch;

/// A stored command from a text, with the number of its first line there.
pub(super) type Definition = (usize, Arc<Stored>);

/// Which lines to read by the first release's rules.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OldLines {
    All,
    /// Only the lines that today's rules refuse.
    Refused,
}

/// Returns `definitions` with their `old_lines` rewritten for today's rules.
///
/// A line that would still be refused stays as it is, so that its error shows the user's own text.
#[inline]
pub(super) fn upgrade_definitions(
    shared: &SharedTable,
    policy: &Policy,
    definitions: &[Definition],
    old_lines: OldLines,
) -> Result<Vec<Definition>, RegistryError> {
    // The lines may call each other, so they are parsed in a draft that is never published.
    let mut draft = Draft::new(shared, policy);
    for (number, stored) in definitions {
        draft.load(*number, stored)?;
    }
    let checker = draft.checker();

    let upgrade_line = |line: &String| {
        if old_lines == OldLines::Refused && checker.accepts(line) {
            return line.clone();
        }
        let upgraded = rewrite(&checker, policy, line);
        if upgraded == *line || checker.accepts(&upgraded) { upgraded } else { line.clone() }
    };
    let upgrade_definition = |(number, stored): &Definition| {
        let lines = stored.lines.iter().map(upgrade_line).collect();
        (*number, Arc::new(Stored::new(&stored.name, lines)))
    };
    Ok(definitions.iter().map(upgrade_definition).collect())
}

#[inline]
fn rewrite(checker: &Checker<'_>, policy: &Policy, line: &str) -> String {
    checker.with_scope(Locale::declared(), |scope, resolver| {
        upgrade(scope, line, &|scope, line| {
            let layout = |reads_values: bool| {
                let layout = read_line(scope, resolver, line, &Scratch::new(), |command, state| {
                    let ty = command.map_or(policy.static_set, |command| command.ty);
                    let is_valid =
                        if reads_values { (ty.check)(state) } else { fit(state) }.is_ok();
                    Ok(Layout::of(state, is_valid))
                });
                layout.ok()??
            };
            // The values choose among overloads, but they may not parse in a line that has a
            // parameter.
            layout(true).or_else(|| layout(false))
        })
    })
}
