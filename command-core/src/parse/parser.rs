//! The entry to a parse.

use core::fmt;
use core::marker::PhantomData;

use super::fields::At;
use super::forms::Mode;
use super::matches::Surroundings;
use super::settings::settings;
use super::{Build, Matches, Parse, Settings};
use crate::error::{ErrorKind, ParseError, SecretMask};
use crate::help::Help;
use crate::render::Message;
use crate::spec::tables::{Arg, Cmd};
use crate::spec::{MAX_DEPTH, Spec};
use crate::value::Failed;
use crate::words::{AsWord, Input, Scratch, Source};

/// The most arguments that a command and those above it may have together.
pub(crate) const MAX_SLOTS: usize = 256;

/// Parses lines into `T`, which may borrow from them.
///
/// It owns the space that words with escapes are decoded into, so those can be borrowed too.
///
/// ```
/// use command_core::{Parse, Parser};
///
/// #[derive(Parse, Debug, PartialEq)]
/// enum Chat<'a> {
///     Say { text: &'a str },
/// }
///
/// let mut parser = Parser::<Chat>::new().prefix("!");
/// assert_eq!(parser.parse(r#"!say "a \"b\"""#)?, Chat::Say { text: r#"a "b""# });
/// # Ok::<(), command_core::ParseError>(())
/// ```
#[must_use]
pub struct Parser<T> {
    settings: Settings,
    scratch: Scratch,
    parses: PhantomData<fn() -> T>,
}

impl<T: Parse> Parser<T> {
    /// A parser with the default settings.
    pub const fn new() -> Self {
        Self { settings: Settings::new(), scratch: Scratch::new(), parses: PhantomData }
    }

    settings!();

    /// Parses a line. For a struct the line is its arguments, with no name in front.
    ///
    /// # Errors
    ///
    /// If the line is not a command, which includes one that asks for help or is blank.
    #[inline]
    pub fn parse<'a>(&'a mut self, line: &'a str) -> Result<T::Borrowing<'a>, ParseError> {
        self.scratch.clear();
        parse(&self.settings, Source::Line(line), &self.scratch)
    }

    /// Parses words that are already split. No quote, comment or prefix is read in them.
    ///
    /// # Errors
    ///
    /// If the words are not a command, which includes a request for help.
    #[inline]
    pub fn parse_words<'a>(
        &'a mut self,
        words: &'a [impl AsWord],
    ) -> Result<T::Borrowing<'a>, ParseError> {
        self.scratch.clear();
        parse(&self.settings, AsWord::source(words), &self.scratch)
    }
}

impl<T: Parse> Default for Parser<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Clone for Parser<T> {
    fn clone(&self) -> Self {
        Self { settings: self.settings.clone(), scratch: Scratch::new(), parses: PhantomData }
    }
}

impl<T: Parse> fmt::Debug for Parser<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Parser").field(&T::spec()).finish()
    }
}

#[inline(always)]
pub(crate) fn parse<'a, T: Build<'a>>(
    settings: &Settings,
    source: Source<'a>,
    scratch: &'a Scratch,
) -> Result<T, ParseError> {
    let start = match open(settings, T::TABLE, source)? {
        Some(start) => start,
        None => blank(settings, T::TABLE, source)?,
    };
    let input = Input { source, dialect: settings.dialect, start, scratch };
    with_matches(const { slots(T::TABLE) }, T::TABLE, input, settings, None, |m| {
        read(m).map_err(|Failed| m.take_error())
    })
}

/// How many slots a tree needs. Evaluating it refuses, at compile time, a tree past the limits.
pub(crate) const fn slots(root: &Cmd) -> usize {
    if let Some(set) = root.set {
        assert!(set.depth <= MAX_DEPTH, "command sets nest at most 8 deep, `flatten` included");
    }
    assert!(root.slots() <= MAX_SLOTS, "a command and those above it have at most 256 arguments");
    root.slots()
}

/// Calls `then` with room for `slots` arguments. A constant `slots` leaves one arm in the binary.
#[inline(always)]
pub(crate) fn with_matches<'a, R>(
    slots: usize,
    root: &'static Cmd,
    input: Input<'a>,
    settings: &Settings,
    around: Option<&dyn Surroundings>,
    then: impl FnOnce(&mut Matches<'_, 'a>) -> R,
) -> R {
    let (mut few, mut several, mut many, mut most);
    let room: &mut [_] = match slots {
        0..=4 => {
            few = [None; 4];
            &mut few
        }
        5..=12 => {
            several = [None; 12];
            &mut several
        }
        13..=40 => {
            many = [None; 40];
            &mut many
        }
        _ => {
            most = [None; MAX_SLOTS];
            &mut most
        }
    };
    then(&mut Matches::new(root, input, settings, around, &mut None, room))
}

/// Reads the line that `m` holds into a `T`.
#[inline(always)]
pub(crate) fn read<'a, T: Build<'a>>(m: &mut Matches<'_, 'a>) -> Result<T, Failed> {
    let walked = m.walk();
    if m.forms.mode == Mode::Single {
        walked?;
        return T::build(m, At::ROOT);
    }
    read_forms(m, walked)
}

#[inline(never)]
fn read_forms<'a, T: Build<'a>>(
    m: &mut Matches<'_, 'a>,
    walked: Result<(), Failed>,
) -> Result<T, Failed> {
    let mut built = Err(Failed);
    m.try_forms(walked, &mut |m| {
        built = T::build(m, At::ROOT);
        built.is_ok()
    })?;
    built
}

/// Where the words of `source` begin, or `None` if it is to be ignored.
#[inline(always)]
pub(crate) fn open(
    settings: &Settings,
    root: &'static Cmd,
    source: Source<'_>,
) -> Result<Option<usize>, ParseError> {
    let Source::Line(line) = source else { return Ok(Some(0)) };
    let starts_plainly =
        line.as_bytes().first().is_some_and(|byte| (byte | 0x20).is_ascii_lowercase());
    if starts_plainly && !settings.chat && line.len() <= settings.limits.line_bytes {
        return Ok(Some(0));
    }
    open_line(settings, root, line)
}

#[inline(never)]
fn open_line(
    settings: &Settings,
    root: &'static Cmd,
    line: &str,
) -> Result<Option<usize>, ParseError> {
    match settings.address(line) {
        Some(start) if line.len() > settings.limits.line_bytes => {
            Err(too_long(settings, root, start))
        }
        start => Ok(start),
    }
}

/// A struct's arguments may all be optional, so for it a blank line is not yet an error.
#[cold]
fn blank(settings: &Settings, root: &'static Cmd, source: Source<'_>) -> Result<usize, ParseError> {
    let takes_none = root.set.is_none() || root.is(Cmd::OPTIONAL_SET);
    match source {
        Source::Line(line) if takes_none && !settings.chat && line.trim().is_empty() => {
            Ok(line.len())
        }
        _ => Err(refusal(
            settings,
            root,
            ErrorKind::Ignored,
            0,
            &settings.presentation.locale.phrase(Message::NoCommand),
        )),
    }
}

#[cold]
pub(crate) fn too_long(settings: &Settings, root: &'static Cmd, start: usize) -> ParseError {
    let limit = settings.limits.line_bytes;
    let values = [&limit as &dyn fmt::Display];
    let message = settings.presentation.locale.say(Message::LineTooLong, &values);
    let mut error = refusal(settings, root, ErrorKind::Limit, limit, &message);
    if root.reaches(Arg::SECRET) {
        error.0.mask = SecretMask::after(start);
    }
    error
}

/// An error about a line as a whole, which points at offset `at`.
pub(crate) fn refusal(
    settings: &Settings,
    root: &'static Cmd,
    kind: ErrorKind,
    at: usize,
    message: &dyn fmt::Display,
) -> ParseError {
    ParseError::new(kind, at..at, message, Help::new(Spec::of(root), settings.presentation.clone()))
}
