//! The tiny console: the line editor, with this folder's reader in place of a dispatcher.

use core::fmt::{self, Display, Write};
use core::marker::PhantomData;
use core::ops::ControlFlow::{self, Break, Continue};

use super::complete::complete;
use super::help::write_page;
use super::host::Host;
use super::read::{Stop, read};
use super::rules::Declared;
use super::walk::{Step, Walk};
use super::words::first_line;
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse, guards};
use crate::editor::{BELL, Echo, Editor, Loss, Newline, Request, write_line};
use crate::error::{ErrorKind, Verdict};
use crate::input::keys::KeyDecoder;
use crate::spec::tables::Cmd;
use crate::text::output::{Output, Print};
use crate::text::unicode::first_char;

/// A small console with editing, history, Tab, help and errors. It is fed a byte at a time, and
/// does no I/O of its own.
///
/// A line holds up to `LINE` bytes, and the whole history holds up to `HISTORY` bytes. The keys are
/// those of [`LineEditor`](crate::LineEditor).
///
/// ```
/// use core::fmt::{self, Write};
///
/// use command_core::{Command, Parse, tiny};
///
/// #[derive(Parse, Command)]
/// #[command(context = Board, output = u16)]
/// enum Sensor {
///     Read { channel: u8 },
/// }
///
/// struct Board {
///     port: String,
/// }
///
/// impl Board {
///     fn read(&mut self, channel: u8) -> u16 {
///         500 + u16::from(channel)
///     }
/// }
///
/// impl Write for Board {
///     fn write_str(&mut self, text: &str) -> fmt::Result {
///         self.port.write_str(text)
///     }
/// }
///
/// let mut board = Board { port: String::new() };
/// let mut console = tiny::Console::<Sensor, 64, 128>::new();
/// for byte in *b"read 2\r" {
///     assert!(console.serve(byte, &mut board)?.is_continue());
/// }
/// assert_eq!(board.port, "> read 2\r\n502\r\n> ");
/// # Ok::<(), fmt::Error>(())
/// ```
#[must_use]
pub struct Console<T, const LINE: usize = 80, const HISTORY: usize = 256> {
    keys: KeyDecoder,
    editor: Editor<LINE, HISTORY>,
    commands: PhantomData<fn() -> T>,
}

/// The work that remains after the editor has read a byte.
enum Action<C> {
    KeepEditing,
    /// The line has parsed as this command. The flow is `Break` if it is a `quit` command.
    Run(C, ControlFlow<()>),
    /// The line ended with nothing to run.
    Finish(ControlFlow<()>),
}

impl<T: Parse, const LINE: usize, const HISTORY: usize> Console<T, LINE, HISTORY> {
    /// Creates a console with the prompt `> `, for a terminal of 80 columns. This fails to compile
    /// if `T` declares a rule that the console does not support.
    pub const fn new() -> Self {
        let _checked = T::RULES;
        Self { keys: KeyDecoder::new(), editor: Editor::EMPTY, commands: PhantomData }
    }

    /// Replaces the prompt, which is one row of text.
    pub const fn prompt(mut self, prompt: &'static str) -> Self {
        self.set_prompt(prompt);
        self
    }

    /// Changes the prompt of a running console. Call it between two lines.
    pub const fn set_prompt(&mut self, prompt: &'static str) {
        self.editor.set_prompt(prompt);
    }

    /// Sets the terminal's width. A longer line scrolls sideways.
    pub const fn columns(mut self, columns: usize) -> Self {
        self.editor.set_columns(columns);
        self
    }

    /// Shows the prompt and starts a new line, unless a line is already being typed.
    ///
    /// # Errors
    ///
    /// Returns an error if writing to `port` fails.
    pub fn show_prompt(&mut self, port: &mut impl Write) -> fmt::Result {
        Port::<T, _>::with(port, |port| self.editor.start_line(port))
    }

    /// Prints `text`, and draws the line that is being typed again below it.
    ///
    /// # Errors
    ///
    /// Returns an error if writing to `port` fails.
    pub fn print_above(&self, port: &mut impl Write, text: impl Display) -> fmt::Result {
        Port::<T, _>::with(port, |port| self.editor.erase(port))?;
        write_line(port, &text, Newline::CrLf)?;
        Port::<T, _>::with(port, |port| self.editor.draw(port))
    }

    /// Reads one byte and echoes it. At the end of a line, it runs the line, prints the result and
    /// shows the prompt.
    ///
    /// All output is written to `context`, so handlers can write to the same port.
    ///
    /// Returns `Break` at a `quit` command and at Ctrl-D. A further byte starts a new line.
    ///
    /// # Errors
    ///
    /// Returns an error if writing to `context` fails.
    pub fn serve<Ctx: Write, How>(
        &mut self,
        byte: u8,
        context: &mut Ctx,
    ) -> Result<ControlFlow<()>, fmt::Error>
    where
        T: Dispatch<Ctx, Output: Print<How>, Error: Display>,
    {
        let flow = match Port::with(context, |port| self.edit(byte, port))? {
            Action::KeepEditing => return Ok(Continue(())),
            Action::Run(command, flow) => {
                let result = T::run(command, context);
                print_result(&result, flow, context)?
            }
            Action::Finish(flow) => flow,
        };
        self.prompt_unless_done(flow, context)
    }

    /// Reads one byte as [`serve`](Self::serve) does, and awaits async handlers.
    ///
    /// # Errors
    ///
    /// Returns an error if writing to `context` fails.
    pub async fn serve_async<Ctx: Write, How>(
        &mut self,
        byte: u8,
        context: &mut Ctx,
    ) -> Result<ControlFlow<()>, fmt::Error>
    where
        T: AsyncDispatch<Ctx, Output: Print<How>, Error: Display>,
    {
        let flow = match Port::with(context, |port| self.edit(byte, port))? {
            Action::KeepEditing => return Ok(Continue(())),
            Action::Run(command, flow) => {
                let result = run_async::<T, Ctx>(command, context).await;
                print_result(&result, flow, context)?
            }
            Action::Finish(flow) => flow,
        };
        self.prompt_unless_done(flow, context)
    }

    /// Reads one byte. If it ends a line, this reads the line and prints any error or help.
    fn edit<Ctx: Write>(
        &mut self,
        byte: u8,
        port: &mut Port<'_, T, Ctx>,
    ) -> Action<T::Borrowing<'_>>
    where
        T: Hooks<Ctx>,
    {
        match self.keys.push(byte).and_then(|key| self.editor.press(key, port)) {
            None => Action::KeepEditing,
            Some(Request::Complete) => {
                if complete::<T, LINE>(&mut self.editor.line, port).is_none() {
                    port.echo(BELL);
                }
                self.editor.draw(port);
                Action::KeepEditing
            }
            Some(Request::Run) if self.editor.line.loss == Loss::Nothing => {
                if !may_hold_secret::<T>(self.editor.line.bytes()) {
                    self.editor.remember_line();
                }
                read_line(self.editor.line.bytes(), port)
            }
            Some(Request::Run) => {
                port.put("error: the line is ");
                let is_too_long = self.editor.line.loss == Loss::Overflow;
                port.put(if is_too_long { "too long\n" } else { "not plain text\n" });
                Action::Finish(Continue(()))
            }
            Some(Request::Cancel) => Action::Finish(Continue(())),
            Some(Request::End) => Action::Finish(Break(())),
        }
    }

    fn prompt_unless_done(
        &mut self,
        flow: ControlFlow<()>,
        port: &mut impl Write,
    ) -> Result<ControlFlow<()>, fmt::Error> {
        if flow.is_continue() {
            self.show_prompt(port)?;
        }
        Ok(flow)
    }
}

impl<T: Parse, const LINE: usize, const HISTORY: usize> Default for Console<T, LINE, HISTORY> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const LINE: usize, const HISTORY: usize> Clone for Console<T, LINE, HISTORY> {
    fn clone(&self) -> Self {
        Self { editor: self.editor.clone(), ..*self }
    }
}

/// The output leaves out the line, which may hold a secret.
impl<T, const LINE: usize, const HISTORY: usize> fmt::Debug for Console<T, LINE, HISTORY> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Console").finish_non_exhaustive()
    }
}

/// Reads a line, and prints its error or the help that it asks for.
fn read_line<'a, T: Parse + Hooks<Ctx>, Ctx: Write>(
    line: &'a [u8],
    port: &mut Port<'_, T, Ctx>,
) -> Action<T::Borrowing<'a>> {
    let mut walk = Walk::<T>::new(line);
    match read(&mut walk, port) {
        Ok(command) if !(T::RULES.quit && walk.place.inherits(Cmd::QUIT)) => {
            return Action::Run(command, Continue(()));
        }
        Ok(command) if walk.place.inherits(Cmd::QUIT_WITH_HANDLER) => {
            return Action::Run(command, Break(()));
        }
        Ok(_) => return Action::Finish(Break(())),
        Err(Stop::Ignored) => return Action::Finish(Continue(())),
        Err(Stop::Help) => write_page(port, &walk.place),
        Err(Stop::Failed) => {}
    }
    port.put_char('\n');
    Action::Finish(Continue(()))
}

/// Returns `true` if `line` must be kept out of the history. If `T` declares a secret, a line is
/// safe only if all its words fit a command that has no secret above or below it.
fn may_hold_secret<T: Declared>(line: &[u8]) -> bool {
    if !T::RULES.secrets {
        return false;
    }
    let mut walk = Walk::<T>::new(line);
    loop {
        match walk.step() {
            Ok(Step::Command | Step::Argument) => {}
            Ok(Step::Help | Step::End) => {
                return walk.place.is_near_secret() || !walk.unread.is_empty();
            }
            Err(_) => return true,
        }
    }
}

/// Calls [`AsyncDispatch::run_async`] behind an opaque type. The compiler can't prove that a future
/// is `Send` if it awaits the future of a trait's method directly.
fn run_async<T: AsyncDispatch<Ctx>, Ctx>(
    command: T::Borrowing<'_>,
    context: &mut Ctx,
) -> impl Future<Output = Result<T::Output, T::Error>> {
    T::run_async(command, context)
}

/// Prints a handler's result. Returns `flow`, unless the handler failed: then even a `quit` command
/// does not end the console.
fn print_result<How>(
    result: &Result<impl Print<How>, impl Display>,
    flow: ControlFlow<()>,
    port: &mut impl Write,
) -> Result<ControlFlow<()>, fmt::Error> {
    match result {
        Ok(output) => {
            if let Some(text) = output.text() {
                write_line(port, text, Newline::CrLf)?;
            }
            Ok(flow)
        }
        Err(error) => {
            write_line(port, &format_args!("error: {error}"), Newline::CrLf)?;
            Ok(Continue(()))
        }
    }
}

/// A wrapper of the context, which output is written to and guards receive. It is the host of both
/// the editor and the reader.
struct Port<'c, T, Ctx> {
    context: &'c mut Ctx,
    /// The first failure of a write. Nothing more is written after it.
    result: fmt::Result,
    commands: PhantomData<fn() -> T>,
}

impl<'c, T, Ctx: Write> Port<'c, T, Ctx> {
    /// Calls `work` with the port of `context`, and fails if any of its writes did.
    fn with<V>(context: &'c mut Ctx, work: impl FnOnce(&mut Self) -> V) -> Result<V, fmt::Error> {
        let mut port = Self { context, result: Ok(()), commands: PhantomData };
        let value = work(&mut port);
        port.result.map(|()| value)
    }

    fn send(&mut self, text: &str) {
        self.result = self.result.and_then(|()| self.context.write_str(text));
    }

    #[inline(never)]
    fn send_char(&mut self, c: char) {
        let mut buffer = [0; 4];
        self.send(if c == '\n' { "\r\n" } else { c.encode_utf8(&mut buffer) });
    }
}

impl<T, Ctx: Write> Echo for Port<'_, T, Ctx> {
    /// Writes a character at a time, so that a console with no text field links no `from_utf8`.
    #[inline(never)]
    fn echo(&mut self, mut text: &[u8]) {
        while let [_, rest @ ..] = text {
            if let Some(c) = first_char(text) {
                self.send_char(c);
            }
            text = rest;
        }
    }
}

impl<T, Ctx: Write> Output for Port<'_, T, Ctx> {
    /// Writes `text`, with CR LF for each line feed.
    #[inline(never)]
    fn put(&mut self, mut text: &str) {
        loop {
            let line = first_line(text);
            self.send(line);
            let Some(rest) = text.get(line.len() + 1..) else { return };
            self.send_char('\n');
            text = rest;
        }
    }
}

impl<T: Hooks<Ctx>, Ctx: Write> Host for Port<'_, T, Ctx> {
    fn ask_guards(&self, route: &[u16]) -> Verdict {
        guards(T::ask, self.context, route)
    }

    fn start_error(&mut self, _: ErrorKind) {
        self.put("error: ");
    }

    fn put_char(&mut self, c: char) {
        self.send_char(c);
    }

    /// The editor lets no control character into a line, so a word needs no escapes.
    fn put_typed(&mut self, word: &[u8]) {
        self.echo(word);
    }
}
