//! Reading a program's arguments, and ending the process after help or an error.

use std::boxed::Box;
use std::env;
use std::ffi::{OsStr, OsString};
use std::format;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process;
use std::string::String;
use std::vec::Vec;

use super::arg_files::{self, Expanded, Locate};
use super::callback;
use crate::error::ParseError;
use crate::input::screen::Screen;
use crate::parse::complete::{Collector, gather};
use crate::parse::{Build, Grammar, Scope, Settings, Tables, grammar, parse, with_state};
use crate::text::escape::escaped;
use crate::text::storage::Text;
use crate::words::{Input, Scratch, Source};

type Expand = Box<dyn Fn(&Scope<'_>, Vec<OsString>) -> Result<Expanded, ParseError>>;
type Gather = Box<dyn Fn(&Scope<'_>, Input<'_>, &mut Collector<'_>)>;

/// The settings of a command-line program. It is the part of `Cli` that is not generic.
pub(crate) struct Program {
    pub(crate) settings: Settings,
    pub(crate) grammar: Grammar,
    /// The function that replaces each `@file`, if the program has argument files.
    expand: Option<Expand>,
    /// The function that completes with a context, if the program has one.
    pub(crate) gather: Option<Gather>,
}

impl Program {
    // Inlined, so that a program does not link the defaults that its settings replace.
    #[inline(always)]
    pub(crate) fn of<T: Tables>() -> Self {
        let prefix = called_as(T::TABLE.name);
        let mut settings = Settings::of::<T>();
        settings.syntax.presentation.program = true;
        settings.syntax.presentation.prefix = prefix;
        Self { settings, grammar: *grammar::<T>(), expand: None, gather: None }
    }

    pub(crate) fn set_name(&mut self, name: &str) {
        self.settings.syntax.presentation.prefix = prefix(name);
    }

    #[inline]
    pub(crate) fn expand_files(&mut self, locate: Option<Locate>) {
        self.expand =
            Some(Box::new(move |scope, args| arg_files::expand(scope, locate.as_ref(), args)));
    }

    pub(crate) fn parse_args<T: for<'a> Build<'a>>(
        &self,
        args: impl IntoIterator<Item: Into<OsString>>,
    ) -> Result<T, ParseError> {
        self.parse_expanded(self.expanded(args.into_iter().map(Into::into).collect())?)
    }

    pub(crate) fn parse_expanded<T: for<'a> Build<'a>>(
        &self,
        Expanded { args, home_paths }: Expanded,
    ) -> Result<T, ParseError> {
        parse(&self.scope(), Source::OsStrings(&args), &Scratch::with_home_paths(home_paths))
            .map_err(|error| error.with_args(&args))
    }

    pub(crate) fn parse_env<T: Build<'static>>(&self) -> Result<T, ParseError> {
        let args: Vec<_> = env::args_os().skip(1).collect();
        self.answer_shell::<T>(&args);
        let expanded = self.expanded(args)?;
        let args = expanded.args.leak();
        let scratch = Box::leak(Box::new(Scratch::with_home_paths(expanded.home_paths)));
        parse(&self.scope(), Source::OsStrings(args), scratch)
            .map_err(|error| error.with_args(args))
    }

    /// Prints the candidates and ends the process, if `args` are a shell's request for them.
    pub(crate) fn answer_shell<T: Tables>(&self, args: &[OsString]) {
        let scope = self.scope();
        let answer = callback::answer(args, &mut |input, out| match &self.gather {
            Some(gather) => gather(&scope, input, out),
            None => {
                with_state(grammar::<T>().slots, &scope, input, |state| {
                    gather(state, &|_, _, _| {}, out)
                });
            }
        });
        if let Some(answer) = answer {
            print_and_exit(&answer);
        }
    }

    fn scope(&self) -> Scope<'_> {
        self.settings.scope(&self.grammar)
    }

    /// Replaces each `@file` in `args`, if the program has argument files.
    #[inline]
    pub(crate) fn expanded(&self, args: Vec<OsString>) -> Result<Expanded, ParseError> {
        match &self.expand {
            Some(expand) => expand(&self.scope(), args),
            None => Ok(Expanded { args, home_paths: Vec::new() }),
        }
    }
}

/// Returns the prefix of usage lines, from the name that the program was called by.
#[inline]
fn called_as(fallback: &str) -> Text<32> {
    let path = env::args_os().next().map(PathBuf::from).unwrap_or_default();
    let name = if cfg!(windows) { path.file_stem() } else { path.file_name() };
    prefix(&name.map_or(fallback.into(), OsStr::to_string_lossy))
}

fn prefix(name: &str) -> Text<32> {
    Text::clipped(&format_args!("{} ", escaped(&name)))
}

/// Prints `text` and ends the process. A closed pipe is not a failure.
#[inline]
pub(super) fn print_and_exit(text: &str) -> ! {
    let written = io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush());
    let has_failed = written.is_err_and(|error| error.kind() != io::ErrorKind::BrokenPipe);
    process::exit(i32::from(has_failed))
}

impl ParseError {
    /// Prints the error and ends the process, as [`Parse::from_env`](crate::Parse::from_env) does.
    ///
    /// Help and the version go to standard output, with status 0. An error goes to standard error,
    /// with status 2.
    #[inline]
    pub fn exit(mut self) -> ! {
        if let Some(help) = self.help() {
            let Screen { color, width } = Screen::stdout();
            print_and_exit(&format!("{}\n", help.clone().color(color).width(width)));
        }
        let Screen { color, width } = Screen::stderr();
        self.0.help = self.0.help.clone().width(width);
        let report = format!("{}\n", self.report(&self.0.line).color(color));
        // If standard error is closed, the exit status still reports the error.
        let _ = io::stderr().write_all(report.as_bytes());
        process::exit(2)
    }

    /// Stores the arguments that the error is about, for its report.
    #[inline]
    pub(super) fn with_args(mut self, args: &[OsString]) -> Self {
        self.0.line = Text::clipped(&joined(args));
        self
    }
}

/// Joins `args` into one line, so that the offsets of an error about them index that line.
#[inline]
pub(crate) fn joined(args: &[OsString]) -> String {
    let mut line = String::new();
    for arg in args {
        for chunk in arg.as_encoded_bytes().utf8_chunks() {
            line.push_str(chunk.valid());
            // One `?` for each invalid byte keeps the error's offsets right.
            line.extend(chunk.invalid().iter().map(|_| '?'));
        }
        line.push(' ');
    }
    line
}
