//! A console on the standard streams, or on a blocking reader and writer.

use std::boxed::Box;
use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Read, Write};
#[cfg(feature = "repl")]
use std::path::PathBuf;
use std::string::{String, ToString};

#[cfg(feature = "repl")]
use super::background::block_on;
use super::interrupt::Interrupt;
use super::local::{AsyncStdin, Chunks, LineSource, Local};
use super::presenter::{AsText, Presenter};
use super::printer::{Printer, PrinterGuard};
use super::session::{Options, Session};
#[cfg(feature = "repl")]
use super::socket::{Client, Socket, StartClient};
use super::telnet::Inbox;
#[cfg(feature = "repl")]
use super::terminal::Terminal;
use super::writers::{Writer, Writers};
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse};
// Only a terminal or a socket makes a session with plain handlers wait.
#[cfg(not(feature = "repl"))]
use crate::dispatch::poll_once as block_on;
use crate::dispatch::{Async, Dispatcher, NoRegistry, Plain, Plugins, Runner};
use crate::input::lines::LineDecoder;
use crate::text::output::Print;

/// A console that reads lines, runs them and prints the results, until `quit` or the end of input.
///
/// A command's error is printed, and the console goes on. If the output is closed, the console ends
/// without an error. It never exits the process.
///
/// It uses the standard streams by default. With the `repl` feature, a terminal has line editing,
/// history, Tab completion and hints.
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
    reader: Reader<'r>,
    writers: Writers<'r>,
    prompt: Box<dyn Fn(&Ctx) -> String + 'r>,
    /// With `None`, the console is interactive if it is on a terminal.
    interactive: Option<bool>,
    #[cfg(feature = "repl")]
    history_file: Option<PathBuf>,
    options: Options,
    interrupt: Option<Interrupt>,
    printer: Printer,
}

/// The stream that a console is to read.
enum Reader<'r> {
    Stdin,
    Stream(Box<dyn Read + 'r>),
    #[cfg(feature = "repl")]
    Socket(StartClient),
}

impl<'r, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Repl<'r, T, Ctx, R> {
    /// Creates a console on the standard streams, with the prompt `> `.
    pub fn new(dispatcher: &'r Dispatcher<T, Ctx, R>) -> Self {
        Self {
            dispatcher,
            reader: Reader::Stdin,
            writers: Writers::standard(),
            prompt: Box::new(|_| "> ".into()),
            interactive: None,
            #[cfg(feature = "repl")]
            history_file: None,
            options: Options::default(),
            interrupt: None,
            printer: Printer::new(),
        }
    }

    /// Reads from `reader`, and writes outputs and errors to `writer` as plain text.
    ///
    /// `reader` is only read between lines, so a Ctrl-C from it can't stop a command. With
    /// `Repl::socket`, it can.
    pub fn streams(mut self, reader: impl Read + 'r, writer: impl Write + 'r) -> Self {
        self.reader = Reader::Stream(Box::new(reader));
        self.writers = Writers { output: Writer::new(writer), errors: None };
        self
    }

    /// Serves the client of a blocking `socket`, and closes the socket at the end. It needs the
    /// `repl` feature.
    ///
    /// The console is always [`interactive`](Self::interactive). A thread reads the socket while a
    /// line runs, so the client's Ctrl-C stops that line: an async handler is dropped, and a plain
    /// handler can see the [`interrupt`](Self::interrupt) flag.
    ///
    /// ```no_run
    /// use command_core::{Command, Dispatcher, Parse, Repl};
    ///
    /// #[derive(Parse, Command)]
    /// enum Admin {}
    ///
    /// static ADMIN: Dispatcher<Admin> = Dispatcher::new();
    ///
    /// for client in std::net::TcpListener::bind("127.0.0.1:2323")?.incoming() {
    ///     std::thread::spawn(|| Repl::new(&ADMIN).socket(client?).run(&mut ()));
    /// }
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "repl")]
    pub fn socket(mut self, socket: impl Socket) -> Self {
        self.reader = Reader::Socket(Client::prepare(&socket));
        self.writers = Writers { output: Writer::new(socket), errors: None };
        self
    }

    /// Sets the function that computes the prompt before each line.
    pub fn prompt<P: Display>(mut self, prompt: impl Fn(&Ctx) -> P + 'r) -> Self {
        self.prompt = Box::new(move |context| prompt(context).to_string());
        self
    }

    /// Sets whether a person types the input. The default is `true` only on a terminal.
    ///
    /// An interactive console shows the prompt, and handles Backspace, Ctrl-C, Ctrl-D, Ctrl-U and
    /// Telnet's commands.
    pub fn interactive(mut self, interactive: bool) -> Self {
        self.interactive = Some(interactive);
        self
    }

    /// Keeps the terminal's history in the file at `path`. A line that may hold a `secret` is never
    /// kept. It needs the `repl` feature.
    #[cfg(feature = "repl")]
    pub fn history_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.history_file = Some(path.into());
        self
    }

    /// Enables the command `source FILE`, which runs the lines of a file. It is off by default,
    /// since it lets the user read the program's files.
    pub fn source(mut self, source: bool) -> Self {
        self.options.has_source = source;
        self
    }

    /// Enables the operators `a; b`, `a && b`, `> file`, `>> file` and `| program`, outside quotes
    /// and brackets. It needs the `app` feature.
    ///
    /// They are off by default, since they let the user write files and run programs. They stay off
    /// with [`streams`](Self::streams) or [`socket`](Self::socket), and if standard input is a
    /// socket.
    #[cfg(feature = "app")]
    pub fn operators(mut self, operators: bool) -> Self {
        self.options.extras.has_operators = operators;
        self
    }

    /// Lets Ctrl-C stop a command. It needs the `repl` feature.
    ///
    /// Ctrl-C during a command sets `interrupt`, and drops the command if it is async. A second
    /// Ctrl-C ends the process. The flag is cleared before each line. The signal is watched only on
    /// Unix. Elsewhere, call [`Interrupt::set`] from your own handler.
    ///
    /// With [`socket`](Self::socket), the client's Ctrl-C sets the flag on every system, and never
    /// ends the process. Give each client a flag of its own.
    #[cfg(feature = "repl")]
    pub fn interrupt(mut self, interrupt: &Interrupt) -> Self {
        self.interrupt = Some(interrupt.clone());
        self
    }

    /// Sets whether a handler's panic ends only its line, and not the console. The default is
    /// `false`. After a panic, the context stays as the handler left it.
    pub fn catch_panics(mut self, catch_panics: bool) -> Self {
        self.options.catches_panics = catch_panics;
        self
    }

    /// Sets whether a user at a terminal is asked for each required argument that a line lacks. It
    /// is off by default, and needs the `repl` feature.
    #[cfg(feature = "repl")]
    pub fn ask(mut self, ask: bool) -> Self {
        self.options.asks = ask;
        self
    }

    /// Returns a handle that handlers and other threads can use to print above the prompt.
    pub fn printer(&mut self) -> Printer {
        self.printer.clone()
    }

    /// Runs until `quit` or the end of input.
    ///
    /// # Errors
    ///
    /// Returns an error if a stream fails, unless it has only been closed.
    pub fn run<How>(self, context: &mut Ctx) -> io::Result<()>
    where
        T: Dispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        block_on(self.serve::<Plain, AsText<How>>(context))
    }

    /// Runs as [`run`](Self::run) does, and awaits async handlers.
    ///
    /// Other tasks run while it waits for standard input, but a reader from
    /// [`streams`](Self::streams) blocks the thread. The future is not `Send`, so await it in `main`.
    ///
    /// # Errors
    ///
    /// Returns an error if a stream fails, unless it has only been closed.
    pub async fn run_async<How>(self, context: &mut Ctx) -> io::Result<()>
    where
        T: AsyncDispatch<Ctx, Output: Print<How>, Error: Display>,
        R: Plugins<Ctx, T::Output, T::Error>,
    {
        self.serve::<Async, AsText<How>>(context).await
    }

    #[cfg(feature = "app")]
    pub(crate) fn with_extras(mut self, extras: crate::dispatch::LineExtras) -> Self {
        self.options.extras = extras;
        self
    }

    /// Runs the console. `M` calls the handlers, and `P` writes their results.
    pub(crate) async fn serve<M, P>(mut self, context: &mut Ctx) -> io::Result<()>
    where
        M: Runner<T, Ctx, Error: Display>,
        P: Presenter<M::Output>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        #[cfg(feature = "app")]
        {
            // A reader may be a socket, whose peer must not get to write files or run programs.
            let is_local = matches!(self.reader, Reader::Stdin) && !super::local::stdin_is_socket();
            self.options.extras.has_operators &= is_local;
            self.options.extras.is_stdout = is_local;
        }
        let printer = PrinterGuard(self.printer.clone());
        let lines = match std::mem::replace(&mut self.reader, Reader::Stdin) {
            Reader::Stdin if M::WAITS => self.standard_lines(Chunks::new(AsyncStdin::default()))?,
            Reader::Stdin => self.standard_lines(Chunks::new(io::stdin()))?,
            Reader::Stream(reader) => self.unedited_lines(Chunks::new(reader), false),
            #[cfg(feature = "repl")]
            Reader::Socket(start) => {
                let interrupt = self.interrupt.clone().unwrap_or_default();
                LineSource::Socket(start(Inbox::new(self.line_limit()), interrupt)?)
            }
        };
        let Self { dispatcher, writers, prompt, options, interrupt, .. } = self;
        let transport = Local { lines, writers, printer, interrupt };
        Session::new(dispatcher, transport, options).run::<M, P>(prompt, context).await
    }

    /// Prepares the standard streams. `stdin` is used unless a line editor reads the terminal.
    fn standard_lines(&self, stdin: Chunks<'r>) -> io::Result<LineSource<'r>> {
        // If standard output has failed, the session finds that out at its own first write.
        let _ = self.printer.switch_to_stdout();
        let is_terminal = io::stdin().is_terminal() && io::stdout().is_terminal();
        #[cfg(feature = "repl")]
        if is_terminal && self.interactive != Some(false) {
            let history_file = self.history_file.as_deref();
            let terminal = Terminal::open(self.printer.clone(), history_file, self.line_limit())?;
            return Ok(LineSource::Terminal(terminal));
        }
        Ok(self.unedited_lines(stdin, is_terminal))
    }

    /// Prepares to read `chunks` with no line editor.
    fn unedited_lines(&self, chunks: Chunks<'r>, is_terminal: bool) -> LineSource<'r> {
        if self.interactive.unwrap_or(is_terminal) {
            LineSource::Keys {
                chunks,
                inbox: Inbox::new(self.line_limit()),
                is_continuation: false,
            }
        } else {
            LineSource::Pipe(chunks, LineDecoder::new(self.line_limit()))
        }
    }

    fn line_limit(&self) -> usize {
        self.dispatcher.settings.syntax.limits.line_bytes
    }
}

impl<T: Parse, Ctx: ?Sized, R> fmt::Debug for Repl<'_, T, Ctx, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Repl").field(self.dispatcher).finish()
    }
}
