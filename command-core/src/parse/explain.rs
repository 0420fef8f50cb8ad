//! Turning a fault into an error. Nothing here runs in a parse that succeeds.

use core::fmt::{self, Display};
use core::ops::Range;

use super::Matches;
use super::bind::Binder;
use super::forms::Mode;
use super::matches::Offer;
use super::suggest::Nearest;
use crate::error::report::MASK;
use crate::error::{ErrorKind, ParseError};
use crate::help::Help;
use crate::help::usage::Shape;
use crate::render::{Locale, Message, Topic};
use crate::spec::Spec;
use crate::spec::tables::{self, Arg};
use crate::text::escape::Excerpt;
use crate::text::storage::Text;
use crate::value::{Expected, Failed, Given, Judge};
use crate::words::{Cursor, ESCAPE_ROOM, Flaw, FlawKind, Word};

/// The most commands that a message lists.
const LISTED: usize = 12;

/// A fault. An argument is given by its slot.
#[derive(Clone, Copy)]
pub(crate) enum Problem<'p> {
    Version,
    /// No command's name stands at the cursor.
    Command(Cursor),
    /// The words between two cursors abbreviate all of these names.
    Ambiguous([Cursor; 2], &'p dyn Display),
    /// The whole option, of which the fault may be one letter.
    UnknownOption(&'p Binder<'p>, Word<'p>),
    MissingValue(usize),
    UnexpectedValue(usize),
    Repeated(usize),
    Unexpected,
    /// An argument lacks this part of an occurrence.
    Missing(usize, usize),
    TooMany(usize, usize),
    Conflict(usize, usize),
    Requires(usize, usize),
}

impl Matches<'_, '_> {
    /// Whether to build the error of a fault at `at`. Between overloads, a wrong value counts as
    /// further than a word too many in the same place.
    #[inline(never)]
    fn explains(&self, at: usize, is_value: bool) -> bool {
        self.forms.explains(at.saturating_mul(2).saturating_add(usize::from(is_value)))
    }

    fn locale(&self) -> &Locale {
        &self.settings.presentation.locale
    }

    #[inline(never)]
    pub(crate) fn shape(&self, slot: usize) -> Shape<'_> {
        let (arg, height) = self.arg(slot);
        Shape { topic: self.topic(&self.level_at(height)), arg }
    }

    /// Fails because the guest that the line names is no longer there.
    #[cfg(feature = "std")]
    pub(crate) fn vanished(&self) -> Failed {
        let name = self.topic(&self.level).name();
        self.stop(self.error(
            ErrorKind::UnknownCommand,
            0..self.level.start.at,
            Message::UnknownCommand,
            &[&name],
        ))
    }

    /// An error with no hint yet.
    #[inline(never)]
    fn error(
        &self,
        kind: ErrorKind,
        span: Range<usize>,
        message: Message,
        values: &[&dyn Display],
    ) -> ParseError {
        let help = Help::new(self.spec(), self.settings.presentation.clone());
        let span = if span.start == usize::MAX { self.input.end()..self.input.end() } else { span };
        let mut error = ParseError::new(kind, span, &self.locale().say(message, values), help);
        error.0.mask = self.mask();
        error
    }

    #[inline(never)]
    fn hint(&self, error: &mut ParseError, message: Message, values: &[&dyn Display]) {
        error.0.hint = Text::clipped(&self.locale().say(message, values));
    }

    /// Keeps `error`, unless an earlier fault has been explained.
    #[inline(never)]
    fn stop(&self, error: ParseError) -> Failed {
        self.error.set(self.error.take().or(Some(error)));
        Failed
    }

    /// The error of a parse that failed.
    #[cold]
    pub(crate) fn take_error(&self) -> ParseError {
        // Only a `check` that changes its mind between two readings of an overload leaves none.
        self.error.take().unwrap_or_else(|| {
            let (start, end) = (self.level.start.at, self.input.end());
            let name = self.topic(&self.level).name();
            self.error(
                ErrorKind::InvalidValue,
                start..end.max(start),
                Message::InvalidValue,
                &[&"…", &name],
            )
        })
    }

    #[cold]
    pub(crate) fn flawed(&self, flaw: &Flaw) -> Failed {
        if !self.explains(flaw.span.start, true) {
            return Failed;
        }
        let span = flaw.span.clone();
        let mut error = match flaw.kind {
            FlawKind::NoRoom => {
                self.error(ErrorKind::Limit, span, Message::EscapesTooLong, &[&ESCAPE_ROOM])
            }
            FlawKind::Escape => {
                self.error(ErrorKind::InvalidEscape, span, Message::InvalidEscape, &[])
            }
            _ => self.error(ErrorKind::UnclosedQuote, span, Message::UnclosedQuote, &[]),
        };
        if flaw.kind == FlawKind::UnclosedByEscape {
            self.hint(&mut error, Message::EscapedQuote, &[]);
        }
        self.stop(error)
    }

    #[cold]
    pub(crate) fn deny(&self, spec: Spec, span: Range<usize>) -> Failed {
        if !self.explains(span.start, true) {
            return Failed;
        }
        let name = self.settings.presentation.topic(spec).full_name(Topic::name);
        self.stop(self.error(ErrorKind::Denied, span, Message::Denied, &[&name]))
    }

    /// Stops with the page of `spec`, or of the command that the line has come to.
    #[cold]
    pub(crate) fn ask_help(&self, spec: Option<Spec>) -> Failed {
        if !self.explains(usize::MAX, true) {
            return Failed;
        }
        let mut help =
            Help::new(spec.unwrap_or_else(|| self.spec()), self.settings.presentation.clone());
        if let Some(around) = self.around {
            around.tailor(self, &mut help);
        }
        let mut error = ParseError::new(ErrorKind::Help, 0..self.input.end(), &"", help);
        error.0.mask = self.mask();
        self.stop(error)
    }

    /// Fails with `problem`, which lies in `word`, or else at the end of the line.
    #[cold]
    #[inline(never)]
    pub(crate) fn fail(&self, problem: Problem<'_>, word: Option<&Word<'_>>) -> Failed {
        let span = match (problem, word) {
            (Problem::Command(at), _) => return self.no_command(at),
            (Problem::Ambiguous([at, end], _), _) => self.span(at, end),
            (_, Some(word)) => word.span(),
            // A fault before this one already ended the form's progress.
            (_, None) if self.forms.mode == Mode::Trying && self.forms.progress.get().is_some() => {
                return Failed;
            }
            (_, None) => self.input.end()..self.input.end(),
        };
        let whole_line = matches!(problem, Problem::Conflict(..) | Problem::Requires(..));
        if !self.explains(if whole_line { self.input.end() } else { span.start }, whole_line) {
            return Failed;
        }
        let secret = self.mask().from < span.end;
        let text = if secret { MASK.as_bytes() } else { word.map_or(&[][..], Word::bytes) };
        let name = |slot| self.shape(slot).name();
        let error = |kind, message, values: &[&dyn Display]| {
            self.error(kind, span.clone(), message, values)
        };
        self.stop(match problem {
            Problem::Version | Problem::Command(_) => {
                let mut error = error(ErrorKind::Version, Message::NoCommand, &[]);
                error.0.help.0.is_version = true;
                error
            }
            Problem::Ambiguous([mut at, _], names) => {
                let first = Excerpt(self.name_word(&mut at, true).unwrap_or_default().as_bytes());
                let mut error =
                    error(ErrorKind::AmbiguousCommand, Message::AmbiguousCommand, &[&first]);
                self.hint(&mut error, Message::ExpectedOneOf, &[names]);
                error
            }
            Problem::UnknownOption(binder, whole) => {
                self.unknown_option(binder, &whole, span, text)
            }
            Problem::MissingValue(slot) => {
                error(ErrorKind::MissingValue, Message::MissingValue, &[&name(slot)])
            }
            Problem::UnexpectedValue(slot) => {
                error(ErrorKind::UnexpectedValue, Message::UnexpectedValue, &[&name(slot)])
            }
            Problem::Repeated(slot) => {
                error(ErrorKind::RepeatedOption, Message::RepeatedOption, &[&name(slot)])
            }
            Problem::Unexpected => {
                let mut error = error(
                    ErrorKind::UnexpectedArgument,
                    Message::UnexpectedArgument,
                    &[&Excerpt(text)],
                );
                self.suggest_keyword(&mut error, text);
                error
            }
            Problem::Missing(slot, part) => {
                let shape = self.shape(slot);
                let (value, name) = (shape.value(part), fmt::from_fn(|f| shape.occurrence(f)));
                let what: &dyn Display = if shape.arg.is(Arg::POSITIONAL) { &value } else { &name };
                let mut error =
                    error(ErrorKind::MissingArgument, Message::MissingArgument, &[what]);
                if let tables::ValueKind::Choice(choices) = shape.arg.value(part).kind {
                    self.hint(
                        &mut error,
                        Message::ExpectedOneOf,
                        &[&self.locale().choice_list(choices)],
                    );
                }
                error
            }
            Problem::TooMany(slot, limit) => {
                error(ErrorKind::Limit, Message::TooMany, &[&name(slot), &limit])
            }
            Problem::Conflict(a, b) => {
                error(ErrorKind::Conflict, Message::Conflict, &[&name(a), &name(b)])
            }
            Problem::Requires(a, b) => {
                error(ErrorKind::MissingArgument, Message::Requires, &[&name(a), &name(b)])
            }
        })
    }

    fn suggest_keyword(&self, error: &mut ParseError, typed: &[u8]) {
        let (topic, mut nearest) = (self.topic(&self.level), Nearest::default());
        for arg in self
            .level
            .cmd
            .args
            .iter()
            .filter(|arg| arg.flags & (Arg::KEYWORD | Arg::HIDDEN) == Arg::KEYWORD)
        {
            nearest.offer(core::str::from_utf8(typed).unwrap_or_default(), "", topic.arg_name(arg));
        }
        if let Some(name) = nearest.name() {
            self.hint(error, Message::DidYouMean, &[&name]);
        }
    }

    fn unknown_option(
        &self,
        binder: &Binder<'_>,
        whole: &Word<'_>,
        span: Range<usize>,
        text: &[u8],
    ) -> ParseError {
        let (typed, mut nearest) = (whole.raw.str().unwrap_or_default(), Nearest::default());
        let typed = typed.trim_start_matches('-');
        for height in 0..self.height + 1 {
            let level = self.level_at(height);
            let wanted = if height == self.height { Arg::LONG } else { Arg::LONG | Arg::GLOBAL };
            for arg in
                level.cmd.args.iter().filter(|arg| arg.flags & (wanted | Arg::HIDDEN) == wanted)
            {
                nearest.offer(typed, "--", self.topic(&level).arg_name(arg));
            }
        }
        nearest.offer(typed, "--", "help");
        let dash = if span.start > whole.start && text != MASK.as_bytes() { "-" } else { "" };
        let option = format_args!("{dash}{}", Excerpt(text));
        let mut error =
            self.error(ErrorKind::UnknownOption, span, Message::UnknownOption, &[&option]);
        match nearest.name() {
            Some(name) => self.hint(&mut error, Message::DidYouMean, &[&name]),
            None if { *binder }.positional().is_some() => {
                self.hint(&mut error, Message::QuoteDashes, &[])
            }
            None => {}
        }
        error
    }

    /// The names of the commands on offer that pass `test`, with commas between.
    pub(crate) fn list_commands<'l>(
        &'l self,
        test: &'l dyn Fn(&Offer<'_>) -> bool,
    ) -> impl Display + 'l {
        fmt::from_fn(move |f| {
            let (mut count, mut result, mut previous) = (0, Ok(()), Text::<64>::new());
            self.offers(self.spec(), &mut |offer| {
                let name = offer.topic.name();
                if count <= LISTED && offer.is_listed() && name != &*previous && test(&offer) {
                    let separator = if count == 0 { "" } else { ", " };
                    let shown = if count == LISTED { "…" } else { name };
                    result = result.and_then(|()| write!(f, "{separator}{shown}"));
                    (count, previous) = (count + 1, Text::clipped(&name));
                }
            });
            result
        })
    }

    fn no_command(&self, at: Cursor) -> Failed {
        let mut end = at;
        let word = match self.input.next(&mut end) {
            Ok(word) => word,
            Err(flaw) => return self.flawed(&flaw),
        };
        let span = word.map_or(self.input.end()..self.input.end(), |word| word.span());
        if !self.explains(span.start, false) {
            return Failed;
        }
        let mut nearest = Nearest::default();
        let mut error = if let Some(word) = word {
            self.nearest_command(at, &mut nearest);
            let name = self.name_word(&mut { at }, true).map_or(word.bytes(), str::as_bytes);
            let text = if self.mask().from < span.end { MASK.as_bytes() } else { name };
            self.error(ErrorKind::UnknownCommand, span, Message::UnknownCommand, &[&Excerpt(text)])
        } else {
            self.error(ErrorKind::MissingCommand, span, Message::MissingCommand, &[])
        };
        let names = Text::<96>::clipped(&self.list_commands(&|_| true));
        match nearest.name() {
            Some(name) => self.hint(&mut error, Message::DidYouMean, &[&name]),
            None if names.is_empty() => {}
            None => self.hint(&mut error, Message::ExpectedOneOf, &[&names]),
        }
        self.stop(error)
    }

    fn nearest_command(&self, at: Cursor, nearest: &mut Nearest) {
        // The first word, the first two, and so on: a name is compared with as many as it has.
        let (mut typed, mut ends, mut cursor) = (crate::text::case::Folded::default(), [0; 4], at);
        for (index, end) in ends.iter_mut().enumerate() {
            if let Some(word) = self.name_word(&mut cursor, index == 0)
                && word.len() < 48
            {
                let _fits = (index == 0 || typed.push(" ")) && typed.push(word);
            } else if index == 0 {
                return;
            }
            *end = typed.as_str().len();
        }
        let mut offer = |name: &str| {
            let spaces = name.bytes().filter(|&byte| byte == b' ').count();
            nearest.offer(&typed.as_str()[..ends[spaces.min(3)]], "", name);
        };
        self.offers(self.spec(), &mut |candidate| {
            if candidate.is_listed() {
                offer(candidate.topic.name());
                candidate.topic.aliases(&mut offer);
            }
        });
        if !self.spec().is_literal() && !self.spec().declares("help") {
            offer(self.locale().phrase(Message::HelpName));
        }
    }
}

impl Judge for Matches<'_, '_> {
    fn reject(&self, given: &Given<'_, '_>, expected: Expected<'_>) -> Failed {
        let word = given.word;
        if !self.explains(word.start.min(usize::MAX / 4), true) {
            return Failed;
        }
        let (shape, locale) = (self.shape(given.slot), self.locale());
        // Positionals are easily given in the wrong order, so beside a secret none is shown.
        let secret = shape.arg.is(Arg::SECRET)
            || (shape.arg.is(Arg::POSITIONAL) && self.mask().from < word.end);
        let text = Excerpt(if secret { MASK.as_bytes() } else { word.bytes() });
        let (value, name) = (shape.value(given.part), shape.name());
        let is_part = shape.arg.is(Arg::POSITIONAL) && !matches!(expected, Expected::Record(..));
        let name: &dyn Display = if is_part { &value } else { &name };
        let message = if word.is_on_line() { Message::InvalidValue } else { Message::InvalidEnv };
        let variable = shape.arg.notes.env.unwrap_or_default();
        let mut error =
            self.error(ErrorKind::InvalidValue, word.span(), message, &[&text, name, &variable]);
        error.0.mask.shows_fault = !secret;
        match expected {
            Expected::Phrase(message) => self.hint(&mut error, message, &[]),
            Expected::Record(count, by) => {
                self.hint(&mut error, Message::ExpectedRecord, &[&count, &by])
            }
            Expected::Range(bounds) => {
                let range =
                    shape.arg.value(given.part).range.map_or(bounds, |declared| tables::Range {
                        low: declared.low.or(bounds.low),
                        high: declared.high.or(bounds.high),
                        inclusive: declared.inclusive || declared.high.is_none(),
                    });
                self.hint(&mut error, Message::ExpectedRange, &[&locale.range(range)]);
            }
            Expected::Choice(choices) => {
                let mut nearest = Nearest::default();
                for choice in choices.list.iter().filter(|choice| !choice.hidden && !secret) {
                    nearest.offer(
                        word.raw.str().unwrap_or_default(),
                        "",
                        locale.choice_name(choices, choice),
                    );
                }
                let all = locale.choice_list(choices);
                let values = [&all as &dyn Display];
                let all = locale.say(Message::ExpectedOneOf, &values);
                error.0.hint = match nearest.name() {
                    Some(name) => Text::clipped(&format_args!(
                        "{all}; {}",
                        locale.say(Message::DidYouMean, &[&name])
                    )),
                    None => Text::clipped(&all),
                };
            }
            // A program's own message may repeat the word, at any length.
            Expected::Custom(message) if !secret => {
                error.0.hint = Text::clipped(&crate::text::escape::Bounded(message));
            }
            Expected::Custom(_) | Expected::Unexplained => {}
        }
        self.stop(error)
    }

    fn locale(&self) -> &Locale {
        Matches::locale(self)
    }
}
