//! Reading lines from a person until they leave.

use std::boxed::Box;
use std::cell::Cell;
use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::string::{String, ToString};

use super::commands::Commands;
use super::keyboard::{Keyboard, Raw, Typed};
use super::output::{Output, Print, Stream, is_closed};
use crate::dispatch::{
    Async, Dispatcher, Event, Job, NoRegistry, Plain, Plugins, Runner, ScriptError, now,
};
use crate::render::Message;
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
        let is_interactive = self.interactive.unwrap_or(is_terminal);
        let lent = Cell::new(Some(context));
        let keyboard = self.keyboard(is_terminal, is_interactive, &lent)?;
        let limit = self.dispatcher.settings.syntax.limits.line_bytes;
        match self
            .converse::<M, How>(&mut Commands::new(keyboard, is_interactive, limit), &lent)
            .await
        {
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
        is_interactive: bool,
        lent: &'k Lent<'_, Ctx>,
    ) -> io::Result<Box<dyn Keyboard + 'k>>
    where
        'r: 'k,
    {
        let limit = self.dispatcher.settings.syntax.limits.line_bytes;
        #[cfg(all(feature = "repl", unix))]
        if is_terminal && is_interactive && super::dumb::is_dumb() {
            return Ok(Box::new(super::dumb::Dumb(Raw::new(io::stdin(), limit))));
        }
        let history_file = self.history_file.take();
        #[cfg(feature = "repl")]
        if is_terminal && is_interactive {
            let job = Job::new(self.dispatcher, self.source);
            let complete = move |line: &str, cursor| {
                borrow(lent, |context| job.complete(line, cursor, context))
            };
            return Ok(Box::new(super::terminal::Terminal::new(complete, history_file)?));
        }
        let reader = self.reader.take().unwrap_or_else(|| Box::new(io::stdin()));
        Ok(if is_interactive {
            Box::new(Raw::new(reader, limit))
        } else {
            Box::new(Lines::new(reader, limit))
        })
    }

    async fn converse<M, How>(
        &mut self,
        commands: &mut Commands<Box<dyn Keyboard + '_>>,
        lent: &Lent<'_, Ctx>,
    ) -> io::Result<()>
    where
        M: Runner<T, Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let dispatcher = self.dispatcher;
        let mut job = Job::new(dispatcher, self.source);
        while !job.has_quit {
            let prompt = borrow(lent, &self.prompt);
            let joins = |line: &str, next: Option<&str>| {
                borrow(lent, |context| job.joins(line, next, context))
            };
            let typed = commands.next(&prompt, &mut self.output, &joins)?;
            let Some(context) = lent.take() else { break };
            let succeeded = match typed {
                Typed::Text(line) => {
                    let is_kept =
                        commands.keyboard.has_history() && !job.may_hold_secret(&line, context);
                    if is_kept && let Err(error) = commands.keyboard.remember(&line) {
                        self.output.warning(&error, dispatcher.locale(context))?;
                    }
                    self.answer::<M, How>(&mut job, &line, context).await?
                }
                Typed::Unreadable(error) => {
                    let error = undecoded(dispatcher.locale(context), error);
                    self.output.error(&ScriptError::<M::Error>::bare(error, None))?;
                    false
                }
                Typed::Cancelled => true,
                Typed::End => break,
            };
            if !succeeded && let count @ 1.. = commands.drop_paste() {
                let locale = dispatcher.locale(context);
                self.output.warning(&locale.say(Message::LinesDropped, [&count]), locale)?;
            }
            lent.set(Some(context));
        }
        Ok(())
    }

    /// Runs a line, prints its outcomes up to its first error, and says whether it had none.
    async fn answer<M, How>(
        &mut self,
        job: &mut Job<'_, T, Ctx, R>,
        line: &str,
        context: &mut Ctx,
    ) -> io::Result<bool>
    where
        M: Runner<T, Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let Self { dispatcher, output, .. } = self;
        // The job stops with the result of printing.
        let listener = |event, context: &Ctx| match event {
            Event::Outcome(outcome) => output.outcome(outcome).map_err(Err),
            Event::Warning(warning) => {
                output.warning(&warning, dispatcher.locale(context)).map_err(Err)
            }
            Event::Error(error) => Err(output.error(&error)),
        };
        match job.run::<M, _>(line, context, listener).await {
            Ok(()) => Ok(true),
            Err(printed) => printed.map(|()| false),
        }
    }
}

fn borrow<Ctx: ?Sized, V: Default>(lent: &Lent<'_, Ctx>, look: impl FnOnce(&Ctx) -> V) -> V {
    let context = lent.take();
    let seen = context.as_deref().map(look);
    lent.set(context);
    seen.unwrap_or_default()
}

impl<T: Parse, Ctx: ?Sized, R> fmt::Debug for Repl<'_, T, Ctx, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Repl").field(self.dispatcher).finish()
    }
}
