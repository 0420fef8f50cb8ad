//! [`App`] and its settings.

use std::boxed::Box;
use std::ffi::OsString;
use std::fmt::{self, Display};
use std::io::{Read, Write};
use std::path::PathBuf;
use std::string::{String, ToString};
use std::vec::Vec;

use super::arguments::Offered;
use crate::command::{Cli, Parse};
use crate::console::{Interrupt, Writers};
use crate::dispatch::{Dispatcher, NoRegistry};

/// A whole program around a [`Dispatcher`]: a command line, a console, a script runner and an MCP
/// server, all with the same guards, middleware and undo.
///
/// | Called as | It |
/// |---|---|
/// | `shop stock tea` | runs that command |
/// | `shop`, on a terminal | is a console |
/// | `shop` with piped input, or `shop --script FILE` | runs the lines, up to the first that fails |
/// | any of those, or one line, with `--json` | prints each result and error as a JSON document |
/// | `shop --completions SHELL`, `shop --man` | prints a completion script or the man page |
/// | `shop --mcp`, with the `mcp` feature | serves the commands as tools |
///
/// The exit status is 0 for success, 1 for a handler's error or a refusal, and 2 for a usage error.
///
/// It needs the `app` feature.
///
/// ```no_run
/// use std::process::ExitCode;
///
/// use command_core::{App, Command, Dispatcher, Parse, Reply};
///
/// #[derive(Parse, Command)]
/// #[command(context = Shop, output = Reply)]
/// enum Order {
///     /// Show how many are left.
///     Stock { item: String },
/// }
///
/// struct Shop;
///
/// impl Shop {
///     fn stock(&self, item: String) -> usize {
///         item.len()
///     }
/// }
///
/// fn main() -> ExitCode {
///     App::new(Dispatcher::<Order, Shop>::new()).run(&mut Shop)
/// }
/// ```
#[must_use]
pub struct App<'a, T, Ctx: ?Sized = (), R = NoRegistry> {
    pub(super) dispatcher: Dispatcher<T, Ctx, R>,
    /// The program's name and settings, which start as those of the dispatcher.
    pub(super) cli: Cli<T>,
    /// With `None`, the arguments are those of the process.
    pub(super) args: Option<Vec<OsString>>,
    /// With `None`, the program uses the standard streams.
    pub(super) streams: Option<(Box<dyn Read + 'a>, Writers<'a>)>,
    pub(super) offered: Offered,
    pub(super) lines: LineSettings<'a, Ctx>,
}

/// The settings of the front ends that run many commands.
pub(super) struct LineSettings<'a, Ctx: ?Sized> {
    pub(super) prompt: Option<Box<Prompt<'a, Ctx>>>,
    pub(super) history_file: Option<PathBuf>,
    pub(super) interrupt: Option<fn(&Ctx) -> &Interrupt>,
    pub(super) asks: bool,
    pub(super) has_source: bool,
    pub(super) has_operators: bool,
}

type Prompt<'a, Ctx> = dyn Fn(&Ctx) -> String + 'a;

impl<'a, T: Parse, Ctx: ?Sized, R> App<'a, T, Ctx, R> {
    /// Creates a program that offers every front end for the commands of `dispatcher`.
    pub fn new(dispatcher: Dispatcher<T, Ctx, R>) -> Self {
        let lines = LineSettings {
            prompt: None,
            history_file: None,
            interrupt: None,
            asks: false,
            has_source: false,
            has_operators: false,
        };
        let mut cli = Cli::new();
        let own = std::mem::replace(&mut cli.program.settings, dispatcher.settings.clone());
        let presentation = &mut cli.program.settings.syntax.presentation;
        presentation.program = true;
        presentation.prefix = own.syntax.presentation.prefix;
        Self { dispatcher, cli, args: None, streams: None, offered: Offered::ALL, lines }
    }

    /// Sets the program's name. The default is the name that it was called by.
    pub fn name(self, name: &str) -> Self {
        self.cli(|cli| cli.name(name))
    }

    /// Changes the settings that a [`Cli`] offers, as in `.cli(|cli| cli.arg_files().strict(true))`.
    ///
    /// The `Cli` starts with the dispatcher's settings. Argument files and `strict` apply only to the
    /// program's arguments, and the other settings to every front end. A configuration file gives
    /// values to the options of `T`, and not to the options of [`run_with`](Self::run_with). A
    /// completion context is not used, because the program has its own.
    pub fn cli(mut self, change: impl FnOnce(Cli<T>) -> Cli<T>) -> Self {
        self.cli = change(self.cli);
        self
    }

    /// Uses `args`, which don't include the program's name, in place of the process's arguments.
    pub fn args(mut self, args: impl IntoIterator<Item: Into<OsString>>) -> Self {
        self.args = Some(args.into_iter().map(Into::into).collect());
        self
    }

    /// Uses these streams in place of the standard ones, as a test does. `input` counts as piped
    /// input. An MCP server always uses the standard streams.
    pub fn streams(
        mut self,
        input: impl Read + 'a,
        output: impl Write + 'a,
        errors: impl Write + 'a,
    ) -> Self {
        self.streams = Some((Box::new(input), Writers::new(output, errors)));
        self
    }

    /// Sets the function that computes the console's prompt before each line. The default is the
    /// program's name and `> `.
    pub fn prompt<P: Display>(mut self, prompt: impl Fn(&Ctx) -> P + 'a) -> Self {
        self.lines.prompt = Some(Box::new(move |context| prompt(context).to_string()));
        self
    }

    /// Keeps the console's history in `path`. A line that may hold a `secret` is never kept.
    pub fn history_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.lines.history_file = Some(path.into());
        self
    }

    /// Makes Ctrl-C in the console, and an MCP client that cancels a call, set the [`Interrupt`]
    /// that `find` returns. A long-running handler can check that flag and return early.
    pub fn interrupt(mut self, find: fn(&Ctx) -> &Interrupt) -> Self {
        self.lines.interrupt = Some(find);
        self
    }

    /// Makes the console ask for each required argument that a line lacks.
    pub fn ask(mut self, ask: bool) -> Self {
        self.lines.asks = ask;
        self
    }

    /// Adds `source FILE` to the console and to scripts. It is off by default.
    pub fn source(mut self, source: bool) -> Self {
        self.lines.has_source = source;
        self
    }

    /// Gives the console and scripts the operators of [`Repl::operators`](crate::Repl::operators).
    /// They are off by default.
    pub fn operators(mut self, operators: bool) -> Self {
        self.lines.has_operators = operators;
        self
    }

    /// Sets whether a call with no command opens a console or runs piped input. With `false`, such
    /// a call is a usage error. The default is `true`.
    pub fn console(mut self, console: bool) -> Self {
        self.offered.console = console;
        self
    }

    /// Sets whether the program has `--json`. The default is `true`.
    pub fn json(mut self, json: bool) -> Self {
        self.offered.json = json;
        self
    }

    /// Sets whether the program has `--script`. The default is `true`.
    pub fn script(mut self, script: bool) -> Self {
        self.offered.script = script;
        self
    }

    /// Sets whether the program has `--completions`. The default is `true`. The program answers the
    /// requests of an installed completion script either way.
    pub fn completions(mut self, completions: bool) -> Self {
        self.offered.completions = completions;
        self
    }

    /// Sets whether the program has `--man`. The default is `true`.
    pub fn man(mut self, man: bool) -> Self {
        self.offered.man = man;
        self
    }

    /// Sets whether the program has `--mcp`. The default is `true`. It needs the `mcp` feature.
    #[cfg(feature = "mcp")]
    pub fn mcp(mut self, mcp: bool) -> Self {
        self.offered.mcp = mcp;
        self
    }
}

impl<T: Parse, Ctx: ?Sized, R> fmt::Debug for App<'_, T, Ctx, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("App").field(&self.dispatcher).finish()
    }
}
