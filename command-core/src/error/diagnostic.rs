//! What an error keeps, and how that is put into words when the error is shown.

use core::fmt;
use core::ops::Range;

use arrayvec::ArrayVec;

use super::caret::{Caret, MASK, Mark, SecretMask, caret};
use super::problem::{ErrorKind, Problem};
use crate::help::{Help, Wrapping, wrapped};
use crate::render::{ArgForm, Message, Phrase, Topic, render};
use crate::spec::tables::Arg;
use crate::text::output::{Output, displayed};
use crate::text::storage::Text;
use crate::value::Expected;
use crate::words::{ESCAPE_ROOM, FlawKind};

/// How help and errors are laid out.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) wrapping: Option<Wrapping>,
    pub(crate) caret: Option<Caret>,
}

impl Style {
    pub(crate) const FULL: Self = Self { wrapping: Some(wrapped), caret: Some(caret) };
    pub(crate) const MINIMAL: Self = Self { wrapping: None, caret: None };
}

#[derive(Clone)]
pub(crate) struct Diagnostic {
    pub(crate) problem: Problem,
    pub(crate) span: Range<usize>,
    pub(crate) mask: SecretMask,
    pub(crate) typed: TypedWords,
    /// Whether the word at fault may be a secret.
    pub(crate) is_secret: bool,
    /// The page of the command that the line got as far as.
    pub(crate) help: Help,
    /// The message of an error that is not the parser's.
    #[cfg(feature = "std")]
    pub(crate) message: Text<0>,
    /// A program's arguments, as one line.
    #[cfg(feature = "std")]
    pub(crate) line: Text<0>,
    /// What a program's own function said, or else a hint that is not made from the tables.
    pub(crate) hint: Text<96>,
    pub(crate) caret: Option<Caret>,
}

impl Diagnostic {
    pub(crate) fn new(
        problem: Problem,
        span: Range<usize>,
        help: Help,
        caret: Option<Caret>,
    ) -> Self {
        Self {
            problem,
            span,
            mask: SecretMask::NONE,
            typed: TypedWords::default(),
            is_secret: false,
            help,
            #[cfg(feature = "std")]
            message: Text::new(),
            #[cfg(feature = "std")]
            line: Text::new(),
            hint: Text::new(),
            caret,
        }
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { span: self.span.clone(), mask: self.mask }
    }

    pub(super) fn is_request(&self) -> bool {
        matches!(self.problem.kind(), ErrorKind::Help | ErrorKind::Version)
    }

    pub(super) fn argument(&self, slot: usize) -> (Topic<'_>, &'static Arg) {
        let (spec, arg) = self.help.0.spec.slot(slot);
        (self.help.0.presentation.topic(spec), arg)
    }
}

/// With an allocator, that is more than a message ever shows.
const ROOM: usize = if cfg!(feature = "alloc") { 176 } else { 48 };
const CUT: &str = "…";

/// The word at fault, clipped. After an unknown command's come the words that follow it, since a
/// name may have several.
#[derive(Clone, Default)]
pub(crate) struct TypedWords {
    bytes: ArrayVec<u8, ROOM>,
    /// Where the word at fault ends.
    end: usize,
}

impl TypedWords {
    pub(crate) fn set(&mut self, word: &[u8]) {
        if self.bytes.try_extend_from_slice(word).is_err() {
            let is_boundary = |byte: &u8| byte & 0xc0 != 0x80;
            let room = ROOM - CUT.len();
            let cut = word[..=room].iter().rposition(is_boundary).unwrap_or(room);
            self.append(&word[..cut]);
            self.append(CUT.as_bytes());
        }
        self.end = self.bytes.len();
    }

    pub(crate) fn add(&mut self, word: &str) {
        self.append(b" ");
        self.append(word.as_bytes());
    }

    fn append(&mut self, bytes: &[u8]) {
        let _fits = self.bytes.try_extend_from_slice(bytes);
    }

    pub(crate) fn word(&self) -> &[u8] {
        self.bytes.get(..self.end).unwrap_or_default()
    }

    /// The word at fault, and `more` of those after it.
    pub(super) fn text(&self, more: usize) -> &str {
        let mut spaces = (self.end..self.bytes.len()).filter(|&at| self.bytes[at] == b' ');
        let end = spaces.nth(more).unwrap_or(self.bytes.len());
        core::str::from_utf8(&self.bytes[..end]).unwrap_or_default()
    }
}

impl Diagnostic {
    /// The page that was asked for, or else the message and its hint on one line.
    pub(super) fn write(&self, out: &mut dyn Output) {
        if self.is_request() {
            return self.help.write(out, self.help.0.color);
        }
        self.write_message(out);
        self.write_hint(out, "; ");
    }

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
            Problem::CheckFailed => return out.put(&self.hint),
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
