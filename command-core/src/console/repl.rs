//! Reading lines from a person until they leave.

use std::boxed::Box;
use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Read, Write};
use std::path::PathBuf;
use std::string::{String, ToString};

use super::commands::Commands;
use super::conversation::{Conversation, Habits, Lent};
use super::input::{Input, Setup};
use super::output::{Output, Stream, is_closed};
use super::printer::{Outlet, Printer, Target};
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse};
use crate::dispatch::{Async, Dispatcher, Job, NoRegistry, Plain, Plugins, Runner, now};
use crate::text::output::Print;

/// Reads lines, dispatches them and prints what they come to, until `quit` or the end of input.
///
/// An error never ends it, a closed output ends it quietly, and it never exits the process. It uses
/// the standard streams unless given others. With the `repl` feature a terminal has line editing,
/// history, Tab and hints.
///
/// It needs the `std` feature.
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
    habits: Habits,
}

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
            habits: Habits::default(),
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
        self.habits.source = source;
        self
    }

    /// Makes Ctrl-C during a command set `interrupt`, and drop the command if it is async. A second
    /// Ctrl-C ends the process. The flag is cleared for each line. It needs the `repl` feature.
    ///
    /// Only on Unix is Ctrl-C watched. Elsewhere, call [`Interrupt::set`](crate::Interrupt::set).
    #[cfg(feature = "repl")]
    pub fn interrupt(mut self, interrupt: &super::interrupt::Interrupt) -> Self {
        self.habits.interrupt = Some(interrupt.clone());
        self
    }

    /// Makes a panic end one command, and not the console. The context stays as the handler left it.
    pub fn catch_panics(mut self, catch_panics: bool) -> Self {
        self.habits.catches_panics = catch_panics;
        self
    }

    /// Asks a person at a terminal for each required argument that their line lacks. It needs the
    /// `repl` feature.
    #[cfg(feature = "repl")]
    pub fn ask(mut self, ask: bool) -> Self {
        self.habits.asks = ask;
        self
    }

    /// A way for handlers and other threads to print above the prompt.
    pub fn printer(&mut self) -> Printer {
        self.habits.printer.get_or_insert_with(Printer::new).clone()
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

    /// As [`run`](Self::run), for async handlers. Other tasks run while it waits for
    /// standard input, but a reader from [`streams`](Self::streams) blocks the thread. The future is not
    /// `Send`, so await it in `main`.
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

    async fn serve<M, How>(self, context: &mut Ctx) -> io::Result<()>
    where
        M: Runner<T, Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let Self { dispatcher, reader, output, prompt, interactive, history_file, mut habits } =
            self;
        let is_standard = reader.is_none();
        let is_terminal = is_standard && io::stdin().is_terminal() && io::stdout().is_terminal();
        let is_interactive = interactive.unwrap_or(is_terminal);
        let limit = dispatcher.settings.syntax.limits.line_bytes;
        let setup = Setup {
            is_terminal,
            is_interactive,
            limit,
            history_file,
            printer: habits.printer.clone(),
        };
        habits.remembers = setup.is_edited();
        #[cfg(feature = "repl")]
        {
            habits.asks &= setup.is_edited();
        }
        let outlet = habits.printer.clone().map(Outlet);
        if let Some(Outlet(printer)) = outlet.as_ref().filter(|_| is_standard) {
            printer.aim(Target::Stdout);
        }

        let lent = &Lent::new(context);
        let job = Job::new(dispatcher, habits.source);
        let complete = Box::new(move |typed: &str, cursor| {
            let lead = lent.lead.borrow();
            let line = [&lead, typed].concat();
            lent.look(|context| job.complete(&line, lead.len() + cursor, context)).after(lead.len())
        });
        let input = if M::WAITS && is_standard {
            Input::apart(setup, complete)
        } else {
            Input::here(setup, reader, complete)
        }?;
        let commands = Commands::new(input, is_interactive, limit);
        match (Conversation { dispatcher, commands, output, habits, lent })
            .run::<M, How>(&prompt)
            .await
        {
            Err(error) if is_closed(&error) => Ok(()),
            result => result,
        }
    }
}

impl<T: Parse, Ctx: ?Sized, R> fmt::Debug for Repl<'_, T, Ctx, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Repl").field(self.dispatcher).finish()
    }
}
