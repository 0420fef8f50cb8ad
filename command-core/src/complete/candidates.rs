//! The result of completion, and collecting it.

use core::fmt::{self, Display};
use core::ops::Range;

use super::partial::Partial;
use crate::text::case::Case;
use crate::text::escape::{escaped, is_control};
use crate::text::storage::{Items, Text};
use crate::words::{Dialect, quote};

/// What could replace the word under the cursor.
#[derive(Clone, Debug, Default)]
pub struct Completions {
    span: Range<usize>,
    candidates: Items<Candidate, 12>,
    hint: Text<48>,
    truncated: bool,
}

impl Completions {
    pub(super) fn none(cursor: usize) -> Self {
        Self { span: cursor..cursor, ..Self::default() }
    }

    /// The bytes of the line that a candidate replaces.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The candidates, in declared order.
    #[must_use]
    pub fn candidates(&self) -> &[Candidate] {
        &self.candidates.0
    }

    /// The argument that belongs at the cursor, as usage shows it.
    #[must_use]
    pub fn hint(&self) -> Option<&str> {
        Some(&*self.hint).filter(|hint| !hint.is_empty())
    }

    /// Whether candidates were left out. That happens only with no allocator, past 12 candidates
    /// or 48 bytes in one.
    #[must_use]
    pub fn is_truncated(&self) -> bool {
        self.truncated
    }
}

/// One way to finish a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    text: Text<48>,
    help: Text<48>,
    unfinished: bool,
}

impl Candidate {
    /// The text to insert, quoted if it has to be.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What it means, on one line. It may be empty.
    #[must_use]
    pub fn help(&self) -> &str {
        &self.help
    }

    /// Whether the word may go on, as a directory's name does, so that no space should follow.
    #[must_use]
    pub fn is_unfinished(&self) -> bool {
        self.unfinished
    }
}

/// How a value is written into the line.
#[derive(Clone, Copy)]
pub(crate) enum Spelling {
    Quoted(Dialect),
    /// As it is, for a shell that does its own quoting.
    #[cfg(feature = "std")]
    Plain,
}

pub(crate) struct Collector<'p> {
    pub(crate) partial: &'p Partial,
    pub(super) spelling: Spelling,
    /// How much of the word is an option's name or earlier items, which every candidate repeats.
    pub(super) kept: usize,
    /// How many candidates were there before this reading of the line, and may come again.
    pub(super) earlier: usize,
    pub(crate) result: Completions,
}

impl<'p> Collector<'p> {
    pub(crate) fn new(partial: &'p Partial, spelling: Spelling) -> Self {
        let result = Completions { span: partial.span.clone(), ..Completions::default() };
        Self { partial, spelling, kept: 0, earlier: 0, result }
    }

    /// The part of the word that candidates must start with.
    pub(super) fn typed(&self) -> &'p str {
        &self.partial.text[self.kept..]
    }

    /// Takes all that is collected so far as possibly coming again.
    pub(super) fn mark(&mut self) {
        self.earlier = self.result.candidates().len();
    }

    pub(super) fn hint(&mut self, hint: &dyn Display) {
        if self.result.hint.is_empty() {
            self.result.hint = Text::clipped(&escaped(hint));
        }
    }

    /// Offers a name, an option or a keyword, which is never quoted.
    pub(super) fn word(&mut self, dashes: &str, name: &str, case: Case, help: &str) {
        let typed = self.typed();
        if typed
            .strip_prefix(dashes)
            .map_or(dashes.starts_with(typed), |rest| case.starts(name, rest))
        {
            self.add(&format_args!("{dashes}{}", escaped(&name)), help, false);
        }
    }

    /// Offers a value that starts with what was typed. `reading` says how a bare one is read.
    pub(super) fn value(&mut self, value: &str, help: &str, reading: Reading, unfinished: bool) {
        let (kept, spelling) = (&self.partial.text[..self.kept], self.spelling);
        let special = reading == Reading::Keyword
            || (kept.is_empty() && quote::starts_specially(value.as_bytes()));
        let force = self.partial.quoted || special;
        let has_control = value.contains(is_control);
        let text = fmt::from_fn(|f| match spelling {
            // A rest is taken as typed, quotes and all.
            Spelling::Quoted(_) if reading == Reading::Rest => {
                let verbatim =
                    !(special || has_control || value.starts_with("$'") || value.trim() != value);
                if verbatim { f.write_str(value) } else { quote::exact(f, value.as_bytes()) }
            }
            Spelling::Quoted(dialect) if kept.is_empty() => quote::typed(f, value, dialect, force),
            Spelling::Quoted(dialect) => {
                if (kept.starts_with("--") || kept == "~/")
                    && quote::Style::needed(kept.as_bytes()) == quote::Style::Bare
                {
                    f.write_str(kept)?;
                } else {
                    quote::typed(f, kept, dialect, false)?;
                }
                quote::typed(f, value, dialect, false)
            }
            #[cfg(feature = "std")]
            Spelling::Plain => write!(f, "{kept}{value}"),
        });
        // Only `$'…'` holds a control character, and it must be a word of its own.
        if !has_control || (kept.is_empty() && matches!(spelling, Spelling::Quoted(_))) {
            self.add(&text, help, unfinished);
        }
    }

    fn add(&mut self, text: &dyn Display, help: &str, unfinished: bool) {
        let Some(text) = Text::whole(text) else {
            self.result.truncated = true;
            return;
        };
        if self.result.candidates()[..self.earlier].iter().all(|other| other.text != text) {
            let help = Text::clipped(&escaped(&help.lines().next().unwrap_or_default()));
            self.result.truncated |=
                !self.result.candidates.push(Candidate { text, help, unfinished });
        }
    }

    pub(super) fn overflow(&mut self) {
        self.result.truncated = true;
    }
}

/// How the parser would read a value that is not quoted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Value,
    Keyword,
    Rest,
}
