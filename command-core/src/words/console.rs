//! The console dialect.

use super::lexer::{
    Flaw, FlawKind, Lexer, Pieces, char_at, dollar_quote, opens_dollar_quote, text_bytes,
};
use crate::text::unicode::is_invisible;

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

fn is_space<const UNICODE: bool>(c: char) -> bool {
    matches!(c, ' ' | '\t'..='\r') || (UNICODE && !c.is_ascii() && c.is_whitespace())
}

fn opens_quote<const UNICODE: bool>(c: char) -> bool {
    matches!(c, '"' | '\'') || (UNICODE && matches!(c, '“' | '„' | '‘'))
}

fn is_letter<const UNICODE: bool>(c: char) -> bool {
    if UNICODE { c.is_alphanumeric() } else { !c.is_ascii() || c.is_ascii_alphanumeric() }
}

fn word<const UNICODE: bool>(start: usize, pieces: &mut Pieces<'_>) -> Result<usize, Flaw> {
    let lexer = if UNICODE { &CONSOLE } else { &ASCII_CONSOLE };
    let line = pieces.line;
    let mut at = if opens_dollar_quote(line, start) { dollar_quote(start, pieces)? } else { start };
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
fn find(line: &str, at: usize, is_wanted: impl Fn(u8) -> bool) -> Option<usize> {
    line.as_bytes().get(at..)?.iter().position(|&byte| is_wanted(byte))
}

/// Brackets nest as deep as a `u64` has pairs of bits.
const BRACKETS: [(u8, u8); 3] = [(b'{', b'}'), (b'[', b']'), (b'(', b')')];

pub(super) fn char_before(line: &str, at: usize) -> Option<char> {
    line.get(..at)?.chars().next_back()
}

/// Whether the `"` at `at` starts a quote of one character in an option: `--x=1" "2`. That is how
/// an `unknown` word is written, so it is a quote wherever it stands.
fn is_escape(line: &str, word: usize, at: usize) -> bool {
    let Some(after) = line.get(at + 1..).filter(|_| line.as_bytes().get(word) == Some(&b'-'))
    else {
        return false;
    };
    let mut chars = after.strip_prefix('\\').unwrap_or(after).chars();
    let is_special =
        |c: char| c.is_whitespace() || matches!(c, '"' | '\\' | '\'' | '#' | '“' | '„' | '‘');
    chars.next().is_some_and(is_special) && chars.next() == Some('"')
}

/// Whether the `"` at `at`, in the word that starts at `word`, is a letter's or a number's sign.
pub(super) fn is_sign(line: &str, word: usize, at: usize) -> bool {
    let follows_digit = char_before(line, at).is_some_and(|c| c.is_ascii_digit());
    (follows_digit && !is_escape(line, word, at)) || is_in_hebrew(line, at)
}

/// Hebrew marks an abbreviation with a `"` before its last letter.
pub(super) fn is_in_hebrew(line: &str, at: usize) -> bool {
    let is_hebrew = |c: Option<char>| matches!(c, Some('\u{5d0}'..='\u{5ea}'));
    is_hebrew(char_at(line, at + 1)) && is_hebrew(char_before(line, at))
}

/// The end of the bracket that opens at `open`, if all of it is text: the line closes it, and it
/// holds a quote that is joined to other text, as in JSON. Words that only stand between brackets,
/// as in `[ "a b" ]` and `[1, 2]`, are words.
pub(super) fn bracket_end(line: &str, first_word: usize, open: usize) -> Option<usize> {
    let bytes = line.as_bytes();
    let is_space = |at: usize| bytes.get(at).is_none_or(u8::is_ascii_whitespace);
    // Two bits for each open bracket. The limit on their depth keeps a line's cost linear.
    let mut unclosed = 0_u64;
    let mut is_data = false;
    let mut word = first_word;
    let mut at = open;
    loop {
        let byte = *bytes.get(at)?;
        let follows_letter = at > word && bytes.get(at - 1).is_some_and(u8::is_ascii_alphanumeric);
        if byte == b'"' || (byte == b'\'' && !follows_letter) {
            let is_dollar = at == word + 1 && bytes.get(word) == Some(&b'$');
            let end = quote_end(bytes, at)?;
            let is_joined = (at > word && !is_dollar) || !is_space(end);
            // Prose has single quotes, so they count only in the bracket's own word.
            is_data |= is_joined
                && if byte == b'"' { !is_escape(line, word, at) } else { word == first_word };
            at = end;
            continue;
        }
        at += 1;
        if byte.is_ascii_whitespace() {
            word = at;
        }
        for (kind, (opener, closer)) in (1..).zip(BRACKETS) {
            if byte == opener {
                unclosed = unclosed.checked_mul(4)? + kind;
            } else if byte == closer {
                unclosed = (unclosed % 4 == kind).then_some(unclosed / 4)?;
            }
        }
        if unclosed == 0 {
            return is_data.then_some(at);
        }
    }
}

/// The end of the quote that opens at `open`, in which a backslash escapes anything.
fn quote_end(bytes: &[u8], open: usize) -> Option<usize> {
    let mark = bytes.get(open)?;
    let mut at = open + 1;
    while bytes.get(at)? != mark {
        at += if bytes.get(at) == Some(&b'\\') { 2 } else { 1 };
    }
    Some(at + 1)
}

/// Whether the word at `start` is a path with a `\ ` in it, as a terminal types a dropped file.
pub(super) fn is_dropped_path(line: &str, start: usize) -> bool {
    let rest = line.as_bytes().get(start..).unwrap_or_default();
    let path = matches!(rest, [b'/', ..] | [b'~' | b'.', b'/', ..] | [b'.', b'.', b'/', ..]);
    path && rest
        .iter()
        .position(|&byte| byte == b' ')
        .is_some_and(|space| rest.get(space - 1) == Some(&b'\\'))
}
