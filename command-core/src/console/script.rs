//! Running a file of commands.

use std::boxed::Box;
use std::convert::Infallible;
use std::fmt::{self, Display};
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::string::{String, ToString};

use super::output::{Output, Print, Stream, is_closed};
use crate::dispatch::engine::Linked;
use crate::dispatch::failure::ScriptError;
use crate::dispatch::job::Job;
use crate::dispatch::mode::{Async, Mode, Plain, now};
use crate::dispatch::step::Origin;
use crate::render::{Locale, Message};
use crate::stream::document::Document;
use crate::typed::command::Hooks;
use crate::words::Source;
use crate::{
    AsyncDispatch, Dispatch, Dispatcher, ErrorKind, History, NoRegistry, Parse, ParseError, Plugins,
};

/// Runs a file or a reader line by line, in constant memory, up to its first error or a `quit`.
///
/// The text is UTF-8, or UTF-16 with a byte-order mark, with any line ends. Its lines need no
/// prefix. To a [`History`] the whole script is one step.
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
    source: bool,
    log: Log<'s>,
}

enum Text<'s> {
    File(PathBuf),
    Reader(String, Box<dyn Read + 's>),
}

/// The output, and the count of failures.
struct Log<'s> {
    output: Output<'s>,
    keep_going: bool,
    failed: usize,
}

/// Why a script ends before its last line.
enum Stop<E> {
    Quit,
    Failed(ScriptError<E>),
    Unwritable(io::Error),
}

impl<E> From<io::Error> for Stop<E> {
    fn from(error: io::Error) -> Self {
        if is_closed(&error) { Self::Quit } else { Self::Unwritable(error) }
    }
}

impl<'s, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Script<'s, T, Ctx, R> {
    /// The script in the file at `path`.
    pub fn file(dispatcher: &'s Dispatcher<T, Ctx, R>, path: impl Into<PathBuf>) -> Self {
        Self::new(dispatcher, Text::File(path.into()))
    }

    /// The script that `reader` gives, which errors call `name`.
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
            source: false,
            log: Log { output: Output::standard(), keep_going: false, failed: 0 },
        }
    }

    /// Prints outputs to `writer`. The default is standard output.
    pub fn output(mut self, writer: impl Write + 's) -> Self {
        self.log.output.out = Stream::new(writer);
        self
    }

    /// Prints warnings, and the errors that it goes on after, to `writer`. The default is standard
    /// error.
    pub fn errors(mut self, writer: impl Write + 's) -> Self {
        self.log.output.errors = Some(Stream::new(writer));
        self
    }

    /// Adds `source FILE`, which looks `FILE` up from the file that names it. It is off by default,
    /// since it lets the script read the program's files.
    pub fn source(mut self, source: bool) -> Self {
        self.source = source;
        self
    }

    /// Prints each error and goes on. The script then fails at its end, with the count.
    pub fn keep_going(mut self, keep_going: bool) -> Self {
        self.log.keep_going = keep_going;
        self
    }

    /// Runs the script.
    ///
    /// # Errors
    ///
    /// If it can't be read, or a line fails.
    pub fn run<How>(self, context: &mut Ctx) -> Result<(), ScriptError<T::Error>>
    where
        T: Dispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        now(self.play::<Plain, How>(context))
    }

    /// As [`run`](Self::run), for async handlers. Reading blocks the thread.
    ///
    /// # Errors
    ///
    /// If the script can't be read, or a line fails.
    pub async fn run_async<How>(self, context: &mut Ctx) -> Result<(), ScriptError<T::Error>>
    where
        T: AsyncDispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        self.play::<Async, How>(context).await
    }

    /// Parses every line, those of `source`d files and stored commands too, and runs none. Guards
    /// see `context` as it is now, not as earlier lines would leave it.
    ///
    /// # Errors
    ///
    /// If the script can't be read, or a line is not a command or is refused.
    pub fn check(self, context: &Ctx) -> Result<(), ScriptError<Infallible>> {
        let Self { dispatcher, text, source, mut log } = self;
        let (mut document, locale) = (text.open(dispatcher, context)?, dispatcher.locale(context));
        let mut lines = || {
            while let Some(line) = log.next(&mut document, &locale)? {
                let mut job =
                    Job::new(dispatcher, Source::Line(&line), Some(document.place.clone()), source);
                std::iter::from_fn(|| job.check(context)).try_for_each(|error| log.fail(error))?;
            }
            Ok(())
        };
        let ending = lines();
        log.finish(ending, &locale)
    }

    async fn play<M, How>(self, context: &mut Ctx) -> Result<(), ScriptError<M::Error>>
    where
        M: Mode<T, Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let Self { dispatcher, text, source, mut log } = self;
        let (mut document, history) = (text.open(dispatcher, context)?, dispatcher.find_history());
        history.into_iter().for_each(|find| find(context).open(document.place.name.to_string()));
        let lines = async {
            while let Some(line) = log.next(&mut document, &dispatcher.locale(context))? {
                let mut job =
                    Job::new(dispatcher, Source::Line(&line), Some(document.place.clone()), source);
                let mut flow = Ok(());
                while flow.is_ok()
                    && let Some(event) = job.next::<M>(&Linked, context).await
                {
                    let warned =
                        log.output.warnings(&mut job.warnings, || dispatcher.locale(context));
                    flow = match event {
                        Ok(outcome) => {
                            warned.and_then(|()| log.output.outcome(outcome)).map_err(Stop::from)
                        }
                        Err(error) => log.fail(error),
                    };
                }
                job.stop(context);
                flow.and(if job.quit { Err(Stop::Quit) } else { Ok(()) })?;
            }
            Ok(())
        };
        let ending = lines.await;
        let result = log.finish(ending, &dispatcher.locale(context));
        history.into_iter().for_each(|find| History::close(find, context, result.is_ok()));
        result
    }
}

impl<'s> Text<'s> {
    fn open<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R, E>(
        self,
        dispatcher: &Dispatcher<T, Ctx, R>,
        context: &Ctx,
    ) -> Result<Document<Box<dyn Read + 's>>, ScriptError<E>> {
        let settings = dispatcher.settings_for(context, Origin::File);
        match self {
            Self::Reader(name, reader) => {
                Ok(Document::new(&name, reader, settings.limits.line_bytes))
            }
            Self::File(path) => {
                let opened = Document::open_as(&path, std::iter::empty(), &settings, |file| {
                    Box::new(file) as Box<dyn Read>
                });
                opened.map_err(|error| ScriptError::bare(error, None))
            }
        }
    }
}

impl Log<'_> {
    fn next<E: Display>(
        &mut self,
        document: &mut Document<impl Read>,
        locale: &Locale,
    ) -> Result<Option<String>, Stop<E>> {
        loop {
            match document.next(locale) {
                Ok(line) => return Ok(line),
                Err(error) => self.fail(ScriptError::bare(
                    error,
                    Some((document.place.name.to_string(), document.place.line)),
                ))?,
            }
        }
    }

    fn fail<E: Display>(&mut self, error: ScriptError<E>) -> Result<(), Stop<E>> {
        if !self.keep_going {
            return Err(Stop::Failed(error));
        }
        self.failed += 1;
        Ok(self.output.error(&error)?)
    }

    fn finish<E>(
        &self,
        ending: Result<(), Stop<E>>,
        locale: &Locale,
    ) -> Result<(), ScriptError<E>> {
        let error = match ending {
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Unwritable(cause)) => {
                ParseError::bare(ErrorKind::File, locale, Message::CannotWrite, &[&cause])
            }
            _ if self.failed > 0 => ParseError::bare(
                ErrorKind::LinesFailed,
                locale,
                Message::LinesFailed,
                &[&self.failed],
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
