//! The console dialect, which reads a quote mark as text where ordinary writing or JSON has one.

use super::lexer::{
    LexError, LexErrorKind, Lexer, Pieces, char_at, char_before, dollar_quote, opens_dollar_quote,
    text_bytes,
};
use super::marks;
use crate::text::unicode::is_invisible;

/// The console dialect. Outside ASCII, all white space and quote marks start with one of the last
/// four bytes here.
pub(crate) static CONSOLE: Lexer = lexer::<true>(b"\"'\\#{[(\xc2\xe1\xe2\xe3");

/// The console dialect for `minimal` programs, in which every non-ASCII character is a letter.
pub(crate) static ASCII_CONSOLE: Lexer = lexer::<false>(b"\"'\\#{[(");

/// The console dialect behind a chat prefix. It drops the invisible words that chat clients add.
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

#[inline(never)]
fn is_letter<const UNICODE: bool>(c: char) -> bool {
    if UNICODE { c.is_alphanumeric() } else { !c.is_ascii() || c.is_ascii_alphanumeric() }
}

fn word<const UNICODE: bool>(start: usize, pieces: &mut Pieces<'_>) -> Result<usize, LexError> {
    let lexer = if UNICODE { &CONSOLE } else { &ASCII_CONSOLE };
    let line = pieces.line;
    let mut at = if opens_dollar_quote(line, start) { dollar_quote(start, pieces)? } else { start };
    // The text from here to `at` is not yet in `pieces`.
    let mut text_start = at;
    // This is computed once, at the first backslash.
    let mut is_path = None;
    loop {
        let rest = line.as_bytes().get(at..).unwrap_or_default();
        at += lexer.text_length(rest).unwrap_or(rest.len());
        let Some(c) = char_at(line, at).filter(|&c| !is_space::<UNICODE>(c)) else { break };
        let is_escape = c == '\\'
            && *is_path.get_or_insert_with(|| is_dropped_path(line, start))
            && char_at(line, at + 1).is_some_and(|next| next == ' ' || next.is_ascii_punctuation());
        let is_mark_in_text = at > text_start && is_mark_in_text::<UNICODE>(c, line, start, at);
        if matches!(c, '{' | '[' | '(') {
            at = data_bracket_end(line, start, at).unwrap_or(at + 1);
        } else if is_escape {
            pieces.text(text_start..at);
            text_start = at + 1;
            at += 2;
        } else if opens_quote::<UNICODE>(c) && !is_mark_in_text {
            pieces.text(text_start..at);
            at = match c {
                '"' => double_quote(start, at, pieces)?,
                _ => verbatim_quote::<UNICODE>(at, c, pieces)?,
            };
            text_start = at;
        } else {
            at += c.len_utf8();
        }
    }
    pieces.text(text_start..at);
    Ok(at)
}

/// Returns `true` if the quote `mark` at `at` belongs to ordinary writing, as in `don't` or `24"`.
pub(super) fn is_mark_in_text<const UNICODE: bool>(
    mark: char,
    line: &str,
    word_start: usize,
    at: usize,
) -> bool {
    let previous = || char_before(line, at);
    match mark {
        '\'' | '‘' => previous().is_some_and(is_letter::<UNICODE>),
        '"' => {
            let is_inch_sign = previous().is_some_and(|c| c.is_ascii_digit())
                && !quotes_one_character(line, word_start, at);
            is_inch_sign || is_in_hebrew(line, at)
        }
        _ => false,
    }
}

/// Reads a quote without escapes, which `mark` opens at `open`. Returns the offset of its end.
pub(super) fn verbatim_quote<const UNICODE: bool>(
    open: usize,
    mark: char,
    pieces: &mut Pieces<'_>,
) -> Result<usize, LexError> {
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
    Err(LexError::unclosed(open..start))
}

/// Reads the `"` quote at `open`, in which backslashes are special only right before a `"`. Returns
/// the offset of its end.
pub(super) fn double_quote(
    word_start: usize,
    open: usize,
    pieces: &mut Pieces<'_>,
) -> Result<usize, LexError> {
    let line = pieces.line;
    let mut text_start = open + 1;
    let mut at = text_start;
    while let Some(length) = find(line, at, |byte| byte == b'"') {
        at += length;
        if is_in_hebrew(line, at) {
            at += 1;
            continue;
        }
        let before = line.as_bytes().get(..at).unwrap_or_default();
        let backslashes = before.iter().rev().take_while(|&&byte| byte == b'\\').count();
        // Each pair of backslashes stands for one, and an odd one escapes the mark.
        pieces.text(text_start..at - backslashes.div_ceil(2));
        if backslashes % 2 == 0 {
            return Ok(at + 1);
        }
        text_start = at;
        at += 1;
    }
    pieces.text(text_start..line.len());
    // A `\"` may have been meant to close this quote, or an earlier one of the word.
    let word = line.as_bytes().get(word_start..).unwrap_or_default();
    let has_escape = word.windows(2).any(|pair| pair == b"\\\"");
    let kind = if has_escape { LexErrorKind::UnclosedByEscape } else { LexErrorKind::Unclosed };
    Err(LexError { kind, span: open..open + 1 })
}

/// Returns the distance from `at` to the next byte for which `is_wanted` holds.
fn find(line: &str, at: usize, is_wanted: impl Fn(u8) -> bool) -> Option<usize> {
    line.as_bytes().get(at..)?.iter().position(|&byte| is_wanted(byte))
}

/// Returns `true` if the `"` at `at` quotes one special character in an option, as in `--x=1" "2`.
/// `to_line` writes the words of an `unknown` field this way, so it is a quote even after a digit.
#[inline(never)]
pub(super) fn quotes_one_character(line: &str, word_start: usize, at: usize) -> bool {
    let is_option = line.as_bytes().get(word_start) == Some(&b'-');
    let after = line.get(at + 1..).unwrap_or_default();
    let mut chars = after.strip_prefix('\\').unwrap_or(after).chars();
    let is_special =
        |c: char| c.is_whitespace() || matches!(c, '\\' | '#') || marks::opens_quote(c);
    is_option && chars.next().is_some_and(is_special) && chars.next() == Some('"')
}

/// Returns `true` if the `"` at `at` is between Hebrew letters, where it marks an abbreviation.
#[inline(never)]
fn is_in_hebrew(line: &str, at: usize) -> bool {
    let is_hebrew = |c: Option<char>| matches!(c, Some('\u{5d0}'..='\u{5ea}'));
    is_hebrew(char_at(line, at + 1)) && is_hebrew(char_before(line, at))
}

/// A stack of open brackets, two bits for each. Its limited depth keeps a line's cost linear.
struct OpenBrackets(u64);

impl OpenBrackets {
    /// Pushes or pops if `byte` is a bracket. Returns `None` on a mismatch or an overflow.
    fn track(&mut self, byte: u8) -> Option<()> {
        for (kind, (opener, closer)) in (1..).zip([(b'{', b'}'), (b'[', b']'), (b'(', b')')]) {
            if byte == opener {
                self.0 = self.0.checked_mul(4)? + kind;
            } else if byte == closer {
                self.0 = (self.0 % 4 == kind).then_some(self.0 / 4)?;
            }
        }
        Some(())
    }

    fn is_empty(&self) -> bool {
        self.0 == 0
    }
}

/// Returns the end of the bracket at `open`, if the bracket holds data that is kept as typed.
///
/// A bracket holds data if the line closes it, and a quote inside touches other text, as in JSON.
/// Words that merely stand between brackets, as in `[ "a b" ]` and `[1, 2]`, split as usual.
pub(super) fn data_bracket_end(line: &str, first_word: usize, open: usize) -> Option<usize> {
    let bytes = line.as_bytes();
    let is_space = |at: usize| bytes.get(at).is_none_or(u8::is_ascii_whitespace);
    let mut brackets = OpenBrackets(0);
    let mut is_data = false;
    let mut word = first_word;
    let mut at = open;
    loop {
        let byte = *bytes.get(at)?;
        let follows_letter = at > word && bytes.get(at - 1).is_some_and(u8::is_ascii_alphanumeric);
        if byte == b'"' || (byte == b'\'' && !follows_letter) {
            let is_dollar_quote = at == word + 1 && bytes.get(word) == Some(&b'$');
            // Giving up at an escaped mark keeps a line of many of them linear.
            if bytes.get(at - 1) == Some(&b'\\') {
                return None;
            }
            let end = quote_end(bytes, at)?;
            let is_joined = (at > word && !is_dollar_quote) || !is_space(end);
            let may_be_data = match byte {
                // `to_line` writes these two forms, perhaps between values that are brackets.
                b'"' => {
                    let is_option_value = word != first_word
                        && bytes.get(word) == Some(&b'-')
                        && bytes.get(at - 1) == Some(&b'=')
                        && is_space(end);
                    !is_option_value && !quotes_one_character(line, word, at)
                }
                // Prose has single quotes, so they count only in the bracket's own word.
                _ => word == first_word,
            };
            is_data |= is_joined && may_be_data;
            at = end;
            continue;
        }
        at += 1;
        if byte.is_ascii_whitespace() {
            word = at;
        }
        brackets.track(byte)?;
        if brackets.is_empty() {
            return is_data.then_some(at);
        }
    }
}

/// Returns the end of the quote at `open`, in which a backslash escapes any character.
fn quote_end(bytes: &[u8], open: usize) -> Option<usize> {
    let mark = bytes.get(open)?;
    let mut at = open + 1;
    while bytes.get(at)? != mark {
        at += if bytes.get(at) == Some(&b'\\') { 2 } else { 1 };
    }
    Some(at + 1)
}

/// Returns `true` if the word at `start` is a path that holds `\ `. That is what a terminal types
/// when a file is dropped on it.
fn is_dropped_path(line: &str, start: usize) -> bool {
    let rest = line.as_bytes().get(start..).unwrap_or_default();
    let is_path = matches!(rest, [b'/', ..] | [b'~' | b'.', b'/', ..] | [b'.', b'.', b'/', ..]);
    let first_space = || rest.iter().position(|&byte| byte == b' ');
    is_path && first_space().is_some_and(|space| rest.get(space - 1) == Some(&b'\\'))
}
