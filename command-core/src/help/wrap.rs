//! Word wrapping by terminal cells, with a buffer of only one word.

use arrayvec::ArrayString;

use crate::text::escape::{escape, is_control};
use crate::text::output::Output;
use crate::text::unicode::{Width, is_joiner};

/// The Chinese and Japanese punctuation marks that must not start a line.
const CLOSERS: [char; 12] =
    ['。', '、', '，', '．', '！', '？', '：', '；', '）', '」', '』', 'ー'];

/// An [`Output`] that wraps its text. Call [`flush`](Self::flush) after the last word.
pub(super) struct Wrap<'w> {
    out: &'w mut dyn Output,
    pub(super) width: usize,
    /// The column at which a wrapped line starts.
    pub(super) indent: usize,
    column: usize,
    /// Spaces to write before the next word, if it stays on this line.
    spaces: usize,
    word: ArrayString<160>,
    word_cells: usize,
    measure: Width,
    /// Whether spaces count as part of the word, so that the line does not break at them.
    pub(super) keeps_together: bool,
    /// Whether the last character was wide, so that a line may break after it.
    follows_wide: bool,
    /// Whether a URL is being written. A URL is never cut, so that it can be clicked or copied.
    in_url: bool,
    /// Whether the buffered text continues a URL that was too long for the buffer.
    continues_url: bool,
}

impl<'w> Wrap<'w> {
    pub(super) fn new(out: &'w mut dyn Output, width: usize) -> Self {
        Self {
            out,
            width,
            indent: 0,
            column: 0,
            spaces: 0,
            word: ArrayString::new(),
            word_cells: 0,
            measure: Width::default(),
            keeps_together: false,
            follows_wide: false,
            in_url: false,
            continues_url: false,
        }
    }

    /// Starts a line at `indent`.
    #[inline(never)]
    pub(super) fn line(&mut self, indent: usize) {
        self.flush();
        self.in_url = false;
        self.indent = indent;
        self.spaces = indent;
        self.column = 0;
        self.out.put("\n");
    }

    /// Starts a paragraph: a blank line and then a line with no indent, unless nothing is written
    /// yet.
    #[inline(never)]
    pub(super) fn paragraph(&mut self) {
        self.flush();
        if self.column > 0 {
            self.line(0);
            self.line(0);
        }
    }

    /// Continues at `column`, on the next line if this line is already too long.
    pub(super) fn tab(&mut self, column: usize) {
        self.flush();
        self.in_url = false;
        self.indent = column;
        // A line's worth of spaces forces a break before the next word, but only if one comes.
        self.spaces = if self.column + 2 > column { self.width } else { column - self.column };
    }

    /// Adds a terminal's escape code, which fills no cells.
    pub(super) fn style_code(&mut self, style_code: &str) {
        if self.word.remaining_capacity() < style_code.len() {
            self.flush();
        }
        let _fits = self.word.try_push_str(style_code);
    }

    /// Writes the buffered word, on a new line if it does not fit on this one.
    #[inline(never)]
    pub(super) fn flush(&mut self) {
        if self.word.is_empty() {
            return;
        }
        let end = self.column.saturating_add(self.spaces).saturating_add(self.word_cells);
        let continues_url = core::mem::take(&mut self.continues_url);
        if end > self.width && !continues_url {
            if self.column > 0 {
                self.out.put("\n");
            }
            self.column = 0;
            self.spaces = self.indent;
        }
        self.out.repeat(" ", self.spaces);
        self.out.put(&self.word);
        self.column += self.spaces + self.word_cells;
        self.spaces = 0;
        self.word_cells = 0;
        self.word.clear();
    }

    /// Adds `c` to the word, after a flush if the line may or must break before `c`.
    fn push(&mut self, c: char) {
        let cells = self.measure.add(c);
        // Chinese and Japanese have no spaces, and break next to any wide character.
        let is_next_to_wide = self.follows_wide || cells == 2;
        let may_break =
            is_next_to_wide && !self.keeps_together && !is_joiner(c) && !CLOSERS.contains(&c);
        let is_too_wide = self.indent + self.word_cells + cells > self.width;
        let is_buffer_full = self.word.remaining_capacity() < 4;
        if is_buffer_full {
            self.flush();
            self.continues_url = self.in_url;
        } else if cells > 0 && !self.in_url && (may_break || is_too_wide) {
            self.flush();
        }
        self.follows_wide = cells == 2;
        self.word_cells += cells;
        let _fits = self.word.try_push(c);
    }
}

impl Output for Wrap<'_> {
    fn put(&mut self, text: &str) {
        for (at, c) in text.char_indices() {
            if !self.in_url && starts_url(&text.as_bytes()[at..]) {
                if self.follows_wide {
                    self.flush();
                }
                self.in_url = true;
            }
            match c {
                '\n' => self.line(self.indent),
                ' ' | '\t' if !self.keeps_together => {
                    self.flush();
                    self.spaces = self.spaces.saturating_add(1);
                }
                _ if is_control(c) => escape(self, c),
                _ => self.push(c),
            }
            self.in_url &= !c.is_whitespace() && !CLOSERS.contains(&c);
        }
    }
}

/// Returns `true` if `text` starts with `www.`, or with a scheme and `://`.
fn starts_url(text: &[u8]) -> bool {
    const MAX_SCHEME: usize = 16;
    let is_in_scheme = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'+';
    let scheme = text.iter().take(MAX_SCHEME).take_while(is_in_scheme).count();
    (scheme > 0 && text[scheme..].starts_with(b"://")) || text.starts_with(b"www.")
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use std::string::{String, ToString};

    use super::*;
    use crate::text::output::displayed;

    fn wrapped(text: &str, width: usize, indent: usize) -> String {
        let write = |out: &mut dyn Output| {
            let mut wrap = Wrap::new(out, width);
            wrap.indent = indent;
            wrap.put(text);
            wrap.flush();
        };
        displayed(write).to_string()
    }

    #[test]
    fn a_line_breaks_at_a_space_and_continues_at_the_indent() {
        assert_eq!(wrapped("one two three four", 10, 2), "one two\n  three\n  four");
        assert_eq!(wrapped("0123 56789", 10, 0), "0123 56789");
    }

    #[test]
    fn wide_text_breaks_anywhere_but_before_a_closing_mark() {
        assert_eq!(wrapped("あいうえおか", 10, 0), "あいうえお\nか");
        assert_eq!(wrapped("あいうえお。", 10, 0), "あいうえ\nお。");
    }

    #[test]
    fn a_long_word_is_cut_but_a_url_overflows() {
        assert_eq!(wrapped("abcdefghijkl", 10, 0), "abcdefghij\nkl");
        for url in
            ["<https://example.org/a>", "www.example.org/東京", &"git+ssh://host/".repeat(40)]
        {
            let text = ["see ", url, " now"].concat();
            assert_eq!(wrapped(&text, 10, 4), ["see\n    ", url, "\n    now"].concat());
        }
        assert_eq!(
            wrapped("詳細はhttps://example.org。次", 10, 0),
            "詳細は\nhttps://example.org。\n次"
        );
    }

    #[test]
    fn a_control_character_is_escaped() {
        assert_eq!(wrapped("a\x1bb", 10, 0), "a\\x1bb");
    }
}
