//! A file of lines that knows its place, for scripts, argument files and translations.

use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::string::{String, ToString};
use std::sync::Arc;
use std::vec::Vec;

use super::joining::{Joins, Seam, goes_on, is_open, join};
use super::line_buffer::LineError;
use super::lines::Lines;
use crate::error::{ErrorKind, Mark, ParseError, SecretMask};
use crate::render::{Locale, Message};
use crate::text::escape::{bounded, escaped};

#[derive(Clone)]
pub(crate) struct Place {
    pub(crate) name: Arc<str>,
    /// The path as it was given, and the one without links that tells a cycle.
    paths: Option<Arc<[PathBuf; 2]>>,
    /// The number of the latest line, from 1. Of lines that were joined, it is the first.
    pub(crate) line: usize,
    pub(crate) seams: Vec<Seam>,
}

impl Place {
    /// Where the files that this one names are looked up.
    #[inline]
    pub(crate) fn directory(&self) -> &Path {
        self.paths.as_ref().and_then(|paths| paths[0].parent()).unwrap_or(Path::new(""))
    }

    /// The file, line and column of the byte `at` of `text`, which is the latest line.
    #[inline]
    pub(crate) fn locate(&self, text: &str, at: usize) -> Location {
        let joined = self.seams.partition_point(|seam| seam.offset <= at);
        let seam = self.seams[..joined].last().copied().unwrap_or(Seam { offset: 0, indent: 0 });
        let before = text.get(seam.offset..text.floor_char_boundary(at)).unwrap_or_default();
        // A line that can't be decoded has no text, and its error's span counts characters.
        let column = 1 + if text.is_empty() { at } else { seam.indent + before.chars().count() };
        Location { file: self.name.to_string(), line: self.line + joined, column }
    }

    #[inline]
    fn is_same_file(&self, other: &Self) -> bool {
        matches!((&self.paths, &other.paths), (Some(a), Some(b)) if a[1] == b[1])
    }
}

pub(crate) struct Location {
    pub(crate) file: String,
    pub(crate) line: usize,
    pub(crate) column: usize,
}

pub(crate) struct Document<R> {
    pub(crate) place: Place,
    lines: Lines<R>,
    has_failed: bool,
    /// A command that ends its first line with a backslash.
    command: String,
    /// Whether the line that `lines` holds was only looked at, and is yet to be given.
    is_held: bool,
}

impl Document<File> {
    /// Opens `path`, unless it is one of the files that are `open` already.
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
        let real = path.canonicalize().unwrap_or_else(|_| path.into());
        document.place.paths = Some(Arc::new([path.into(), real]));
        let around: Vec<_> = open
            .skip_while(|place| !place.is_same_file(&document.place))
            .map(|place| &place.name)
            .collect();
        if around.is_empty() { Ok(document) } else { Err(cycle(locale, &around)) }
    }

    pub(crate) fn new(name: &str, reader: R, limit: usize) -> Self {
        Self {
            place: Place { name: name.into(), paths: None, line: 0, seams: Vec::new() },
            lines: Lines::new(reader, limit),
            has_failed: false,
            command: String::new(),
            is_held: false,
        }
    }

    /// The next line and its place. The span of an error counts the characters before the fault.
    pub(crate) fn next(&mut self, locale: &Locale) -> (&Place, Result<Option<&str>, ParseError>) {
        let line = self.advance(locale);
        (&self.place, line.map(|is_line| is_line.then_some(&*self.lines.text)))
    }

    /// As [`next`](Self::next), with the lines that a backslash joins to it.
    #[inline]
    pub(crate) fn next_command(
        &mut self,
        locale: &Locale,
        joins: Joins<'_>,
    ) -> (&Place, Result<Option<&str>, ParseError>) {
        let command = match self.advance(locale) {
            Ok(true) if is_open(&self.lines.text) => {
                self.join(locale, joins).map(|()| Some(&*self.command))
            }
            line => line.map(|is_line| is_line.then_some(&*self.lines.text)),
        };
        (&self.place, command)
    }

    fn join(&mut self, locale: &Locale, joins: Joins<'_>) -> Result<(), ParseError> {
        self.command.clone_from(&self.lines.text);
        let first = self.place.line;
        let mut seams = Vec::new();
        let mut has_next = self.advance(locale)?;
        let mut is_joined = joins(&self.command, has_next.then_some(&self.lines.text));
        self.is_held = has_next && !is_joined;
        while is_joined {
            let next = if has_next { &*self.lines.text } else { "" };
            join(&mut self.command, next, &mut seams, self.lines.limit);
            is_joined = goes_on(next);
            has_next = is_joined && self.advance(locale)?;
        }
        self.place.line = first;
        self.place.seams = seams;
        Ok(())
    }

    /// Says whether there is another line.
    fn advance(&mut self, locale: &Locale) -> Result<bool, ParseError> {
        self.place.seams.clear();
        let line = match std::mem::take(&mut self.is_held) {
            true => Ok(Some(Ok(()))),
            false if self.has_failed => Ok(None),
            false => self.lines.advance(),
        };
        self.place.line = self.lines.number;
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

#[inline]
pub(crate) fn undecoded(locale: &Locale, error: LineError) -> ParseError {
    let kind = if matches!(error, LineError::TooLong { .. }) {
        ErrorKind::Limit
    } else {
        ErrorKind::Encoding
    };
    match error {
        LineError::NotUtf8 => ParseError::other(kind, locale, Message::NotUtf8, []),
        _ => ParseError::saying(kind, locale, &error.say(locale)),
    }
}

#[inline]
fn unreadable(locale: &Locale, name: &str, error: &io::Error) -> ParseError {
    ParseError::other(ErrorKind::File, locale, Message::CannotRead, [&bounded(&name), error])
}

/// The error for `names`, of which the last leads back to the first.
pub(crate) fn cycle(locale: &Locale, names: &[impl Display]) -> ParseError {
    let ring = fmt::from_fn(|f| {
        names.iter().try_for_each(|name| write!(f, "{} -> ", escaped(name)))?;
        names.first().map_or(Ok(()), |first| escaped(first).fmt(f))
    });
    ParseError::other(ErrorKind::Cycle, locale, Message::Cycle, [&ring])
}
