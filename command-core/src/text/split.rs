//! Splitting text: at a separator, or into the messages of a chat.

/// Splits `text` at the first `separator`.
///
/// This function and [`split`] replace the methods of `str`, whose searchers are large and are
/// compiled again for each use.
#[inline(never)]
pub(crate) fn split_at_byte(text: &str, separator: u8) -> Option<(&str, &str)> {
    let at = text.bytes().position(|byte| byte == separator)?;
    Some((text.get(..at)?, text.get(at + 1..)?))
}

/// Returns the non-empty pieces of `text` between `separator`s.
pub(crate) fn split(text: &str, separator: u8) -> Split<'_> {
    Split { rest: text, separator }
}

/// Returns the last word of a command's name.
pub(crate) fn last_word(name: &str) -> &str {
    split(name, b' ').last().unwrap_or(name)
}

#[derive(Clone)]
pub(crate) struct Split<'t> {
    rest: &'t str,
    separator: u8,
}

impl<'t> Iterator for Split<'t> {
    type Item = &'t str;

    #[inline(never)]
    fn next(&mut self) -> Option<&'t str> {
        while !self.rest.is_empty() {
            let piece;
            (piece, self.rest) =
                split_at_byte(self.rest, self.separator).unwrap_or((self.rest, ""));
            if !piece.is_empty() {
                return Some(piece);
            }
        }
        None
    }
}

/// Calls [`str::trim_end`], so that its code is linked once instead of at each use.
#[inline(never)]
pub(crate) fn trim_end(text: &str) -> &str {
    text.trim_end()
}

/// Splits `text` into chat messages of at most `limit` characters each.
///
/// Each split is made at the best place available: between paragraphs, between the rows of a list,
/// at a line break, or at a space. A character outside Unicode's basic plane, such as an emoji,
/// counts as two, as it does in Telegram. No message is empty or only white space. A
/// limit below 2 is treated as 2.
///
/// ```
/// let messages: Vec<_> = command_core::split_messages("one two\n\nthree four five", 12).collect();
/// assert_eq!(messages, ["one two", "three four", "five"]);
/// ```
pub fn split_messages(text: &str, limit: usize) -> impl Iterator<Item = &str> {
    let limit = limit.max(2);
    let mut left = text.trim_end();
    core::iter::from_fn(move || {
        left = without_leading_blanks(left, limit);
        let message;
        (message, left) = left.split_at(first_message_length(left, limit));
        left = left.strip_prefix(' ').unwrap_or(left);
        (!message.is_empty()).then(|| message.trim_end())
    })
    .filter(|message| !message.is_empty())
}

/// Removes leading blank lines. The first line keeps its indent, unless that would fill a message.
fn without_leading_blanks(text: &str, limit: usize) -> &str {
    let content = text.trim_start();
    let blank = &text[..text.len() - content.len()];
    let line_start = blank.rfind('\n').map_or(0, |at| at + 1);
    let indent = &blank[line_start..];
    if indent.chars().count() < limit { &text[line_start..] } else { content }
}

/// Returns the length in bytes of the first message.
#[inline]
fn first_message_length(text: &str, limit: usize) -> usize {
    let mut units = 0;
    let Some((room, _)) = text.char_indices().find(|(_, c)| {
        units += c.len_utf16();
        units > limit
    }) else {
        return text.len();
    };
    // The places to split at, best first. A line that is indented further than a row continues the
    // row above it.
    let places: [fn(&str) -> bool; 4] = [
        |rest| rest.starts_with("\n\n"),
        |rest| rest.starts_with('\n') && !rest.starts_with("\n   "),
        |rest| rest.starts_with('\n'),
        |rest| rest.starts_with(' '),
    ];
    let second_half = || (room / 2..=room).rev().filter(|&at| at > 0 && text.is_char_boundary(at));
    places
        .iter()
        .find_map(|is_place| second_half().find(|&at| is_place(&text[at..])))
        .unwrap_or(room)
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use std::format;
    use std::vec::Vec;

    use super::*;

    #[test]
    fn a_row_keeps_its_indent_and_its_continuation() {
        let text = "  one  the first\n  two  second\n       more";
        assert_eq!(Vec::from_iter(split_messages(text, 32)), [&text[..16], &text[17..]]);
    }

    #[test]
    fn a_long_run_of_spaces_is_passed_once() {
        let text = format!("a{}b", " ".repeat(4 << 20));
        assert_eq!(Vec::from_iter(split_messages(&text, 2)), ["a", "b"]);
    }
}
