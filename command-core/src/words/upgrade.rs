//! Rewriting the words of a line from the first release, so that today's rules read the same words.
//!
//! Few programs call these functions, so each is `#[inline]`. Otherwise every program would link
//! its unwinding table.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::ops::Range;

use super::console::verbatim_quote;
use super::dialect::Dialect;
use super::lexer::{LexError, Pieces, char_at, char_before, dollar_quote, opens_dollar_quote};
use super::marks::opens_quote;
use super::quote;
use super::word::looks_like_option;
use crate::text::unicode::{
    as_ascii, is_disguise, is_false_dash, is_invisible, is_joiner, is_number_character,
};

/// Rewrites a line that the first release's `to_line` wrote, so that it keeps its value.
///
/// That release left some values unquoted which now have a meaning of their own: a look-alike of an
/// option or a number, a path that starts with `~/`, and invisible text. This function quotes them,
/// and is safe to call twice.
///
/// It sees only words, and not which argument each is for. So for commands that have a `rest`, a
/// `delimiter` or overloads, and for lines that people typed, use `Parser::upgrade_line`.
///
/// A word that has a joiner such as U+200C between its letters, as Persian words do, may be a name,
/// so it is left unquoted. Use `Parser::upgrade_line` if such a value could differ from a keyword
/// or a choice only by its joiners.
///
/// It needs the `alloc` feature.
///
/// ```
/// use command_core::upgrade_line;
///
/// assert_eq!(upgrade_line("open ~/notes −f"), r#"open "~/notes" "−f""#);
/// assert_eq!(upgrade_line("open notes -f"), "open notes -f");
/// ```
#[inline]
#[must_use]
pub fn upgrade_line(line: &str) -> String {
    let after_byte_order_mark = line.strip_prefix('\u{feff}').unwrap_or(line);
    let words = old_words(line, line.len() - after_byte_order_mark.len(), Dialect::Console);
    let spell = |word: &OldWord<'_>| {
        let content = word.content.as_deref().and_then(|bytes| str::from_utf8(bytes).ok());
        if is_joined_word(word.typed) {
            word.typed.into()
        } else if word.is_disguised_option() {
            word.quoted_option()
        } else if let Some(text) = content.filter(|text| is_disguised_value(text))
            && !word.is_option()
        {
            literal(text.as_bytes())
        } else if word.is_plain() && has_new_meaning(word.typed) {
            word.quoted()
        } else {
            word.typed.into()
        }
    };
    replace_words(line, &words, words.iter().map(spell)).0
}

/// A word of a line, as the first release read it.
pub(crate) struct OldWord<'l> {
    pub(crate) span: Range<usize>,
    /// The word as it stands on the line, with any quotes.
    pub(crate) typed: &'l str,
    /// The word's content, or `None` for the end of a line that can't be split into words.
    pub(crate) content: Option<Vec<u8>>,
    dialect: Dialect,
}

impl OldWord<'_> {
    /// Returns `true` if the word has no quotes or escapes.
    #[inline]
    fn is_plain(&self) -> bool {
        self.content.as_deref() == Some(self.typed.as_bytes())
    }

    /// Returns the word's content in quotes, which make it a value.
    #[inline]
    pub(crate) fn quoted(&self) -> String {
        self.content.as_deref().map_or_else(|| self.typed.into(), |bytes| self.quoted_part(bytes))
    }

    /// Returns `part` of the word's content as a quoted word of its own.
    #[inline]
    pub(crate) fn quoted_part(&self, part: &[u8]) -> String {
        match str::from_utf8(part) {
            Ok(text) => written(|out| quote::typed(out, text, self.dialect, true)),
            Err(_) => exact(part),
        }
    }

    /// Returns `true` if the word is a long option with an invisible character in its name.
    #[inline]
    pub(crate) fn is_disguised_option(&self) -> bool {
        let content = String::from_utf8_lossy(self.content.as_deref().unwrap_or_default());
        let name = content.split('=').next().unwrap_or_default();
        self.is_option() && name.starts_with("--") && name.contains(is_invisible)
    }

    /// Returns `true` if the word has the form of an option.
    #[inline]
    pub(crate) fn is_option(&self) -> bool {
        looks_like_option(self.typed.as_bytes())
    }

    /// Returns the word with quotes around what follows the option's name. The dash stays outside
    /// them, since a word that starts with a quote is no option.
    #[inline]
    pub(crate) fn quoted_option(&self) -> String {
        let content = String::from_utf8_lossy(self.content.as_deref().unwrap_or_default());
        let dash = content.chars().next().map_or(0, char::len_utf8);
        let is_name = |name: &str| name[dash..].chars().all(|c| c == '-' || c.is_alphanumeric());
        let bare = match content.split_once('=') {
            Some((name, _)) if is_name(name) => name.len() + 1,
            _ => dash,
        };
        [&content[..bare], &self.double_quoted(&content[bare..])].concat()
    }

    /// Returns `part` of the word's content in quotes that don't keep a delimiter from splitting
    /// it.
    #[inline]
    pub(crate) fn double_quoted(&self, part: &str) -> String {
        written(|out| quote::double(out, part, self.dialect))
    }

    /// Returns a spelling that today's rules read as the same word, on a line and in a script. It
    /// is the word as typed wherever that will do.
    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn respelled(&self, line: &str) -> String {
        // Text that could not be split was valid only in a `rest`, whatever it starts with.
        let Some(content) = &self.content else { return exact(self.typed.as_bytes()) };
        let today = read_word(line, self.span.start, self.dialect.lexer().word);
        let splits_alike = today.is_some_and(|(end, now)| end == self.span.end && now == *content);
        if self.is_option() {
            let has_home = self.typed.contains("=~");
            return if splits_alike && !has_home {
                self.typed.into()
            } else {
                self.quoted_option()
            };
        }
        // The word's own quotes may hide a special start, and their marks are not in the content.
        let is_special = is_script_mark(self.typed)
            || (has_new_meaning(self.typed) && has_new_meaning(&String::from_utf8_lossy(content)));
        if splits_alike && !is_special { self.typed.into() } else { self.quoted() }
    }
}

/// Returns the text that `write` writes.
fn written(write: impl FnOnce(&mut String) -> fmt::Result) -> String {
    let mut text = String::new();
    // Writing to a string can't fail.
    let _ = write(&mut text);
    text
}

/// Returns `bytes` as one `$'…'` word.
#[inline]
pub(crate) fn exact(bytes: &[u8]) -> String {
    written(|out| quote::exact(out, bytes))
}

/// Returns `bytes` as one `$'…'` word with an escape for each invisible or look-alike character, so
/// that the word is not taken for a number or a choice.
#[inline]
pub(crate) fn literal(bytes: &[u8]) -> String {
    written(|out| {
        exact(bytes).chars().try_for_each(|c| {
            if is_disguise(c) {
                quote::hex(out, c.encode_utf8(&mut [0; 4]).as_bytes())
            } else {
                out.write_char(c)
            }
        })
    })
}

/// Returns `true` if `word` is an ordinary word of a script that has joiners in its spelling.
#[inline]
fn is_joined_word(word: &str) -> bool {
    let is_letter = |c: char| c.is_alphabetic() && !is_disguise(c);
    let is_part = |part: &str| {
        part.starts_with(|c: char| is_letter(c) && !c.is_ascii())
            && part.chars().all(|c| is_letter(c) || c.is_ascii_digit() || matches!(c, '-' | '_'))
    };
    word.split(is_joiner).all(is_part)
}

/// Returns `true` if today's rules may read `text` as a number or a choice, and the first release
/// could not.
#[inline]
fn is_disguised_value(text: &str) -> bool {
    let visible: String = text.chars().filter(|&c| !is_invisible(c)).map(as_ascii).collect();
    let is_one_name = visible.chars().all(|c| c.is_alphanumeric() || is_number_character(c));
    let is_number = visible.parse::<f64>().is_ok()
        || visible.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit());
    let may_be_choice = !visible.is_empty() && text.contains(is_invisible);
    text.contains(is_disguise) && is_one_name && (is_number || may_be_choice)
}

/// Returns `true` if the first release read the unquoted `word` as text, and today's rules may not.
#[inline]
pub(crate) fn has_new_meaning(word: &str) -> bool {
    let is_home = word == "~" || word.starts_with("~/") || word.starts_with("~\\");
    let is_disguised = word.starts_with(|c| is_invisible(c) || is_false_dash(c));
    // A keyword now matches whatever invisible characters it has.
    let is_in_name = |c: char| c.is_alphanumeric() || c.is_ascii() || is_invisible(c);
    let may_be_keyword = word.contains(is_invisible) && word.chars().all(is_in_name);
    let is_old_quote = |c| matches!(c, '"' | '\'' | '“' | '„' | '‘');
    let has_chat_quote = word.contains(|c| opens_quote(c) && !is_old_quote(c));
    (is_home || is_disguised || may_be_keyword || has_chat_quote)
        && !looks_like_option(word.as_bytes())
}

/// Returns `true` if a script now reads `word` as the start of a comment, or as a joined line.
#[cfg(feature = "std")]
#[inline]
pub(crate) fn is_script_mark(word: &str) -> bool {
    matches!(word, "#" | "\\")
}

/// Splits `line` from `start` on, as the first release did. A comment has no words.
#[inline]
pub(crate) fn old_words(line: &str, start: usize, dialect: Dialect) -> Vec<OldWord<'_>> {
    // The POSIX dialect has not changed, and the first release had no chat dialect.
    let (lexer, word_rule) = match dialect {
        Dialect::Posix => (dialect.lexer(), dialect.lexer().word),
        Dialect::Console | Dialect::Chat => {
            (Dialect::Console.lexer(), old_console_word as WordRule)
        }
    };
    let mut words = Vec::new();
    let mut at = lexer.skip_space(line, start);
    if line[at..].starts_with('#') {
        return words;
    }
    while at < line.len() {
        let (end, content) = match read_word(line, at, word_rule) {
            Some((end, content)) => (end, Some(content)),
            None => (at + line[at..].trim_end().len(), None),
        };
        words.push(OldWord { span: at..end, typed: &line[at..end], content, dialect });
        at = lexer.next_start(line, end);
    }
    words
}

/// Returns `line` with `spellings` in place of `words`, and the span of each spelling in it.
pub(crate) fn replace_words(
    line: &str,
    words: &[OldWord<'_>],
    spellings: impl Iterator<Item = String>,
) -> (String, Vec<Range<usize>>) {
    let (mut text, mut spans) = (String::new(), Vec::new());
    let mut copied = 0;
    for (word, spelling) in words.iter().zip(spellings) {
        text += &line[copied..word.span.start];
        spans.push(text.len()..text.len() + spelling.len());
        text += &spelling;
        copied = word.span.end;
    }
    (text + &line[copied..], spans)
}

type WordRule = fn(usize, &mut Pieces<'_>) -> Result<usize, LexError>;

/// Returns the end and the content of the word at `start`, or `None` if `rule` can't read it.
#[inline]
fn read_word(line: &str, start: usize, rule: WordRule) -> Option<(usize, Vec<u8>)> {
    let mut content = Vec::new();
    let mut keep = |bytes: &[u8]| content.extend_from_slice(bytes);
    let end = rule(start, &mut Pieces::writing(line, &mut keep)).ok()?;
    Some((end, content))
}

/// Reads a word by the first release's console dialect. That had no rules for brackets, inch signs,
/// Hebrew abbreviations or dropped paths.
#[inline]
fn old_console_word(start: usize, pieces: &mut Pieces<'_>) -> Result<usize, LexError> {
    let line = pieces.line;
    let mut at = if opens_dollar_quote(line, start) { dollar_quote(start, pieces)? } else { start };
    while let Some(c) = char_at(line, at).filter(|c| !c.is_whitespace()) {
        let follows_letter = at > start && char_before(line, at).is_some_and(char::is_alphanumeric);
        at = match c {
            '"' => old_double_quote(at, pieces)?,
            '“' | '„' => verbatim_quote::<true>(at, c, pieces)?,
            '\'' | '‘' if !follows_letter => verbatim_quote::<true>(at, c, pieces)?,
            _ => {
                pieces.text(at..at + c.len_utf8());
                at + c.len_utf8()
            }
        };
    }
    Ok(at)
}

/// Reads the `"` quote at `open` as the first release did, and returns the offset of its end.
#[inline]
fn old_double_quote(open: usize, pieces: &mut Pieces<'_>) -> Result<usize, LexError> {
    let line = pieces.line;
    let mut text_start = open + 1;
    for at in (open + 1..line.len()).filter(|&at| line.as_bytes()[at] == b'"') {
        let backslashes = line[..at].bytes().rev().take_while(|&byte| byte == b'\\').count();
        // Each pair of backslashes stands for one, and an odd one escapes the mark.
        pieces.text(text_start..at - backslashes.div_ceil(2));
        if backslashes % 2 == 0 {
            return Ok(at + 1);
        }
        text_start = at;
    }
    Err(LexError::unclosed(open..open + 1))
}
