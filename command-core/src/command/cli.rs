//! A command set as a program's `main`.

use std::boxed::Box;
use std::ffi::OsString;
use std::fmt;
use std::marker::PhantomData;
use std::path::{Path, PathBuf};
use std::string::String;

use super::command::Hooks;
use super::parse::{Owned, Parse};
use crate::catalog::Catalog;
use crate::error::{Ask, ParseError, guards};
use crate::help::Help;
use crate::parse::complete::{Suggest, gather};
use crate::parse::{Build, Scope, grammar, parse, settings, with_state};
use crate::program::{OptionsSoFar, Program, Shell};
use crate::words::{Input, Scratch, Source};

/// Reads a program's arguments as `T`. [`Parse::from_env`] and [`Parse::parse_args`] are this with
/// the default settings.
///
/// It needs the `std` feature.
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
    program: Program,
    parses: PhantomData<fn() -> T>,
}

impl<T: Parse> Cli<T> {
    /// The default settings, and the name that the program was called by.
    #[inline(always)]
    pub fn new() -> Self {
        Self { program: Program::of::<T>(), parses: PhantomData }
    }

    /// The program's name in help, errors, manuals and completion scripts.
    pub fn name(mut self, name: &str) -> Self {
        self.program.set_name(name);
        self
    }

    settings!(words: program.settings);

    /// Reads arguments as clap does: names only in their own letter case, no dash but `-`, no flag
    /// twice, no undeclared `-x` as a value, and no empty path.
    pub fn strict(mut self, strict: bool) -> Self {
        self.program.grammar =
            if strict { const { &grammar::<T>().strict() } } else { grammar::<T>() };
        self
    }

    /// Replaces each `@file` by the words in that file, from left to right. A file that another
    /// names is looked up from that one, and `@@x` is the text `@x`.
    pub fn arg_files(mut self) -> Self {
        self.program.expand_files(None);
        self
    }

    /// As [`arg_files`](Self::arg_files), and `locate` says where each file that the command line
    /// itself names is, given the options before it.
    pub fn arg_files_from(
        mut self,
        locate: impl Fn(&Path, &OptionsSoFar<'_>) -> PathBuf + 'static,
    ) -> Self {
        self.program.expand_files(Some(Box::new(locate)));
        self
    }

    /// Gives a shell's completion live values and guards. `context` is called only for that.
    pub fn completion_context<Ctx>(self, context: impl Fn() -> Ctx + 'static) -> Self
    where
        T: Hooks<Ctx>,
        Ctx: 'static,
    {
        self.complete_with(move |_, _| Some(context()))
    }

    /// As [`completion_context`](Self::completion_context), from the program's own options. `context`
    /// gets the longest start of the line that parses, so `todo --file x done <Tab>` completes from
    /// `x`. If no start does, not even the empty one, nothing is offered.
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
            let scope = Scope { guards: Some(&|route| guards(ask, &context, route)), ..*scope };
            with_state(scope.grammar.slots, &scope, input, |m| {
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
        self.program.settings.help(T::TABLE)
    }

    /// The script that makes `shell` complete this program. It calls the program back, which
    /// [`parse_env`](Self::parse_env) answers, so it stays right as the program changes.
    #[must_use]
    pub fn completion_script(&self, shell: Shell) -> String {
        shell.script(self.program.settings.syntax.presentation.prefix.trim_end())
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
        self.program.parse_args(args)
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
        self.program.parse_env()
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
