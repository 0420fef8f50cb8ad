//! A command set as a program's `main`.

use std::boxed::Box;
use std::ffi::OsString;
use std::marker::PhantomData;
use std::path::{Path, PathBuf};
use std::string::String;
use std::vec::Vec;
use std::{env, fmt};

use super::execute::Hooks;
use super::guards::{Ask, guards};
use super::parse::{Owned, Parse};
use crate::catalog::Catalog;
use crate::error::{ErrorKind, ParseError};
use crate::help::Help;
use crate::parse::complete::{Suggest, gather};
use crate::parse::{Build, Scope, parse, settings, with_state};
use crate::program::{OptionsSoFar, Program, Shell};
#[cfg(feature = "anstyle")]
use crate::text::style::Styles;
use crate::words::{Input, Scratch, Source};

/// A parser of a program's arguments, with help, errors and shell completion.
///
/// [`Parse::from_env`] and [`Parse::parse_args`] parse in the same way with the default settings.
/// This type needs the `std` feature.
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
    pub(crate) program: Program,
    parses: PhantomData<fn() -> T>,
}

impl<T: Parse> Cli<T> {
    /// Creates a parser with the default settings. The program's name is the name that it was
    /// started with.
    #[inline(always)]
    pub fn new() -> Self {
        Self { program: Program::of::<T>(), parses: PhantomData }
    }

    /// Sets the program's name in help, errors, manuals and completion scripts.
    pub fn name(mut self, name: &str) -> Self {
        self.program.set_name(name);
        self
    }

    settings!(words: program.settings);

    /// Reads arguments as strictly as clap does. Names are case-sensitive, and only `-` is a dash.
    /// A repeated flag, an undeclared `-x` as a value, and an empty path are errors.
    pub fn strict(mut self, strict: bool) -> Self {
        let grammar = self.program.grammar;
        self.program.grammar = if strict { grammar.strict() } else { grammar.lenient() };
        self
    }

    /// Reads values for long options from the TOML file at `path`, if the file exists. A leading
    /// `~` is the home directory. This method needs the `toml` feature.
    ///
    /// A key is an option's name, an array gives the values of a list, and a table holds the
    /// options of a subcommand. The command line and the environment override any file, and a later
    /// file overrides an earlier one. A file that is named by an `#[arg(config)]` option overrides
    /// every file that is added here.
    #[cfg(feature = "toml")]
    pub fn config_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.program.settings.syntax.config_files.push(path.into());
        self.program.grammar = self.program.grammar.with_config_files();
        self
    }

    /// Sets the colours of help and errors, wherever they are shown in colour. This method needs
    /// the `anstyle` feature.
    #[cfg(feature = "anstyle")]
    pub fn styles(mut self, styles: Styles) -> Self {
        self.program.settings.syntax.presentation.styles = Some(styles.into());
        self
    }

    /// Replaces each `@file` with the words in that file, from left to right.
    ///
    /// An `@file` inside a file is relative to that file's directory. `@@x` is the text `@x`.
    pub fn arg_files(mut self) -> Self {
        self.program.expand_files(None);
        self
    }

    /// Expands each `@file` as [`arg_files`](Self::arg_files) does, and calls `locate` to find each
    /// file that is named on the command line itself. `locate` also receives the options before the
    /// file.
    pub fn arg_files_from(
        mut self,
        locate: impl Fn(&Path, &OptionsSoFar<'_>) -> PathBuf + 'static,
    ) -> Self {
        self.program.expand_files(Some(Box::new(locate)));
        self
    }

    /// Gives shell completion a context, for live values and guards. `context` is called only when
    /// a shell asks for completions.
    pub fn completion_context<Ctx>(self, context: impl Fn() -> Ctx + 'static) -> Self
    where
        T: Hooks<Ctx>,
        Ctx: 'static,
    {
        self.complete_with(move |_, _| Some(context()))
    }

    /// Gives shell completion a context as [`completion_context`](Self::completion_context) does,
    /// and builds that context from the program's own options.
    ///
    /// `context` receives the longest prefix of the line that parses, so `todo --file x done <Tab>`
    /// can complete from the file `x`. If no prefix parses, not even the empty prefix, no
    /// candidates are offered.
    pub fn completion_context_from<Ctx>(self, context: impl Fn(T) -> Ctx + 'static) -> Self
    where
        T: Owned + Hooks<Ctx> + 'static,
        Ctx: 'static,
    {
        self.complete_with(move |scope, input| {
            let Source::Slices(words) = input.source else { return None };
            let start =
                |length| parse::<T>(scope, Source::Slices(&words[..length]), &Scratch::new()).ok();
            (0..=words.len()).rev().find_map(start).map(&context)
        })
    }

    fn complete_with<Ctx: 'static>(
        mut self,
        context: impl Fn(&Scope<'_>, &Input<'_>) -> Option<Ctx> + 'static,
    ) -> Self
    where
        T: Hooks<Ctx>,
    {
        let ask: Ask<Ctx> = T::ask;
        let candidates: fn(&Ctx, &[u16], usize, Suggest<'_>) = T::candidates;
        self.program.gather = Some(Box::new(move |scope, input, out| {
            let Some(context) = context(scope, &input) else { return };
            let ask_guards = |route: &[u16]| guards(ask, &context, route);
            let scope = Scope { guards: Some(&ask_guards), ..*scope };
            with_state(scope.grammar.slots, &scope, input, |state| {
                gather(
                    state,
                    &|route, index, suggest| candidates(&context, route, index, suggest),
                    out,
                );
            });
        }));
        self
    }

    /// Returns the program's help page, from which manuals can also be made.
    pub fn help(&self) -> Help {
        self.program.settings.help(T::TABLE)
    }

    /// Returns the script that makes `shell` complete this program.
    ///
    /// The script asks the program for candidates, and [`parse_env`](Self::parse_env) answers. It
    /// therefore stays correct when the program's commands change.
    #[must_use]
    pub fn completion_script(&self, shell: Shell) -> String {
        shell.script(self.program.settings.syntax.presentation.prefix.trim_end())
    }

    /// Parses `args`, which don't include the program's name.
    ///
    /// # Errors
    ///
    /// Returns an error if the arguments are not a command, or if they ask for help or the version.
    pub fn parse_args(&self, args: impl IntoIterator<Item: Into<OsString>>) -> Result<T, ParseError>
    where
        T: Owned,
    {
        self.program.parse_args(args)
    }

    /// Parses this program's arguments. Fields may borrow from them for the rest of the process.
    ///
    /// Help, the version and a shell's completions are printed to standard output, and the process
    /// exits with status 0. An error is printed to standard error, and the process exits with
    /// status 2.
    #[must_use]
    pub fn parse_env(&self) -> T
    where
        T: Build<'static>,
    {
        self.try_parse_env().unwrap_or_else(|error| error.exit())
    }

    /// Parses this program's arguments as [`parse_env`](Self::parse_env) does, but returns errors
    /// to the caller. A shell's request for completions is still answered, and ends the process.
    ///
    /// # Errors
    ///
    /// Returns an error if the arguments are not a command, or if they ask for help or the version.
    pub fn try_parse_env(&self) -> Result<T, ParseError>
    where
        T: Build<'static>,
    {
        self.program.parse_env()
    }

    /// Parses arguments that the program has rewritten, as [`try_parse_env`](Self::try_parse_env)
    /// parses the original ones. As in [`env::args_os`], the first argument is the program's name,
    /// and is skipped.
    ///
    /// A shell's request for completions is recognised in the process's own arguments, so rewriting
    /// can't hide it.
    ///
    /// # Errors
    ///
    /// Returns an error if the arguments are not a command, or if they ask for help or the version.
    pub fn try_parse_from(
        &self,
        args: impl IntoIterator<Item: Into<OsString>>,
    ) -> Result<T, ParseError>
    where
        T: Owned,
    {
        self.program.answer_shell::<T>(&env::args_os().skip(1).collect::<Vec<_>>());
        self.parse_args(args.into_iter().skip(1))
    }

    /// Creates an error for a mistake in the arguments that the program finds after parsing them.
    ///
    /// [`ParseError::exit`] shows `message` and the usage, as it does for the parser's own errors.
    /// The error's kind is [`ErrorKind::Usage`].
    pub fn error(&self, message: impl fmt::Display) -> ParseError {
        ParseError::with_page(ErrorKind::Usage, self.help(), &message)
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
