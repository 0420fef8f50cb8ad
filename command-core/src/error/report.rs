//! The caret view of an error.

use core::fmt::{self, Display, Write};
use core::ops::Range;

use anstyle::{AnsiColor, Style};

use super::{ErrorKind, ParseError};
use crate::help::outline::Layout;
use crate::help::wrap::Wrap;
use crate::render::{Locale, Message};
use crate::text::escape::{Escaped, repeat, width};

const ERROR: Style = AnsiColor::Red.on_default().bold();

/// How many characters are shown before a fault, of it, and after it.
const WINDOW: [usize; 3] = [40, 40, 24];

/// What stands in for text that may be secret.
pub(crate) const MASK: &str = "***";

/// The part of a line that may hold a secret. On a line with an error no one can tell which word
/// was meant as the secret, so this is all that follows the command's name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct SecretMask {
    pub(crate) from: usize,
    /// Whether the fault is known not to be a secret.
    pub(crate) shows_fault: bool,
}

impl SecretMask {
    pub(crate) const NONE: Self = Self { from: usize::MAX, shows_fault: true };

    pub(crate) fn after(from: usize) -> Self {
        Self { from, shows_fault: false }
    }
}

/// An error as a person should see it. It is text through `Display`, with no line end after it.
///
/// ```text
/// error: invalid value `soon` for `--ttl`
///   set greeting hello --ttl soon
///                            ^^^^
/// expected a whole number
/// Usage: set <key> <value> [--ttl <ttl>]
/// ```
#[must_use]
pub struct Report<'r> {
    pub(crate) subject: Subject<'r>,
    pub(crate) line: &'r str,
    /// The file, line and column, if the line came from a file.
    pub(crate) place: Option<&'r dyn Display>,
    pub(crate) color: bool,
}

pub(crate) enum Subject<'r> {
    Parse(&'r ParseError),
    /// An error that is not the parser's, with the part of the line to mark, if any.
    Other {
        locale: &'r Locale,
        message: &'r dyn Display,
        mark: Option<(Range<usize>, SecretMask)>,
    },
}

impl<'r> Report<'r> {
    pub(crate) fn of(error: &'r ParseError, line: &'r str) -> Self {
        Self { subject: Subject::Parse(error), line, place: None, color: false }
    }

    pub(crate) fn other(locale: &'r Locale, message: &'r dyn Display) -> Self {
        let subject = Subject::Other { locale, message, mark: None };
        Self { subject, line: "", place: None, color: false }
    }

    /// Styles the report with ANSI escapes. The default is plain text.
    pub fn color(mut self, color: bool) -> Self {
        self.color = color;
        self
    }

    fn style(&self) -> Style {
        if self.color { ERROR } else { Style::new() }
    }

    fn headline(&self, out: &mut dyn Write, locale: &Locale, message: &dyn Display) -> fmt::Result {
        if let Some(place) = self.place {
            write!(out, "{}: ", Escaped(place))?;
        }
        let style = self.style();
        write!(out, "{style}{}{style:#} ", locale.phrase(Message::Error))?;
        write!(Lines(out), "{message}")
    }

    fn caret(&self, out: &mut dyn Write, span: Range<usize>, mask: SecretMask) -> fmt::Result {
        let line = self.line.trim_end();
        let start = line.floor_char_boundary(span.start);
        let end = line.ceil_char_boundary(span.end).max(start);
        if line.is_empty() {
            return Ok(());
        }
        let from = line.floor_char_boundary(mask.from);
        let part = |range: Range<usize>, room, keep_end| Part {
            text: &line[range.start..range.end.min(from.max(range.start))],
            hidden: &line[range.end.min(from.max(range.start))..range.end],
            room,
            keep_end,
        };
        let before = part(0..start, WINDOW[0], true);
        let mut fault = part(start..end, WINDOW[1], false);
        let after = part(end..line.len(), WINDOW[2], false);
        if mask.shows_fault {
            (fault.text, fault.hidden) = (&line[start..end], "");
        }
        write!(out, "\n  {before}{fault}{after}\n  ")?;
        let missing_at_end = start == line.len();
        repeat(out, ' ', width(&before) + usize::from(missing_at_end))?;
        let style = self.style();
        write!(out, "{style}")?;
        repeat(out, '^', width(&fault).max(1))?;
        write!(out, "{style:#}")
    }
}

impl Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fault = match &self.subject {
            Subject::Parse(error) => &*error.0,
            Subject::Other { locale, message, mark } => {
                self.headline(f, locale, message)?;
                return mark.clone().map_or(Ok(()), |(span, mask)| self.caret(f, span, mask));
            }
        };
        if fault.is_request() {
            return fault.help.clone().color(self.color).fmt(f);
        }
        let (topic, page) = (fault.help.topic(), &*fault.help.0);
        self.headline(f, topic.locale, &fault.message)?;
        self.caret(f, fault.span.clone(), fault.mask)?;
        if !fault.hint.is_empty() {
            write!(Lines(f), "\n{}", fault.hint)?;
        }
        let has_usage =
            topic.is_typed() || page.presentation.program || !topic.spec.cmd.args.is_empty();
        if has_usage && !matches!(fault.kind, ErrorKind::Denied | ErrorKind::Ignored) {
            f.write_char('\n')?;
            let mut wrap = Wrap::new(f, page.width, self.color);
            wrap.usage(topic.locale.phrase(Message::Usage), &page.presentation.prefix, topic)?;
            wrap.flush()?;
        }
        Ok(())
    }
}

impl fmt::Debug for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

/// A writer that escapes every control character but the line feed.
pub(crate) struct Lines<'w>(pub(crate) &'w mut dyn Write);

impl Write for Lines<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|c| match c {
            '\n' => self.0.write_char(c),
            _ => write!(self.0, "{}", Escaped(&c)),
        })
    }
}

/// A stretch of the line, cut to `room` characters, and a mask for what is hidden after it.
struct Part<'l> {
    text: &'l str,
    hidden: &'l str,
    room: usize,
    keep_end: bool,
}

impl Display for Part<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut starts, text) = (self.text.char_indices().map(|(at, _)| at), self.text);
        let (open, text, close) = if self.keep_end {
            let cut = starts.nth_back(self.room).map(|at| text.ceil_char_boundary(at + 1));
            cut.map_or(("", text, ""), |at| ("…", &text[at..], ""))
        } else {
            starts.nth(self.room).map_or(("", text, ""), |at| ("", &text[..at], "…"))
        };
        write!(f, "{open}{}{close}", Escaped(&text))?;
        let edge = |c: Option<char>| if c.is_some_and(char::is_whitespace) { " " } else { "" };
        let (first, last) = (self.hidden.chars().next(), self.hidden.chars().next_back());
        if self.hidden.trim_end().is_empty() {
            f.write_str(edge(first))
        } else {
            write!(f, "{}{MASK}{}", edge(first), edge(last))
        }
    }
}
