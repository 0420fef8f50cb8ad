//! The chat dialect, in which every line can be split: an unclosed quote is plain text.

use super::console::{PREFIXED_CONSOLE, double_quote};
use super::lexer::{Flaw, Lexer, Pieces, char_at, dollar_quote, opens_dollar_quote, text_bytes};

/// The chat dialect. Outside ASCII, all white space, invisible characters and quote marks start
/// with one of the bytes here.
pub(crate) static CHAT: Lexer = Lexer {
    is_text: text_bytes(b"\"'\xc2\xcd\xd8\xe1\xe2\xe3\xef\xf3"),
    opens_quote,
    word,
    ..PREFIXED_CONSOLE
};

/// Returns the marks that close a quote which `opener` opens.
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

/// Reads one word. A quote counts only if it is the whole word, or the whole value of an option.
fn word(start: usize, pieces: &mut Pieces<'_>) -> Result<usize, Flaw> {
    let line = pieces.line;
    let unquoted = line[start..].split(char::is_whitespace).next().unwrap_or_default();
    let open = match unquoted.find('=') {
        Some(equals) if unquoted.starts_with('-') => start + equals + 1,
        _ => start,
    };
    if let Some(end) = quote(open, &mut Pieces::counting(line)) {
        pieces.text(start..open);
        quote(open, pieces);
        return Ok(end);
    }
    let end = start + unquoted.len();
    pieces.text(start..end);
    Ok(end)
}

/// Reads the quote at `open`. Returns the offset of its end, or `None` if no quote closes.
fn quote(open: usize, pieces: &mut Pieces<'_>) -> Option<usize> {
    let line = pieces.line;
    let escaped = match char_at(line, open)? {
        '$' if opens_dollar_quote(line, open) => dollar_quote(open, pieces),
        // The error is not used, so the search for its cause starts at the end of the line.
        '"' => double_quote(line.len(), open, pieces),
        opener => return verbatim(open, opener, pieces),
    };
    escaped.ok().filter(|&end| ends_word(line, end))
}

/// Reads a quote without escapes. It gives up at the next opening mark of the same kind, which
/// keeps a line's cost linear.
fn verbatim(open: usize, opener: char, pieces: &mut Pieces<'_>) -> Option<usize> {
    let line = pieces.line;
    let closers = Some(closers(opener)).filter(|closers| !closers.is_empty())?;
    let start = open + opener.len_utf8();
    for (length, c) in line[start..].char_indices() {
        let (at, end) = (start + length, start + length + c.len_utf8());
        // Chinese and Japanese put no space after a quote.
        if closers.contains(&c) && (ends_word(line, end) || matches!(c, '」' | '』')) {
            let mut content = start..at;
            // French puts spaces inside its quote marks.
            if opener == '«' {
                let text = &line[start..at];
                content = at - text.trim_start().len()..start + text.trim_end().len();
            }
            pieces.text(content);
            return Some(end);
        }
        let is_apostrophe = c == '\'' && line[..at].ends_with(char::is_alphanumeric);
        if c == opener && !is_apostrophe {
            return None;
        }
    }
    None
}
