//! Where a loop writes outcomes and errors.

use std::boxed::Box;
use std::fmt::Display;
use std::io::{self, Write};
use std::string::{String, ToString};

use crate::dispatch::{Outcome, ScriptError};
use crate::error::{Report, Subject};
use crate::input::screen::Screen;
use crate::render::{Locale, Message};
use crate::text::escape::escaped;
use crate::text::output::Print;

pub(super) struct Stream<'w> {
    writer: Box<dyn Write + 'w>,
    /// Asked each time, since a window may be resized.
    screen: fn() -> Screen,
}

impl<'w> Stream<'w> {
    pub(super) fn new(writer: impl Write + 'w) -> Self {
        Self { writer: Box::new(writer), screen: || Screen::PLAIN }
    }

    #[inline]
    pub(super) fn write(&mut self, text: &str) -> io::Result<()> {
        self.writer.write_all(text.as_bytes())?;
        self.writer.flush()
    }

    #[inline]
    pub(super) fn line(&mut self, text: String) -> io::Result<()> {
        if text.is_empty() { Ok(()) } else { self.write(&ended(text)) }
    }
}

pub(super) struct Output<'w> {
    pub(super) out: Stream<'w>,
    /// `None` sends errors to `out`.
    pub(super) errors: Option<Stream<'w>>,
}

impl<'w> Output<'w> {
    #[inline]
    pub(super) fn standard() -> Self {
        let out = Stream { writer: Box::new(io::stdout()), screen: Screen::stdout };
        Self {
            out,
            errors: Some(Stream { writer: Box::new(io::stderr()), screen: Screen::stderr }),
        }
    }

    #[inline]
    fn errors(&mut self) -> &mut Stream<'w> {
        self.errors.as_mut().unwrap_or(&mut self.out)
    }

    pub(super) fn outcome<How>(&mut self, outcome: Outcome<impl Print<How>>) -> io::Result<()> {
        self.out.line(outcome_text(outcome, self.out.screen))
    }

    #[inline]
    pub(super) fn warning(&mut self, warning: &dyn Display, locale: &Locale) -> io::Result<()> {
        self.errors().line(warning_text(warning, locale))
    }

    /// An error that is about no part of a line.
    #[inline]
    pub(super) fn failure(&mut self, message: &dyn Display, locale: &Locale) -> io::Result<()> {
        let stream = self.errors();
        stream.line(failure_text(message, locale, (stream.screen)().color))
    }

    pub(super) fn error(&mut self, error: &ScriptError<impl Display>) -> io::Result<()> {
        let stream = self.errors();
        stream.line(error.0.view((stream.screen)().color).to_string())
    }
}

/// `text` with a line end, if it has none and is not empty.
#[inline]
pub(super) fn ended(mut text: String) -> String {
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    text
}

pub(super) fn outcome_text<How>(
    outcome: Outcome<impl Print<How>>,
    screen: fn() -> Screen,
) -> String {
    match outcome {
        Outcome::Done(output) => output.text().map(ToString::to_string).unwrap_or_default(),
        Outcome::Notice(text) => text,
        Outcome::Help(help) => {
            let Screen { color, width } = screen();
            help.color(color).width(width).to_string()
        }
        Outcome::Quit | Outcome::Ignored | Outcome::Batch(_) => String::new(),
    }
}

#[inline]
pub(super) fn warning_text(warning: &dyn Display, locale: &Locale) -> String {
    std::format!("{} {}", locale.message(Message::Warning), escaped(warning))
}

#[inline]
pub(super) fn failure_text(message: &dyn Display, locale: &Locale, color: bool) -> String {
    Report { subject: Subject::Other { locale, message, mark: None }, line: "", place: None, color }
        .to_string()
}

/// Whether `error` only says that the other end has gone.
#[inline]
pub(super) fn is_closed(error: &io::Error) -> bool {
    use io::ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset};
    matches!(error.kind(), BrokenPipe | ConnectionAborted | ConnectionReset)
}
