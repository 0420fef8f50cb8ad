//! What middleware sees of a command.

use std::fmt::Write;
use std::string::{String, ToString};
use std::time::Duration;

use crate::error::report::MASK;
use crate::parse::Matches;
use crate::render::Topic;
use crate::spec::tables::Arg;
use crate::text::escape::Escaped;
use crate::words::{Cursor, Dialect, Source, quote};

/// A command on its way to its handler, or back.
#[derive(Clone, Debug)]
pub struct Call {
    name: String,
    line: String,
    pub(super) depth: usize,
    pub(super) elapsed: Duration,
    pub(super) succeeded: bool,
}

impl Call {
    /// The declared name, after those of the sets above it: `user add`.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The line without its prefix, fit for a log: `secret` arguments are `***`, and control
    /// characters are escaped. For a command that came ready, it is the name.
    #[must_use]
    pub fn line(&self) -> &str {
        &self.line
    }

    /// How many stored commands and `source`d files the command is inside.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// How long the handler took. Before it runs, that is zero.
    #[must_use]
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    /// Whether the handler ran and returned no error.
    #[must_use]
    pub fn succeeded(&self) -> bool {
        self.succeeded
    }

    pub(super) fn ready(topic: Topic<'_>) -> Self {
        let name = topic.full_name(Topic::declared_name).to_string();
        Self { line: name.clone(), name, depth: 0, elapsed: Duration::ZERO, succeeded: false }
    }

    pub(super) fn of(m: &Matches<'_, '_>) -> Self {
        Self { line: masked(m), ..Self::ready(m.topic(&m.level)) }
    }
}

fn masked(m: &Matches<'_, '_>) -> String {
    let mut replay = (m.uses & Arg::SECRET != 0).then(|| m.replay(0));
    let bound = std::iter::from_fn(|| replay.as_mut()?.next(m));
    let mut secrets = bound
        .filter(|(slot, _)| m.arg(*slot).0.is(Arg::SECRET))
        .map(|(_, word)| word.span())
        .peekable();
    let mut text = String::new();
    // Writing to a string can't fail.
    if let Source::Line(line) = m.input.source {
        let mut at = m.input.start;
        for span in secrets {
            let _ = write!(text, "{}{MASK}", Escaped(&&line[at..span.start.max(at)]));
            at = span.end;
        }
        let _ = write!(text, "{}", Escaped(&line[at..].trim_end()));
    } else {
        let mut cursor = Cursor::default();
        while let Some(word) = m.input.next_sound(&mut cursor) {
            while secrets.next_if(|span| span.end < word.start).is_some() {}
            text.push(' ');
            let _ = match word.raw.str() {
                _ if secrets.peek().is_some_and(|span| span.start <= word.end) => {
                    text.write_str(MASK)
                }
                Some(word) => quote::typed(&mut text, word, Dialect::Console, false),
                None => quote::exact(&mut text, word.bytes()),
            };
        }
    }
    text.trim_start().into()
}
