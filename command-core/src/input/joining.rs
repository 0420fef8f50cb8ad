//! Joins the lines of a command that a trailing `\` continues.

use std::string::String;
use std::vec::Vec;

/// A function that returns `true` if the `\` at the end of a command's first line continues the
/// command. Its second argument is the next line, or `None` if there is none or if a person has
/// yet to type it.
pub(crate) type Joins<'j> = &'j dyn Fn(&str, Option<&str>) -> bool;

/// The place in a command where a continuation line was joined to it.
#[derive(Clone, Copy)]
pub(crate) struct Seam {
    /// The byte of the command at which the line's text starts.
    pub(crate) offset: usize,
    /// How many characters of the line's indentation were dropped.
    pub(crate) indent: usize,
}

/// Returns `true` if `line` ends with a backslash, which may continue the line or be a value.
pub(crate) fn ends_with_backslash(line: &str) -> bool {
    line.trim_end().ends_with('\\')
}

/// Returns `true` if a continuation line is itself continued by the next line.
#[inline]
pub(crate) fn is_continued(line: &str) -> bool {
    let mut words = line.split_whitespace();
    words.next_back() == Some("\\") && words.all(|word| word != "#")
}

/// Replaces the backslash at the end of `command` with `next`.
///
/// A command that is longer than `limit` will be refused, so it grows no further.
pub(crate) fn join(command: &mut String, next: &str, seams: &mut Vec<Seam>, limit: usize) {
    if command.len() > limit {
        return;
    }
    command.truncate(command.trim_end().len().saturating_sub(1));
    let text = if command.ends_with(char::is_whitespace) { next.trim_start() } else { next };
    let indent = next[..next.len() - text.len()].chars().count();
    seams.push(Seam { offset: command.len(), indent });
    command.push_str(text);
}
