//! Turns the results of commands into text. Every console and script prints through here.

use std::fmt::Display;
use std::string::{String, ToString};
use std::{format, io};

use crate::dispatch::{Event, Outcome, ScriptError};
use crate::error::{Report, Subject};
use crate::help::Help;
use crate::input::screen::Screen;
use crate::render::{Locale, Message};
use crate::text::escape::escaped;
use crate::text::output::Print;

/// The stream that a text belongs on. Many consoles send both to one place.
#[derive(Clone, Copy)]
pub(crate) enum Channel {
    Output,
    /// Errors and warnings.
    Errors,
}

/// Whether a command or a line succeeded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Succeeded,
    Failed,
}

/// A destination for the results of commands.
pub(crate) trait ResultWriter {
    /// Writes `text` as it is.
    fn write(&mut self, channel: Channel, text: &str) -> io::Result<()>;

    /// Returns the capabilities of `channel`. They are not cached, since a window may be resized.
    fn screen(&self, _: Channel) -> Screen {
        Screen::PLAIN
    }

    /// Writes the result of one command: its warning, and then its outcome or its error.
    fn write_event<How>(
        &mut self,
        event: Event<impl Print<How>, impl Display>,
        locale: &Locale,
    ) -> io::Result<Status> {
        if let Some(warning) = event.warning {
            self.write_warning(&warning, locale)?;
        }
        let text = match event.result {
            Ok(Outcome::Done(output)) => output.text().map(ToString::to_string).unwrap_or_default(),
            Ok(Outcome::Notice(text)) => text,
            Ok(Outcome::Help(page)) => return self.write_help(page).map(|()| Status::Succeeded),
            // An event is never a batch: each line of a stored command is an event of its own.
            Ok(Outcome::Quit | Outcome::Ignored | Outcome::Batch(_)) => String::new(),
            Err(error) => {
                self.write_error(&error)?;
                return Ok(Status::Failed);
            }
        };
        self.write_line(Channel::Output, text)?;
        Ok(Status::Succeeded)
    }

    fn write_help(&mut self, page: Help) -> io::Result<()> {
        let Screen { color, width } = self.screen(Channel::Output);
        self.write_line(Channel::Output, page.color(color).width(width).to_string())
    }

    fn write_warning(&mut self, warning: &dyn Display, locale: &Locale) -> io::Result<()> {
        let text = format!("{} {}", locale.message(Message::Warning), escaped(warning));
        self.write_line(Channel::Errors, text)
    }

    /// Writes an error with the line that it is about.
    fn write_error(&mut self, error: &ScriptError<impl Display>) -> io::Result<()> {
        let color = self.screen(Channel::Errors).color;
        self.write_line(Channel::Errors, error.0.view(color).to_string())
    }

    /// Writes an error that has no line to show.
    fn write_error_message(&mut self, message: &dyn Display, locale: &Locale) -> io::Result<()> {
        let color = self.screen(Channel::Errors).color;
        let subject = Subject::Other { locale, message, mark: None };
        let report = Report { subject, line: "", place: None, color };
        self.write_line(Channel::Errors, report.to_string())
    }

    /// Writes `text`, and a line end if it has none. Empty text writes nothing.
    fn write_line(&mut self, channel: Channel, text: String) -> io::Result<()> {
        if text.is_empty() { Ok(()) } else { self.write(channel, &with_line_end(text)) }
    }
}

/// Appends the text of both channels to the string.
impl ResultWriter for String {
    fn write(&mut self, _: Channel, text: &str) -> io::Result<()> {
        self.push_str(text);
        Ok(())
    }
}

/// Adds a line end to `text`, unless it has one or is empty.
pub(crate) fn with_line_end(mut text: String) -> String {
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    text
}
