//! The data behind a parse error, and the message that it is shown as.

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
use crate::text::unicode::is_continuation;
use crate::value::Expected;
use crate::words::{ESCAPE_ROOM, LexErrorKind};

/// The functions that lay out help and errors.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) wrapping: Option<Wrapping>,
    pub(crate) caret: Option<Caret>,
}

impl Style {
    pub(crate) const FULL: Self = Self { wrapping: Some(wrapped), caret: Some(caret) };
    pub(crate) const MINIMAL: Self = Self { wrapping: None, caret: None };
}

/// The data of a parse error. It is turned into text only when it is shown.
#[derive(Clone)]
pub(crate) struct Diagnostic {
    pub(crate) problem: Problem,
    pub(crate) span: Range<usize>,
    pub(crate) mask: SecretMask,
    pub(crate) typed: TypedWords,
    /// Whether the word at fault may be a secret.
    pub(crate) is_secret: bool,
    /// The page of the deepest command that the line reached.
    pub(crate) help: Help,
    /// The message of a [`Problem::Other`].
    #[cfg(feature = "std")]
    pub(crate) message: Text<0>,
    /// The name of a configuration file and a line number, which are shown before the message.
    #[cfg(feature = "toml")]
    pub(crate) place: Text<0>,
    /// A program's arguments joined into one line, for
    /// [`ParseError::exit`](super::ParseError::exit).
    #[cfg(feature = "std")]
    pub(crate) line: Text<0>,
    /// Text that can't be derived from the tables, such as the error of a program's own `FromStr`.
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
            #[cfg(feature = "toml")]
            place: Text::new(),
            hint: Text::new(),
            caret,
        }
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { span: self.span.clone(), mask: self.mask }
    }

    /// Returns `true` if the line asks for help or for the version.
    pub(super) fn is_request(&self) -> bool {
        matches!(self.problem.kind(), ErrorKind::Help | ErrorKind::Version)
    }

    /// Returns the argument in `slot`, and the command that declares it.
    #[inline(never)]
    pub(super) fn argument(&self, slot: usize) -> (Topic<'_>, &'static Arg) {
        let (spec, arg) = self.help.0.spec.slot(slot);
        (self.help.0.presentation.topic(spec), arg)
    }
}

/// The capacity of [`TypedWords`]. With an allocator, it is more than a message ever shows.
const ROOM: usize = if cfg!(feature = "alloc") { 176 } else { 48 };
const CUT: &str = "…";

/// The word at fault, cut short if it is long.
///
/// For an unknown command it also holds the following words, because a name may have several.
#[derive(Clone, Default)]
pub(crate) struct TypedWords {
    bytes: ArrayVec<u8, ROOM>,
    /// The length of the word at fault.
    end: usize,
}

impl TypedWords {
    /// Stores the word at fault.
    pub(crate) fn set(&mut self, word: &[u8]) {
        if self.bytes.try_extend_from_slice(word).is_err() {
            let room = ROOM - CUT.len();
            let cut =
                word[..=room].iter().rposition(|&byte| !is_continuation(byte)).unwrap_or(room);
            self.append(&word[..cut]);
            self.append(CUT.as_bytes());
        }
        self.end = self.bytes.len();
    }

    /// Stores a following word, if there is room.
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

    /// Returns the word at fault, and up to `more` of the following words.
    #[inline(never)]
    pub(super) fn text(&self, more: usize) -> &str {
        let mut spaces = (self.end..self.bytes.len()).filter(|&at| self.bytes[at] == b' ');
        let end = spaces.nth(more).unwrap_or(self.bytes.len());
        core::str::from_utf8(&self.bytes[..end]).unwrap_or_default()
    }
}

impl Diagnostic {
    /// Writes the page that was requested, or else the message and its hint on one line.
    pub(super) fn write(&self, out: &mut dyn Output) {
        if self.is_request() {
            return self.help.write(out, self.help.0.color);
        }
        self.write_message(out);
        self.write_hint(out, "; ");
    }

    /// Writes the message without its hint.
    pub(super) fn write_message(&self, out: &mut dyn Output) {
        #[cfg(feature = "toml")]
        out.put(&self.place);
        let (slot, other_slot) = self.problem.slots();
        let command = self.help.topic();
        let (topic, arg) = self.argument(slot);
        let (other_topic, other_arg) = self.argument(other_slot);
        let name = Phrase::Arg(&topic, arg, ArgForm::Name);
        let word = Phrase::Typed(if self.is_secret { MASK.as_bytes() } else { self.typed.word() });
        let short_option;
        // Each message has up to three placeholders, and uses as many of these values as it needs.
        let mut second = Phrase::Arg(&other_topic, other_arg, ArgForm::Name);
        let variable = Phrase::Text(arg.notes.env.unwrap_or_default());
        let (message, first) = match &self.problem {
            Problem::Help | Problem::BriefHelp | Problem::HelpOnHelp | Problem::Version => return,
            Problem::Ignored => (Message::NoCommand, word),
            Problem::LineTooLong { limit } => (Message::LineTooLong, Phrase::Value(limit)),
            Problem::Lex(LexErrorKind::NoRoom) => {
                (Message::EscapesTooLong, Phrase::Value(&ESCAPE_ROOM))
            }
            Problem::Lex(LexErrorKind::Escape) => (Message::InvalidEscape, word),
            Problem::Lex(_) => (Message::UnclosedQuote, word),
            Problem::UnknownCommand => (Message::UnknownCommand, word),
            Problem::AmbiguousCommand => (Message::AmbiguousCommand, word),
            Problem::MissingCommand => (Message::MissingCommand, word),
            Problem::NoArguments => (Message::NoArguments, word),
            Problem::Denied if !self.hint.is_empty() => return out.put(&self.hint),
            Problem::Denied => (Message::Denied, Phrase::FullName(&command)),
            Problem::UnknownOption { letter: Some((start, end)), .. } if !self.is_secret => {
                let letter = self.typed.word().get(*start..*end).unwrap_or("…".as_bytes());
                short_option = [Phrase::Text("-"), Phrase::Typed(letter)];
                (Message::UnknownOption, Phrase::All(&short_option))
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
                second = Phrase::Value(limit);
                (Message::TooMany, name)
            }
            Problem::CheckFailed => return out.put(&self.hint),
            Problem::MissingAlternative(_) => {
                (Message::MissingOneOf, Phrase::Arg(&topic, arg, ArgForm::Alternatives(", ")))
            }
            Problem::Conflict(..) => (Message::Conflict, name),
            #[cfg(feature = "std")]
            Problem::VariableConflict(..) => {
                second = Phrase::Arg(&other_topic, other_arg, ArgForm::Variable);
                (Message::Conflict, Phrase::Arg(&topic, arg, ArgForm::Variable))
            }
            Problem::Requires(..) => (Message::Requires, name),
            Problem::InvalidValue { part, expected, is_variable, .. } => {
                if arg.is_positional() && !matches!(expected, Expected::Record(..)) {
                    second = Phrase::Arg(&topic, arg, ArgForm::Value(*part));
                }
                (if *is_variable { Message::InvalidEnv } else { Message::InvalidValue }, word)
            }
            #[cfg(feature = "std")]
            Problem::Other(_) => return out.put(&self.message),
        };
        render(out, command.locale, &Phrase::Message(message, &[first, second, variable]));
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        displayed(|out| self.write(out)).fmt(f)
    }
}
