//! Reads a script, an argument file or a translation, and tracks the position for its errors.

use std::borrow::ToOwned;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::string::{String, ToString};
use std::sync::Arc;
use std::vec::Vec;

use super::joining::{Joins, Seam, ends_with_backslash, is_continued, join};
use super::line_buffer::LineError;
use super::lines::Lines;
use crate::error::{ErrorKind, Mark, ParseError, SecretMask};
use crate::render::{Locale, Message};
use crate::text::escape::{bounded, escaped};
use crate::text::output::display_with;
use crate::text::unicode::floor_char_boundary;

/// A document's name and its current line.
#[derive(Clone)]
pub(crate) struct Place {
    pub(crate) name: Arc<str>,
    /// `None` if the document is not a file.
    paths: Option<Arc<Paths>>,
    /// The number of the current line, from 1. For joined lines, it is the number of the first.
    pub(crate) line: usize,
    pub(crate) seams: Vec<Seam>,
}

struct Paths {
    given: PathBuf,
    /// The path without links, which detects a file that includes itself.
    canonical: PathBuf,
}

impl Place {
    /// Returns the directory in which the files that this document names are looked up.
    pub(crate) fn directory(&self) -> &Path {
        self.paths.as_ref().and_then(|paths| paths.given.parent()).unwrap_or(Path::new(""))
    }

    /// Returns the location of the byte `at` of `text`, which is the current line.
    #[inline]
    pub(crate) fn locate(&self, text: &str, at: usize) -> Location {
        let joined = self.seams.partition_point(|seam| seam.offset <= at);
        let seam = self.seams[..joined].last().copied().unwrap_or(Seam { offset: 0, indent: 0 });
        let before = text.get(seam.offset..floor_char_boundary(text, at)).unwrap_or_default();
        // A line that can't be decoded has no text, and its error's span counts characters.
        let column = 1 + if text.is_empty() { at } else { seam.indent + before.chars().count() };
        Location { file: self.name.to_string(), line: self.line + joined, column }
    }

    #[inline]
    fn is_same_file(&self, other: &Self) -> bool {
        matches!((&self.paths, &other.paths), (Some(a), Some(b)) if a.canonical == b.canonical)
    }
}

/// A position in a document. Lines and columns count from 1.
pub(crate) struct Location {
    pub(crate) file: String,
    pub(crate) line: usize,
    pub(crate) column: usize,
}

/// A named text that is read line by line.
pub(crate) struct Document<R> {
    pub(crate) place: Place,
    lines: Lines<R>,
    has_failed: bool,
    /// The current command, if its first line ends with a backslash.
    command: String,
    /// Whether the current line of `lines` was read ahead, and has yet to be returned.
    has_peeked: bool,
}

impl Document<File> {
    /// Opens `path`. Returns an error if the same file is already in `open`, which is a cycle.
    pub(crate) fn open<'p>(
        path: &Path,
        open: impl Iterator<Item = &'p Place>,
        limit: usize,
        locale: &Locale,
    ) -> Result<Self, ParseError> {
        Self::open_as(path, open, limit, locale, |file| file)
    }
}

impl<R: Read> Document<R> {
    /// Opens `path` as [`open`](Document::open) does, and converts the file with `reader`.
    pub(crate) fn open_as<'p>(
        path: &Path,
        open: impl Iterator<Item = &'p Place>,
        limit: usize,
        locale: &Locale,
        reader: fn(File) -> R,
    ) -> Result<Self, ParseError> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(locale, &name, &error))?;
        let mut document = Self::new(&name, reader(file), limit);
        // A pipe has no canonical path.
        let canonical = path.canonicalize().unwrap_or_else(|_| path.into());
        document.place.paths = Some(Arc::new(Paths { given: path.into(), canonical }));
        let chain: Vec<_> = open
            .skip_while(|place| !place.is_same_file(&document.place))
            .map(|place| &place.name)
            .collect();
        if chain.is_empty() { Ok(document) } else { Err(cycle(locale, &chain)) }
    }

    #[inline]
    pub(crate) fn new(name: &str, reader: R, limit: usize) -> Self {
        Self {
            place: Place { name: name.into(), paths: None, line: 0, seams: Vec::new() },
            lines: Lines::new(reader, limit),
            has_failed: false,
            command: String::new(),
            has_peeked: false,
        }
    }

    /// Returns the next line and its place. An error's span is in characters, and not in bytes.
    pub(crate) fn next(&mut self, locale: &Locale) -> (&Place, Result<Option<&str>, ParseError>) {
        let line = self.advance(locale);
        (&self.place, line.map(|is_line| is_line.then_some(self.lines.text())))
    }

    /// Returns the next line as [`next`](Self::next) does, with its continuation lines joined to it.
    #[inline]
    pub(crate) fn next_command(
        &mut self,
        locale: &Locale,
        joins: Joins<'_>,
    ) -> (&Place, Result<Option<&str>, ParseError>) {
        let command = match self.advance(locale) {
            Ok(true) if ends_with_backslash(self.lines.text()) => {
                self.join(locale, joins).map(|()| Some(&*self.command))
            }
            line => line.map(|is_line| is_line.then_some(self.lines.text())),
        };
        (&self.place, command)
    }

    /// Copies the current line to `command`, and appends the lines that continue it.
    #[inline]
    fn join(&mut self, locale: &Locale, joins: Joins<'_>) -> Result<(), ParseError> {
        self.lines.text().clone_into(&mut self.command);
        let first = self.place.line;
        let mut seams = Vec::new();
        let mut has_next = self.advance(locale)?;
        let mut is_joined = joins(&self.command, has_next.then_some(self.lines.text()));
        self.has_peeked = has_next && !is_joined;
        while is_joined {
            let next = if has_next { self.lines.text() } else { "" };
            join(&mut self.command, next, &mut seams, self.lines.limit());
            is_joined = is_continued(next);
            has_next = is_joined && self.advance(locale)?;
        }
        self.place.line = first;
        self.place.seams = seams;
        Ok(())
    }

    /// Moves to the next line, and returns `false` if there is none.
    fn advance(&mut self, locale: &Locale) -> Result<bool, ParseError> {
        self.place.seams.clear();
        let line = if std::mem::take(&mut self.has_peeked) {
            Ok(Some(Ok(())))
        } else if self.has_failed {
            Ok(None)
        } else {
            self.lines.advance()
        };
        self.place.line = self.lines.number();
        match line {
            Ok(None) => Ok(false),
            Ok(Some(Ok(()))) => Ok(true),
            Ok(Some(Err(bad))) => {
                let span = bad.column - 1..bad.column - 1;
                Err(undecoded(locale, bad.error).at(Mark { span, mask: SecretMask::NONE }))
            }
            Err(error) => {
                self.has_failed = true;
                self.place.line += 1;
                Err(unreadable(locale, &self.place.name, &error))
            }
        }
    }
}

/// Returns the error for a line of a file that can't be decoded.
#[inline]
pub(crate) fn undecoded(locale: &Locale, error: LineError) -> ParseError {
    let kind = if matches!(error, LineError::TooLong { .. }) {
        ErrorKind::Limit
    } else {
        ErrorKind::Encoding
    };
    match error {
        LineError::NotUtf8 => ParseError::other(kind, locale, Message::NotUtf8, []),
        _ => ParseError::with_message(kind, locale, &error.say(locale)),
    }
}

fn unreadable(locale: &Locale, name: &str, error: &io::Error) -> ParseError {
    ParseError::other(ErrorKind::File, locale, Message::CannotRead, [&bounded(&name), error])
}

/// Returns the error for a cycle, in which the last of `names` leads back to the first.
pub(crate) fn cycle(locale: &Locale, names: &[impl Display]) -> ParseError {
    let path = display_with(|f| {
        names.iter().try_for_each(|name| write!(f, "{} -> ", escaped(name)))?;
        names.first().map_or(Ok(()), |first| escaped(first).fmt(f))
    });
    ParseError::other(ErrorKind::Cycle, locale, Message::Cycle, [&path])
}
