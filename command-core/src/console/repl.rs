//! Reading lines from a person until they leave.

use std::boxed::Box;
use std::cell::Cell;
use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Read, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::string::{String, ToString};

use super::keyboard::Keyboard;
use super::output::{Output, Print, Stream, is_closed};
use crate::dispatch::{
    Async, Dispatcher, Event, Job, NoRegistry, Plain, Plugins, Runner, ScriptError, now,
};
use crate::stream::document::undecoded;
use crate::stream::lines::Lines;
use crate::typed::{AsyncDispatch, Dispatch, Hooks, Parse};

/// Reads lines, dispatches them and prints what they come to, until `quit` or the end of input.
///
/// An error never ends it, a closed output ends it quietly, and it never exits the process. It uses
/// the standard streams unless given others. With the `repl` feature a terminal has line editing,
/// history, Tab and hints.
///
/// ```
/// use command_core::{Command, Dispatcher, Parse, Repl};
///
/// #[derive(Parse, Command)]
/// #[command(output = u32)]
/// enum Maths {
///     #[command(run = double)]
///     Double { number: u16 },
/// }
///
/// fn double(_: &mut (), number: u16) -> u32 {
///     2 * u32::from(number)
/// }
///
/// let mut printed = Vec::new();
/// Repl::new(&Dispatcher::<Maths>::new()).streams(&b"double 21\n"[..], &mut printed).run(&mut ())?;
/// assert_eq!(printed, b"42\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[must_use]
pub struct Repl<'r, T, Ctx: ?Sized = (), R = NoRegistry> {
    dispatcher: &'r Dispatcher<T, Ctx, R>,
    /// `None` is standard input.
    reader: Option<Box<dyn Read + 'r>>,
    output: Output<'r>,
    prompt: Box<dyn Fn(&Ctx) -> String + 'r>,
    interactive: Option<bool>,
    history_file: Option<PathBuf>,
    source: bool,
}

/// The context, which completion borrows while a line is typed and a handler while it runs.
pub(super) type Lent<'c, Ctx> = Cell<Option<&'c mut Ctx>>;

impl<'r, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Repl<'r, T, Ctx, R> {
    /// A REPL on the standard streams, with the prompt `> `.
    pub fn new(dispatcher: &'r Dispatcher<T, Ctx, R>) -> Self {
        let (output, prompt) = (Output::standard(), Box::new(|_: &Ctx| "> ".into()));
        Self {
            dispatcher,
            reader: None,
            output,
            prompt,
            interactive: None,
            history_file: None,
            source: false,
        }
    }

    /// Reads from `reader`, and writes outputs and errors to `writer` as plain text.
    pub fn streams(mut self, reader: impl Read + 'r, writer: impl Write + 'r) -> Self {
        self.reader = Some(Box::new(reader));
        self.output = Output { out: Stream::new(writer), errors: None };
        self
    }

    /// Computes the prompt before each line.
    pub fn prompt<P: Display>(mut self, prompt: impl Fn(&Ctx) -> P + 'r) -> Self {
        self.prompt = Box::new(move |context| prompt(context).to_string());
        self
    }

    /// Whether to prompt. The default is to prompt only on a terminal.
    pub fn interactive(mut self, interactive: bool) -> Self {
        self.interactive = Some(interactive);
        self
    }

    /// Keeps the terminal's history in `path`. A line that may hold a `secret` is never kept.
    #[cfg(feature = "repl")]
    pub fn history_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.history_file = Some(path.into());
        self
    }

    /// Adds `source FILE`. It is off by default, since it lets the user read the program's files.
    pub fn source(mut self, source: bool) -> Self {
        self.source = source;
        self
    }

    /// Runs until `quit` or the end of input.
    ///
    /// # Errors
    ///
    /// If a stream fails for another reason than that it is closed.
    pub fn run<How>(self, context: &mut Ctx) -> io::Result<()>
    where
        T: Dispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        now(self.serve::<Plain, How>(context))
    }

    /// As [`run`](Self::run), for async handlers. Waiting for a line blocks the thread, so await it
    /// in `main` or on a thread of its own.
    ///
    /// # Errors
    ///
    /// If a stream fails for another reason than that it is closed.
    pub async fn run_async<How>(self, context: &mut Ctx) -> io::Result<()>
    where
        T: AsyncDispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        self.serve::<Async, How>(context).await
    }

    async fn serve<M, How>(mut self, context: &mut Ctx) -> io::Result<()>
    where
        M: Runner<T, Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let is_terminal =
            self.reader.is_none() && io::stdin().is_terminal() && io::stdout().is_terminal();
        if !self.interactive.unwrap_or(is_terminal) {
            self.prompt = Box::new(|_| String::new());
        }
        let lent = Cell::new(Some(context));
        let mut keyboard = self.keyboard(is_terminal, &lent)?;
        match self.converse::<M, How>(&mut *keyboard, &lent).await {
            Err(error) if is_closed(&error) => Ok(()),
            result => result,
        }
    }

    #[cfg_attr(
        not(feature = "repl"),
        expect(unused_variables, reason = "only an editor completes")
    )]
    fn keyboard<'k>(
        &mut self,
        is_terminal: bool,
        lent: &'k Lent<'_, Ctx>,
    ) -> io::Result<Box<dyn Keyboard + 'k>>
    where
        'r: 'k,
    {
        let (dispatcher, source, history_file) =
            (self.dispatcher, self.source, self.history_file.take());
        #[cfg(feature = "repl")]
        if is_terminal && self.interactive != Some(false) {
            let complete = move |line: &str, cursor| {
                let context = lent.take();
                let completions = context
                    .as_ref()
                    .map(|context| Job::new(dispatcher, source).complete(line, cursor, context));
                lent.set(context);
                completions.unwrap_or_default()
            };
            return Ok(Box::new(super::terminal::Terminal::new(complete, history_file)?));
        }
        let reader = self.reader.take().unwrap_or_else(|| Box::new(io::stdin()));
        Ok(Box::new(Lines::new(reader, dispatcher.settings.syntax.limits.line_bytes)))
    }

    async fn converse<M, How>(
        &mut self,
        keyboard: &mut dyn Keyboard,
        lent: &Lent<'_, Ctx>,
    ) -> io::Result<()>
    where
        M: Runner<T, Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        while let Some(context) = lent.take() {
            let prompt = (self.prompt)(context);
            lent.set(Some(context));
            let (Some(line), Some(context)) =
                (keyboard.line(&prompt, &mut self.output)?, lent.take())
            else {
                break;
            };
            match line {
                Ok(line) if self.answer::<M, How>(&line, keyboard, context).await?.is_break() => {
                    break;
                }
                Ok(_) => {}
                Err(bad) => {
                    let error = undecoded(self.dispatcher.locale(context), bad.error);
                    self.output.error(&ScriptError::<M::Error>::bare(error, None))?;
                }
            }
            lent.set(Some(context));
        }
        Ok(())
    }

    /// Runs a line, and prints its outcomes up to its first error. It breaks at a `quit`.
    async fn answer<M, How>(
        &mut self,
        line: &str,
        keyboard: &mut dyn Keyboard,
        context: &mut Ctx,
    ) -> io::Result<ControlFlow<()>>
    where
        M: Runner<T, Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let Self { dispatcher, output, source, .. } = self;
        let mut job = Job::new(dispatcher, *source);
        // The job stops with the result of printing.
        let listener = |event, context: &Ctx| match event {
            Event::Outcome(outcome) => output.outcome(outcome).map_err(Err),
            Event::Warning(warning) => {
                output.warning(&warning, dispatcher.locale(context)).map_err(Err)
            }
            Event::Error(error) => Err(output.error(&error)),
        };
        let printed = job.run::<M, _>(line, context, listener).await.or_else(|printed| printed);
        if !job.is_secret
            && let Err(error) = keyboard.remember(line)
        {
            output.warning(&error, dispatcher.locale(context))?;
        }
        printed
            .map(|()| if job.has_quit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    }
}

impl<T: Parse, Ctx: ?Sized, R> fmt::Debug for Repl<'_, T, Ctx, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Repl").field(self.dispatcher).finish()
    }
}
