//! Putting a fault into words.

use core::fmt;

use super::caret::MASK;
use super::diagnostic::Diagnostic;
use super::problem::Problem;
use crate::render::{ArgForm, Message, Phrase, render};
use crate::text::output::{Output, displayed};
use crate::value::Expected;
use crate::words::{ESCAPE_ROOM, FlawKind};

impl Diagnostic {
    /// The page that was asked for, or else the message and its hint on one line.
    pub(super) fn write(&self, out: &mut dyn Output) {
        if self.is_request() {
            return self.help.write(out, self.help.0.color);
        }
        self.write_message(out);
        self.write_hint(out, "; ");
    }

    #[inline(never)]
    pub(super) fn write_message(&self, out: &mut dyn Output) {
        let (slot, other) = match self.problem {
            Problem::Conflict(slot, other) | Problem::Requires(slot, other) => (slot, other),
            Problem::MissingValue { slot, .. }
            | Problem::UnexpectedValue(slot)
            | Problem::RepeatedOption(slot)
            | Problem::MissingAlternative(slot)
            | Problem::MissingArgument { slot, .. }
            | Problem::TooMany { slot, .. }
            | Problem::InvalidValue { slot, .. } => (slot, slot),
            _ => (0, 0),
        };
        let command = self.help.topic();
        let (topic, arg) = self.argument(slot);
        let (other_topic, other_arg) = self.argument(other);
        let name = Phrase::Arg(&topic, arg, ArgForm::Name);
        let word = Phrase::Typed(if self.is_secret { MASK.as_bytes() } else { self.typed.word() });
        let short;
        let mut values = [name, Phrase::Arg(&other_topic, other_arg, ArgForm::Name), word];
        let (message, first) = match &self.problem {
            Problem::Help | Problem::BriefHelp | Problem::HelpOnHelp | Problem::Version => return,
            Problem::Ignored => (Message::NoCommand, word),
            Problem::LineTooLong { limit } => (Message::LineTooLong, Phrase::Value(limit)),
            Problem::Flaw(FlawKind::NoRoom) => {
                (Message::EscapesTooLong, Phrase::Value(&ESCAPE_ROOM))
            }
            Problem::Flaw(FlawKind::Escape) => (Message::InvalidEscape, word),
            Problem::Flaw(_) => (Message::UnclosedQuote, word),
            Problem::UnknownCommand => (Message::UnknownCommand, word),
            Problem::AmbiguousCommand => (Message::AmbiguousCommand, word),
            Problem::MissingCommand => (Message::MissingCommand, word),
            Problem::Denied if !self.hint.is_empty() => return out.put(&self.hint),
            Problem::Denied => (Message::Denied, Phrase::FullName(&command)),
            Problem::UnknownOption { letter: Some((start, end)), .. } if !self.is_secret => {
                let letter = self.typed.word().get(*start..*end).unwrap_or("…".as_bytes());
                short = [Phrase::Text("-"), Phrase::Typed(letter)];
                (Message::UnknownOption, Phrase::All(&short))
            }
            Problem::UnknownOption { .. } => (Message::UnknownOption, word),
            Problem::MissingValue { .. } => (Message::MissingValue, name),
            Problem::UnexpectedValue(_) => (Message::UnexpectedValue, name),
            Problem::RepeatedOption(_) => (Message::RepeatedOption, name),
            Problem::UnexpectedArgument => (Message::UnexpectedArgument, word),
            Problem::MissingArgument { part, .. } => {
                let form =
                    if arg.is_positional() { ArgForm::Value(*part) } else { ArgForm::Occurrence };
                (Message::MissingArgument, Phrase::Arg(&topic, arg, form))
            }
            Problem::TooMany { limit, .. } => {
                values[1] = Phrase::Value(limit);
                (Message::TooMany, name)
            }
            Problem::Unsound => return out.put(&self.hint),
            Problem::MissingAlternative(_) => {
                (Message::MissingOneOf, Phrase::Arg(&topic, arg, ArgForm::Alternatives(", ")))
            }
            Problem::Conflict(..) => (Message::Conflict, name),
            Problem::Requires(..) => (Message::Requires, name),
            Problem::InvalidValue { part, expected, is_variable, .. } => {
                if arg.is_positional() && !matches!(expected, Expected::Record(..)) {
                    values[1] = Phrase::Arg(&topic, arg, ArgForm::Value(*part));
                }
                values[2] = Phrase::Text(arg.notes.env.unwrap_or_default());
                (if *is_variable { Message::InvalidEnv } else { Message::InvalidValue }, word)
            }
            #[cfg(feature = "std")]
            Problem::Other(_) => return out.put(&self.message),
        };
        values[0] = first;
        render(out, command.locale, &Phrase::Message(message, &values));
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        displayed(|out| self.write(out)).fmt(f)
    }
}
