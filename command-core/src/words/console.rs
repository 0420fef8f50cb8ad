//! The console dialect.

use super::dollar;
use super::lexer::{Lexer, char_at, text_bytes};
use super::pieces::{Flaw, FlawKind, Pieces};

/// Beyond ASCII, all white space and all quote marks start with one of four bytes.
pub(crate) static CONSOLE: Lexer = lexer::<true>(b"\"'\xc2\xe1\xe2\xe3");

/// The same dialect, where all that is not ASCII is a letter.
pub(crate) static ASCII_CONSOLE: Lexer = lexer::<false>(b"\"'");

const fn lexer<const UNICODE: bool>(special: &[u8]) -> Lexer {
    Lexer {
        is_text: text_bytes(special),
        is_space: is_space::<UNICODE>,
        next_start: |lexer, line, at| lexer.skip_space(line, at),
        opens_quote: opens_quote::<UNICODE>,
        word: word::<UNICODE>,
    }
}

fn is_space<const UNICODE: bool>(c: char) -> bool {
    (UNICODE || c.is_ascii()) && c.is_whitespace()
}

fn opens_quote<const UNICODE: bool>(c: char) -> bool {
    matches!(c, '"' | '\'') || (UNICODE && matches!(c, '“' | '„' | '‘'))
}

#[inline(never)]
fn is_letter<const UNICODE: bool>(c: char) -> bool {
    if UNICODE { c.is_alphanumeric() } else { !c.is_ascii() || c.is_ascii_alphanumeric() }
}

fn word<const UNICODE: bool>(start: usize, pieces: &mut Pieces<'_>) -> Result<usize, Flaw> {
    let line = pieces.line;
    let mut at = start;
    if dollar::opens(line, start) {
        at = dollar::quote(start, pieces)?;
    }
    let mut plain = at;
    let mut previous = ' ';
    while let Some(c) = char_at(line, at).filter(|&c| !is_space::<UNICODE>(c)) {
        let is_apostrophe = matches!(c, '\'' | '‘') && is_letter::<UNICODE>(previous);
        if opens_quote::<UNICODE>(c) && !is_apostrophe {
            pieces.text(plain..at);
            at = if c == '"' { double(at, pieces) } else { verbatim::<UNICODE>(at, c, pieces) }?;
            plain = at;
        } else {
            at += c.len_utf8();
        }
        previous = c;
    }
    pieces.text(plain..at);
    Ok(at)
}

/// A quote with no escapes, opened by `mark`.
fn verbatim<const UNICODE: bool>(
    open: usize,
    mark: char,
    pieces: &mut Pieces<'_>,
) -> Result<usize, Flaw> {
    let line = pieces.line;
    let start = open + mark.len_utf8();
    let mut at = start;
    while let Some(c) = char_at(line, at) {
        let end = at + c.len_utf8();
        let closes = match (mark, c) {
            ('“' | '„', '”') | ('„', '“') => true,
            ('\'', '\'') | ('‘', '’') => !char_at(line, end).is_some_and(is_letter::<UNICODE>),
            _ => false,
        };
        if closes {
            pieces.text(start..at);
            return Ok(end);
        }
        at = end;
    }
    pieces.text(start..line.len());
    Err(Flaw::unclosed(open..start))
}

/// A `"` quote, where backslashes count only right before a `"`.
fn double(open: usize, pieces: &mut Pieces<'_>) -> Result<usize, Flaw> {
    let bytes = pieces.line.as_bytes();
    let (mut plain, mut backslashes, mut kind) = (open + 1, 0, FlawKind::Unclosed);
    for (at, &byte) in bytes.iter().enumerate().skip(open + 1) {
        if byte == b'"' {
            pieces.text(plain..at - backslashes + backslashes / 2);
            if backslashes % 2 == 0 {
                return Ok(at + 1);
            }
            (plain, kind) = (at, FlawKind::UnclosedByEscape);
        }
        backslashes = if byte == b'\\' { backslashes + 1 } else { 0 };
    }
    pieces.text(plain..bytes.len());
    Err(Flaw { kind, span: open..open + 1 })
}
