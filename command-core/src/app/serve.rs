//! Running an [`App`]: reading its arguments, and starting the front end that they ask for.

use std::borrow::BorrowMut;
use std::boxed::Box;
use std::convert::Infallible;
use std::ffi::OsString;
use std::fmt::Display;
use std::io::{self, IsTerminal, Read};
use std::path::PathBuf;
use std::process::ExitCode;
use std::string::String;
use std::vec::Vec;
use std::{env, format};

use super::arguments::{Builtins, NoOptions, Offered, OuterOptions, Sorted};
use super::builder::{App, LineSettings};
use super::manual::{self, Manual};
use super::presenter::{Replies, write_error, write_failure};
use super::reply::Reply;
use super::runner::AppRunner;
use crate::command::{AsyncDispatch, Dispatch, Hooks, Owned, Parse};
use crate::console::{Presenter, Repl, Script, Writers, block_on, is_closed, stdin_is_socket};
use crate::dispatch::{
    Async, DispatchError, Dispatcher, Event, Job, LineExtras, Outcome, Plain, Plugins, ScriptError,
};
use crate::editor::results::{Channel, ResultWriter, Status};
use crate::error::ParseError;
use crate::parse::{Grammar, Settings, grammar};
use crate::program::{Expanded, Program, answer_shell, joined};
use crate::render::{Locale, Message, Presentation};
use crate::spec::tables::Cmd;
use crate::text::storage::Text;

/// The exit status of a usage error.
const USAGE_ERROR: u8 = 2;

/// A context, or a `Result` of one, as the closure of [`App::run_with`] returns it.
///
/// ```
/// fn assert_opens(_: impl command_core::IntoContext<u8>) {}
///
/// assert_opens(1_u8);
/// assert_opens("1".parse::<u8>());
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is neither the context `{Ctx}` nor a `Result` of it",
    note = "the error of a `Result` needs `Display`"
)]
pub trait IntoContext<Ctx> {
    #[doc(hidden)]
    fn into_context(self) -> Result<Ctx, String>;
}

impl<Ctx> IntoContext<Ctx> for Ctx {
    fn into_context(self) -> Result<Ctx, String> {
        Ok(self)
    }
}

impl<Ctx, E: Display> IntoContext<Ctx> for Result<Ctx, E> {
    fn into_context(self) -> Result<Ctx, String> {
        self.map_err(|error| format!("{error:#}"))
    }
}

impl<T, Ctx: ?Sized, R> App<'_, T, Ctx, R>
where
    T: Dispatch<Ctx, Output: Into<Reply>, Error: Display>,
    R: Plugins<Ctx, T::Output, T::Error>,
{
    /// Runs the command, console, script or server that the program's arguments ask for. Returns
    /// the exit status for `main` to return.
    #[must_use = "`main` should return the exit status"]
    pub fn run(self, context: &mut Ctx) -> ExitCode {
        block_on(self.serve::<Plain, _, _>(async move |NoOptions| Ok(context)))
    }

    /// Runs as [`run`](Self::run) does, with a context that `open` builds from the program's own
    /// options. `open` returns the context, or a `Result` of it.
    ///
    /// `O` is a struct of options that derives `Parse`. Its options may be given before or after
    /// the command.
    #[must_use = "`main` should return the exit status"]
    pub fn run_with<O: Owned, C: IntoContext<Ctx>>(self, open: impl FnOnce(O) -> C) -> ExitCode
    where
        Ctx: Sized,
    {
        block_on(self.serve::<Plain, O, Ctx>(async move |options| open(options).into_context()))
    }
}

impl<T, Ctx: ?Sized, R> App<'_, T, Ctx, R>
where
    T: AsyncDispatch<Ctx, Output: Into<Reply>, Error: Display>,
    R: Plugins<Ctx, T::Output, T::Error>,
{
    /// Runs as [`run`](Self::run) does, and awaits async handlers, on any runtime.
    ///
    /// Reading a script or piped input blocks the thread. The future is not `Send`, so await it in
    /// `main`.
    #[must_use = "`main` should return the exit status"]
    pub async fn run_async(self, context: &mut Ctx) -> ExitCode {
        self.serve::<Async, _, _>(async move |NoOptions| Ok(context)).await
    }

    /// Runs as [`run_with`](Self::run_with) does, and awaits `open` and async handlers.
    #[must_use = "`main` should return the exit status"]
    pub async fn run_with_async<O: Owned, C: IntoContext<Ctx>>(
        self,
        open: impl AsyncFnOnce(O) -> C,
    ) -> ExitCode
    where
        Ctx: Sized,
    {
        self.serve::<Async, O, Ctx>(async move |options| open(options).await.into_context()).await
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> App<'_, T, Ctx, R> {
    async fn serve<M, O: Owned, C: BorrowMut<Ctx>>(
        self,
        open: impl AsyncFnOnce(O) -> Result<C, String>,
    ) -> ExitCode
    where
        M: AppRunner<T, Ctx>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let Self { mut dispatcher, mut cli, args, streams, mut offered, lines } = self;
        let args = args.unwrap_or_else(|| env::args_os().skip(1).collect());
        let (input, writers) = streams.unzip();
        // If the root needs no subcommand, a call with no arguments runs it, so there is no
        // console.
        offered.console &= T::TABLE.set.is_some() && !T::TABLE.is(Cmd::OPTIONAL_SET);
        cli.program.grammar = cli.program.grammar.with_secrets_of(grammar::<O>());
        let program = &cli.program;
        dispatcher.settings = line_settings(program);
        let outer = OuterOptions::new::<O>(T::TABLE, offered);
        let mut launch = Launch {
            dispatcher: &dispatcher,
            program,
            name: program.settings.syntax.presentation.prefix.trim_end(),
            manual: Manual::new(T::TABLE, &outer, offered.console),
            outer,
            offered,
            lines,
            input,
            writers: writers.unwrap_or_else(Writers::standard),
            is_json: false,
        };
        let result = launch.run::<M, O, C>(&args, open).await;
        launch.finish(result)
    }
}

/// Returns the settings for the lines of a console or a script, and for MCP calls.
fn line_settings(program: &Program) -> Settings {
    let mut settings = program.settings.clone();
    settings.grammar = Some(program.grammar.lenient());
    settings.syntax.presentation.program = false;
    settings.syntax.presentation.prefix = Text::new();
    settings
}

/// One run of a program.
struct Launch<'l, 'a, T, Ctx: ?Sized, R> {
    dispatcher: &'l Dispatcher<T, Ctx, R>,
    program: &'l Program,
    name: &'l str,
    outer: OuterOptions,
    manual: Manual,
    offered: Offered,
    lines: LineSettings<'a, Ctx>,
    /// With `None`, the program uses the standard streams.
    input: Option<Box<dyn Read + 'a>>,
    writers: Writers<'a>,
    is_json: bool,
}

/// A failure of the program that has not been reported yet.
enum Failure {
    /// The program's own options don't parse, or an argument file can't be read.
    Options(ParseError),
    /// The context can't be built, or a server has failed.
    Other(String),
    Io(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl<'l, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Launch<'l, '_, T, Ctx, R> {
    async fn run<M, O: Owned, C: BorrowMut<Ctx>>(
        &mut self,
        args: &[OsString],
        open: impl AsyncFnOnce(O) -> Result<C, String>,
    ) -> Result<ExitCode, Failure>
    where
        M: AppRunner<T, Ctx>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let job = Job::of_program(self.dispatcher, self.program);
        let typed = words_before_cursor(args);
        let sort = |args: &Expanded| self.outer.sort(args, |words| job.is_last_unused(words));
        let expanded = match &typed {
            Some(words) => Ok(Expanded::unchanged(words.clone())),
            None => self.program.expanded(args.into()),
        };
        let mut sorted = match expanded {
            Ok(expanded) => sort(&expanded),
            Err(error) => {
                self.is_json = sort(&Expanded::unchanged(args.into())).wants_json();
                return Err(Failure::Options(error));
            }
        };
        self.is_json = sorted.wants_json();
        let options = self.parse::<O>(*grammar::<O>(), sorted.options.clone());
        let context = async move { open(options?).await.map_err(Failure::Other) };
        if typed.is_some() {
            let context = context.await.ok();
            return self.complete(args, &sorted, context.as_ref().map(C::borrow));
        }

        // An option that selects a front end can't have a command beside it. Parsing the command's
        // first word with that option reports the word as unexpected.
        if sorted.builtins.args.iter().any(|word| word != "--json") {
            sorted.builtins.args.extend(sorted.command.args.first().cloned());
        }
        let builtins: Builtins = self.parse(self.outer.builtin_grammar(), sorted.builtins)?;
        self.is_json = builtins.json;
        if let Some(shell) = builtins.completions {
            return self.print(&shell.script(self.name));
        }
        if builtins.man {
            let mut page = job.help();
            self.manual.extend(&mut page);
            return self.print(&page.man_page(&manual::date()));
        }
        let mut context = match context.await {
            Ok(context) => context,
            // Help must not depend on the options that it explains.
            Err(failure) => {
                return Err(job.help_for(&sorted.command.args).map_or(failure, Failure::Options));
            }
        };
        let context = context.borrow_mut();

        #[cfg(feature = "mcp")]
        if builtins.mcp {
            let interrupt =
                self.lines.interrupt.map(|find| find(context).clone()).unwrap_or_default();
            let served =
                super::mcp::serve::<M, _, _, _>(self.dispatcher, self.name, interrupt, context);
            return served.await.map(|()| ExitCode::SUCCESS).map_err(Failure::Other);
        }
        if builtins.script.is_none() && !(sorted.command.args.is_empty() && self.offered.console) {
            self.run_command::<M>(job, &sorted.command, context).await
        } else if builtins.script.is_none() && self.input.is_none() && io::stdin().is_terminal() {
            self.run_console::<M>(context).await
        } else {
            self.run_script::<M>(builtins.script, context).await
        }
    }

    /// Parses the words of a struct of options.
    fn parse<O: Owned>(&self, grammar: Grammar, words: Expanded) -> Result<O, Failure> {
        let mut program = Program::of::<O>();
        program.grammar = if self.program.grammar.is_strict() { grammar.strict() } else { grammar };
        let presentation = &mut program.settings.syntax.presentation;
        let shared = self.program.settings.syntax.presentation.clone();
        *presentation = Presentation { case: presentation.case, ..shared };
        let parsed = program.parse_expanded(words);
        parsed.map_err(|error| Failure::Options(self.manual.with_whole_usage(error)))
    }

    /// Answers the shell's request `args`. With no context, only the program's options are offered.
    fn complete(
        &mut self,
        args: &[OsString],
        sorted: &Sorted,
        context: Option<&Ctx>,
    ) -> Result<ExitCode, Failure> {
        let job = Job::of_program(self.dispatcher, self.program);
        let answer = answer_shell(args, &mut |_, out| {
            self.outer.complete(sorted, out, |out| {
                if let Some(context) = context {
                    job.complete_args(&sorted.command.args, context, out);
                }
            });
        });
        self.print(&answer.unwrap_or_default())
    }

    async fn run_command<M>(
        &mut self,
        mut job: Job<'l, T, Ctx, R>,
        args: &Expanded,
        context: &mut Ctx,
    ) -> Result<ExitCode, Failure>
    where
        M: AppRunner<T, Ctx>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let line = joined(&args.args);
        let mut run = job.start_with_args(args, &line, context);
        while let Some(event) = run.next::<M>().await {
            let status = self.report(event, run.locale())?;
            if status != ExitCode::SUCCESS {
                return Ok(status);
            }
        }
        Ok(ExitCode::SUCCESS)
    }

    /// Prints one result of the command line, and returns the exit status that it calls for.
    fn report(
        &mut self,
        mut event: Event<impl Into<Reply>, impl Display>,
        locale: &Locale,
    ) -> io::Result<ExitCode> {
        let mut failure = ExitCode::FAILURE;
        match event.result.as_mut().map_err(ScriptError::error_mut) {
            Ok(Outcome::Help(page)) => self.manual.extend(page),
            Err(DispatchError::Parse(error)) => {
                self.manual.extend_error(error);
                error.0.help =
                    error.0.help.clone().width(self.writers.screen(Channel::Errors).width);
                failure = USAGE_ERROR.into();
            }
            _ => {}
        }
        let has_failed = event.result.is_err();
        match Replies::write_event(&mut self.writers, event, self.is_json, locale) {
            Ok(Status::Succeeded) => Ok(ExitCode::SUCCESS),
            Err(error) if !has_failed => Err(error),
            // If standard error is closed, the exit status still reports the error.
            Ok(Status::Failed) | Err(_) => Ok(failure),
        }
    }

    async fn run_console<M>(&mut self, context: &mut Ctx) -> Result<ExitCode, Failure>
    where
        M: AppRunner<T, Ctx>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let LineSettings { prompt, history_file, interrupt, asks, has_source, .. } = &self.lines;
        let mut repl = Repl::new(self.dispatcher).source(*has_source).ask(*asks);
        repl = match prompt {
            Some(prompt) => repl.prompt(prompt),
            None => repl.prompt(|_| format!("{}> ", self.name)),
        };
        if let Some(path) = history_file {
            repl = repl.history_file(path);
        }
        if let Some(find) = interrupt {
            repl = repl.interrupt(find(context));
        }
        repl.with_extras(self.extras()).serve::<M, Replies>(context).await?;
        Ok(ExitCode::SUCCESS)
    }

    /// Runs the lines of `file`, or else those of the program's input.
    async fn run_script<M>(
        &mut self,
        file: Option<PathBuf>,
        context: &mut Ctx,
    ) -> Result<ExitCode, Failure>
    where
        M: AppRunner<T, Ctx>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let mut extras = self.extras();
        extras.has_operators &= file.is_some() || (self.input.is_none() && !stdin_is_socket());
        let script = match (file, &mut self.input) {
            (Some(file), _) => Script::file(self.dispatcher, file),
            (None, Some(input)) => Script::reader(self.dispatcher, "<stdin>", input),
            (None, None) => Script::reader(self.dispatcher, "<stdin>", io::stdin()),
        };
        let script =
            script.source(self.lines.has_source).within_app(self.writers.reborrow(), extras);
        let Err(error) = script.run_lines::<M, Replies>(context).await else {
            return Ok(ExitCode::SUCCESS);
        };
        // If standard error is closed, the exit status still reports the error.
        let _ = write_error(&mut self.writers, &error, self.is_json || error.0.is_json);
        Ok(ExitCode::FAILURE)
    }

    fn extras(&self) -> LineExtras {
        LineExtras {
            has_operators: self.lines.has_operators,
            has_json_option: self.offered.json,
            is_json: self.is_json,
            is_stdout: self.input.is_none(),
        }
    }

    fn locale(&self) -> &'l Locale {
        &self.dispatcher.settings.syntax.presentation.locale
    }

    fn print(&mut self, text: &str) -> Result<ExitCode, Failure> {
        self.writers.write(Channel::Output, text)?;
        Ok(ExitCode::SUCCESS)
    }

    /// Reports a failure, and returns the exit status. A closed pipe is no failure.
    fn finish(&mut self, result: Result<ExitCode, Failure>) -> ExitCode {
        let locale = self.locale();
        let message = match result {
            Ok(status) => return status,
            Err(Failure::Io(error)) if is_closed(&error) => return ExitCode::SUCCESS,
            Err(Failure::Io(error)) => format!("{}", locale.say(Message::CannotWrite, [&error])),
            Err(Failure::Other(message)) => message,
            Err(Failure::Options(error)) => {
                let result = match error.help() {
                    Some(page) => Ok(Outcome::<Reply>::Help(page.clone())),
                    None => Err(ScriptError::<Infallible>::of_args(error)),
                };
                let reported = self.report(Event { warning: None, result }, locale);
                return self.finish(reported.map_err(Failure::Io));
            }
        };
        // If standard error is closed, the exit status still reports the error.
        let _ = write_failure(&mut self.writers, &message, self.is_json, locale);
        ExitCode::FAILURE
    }
}

/// Returns the finished words of the line to complete, if `args` are a shell's request.
fn words_before_cursor(args: &[OsString]) -> Option<Vec<OsString>> {
    let mut words = Vec::new();
    answer_shell(args, &mut |input, _| {
        let typed = (0..).map_while(|index| input.source.word(index));
        words = typed.map(|word| word.os().unwrap_or_default().into()).collect();
    })?;
    Some(words)
}
