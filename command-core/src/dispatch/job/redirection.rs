//! Sending a command's output to a file, or through other programs.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::thread::{self, JoinHandle};
use std::vec::Vec;
use std::{format, mem};

use crate::text::escape::escaped;

/// Where a line asks for a command's output to go: through each program, and then to the file.
#[derive(Default)]
pub(super) struct Destination {
    /// The name of each program, with its arguments.
    pub(super) programs: Vec<(OsString, Vec<OsString>)>,
    pub(super) file: Option<(PathBuf, WriteMode)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum WriteMode {
    Replace,
    Append,
}

impl Destination {
    pub(super) fn is_redirected(&self) -> bool {
        self.file.is_some() || !self.programs.is_empty()
    }

    /// Opens the file and starts the programs. With `is_stdout`, the last program may write to
    /// standard output itself, as a pager must.
    pub(super) fn open(self, is_stdout: bool) -> io::Result<Redirection> {
        let file = self.file.map(|(path, mode)| OutputFile::open(path, mode)).transpose()?;
        let inherits = is_stdout && file.is_none();
        let has_programs = !self.programs.is_empty();
        let pipeline =
            has_programs.then(|| Pipeline::start(self.programs, inherits)).transpose()?;
        Ok(Redirection { pipeline, file, error: None })
    }
}

/// The open file and the running programs that a command's output goes to.
pub(crate) struct Redirection {
    pipeline: Option<Pipeline>,
    file: Option<OutputFile>,
    /// The first failure to write, which [`finish`](Self::finish) returns.
    error: Option<io::Error>,
}

impl Redirection {
    pub(crate) fn write(&mut self, bytes: &[u8]) {
        let written = match (&mut self.pipeline, &mut self.file) {
            (Some(pipeline), _) => pipeline.write(bytes),
            (None, Some(file)) => file.write(bytes),
            (None, None) => Ok(()),
        };
        self.error = self.error.take().or(written.err());
    }

    /// Waits for the programs. Returns their output if no file takes it, and the first failure.
    ///
    /// A command that has failed without any output leaves the file as it was.
    pub(super) fn finish(mut self, has_failed: bool) -> (Vec<u8>, io::Result<()>) {
        let (mut output, mut result) = match self.pipeline.take() {
            Some(mut pipeline) => pipeline.finish(),
            None => (Vec::new(), Ok(())),
        };
        if let Some(file) = &mut self.file
            && !(has_failed && output.is_empty())
        {
            result = result.and(file.write(&mem::take(&mut output)));
        }
        (output, self.error.map_or(result, Err))
    }
}

/// A file that keeps its old content until the first write.
struct OutputFile {
    file: File,
    path: PathBuf,
    mode: WriteMode,
    /// Whether the file didn't exist before. It is then removed again if it is never written.
    is_new: bool,
    is_written: bool,
}

impl OutputFile {
    fn open(path: PathBuf, mode: WriteMode) -> io::Result<Self> {
        let mut options = File::options();
        options.write(true).append(mode == WriteMode::Append);
        let created = options.clone().create_new(true).open(&path);
        let is_new = created.is_ok();
        let opened = created.or_else(|_| options.create(true).open(&path));
        let file = opened.map_err(|error| about(&path.display(), &error))?;
        Ok(Self { file, path, mode, is_new, is_written: false })
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let is_first = !mem::replace(&mut self.is_written, true);
        let mut write = || {
            // A device or a pipe has no length to set.
            if is_first && self.mode == WriteMode::Replace && self.file.metadata()?.is_file() {
                self.file.set_len(0)?;
            }
            self.file.write_all(bytes)
        };
        write().map_err(|error| about(&self.path.display(), &error))
    }
}

impl Drop for OutputFile {
    fn drop(&mut self) {
        if self.is_new && !self.is_written {
            // An empty file that stays behind does no harm.
            let _ = fs::remove_file(&self.path);
        }
    }
}

/// Running programs, each of which reads the output of the one before it.
struct Pipeline {
    input: Option<ChildStdin>,
    programs: Vec<(OsString, Child)>,
    /// The thread that collects the last program's output, so that the program never waits for it.
    collector: Option<JoinHandle<io::Result<Vec<u8>>>>,
}

impl Pipeline {
    /// Starts the programs without a shell, so that a missing program is known at once.
    fn start(programs: Vec<(OsString, Vec<OsString>)>, inherits_stdout: bool) -> io::Result<Self> {
        let mut pipeline = Self { input: None, programs: Vec::new(), collector: None };
        let count = programs.len();
        let mut output = None;
        for (number, (name, arguments)) in (1..).zip(programs) {
            let inherits = inherits_stdout && number == count;
            let mut child = Command::new(&name)
                .args(arguments)
                .stdin(output.take().map_or_else(Stdio::piped, Stdio::from))
                .stdout(if inherits { Stdio::inherit() } else { Stdio::piped() })
                .spawn()
                .map_err(|error| about(&name.display(), &error))?;
            pipeline.input = pipeline.input.take().or(child.stdin.take());
            output = child.stdout.take();
            pipeline.programs.push((name, child));
        }
        if let Some(mut output) = output {
            let collect = move || {
                let mut bytes = Vec::new();
                output.read_to_end(&mut bytes).map(|_| bytes)
            };
            pipeline.collector = Some(thread::Builder::new().name("pipe".into()).spawn(collect)?);
        }
        Ok(pipeline)
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self.input.as_mut().map(|input| input.write_all(bytes)) {
            // A program such as `head` may stop reading early.
            Some(Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
            _ => Ok(()),
        }
    }

    /// Ends the input and waits for the programs. As in a shell, only the last one's status counts.
    fn finish(&mut self) -> (Vec<u8>, io::Result<()>) {
        self.input = None;
        let mut result = Ok(());
        for (name, mut child) in self.programs.drain(..) {
            result = child.wait().and_then(|status| {
                if status.success() { Ok(()) } else { Err(about(&name.display(), &status)) }
            });
        }
        match self.collector.take().map(JoinHandle::join) {
            Some(Ok(Ok(output))) => (output, result),
            Some(Ok(Err(error))) => (Vec::new(), Err(error)),
            Some(Err(panic)) => std::panic::resume_unwind(panic),
            None => (Vec::new(), result),
        }
    }
}

/// Leaves no program running when a line is cut short.
impl Drop for Pipeline {
    fn drop(&mut self) {
        let _already_failing = self.finish();
    }
}

/// Returns an error that names the file or program at fault.
fn about(name: &dyn std::fmt::Display, cause: &dyn std::fmt::Display) -> io::Error {
    io::Error::other(format!("{}: {cause}", escaped(name)))
}
