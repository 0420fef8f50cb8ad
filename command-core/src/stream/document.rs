//! A file of lines that knows its place, for scripts, argument files and translations.

use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::string::ToString;
use std::sync::Arc;
use std::vec::Vec;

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
    /// The number of the latest line, from 1.
    pub(crate) line: usize,
}

impl Place {
    /// Where the files that this one names are looked up.
    pub(crate) fn directory(&self) -> &Path {
        self.paths.as_ref().and_then(|paths| paths[0].parent()).unwrap_or(Path::new(""))
    }

    fn is_same_file(&self, other: &Self) -> bool {
        matches!((&self.paths, &other.paths), (Some(a), Some(b)) if a[1] == b[1])
    }
}

pub(crate) struct Document<R> {
    pub(crate) place: Place,
    lines: Lines<R>,
    has_failed: bool,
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
            place: Place { name: name.into(), paths: None, line: 0 },
            lines: Lines::new(reader, limit),
            has_failed: false,
        }
    }

    /// The next line and its place. The span of an error counts the characters before the fault.
    pub(crate) fn next(&mut self, locale: &Locale) -> (&Place, Result<Option<&str>, ParseError>) {
        let line = match if self.has_failed { Ok(None) } else { self.lines.next() } {
            Ok(None) => Ok(None),
            Ok(Some((number, line))) => {
                self.place.line = number;
                line.map(Some).map_err(|bad| {
                    let span = bad.column - 1..bad.column - 1;
                    undecoded(locale, bad.error).at(Mark { span, mask: SecretMask::NONE })
                })
            }
            Err(error) => {
                self.has_failed = true;
                self.place.line += 1;
                Err(unreadable(locale, &self.place.name, &error))
            }
        };
        (&self.place, line)
    }
}

pub(crate) fn undecoded(locale: &Locale, error: LineError) -> ParseError {
    let kind = if matches!(error, LineError::TooLong { .. }) {
        ErrorKind::Limit
    } else {
        ErrorKind::Encoding
    };
    ParseError::saying(kind, locale, &error.say(locale))
}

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
