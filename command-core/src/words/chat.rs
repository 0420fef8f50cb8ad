//! The chat dialect, in which no line fails to split: a quote that doesn't close is text.

use super::console::{PREFIXED_CONSOLE, double};
use super::lexer::{Flaw, Lexer, Pieces, char_at, dollar_quote, opens_dollar_quote, text_bytes};

/// Beyond ASCII, all white space, invisible characters and quote marks start with one of these bytes.
pub(crate) static CHAT: Lexer = Lexer {
    is_text: text_bytes(b"\"'\xc2\xcd\xd8\xe1\xe2\xe3\xef\xf3"),
    opens_quote,
    word,
    ..PREFIXED_CONSOLE
};

/// The marks that close a quote that `opener` opens.
fn closers(opener: char) -> &'static [char] {
    match opener {
        '\'' => &['\''],
        '‘' => &['’'],
        '“' | '”' => &['”'],
        '„' => &['“', '”'],
        '«' => &['»'],
        '»' => &['«'],
        '「' => &['」'],
        '『' => &['』'],
        '＂' => &['＂'],
        '＇' => &['＇'],
        _ => &[],
    }
}

pub(super) fn opens_quote(c: char) -> bool {
    c == '"' || !closers(c).is_empty()
}

fn ends_word(line: &str, at: usize) -> bool {
    char_at(line, at).is_none_or(char::is_whitespace)
}

/// A quote opens only at the start of a word or of an option's value, and is the rest of the word.
fn word(start: usize, pieces: &mut Pieces<'_>) -> Result<usize, Flaw> {
    let line = pieces.line;
    let mut stops = line[start..].char_indices();
    let is_option = line[start..].starts_with('-');
    let equals = stops.find(|&(_, c)| !is_option || c == '=' || c.is_whitespace());
    let open =
        equals.filter(|&(_, c)| is_option && c == '=').map_or(start, |(at, _)| start + at + 1);
    if quote(open, &mut Pieces::counting(line)).is_some() {
        pieces.text(start..open);
        return Ok(quote(open, pieces).unwrap_or(line.len()));
    }
    let end = line[start..].find(char::is_whitespace).map_or(line.len(), |length| start + length);
    pieces.text(start..end);
    Ok(end)
}

/// Reads the quote at `open` and gives its end, if there is one.
fn quote(open: usize, pieces: &mut Pieces<'_>) -> Option<usize> {
    let line = pieces.line;
    let escaped = match char_at(line, open)? {
        '$' if opens_dollar_quote(line, open) => dollar_quote(open, pieces),
        // From the line's end, the search for a cause of a flaw has nothing to look at.
        '"' => double(line.len(), open, pieces),
        opener => return verbatim(open, opener, pieces),
    };
    escaped.ok().filter(|&end| ends_word(line, end))
}

/// The search ends at the next quote of the same kind, so that a line's cost stays linear.
fn verbatim(open: usize, opener: char, pieces: &mut Pieces<'_>) -> Option<usize> {
    let line = pieces.line;
    let closers = Some(closers(opener)).filter(|closers| !closers.is_empty())?;
    let start = open + opener.len_utf8();
    for (length, c) in line[start..].char_indices() {
        let (at, end) = (start + length, start + length + c.len_utf8());
        // Chinese and Japanese put no space after a quote.
        if closers.contains(&c) && (ends_word(line, end) || matches!(c, '」' | '』')) {
            // French puts a space inside one.
            let text = &line[start..at];
            let kept = if opener == '«' { text.trim() } else { text };
            let first =
                start + if opener == '«' { text.len() - text.trim_start().len() } else { 0 };
            pieces.text(first..first + kept.len());
            return Some(end);
        }
        let is_apostrophe = c == '\'' && line[..at].ends_with(char::is_alphanumeric);
        if c == opener && !is_apostrophe {
            return None;
        }
    }
    None
}
