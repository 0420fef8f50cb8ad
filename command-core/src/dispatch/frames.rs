//! The stored commands and files that are running, one inside another.

use std::borrow::ToOwned;
use std::fs::File;
use std::path::Path;
use std::string::{String, ToString};
use std::sync::Arc;
use std::vec::Vec;

use super::DispatchError;
use super::extras::Ticket;
use super::failure::ScriptError;
use super::step::{Entry, Mark, Origin};
use crate::dynamic::{Scene, Stored};
use crate::error::{ErrorKind, ParseError, SecretMask};
use crate::parse::Settings;
use crate::render::{Locale, Message};
use crate::stream::document::{Document, Place, cycle};
use crate::text::escape::Escaped;
use crate::text::storage::Text;

struct Frame {
    body: Body,
    /// What to give back when it ends, unless it is only being checked.
    ticket: Option<Ticket>,
    /// Whether a line of it has failed.
    failed: bool,
}

enum Body {
    Stored { stored: Arc<Stored>, arguments: Vec<Vec<u8>>, next: usize },
    File { document: Document<File>, line: String },
}

pub(crate) enum Next {
    Line(String),
    /// A frame has run out of lines. The flag says whether all of them succeeded.
    Ended(Option<Ticket>, bool),
}

pub(crate) struct Frames {
    stack: Vec<Frame>,
    /// The line at the bottom, if it is a script's.
    place: Option<Place>,
    /// Whether `source` is a command.
    pub(crate) source: bool,
    /// What the latest line that a person can see would be blamed at.
    pub(crate) mark: Mark,
    /// The lines that have come from the outermost stored command that is running.
    expanded: usize,
}

impl Frames {
    pub(crate) fn new(place: Option<Place>, source: bool) -> Self {
        Self {
            stack: Vec::new(),
            place,
            source,
            mark: Mark { span: 0..0, mask: SecretMask::NONE },
            expanded: 0,
        }
    }

    pub(crate) fn depth(&self) -> usize {
        self.stack.len()
    }

    pub(crate) fn origin(&self) -> Origin {
        match self.stack.last().map(|frame| &frame.body) {
            Some(Body::Stored { .. }) => Origin::Stored,
            None if self.place.is_none() => Origin::Typed,
            _ => Origin::File,
        }
    }

    pub(crate) fn note(&mut self, mark: Mark) {
        if self.origin() != Origin::Stored {
            self.mark = mark;
        }
    }

    fn places(&self) -> impl Iterator<Item = &Place> {
        let files = self.stack.iter().filter_map(|frame| match &frame.body {
            Body::File { document, .. } => Some(&document.place),
            Body::Stored { .. } => None,
        });
        self.place.iter().chain(files)
    }

    fn definitions(&self) -> impl Iterator<Item = (&Stored, usize)> {
        self.stack.iter().filter_map(|frame| match &frame.body {
            Body::Stored { stored, next, .. } => Some((&**stored, *next)),
            Body::File { .. } => None,
        })
    }

    pub(crate) fn enter(&mut self, entry: Entry, settings: &Settings) -> Result<(), ParseError> {
        let (locale, limit) = (&settings.presentation.locale, settings.limits.depth);
        let body = match entry {
            Entry::File(path) => {
                let path = self.places().last().map_or(Path::new(""), Place::directory).join(path);
                Document::open(&path, self.places(), settings)
                    .map(|document| Body::File { document, line: String::new() })
            }
            Entry::Stored(stored, arguments) => {
                let names = self.definitions().map(|(other, _)| &other.name);
                match names.skip_while(|name| **name != stored.name).collect::<Vec<_>>() {
                    names if names.is_empty() => Ok(Body::Stored { stored, arguments, next: 0 }),
                    names => Err(cycle(locale, &names)),
                }
            }
        };
        let too_deep = || ParseError::bare(ErrorKind::Limit, locale, Message::TooDeep, &[&limit]);
        let body =
            body.and_then(|body| if self.depth() < limit { Ok(body) } else { Err(too_deep()) });
        let body = body.map_err(|error| error.at(self.mark.span.clone(), self.mark.mask))?;
        if self.origin() != Origin::Stored {
            self.expanded = 0;
        }
        self.stack.push(Frame { body, ticket: None, failed: false });
        Ok(())
    }

    /// Gives the frame that was just entered its ticket.
    pub(crate) fn stamp(&mut self, ticket: Ticket) {
        if let Some(frame) = self.stack.last_mut() {
            frame.ticket = Some(ticket);
        }
    }

    /// Ends the innermost frame.
    pub(crate) fn leave(&mut self) -> Option<(Option<Ticket>, bool)> {
        self.stack.pop().map(|frame| (frame.ticket, !frame.failed))
    }

    /// `None` if no frame is left.
    pub(crate) fn next<Ctx: ?Sized>(
        &mut self,
        scene: &Scene<'_, Ctx>,
    ) -> Result<Option<Next>, ParseError> {
        let (locale, limit) =
            (&scene.settings.presentation.locale, scene.settings.limits.expansion);
        let line = match self.stack.last_mut().map(|frame| &mut frame.body) {
            None => return Ok(None),
            Some(Body::File { document, line }) => {
                line.clear();
                document.next(locale)?.inspect(|next| line.clone_from(next))
            }
            Some(Body::Stored { stored, arguments, next }) if *next < stored.lines.len() => {
                (*next, self.expanded) = (*next + 1, self.expanded + 1);
                Some(scene.expand(&stored.lines[*next - 1], arguments)?)
            }
            Some(Body::Stored { .. }) => None,
        };
        if let Some((outermost, _)) = self.definitions().next().filter(|_| self.expanded > limit) {
            let name = Escaped(&outermost.name);
            return Err(ParseError::bare(
                ErrorKind::Limit,
                locale,
                Message::TooLarge,
                &[&name, &limit],
            ));
        }
        Ok(line
            .map(Next::Line)
            .or_else(|| self.leave().map(|(ticket, sound)| Next::Ended(ticket, sound))))
    }

    /// Makes `error` one about the nearest line that a person can see: the current one of a file,
    /// or else `bottom`.
    pub(crate) fn blame<E>(
        &mut self,
        mut error: DispatchError<E>,
        bottom: &str,
        locale: Locale,
    ) -> ScriptError<E> {
        self.stack.iter_mut().for_each(|frame| frame.failed = true);
        if let DispatchError::Parse(inner) = &mut error {
            if let Some((stored, line)) = self.definitions().last() {
                let mut outer = ParseError::bare(
                    inner.kind(),
                    &locale,
                    Message::InDefinition,
                    &[&Escaped(&stored.name), &line, &inner.0.message],
                );
                outer.0.hint = Text::clipped(&inner.0.hint);
                *inner = outer.at(self.mark.span.clone(), self.mark.mask);
            }
            self.mark = Mark { span: inner.span(), mask: inner.0.mask };
        }
        let line = self.stack.iter().rev().find_map(|frame| match &frame.body {
            Body::File { line, .. } => Some(line.as_str()),
            Body::Stored { .. } => None,
        });
        let place = self.places().last().map(|place| (place.name.to_string(), place.line));
        ScriptError::new(error, place, line.unwrap_or(bottom).to_owned(), self.mark.clone(), locale)
    }
}
