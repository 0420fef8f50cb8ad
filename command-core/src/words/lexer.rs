//! What all dialects share: the table of a lexer's rules, what a lexer reports, and `$'…'`.

use core::ops::Range;

use super::word::Quoting;

pub(crate) struct Lexer {
    /// For each byte, whether it is text wherever it stands.
    pub(super) is_text: [bool; 256],
    pub(super) is_space: fn(char) -> bool,
    /// A word of only these characters is dropped.
    pub(super) is_filler: Option<fn(char) -> bool>,
    pub(super) next_start: fn(&Self, &str, usize) -> usize,
    pub(super) opens_quote: fn(char) -> bool,
    /// Reads the word that starts at an offset into the pieces, and returns its end. After a flaw,
    /// the pieces have what came before it, which is what completion needs.
    pub(crate) word: fn(usize, &mut Pieces<'_>) -> Result<usize, Flaw>,
}

/// Every byte above the space that is not `special`.
pub(super) const fn text_bytes(mut special: &[u8]) -> [bool; 256] {
    let mut table = [true; 256];
    let mut byte = 0;
    while byte <= b' ' {
        table[byte as usize] = false;
        byte += 1;
    }
    while let [byte, rest @ ..] = special {
        table[*byte as usize] = false;
        special = rest;
    }
    table
}

#[inline]
pub(super) fn char_at(line: &str, at: usize) -> Option<char> {
    fn decode(line: &str, at: usize) -> Option<char> {
        line.get(at..)?.chars().next()
    }
    match *line.as_bytes().get(at)? {
        ascii @ ..0x80 => Some(char::from(ascii)),
        _ => decode(line, at),
    }
}

/// The content of the quote that `rest` starts with, if that is a whole word with no backslash.
/// Such a word is the same in every dialect.
#[inline(always)]
pub(super) fn plain_quote(rest: &str) -> Option<&str> {
    let mark @ (b'"' | b'\'') = *rest.as_bytes().first()? else { return None };
    let inside = rest.get(1..)?;
    let length = inside.bytes().position(|byte| byte == mark || byte == b'\\')?;
    let (text, after) = inside.split_at_checked(length)?;
    matches!(after.as_bytes(), [close] | [close, b' ', ..] if *close == mark).then_some(text)
}

impl Lexer {
    /// The word at `start`, if it is all text up to a space or the end of the line.
    #[inline(always)]
    pub(super) fn plain_word<'l>(&self, line: &'l str, start: usize) -> Option<&'l str> {
        let rest = line.get(start..)?;
        let word = match self.text_length(rest.as_bytes()) {
            None => rest,
            Some(length) if rest.as_bytes().get(length) == Some(&b' ') => rest.get(..length)?,
            Some(_) => return None,
        };
        (!word.is_empty()).then_some(word)
    }

    /// Whether a word plainly starts at `at`, and not a space, mark or comment.
    #[inline(always)]
    pub(crate) fn starts_word(&self, line: &str, at: usize) -> bool {
        matches!(line.as_bytes().get(at), Some(&byte @ b'$'..0x80) if self.is_text[usize::from(byte)])
    }

    /// Where the first byte that is not plain text is.
    #[inline(always)]
    pub(super) fn text_length(&self, bytes: &[u8]) -> Option<usize> {
        bytes.iter().position(|&byte| !self.is_text[usize::from(byte)])
    }

    /// The first offset from `at` on that is not white space.
    pub(crate) fn skip_space(&self, line: &str, mut at: usize) -> usize {
        while let Some(&byte) = line.as_bytes().get(at) {
            at += match byte {
                b' ' => 1,
                b'!'..0x80 => break,
                _ if let Some(space) = char_at(line, at).filter(|&c| (self.is_space)(c)) => {
                    space.len_utf8()
                }
                _ => break,
            };
        }
        at
    }

    /// The first offset from `at` on that is neither white space nor in a word that is dropped.
    pub(super) fn skip_blanks(&self, line: &str, mut at: usize) -> usize {
        loop {
            let start = self.skip_space(line, at);
            let Some(is_filler) = self.is_filler else { return start };
            at = start;
            while let Some(c) = char_at(line, at).filter(|&c| is_filler(c)) {
                at += c.len_utf8();
            }
            if at == start || char_at(line, at).is_some_and(|c| !(self.is_space)(c)) {
                return start;
            }
        }
    }

    /// `text` without the white space and the dropped words at its end.
    pub(super) fn trim_end<'t>(&self, text: &'t str) -> &'t str {
        let mut kept = text.len();
        for (at, c) in text.char_indices().rev() {
            if (self.is_space)(c) {
                kept = at;
            } else if !self.is_filler.is_some_and(|is_filler| is_filler(c)) {
                break;
            }
        }
        text.get(..kept).unwrap_or(text)
    }

    /// Where the next word from `at` on starts, or the line's length.
    pub(crate) fn next_start(&self, line: &str, at: usize) -> usize {
        (self.next_start)(self, line, at)
    }

    /// How the word from `start` to `end` is quoted.
    pub(crate) fn quoting(&self, line: &str, start: usize, end: usize) -> Quoting {
        if opens_dollar_quote(line, start) {
            let close = dollar_quote(start, &mut Pieces::counting(line));
            if close.ok() == Some(end) { Quoting::Exact } else { Quoting::Quoted }
        } else if char_at(line, start).is_some_and(self.opens_quote) {
            Quoting::Quoted
        } else {
            Quoting::Bare
        }
    }
}

/// Why a line can't be split.
#[derive(Clone, Debug)]
pub(crate) struct Flaw {
    pub(crate) kind: FlawKind,
    pub(crate) span: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FlawKind {
    Unclosed,
    /// Unclosed, and it holds a `\"` that was perhaps meant to close it.
    UnclosedByEscape,
    Escape,
    /// There is no allocator, and the decoded words don't fit in the scratch space.
    NoRoom,
}

impl Flaw {
    pub(super) fn unclosed(span: Range<usize>) -> Self {
        Self { kind: FlawKind::Unclosed, span }
    }
}

type Sink<'p> = &'p mut dyn FnMut(&[u8]);

/// Takes a word's text piece by piece, and notices when it is one stretch of the line, which
/// needs no copy.
pub(crate) struct Pieces<'p> {
    pub(super) line: &'p str,
    pub(super) length: usize,
    /// The text so far, while it is one stretch of the line.
    pub(super) stretch: Option<Range<usize>>,
    sink: Option<Sink<'p>>,
}

impl<'p> Pieces<'p> {
    pub(crate) fn counting(line: &'p str) -> Self {
        Self { line, length: 0, stretch: Some(0..0), sink: None }
    }

    pub(crate) fn writing(line: &'p str, sink: Sink<'p>) -> Self {
        Self { sink: Some(sink), ..Self::counting(line) }
    }

    /// Takes a stretch of the line.
    pub(super) fn text(&mut self, range: Range<usize>) {
        if !range.is_empty() {
            self.stretch_of_line(range);
        }
    }

    fn stretch_of_line(&mut self, range: Range<usize>) {
        self.stretch = (self.length == 0).then(|| range.clone());
        self.length += range.end - range.start;
        if let Some(sink) = &mut self.sink {
            sink(self.line.as_bytes().get(range).unwrap_or_default());
        }
    }

    /// Takes bytes that are not on the line.
    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        self.stretch = None;
        self.length += bytes.len();
        if let Some(sink) = &mut self.sink {
            sink(bytes);
        }
    }
}

pub(super) fn opens_dollar_quote(line: &str, at: usize) -> bool {
    matches!(line.as_bytes().get(at..), Some([b'$', b'\'', ..]))
}

/// Reads the quote whose `$` is at `open`, and returns its end.
pub(super) fn dollar_quote(open: usize, pieces: &mut Pieces<'_>) -> Result<usize, Flaw> {
    let line = pieces.line;
    let (mut plain, mut at) = (open + 2, open + 2);
    loop {
        match line.as_bytes().get(at..).unwrap_or_default() {
            [] | [b'\\'] => {
                pieces.text(plain..at);
                return Err(Flaw::unclosed(open..open + 2));
            }
            [b'\'', ..] => {
                pieces.text(plain..at);
                return Ok(at + 1);
            }
            [b'\\', after @ ..] => {
                pieces.text(plain..at);
                let Some((byte, length)) = escape(after) else {
                    let span = at..line.ceil_char_boundary(at + 2);
                    return Err(Flaw { kind: FlawKind::Escape, span });
                };
                pieces.bytes(&[byte]);
                at += 1 + length;
                plain = at;
            }
            _ => at += 1,
        }
    }
}

/// The byte that the text after a backslash stands for, and how long that text is.
fn escape(after: &[u8]) -> Option<(u8, usize)> {
    let byte = match after {
        [same @ (b'"' | b'\'' | b'\\'), ..] => *same,
        [b'a', ..] => 0x07,
        [b'b', ..] => 0x08,
        [b'e', ..] => 0x1b,
        [b'f', ..] => 0x0c,
        [b'n', ..] => b'\n',
        [b'r', ..] => b'\r',
        [b't', ..] => b'\t',
        [b'v', ..] => 0x0b,
        [b'c', b'\\', b'\\', ..] => return Some((0x1c, 3)),
        [b'c', b'?', ..] => return Some((0x7f, 2)),
        [b'c', key @ (b'@'..=b'[' | b']'..=b'_' | b'a'..=b'z'), ..] => {
            return Some((key & 0x1f, 2));
        }
        [b'x', digits @ ..] => return number(digits, 16, 2).map(|(byte, n)| (byte, n + 1)),
        digits => return number(digits, 8, 3),
    };
    Some((byte, 1))
}

fn number(text: &[u8], radix: u32, most: usize) -> Option<(u8, usize)> {
    let digits = text.iter().take(most).map_while(|&byte| char::from(byte).to_digit(radix));
    let (value, length) = digits.fold((0, 0), |(value, n), digit| (value * radix + digit, n + 1));
    Some((u8::try_from(value).ok()?, length)).filter(|_| length > 0)
}
