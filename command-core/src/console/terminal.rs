//! The session's side of a terminal. Each line is edited on a thread, in `readline`.
//!
//! That thread can't borrow the context, so it sends each request for completions to the session.

use std::boxed::Box;
use std::io::{self, Write};
use std::path::Path;
use std::sync::mpsc::sync_channel;
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker, ready};

use super::background::{BackgroundRead, Mailbox, lock};
use super::printer::Printer;
use super::readline::{Link, Readline, SessionHandle};
use super::transport::{Echo, Input, Prompt};
use crate::parse::complete::Completions;

const START_BRACKETED_PASTE: &str = "\x1b[?2004h";
const END_BRACKETED_PASTE: &str = "\x1b[?2004l";

/// The read that a dropped console left waiting for a key.
///
/// A blocking read can't be cancelled, and two readers would split the keys between them. So the
/// next console takes this read over, and gets its first line from it.
static ABANDONED: Mutex<Option<PendingRead>> = Mutex::new(None);

pub(super) struct Terminal {
    /// `None` while the thread of `read` has the editor.
    readline: Option<Box<Readline>>,
    read: Option<PendingRead>,
    session: SessionHandle,
}

/// A line that is being edited on a thread.
struct PendingRead {
    result: BackgroundRead<(Box<Readline>, io::Result<Input>)>,
    link: Arc<Mutex<Link>>,
    /// The modes to switch to when the read is abandoned, or when it is taken over again.
    other_modes: Modes,
    echo: Echo,
    is_taken_over: bool,
}

impl Terminal {
    pub(super) fn open(
        printer: Printer,
        history_file: Option<&Path>,
        line_limit: usize,
    ) -> io::Result<Self> {
        let readline = Readline::open(history_file, line_limit)?;
        let session = SessionHandle { printer, requests: Mailbox::new() };
        Ok(Self { readline: Some(Box::new(readline)), read: None, session })
    }

    pub(super) fn start_reading(&mut self, prompt: Prompt) -> io::Result<()> {
        let abandoned = lock(&ABANDONED).take();
        // A line that was finished while no console was there was not meant for this one.
        let no_task = &mut Context::from_waker(Waker::noop());
        if let Some(read) = abandoned.filter(|read| read.result.poll(no_task).is_pending()) {
            return self.read.insert(read).take_over(&self.session, &prompt);
        }

        let mut readline = self.readline.take().ok_or(io::ErrorKind::BrokenPipe)?;
        let link = readline.link();
        lock(&link).session = Some(self.session.clone());
        let (other_modes, echo) = (Modes::current(), prompt.echo);
        let (started, has_started) = sync_channel(0);
        let result = BackgroundRead::spawn(move || {
            let input = readline.read(&prompt, started);
            (readline, input)
        })?;
        // If the console were dropped before the thread has changed the modes, they would stay so.
        let _disconnected = has_started.recv();
        self.read = Some(PendingRead { result, link, other_modes, echo, is_taken_over: false });
        Ok(())
    }

    pub(super) fn poll_line(
        &mut self,
        task: &mut Context<'_>,
        complete: &mut dyn FnMut(&str, usize) -> Completions,
    ) -> Poll<io::Result<Input>> {
        let Some(read) = &self.read else { return Poll::Ready(Ok(Input::End)) };
        if let Poll::Ready(request) = self.session.requests.poll_take(task) {
            let _editor_may_be_gone = request.reply.send(complete(&request.line, request.cursor));
            task.waker().wake_by_ref();
        }
        let result = ready!(read.result.poll(task));
        let is_secret_of_other_console = read.is_taken_over && read.echo == Echo::Off;
        self.read = None;
        self.session.printer.switch_to_stdout()?;
        let (readline, input) = result?;
        // After a read that was taken over, this console goes on with its own editor.
        self.readline.get_or_insert(readline);
        Poll::Ready(if is_secret_of_other_console { Ok(Input::Cancelled) } else { input })
    }

    pub(super) fn add_to_history(&mut self, line: &str) -> io::Result<()> {
        self.readline.as_mut().map_or(Ok(()), |readline| readline.add_to_history(line))
    }
}

/// Gives the terminal back as it was found, if the console is dropped while a line is being typed.
impl Drop for Terminal {
    fn drop(&mut self) {
        let Some(mut read) = self.read.take() else { return };
        lock(&read.link).session = None;
        read.other_modes.swap();
        // Nothing more can be done if these writes fail.
        let _ = writeln!(io::stdout(), "{END_BRACKETED_PASTE}");
        let _ = self.session.printer.switch_to_stdout();
        *lock(&ABANDONED) = Some(read);
    }
}

impl PendingRead {
    /// Connects an abandoned read to `session`, and shows its line again.
    fn take_over(&mut self, session: &SessionHandle, prompt: &Prompt) -> io::Result<()> {
        self.is_taken_over = true;
        self.other_modes.swap();
        let mut link = lock(&self.link);
        link.session = Some(session.clone());
        let redraw = link.redraw.clone();
        drop(link);
        let mut stdout = io::stdout();
        if let Some(redraw) = redraw {
            write!(stdout, "{START_BRACKETED_PASTE}")?;
            stdout.flush()?;
            redraw.wake();
            Ok(())
        } else {
            write!(stdout, "{}", prompt.text)?;
            stdout.flush()
        }
    }
}

/// A copy of the terminal's modes, such as whether it echoes. They are saved only on Unix.
struct Modes(#[cfg(unix)] Option<rustix::termios::Termios>);

#[cfg(unix)]
impl Modes {
    fn current() -> Self {
        Self(rustix::termios::tcgetattr(io::stdin()).ok())
    }

    /// Gives the terminal these modes, and keeps the ones that it had.
    fn swap(&mut self) {
        use rustix::termios::{OptionalActions, tcsetattr};

        if let Self(Some(modes)) = std::mem::replace(self, Self::current()) {
            let _terminal_may_be_gone = tcsetattr(io::stdin(), OptionalActions::Now, &modes);
        }
    }
}

#[cfg(not(unix))]
impl Modes {
    fn current() -> Self {
        Self()
    }

    fn swap(&mut self) {}
}
