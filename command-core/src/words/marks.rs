//! Where the console dialect takes a quote mark as text: in brackets, and in ordinary writing.

use super::lexer::char_at;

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
#[inline(never)]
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
