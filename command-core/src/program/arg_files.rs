//! `@file` arguments.

use std::boxed::Box;
use std::ffi::{OsStr, OsString};
use std::fmt;
use std::path::{Path, PathBuf};
use std::vec::Vec;

use crate::error::{ErrorKind, ParseError};
use crate::parse::{Prefix, Scope, Settings, read_words, with_matches};
use crate::render::Message;
use crate::spec::tables::Uses;
use crate::stream::document::{Document, Place};
use crate::text::escape::escaped;
use crate::words::{Cursor, Dialect, FlawKind, Input, Raw, Scratch, Source};

pub(crate) type Locate = Box<dyn Fn(&Path, &OptionsSoFar<'_>) -> PathBuf>;

/// The options that stand before an `@file`.
pub struct OptionsSoFar<'o> {
    scope: &'o Scope<'o>,
    args: &'o [OsString],
}

impl OptionsSoFar<'_> {
    /// The last value given to the argument of this declared name, however it was spelt. For a
    /// flag, that is the word that holds it.
    #[must_use]
    pub fn value(&self, name: &str) -> Option<OsString> {
        let scratch = Scratch::new();
        let input = Input::new(Source::OsStrings(self.args), Dialect::Console.lexer(), &scratch);
        with_matches(self.scope.grammar.slots, self.scope, input, |m| {
            // The line is unfinished, so its faults mean nothing yet.
            let _unfinished = read_words(m);
            let (_, last) = m.words(|arg| arg.name == name).pop()?;
            last.raw.os().map(OsStr::to_os_string)
        })
    }
}

impl fmt::Debug for OptionsSoFar<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OptionsSoFar").finish_non_exhaustive()
    }
}

pub(super) fn expand(
    scope: &Scope<'_>,
    locate: Option<&Locate>,
    args: Vec<OsString>,
) -> Result<Vec<OsString>, ParseError> {
    let mut expander =
        Expander { scope, args: Vec::new(), open: Vec::new(), count: 0, ended: false };
    for arg in args {
        if let Some(path) = expander.take(Raw::Os(&arg), true)? {
            let so_far = OptionsSoFar { scope, args: &expander.args };
            expander.count = 0;
            expander.file(&locate.map_or(path.clone(), |locate| locate(&path, &so_far)))?;
        }
    }
    Ok(expander.args)
}

struct Expander<'e> {
    scope: &'e Scope<'e>,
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
            word.os().ok_or_else(|| self.error(ErrorKind::Encoding, Message::ExpectedUtf8, []))?;
        if is_file {
            return Ok(Some(word.into()));
        }
        self.ended |= word == "--";
        self.args.push(word.into());
        Ok(None)
    }

    fn file(&mut self, path: &Path) -> Result<(), ParseError> {
        let Scope { locale, syntax, .. } = *self.scope;
        let limit = syntax.limits.depth;
        let opened = Document::open(path, self.open.iter(), syntax.limits.line_bytes, locale);
        let mut document = opened.map_err(|error| match error.kind() {
            ErrorKind::File => self.placed(error.with_hint(&locale.message(Message::DoubleAt))),
            _ => self.placed(error),
        })?;
        if self.open.len() >= limit {
            return Err(self.error(ErrorKind::Limit, Message::TooDeep, [&limit]));
        }
        loop {
            let (place, line) = document.next(locale);
            self.open.push(place.clone());
            let line = line.map_err(|error| self.placed(error))?;
            line.map_or(Ok(()), |line| self.line(line, place.directory()))?;
            self.open.pop();
            if line.is_none() {
                return Ok(());
            }
        }
    }

    fn line(&mut self, line: &str, directory: &Path) -> Result<(), ParseError> {
        let syntax = const { &Settings::new(Uses::NONE).syntax };
        let Some(start) = syntax.address(line, Prefix::Optional) else { return Ok(()) };
        let limit = self.scope.syntax.limits.expansion;
        let scratch = Scratch::new();
        let input = Input::new(Source::Line(line), syntax.lexer, &scratch);
        let mut cursor = Cursor::new(start);
        while let Some(word) = input.next(&mut cursor).map_err(|flaw| match flaw.kind {
            FlawKind::Escape => self.error(ErrorKind::InvalidEscape, Message::InvalidEscape, []),
            _ => self.error(ErrorKind::UnclosedQuote, Message::UnclosedQuote, []),
        })? {
            self.count += 1;
            if self.count > limit {
                return Err(self.error(
                    ErrorKind::Limit,
                    Message::TooLarge,
                    [&escaped(&self.open[0].name), &limit],
                ));
            }
            if let Some(path) = self.take(word.raw, word.is_bare())? {
                self.file(&directory.join(path))?;
            }
        }
        Ok(())
    }

    fn error<const N: usize>(
        &self,
        kind: ErrorKind,
        message: Message,
        values: [&dyn fmt::Display; N],
    ) -> ParseError {
        self.placed(ParseError::other(kind, self.scope.locale, message, values))
    }

    /// `error`, after the file and line that are being read.
    fn placed(&self, error: ParseError) -> ParseError {
        let Some(place) = self.open.last() else { return error };
        let message = format_args!("{}:{}: {error}", escaped(&place.name), place.line);
        ParseError::saying(error.kind(), self.scope.locale, &message)
    }
}
