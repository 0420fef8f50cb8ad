//! Line editing, through rustyline.

use std::borrow::Cow;
use std::path::PathBuf;
use std::string::String;
use std::sync::mpsc::{Sender, channel};
use std::vec::Vec;
use std::{format, io, thread};

use rustyline::completion::{Completer, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::FileHistory;
use rustyline::line_buffer::LineBuffer;
use rustyline::validate::Validator;
use rustyline::{
    Changeset, ColorMode, CompletionType, Config, Context, Editor, ExternalPrinter, Helper,
};

use super::keyboard::{Echo, Keyboard, Typed};
use super::output::Output;
use super::printer::{Printer, Target};
use crate::input::line_buffer::LineError;
use crate::input::screen::Screen;
use crate::parse::complete::Completions;
use crate::text::output::{DIM, RESET};

const REMEMBERED: usize = 1000;

pub(super) struct Terminal<F: Fn(&str, usize) -> Completions> {
    editor: Editor<Assistant<F>, FileHistory>,
    history_file: Option<PathBuf>,
    /// The program's printer, and where its text goes while a line is typed.
    printing: Option<(Printer, Sender<String>)>,
}

impl<F: Fn(&str, usize) -> Completions> Terminal<F> {
    pub(super) fn new(
        complete: F,
        history_file: Option<PathBuf>,
        printer: Option<Printer>,
    ) -> io::Result<Self> {
        let config = Config::builder()
            .color_mode(ColorMode::Forced)
            .completion_type(CompletionType::List)
            .max_history_size(REMEMBERED);
        let mut editor = Editor::with_config(config.map_err(into_io)?.build()).map_err(into_io)?;
        editor.set_helper(Some(Assistant {
            complete,
            color: Screen::stdout().color,
            echo: Echo::On,
        }));
        // A handler may change the working directory.
        let history_file = history_file.map(std::path::absolute).transpose()?;
        // A file that is absent is a first run. One that is there and can't be read is reported
        // when the first line is added to it.
        let _loaded = history_file.as_ref().map(|path| editor.load_history(path));
        let printing = printer
            .map(|printer| forward(&mut editor).map(|sender| (printer, sender)))
            .transpose()?;
        Ok(Self { editor, history_file, printing })
    }
}

/// The editor's own printer may block until the next line is read, so it has a thread.
fn forward(editor: &mut Editor<impl Helper, FileHistory>) -> io::Result<Sender<String>> {
    let mut external = editor.create_external_printer().map_err(into_io)?;
    let (sender, texts) = channel();
    let print_all = move || texts.into_iter().try_for_each(|text| external.print(text));
    thread::Builder::new().name("printer".into()).spawn(print_all)?;
    Ok(sender)
}

impl<F: Fn(&str, usize) -> Completions> Keyboard for Terminal<F> {
    fn read(&mut self, prompt: &str, echo: Echo, _: &mut Output<'_>) -> io::Result<Typed> {
        if let Some(assistant) = self.editor.helper_mut() {
            assistant.echo = echo;
        }
        if let Some((printer, sender)) = &self.printing {
            printer.aim(Target::Editor(sender.clone()));
        }
        let typed = self.editor.readline(prompt);
        if let Some((printer, _)) = &self.printing {
            printer.aim(Target::Stdout);
        }
        match typed {
            Ok(text) => Ok(Typed::Text(text)),
            // The editor gives up on a line if the window is resized right after Ctrl-V.
            Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => Ok(Typed::Cancelled),
            Err(ReadlineError::Eof) => Ok(Typed::End),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                Ok(Typed::Unreadable(LineError::NotUtf8))
            }
            Err(error) => Err(into_io(error)),
        }
    }

    fn remember(&mut self, line: &str) -> io::Result<()> {
        let is_new =
            !line.trim().is_empty() && self.editor.add_history_entry(line).map_err(into_io)?;
        let Some(path) = self.history_file.take_if(|_| is_new) else { return Ok(()) };
        // After a failure the file is left alone, so that is said once.
        self.editor
            .append_history(&path)
            .map_err(|error| io::Error::other(format!("{}: {error}", path.display())))?;
        self.history_file = Some(path);
        Ok(())
    }
}

#[inline]
fn into_io(error: ReadlineError) -> io::Error {
    match error {
        ReadlineError::Io(error) => error,
        other => io::Error::other(other),
    }
}

struct Assistant<F> {
    complete: F,
    color: bool,
    echo: Echo,
}

impl<F: Fn(&str, usize) -> Completions> Completer for Assistant<F> {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let completions = (self.complete)(line, cursor);
        let is_last = completions.span().end == line.len();
        let pairs = completions.candidates().iter().map(|candidate| {
            let space = if is_last && !candidate.is_unfinished() { " " } else { "" };
            Pair {
                display: candidate.text().into(),
                replacement: format!("{}{space}", candidate.text()),
            }
        });
        Ok((completions.span().start, pairs.collect()))
    }

    /// Replaces the whole word, where the default stops at the cursor.
    fn update(&self, line: &mut LineBuffer, start: usize, elected: &str, changes: &mut Changeset) {
        let end = (self.complete)(line.as_str(), line.pos()).span().end;
        line.replace(start..end.max(line.pos()), elected, changes);
    }
}

/// The argument that comes next. It is there to read, so no key inserts it.
struct NextArgument(String);

impl Hint for NextArgument {
    #[inline]
    fn display(&self) -> &str {
        &self.0
    }

    #[inline]
    fn completion(&self) -> Option<&str> {
        None
    }
}

impl<F: Fn(&str, usize) -> Completions> Hinter for Assistant<F> {
    type Hint = NextArgument;

    fn hint(&self, line: &str, cursor: usize, _: &Context<'_>) -> Option<NextArgument> {
        let completions =
            (cursor == line.len() && line.ends_with(' ')).then(|| (self.complete)(line, cursor))?;
        completions
            .hint()
            .filter(|_| completions.span().is_empty())
            .map(|hint| NextArgument(hint.into()))
    }
}

impl<F> Highlighter for Assistant<F> {
    /// A secret is drawn as blanks.
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        match self.echo {
            Echo::On => line.into(),
            Echo::Off => " ".repeat(unicode_width::UnicodeWidthStr::width(line)).into(),
        }
    }

    fn highlight_char(&self, _: &str, _: usize, _: CmdKind) -> bool {
        self.echo == Echo::Off
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        if self.color { format!("{DIM}{hint}{RESET}").into() } else { hint.into() }
    }
}

impl<F> Validator for Assistant<F> {}
impl<F: Fn(&str, usize) -> Completions> Helper for Assistant<F> {}
