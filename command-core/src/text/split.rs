//! Splitting text: at a separator, or into the messages of a chat.

/// Splits `text` at the first `separator`.
///
/// This and [`split`] stand in for the methods of `str`, whose searchers are large and are compiled
/// again for each use.
#[inline(never)]
pub(crate) fn split_at_byte(text: &str, separator: u8) -> Option<(&str, &str)> {
    let at = text.bytes().position(|byte| byte == separator)?;
    Some((text.get(..at)?, text.get(at + 1..)?))
}

/// Returns the non-empty pieces of `text` between `separator`s.
pub(crate) fn split(text: &str, separator: u8) -> Split<'_> {
    Split { rest: text, separator }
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
/// counts as two, as it does in Telegram. No message is blank. A limit below 2 is treated as 2.
///
/// ```
/// let messages: Vec<_> = command_core::split_messages("one two\n\nthree four five", 12).collect();
/// assert_eq!(messages, ["one two", "three four", "five"]);
/// ```
pub fn split_messages(text: &str, limit: usize) -> impl Iterator<Item = &str> {
    let mut left = text.trim_end();
    core::iter::from_fn(move || {
        left = without_blank_lines(left);
        let message;
        (message, left) = left.split_at(first_message_length(left, limit.max(2)));
        left = left.strip_prefix(' ').unwrap_or(left);
        (!message.is_empty()).then(|| message.trim_end())
    })
    .filter(|message| !message.is_empty())
}

fn without_blank_lines(text: &str) -> &str {
    let blank = &text[..text.len() - text.trim_start().len()];
    &text[blank.rfind('\n').map_or(0, |at| at + 1)..]
}

/// Returns the length in bytes of the first message.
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
