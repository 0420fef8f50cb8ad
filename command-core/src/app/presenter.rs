//! Writing results as text for a person, or as JSON documents for a program.

use std::fmt::Display;
use std::io;
use std::string::{String, ToString};

use serde_json::{Value, json};

use super::reply::Reply;
use crate::console::Presenter;
use crate::dispatch::{DispatchError, Event, Outcome, ScriptError};
use crate::editor::results::{Channel, ResultWriter, Status};
use crate::error::ErrorKind;
use crate::render::Locale;

/// The presenter of an `App`, which takes each output as a [`Reply`].
pub(super) struct Replies;

impl<O: Into<Reply>> Presenter<O> for Replies {
    fn write_event(
        out: &mut impl ResultWriter,
        event: Event<O, impl Display>,
        is_json: bool,
        locale: &Locale,
    ) -> io::Result<Status> {
        match event.warning {
            Some(warning) if is_json => write_json(out, "warning", json!({"message": warning}))?,
            Some(warning) => out.write_warning(&warning, locale)?,
            None => {}
        }
        let reply = match event.result {
            Ok(Outcome::Done(output)) => output.into(),
            Ok(Outcome::Notice(text)) => Reply::from(text),
            Ok(Outcome::Help(page)) if is_json => Reply::new(page.to_string()),
            Ok(Outcome::Help(page)) => return out.write_help(page).map(|()| Status::Succeeded),
            // An event is never a batch: each line of a stored command is an event of its own.
            Ok(Outcome::Quit | Outcome::Ignored | Outcome::Batch(_)) => {
                return Ok(Status::Succeeded);
            }
            Err(error) => return write_error(out, &error, is_json).map(|()| Status::Failed),
        };
        match if is_json { reply.json().map(String::from) } else { reply.shown() } {
            Ok(text) => out.write_line(Channel::Output, text).map(|()| Status::Succeeded),
            Err(reason) => write_failure(out, &reason, is_json, locale).map(|()| Status::Failed),
        }
    }
}

pub(super) fn write_error(
    out: &mut impl ResultWriter,
    error: &ScriptError<impl Display>,
    is_json: bool,
) -> io::Result<()> {
    if !is_json {
        return out.write_error(error);
    }
    let mut details = json!({"kind": kind(error.error()), "message": error.error().to_string()});
    if let Some(file) = error.file() {
        details["file"] = file.into();
        details["line"] = error.line().into();
    }
    write_json(out, "error", details)
}

/// Writes an error that has no line to show, such as a failure to build the context.
pub(super) fn write_failure(
    out: &mut impl ResultWriter,
    message: &dyn Display,
    is_json: bool,
    locale: &Locale,
) -> io::Result<()> {
    if is_json {
        write_json(out, "error", json!({"kind": FAILED, "message": message.to_string()}))
    } else {
        out.write_error_message(message, locale)
    }
}

fn write_json(out: &mut impl ResultWriter, name: &str, details: Value) -> io::Result<()> {
    out.write_line(Channel::Errors, json!({name: details}).to_string())
}

/// The kind of a handler's error.
const FAILED: &str = "failed";

/// Returns the name by which a program tells errors apart. These names must never change.
fn kind<E>(error: &DispatchError<E>) -> &'static str {
    let error = match error {
        DispatchError::Parse(error) => error,
        DispatchError::Denied(_) => return "denied",
        DispatchError::Handler(_) | DispatchError::History(_) => return FAILED,
    };
    match error.kind() {
        ErrorKind::UnclosedQuote => "unclosed_quote",
        ErrorKind::InvalidEscape => "invalid_escape",
        ErrorKind::UnknownCommand => "unknown_command",
        ErrorKind::AmbiguousCommand => "ambiguous_command",
        ErrorKind::MissingCommand => "missing_command",
        ErrorKind::UnknownOption => "unknown_option",
        ErrorKind::MissingValue => "missing_value",
        ErrorKind::UnexpectedValue => "unexpected_value",
        ErrorKind::RepeatedOption => "repeated_option",
        ErrorKind::MissingArgument => "missing_argument",
        ErrorKind::UnexpectedArgument => "unexpected_argument",
        ErrorKind::InvalidValue => "invalid_value",
        ErrorKind::Conflict => "conflict",
        ErrorKind::Denied => "denied",
        ErrorKind::Limit => "limit",
        ErrorKind::File => "file",
        ErrorKind::Encoding => "encoding",
        ErrorKind::Cycle => "cycle",
        ErrorKind::Usage => "usage",
        ErrorKind::LinesFailed | ErrorKind::Help | ErrorKind::Version | ErrorKind::Ignored => {
            FAILED
        }
    }
}
