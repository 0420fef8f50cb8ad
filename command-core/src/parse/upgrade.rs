//! Rewriting a line of the first release for one set of commands.
//!
//! The words alone don't tell which text is a `rest`, where quotes would become part of the value,
//! or which dashes start a value. So the words are respelled, that draft is parsed, and the roles
//! that the parse gives them decide their final spelling.
//!
//! Few programs call these functions, so each is generic or `#[inline]`. Otherwise every program
//! would link its unwinding table.

use std::ops::Range;
use std::string::String;
use std::vec::Vec;

use super::matches::Build;
use super::read::{build, open, with_state};
use super::state::{ParseState, Scope};
use super::syntax::{Prefix, Syntax};
use super::walk::walk;
use crate::error::Problem;
use crate::spec::tables::ArgKind;
use crate::words::upgrade::{
    OldWord, exact, has_new_meaning, is_script_mark, old_words, replace_words,
};
use crate::words::{Dialect, Input, Quoting, Scratch, Source};

/// Where the values of a parsed line are.
#[derive(Default)]
pub(crate) struct Layout {
    rest: Option<Range<usize>>,
    /// The end on the line and the length of the content of each other value, in the line's order.
    values: Vec<(usize, usize)>,
    /// The end of the command's name, if the line asks for the version.
    version_after: Option<usize>,
}

impl Layout {
    /// Returns the layout of a line that is valid or asks for the version, and otherwise `None`.
    #[inline]
    pub(crate) fn of(state: &ParseState<'_, '_>, is_valid: bool) -> Option<Self> {
        let mut layout = Self::default();
        if !is_valid {
            layout.version_after = Some(state.walk.level().start.at);
            let problem = state.walk.fault.get()?.problem;
            return matches!(problem, Problem::Version).then_some(layout);
        }
        for (arg, word) in state.words(|arg| arg.arity > 0) {
            if arg.is(ArgKind::Rest) {
                layout.rest = Some(word.span());
            } else if !arg.is(ArgKind::Unknown) {
                layout.values.push((word.end, word.bytes().len()));
            }
        }
        Some(layout)
    }

    /// Returns the length of the value that the word at `span` ends with, if it ends with one.
    #[inline]
    fn value_length(&self, span: &Range<usize>) -> Option<usize> {
        let index = self.values.binary_search_by_key(&span.end, |&(end, _)| end).ok()?;
        Some(self.values[index].1)
    }
}

/// Parses `line` as a `T`, and returns where its values are.
pub(crate) fn layout<'a, T: Build<'a>>(
    scope: &Scope<'_>,
    line: &'a str,
    scratch: &'a Scratch,
) -> Option<Layout> {
    let source = Source::Line(line);
    let start = open(scope, source, Prefix::Optional).ok()??;
    let input = Input { source, lexer: scope.syntax.lexer, start, scratch };
    with_state(scope.grammar.slots, scope, input, |state| {
        walk(state);
        let is_valid = build::<T>(state).is_ok();
        Layout::of(state, is_valid)
    })
}

/// Returns a line that today's rules read as the first release read `line`.
///
/// `parse` parses a line in a scope, and returns `None` if it is refused.
pub(crate) fn upgrade(
    scope: &Scope<'_>,
    line: &str,
    parse: impl Fn(&Scope<'_>, &str) -> Option<Layout>,
) -> String {
    let Some(start) = scope.start(line, Prefix::Optional) else { return line.into() };
    let mut words = old_words(line, start, scope.syntax.dialect);
    let mut spellings = Vec::from_iter(words.iter().map(|word| word.respelled(line)));
    let (draft, spans) = replace_words(line, &words, spellings.iter().cloned());

    let lenient = Syntax { accepts_typos: true, ..scope.syntax.clone() };
    let layout = parse(&Scope { syntax: &lenient, ..*scope }, &draft);
    let has_rest = layout.as_ref().is_some_and(|layout| layout.rest.is_some());
    if !has_rest && words.iter().any(|word| word.content.is_none()) {
        return line.into();
    }
    let Some(layout) = layout else {
        // If both fail, the line may name a plugin, or need the program's surroundings.
        return if parse(scope, line).is_some() { line.into() } else { draft };
    };
    let has_typos = parse(scope, &draft).is_none();

    if has_typos {
        if let Some(name_end) = layout.version_after {
            // The first release ignored the command's other words.
            return String::from(&draft[..name_end]) + " --version";
        }
        for ((word, spelling), span) in words.iter().zip(&mut spellings).zip(&spans) {
            if let Some(plain) = unambiguous(word, layout.value_length(span)) {
                *spelling = plain;
            }
        }
    }
    if let Some(drafted) = layout.rest
        && let Some(first) = spans.iter().position(|span| span.start >= drafted.start)
    {
        words.truncate(first + 1);
        let rest = &mut words[first];
        // Outside their words, the line and the draft are the same.
        rest.span.start -= spans[first].start - drafted.start;
        rest.span.end = line.len() - (draft.len() - drafted.end);
        let text = &line[rest.span.clone()];
        let is_now_option = rest.is_option() && (has_typos || rest.content.is_none());
        spellings[first] = rest_spelling(text, is_now_option);
    }
    replace_words(line, &words, spellings.into_iter()).0
}

/// Spells a word that starts with a dash so that it can't be taken for a mistyped option. Returns
/// `None` for a word that needs no change.
///
/// `value_length` is the length of the value that the word ends with, if any.
#[inline]
fn unambiguous(word: &OldWord<'_>, value_length: Option<usize>) -> Option<String> {
    let content = word.content.as_deref().filter(|_| word.is_option())?;
    if value_length == Some(content.len()) {
        return Some(word.quoted());
    }
    let content = str::from_utf8(content).ok()?;
    let value_start = content.len().checked_sub(value_length.unwrap_or(0))?;
    let (option, value) = content.split_at_checked(value_start)?;
    let letters = option.strip_prefix('-').filter(|letters| !letters.starts_with('-'))?;

    // `-force` becomes `-f -o "rce"`.
    let mut spelling = String::new();
    for letter in letters.trim_end_matches('=').chars() {
        spelling.extend(['-', letter, ' ']);
    }
    if value_length.is_some() {
        spelling += &word.quoted_part(value.as_bytes());
    }
    Some(spelling.trim_end().into())
}

/// Returns the text of a `rest` as typed, or as one `$'…'` if today's rules would not keep its first
/// or its last word.
#[inline]
fn rest_spelling(text: &str, starts_like_option: bool) -> String {
    let mut words = text.split_whitespace();
    let ends = [words.next(), words.next_back()];
    let is_special = |word: &str| has_new_meaning(word) || is_script_mark(word);
    let is_exact = Dialect::Console.lexer().quoting(text, 0, text.len()) == Quoting::Exact;
    let needs_quotes = starts_like_option || ends.into_iter().flatten().any(is_special);
    if needs_quotes && !is_exact { exact(text) } else { text.into() }
}
