//! Runs a file of commands.

use std::boxed::Box;
use std::convert::Infallible;
use std::fmt::{self, Display};
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::string::String;

use super::presenter::{AsText, Presenter};
use super::transport::is_closed;
use super::writers::{Writer, Writers};
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse};
#[cfg(feature = "app")]
use crate::dispatch::LineExtras;
use crate::dispatch::{
    Async, Dispatcher, Event, Job, NoRegistry, Outcome, Plain, Plugins, Runner, ScriptError,
    Transaction, poll_once,
};
use crate::editor::results::{ResultWriter, Status};
use crate::error::{ErrorKind, ParseError};
use crate::input::document::{Document, Place};
use crate::render::{Locale, Message};
use crate::text::output::Print;

/// A script of commands, from a file or a reader.
///
/// It runs line by line in constant memory, and stops at its first error or at `quit`.
///
/// The text is UTF-8, or UTF-16 with a byte-order mark, with any line ends. Its lines need no
/// prefix. A [`History`](crate::History) records the whole script as one step to undo.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Dispatcher, Parse, Script};
///
/// #[derive(Parse)]
/// enum Robot {
///     Go { steps: u8 },
/// }
///
/// let dispatcher = Dispatcher::<Robot>::new();
/// let error = Script::reader(&dispatcher, "walk.txt", &b"go 1\ngo far\n"[..]).check(&()).unwrap_err();
/// assert!(error.to_string().starts_with("walk.txt:2:4: error: invalid value `far`"));
/// ```
#[must_use]
pub struct Script<'s, T, Ctx: ?Sized = (), R = NoRegistry> {
    dispatcher: &'s Dispatcher<T, Ctx, R>,
    text: Text<'s>,
    has_source: bool,
    reporter: Reporter<'s>,
    #[cfg(feature = "app")]
    extras: LineExtras,
}

/// The place that a script's lines are read from.
enum Text<'s> {
    File(PathBuf),
    Reader(String, Box<dyn Read + 's>),
}

/// The part of a script that prints results, and decides whether to go on after an error.
struct Reporter<'s> {
    writers: Writers<'s>,
    keep_going: bool,
    failures: usize,
}

/// The reason why a script ends before its last line.
enum Stop<E> {
    /// No one reads the output any more.
    Closed,
    Failed(ScriptError<E>),
    Unwritable(io::Error),
}

impl<E> From<io::Error> for Stop<E> {
    fn from(error: io::Error) -> Self {
        if is_closed(&error) { Self::Closed } else { Self::Unwritable(error) }
    }
}

impl<'s, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Script<'s, T, Ctx, R> {
    /// Creates a script from the file at `path`.
    pub fn file(dispatcher: &'s Dispatcher<T, Ctx, R>, path: impl Into<PathBuf>) -> Self {
        Self::new(dispatcher, Text::File(path.into()))
    }

    /// Creates a script from `reader`. Errors show `name` as its file name.
    pub fn reader(
        dispatcher: &'s Dispatcher<T, Ctx, R>,
        name: &str,
        reader: impl Read + 's,
    ) -> Self {
        Self::new(dispatcher, Text::Reader(name.into(), Box::new(reader)))
    }

    fn new(dispatcher: &'s Dispatcher<T, Ctx, R>, text: Text<'s>) -> Self {
        Self {
            dispatcher,
            text,
            has_source: false,
            reporter: Reporter { writers: Writers::standard(), keep_going: false, failures: 0 },
            #[cfg(feature = "app")]
            extras: LineExtras { is_stdout: true, ..LineExtras::default() },
        }
    }

    /// Prints outputs to `writer`. The default is standard output.
    pub fn output(mut self, writer: impl Write + 's) -> Self {
        self.reporter.writers.output = Writer::new(writer);
        #[cfg(feature = "app")]
        {
            self.extras.is_stdout = false;
        }
        self
    }

    /// Prints warnings to `writer`, and errors too if [`keep_going`](Self::keep_going) is set. The
    /// default is standard error.
    pub fn errors(mut self, writer: impl Write + 's) -> Self {
        self.reporter.writers.errors = Some(Writer::new(writer));
        self
    }

    /// Enables the command `source FILE`. A relative path starts at the directory of the file that
    /// has the line. It is off by default, since it lets the script read the program's files.
    pub fn source(mut self, source: bool) -> Self {
        self.has_source = source;
        self
    }

    /// Enables the operators of [`Repl::operators`](crate::Repl::operators). They are off by
    /// default, since they let the script write files and run programs. It needs the `app` feature.
    #[cfg(feature = "app")]
    pub fn operators(mut self, operators: bool) -> Self {
        self.extras.has_operators = operators;
        self
    }

    /// Makes this the script of an `App`, which has its own streams and settings.
    #[cfg(feature = "app")]
    pub(crate) fn within_app(mut self, writers: Writers<'s>, extras: LineExtras) -> Self {
        self.reporter.writers = writers;
        Self { extras, ..self }
    }

    /// Sets whether the script prints each error and continues. If any line has failed, the script
    /// then ends with an error that gives their number. It is off by default.
    pub fn keep_going(mut self, keep_going: bool) -> Self {
        self.reporter.keep_going = keep_going;
        self
    }

    /// Runs the script.
    ///
    /// # Errors
    ///
    /// Returns an error if the script can't be read, or a line fails.
    pub fn run<How>(self, context: &mut Ctx) -> Result<(), ScriptError<T::Error>>
    where
        T: Dispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        poll_once(self.run_lines::<Plain, AsText<How>>(context))
    }

    /// Runs the script, and awaits async handlers. Reading blocks the thread.
    ///
    /// # Errors
    ///
    /// Returns an error if the script can't be read, or a line fails.
    pub async fn run_async<How>(self, context: &mut Ctx) -> Result<(), ScriptError<T::Error>>
    where
        T: AsyncDispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        self.run_lines::<Async, AsText<How>>(context).await
    }

    /// Parses every line without running it, including the lines of `source`d files and stored
    /// commands. Guards see `context` as it is now, not as earlier lines would leave it.
    ///
    /// # Errors
    ///
    /// Returns an error if the script can't be read, or if a line doesn't parse or is refused.
    pub fn check(self, context: &Ctx) -> Result<(), ScriptError<Infallible>> {
        let mut job = self.job();
        let Self { dispatcher, text, mut reporter, .. } = self;
        let locale = dispatcher.locale(context);
        let mut document = text.open(dispatcher.settings.syntax.limits.line_bytes, locale)?;
        let ending = loop {
            let checked =
                match document.next_command(locale, &|line, next| job.joins(line, next, context)) {
                    (_, Ok(None)) => break Ok(()),
                    (place, Ok(Some(line))) => {
                        job.at(place).check(line, context, |error| reporter.fail(error))
                    }
                    (place, Err(error)) => reporter.unreadable(error, place),
                };
            if checked.is_err() {
                break checked;
            }
        };
        reporter.finish(ending, locale)
    }

    fn job(&self) -> Job<'s, T, Ctx, R> {
        let job = Job::new(self.dispatcher, self.has_source);
        #[cfg(feature = "app")]
        let job = job.with_extras(self.extras);
        job
    }

    /// Runs the script. `M` calls the handlers, and `P` writes their results.
    pub(crate) async fn run_lines<M, P>(
        self,
        context: &mut Ctx,
    ) -> Result<(), ScriptError<M::Error>>
    where
        M: Runner<T, Ctx, Error: Display>,
        P: Presenter<M::Output>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let mut job = self.job();
        let Self { dispatcher, text, mut reporter, .. } = self;
        let mut document =
            text.open(dispatcher.settings.syntax.limits.line_bytes, dispatcher.locale(context))?;
        let mut transaction =
            Transaction::open(dispatcher.find_history(), context, &document.place.name);
        let context = &mut *transaction.context;
        let ending = loop {
            let result = match document.next_command(dispatcher.locale(context), &|line, next| {
                job.joins(line, next, context)
            }) {
                (_, Ok(None)) => break Ok(()),
                (place, Ok(Some(line))) => {
                    let mut run = job.at(place).start(line, context);
                    let mut result = Ok(());
                    while result.is_ok()
                        && let Some(event) = run.next::<M>().await
                    {
                        result =
                            reporter.report(event, |out, event| P::present(out, event, &mut run));
                    }
                    result
                }
                (place, Err(error)) => reporter.unreadable(error, place),
            };
            if result.is_err() || job.has_quit {
                break result;
            }
        };
        let result = reporter.finish(ending, dispatcher.locale(context));
        transaction.succeeded = result.is_ok();
        result
    }
}

impl<'s> Text<'s> {
    fn open<E>(
        self,
        limit: usize,
        locale: &Locale,
    ) -> Result<Document<Box<dyn Read + 's>>, ScriptError<E>> {
        match self {
            Self::Reader(name, reader) => Ok(Document::new(&name, reader, limit)),
            Self::File(path) => {
                let opened = Document::open_as(&path, std::iter::empty(), limit, locale, |file| {
                    Box::new(file) as Box<dyn Read>
                });
                opened.map_err(|error| ScriptError::bare(error, None))
            }
        }
    }
}

impl<'s> Reporter<'s> {
    /// Prints the result of one command, unless it is the error that ends the script.
    fn report<O, E>(
        &mut self,
        event: Event<O, E>,
        present: impl FnOnce(&mut Writers<'s>, Event<O, E>) -> io::Result<Status>,
    ) -> Result<(), Stop<E>> {
        match event.result {
            Err(error) if !self.keep_going => {
                let only_warning = Event { warning: event.warning, result: Ok(Outcome::Ignored) };
                present(&mut self.writers, only_warning)?;
                Err(Stop::Failed(error))
            }
            _ => {
                self.failures += usize::from(present(&mut self.writers, event)? == Status::Failed);
                Ok(())
            }
        }
    }

    fn unreadable<E: Display>(&mut self, error: ParseError, place: &Place) -> Result<(), Stop<E>> {
        self.fail(ScriptError::bare(error, Some(place)))
    }

    /// Stops the script with `error`, or with `keep_going`, prints and counts the error.
    fn fail<E: Display>(&mut self, error: ScriptError<E>) -> Result<(), Stop<E>> {
        if !self.keep_going {
            return Err(Stop::Failed(error));
        }
        self.failures += 1;
        Ok(self.writers.write_error(&error)?)
    }

    /// Returns the result of the whole script.
    fn finish<E>(
        &self,
        ending: Result<(), Stop<E>>,
        locale: &Locale,
    ) -> Result<(), ScriptError<E>> {
        let error = match ending {
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Unwritable(cause)) => {
                ParseError::other(ErrorKind::File, locale, Message::CannotWrite, [&cause])
            }
            _ if self.failures > 0 => ParseError::other(
                ErrorKind::LinesFailed,
                locale,
                Message::LinesFailed,
                [&self.failures],
            ),
            _ => return Ok(()),
        };
        Err(ScriptError::bare(error, None))
    }
}

impl<T: Parse, Ctx: ?Sized, R> fmt::Debug for Script<'_, T, Ctx, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Script").field(self.dispatcher).finish()
    }
}
