//! The description of a command that middleware gets, before and after its handler.

use std::any::Any;
use std::fmt::{self, Display};
use std::format;
use std::string::{String, ToString};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use super::logged_line::{write_formatted, write_line, write_words};
use crate::command::Parse;
use crate::parse::ParseState;
use crate::render::{Label, Locale, Phrase, Topic, render};
use crate::spec::Spec;
use crate::text::escape::{escaped, is_control};
use crate::text::output::Output;
use crate::text::storage::ShortText;
use crate::words::Source;

/// Whether the time can be read. `Instant::now` panics on WebAssembly with no operating system.
pub(crate) const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

/// A command as middleware sees it: its name, its line and, afterwards, how it ended.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::Call;
///
/// // Give this function to `Dispatcher::after`.
/// fn audit(call: &Call, log: &mut Vec<String>) {
///     let verdict = if call.succeeded() { "ran" } else { "failed" };
///     log.push(format!("{} {verdict} in {:?}", call.line(), call.elapsed()));
/// }
/// ```
#[derive(Clone)]
pub struct Call {
    spec: Spec,
    label: Option<Label>,
    /// The line with its secrets masked, which is empty if the command was given as a value that
    /// has no line.
    typed: ShortText,
    /// The length of the prefix at the start of `typed`.
    prefix_length: usize,
    names_bot: bool,
    /// The name and the escaped line are made when they are first needed.
    name: OnceLock<ShortText>,
    escaped: OnceLock<String>,
    pub(super) depth: usize,
    started: Option<Instant>,
    elapsed: Duration,
    succeeded: bool,
    failure: Option<Failure>,
}

impl Call {
    /// Returns the declared name, after the names of the sets above it, as in `user add`.
    #[must_use]
    pub fn name(&self) -> &str {
        self.name.get_or_init(|| {
            let topic =
                Topic { spec: self.spec, label: self.label.as_ref(), locale: Locale::declared() };
            let mut name = ShortText::new();
            render(&mut name, topic.locale, &Phrase::FullName(&topic));
            name
        })
    }

    /// Returns the line without its prefix, in a form that is safe to log: `secret` arguments are
    /// `***`, and control characters are escaped. For a command that was given as a value, this is
    /// the line that [`Format`](crate::Format) writes, or only the command's name if its type
    /// doesn't derive `Format`.
    #[must_use]
    pub fn line(&self) -> &str {
        let line = self.typed[self.prefix_length..].trim();
        if line.is_empty() {
            self.name()
        } else if line.contains(is_control) {
            self.escaped.get_or_init(|| escaped(&line).to_string())
        } else {
            line
        }
    }

    /// Returns the command's declaration.
    #[must_use]
    pub fn spec(&self) -> Spec {
        Label::identify(self.label.as_ref(), self.spec)
    }

    /// Returns the command's `meta` value of the type `T`. See [`Spec::meta`].
    #[must_use]
    pub fn meta<T: Any>(&self) -> Option<&'static T> {
        self.spec.meta()
    }

    /// Returns the prefix or mention that the line starts with, as it was typed.
    #[must_use]
    pub fn prefix(&self) -> Option<&str> {
        let prefix = self.typed[..self.prefix_length].trim_start_matches('\u{feff}').trim();
        Some(prefix).filter(|prefix| !prefix.is_empty())
    }

    /// Returns `true` if the line names the bot, by a mention or as `command@name`.
    #[must_use]
    pub fn names_bot(&self) -> bool {
        self.names_bot
    }

    /// Returns the number of stored commands and `source`d files that the command is nested in.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Returns how long the handler took, or zero if it has not run yet. The duration is always
    /// zero on `wasm32-unknown-unknown`, which has no clock.
    #[must_use]
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }

    /// Returns `true` if the handler has run and returned no error.
    #[must_use]
    pub fn succeeded(&self) -> bool {
        self.succeeded
    }

    /// Returns why the command failed, or `None` if it succeeded or has not ended yet.
    #[must_use]
    pub fn failure(&self) -> Option<&Failure> {
        self.failure.as_ref()
    }

    fn new(spec: Spec, label: Option<Label>) -> Self {
        Self {
            spec,
            label,
            typed: ShortText::new(),
            prefix_length: 0,
            names_bot: false,
            name: OnceLock::new(),
            escaped: OnceLock::new(),
            depth: 0,
            started: None,
            elapsed: Duration::ZERO,
            succeeded: false,
            failure: None,
        }
    }

    /// Fills `call` from a parsed line.
    #[inline]
    pub(super) fn describe(state: &ParseState<'_, '_>, call: &mut Option<Self>) {
        let walk = &state.walk;
        let call = call.insert(Self::new(walk.spec, walk.scope.label.cloned()));
        if let (Some(chat), Source::Line(line)) = (walk.scope.chat, walk.input.source) {
            call.typed.put(&line[..walk.input.start]);
            call.prefix_length = walk.input.start;
            call.names_bot = (chat.names_bot)(walk.scope, &walk.input);
        }
        let typed = &mut call.typed;
        let is_shown_as_typed =
            walk.scope.secrets().is_none() && walk.input.scratch.parameters().is_none();
        match walk.input.source {
            Source::Line(line) if is_shown_as_typed => typed.put(&line[walk.input.start..]),
            Source::Line(line) => write_line(state, line, typed),
            _ => write_words(state, typed),
        }
    }

    /// Creates the call of a command that is already a value.
    pub(super) fn of_value<T: Parse>(command: &T::Borrowing<'_>, spec: Spec) -> Self {
        let mut call = Self::new(spec, None);
        let mut line = String::new();
        if T::write_line_if_format(command, &mut line) {
            write_formatted::<T>(&line, spec, &mut call.typed);
        }
        call
    }

    pub(super) fn start_clock(&mut self) {
        self.started = HAS_CLOCK.then(Instant::now);
    }

    pub(super) fn end(&mut self, ending: Ending<'_>) {
        self.failure = ending.failure();
        self.succeeded = self.failure.is_none();
        if let Some(started) = self.started {
            self.elapsed = started.elapsed();
        }
    }
}

impl fmt::Debug for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Call");
        fields.field("name", &self.name()).field("line", &self.line()).field("depth", &self.depth);
        fields.field("elapsed", &self.elapsed).field("succeeded", &self.succeeded).finish()
    }
}

/// The reason why a command failed, which `after` middleware gets from [`Call::failure`].
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Call, Failure};
///
/// fn log(call: &Call, _: &mut ()) {
///     if let Some(Failure::Error(error)) = call.failure() {
///         eprintln!("{}: {error}", call.name());
///     }
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// The command returned an error with this text. The text is empty if the error's type has no
    /// `Display`, or if `Command` is implemented by hand.
    Error(String),
    /// A line of a stored command or of a `source`d file failed.
    Line {
        /// The line's number, from 1.
        number: usize,
        /// The text of the line's error, as in [`Error`](Self::Error).
        error: String,
    },
    /// The handler panicked.
    Panic,
    /// The command's future was dropped before it finished.
    Cancelled,
}

/// How a command has ended. It becomes a [`Failure`] only if there is `after` middleware.
#[derive(Clone, Copy)]
pub(super) enum Ending<'e> {
    Succeeded,
    Error(Option<&'e dyn Display>),
    Failed(&'e Failure),
    Dropped,
}

impl Ending<'_> {
    fn failure(self) -> Option<Failure> {
        Some(match self {
            Self::Succeeded => return None,
            Self::Error(error) => Failure::Error(error_text(error)),
            Self::Failed(failure) => failure.clone(),
            Self::Dropped if std::thread::panicking() => Failure::Panic,
            Self::Dropped => Failure::Cancelled,
        })
    }
}

pub(super) fn error_text(error: Option<&dyn Display>) -> String {
    error.map(|error| format!("{error:#}")).unwrap_or_default()
}
