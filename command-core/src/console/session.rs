//! The loop of every console: prompt, read a command, run it, and print its results.

use std::collections::VecDeque;
use std::convert::Infallible;
use std::fmt::Display;
use std::future::poll_fn;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::pin::pin;
use std::string::String;
use std::task::{Context, Poll};
use std::vec::Vec;

use super::presenter::Presenter;
use super::transport::{Input, Peer, Prompt, Transport, is_closed};
use crate::command::{Hooks, Parse};
use crate::dispatch::{Dispatcher, Job, Plugins, Runner, ScriptError};
use crate::editor::results::Status;
use crate::input::document::undecoded;
use crate::input::joining::{ends_with_backslash, is_continued, join};
use crate::input::line_buffer::LineError;
use crate::render::Message;

/// The prompt for a line that continues a command.
const CONTINUATION_PROMPT: &str = "... ";

/// The settings of a session that don't depend on its transport.
#[derive(Clone, Copy, Default)]
pub(super) struct Options {
    /// Whether the `source` command exists.
    pub(super) has_source: bool,
    pub(super) catches_panics: bool,
    /// Whether to ask for missing arguments.
    #[cfg(feature = "repl")]
    pub(super) asks: bool,
    #[cfg(feature = "app")]
    pub(super) extras: crate::dispatch::LineExtras,
}

/// One user's console, from the first prompt to `quit`.
///
/// Its methods hold the context by `&mut` even where they only read it. A shared reference would
/// make the future `Send` only for a context that is `Sync`.
pub(super) struct Session<'d, T, Ctx: ?Sized, R, Io> {
    dispatcher: &'d Dispatcher<T, Ctx, R>,
    job: Job<'d, T, Ctx, R>,
    transport: Io,
    options: Options,
    /// Lines that were pasted together or read ahead, and have yet to be handled.
    queued: VecDeque<Input>,
}

/// The reason why a line stopped before its end.
enum Stop {
    /// There is nothing more to print: a command failed, or saw Ctrl-C and returned.
    Failed,
    /// Ctrl-C dropped a command that was waiting.
    Interrupted,
    Panicked,
    Io(io::Error),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl<'d, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R, Io: Transport> Session<'d, T, Ctx, R, Io> {
    pub(super) fn new(
        dispatcher: &'d Dispatcher<T, Ctx, R>,
        transport: Io,
        options: Options,
    ) -> Self {
        let job = Job::new(dispatcher, options.has_source);
        #[cfg(feature = "app")]
        let job = job.with_extras(options.extras);
        Self { dispatcher, job, transport, options, queued: VecDeque::new() }
    }

    /// Runs until `quit` or the end of the input, or until the peer has gone.
    pub(super) async fn run<M, P>(
        mut self,
        prompt: impl Fn(&Ctx) -> String,
        context: &mut Ctx,
    ) -> io::Result<()>
    where
        M: Runner<T, Ctx, Error: Display>,
        P: Presenter<M::Output>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        match self.run_lines::<M, P>(prompt, context).await {
            Err(error) if is_closed(&error) => Ok(()),
            result => result,
        }
    }

    async fn run_lines<M, P>(
        &mut self,
        prompt: impl Fn(&Ctx) -> String,
        context: &mut Ctx,
    ) -> io::Result<()>
    where
        M: Runner<T, Ctx, Error: Display>,
        P: Presenter<M::Output>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        while !self.job.has_quit {
            let prompt = Prompt::new(prompt(context));
            let input = self.read_command(prompt, context).await?;
            #[cfg(feature = "repl")]
            let input = self.ask_for_arguments(input, context).await?;
            let status = match input {
                Input::Text(line) => {
                    #[cfg(feature = "repl")]
                    self.add_to_history(&line, context)?;
                    self.run_line::<M, P>(&line, context).await?
                }
                Input::Unreadable(error) => {
                    self.report_unreadable(error, context)?;
                    Status::Failed
                }
                Input::Cancelled => continue,
                Input::End => break,
            };
            if status == Status::Failed {
                self.drop_rest_of_paste(context)?;
            }
        }
        poll_fn(|task| self.transport.poll_close(task)).await
    }

    /// Reads a line, and joins the next lines to it while each ends with a backslash.
    async fn read_command(&mut self, prompt: Prompt, context: &mut Ctx) -> io::Result<Input> {
        let mut command = match self.read_line(prompt, context).await? {
            Input::Text(line) if Io::JOINS_LINES && ends_with_backslash(&line) => line,
            other => return Ok(other),
        };
        // The backslash may be a value, and the next line helps to decide that. Only a program's
        // next line is read ahead, since a person would have to be prompted for it.
        let is_program = self.transport.peer() == Peer::Program;
        if is_program && self.queued.is_empty() {
            let next = self.read_input(Prompt::new(""), "", context).await?;
            self.queued.push_back(next);
        }
        let next = match self.queued.front() {
            Some(Input::Text(next)) => Some(next.as_str()),
            _ => None,
        };
        let mut has_more = self.job.joins(&command, next, context);
        while has_more {
            let prompt = Prompt { is_continuation: true, ..Prompt::new(CONTINUATION_PROMPT) };
            let next = match self.read_line(prompt, context).await? {
                Input::Text(next) => next,
                Input::End if is_program => String::new(),
                other => return Ok(other),
            };
            let limit = self.dispatcher.settings.syntax.limits.line_bytes;
            join(&mut command, &next, &mut Vec::new(), limit);
            has_more = is_continued(&next);
        }
        Ok(Input::Text(command))
    }

    /// Returns one line. If several were pasted, the others are queued and get no prompt.
    async fn read_line(&mut self, prompt: Prompt, context: &mut Ctx) -> io::Result<Input> {
        if self.queued.is_empty() {
            match self.read_input(prompt, "", context).await? {
                Input::Text(text) if text.contains(['\n', '\r']) => {
                    let text = text.replace("\r\n", "\n");
                    let lines = text.split_terminator(['\n', '\r']);
                    self.queued.extend(lines.map(|line| Input::Text(line.into())));
                }
                other => return Ok(other),
            }
        }
        Ok(self.queued.pop_front().unwrap_or(Input::Cancelled))
    }

    /// Prompts and waits for the response, which Tab completes as if it followed `line_before`.
    async fn read_input(
        &mut self,
        prompt: Prompt,
        line_before: &str,
        context: &mut Ctx,
    ) -> io::Result<Input> {
        self.transport.start_reading(prompt)?;
        poll_fn(move |task| {
            let offset = line_before.len();
            let mut complete = |typed: &str, cursor: usize| {
                let line = [line_before, typed].concat();
                self.job.complete(&line, offset + cursor, context).after(offset)
            };
            self.transport.poll_line(task, &mut complete)
        })
        .await
    }

    /// Runs a line, and reports an interruption or a panic that stops it.
    async fn run_line<M, P>(&mut self, line: &str, context: &mut Ctx) -> io::Result<Status>
    where
        M: Runner<T, Ctx, Error: Display>,
        P: Presenter<M::Output>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let _watch = self.transport.start_command()?;
        let catches_panics = self.options.catches_panics;
        let result = {
            let mut commands = pin!(self.run_commands::<M, P>(line, context));
            poll_fn(|task| {
                let mut poll = || commands.as_mut().poll(task);
                if !catches_panics {
                    return poll();
                }
                catch_unwind(AssertUnwindSafe(poll)).unwrap_or(Poll::Ready(Err(Stop::Panicked)))
            })
            .await
        };
        let message = match result {
            Ok(()) => return Ok(Status::Succeeded),
            Err(Stop::Failed) => return Ok(Status::Failed),
            Err(Stop::Io(error)) => return Err(error),
            Err(Stop::Interrupted) => Message::Interrupted,
            Err(Stop::Panicked) => Message::Panicked,
        };
        let locale = self.dispatcher.locale(context);
        self.transport.write_error_message(&locale.message(message), locale)?;
        Ok(Status::Failed)
    }

    /// Runs the commands that a line leads to and prints their results. After an error, only a
    /// command that follows `;` still runs.
    async fn run_commands<M, P>(&mut self, line: &str, context: &mut Ctx) -> Result<(), Stop>
    where
        M: Runner<T, Ctx, Error: Display>,
        P: Presenter<M::Output>,
        R: Plugins<Ctx, M::Output, M::Error>,
    {
        let Self { job, transport, .. } = self;
        let mut run = job.start(line, context);
        let mut result = Ok(());
        loop {
            let status = match unless_cancelled(transport, run.next::<M>()).await? {
                Some(event) => P::present(transport, event, &mut run)?,
                None => return result,
            };
            if status == Status::Failed {
                result = Err(Stop::Failed);
                run.stop_files();
            }
            // A slow reader holds back the next command. The last output is sent with the prompt.
            if run.may_have_more() {
                poll_fn(|task| match transport.poll_next_command(task)? {
                    Poll::Ready(()) => Poll::Ready(Ok(())),
                    Poll::Pending => poll_interrupted(transport, task),
                })
                .await?;
            }
            let is_cancelled = poll_fn(|task| Poll::Ready(transport.poll_cancel(task))).await?;
            if is_cancelled.is_ready() {
                return Err(Stop::Failed);
            }
        }
    }

    fn report_unreadable(&mut self, error: LineError, context: &Ctx) -> io::Result<()> {
        let locale = self.dispatcher.locale(context);
        if self.transport.peer() == Peer::Program {
            let error = ScriptError::<Infallible>::bare(undecoded(locale, error), None);
            self.transport.write_error(&error)
        } else {
            self.transport.write_error_message(&error.say(locale), locale)
        }
    }

    /// Drops the lines that were pasted after one that failed, and says how many there were.
    fn drop_rest_of_paste(&mut self, context: &Ctx) -> io::Result<()> {
        if self.transport.peer() == Peer::Program {
            return Ok(());
        }
        let is_blank = |line: &Input| matches!(line, Input::Text(text) if text.trim().is_empty());
        let count = self.queued.drain(..).filter(|line| !is_blank(line)).count();
        if count == 0 {
            return Ok(());
        }
        let locale = self.dispatcher.locale(context);
        self.transport.write_warning(&locale.say(Message::LinesDropped, [&count]), locale)
    }
}

/// Awaits `command` while the text that it prints is sent, and drops it at Ctrl-C.
async fn unless_cancelled<F: Future>(
    transport: &mut impl Transport,
    command: F,
) -> Result<F::Output, Stop> {
    let mut command = pin!(command);
    poll_fn(|task| {
        if let Poll::Ready(output) = command.as_mut().poll(task) {
            return Poll::Ready(Ok(output));
        }
        let _wakes_the_task_if_pending = transport.poll_flush(task)?;
        poll_interrupted(transport, task)
    })
    .await
}

/// Returns an error at Ctrl-C, and `Pending` until then.
fn poll_interrupted<V>(
    transport: &mut impl Transport,
    task: &mut Context<'_>,
) -> Poll<Result<V, Stop>> {
    transport.poll_cancel(task)?.map(|()| Err(Stop::Interrupted))
}

/// The parts of a session that only a terminal has.
#[cfg(feature = "repl")]
mod on_terminal {
    use std::format;

    use super::*;
    use crate::console::transport::Echo;
    use crate::dispatch::{Question, Unparsed};
    use crate::editor::results::Channel;

    impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R, Io: Transport> Session<'_, T, Ctx, R, Io> {
        /// Adds `line` to the history, unless it may hold a secret. A failure is only a warning.
        pub(super) fn add_to_history(&mut self, line: &str, context: &Ctx) -> io::Result<()> {
            if self.transport.peer() != Peer::Terminal || self.job.may_hold_secret(line, context) {
                return Ok(());
            }
            self.transport.add_to_history(line).or_else(|error| {
                self.transport.write_warning(&error, self.dispatcher.locale(context))
            })
        }

        /// Asks for each required argument that a line lacks, and returns the completed line.
        ///
        /// After an empty answer the line is returned as it is, so that running it shows the error.
        pub(super) async fn ask_for_arguments(
            &mut self,
            input: Input,
            context: &mut Ctx,
        ) -> io::Result<Input> {
            let is_in_paste = !self.queued.is_empty();
            let may_ask = self.transport.peer() == Peer::Terminal && self.options.asks;
            let mut line = match input {
                Input::Text(line) if may_ask && !is_in_paste => line,
                other => return Ok(other),
            };
            loop {
                let Some(Unparsed::MissingArgument(question)) =
                    self.job.why_unparsed(&line, context)
                else {
                    break;
                };
                self.transport.write_line(Channel::Output, question.description.clone())?;
                match self.ask(&question, context).await? {
                    Some(Input::Text(longer_line)) => line = longer_line,
                    Some(Input::End) => return Ok(Input::Cancelled),
                    Some(other) => return Ok(other),
                    None => break,
                }
            }
            Ok(Input::Text(line))
        }

        /// Asks `question` until the answer is valid, and returns the line with the answer in it.
        /// Returns `None` for an empty answer.
        async fn ask(
            &mut self,
            question: &Question,
            context: &mut Ctx,
        ) -> io::Result<Option<Input>> {
            let Question { name, before, after, .. } = question;
            let echo = if question.is_secret() { Echo::Off } else { Echo::On };
            loop {
                let prompt = Prompt { echo, ..Prompt::new(format!("{name}: ")) };
                let words = match self.read_input(prompt, before, context).await? {
                    Input::Text(answer) if answer.is_empty() => return Ok(None),
                    Input::Text(answer) => question.spell(answer.trim_end_matches(['\r', '\n'])),
                    other => return Ok(Some(other)),
                };
                let line = format!("{before}{words}{}", after.trim_end());
                let answer_span = before.len()..before.len() + words.len();
                match self.job.why_unparsed(&line, context) {
                    Some(Unparsed::Other(error)) if answer_span.contains(&error.span().start) => {
                        let locale = self.dispatcher.locale(context);
                        self.transport.write_error_message(&error, locale)?;
                    }
                    _ => return Ok(Some(Input::Text(line))),
                }
            }
        }
    }
}
