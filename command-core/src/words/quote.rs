//! Writing text so that it reads back as one word with the same content.

use core::fmt::{self, Write};

use super::dialect::Dialect;
use super::marks::opens_quote;
use super::word::looks_like_option;
use crate::text::escape::is_control;
use crate::text::unicode::{first_char, is_false_dash, is_invisible};

/// A way to quote a word. Each style can hold any text that the styles before it can.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Style {
    Bare,
    /// `"…"`, for text without a character that any dialect reads specially in quotes.
    Double,
    /// `$'…'`, for any bytes.
    Dollar,
}

impl Style {
    /// Returns the lightest style in which all dialects read `bytes` as text. The bytes may be any
    /// part of a word.
    pub(crate) fn needed(bytes: &[u8]) -> Self {
        let Ok(text) = core::str::from_utf8(bytes) else { return Self::Dollar };
        let style = |c: char| match c {
            '"' | '\\' | '$' | '`' => Self::Dollar,
            _ if is_control(c) => Self::Dollar,
            _ if c == '#' || opens_quote(c) || c.is_whitespace() => Self::Double,
            _ => Self::Bare,
        };
        text.chars().map(style).max().unwrap_or(Self::Bare)
    }

    /// Returns the opening and the closing mark.
    pub(crate) fn marks(self) -> (&'static str, &'static str) {
        match self {
            Self::Bare => ("", ""),
            Self::Double => ("\"", "\""),
            Self::Dollar => ("$'", "'"),
        }
    }
}

/// Returns `true` if an unquoted word that starts with `bytes` could be read as something other
/// than its text, such as an option or the home directory.
pub(crate) fn starts_specially(bytes: &[u8]) -> bool {
    let is_special = |c| c == '~' || is_invisible(c) || is_false_dash(c);
    looks_like_option(bytes) || first_char(bytes).is_some_and(is_special)
}

/// Writes `bytes` with the escapes that they need between `$'` and `'`.
pub(crate) fn escape(out: &mut dyn Write, bytes: &[u8]) -> fmt::Result {
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            match c {
                '\\' | '\'' => write!(out, "\\{c}"),
                '\n' => out.write_str("\\n"),
                '\r' => out.write_str("\\r"),
                '\t' => out.write_str("\\t"),
                _ if is_control(c) => hex(out, c.encode_utf8(&mut [0; 4]).as_bytes()),
                _ => out.write_char(c),
            }?;
        }
        hex(out, chunk.invalid())?;
    }
    Ok(())
}

/// Writes each of `bytes` as an escape of the form `\x1b`.
pub(super) fn hex(out: &mut dyn Write, bytes: &[u8]) -> fmt::Result {
    bytes.iter().try_for_each(|byte| write!(out, "\\x{byte:02x}"))
}

/// Writes `bytes` as one `$'…'` word.
pub(crate) fn exact(out: &mut dyn Write, bytes: &[u8]) -> fmt::Result {
    out.write_str("$'")?;
    escape(out, bytes)?;
    out.write_char('\'')
}

/// Writes `text` as a person would type it in `dialect`: in double quotes if it needs any, or if
/// `force` is set.
pub(crate) fn typed(out: &mut dyn Write, text: &str, dialect: Dialect, force: bool) -> fmt::Result {
    if text.contains(is_control) {
        return exact(out, text.as_bytes());
    }
    if !force && !needs_quotes(text, dialect) {
        return out.write_str(text);
    }
    double(out, text, dialect)
}

/// Writes a word that came already split, as it could be typed. If `is_value` is set, a word that
/// could be mistaken for an option or the home directory is quoted.
#[cfg(feature = "std")]
pub(crate) fn split_word(out: &mut dyn Write, word: super::Raw<'_>, is_value: bool) -> fmt::Result {
    match word.str() {
        Some(text) => {
            typed(out, text, Dialect::Console, is_value && starts_specially(word.bytes()))
        }
        None => exact(out, word.bytes()),
    }
}

/// Writes `text` in double quotes, with the escapes that it needs in `dialect`.
pub(crate) fn double(out: &mut dyn Write, text: &str, dialect: Dialect) -> fmt::Result {
    out.write_char('"')?;
    for (at, c) in text.char_indices() {
        let needs_escape = match dialect {
            Dialect::Console | Dialect::Chat if c == '\\' => {
                let after_backslashes = text.bytes().skip(at).find(|&byte| byte != b'\\');
                matches!(after_backslashes, None | Some(b'"'))
            }
            Dialect::Console | Dialect::Chat => c == '"',
            Dialect::Posix => matches!(c, '"' | '\\' | '$' | '`'),
        };
        if needs_escape {
            out.write_char('\\')?;
        }
        out.write_char(c)?;
    }
    out.write_char('"')
}

fn needs_quotes(text: &str, dialect: Dialect) -> bool {
    let is_special = |part: &str| Style::needed(part.as_bytes()) != Style::Bare;
    match dialect {
        _ if text.is_empty() => true,
        Dialect::Console | Dialect::Chat => {
            // A lone backslash would continue the line, and a path's would escape the next space.
            let ends_in_escape = text == "\\" || (text.ends_with('\\') && text.contains('/'));
            ends_in_escape || text.split(['\\', '$', '`']).any(is_special)
        }
        Dialect::Posix => is_special(text),
    }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use std::string::String;
    use std::vec::Vec;

    use super::*;
    use crate::words::{Cursor, Input, Scratch, Source};

    const DIALECTS: [Dialect; 3] = [Dialect::Console, Dialect::Posix, Dialect::Chat];

    fn split(line: &str, dialect: Dialect) -> Vec<Vec<u8>> {
        let scratch = Scratch::new();
        let input = Input::new(Source::Line(line), dialect.lexer(), &scratch);
        let mut cursor = Cursor::default();
        let words = core::iter::from_fn(|| input.next(&mut cursor).unwrap());
        words.map(|word| word.bytes().into()).collect()
    }

    #[test]
    fn the_lightest_style_is_chosen() {
        assert!(Style::needed(b"a-b/c") == Style::Bare);
        assert!(Style::needed(b"it's here") == Style::Double);
        assert!(Style::needed(b"a\\b") == Style::Dollar);
        assert!(Style::needed(b"\xff") == Style::Dollar);
    }

    #[test]
    fn an_exact_word_holds_every_byte() {
        let bytes: Vec<u8> = (0..=u8::MAX).collect();
        let mut line = String::new();
        exact(&mut line, &bytes).unwrap();
        for dialect in DIALECTS {
            assert_eq!(split(&line, dialect), [&bytes[..]]);
        }
    }

    #[test]
    fn every_short_awkward_text_is_typed_as_one_word() {
        let pieces = ["", "a", " ", "\"", "'", "\\", "/", "$", "#", "\n", "“"];
        let pairs = pieces.iter().flat_map(|&a| pieces.map(|b| [a, b].concat()));
        for text in pairs.flat_map(|start| pieces.map(|end| [&start, end].concat())) {
            for dialect in DIALECTS {
                let mut line = String::new();
                typed(&mut line, &text, dialect, false).unwrap();
                line.push_str(" next");
                assert_eq!(
                    split(&line, dialect),
                    [text.as_bytes(), b"next"],
                    "{dialect:?}: {line}"
                );
            }
        }
    }
}
