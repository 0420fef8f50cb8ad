//! Splitting text: at a separator, or into the messages of a chat.

pub(crate) fn split_at_byte(text: &str, separator: u8) -> Option<(&str, &str)> {
    let at = text.bytes().position(|byte| byte == separator)?;
    Some((text.get(..at)?, text.get(at + 1..)?))
}

/// The pieces of `text` between `separator`s, less those that are empty.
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

pub(crate) fn trim_end(text: &str) -> &str {
    text.trim_end()
}

/// Cuts `text` into messages of at most `limit` characters each, at the best place there is: between
/// paragraphs, between the rows of a list, at a line break, or at a space.
///
/// A character outside Unicode's basic plane, such as an emoji, counts as two, as Telegram counts
/// it. No message is blank, and the least limit is 2.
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
        (message, left) = left.split_at(cut(left, limit.max(2)));
        left = left.strip_prefix(' ').unwrap_or(left);
        (!message.is_empty()).then(|| message.trim_end())
    })
    .filter(|message| !message.is_empty())
}

fn without_blank_lines(text: &str) -> &str {
    let blank = &text[..text.len() - text.trim_start().len()];
    &text[blank.rfind('\n').map_or(0, |at| at + 1)..]
}

/// The length in bytes of the first message.
fn cut(text: &str, limit: usize) -> usize {
    let mut units = 0;
    let Some((room, _)) = text.char_indices().find(|(_, c)| {
        units += c.len_utf16();
        units > limit
    }) else {
        return text.len();
    };
    // A line that is indented further than a row goes on from the one before.
    let places: [fn(&str) -> bool; 4] = [
        |rest| rest.starts_with("\n\n"),
        |rest| rest.starts_with('\n') && !rest.starts_with("\n   "),
        |rest| rest.starts_with('\n'),
        |rest| rest.starts_with(' '),
    ];
    let late = || (room / 2..=room).rev().filter(|&at| at > 0 && text.is_char_boundary(at));
    places.iter().find_map(|is_place| late().find(|&at| is_place(&text[at..]))).unwrap_or(room)
}
