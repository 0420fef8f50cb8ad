//! Splits a line into words, and compares words with names.
//!
//! A word is always a slice of the line. So whatever the full lexer would have to decode or join is
//! refused here: a quote inside a word, and a backslash that could be an escape.

use super::fault::Fault;

/// A word, without any quotes around it.
#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a [u8],
    /// A quoted word is never an option.
    pub(super) is_quoted: bool,
}

/// Takes the word that `line` starts with, and the spaces after it.
pub(super) fn take_word<'a>(line: &mut &'a [u8]) -> Result<Token<'a>, Fault> {
    let (quote, text) = match *line {
        [first, text @ ..] if is_quote(*first) => (Some(*first), text),
        text => (None, text),
    };
    let mut rest = text;
    let mut length = 0;
    while let [byte, later @ ..] = rest
        && quote.map_or(!is_space(*byte), |quote| *byte != quote)
    {
        if quote.is_none() && is_quote(*byte) {
            return Err(Fault::MisplacedQuote);
        }
        if *byte == b'\\' && !later.first().is_some_and(u8::is_ascii_alphanumeric) {
            return Err(Fault::Escape);
        }
        rest = later;
        length += 1;
    }
    if quote.is_some() {
        rest = match rest {
            [] => return Err(Fault::UnclosedQuote),
            [_, next, ..] if !is_space(*next) => return Err(Fault::MisplacedQuote),
            [_, later @ ..] => later,
        };
    }
    *line = trim_start(rest);
    Ok(Token { text: text.get(..length).unwrap_or_default(), is_quoted: quote.is_some() })
}

#[inline(never)]
pub(super) fn trim_start(mut text: &[u8]) -> &[u8] {
    while let [first, rest @ ..] = text
        && is_space(*first)
    {
        text = rest;
    }
    text
}

/// Returns `true` for white space. A line with any other control character is never read.
fn is_space(byte: u8) -> bool {
    byte <= b' '
}

pub(super) fn is_quote(byte: u8) -> bool {
    matches!(byte, b'"' | b'\'')
}

/// Returns `true` if an unquoted `word` is an option or `--`. A lone dash and a negative number are
/// not.
pub(super) fn is_option(word: &[u8]) -> bool {
    matches!(word, [b'-', _, ..])
        && !matches!(word, [_, b'.', b'0'..=b'9', ..] | [_, b'0'..=b'9', ..])
}

/// Splits `text` before the first `separator`. The second part is empty if there is none.
#[inline(never)]
pub(super) fn split_before(text: &[u8], separator: u8) -> (&[u8], &[u8]) {
    let length = text.iter().take_while(|&&byte| byte != separator).count();
    text.split_at_checked(length).unwrap_or_default()
}

/// Returns the first line of `text`, without its line feed.
pub(super) fn first_line(text: &str) -> &str {
    text.get(..text.bytes().take_while(|&byte| byte != b'\n').count()).unwrap_or_default()
}

/// Returns the length of the start that `typed` and `name` share, in any ASCII case.
#[inline(never)]
pub(super) fn shared_length(typed: &[u8], name: &str) -> usize {
    name.bytes().zip(typed).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count()
}

/// Returns `true` if `typed` is `name`, in any ASCII case.
#[inline(never)]
pub(super) fn is_same(typed: &[u8], name: &str) -> bool {
    typed.len() == name.len() && shared_length(typed, name) == name.len()
}

/// Returns how far `typed` is from `name`, if it is near enough to be a misspelling.
///
/// The distance ignores the order of the letters, so it takes no table, and it is never more than
/// the number of edits that the full parser counts. A word that the full parser refuses as a
/// misspelt option is therefore near here too.
pub(super) fn misspelling_distance(typed: &[u8], name: &str) -> Option<usize> {
    let name = name.as_bytes();
    let (shorter, longer) = (typed.len().min(name.len()), typed.len().max(name.len()));
    let absent = count_absent(typed, name).max(count_absent(name, typed));
    let distance = absent.max(longer - shorter);
    let tolerance = (longer / 3).clamp(1, 3);
    (distance <= tolerance && distance < shorter).then_some(distance)
}

/// Counts the bytes of `text` that are nowhere in `other`, in any ASCII case.
#[inline(never)]
fn count_absent(text: &[u8], other: &[u8]) -> usize {
    // Setting this bit makes a letter lower case. It also makes some punctuation alike, which can
    // only shorten the distance.
    let fold = |byte: &u8| byte | 0x20;
    text.iter().filter(|byte| !other.iter().any(|other| fold(other) == fold(byte))).count()
}

#[cfg(test)]
mod tests {
    use std::string::String;
    use std::vec::Vec;

    use super::*;
    use crate::error::is_near;
    use crate::text::case::Case;

    #[test]
    fn whatever_is_near_for_the_full_parser_is_near_here() {
        let mut words = Vec::from([String::new()]);
        for index in 0..(1 + 3 + 9 + 27 + 81) {
            let start = words[index].clone();
            words.extend(["a", "B", "1"].map(|letter| start.clone() + letter));
        }
        let mut near = 0;
        for typed in &words {
            for name in ["a", "ab", "b1", "abc", "ab1ab", "a1b1ca", "abcabca"] {
                if is_near(Case::ASCII, typed, name) {
                    let distance = misspelling_distance(typed.as_bytes(), name);
                    assert!(distance.is_some(), "{typed} for {name}");
                    near += 1;
                }
            }
        }
        assert!(near > 50, "{near}");
    }
}
