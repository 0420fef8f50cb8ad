//! `@file` arguments.

use std::boxed::Box;
use std::ffi::{OsStr, OsString};
use std::fmt;
use std::path::{Path, PathBuf};
use std::vec::Vec;

use crate::error::{ErrorKind, ParseError};
use crate::parse::Settings;
use crate::parse::forms::Mode;
use crate::parse::parser::{slots, with_matches};
use crate::render::Message;
use crate::spec::tables::{Arg, Cmd};
use crate::stream::document::{Document, Place};
use crate::text::escape::Escaped;
use crate::words::{Cursor, Dialect, FlawKind, Input, Raw, Scratch, Source};

pub(super) type Locate = Box<dyn Fn(&Path, &OptionsSoFar<'_>) -> PathBuf>;

/// The options that stand before an `@file`.
pub struct OptionsSoFar<'o> {
    settings: &'o Settings,
    root: &'static Cmd,
    args: &'o [OsString],
}

impl OptionsSoFar<'_> {
    /// The last value given to the argument of this declared name, however it was spelt. For a
    /// flag, that is the word that holds it.
    #[must_use]
    pub fn value(&self, name: &str) -> Option<OsString> {
        let input = Input {
            source: Source::OsStrings(self.args),
            dialect: Dialect::Console,
            start: 0,
            scratch: &Scratch::new(),
        };
        with_matches(slots(self.root), self.root, input, self.settings, None, |m| {
            // The line is unfinished, so its faults mean nothing yet.
            m.forms.mode = Mode::Trying;
            let _unfinished = m.walk();
            let mut replay = m.replay(0);
            let is_wanted = |arg: &Arg| arg.name == name;
            let given =
                std::iter::from_fn(|| replay.next(m)).filter(|(slot, _)| is_wanted(m.arg(*slot).0));
            given.last().and_then(|(_, word)| word.raw.os()).map(OsStr::to_os_string)
        })
    }
}

impl fmt::Debug for OptionsSoFar<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OptionsSoFar").finish_non_exhaustive()
    }
}

pub(super) fn expand(
    settings: &Settings,
    root: &'static Cmd,
    locate: Option<&Locate>,
    args: Vec<OsString>,
) -> Result<Vec<OsString>, ParseError> {
    let mut expander =
        Expander { settings, args: Vec::new(), open: Vec::new(), count: 0, ended: false };
    for arg in args {
        if let Some(path) = expander.take(Raw::Os(&arg), true)? {
            let so_far = OptionsSoFar { settings, root, args: &expander.args };
            expander.count = 0;
            expander.file(&locate.map_or(path.clone(), |locate| locate(&path, &so_far)))?;
        }
    }
    Ok(expander.args)
}

struct Expander<'e> {
    settings: &'e Settings,
    args: Vec<OsString>,
    /// The files being read, outermost first.
    open: Vec<Place>,
    /// The words that the outermost has come to.
    count: usize,
    /// Whether `--` has been read, after which every word is text.
    ended: bool,
}

impl Expander<'_> {
    /// Keeps a word, or gives the file that it names. A quoted word names none.
    fn take(&mut self, word: Raw<'_>, is_bare: bool) -> Result<Option<PathBuf>, ParseError> {
        let (word, is_file) = match word.bytes() {
            [b'@', rest @ ..] if is_bare && !rest.is_empty() && !self.ended => {
                (Raw::Bytes(rest), rest[0] != b'@')
            }
            _ => (word, false),
        };
        let word =
            word.os().ok_or_else(|| self.error(ErrorKind::Encoding, Message::ExpectedUtf8, &[]))?;
        if is_file {
            return Ok(Some(word.into()));
        }
        self.ended |= word == "--";
        self.args.push(word.into());
        Ok(None)
    }

    fn file(&mut self, path: &Path) -> Result<(), ParseError> {
        let (locale, limit) = (&self.settings.presentation.locale, self.settings.limits.depth);
        let mut document =
            Document::open(path, self.open.iter(), self.settings).map_err(|mut error| {
                if error.kind() == ErrorKind::File {
                    error.0.hint =
                        crate::text::storage::Text::clipped(&locale.phrase(Message::DoubleAt));
                }
                self.placed(error)
            })?;
        if self.open.len() >= limit {
            return Err(self.error(ErrorKind::Limit, Message::TooDeep, &[&limit]));
        }
        loop {
            let line = document.next(locale);
            self.open.push(document.place.clone());
            let line = line.map_err(|error| self.placed(error))?;
            line.as_deref().map_or(Ok(()), |line| self.line(line, document.place.directory()))?;
            self.open.pop();
            if line.is_none() {
                return Ok(());
            }
        }
    }

    fn line(&mut self, line: &str, directory: &Path) -> Result<(), ParseError> {
        let (Some(start), limit) = (Settings::new().address(line), self.settings.limits.expansion)
        else {
            return Ok(());
        };
        let input = Input {
            source: Source::Line(line),
            dialect: Dialect::Console,
            start,
            scratch: &Scratch::new(),
        };
        let mut cursor = Cursor::new(start);
        while let Some(word) = input.next(&mut cursor).map_err(|flaw| match flaw.kind {
            FlawKind::Escape => self.error(ErrorKind::InvalidEscape, Message::InvalidEscape, &[]),
            _ => self.error(ErrorKind::UnclosedQuote, Message::UnclosedQuote, &[]),
        })? {
            self.count += 1;
            if self.count > limit {
                return Err(self.error(
                    ErrorKind::Limit,
                    Message::TooLarge,
                    &[&Escaped(&self.open[0].name), &limit],
                ));
            }
            if let Some(path) = self.take(word.raw, word.is_bare())? {
                self.file(&directory.join(path))?;
            }
        }
        Ok(())
    }

    fn error(&self, kind: ErrorKind, message: Message, values: &[&dyn fmt::Display]) -> ParseError {
        self.placed(ParseError::bare(kind, &self.settings.presentation.locale, message, values))
    }

    /// `error`, after the file and line that are being read.
    fn placed(&self, error: ParseError) -> ParseError {
        let Some(place) = self.open.last() else { return error };
        let message = format_args!("{}:{}: {error}", Escaped(&place.name), place.line);
        ParseError::saying(error.kind(), &self.settings.presentation.locale, &message)
    }
}
