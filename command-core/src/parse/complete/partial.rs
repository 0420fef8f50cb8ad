//! The word under the cursor.

use core::fmt::Write;
use core::ops::Range;

use crate::text::storage::{Items, Text};
use crate::words::{Lexer, Pieces};

/// The word that is being completed.
pub(crate) struct Partial {
    /// The range of the whole word. It ends at the cursor if the word's quote is still open.
    pub(crate) span: Range<usize>,
    /// The word's content up to the cursor.
    pub(crate) text: Text<128>,
    /// Whether the word begins with a quote.
    pub(crate) quoted: bool,
}

impl Partial {
    /// Returns the word at `cursor` in `line`, whose words begin at `start`.
    pub(crate) fn find(lexer: &Lexer, line: &str, start: usize, cursor: usize) -> Option<Self> {
        let mut at = lexer.next_start(line, start);
        let span = loop {
            if at > cursor || at == line.len() {
                break cursor..cursor;
            }
            match (lexer.word)(at, &mut Pieces::counting(line)) {
                Ok(end) if end < cursor => at = lexer.next_start(line, end),
                Ok(end) => break at..end,
                Err(_) => break at..cursor,
            }
        };
        let typed = line.get(span.start..cursor)?;
        let quoted = typed.starts_with(['"', '\'', '“', '„', '‘']) || typed.starts_with("$'");
        Some(Self { text: decode(lexer, typed)?, span, quoted })
    }
}

/// Returns the content of the start of a word, whose quote may still be open.
pub(crate) fn decode(lexer: &Lexer, typed: &str) -> Option<Text<128>> {
    let (mut bytes, mut fits) = (Items::<u8, 128>::default(), true);
    let mut keep = |piece: &[u8]| fits &= piece.iter().all(|&byte| bytes.push(byte));
    let _open_quote = (lexer.word)(0, &mut Pieces::writing(typed, &mut keep));
    let mut text = Text::new();
    text.write_str(core::str::from_utf8(&bytes.0).ok().filter(|_| fits)?).ok()?;
    Some(text)
}
