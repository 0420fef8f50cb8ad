//! The line that is being written, and how a value is quoted in it.

use core::fmt::{self, Display, Write};

use arrayvec::ArrayVec;

use crate::spec::tables::{Arg, ArgKind};
use crate::text::storage::Text;
use crate::text::unicode::is_invisible;
use crate::value::Sink;
use crate::words::quote::{self, Style};

/// The line that is being written. It records whether the writer has failed, to tell that error
/// from a value that can't be written.
pub(super) struct Line<'w> {
    out: &'w mut dyn Write,
    /// The number of words so far.
    pub(super) words: usize,
    /// How many of the words are names of options or keywords, apart from negations.
    pub(super) names: usize,
    pub(super) tail: Tail,
    has_failed: bool,
}

/// How the option that was written last would treat the next word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tail {
    /// It takes no more words.
    Closed,
    /// It takes the next word as a value, unless that word is an option.
    Open,
    /// It takes all remaining words.
    Endless,
}

impl<'w> Line<'w> {
    pub(super) fn new(out: &'w mut dyn Write) -> Self {
        Self { out, words: 0, names: 0, tail: Tail::Closed, has_failed: false }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.words == 0
    }

    /// Starts a word with `text`.
    pub(super) fn word(&mut self, text: &dyn Display) -> fmt::Result {
        let space = if self.is_empty() { "" } else { " " };
        self.words += 1;
        write!(self, "{space}{text}")
    }

    pub(super) fn quoted(&mut self, style: Style, value: ValueText<'_>) -> fmt::Result {
        self.word(&style.marks().0)?;
        inside(self, style, value)?;
        self.write_str(style.marks().1)
    }

    /// Writes the option or keyword itself, if `arg` is one.
    pub(super) fn name(&mut self, arg: &Arg) -> fmt::Result {
        if arg.is_positional() {
            return self.close();
        }
        if core::mem::replace(&mut self.tail, Tail::Closed) == Tail::Endless {
            return Err(fmt::Error);
        }
        self.names += 1;
        match arg.short {
            _ if arg.is(ArgKind::AfterDashes) => self.word(&"--"),
            _ if arg.is(ArgKind::Long) => self.word(&format_args!("--{}", arg.name)),
            Some(short) => self.word(&format_args!("-{short}")),
            None if arg.is(ArgKind::Keyword) => self.word(&arg.name),
            None => Ok(()),
        }
    }

    /// Ends an option that would take the next word.
    pub(super) fn close(&mut self) -> fmt::Result {
        match core::mem::replace(&mut self.tail, Tail::Closed) {
            Tail::Closed => Ok(()),
            Tail::Open => self.word(&"--"),
            Tail::Endless => Err(fmt::Error),
        }
    }

    /// Returns the error for a failure while writing `arg`.
    pub(super) fn error_for(&self, arg: &Arg) -> FormatError {
        if self.has_failed { FormatError::Write } else { FormatError::NoLine(arg.name) }
    }
}

impl Write for Line<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.out.write_str(text).inspect_err(|_| self.has_failed = true)
    }
}

/// A function that writes one value's text. It is called once to survey the text, and again to
/// write it.
pub type ValueText<'v> = &'v dyn Fn(&mut dyn Sink) -> fmt::Result;

/// A [`Sink`] that passes each piece of text to a closure, as bytes.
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

/// The facts about a value's text that decide how it is quoted.
pub(super) struct Survey {
    pub(super) style: Style,
    /// The first few bytes.
    pub(super) head: ArrayVec<u8, 4>,
    /// Whether the last visible character is white space. Invisible characters don't count, because
    /// a chat drops a word that has only those.
    pub(super) ends_in_space: bool,
    has_separator: bool,
}

impl Survey {
    /// Returns the style that the value needs as an item of a delimited list.
    pub(super) fn style_in_list(&self) -> Style {
        match &self.head[..] {
            _ if self.has_separator => Style::Dollar,
            [] => Style::Dollar,
            // With a delimiter after it, a lone dash would start an option.
            b"-" => self.style.max(Style::Double),
            _ => self.style,
        }
    }

    #[inline]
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

/// Writes `value` as it appears between the marks of `style`.
pub(super) fn inside(out: &mut dyn Write, style: Style, value: ValueText<'_>) -> fmt::Result {
    value(&mut Bytes(&mut |bytes| match style {
        Style::Dollar => quote::escape(out, bytes),
        // A `Display` that changes between the two calls must not break out of its word.
        _ if Style::needed(bytes) > style => Err(fmt::Error),
        _ => out.write_str(as_text(bytes)?),
    }))
}

/// Returns the value's whole text. Fails if the text is not UTF-8 or does not fit.
pub(super) fn collect(value: ValueText<'_>) -> Result<Text<128>, fmt::Error> {
    let mut text = Text::new();
    value(&mut Bytes(&mut |bytes| text.write_str(as_text(bytes)?)))?;
    Ok(text)
}

/// Writes a word that must not begin with a quote, by quoting each special character alone. A
/// control character is an error, because `$'…'` can't start in the middle of a word.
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

/// The error for a command that can't be written as a line.
///
/// ```
/// use command_core::{Format, FormatError, Parse};
///
/// #[derive(Parse, Format)]
/// struct Remove {
///     #[arg(required)]
///     keys: Vec<String>,
/// }
///
/// let written = Remove { keys: Vec::new() }.write_line(&mut String::new());
/// assert_eq!(written, Err(FormatError::NoLine("keys")));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// No line parses to the value. The text is the name of the argument at fault, or of the
    /// command if no single argument is.
    #[error("no line parses to the value of `{0}`")]
    NoLine(&'static str),
    /// The writer failed.
    #[error("the writer failed")]
    Write,
}
