//! Writing text so that it reads back as one word with the same content.

use core::fmt::{self, Write};

use super::chat::opens_quote;
use super::dialect::Dialect;
use super::word::looks_like_option;
use crate::text::escape::is_control;
use crate::text::unicode::{first_char, is_false_dash, is_invisible};

/// How a word must be written, from the lightest way to the one that holds anything.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Style {
    Bare,
    /// `"…"`, with nothing inside that any dialect reads specially.
    Double,
    /// `$'…'`.
    Dollar,
}

impl Style {
    /// The lightest style in which all dialects read `bytes`, or any part of a word, as text.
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

    pub(crate) fn marks(self) -> (&'static str, &'static str) {
        match self {
            Self::Bare => ("", ""),
            Self::Double => ("\"", "\""),
            Self::Dollar => ("$'", "'"),
        }
    }
}

/// Whether a bare word that starts so could be read as other than its text.
pub(crate) fn starts_specially(bytes: &[u8]) -> bool {
    let is_special = |c| c == '~' || is_invisible(c) || is_false_dash(c);
    looks_like_option(bytes) || first_char(bytes).is_some_and(is_special)
}

/// Writes `bytes` as they stand between `$'` and `'`.
pub(crate) fn escape(out: &mut dyn Write, bytes: &[u8]) -> fmt::Result {
    let hex = |out: &mut dyn Write, bytes: &[u8]| {
        bytes.iter().try_for_each(|byte| write!(out, "\\x{byte:02x}"))
    };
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

/// Writes `bytes` as one `$'…'` word.
pub(crate) fn exact(out: &mut dyn Write, bytes: &[u8]) -> fmt::Result {
    out.write_str("$'")?;
    escape(out, bytes)?;
    out.write_char('\'')
}

/// Writes `text` as a person would type it in `dialect`: in double quotes if it needs any.
pub(crate) fn typed(out: &mut dyn Write, text: &str, dialect: Dialect, force: bool) -> fmt::Result {
    if text.contains(is_control) {
        return exact(out, text.as_bytes());
    }
    let is_text = |part: &str| Style::needed(part.as_bytes()) == Style::Bare;
    let bare = match dialect {
        // At the end of a line or of a path, a backslash is no longer text.
        Dialect::Console | Dialect::Chat => {
            text.split(['\\', '$', '`']).all(is_text)
                && text != "\\"
                && !(text.ends_with('\\') && text.contains('/'))
        }
        Dialect::Posix => is_text(text),
    };
    if bare && !force && !text.is_empty() {
        return out.write_str(text);
    }
    out.write_char('"')?;
    for (at, c) in text.char_indices() {
        let escaped = match dialect {
            Dialect::Console | Dialect::Chat if c == '\\' => {
                matches!(text.bytes().skip(at).find(|&byte| byte != b'\\'), None | Some(b'"'))
            }
            Dialect::Console | Dialect::Chat => c == '"',
            Dialect::Posix => matches!(c, '"' | '\\' | '$' | '`'),
        };
        if escaped {
            out.write_char('\\')?;
        }
        out.write_char(c)?;
    }
    out.write_char('"')
}
