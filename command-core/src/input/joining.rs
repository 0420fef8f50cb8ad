//! A command that goes on in the next line, after a `\`.

use std::string::String;
use std::vec::Vec;

/// Says whether the `\` that ends a command's first line joins the next line, which is `None` if
/// there is none or if a person has yet to type it.
pub(crate) type Joins<'j> = &'j dyn Fn(&str, Option<&str>) -> bool;

/// Where a further line's text stands in a command.
#[derive(Clone, Copy)]
pub(crate) struct Seam {
    pub(crate) offset: usize,
    /// How many characters of its indentation were dropped.
    pub(crate) indent: usize,
}

/// Whether `line` ends with a backslash that could join the next.
#[inline]
pub(crate) fn is_open(line: &str) -> bool {
    line.trim_end().ends_with('\\')
}

/// Whether a line that was joined to an earlier one joins the next in its turn.
#[inline]
pub(crate) fn goes_on(line: &str) -> bool {
    let mut words = line.split_whitespace();
    words.next_back() == Some("\\") && words.all(|word| word != "#")
}

/// Puts `next` in place of the backslash that ends `command`. Past `limit`, where the command is
/// an error, it grows no more.
#[inline]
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
