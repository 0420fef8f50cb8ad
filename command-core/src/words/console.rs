//! The console dialect.

use super::dollar;
use super::lexer::{Lexer, char_at, text_bytes};
use super::marks::{bracket_end, char_before, is_dropped_path, is_in_hebrew, is_sign};
use super::pieces::{Flaw, FlawKind, Pieces};
use crate::text::lookalikes::is_invisible;

/// Beyond ASCII, all white space and all quote marks start with one of four bytes.
pub(crate) static CONSOLE: Lexer = lexer::<true>(b"\"'\\#{[(\xc2\xe1\xe2\xe3");

/// The same dialect, where all that is not ASCII is a letter.
pub(crate) static ASCII_CONSOLE: Lexer = lexer::<false>(b"\"'\\#{[(");

/// The same dialect behind a prefix. Chat clients add invisible words, which this drops.
pub(crate) static PREFIXED_CONSOLE: Lexer = Lexer {
    is_filler: Some(is_invisible),
    ..lexer::<true>(b"\"'\\#{[(\xc2\xcd\xd8\xe1\xe2\xe3\xef\xf3")
};

const fn lexer<const UNICODE: bool>(special: &[u8]) -> Lexer {
    Lexer {
        is_text: text_bytes(special),
        is_space: is_space::<UNICODE>,
        is_filler: None,
        next_start: Lexer::skip_blanks,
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
    let mut has_escapes = None;
    loop {
        let rest = line.as_bytes().get(at..).unwrap_or_default();
        at += lexer.text_length(rest).unwrap_or(rest.len());
        let Some(c) = char_at(line, at).filter(|&c| !is_space::<UNICODE>(c)) else { break };
        let is_text = at > plain
            && match c {
                '\'' | '‘' => char_before(line, at).is_some_and(is_letter::<UNICODE>),
                '"' => is_sign(line, start, at),
                _ => false,
            };
        match c {
            '{' | '[' | '(' => at = bracket_end(line, start, at).unwrap_or(at + 1),
            '\\' if *has_escapes.get_or_insert_with(|| is_dropped_path(line, start))
                && let Some(b' '..=b'/' | b':'..=b'@' | b'['..=b'`' | b'{'..=b'~') =
                    line.as_bytes().get(at + 1) =>
            {
                pieces.text(plain..at);
                plain = at + 1;
                at += 2;
            }
            _ if opens_quote::<UNICODE>(c) && !is_text => {
                pieces.text(plain..at);
                at = if c == '"' {
                    double(start, at, pieces)
                } else {
                    verbatim::<UNICODE>(at, c, pieces)
                }?;
                plain = at;
            }
            _ => at += c.len_utf8(),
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
pub(super) fn double(word: usize, open: usize, pieces: &mut Pieces<'_>) -> Result<usize, Flaw> {
    let line = pieces.line;
    let mut plain = open + 1;
    let mut at = plain;
    while let Some(length) = find(line, at, |byte| byte == b'"') {
        at += length;
        if is_in_hebrew(line, at) {
            at += 1;
            continue;
        }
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
    }
    pieces.text(plain..line.len());
    // A `\"` may have been meant to close this quote, or an earlier one of the word.
    let has_escape =
        line.as_bytes().get(word..).unwrap_or_default().windows(2).any(|pair| pair == b"\\\"");
    let kind = if has_escape { FlawKind::UnclosedByEscape } else { FlawKind::Unclosed };
    Err(Flaw { kind, span: open..open + 1 })
}

/// How far from `at` the next byte that is wanted is.
#[inline(always)]
fn find(line: &str, at: usize, is_wanted: impl Fn(u8) -> bool) -> Option<usize> {
    line.as_bytes().get(at..)?.iter().position(|&byte| is_wanted(byte))
}
