//! The options that belong to the program and not to a command, and taking them out of its arguments.
//!
//! A word is such an option only where the commands have no use for it. A name that a command
//! declares therefore wins, and a value is never mistaken for an option.

use std::boxed::Box;
use std::ffi::OsString;
use std::path::PathBuf;
use std::vec::Vec;

use command_derive::Parse;

use crate::error::ErrorKind;
use crate::parse::complete::{Collector, gather};
use crate::parse::{Grammar, ParseState, Settings, Tables, error, grammar, read_words, with_state};
use crate::program::{Expanded, Shell};
use crate::spec::tables::{Arg, ArgKind, Cmd};
use crate::words::{Input, Scratch, Source, long_name, looks_like_option};

/// The options that every `App` has.
#[derive(Parse)]
#[command(crate = crate)]
pub(super) struct Builtins {
    /// Print results and errors as JSON.
    #[arg(long, global)]
    pub(super) json: bool,
    /// Run the commands in a file.
    #[arg(long, value_name = "file")]
    pub(super) script: Option<PathBuf>,
    /// Print a shell's completion script.
    #[arg(long, value_name = "shell", conflicts = script)]
    pub(super) completions: Option<Shell>,
    /// Print the man page.
    #[arg(long, conflicts = script, conflicts = completions)]
    pub(super) man: bool,
    /// Serve the commands as MCP tools.
    #[cfg(feature = "mcp")]
    #[arg(long, conflicts = script, conflicts = completions, conflicts = man)]
    pub(super) mcp: bool,
}

/// The options of a program that declares none.
#[derive(Parse)]
#[command(crate = crate)]
pub(super) struct NoOptions;

/// The front ends that the program has not switched off.
#[derive(Clone, Copy)]
pub(super) struct Offered {
    pub(super) console: bool,
    pub(super) json: bool,
    pub(super) script: bool,
    pub(super) completions: bool,
    pub(super) man: bool,
    pub(super) mcp: bool,
}

impl Offered {
    pub(super) const ALL: Self =
        Self { console: true, json: true, script: true, completions: true, man: true, mcp: true };

    fn has_option(self, name: &str) -> bool {
        let Self { json, script, completions, man, mcp, .. } = self;
        [
            ("json", json),
            ("script", script),
            ("completions", completions),
            ("man", man),
            ("mcp", mcp),
        ]
        .contains(&(name, true))
    }
}

/// A program's arguments, sorted by the declaration that reads them.
pub(super) struct Sorted {
    /// The words of the program's own options.
    pub(super) options: Expanded,
    /// The words of the [`Builtins`].
    pub(super) builtins: Expanded,
    pub(super) command: Expanded,
}

/// The declaration that reads a word.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Options,
    Builtins,
    Command,
}

impl Sorted {
    /// Returns `true` if `--json` is given, even among options that don't parse.
    pub(super) fn wants_json(&self) -> bool {
        self.builtins.args.iter().any(|word| word == "--json")
    }
}

/// The declarations of the options that belong to no command.
pub(super) struct OuterOptions {
    options: Declared,
    /// The built-in options. An option is hidden if the program has switched it off, or declares
    /// that name itself.
    builtins: Declared,
}

impl OuterOptions {
    /// Returns the options `O`, and the built-in options of a program whose commands are `root`.
    pub(super) fn new<O: Tables>(root: &Cmd, offered: Offered) -> Self {
        let is_taken = |name| {
            let mut declared = root.args.iter().chain(O::TABLE.args);
            declared.any(|arg| arg.is(ArgKind::Long) && arg.name == name)
        };
        let builtins = Declared::of::<Builtins>()
            .showing(|arg| offered.has_option(arg.name) && !is_taken(arg.name));
        Self { options: Declared::of::<O>(), builtins }
    }

    /// Returns the grammar of the [`Builtins`], whose errors name only the options that the program
    /// has.
    pub(super) fn builtin_grammar(&self) -> Grammar {
        self.builtins.grammar
    }

    /// Returns the arguments that help lists beside those of the commands.
    pub(super) fn listed(&self) -> impl Iterator<Item = Arg> {
        let options = self.options.args().iter().map(|arg| Arg { global: true, ..*arg });
        options.chain(self.builtins.args().iter().copied())
    }

    /// Sorts the `given` arguments. `is_left_over` returns `true` if the commands have no use for
    /// the last of the words that it gets.
    pub(super) fn sort(
        &self,
        given: &Expanded,
        is_left_over: impl Fn(&[OsString]) -> bool,
    ) -> Sorted {
        let mut owners = std::vec![Owner::Command; given.args.len()];
        let mut command = Vec::new();
        let mut at = 0;
        while let args @ [word, ..] = &given.args[at..]
            && word != "--"
        {
            let option = match self.options.length_of(args) {
                Some(length) => Some((Owner::Options, length)),
                None if self.is_builtin(word, &command) => {
                    self.builtins.length_of(args).map(|length| (Owner::Builtins, length))
                }
                None => None,
            };
            command.push(word.clone());
            match option.filter(|_| is_left_over(&command)) {
                Some((owner, length)) => {
                    command.pop();
                    owners[at..at + length].fill(owner);
                    at += length;
                }
                None => at += 1,
            }
        }
        let words_of = |owner| given.select(|index| owners[index] == owner);
        Sorted {
            options: words_of(Owner::Options),
            builtins: words_of(Owner::Builtins),
            command: words_of(Owner::Command),
        }
    }

    /// Returns `true` if `word` names a built-in option that may follow the words of `command`.
    fn is_builtin(&self, word: &OsString, command: &[OsString]) -> bool {
        let name = long_name(word.as_encoded_bytes()).map(|(_, name)| name);
        let is_named = |arg: &Arg| name == Some(arg.name.as_bytes());
        self.builtins.args().iter().any(|arg| is_named(arg) && may_follow(arg, command))
    }

    /// Offers the candidates for the word after `sorted`. It calls `commands` for the commands' own
    /// candidates, unless an option that belongs to no command still needs its value.
    pub(super) fn complete(
        &self,
        sorted: &Sorted,
        out: &mut Collector<'_>,
        commands: impl FnOnce(&mut Collector<'_>),
    ) {
        let command = &sorted.command.args;
        let builtins = self.builtins.clone().showing(|arg| may_follow(arg, command));
        let both = [(&self.options, &sorted.options.args), (&builtins, &sorted.builtins.args)];
        for (declared, words) in both {
            if declared.first_error(words) == Some(ErrorKind::MissingValue) {
                return declared.complete(words, out);
            }
        }
        commands(out);
        if out.partial.text.starts_with('-') && command.iter().all(|word| word != "--") {
            both.into_iter().for_each(|(declared, words)| declared.complete(words, out));
        }
    }
}

/// Returns `true` if the built-in option `arg` may follow the words of `command`.
fn may_follow(arg: &Arg, command: &[OsString]) -> bool {
    !arg.hidden && (arg.global || command.is_empty())
}

/// The tables of a struct of options.
#[derive(Clone)]
struct Declared {
    grammar: Grammar,
    settings: Settings,
}

impl Declared {
    fn of<O: Tables>() -> Self {
        Self { grammar: *grammar::<O>(), settings: Settings::of::<O>() }
    }

    fn args(&self) -> &'static [Arg] {
        self.grammar.root.args
    }

    /// Hides the options that fail `is_shown`.
    fn showing(mut self, is_shown: impl Fn(&Arg) -> bool) -> Self {
        let args = self.args().iter().map(|arg| Arg { hidden: !is_shown(arg), ..*arg });
        self.grammar.root = with_args(self.grammar.root, args.collect());
        self
    }

    /// Returns the number of words that the option at the start of `args` takes up, or `None` if
    /// this struct does not declare that option.
    fn length_of(&self, args: &[OsString]) -> Option<usize> {
        use ErrorKind::{Help, MissingValue, UnexpectedArgument, UnknownOption, Version};

        let first = args.get(..1).filter(|first| looks_like_option(first[0].as_encoded_bytes()))?;
        if let Some(UnknownOption | UnexpectedArgument | Help | Version) = self.first_error(first) {
            return None;
        }
        let most = args.len().min(1 + self.args().iter().map(|arg| arg.arity).max()?);
        (1..most)
            .find(|&length| self.first_error(&args[..length]) != Some(MissingValue))
            .or(Some(most))
    }

    /// Returns the kind of the first mistake in `words`, without reading their values.
    fn first_error(&self, words: &[OsString]) -> Option<ErrorKind> {
        self.with_state(words, |state| read_words(state).err().map(|_| error(&state.walk).kind()))
    }

    fn complete(&self, words: &[OsString], out: &mut Collector<'_>) {
        self.with_state(words, |state| gather(state, &|_, _, _| {}, out));
    }

    fn with_state<V>(
        &self,
        words: &[OsString],
        then: impl FnOnce(&mut ParseState<'_, '_>) -> V,
    ) -> V {
        let (scope, scratch) = (self.settings.scope(&self.grammar), Scratch::new());
        let input = Input::new(Source::OsStrings(words), scope.syntax.lexer, &scratch);
        with_state(self.grammar.slots, &scope, input, then)
    }
}

/// Returns the table `cmd` with other arguments. Tables are `'static`, so it is never freed.
pub(super) fn with_args(cmd: &Cmd, args: Vec<Arg>) -> &'static mut Cmd {
    Box::leak(Box::new(Cmd { args: args.leak(), ..*cmd }))
}
