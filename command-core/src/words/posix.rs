//! The POSIX dialect.

use super::lexer::{LexError, Lexer, Pieces, dollar_quote, text_bytes};

pub(crate) static POSIX: Lexer = Lexer {
    is_text: text_bytes(b"\"'\\#"),
    is_space: |c| matches!(c, ' ' | '\t' | '\n'),
    is_filler: None,
    next_start,
    opens_quote: |c| matches!(c, '"' | '\'' | '\\'),
    word,
};

/// Skips blanks, line continuations and comments.
fn next_start(_: &Lexer, line: &str, mut at: usize) -> usize {
    let bytes = line.as_bytes();
    loop {
        at += match &bytes[at..] {
            [b' ' | b'\t' | b'\n', ..] => 1,
            [b'\\', b'\n', ..] => 2,
            comment @ [b'#', ..] => comment.iter().take_while(|&&byte| byte != b'\n').count(),
            _ => return at,
        };
    }
}

fn word(start: usize, pieces: &mut Pieces<'_>) -> Result<usize, LexError> {
    let bytes = pieces.line.as_bytes();
    let (mut text_start, mut at) = (start, start);
    loop {
        let quote = match &bytes[at..] {
            [] | [b' ' | b'\t' | b'\n', ..] => break,
            [b'\\', _, ..] => {
                text_start = skip_backslash(text_start, at, pieces);
                at += 2;
                continue;
            }
            [b'$', b'\'', ..] => dollar_quote,
            [b'\'', ..] => single_quote,
            [b'"', ..] => double_quote,
            _ => {
                at += 1;
                continue;
            }
        };
        pieces.text(text_start..at);
        at = quote(at, pieces)?;
        text_start = at;
    }
    pieces.text(text_start..at);
    Ok(at)
}

/// Drops the backslash at `at`, and a line break if one follows. Returns the offset at which the
/// content resumes.
fn skip_backslash(text_start: usize, at: usize, pieces: &mut Pieces<'_>) -> usize {
    pieces.text(text_start..at);
    at + 1 + usize::from(pieces.line.as_bytes()[at + 1] == b'\n')
}

fn single_quote(open: usize, pieces: &mut Pieces<'_>) -> Result<usize, LexError> {
    let length = pieces.line.bytes().skip(open + 1).take_while(|&byte| byte != b'\'').count();
    let close = open + 1 + length;
    pieces.text(open + 1..close);
    if close < pieces.line.len() { Ok(close + 1) } else { Err(LexError::unclosed(open..open + 1)) }
}

fn double_quote(open: usize, pieces: &mut Pieces<'_>) -> Result<usize, LexError> {
    let bytes = pieces.line.as_bytes();
    let (mut text_start, mut at) = (open + 1, open + 1);
    loop {
        match &bytes[at..] {
            [] => {
                pieces.text(text_start..at);
                return Err(LexError::unclosed(open..open + 1));
            }
            [b'"', ..] => {
                pieces.text(text_start..at);
                return Ok(at + 1);
            }
            [b'\\', b'$' | b'`' | b'"' | b'\\' | b'\n', ..] => {
                text_start = skip_backslash(text_start, at, pieces);
                at += 2;
            }
            _ => at += 1,
        }
    }
}
