//! The transport of a `Repl`: the process's own streams or terminal, or blocking streams.

use std::boxed::Box;
use std::io::{self, BufRead, Read};
use std::task::{Context, Poll, Waker, ready};
use std::vec::Vec;

use super::background::BackgroundRead;
use super::interrupt::{Interrupt, SignalWatch};
use super::printer::PrinterGuard;
#[cfg(feature = "repl")]
use super::socket::Client;
use super::telnet::Inbox;
#[cfg(feature = "repl")]
use super::terminal::Terminal;
use super::transport::{Input, Peer, Prompt, Transport};
use super::writers::Writers;
use crate::editor::results::{Channel, ResultWriter};
use crate::input::lines::{CHUNK_BYTES, LineDecoder, Progress, read_chunk};
use crate::input::screen::Screen;
use crate::parse::complete::Completions;

/// The transport of a `Repl`.
pub(super) struct Local<'r> {
    pub(super) lines: LineSource<'r>,
    pub(super) writers: Writers<'r>,
    pub(super) printer: PrinterGuard,
    pub(super) interrupt: Option<Interrupt>,
}

/// The input that a `Repl` takes its lines from, with its decoder.
pub(super) enum LineSource<'r> {
    /// Text from a file or a program.
    Pipe(Chunks<'r>, LineDecoder),
    /// A person's keys, with no editor in between.
    Keys { chunks: Chunks<'r>, inbox: Inbox, is_continuation: bool },
    /// A person's keys, which a thread reads even while a command runs.
    #[cfg(feature = "repl")]
    Socket(Client),
    #[cfg(feature = "repl")]
    Terminal(Terminal),
}

impl Local<'_> {
    /// Writes the text that waits in the printer. `waker` is woken when there is more.
    fn write_printed(&mut self, waker: Option<&Waker>) -> io::Result<()> {
        self.writers.output.write(self.printer.take(waker).as_bytes())
    }
}

impl ResultWriter for Local<'_> {
    fn write(&mut self, channel: Channel, text: &str) -> io::Result<()> {
        self.write_printed(None)?;
        self.writers.write(channel, text)
    }

    fn screen(&self, channel: Channel) -> Screen {
        self.writers.screen(channel)
    }
}

impl Transport for Local<'_> {
    const JOINS_LINES: bool = true;

    type Watch = Option<SignalWatch>;

    fn peer(&self) -> Peer {
        match self.lines {
            LineSource::Pipe(..) => Peer::Program,
            LineSource::Keys { .. } => Peer::Person,
            #[cfg(feature = "repl")]
            LineSource::Socket(_) => Peer::Person,
            #[cfg(feature = "repl")]
            LineSource::Terminal(_) => Peer::Terminal,
        }
    }

    fn start_reading(&mut self, prompt: Prompt) -> io::Result<()> {
        self.write_printed(None)?;
        match &mut self.lines {
            LineSource::Pipe(..) => Ok(()),
            LineSource::Keys { is_continuation, .. } => {
                *is_continuation = prompt.is_continuation;
                self.writers.output.write(prompt.text.as_bytes())
            }
            #[cfg(feature = "repl")]
            LineSource::Socket(client) => {
                client.start_reading(prompt.text, &mut self.writers.output)
            }
            #[cfg(feature = "repl")]
            LineSource::Terminal(terminal) => terminal.start_reading(prompt),
        }
    }

    #[cfg_attr(not(feature = "repl"), expect(unused_variables, reason = "only a terminal has Tab"))]
    fn poll_line(
        &mut self,
        task: &mut Context<'_>,
        complete: &mut impl FnMut(&str, usize) -> Completions,
    ) -> Poll<io::Result<Input>> {
        let input = match &mut self.lines {
            LineSource::Pipe(chunks, decoder) => loop {
                match decoder.advance() {
                    Progress::Line(Ok(())) => break Input::Text(decoder.text().into()),
                    Progress::Line(Err(bad)) => break Input::Unreadable(bad.error),
                    Progress::End => break Input::End,
                    Progress::NeedsInput => decoder.feed(ready!(chunks.poll_next(task))?),
                }
            },
            LineSource::Keys { chunks, inbox, is_continuation } => loop {
                match inbox.pop() {
                    Some(Input::Cancelled) if *is_continuation => {
                        self.writers.output.write(b"\n")?;
                        break Input::Cancelled;
                    }
                    // Ctrl-C has cleared the line, and the prompt that is showing still applies.
                    Some(Input::Cancelled) => {}
                    Some(input) => break input,
                    None => {
                        inbox.feed(ready!(chunks.poll_next(task))?);
                        self.writers.output.write(&inbox.take_replies())?;
                    }
                }
            },
            #[cfg(feature = "repl")]
            LineSource::Socket(client) => {
                ready!(client.poll_line(task, &self.printer, &mut self.writers.output))?
            }
            #[cfg(feature = "repl")]
            LineSource::Terminal(terminal) => ready!(terminal.poll_line(task, complete))?,
        };
        Poll::Ready(Ok(input))
    }

    #[cfg(feature = "repl")]
    fn add_to_history(&mut self, line: &str) -> io::Result<()> {
        match &mut self.lines {
            LineSource::Terminal(terminal) => terminal.add_to_history(line),
            LineSource::Pipe(..) | LineSource::Keys { .. } | LineSource::Socket(_) => Ok(()),
        }
    }

    fn start_command(&mut self) -> io::Result<Self::Watch> {
        // A socket clears the flag itself, and its client's Ctrl-C is not this process's signal.
        #[cfg(feature = "repl")]
        if let LineSource::Socket(_) = self.lines {
            return Ok(None);
        }
        self.interrupt.as_ref().map(Interrupt::reset_and_watch).transpose()
    }

    fn poll_cancel(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        #[cfg(feature = "repl")]
        if let LineSource::Socket(client) = &self.lines
            && client.poll_cancel(task, &mut self.writers.output)?.is_ready()
        {
            return Poll::Ready(Ok(()));
        }
        self.interrupt.as_ref().map_or(Poll::Pending, |interrupt| interrupt.poll(task).map(Ok))
    }

    fn poll_flush(&mut self, task: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(self.write_printed(Some(task.waker())))
    }

    fn poll_close(&mut self, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(self.writers.output.write(self.printer.close().as_bytes()))
    }
}

/// The input of a `Repl`, one read at a time.
pub(super) struct Chunks<'r> {
    source: Box<dyn ByteSource + 'r>,
    buffer: Vec<u8>,
}

impl<'r> Chunks<'r> {
    pub(super) fn new(source: impl ByteSource + 'r) -> Self {
        Self { source: Box::new(source), buffer: std::vec![0; CHUNK_BYTES] }
    }

    /// Returns the bytes of one read, which are empty at the end of the input.
    fn poll_next(&mut self, task: &mut Context<'_>) -> Poll<io::Result<&[u8]>> {
        let length = ready!(self.source.poll_read(task, &mut self.buffer))?;
        Poll::Ready(Ok(&self.buffer[..length]))
    }
}

/// A stream of bytes that either blocks or returns `Pending` while it is empty.
pub(super) trait ByteSource {
    fn poll_read(&mut self, task: &mut Context<'_>, buffer: &mut [u8]) -> Poll<io::Result<usize>>;
}

impl<R: Read> ByteSource for R {
    fn poll_read(&mut self, _: &mut Context<'_>, buffer: &mut [u8]) -> Poll<io::Result<usize>> {
        Poll::Ready(read_chunk(self, buffer))
    }
}

/// Standard input, read without blocking a task.
///
/// A thread waits for input but leaves it in the buffer of `io::stdin`, so a console that is dropped
/// meanwhile takes nothing from the next reader.
#[derive(Default)]
pub(super) struct AsyncStdin(Option<BackgroundRead<io::Result<usize>>>);

impl ByteSource for AsyncStdin {
    // `inline` leaves the code that starts a thread to be compiled by the programs that use it.
    #[inline]
    fn poll_read(&mut self, task: &mut Context<'_>, buffer: &mut [u8]) -> Poll<io::Result<usize>> {
        let wait_for_input = || loop {
            match io::stdin().lock().fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result.map(<[u8]>::len),
            }
        };
        let wait = match &self.0 {
            Some(wait) => wait,
            None => self.0.insert(BackgroundRead::spawn(wait_for_input)?),
        };
        let available = ready!(wait.poll(task));
        self.0 = None;
        Poll::Ready(if available?? == 0 { Ok(0) } else { io::stdin().read(buffer) })
    }
}

/// Returns `true` if standard input is a socket, as it is under inetd.
#[cfg(feature = "app")]
pub(crate) fn stdin_is_socket() -> bool {
    #[cfg(unix)]
    {
        use std::os::fd::AsFd;
        use std::os::unix::fs::FileTypeExt;

        let stdin = io::stdin().as_fd().try_clone_to_owned().map(std::fs::File::from);
        stdin.and_then(|file| file.metadata()).is_ok_and(|it| it.file_type().is_socket())
    }
    #[cfg(not(unix))]
    false
}
