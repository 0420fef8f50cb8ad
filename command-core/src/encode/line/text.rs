//! Looking a value's text over, and writing it in the style that it needs.

use core::fmt::{self, Write};

use arrayvec::ArrayVec;

use crate::text::lookalikes::is_invisible;
use crate::text::storage::Text;
use crate::value::Sink;
use crate::words::quote::{self, Style};

/// Writes one value's text. It is called twice: to look, and to write.
pub type ValueText<'v> = &'v dyn Fn(&mut dyn Sink) -> fmt::Result;

/// Passes a value's text on in pieces, as bytes.
struct Bytes<'b>(&'b mut dyn FnMut(&[u8]) -> fmt::Result);

impl Write for Bytes<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0(text.as_bytes())
    }
}

impl Sink for Bytes<'_> {
    fn write_bytes(&mut self, bytes: &[u8]) -> fmt::Result {
        self.0(bytes)
    }
}

fn as_text(bytes: &[u8]) -> Result<&str, fmt::Error> {
    core::str::from_utf8(bytes).map_err(|_| fmt::Error)
}

/// What decides how a text is quoted.
pub(super) struct Survey {
    pub(super) style: Style,
    pub(super) head: ArrayVec<u8, 4>,
    /// Invisible characters after the space don't count, since a chat drops a word of only those.
    pub(super) ends_in_space: bool,
    pub(super) has_separator: bool,
}

impl Survey {
    pub(super) fn of(
        value: ValueText<'_>,
        separators: (Option<char>, Option<char>),
    ) -> Result<Self, fmt::Error> {
        let mut survey = Self {
            style: Style::Bare,
            head: ArrayVec::new(),
            ends_in_space: false,
            has_separator: false,
        };
        value(&mut Bytes(&mut |bytes| {
            survey.style = survey.style.max(Style::needed(bytes));
            survey.head.extend(bytes.iter().copied().take(survey.head.remaining_capacity()));
            if let Ok(text) = as_text(bytes) {
                if let Some(last) = text.chars().rfind(|&c| !is_invisible(c)) {
                    survey.ends_in_space = last.is_whitespace();
                }
                survey.has_separator |=
                    text.contains(|c| [separators.0, separators.1].contains(&Some(c)));
            }
            Ok(())
        }))?;
        if survey.head.is_empty() || quote::starts_specially(&survey.head) {
            survey.style = survey.style.max(Style::Double);
        }
        Ok(survey)
    }
}

/// Writes `value` as it stands inside the marks of `style`.
pub(super) fn inside(out: &mut dyn Write, style: Style, value: ValueText<'_>) -> fmt::Result {
    value(&mut Bytes(&mut |bytes| match style {
        Style::Dollar => quote::escape(out, bytes),
        // A `Display` that changes between the two calls must not break out of its word.
        _ if Style::needed(bytes) > style => Err(fmt::Error),
        _ => out.write_str(as_text(bytes)?),
    }))
}

/// The whole text, if it is UTF-8 and there is room for it.
pub(super) fn collect(value: ValueText<'_>) -> Result<Text<128>, fmt::Error> {
    let mut text = Text::new();
    value(&mut Bytes(&mut |bytes| text.write_str(as_text(bytes)?)))?;
    Ok(text)
}

/// Writes a word that must begin bare, quoting only from its first special character on.
/// `$'…'` can't start in the middle of a console word, so a control character has no spelling.
pub(super) fn unquoted_start(out: &mut dyn Write, text: &str) -> fmt::Result {
    let style = |c: char| Style::needed(c.encode_utf8(&mut [0; 4]).as_bytes());
    text.chars().try_for_each(|c| match c {
        '"' | '\\' => write!(out, "\"\\{c}\""),
        '$' | '`' => out.write_char(c),
        _ if style(c) == Style::Bare => out.write_char(c),
        _ if style(c) == Style::Double => write!(out, "\"{c}\""),
        _ => Err(fmt::Error),
    })
}
