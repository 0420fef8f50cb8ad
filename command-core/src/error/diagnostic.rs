//! What an error keeps. None of it is put into words until it is shown.

use core::ops::Range;

use super::caret::{Caret, Mark, SecretMask, caret};
use super::problem::{ErrorKind, Problem};
use super::typed::TypedWords;
use crate::help::{Help, Wrapping, wrapped};
use crate::render::Topic;
use crate::spec::tables::Arg;
use crate::text::storage::Text;

/// How help and errors are laid out.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) wrapping: Option<Wrapping>,
    pub(crate) caret: Option<Caret>,
}

impl Style {
    pub(crate) const FULL: Self = Self { wrapping: Some(wrapped), caret: Some(caret) };
    pub(crate) const MINIMAL: Self = Self { wrapping: None, caret: None };
}

#[derive(Clone)]
pub(crate) struct Diagnostic {
    pub(crate) problem: Problem,
    pub(crate) span: Range<usize>,
    pub(crate) mask: SecretMask,
    pub(crate) typed: TypedWords,
    /// Whether the word at fault may be a secret.
    pub(crate) is_secret: bool,
    /// The page of the command that the line got as far as.
    pub(crate) help: Help,
    /// The message of an error that is not the parser's.
    #[cfg(feature = "std")]
    pub(crate) message: Text<0>,
    /// A program's arguments, as one line.
    #[cfg(feature = "std")]
    pub(crate) line: Text<0>,
    /// What a program's own function said, or else a hint that is not made from the tables.
    pub(crate) hint: Text<96>,
    pub(crate) caret: Option<Caret>,
}

impl Diagnostic {
    pub(crate) fn new(
        problem: Problem,
        span: Range<usize>,
        help: Help,
        caret: Option<Caret>,
    ) -> Self {
        Self {
            problem,
            span,
            mask: SecretMask::NONE,
            typed: TypedWords::default(),
            is_secret: false,
            help,
            #[cfg(feature = "std")]
            message: Text::new(),
            #[cfg(feature = "std")]
            line: Text::new(),
            hint: Text::new(),
            caret,
        }
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { span: self.span.clone(), mask: self.mask }
    }

    pub(super) fn is_request(&self) -> bool {
        matches!(self.problem.kind(), ErrorKind::Help | ErrorKind::Version)
    }

    #[inline(never)]
    pub(super) fn argument(&self, slot: usize) -> (Topic<'_>, &'static Arg) {
        let (spec, arg) = self.help.0.spec.slot(slot);
        (self.help.0.presentation.topic(spec), arg)
    }
}
