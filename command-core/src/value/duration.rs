//! Durations such as `90s` and `1h30m`.

use core::fmt;
use core::time::Duration;
use std::string::ToString;

use humantime::{DurationError, format_duration, parse_duration};

use super::read::{Failed, Given, Sink, Value};
use crate::render::Message;

impl<'a> Value<'a> for Duration {
    fn read(given: &Given<'_, 'a>) -> Result<Self, Failed> {
        let text = given.text()?;
        // `humantime` reads a bare `0`, but here every number needs a unit.
        let has_unit = text.contains(char::is_alphabetic);
        match parse_duration(text) {
            Ok(duration) if has_unit => Ok(duration),
            Err(DurationError::NumberOverflow) => Err(given.expected(Message::ExpectedFinite)),
            _ => Err(given.expected(Message::ExpectedDuration)),
        }
    }

    fn write(&self, out: &mut dyn Sink) -> fmt::Result {
        // Without its spaces, the text is one word that needs no quotes.
        format_duration(*self).to_string().split(' ').try_for_each(|part| out.write_str(part))
    }
}
