//! A command set as a program's `main`.

mod arg_files;
mod callback;
mod shell;

use std::boxed::Box;
use std::ffi::{OsStr, OsString};
use std::io::{self, Write};
use std::marker::PhantomData;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{env, fmt, format, process};

pub use arg_files::OptionsSoFar;
pub use shell::Shell;

use crate::complete::{Collector, gather};
use crate::dispatch::run::Guards;
use crate::parse::parser::{parse, slots, with_matches};
use crate::parse::settings::settings;
use crate::parse::{Build, Owned, Settings};
use crate::spec::tables::Cmd;
use crate::stream::screen::Screen;
use crate::text::escape::Escaped;
use crate::text::storage::Text;
use crate::typed::command::Hooks;
use crate::words::{Input, Scratch, Source};
use crate::{Help, Parse, ParseError};

type Expand =
    Box<dyn Fn(&Settings, &'static Cmd, Vec<OsString>) -> Result<Vec<OsString>, ParseError>>;
type Gather = Box<dyn Fn(&Settings, Input<'_>, &mut Collector<'_>)>;

/// Reads a program's arguments as `T`. [`Parse::from_env`] and [`Parse::parse_args`] are this with
/// the default settings.
///
/// ```
/// use command_core::{Cli, Parse};
///
/// /// Copy a file.
/// #[derive(Parse)]
/// struct Copy {
///     from: String,
///     #[arg(short, long)]
///     force: bool,
/// }
///
/// let cli = Cli::<Copy>::new().name("cp");
/// assert!(cli.parse_args(["-f", "a.txt"])?.force);
/// assert!(cli.help().to_string().contains("Usage: cp <from> [--force]"));
/// # Ok::<(), command_core::ParseError>(())
/// ```
#[must_use]
pub struct Cli<T> {
    settings: Settings,
    expand: Option<Expand>,
    gather: Option<Gather>,
    parses: PhantomData<fn() -> T>,
}

impl<T: Parse> Cli<T> {
    /// The default settings, and the name that the program was called by.
    pub fn new() -> Self {
        let called = env::args_os().next().map(PathBuf::from).unwrap_or_default();
        let name = if cfg!(windows) { called.file_stem() } else { called.file_name() };
        let mut settings = Settings::new();
        settings.presentation.program = true;
        let this = Self { settings, expand: None, gather: None, parses: PhantomData };
        this.name(&name.map_or(T::TABLE.name.into(), OsStr::to_string_lossy))
    }

    /// The program's name in help, errors, manuals and completion scripts.
    pub fn name(mut self, name: &str) -> Self {
        self.settings.presentation.prefix = Text::clipped(&format_args!("{} ", Escaped(&name)));
        self
    }

    settings!(words);

    /// Replaces each `@file` by the words in that file, from left to right. A file that another
    /// names is looked up from that one, and `@@x` is the text `@x`.
    pub fn arg_files(self) -> Self {
        self.expand_by(None)
    }

    /// As [`arg_files`](Self::arg_files), and `locate` says where each file that the command line
    /// itself names is, given the options before it.
    pub fn arg_files_from(
        self,
        locate: impl Fn(&Path, &OptionsSoFar<'_>) -> PathBuf + 'static,
    ) -> Self {
        self.expand_by(Some(Box::new(locate)))
    }

    fn expand_by(mut self, locate: Option<arg_files::Locate>) -> Self {
        self.expand = Some(Box::new(move |settings, root, args| {
            arg_files::expand(settings, root, locate.as_ref(), args)
        }));
        self
    }

    /// Gives a shell's completion live values and guards. `context` is called only for that.
    pub fn completion_context<Ctx>(mut self, context: impl Fn() -> Ctx + 'static) -> Self
    where
        T: Hooks<Ctx>,
        Ctx: 'static,
    {
        let (table, slots, allows, candidates) = (
            T::TABLE,
            const { slots(T::TABLE) },
            T::allows as fn(&_, &_) -> _,
            T::candidates as fn(&_, &_, _, crate::typed::command::Suggest<'_>),
        );
        self.gather = Some(Box::new(move |settings, input, out| {
            let context = context();
            with_matches(slots, table, input, settings, Some(&Guards(&context, allows)), |m| {
                gather(
                    m,
                    &|route, index, suggest| candidates(&context, route, index, suggest),
                    out,
                );
            });
        }));
        self
    }

    /// The program's help, which also gives its manuals.
    pub fn help(&self) -> Help {
        Help::new(T::spec(), self.settings.presentation.clone())
    }

    /// The script that makes `shell` complete this program. It calls the program back, which
    /// [`parse_env`](Self::parse_env) answers, so it stays right as the program changes.
    #[must_use]
    pub fn completion_script(&self, shell: Shell) -> String {
        shell.script(self.settings.presentation.prefix.trim_end())
    }

    /// Parses `args`, which don't include the program's name.
    ///
    /// # Errors
    ///
    /// If they are not a command, which includes a request for help or the version.
    pub fn parse_args(&self, args: impl IntoIterator<Item: Into<OsString>>) -> Result<T, ParseError>
    where
        T: Owned,
    {
        let args = self.expanded(args.into_iter().map(Into::into).collect())?;
        parse(&self.settings, Source::OsStrings(&args), &Scratch::new())
    }

    /// Parses this program's arguments, which fields may borrow for the rest of the process.
    ///
    /// Help, the version and a shell's completions go to standard output and exit with status 0.
    /// An error goes to standard error and exits with status 2.
    #[must_use]
    pub fn parse_env(&self) -> T
    where
        T: Build<'static>,
    {
        let args: Vec<_> = env::args_os().skip(1).collect();
        if let Some(answer) = callback::answer(&args, &mut |input, out| match &self.gather {
            Some(gather) => gather(&self.settings, input, out),
            None => with_matches(
                const { slots(T::TABLE) },
                T::TABLE,
                input,
                &self.settings,
                None,
                |m| gather(m, &|_, _, _| {}, out),
            ),
        }) {
            print_and_exit(&answer);
        }
        let args = self.expanded(args).unwrap_or_else(|error| exit(&error, &[])).leak();
        parse(&self.settings, Source::OsStrings(args), Box::leak(Box::new(Scratch::new())))
            .unwrap_or_else(|error| exit(&error, args))
    }

    fn expanded(&self, args: Vec<OsString>) -> Result<Vec<OsString>, ParseError> {
        match &self.expand {
            Some(expand) => expand(&self.settings, T::TABLE, args),
            None => Ok(args),
        }
    }
}

impl<T: Parse> Default for Cli<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Parse> fmt::Debug for Cli<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Cli").field(&T::spec()).finish()
    }
}

fn print_and_exit(text: &str) -> ! {
    let written = io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush());
    process::exit(i32::from(written.is_err_and(|error| error.kind() != io::ErrorKind::BrokenPipe)))
}

fn exit(error: &ParseError, args: &[OsString]) -> ! {
    if let Some(help) = error.help() {
        let Screen { color, width } = Screen::stdout();
        print_and_exit(&format!("{}\n", help.clone().color(color).width(width)));
    }
    // One mark for each byte that is not text keeps the error's offsets.
    let mut line = String::new();
    for arg in args {
        for chunk in arg.as_encoded_bytes().utf8_chunks() {
            line.push_str(chunk.valid());
            line.extend(chunk.invalid().iter().map(|_| '?'));
        }
        line.push(' ');
    }
    let (Screen { color, width }, mut error) = (Screen::stderr(), error.clone());
    error.0.help = error.0.help.clone().width(width);
    // With standard error closed, the status is all that can be said.
    let _ = io::stderr().write_all(format!("{}\n", error.report(&line).color(color)).as_bytes());
    process::exit(2)
}
