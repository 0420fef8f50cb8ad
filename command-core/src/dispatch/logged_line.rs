//! Writing a parsed line as middleware sees it, with its secrets masked.

use std::ops::Range;
use std::string::String;
use std::vec::Vec;

use crate::command::Parse;
use crate::error::MASK;
use crate::parse::{ParseState, Settings, build, grammar, mentions_secret};
use crate::registry::{parameter_words, read_line};
use crate::spec::Spec;
use crate::spec::tables::{ArgKind, Uses};
use crate::text::output::Output;
use crate::text::storage::ShortText;
use crate::text::unicode::floor_char_boundary;
use crate::words::{Cursor, Scratch, quote};

/// Writes `line`, with `***` for whatever may be a secret, and with a stored command's arguments in
/// place of its parameters.
#[inline]
pub(super) fn write_line(state: &ParseState<'_, '_>, line: &str, out: &mut ShortText) {
    let secrets = secret_spans(state);
    let mut edits = shown_arguments(state);
    // A word that is partly secret keeps its parameters, as it is written.
    edits.retain(|(span, _)| !secrets.iter().any(|secret| overlap(secret, span)));
    edits.extend(secrets.into_iter().map(|span| (span, MASK.into())));
    edits.sort_by_key(|(span, _)| span.start);

    let mut at = state.walk.input.start;
    for (span, shown) in edits {
        let start = floor_char_boundary(line, span.start).max(at);
        out.put(&line[at..start]);
        out.put(if line[start..].starts_with(char::is_whitespace) { " " } else { "" });
        out.put(&shown);
        at = span.end;
    }
    out.put(&line[at..]);
}

/// Writes words that came already split as a line, with `***` for whatever may be a secret.
#[inline]
pub(super) fn write_words(state: &ParseState<'_, '_>, out: &mut ShortText) {
    let input = &state.walk.input;
    let mut secrets = secret_spans(state).into_iter().peekable();
    let mut cursor = Cursor::default();
    let mut index = 0;
    while let Some(word) = input.next_valid(&mut cursor) {
        while secrets.next_if(|span| span.end < word.start).is_some() {}
        out.put(" ");
        if secrets.peek().is_some_and(|span| span.start < word.end.max(word.start + 1)) {
            out.put(MASK);
        } else {
            // Writing to a text can't fail.
            let _ = quote::split_word(out, word.raw, input.source.is_value(index));
        }
        index += 1;
    }
}

/// Writes the `line` that `Format` gave for the command `spec`, with its secrets masked.
///
/// The line is parsed to find the secrets. Nothing is written if it doesn't lead back to `spec`.
pub(super) fn write_formatted<T: Parse>(line: &str, spec: Spec, out: &mut ShortText) {
    if const { !T::TABLE.all_uses().any(Uses::SECRETS) } {
        return out.put(line);
    }
    let settings = const { &Settings::of::<T>() };
    _ = read_line(&settings.scope(grammar::<T>()), None, line, &Scratch::new(), |_, state| {
        build::<T::Borrowing<'_>>(state)?;
        if state.walk.spec == spec {
            write_line(state, line, out);
        }
        Ok(())
    });
}

/// Returns the parts of the line that may be secrets, in order.
#[inline]
fn secret_spans(state: &ParseState<'_, '_>) -> Vec<Range<usize>> {
    let end = state.walk.input.end();
    let mut secrets: Vec<_> =
        state.words(|arg| arg.secret).iter().map(|(_, word)| word.span()).collect();
    if let Some(first) = state.first_stray_secret().filter(|&first| first < end) {
        let overlapping = secrets.iter().find(|span| span.end > first);
        let first = overlapping.map_or(first, |span| span.start.min(first));
        secrets.retain(|span| span.end <= first);
        secrets.push(first..end);
    }
    secrets
}

/// Returns the place of each word that holds a parameter, with the text to show there. That text is
/// `***` if the arguments make free text mention a command that has a secret.
#[inline]
fn shown_arguments(state: &ParseState<'_, '_>) -> Vec<(Range<usize>, String)> {
    let Some(parameters) = state.walk.input.scratch.parameters() else { return Vec::new() };
    let words = parameter_words(state).into_iter().map(|found| {
        let may_be_secret = found.value.is_some_and(|(arg, value)| {
            let text = String::from_utf8_lossy(state.walk.substitute(value).bytes());
            arg.is(ArgKind::Rest) && mentions_secret(state.walk.scope, &text)
        });
        (found.word.span(), if may_be_secret { MASK.into() } else { found.show(parameters) })
    });
    words.collect()
}

fn overlap(first: &Range<usize>, second: &Range<usize>) -> bool {
    first.start < second.end && second.start < first.end
}
