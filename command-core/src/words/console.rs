//! The console dialect.

use super::dollar;
use super::pieces::{Flaw, FlawKind, Pieces};

pub(super) fn word(start: usize, pieces: &mut Pieces<'_>) -> Result<usize, Flaw> {
    let line = pieces.line;
    let mut at =
        if line[start..].starts_with("$'") { dollar::quote(start, pieces)? } else { start };
    let mut plain = at;
    while let Some(c) = line[at..].chars().next().filter(|c| !c.is_whitespace()) {
        let opens = match c {
            '"' | '“' | '„' => true,
            '\'' | '‘' => !is_letter(line[start..at].chars().next_back()),
            _ => false,
        };
        if opens {
            pieces.text(plain..at);
            at = if c == '"' { double(at, pieces) } else { verbatim(at, c, pieces) }?;
            plain = at;
        } else {
            at += c.len_utf8();
        }
    }
    pieces.text(plain..at);
    Ok(at)
}

#[inline(never)]
fn is_letter(c: Option<char>) -> bool {
    c.is_some_and(char::is_alphanumeric)
}

/// A quote with no escapes, opened by `mark`.
fn verbatim(open: usize, mark: char, pieces: &mut Pieces<'_>) -> Result<usize, Flaw> {
    let (line, start) = (pieces.line, open + mark.len_utf8());
    for (offset, c) in line[start..].char_indices() {
        let end = start + offset + c.len_utf8();
        let closes = match (mark, c) {
            ('“' | '„', '”') | ('„', '“') => true,
            ('\'', '\'') | ('‘', '’') => !is_letter(line[end..].chars().next()),
            _ => false,
        };
        if closes {
            pieces.text(start..start + offset);
            return Ok(end);
        }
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
