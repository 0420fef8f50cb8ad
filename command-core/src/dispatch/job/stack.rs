//! The stored commands and files that are running, one inside another.

use std::borrow::ToOwned;
use std::boxed::Box;
use std::ffi::OsStr;
use std::fs::File;
use std::path::Path;
use std::string::String;
use std::sync::Arc;
use std::vec::Vec;

use super::script_error::ScriptError;
use crate::dispatch::call::{Call, Failure};
use crate::dispatch::outcome::DispatchError;
use crate::error::{ErrorKind, Mark, ParseError, SecretMask};
use crate::input::document::{Document, Place, cycle};
use crate::input::joining::Joins;
use crate::parse::{ParseState, mark};
use crate::registry::{CallArguments, Kind, Stored};
use crate::render::{Locale, Message};
use crate::text::escape::escaped;
use crate::words::{Limits, Raw, Scratch, Word};

/// A call of a stored command or of `source`, whose lines have yet to run.
pub(crate) struct Invocation {
    kind: Kind,
    arguments: Vec<Vec<u8>>,
    /// The part of the calling line that an error in its lines points at.
    mark: Mark,
    /// The calling line, as middleware saw it.
    pub(in crate::dispatch) call: Option<Call>,
}

impl Invocation {
    #[inline]
    pub(in crate::dispatch) fn new<'a>(kind: &Kind, state: &ParseState<'_, 'a>) -> Box<Self> {
        let argument = |word: &Word<'a>| {
            let word = &state.walk.substitute(*word);
            let home_path = match kind {
                Kind::Source => state.walk.input.home_path(word),
                _ => None,
            };
            home_path.map_or(word.bytes(), OsStr::as_encoded_bytes).to_vec()
        };
        let arguments = state.slots.iter().flatten().map(|bound| argument(&bound.word)).collect();
        Box::new(Self { kind: kind.clone(), arguments, mark: mark(state), call: None })
    }
}

/// A stored command or a file that is running.
pub(super) struct StackFrame {
    body: Body,
    /// The line that started the frame, as middleware saw it.
    pub(super) call: Option<Call>,
    /// The failure of the first of its lines that has failed.
    pub(super) failure: Option<Failure>,
}

/// Where the lines of a frame come from.
enum Body {
    Stored { stored: Arc<Stored>, arguments: CallArguments, next: usize },
    File { document: Box<Document<File>>, line: String },
}

/// The frames that are running, outermost first.
pub(super) struct CallStack {
    frames: Vec<StackFrame>,
    /// The place of the line that started the first frame, if that line is in a script.
    pub(super) place: Option<Place>,
    limits: Limits,
    /// The part that an error points at, in the latest line that the user can see. The lines of
    /// stored commands are not shown.
    mark: Mark,
    /// How many lines the outermost running stored command has led to.
    expanded: usize,
}

impl CallStack {
    pub(super) fn new(limits: Limits) -> Self {
        let mark = Mark { span: 0..0, mask: SecretMask::NONE };
        Self { frames: Vec::new(), place: None, limits, mark, expanded: 0 }
    }

    pub(super) fn depth(&self) -> usize {
        self.frames.len()
    }

    pub(super) fn is_in_stored(&self) -> bool {
        matches!(self.frames.last(), Some(StackFrame { body: Body::Stored { .. }, .. }))
    }

    /// Returns the scratch space for `line`, which is the latest line of the innermost frame.
    #[inline]
    pub(super) fn scratch(&self, line: &str) -> Scratch {
        match self.frames.last().map(|frame| &frame.body) {
            Some(Body::Stored { arguments, .. }) => arguments.scratch(line),
            _ => Scratch::new(),
        }
    }

    pub(super) fn set_mark(&mut self, mark: Mark) {
        if !self.is_in_stored() {
            self.mark = mark;
        }
    }

    /// Makes `error` show only `command`, which is at the offset `start` of a line that was read at
    /// `depth`. Another command of that line may hold a secret. An error in a deeper file is left alone.
    #[cfg(feature = "app")]
    pub(super) fn narrow<E>(
        &self,
        mut error: ScriptError<E>,
        depth: usize,
        start: usize,
        command: &str,
    ) -> ScriptError<E> {
        if self.frames[depth..].iter().all(|frame| matches!(frame.body, Body::Stored { .. })) {
            error.narrow(self.places().last(), start, command);
        }
        error
    }

    fn places(&self) -> impl Iterator<Item = &Place> {
        let files = self.frames.iter().filter_map(|frame| match &frame.body {
            Body::File { document, .. } => Some(&document.place),
            Body::Stored { .. } => None,
        });
        self.place.iter().chain(files)
    }

    /// Returns the running stored commands, each with the number of its latest line.
    fn definitions(&self) -> impl Iterator<Item = (&Stored, usize)> {
        self.frames.iter().filter_map(|frame| match &frame.body {
            Body::Stored { stored, next, .. } => Some((&**stored, *next)),
            Body::File { .. } => None,
        })
    }

    /// Pushes a frame for `invocation`, and moves its call into the frame.
    #[inline]
    pub(super) fn enter(
        &mut self,
        invocation: &mut Invocation,
        locale: &Locale,
    ) -> Result<&StackFrame, ParseError> {
        self.set_mark(invocation.mark.clone());
        let body = self.open(invocation, locale).map_err(|error| error.at(self.mark.clone()))?;
        if !self.is_in_stored() {
            self.expanded = 0;
        }
        self.frames.push(StackFrame { body, call: invocation.call.take(), failure: None });
        Ok(&self.frames[self.depth() - 1])
    }

    #[inline]
    fn open(&self, invocation: &mut Invocation, locale: &Locale) -> Result<Body, ParseError> {
        let arguments = std::mem::take(&mut invocation.arguments);
        let body = if let Kind::Stored(stored) = &invocation.kind {
            let names = self.definitions().map(|(other, _)| &other.name);
            let callers: Vec<_> = names.skip_while(|name| **name != stored.name).collect();
            if !callers.is_empty() {
                return Err(cycle(locale, &callers));
            }
            Body::Stored {
                stored: stored.clone(),
                arguments: CallArguments(arguments.into()),
                next: 0,
            }
        } else {
            let not_text =
                || ParseError::other(ErrorKind::InvalidValue, locale, Message::ExpectedUtf8, []);
            let name =
                arguments.first().and_then(|name| Raw::Bytes(name).os()).ok_or_else(not_text)?;
            let path = self.places().last().map_or(Path::new(""), Place::directory).join(name);
            let document = Document::open(&path, self.places(), self.limits.line_bytes, locale)?;
            Body::File { document: Box::new(document), line: String::new() }
        };
        if self.depth() >= self.limits.depth {
            return Err(ParseError::other(
                ErrorKind::Limit,
                locale,
                Message::TooDeep,
                [&self.limits.depth],
            ));
        }
        Ok(body)
    }

    pub(super) fn leave(&mut self) -> Option<StackFrame> {
        self.frames.pop()
    }

    /// Returns the next line of the innermost frame, if it has one.
    #[inline]
    pub(super) fn next(
        &mut self,
        locale: &Locale,
        joins: Joins<'_>,
    ) -> Result<Option<String>, ParseError> {
        let line = match self.frames.last_mut().map(|frame| &mut frame.body) {
            Some(Body::File { document, line }) => {
                line.clear();
                let (_, next) = document.next_command(locale, joins);
                next?.inspect(|next| line.push_str(next)).map(String::from)
            }
            Some(Body::Stored { stored, arguments, next }) if *next < stored.lines.len() => {
                let line = &stored.lines[*next];
                *next += 1;
                self.expanded += 1;
                let limit = self.limits.line_bytes;
                if arguments.length_of(line) > limit {
                    let message = Message::LineTooLong;
                    return Err(ParseError::other(ErrorKind::Limit, locale, message, [&limit]));
                }
                Some(line.clone())
            }
            _ => None,
        };
        let limit = self.limits.expansion;
        if let Some((outermost, _)) = self.definitions().next().filter(|_| self.expanded > limit) {
            let name = escaped(&outermost.name);
            return Err(ParseError::other(
                ErrorKind::Limit,
                locale,
                Message::TooLarge,
                [&name, &limit],
            ));
        }
        Ok(line)
    }

    /// Notes in each frame that its current line has failed.
    pub(super) fn note_failure(&mut self, error: &str) {
        for frame in &mut self.frames {
            let number = match &frame.body {
                Body::Stored { next, .. } => *next,
                Body::File { document, .. } => document.place.line,
            };
            frame.failure.get_or_insert_with(|| Failure::Line { number, error: error.into() });
        }
    }

    /// Attaches `error` to the nearest line that the user can see: the current line of the innermost
    /// file, or else `first_line`.
    pub(super) fn locate<E>(
        &mut self,
        mut error: DispatchError<E>,
        first_line: &str,
        locale: &Locale,
    ) -> ScriptError<E> {
        if let DispatchError::Parse(inner) = &mut error {
            if let Some((stored, line)) = self.definitions().last() {
                let name = escaped(&stored.name);
                let outer = ParseError::other(
                    inner.kind(),
                    locale,
                    Message::InDefinition,
                    [&name, &line, &inner.message()],
                );
                *inner = outer.with_hint(&inner.hint()).at(self.mark.clone());
            }
            self.mark = inner.0.mark();
        }
        let line = self.frames.iter().rev().find_map(|frame| match &frame.body {
            Body::File { line, .. } => Some(line.as_str()),
            Body::Stored { .. } => None,
        });
        let place = self.places().last();
        ScriptError::new(
            error,
            place,
            line.unwrap_or(first_line).to_owned(),
            self.mark.clone(),
            locale.clone(),
        )
    }
}
