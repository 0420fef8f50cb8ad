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

#[inline]
fn is_space<const UNICODE: bool>(c: char) -> bool {
    matches!(c, ' ' | '\t'..='\r') || (UNICODE && !c.is_ascii() && c.is_whitespace())
}

fn opens_quote<const UNICODE: bool>(c: char) -> bool {
    matches!(c, '"' | '\'') || (UNICODE && matches!(c, '“' | '„' | '‘'))
}

#[inline(never)]
fn is_letter<const UNICODE: bool>(c: char) -> bool {
    if UNICODE { c.is_alphanumeric() } else { !c.is_ascii() || c.is_ascii_alphanumeric() }
}

fn word<const UNICODE: bool>(start: usize, pieces: &mut Pieces<'_>) -> Result<usize, Flaw> {
    let lexer = if UNICODE { &CONSOLE } else { &ASCII_CONSOLE };
    let line = pieces.line;
    let mut at = if dollar::opens(line, start) { dollar::quote(start, pieces)? } else { start };
    let mut plain = at;
    loop {
        let rest = line.as_bytes().get(at..).unwrap_or_default();
        at += lexer.text_length(rest).unwrap_or(rest.len());
        let Some(c) = char_at(line, at).filter(|&c| !is_space::<UNICODE>(c)) else { break };
        let is_apostrophe = || {
            let previous = line.get(plain..at).and_then(|text| text.chars().next_back());
            matches!(c, '\'' | '‘') && previous.is_some_and(is_letter::<UNICODE>)
        };
        if opens_quote::<UNICODE>(c) && (at == plain || !is_apostrophe()) {
            pieces.text(plain..at);
            at = if c == '"' { double(at, pieces) } else { verbatim::<UNICODE>(at, c, pieces) }?;
            plain = at;
        } else {
            at += c.len_utf8();
        }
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
    // Each mark that can close a quote starts with one of two bytes.
    while let Some(length) = find(line, at, |byte| matches!(byte, b'\'' | 0xe2))
        && let Some(c) = char_at(line, at + length)
    {
        at += length;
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
    let line = pieces.line;
    let mut plain = open + 1;
    let mut at = plain;
    let mut kind = FlawKind::Unclosed;
    while let Some(length) = find(line, at, |byte| byte == b'"') {
        at += length;
        let backslashes = line
            .as_bytes()
            .get(..at)
            .unwrap_or_default()
            .iter()
            .rev()
            .take_while(|&&byte| byte == b'\\')
            .count();
        pieces.text(plain..at - backslashes.div_ceil(2));
        if backslashes % 2 == 0 {
            return Ok(at + 1);
        }
        plain = at;
        at += 1;
        kind = FlawKind::UnclosedByEscape;
    }
    pieces.text(plain..line.len());
    Err(Flaw { kind, span: open..open + 1 })
}

/// How far from `at` the next byte that is wanted is.
#[inline(always)]
fn find(line: &str, at: usize, is_wanted: impl Fn(u8) -> bool) -> Option<usize> {
    line.as_bytes().get(at..)?.iter().position(|&byte| is_wanted(byte))
}
