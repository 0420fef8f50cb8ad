//! A file of lines that knows its place, for scripts, argument files and translations.

use std::fmt::{self, Display};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::string::{String, ToString};
use std::sync::Arc;
use std::vec::Vec;

use crate::error::{ErrorKind, ParseError, SecretMask};
use crate::parse::Settings;
use crate::render::{Locale, Message};
use crate::stream::line_buffer::LineError;
use crate::stream::lines::Lines;
use crate::text::escape::Escaped;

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
    /// `None` once reading has failed.
    lines: Option<Lines<R>>,
}

impl Document<File> {
    /// Opens `path`, unless it is one of the files that are `open` already.
    pub(crate) fn open<'p>(
        path: &Path,
        open: impl Iterator<Item = &'p Place>,
        settings: &Settings,
    ) -> Result<Self, ParseError> {
        Self::open_as(path, open, settings, |file| file)
    }
}

impl<R: Read> Document<R> {
    pub(crate) fn open_as<'p>(
        path: &Path,
        open: impl Iterator<Item = &'p Place>,
        settings: &Settings,
        reader: fn(File) -> R,
    ) -> Result<Self, ParseError> {
        let (name, locale) = (path.display().to_string(), &settings.presentation.locale);
        let file = File::open(path).map_err(|error| unreadable(locale, &name, &error))?;
        let mut document = Self::new(&name, reader(file), settings.limits.line_bytes);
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
            lines: Some(Lines::new(reader, limit)),
        }
    }

    /// The next line. The span of an error counts the characters before the fault.
    pub(crate) fn next(&mut self, locale: &Locale) -> Result<Option<String>, ParseError> {
        let Some(lines) = &mut self.lines else { return Ok(None) };
        let next = lines.next();
        self.place.line = lines.number;
        match next {
            Ok(line) => line.transpose().map_err(|bad| {
                undecoded(locale, bad.error).at(bad.column - 1..bad.column - 1, SecretMask::NONE)
            }),
            Err(error) => {
                (self.lines, self.place.line) = (None, self.place.line + 1);
                Err(unreadable(locale, &self.place.name, &error))
            }
        }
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
    ParseError::bare(
        ErrorKind::File,
        locale,
        Message::CannotRead,
        &[&crate::text::escape::Bounded(&name), error],
    )
}

/// The error for `names`, of which the last leads back to the first.
pub(crate) fn cycle(locale: &Locale, names: &[impl Display]) -> ParseError {
    let ring = fmt::from_fn(|f| {
        names.iter().try_for_each(|name| write!(f, "{} -> ", Escaped(name)))?;
        names.first().map_or(Ok(()), |first| Escaped(first).fmt(f))
    });
    ParseError::bare(ErrorKind::Cycle, locale, Message::Cycle, &[&ring])
}
