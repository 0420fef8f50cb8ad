//! The chat dialect, in which every line can be split: an unclosed quote is plain text.

use super::console::{
    PREFIXED_CONSOLE, data_bracket_end, double_quote, is_mark_in_text, quotes_one_character,
};
use super::lexer::{
    LexError, Lexer, Pieces, char_at, char_before, dollar_quote, opens_dollar_quote, text_bytes,
};
use super::marks::{closers, opens_quote};

/// The chat dialect. Outside ASCII, all white space, invisible characters and quote marks start
/// with one of the bytes here.
pub(crate) static CHAT: Lexer = Lexer {
    is_text: text_bytes(b"\"'{[(\xc2\xcd\xd8\xe1\xe2\xe3\xef\xf3"),
    opens_quote,
    word,
    ..PREFIXED_CONSOLE
};

#[expect(clippy::unnecessary_wraps, reason = "it has the type of every lexer's function")]
fn word(start: usize, pieces: &mut Pieces<'_>) -> Result<usize, LexError> {
    let line = pieces.line;
    // The text from here to `at` is not yet in `pieces`.
    let mut text_start = start;
    let mut at = start;
    while let Some(c) = char_at(line, at).filter(|c| !c.is_whitespace()) {
        if matches!(c, '{' | '[' | '(') {
            at = data_bracket_end(line, start, at).unwrap_or(at + 1);
        } else if may_open(c, line, start, at)
            && let Some(end) = quote(start, at, &mut Pieces::counting(line))
        {
            pieces.text(text_start..at);
            quote(start, at, pieces);
            (text_start, at) = (end, end);
            // Chinese and Japanese put no space after a quote.
            if matches!(c, '「' | '『') {
                break;
            }
        } else {
            at += c.len_utf8();
        }
    }
    pieces.text(text_start..at);
    Ok(at)
}

/// Returns `true` if `c`, at `at`, stands where it can open a quote.
///
/// The console's double quotes open anywhere in a word. Other marks are common inside words, as in
/// `don't` and `:'(`, so they open only where a value starts.
fn may_open(c: char, line: &str, word_start: usize, at: usize) -> bool {
    let previous = char_before(line, at).filter(|_| at > word_start);
    match c {
        '"' | '“' | '„' if previous.is_some() => {
            previous != Some('\\') && !is_mark_in_text::<true>(c, line, word_start, at)
        }
        _ => {
            let starts_value = matches!(previous, None | Some('=' | ','));
            starts_value && (opens_quote(c) || opens_dollar_quote(line, at))
        }
    }
}

/// Returns `true` if the mark from `at` to `end` plainly starts a quote of its own, as the second
/// mark does in `"open and "closed"`.
fn starts_new_quote(line: &str, at: usize, end: usize) -> bool {
    let is_content = |c: char| !c.is_whitespace() && !",.:;!?)]}".contains(c);
    char_before(line, at).is_some_and(char::is_whitespace)
        && char_at(line, end).is_some_and(is_content)
}

/// Reads the quote at `open`. Returns the offset of its end, or `None` if it does not close.
fn quote(word_start: usize, open: usize, pieces: &mut Pieces<'_>) -> Option<usize> {
    let line = pieces.line;
    let opener = char_at(line, open)?;
    let end = match opener {
        '$' => dollar_quote(open, pieces).ok()?,
        // The error is not used, so the search for its cause starts at the end of the line.
        '"' => double_quote(line.len(), open, pieces).ok()?,
        _ => return verbatim_quote(open, opener, pieces),
    };
    let closes =
        !starts_new_quote(line, end - 1, end) || quotes_one_character(line, word_start, open);
    closes.then_some(end)
}

/// Reads a quote without escapes. It gives up at the next opening mark of the same kind, which
/// keeps a line's cost linear.
fn verbatim_quote(open: usize, opener: char, pieces: &mut Pieces<'_>) -> Option<usize> {
    let line = pieces.line;
    let start = open + opener.len_utf8();
    for (length, c) in line[start..].char_indices() {
        let (at, end) = (start + length, start + length + c.len_utf8());
        let is_single_mark = matches!(c, '\'' | '‘' | '’' | '＇');
        let is_apostrophe = is_single_mark && char_at(line, end).is_some_and(char::is_alphanumeric);
        let could_open = c == opener || c == '“';
        let is_opening = could_open && starts_new_quote(line, at, end);
        if closers(opener).contains(&c) && !is_apostrophe && !is_opening {
            let mut content = start..at;
            // French puts spaces inside its quote marks.
            if opener == '«' {
                let text = &line[start..at];
                content = at - text.trim_start().len()..start + text.trim_end().len();
            }
            pieces.text(content);
            return Some(end);
        }
        let is_in_word = is_single_mark && char_before(line, at).is_some_and(char::is_alphanumeric);
        if c == opener && !is_in_word {
            return None;
        }
    }
    None
}
