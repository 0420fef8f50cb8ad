//! Completing a typed line.

use super::collector::{Collector, QuoteStyle, Receiver};
use super::partial::Partial;
use crate::parse::{Prefix, Scope};
use crate::words::{Input, Scratch, Source};

/// Finds the word at `cursor`, and calls `collect` with the words before it and a collector for it.
pub(crate) fn complete(
    scope: &Scope<'_>,
    line: &str,
    cursor: usize,
    receiver: &mut dyn Receiver,
    collect: &mut dyn FnMut(Input<'_>, &mut Collector<'_>),
) {
    let cursor = line.floor_char_boundary(cursor);
    let syntax = scope.syntax;
    let lexer = syntax.lexer;
    if line.len() <= syntax.limits.line_bytes
        && let Some(start) = scope.start(line, Prefix::Required).filter(|&start| start <= cursor)
        && let Some(partial) = Partial::find(lexer, line, start, cursor)
    {
        let mut out = Collector::new(&partial, QuoteStyle::Quoted(syntax.dialect), receiver);
        let source = Source::Line(line.get(..partial.span.start).unwrap_or_default());
        collect(Input { source, lexer, start, scratch: &Scratch::new() }, &mut out);
    }
}
