//! Where a loop writes outcomes and errors.

use std::boxed::Box;
use std::fmt::Display;
use std::io::{self, Write};
use std::string::{String, ToString};

use crate::dispatch::{Outcome, ScriptError};
use crate::render::{Locale, Message};
use crate::stream::screen::Screen;
use crate::text::escape::escaped;

/// An output that a [`Repl`](crate::Repl) or a [`Script`](crate::Script) can print: any `Display`
/// type, an `Option` of one, or `()`. Text gets a line end if it has none, and empty text is not
/// printed.
///
/// `How` only keeps those three apart, and is always inferred.
#[diagnostic::on_unimplemented(
    message = "the output `{Self}` can't be printed",
    note = "implement `Display` for it"
)]
pub trait Print<How> {
    #[doc(hidden)]
    fn text(&self) -> String;
}

pub struct Displayed;
pub struct Optional;
pub struct Silent;

impl<T: Display> Print<Displayed> for T {
    fn text(&self) -> String {
        self.to_string()
    }
}

impl<T: Display> Print<Optional> for Option<T> {
    fn text(&self) -> String {
        self.as_ref().map(T::to_string).unwrap_or_default()
    }
}

impl Print<Silent> for () {
    fn text(&self) -> String {
        String::new()
    }
}

pub(super) struct Stream<'w> {
    writer: Box<dyn Write + 'w>,
    /// Asked each time, since a window may be resized.
    screen: fn() -> Screen,
}

impl<'w> Stream<'w> {
    pub(super) fn new(writer: impl Write + 'w) -> Self {
        Self { writer: Box::new(writer), screen: || Screen::PLAIN }
    }

    pub(super) fn write(&mut self, text: &str) -> io::Result<()> {
        self.writer.write_all(text.as_bytes())?;
        self.writer.flush()
    }

    fn line(&mut self, mut text: String) -> io::Result<()> {
        if text.is_empty() {
            return Ok(());
        }
        if !text.ends_with('\n') {
            text.push('\n');
        }
        self.write(&text)
    }
}

pub(super) struct Output<'w> {
    pub(super) out: Stream<'w>,
    /// `None` sends errors to `out`.
    pub(super) errors: Option<Stream<'w>>,
}

impl<'w> Output<'w> {
    pub(super) fn standard() -> Self {
        let out = Stream { writer: Box::new(io::stdout()), screen: Screen::stdout };
        Self {
            out,
            errors: Some(Stream { writer: Box::new(io::stderr()), screen: Screen::stderr }),
        }
    }

    fn errors(&mut self) -> &mut Stream<'w> {
        self.errors.as_mut().unwrap_or(&mut self.out)
    }

    pub(super) fn outcome<How>(&mut self, outcome: Outcome<impl Print<How>>) -> io::Result<()> {
        match outcome {
            Outcome::Done(output) => self.out.line(output.text()),
            Outcome::Notice(text) => self.out.line(text),
            Outcome::Help(help) => {
                let Screen { color, width } = (self.out.screen)();
                self.out.line(help.color(color).width(width).to_string())
            }
            Outcome::Quit | Outcome::Ignored | Outcome::Batch(_) => Ok(()),
        }
    }

    pub(super) fn warning(&mut self, warning: &dyn Display, locale: &Locale) -> io::Result<()> {
        self.errors().line(std::format!(
            "{} {}",
            locale.message(Message::Warning),
            escaped(warning)
        ))
    }

    pub(super) fn error(&mut self, error: &ScriptError<impl Display>) -> io::Result<()> {
        let stream = self.errors();
        stream.line(error.0.view((stream.screen)().color).to_string())
    }
}

/// Whether `error` only says that the other end has gone.
pub(super) fn is_closed(error: &io::Error) -> bool {
    use io::ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset};
    matches!(error.kind(), BrokenPipe | ConnectionAborted | ConnectionReset)
}
