//! The pass over a line: down the tree by its names, finding the argument of each other word.
//!
//! A walk stores nothing but its position. Parsing, Tab, the search for secrets and the reading of
//! a list each drive one, a step at a time.

use super::fault::Fault;
use super::place::Place;
use super::rules::Declared;
use super::words::{
    is_option, is_quote, is_same, misspelling_distance, split_before, take_word, trim_start,
};
use crate::spec::tables::{Arg, ArgKind, Uses};

/// The name of the built-in command, and of the built-in option.
const HELP: &str = "help";

/// The length from which a long option's name is compared with a cluster, to find a missing dash. A
/// shorter name could resemble a cluster by chance, as `--id` resembles `-i2`.
const MIN_COMPARED_LENGTH: usize = 5;

/// The part of a line that a walk has just read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    /// The name of a subcommand, which is now the walk's place.
    Command,
    /// A flag or a value, which the walk's `arg`, `slot` and `word` describe.
    Argument,
    /// A request for the help page of the walk's place.
    Help,
    /// The end of the line.
    End,
}

type Stepped = Result<Step, Fault>;

/// A position in a line and in the tree of `T`.
pub(super) struct Walk<'a, T> {
    pub(super) place: Place<T>,
    /// The word that was read last, or the part of it that is a value or an option's name.
    pub(super) word: &'a [u8],
    /// The argument that was found last.
    pub(super) arg: &'static Arg,
    pub(super) slot: usize,
    /// The words that are still to be read.
    pub(super) unread: &'a [u8],
    /// The letters that are still to be read from a cluster of short options.
    cluster: &'a [u8],
    /// The slot of the first argument of the place's command.
    first_slot: usize,
    /// The index among the command's arguments from which to look for the next positional.
    positional: usize,
    /// Whether the command has been given `--`.
    pub(super) options_ended: bool,
    /// Whether the words are the names after `help`.
    is_help_topic: bool,
    /// Whether an unquoted word has held an opening bracket.
    has_bracket: bool,
}

impl<'a, T: Declared> Walk<'a, T> {
    pub(super) fn new(line: &'a [u8]) -> Self {
        Self {
            place: Place::root(),
            word: b"",
            arg: &Arg::EMPTY,
            slot: 0,
            unread: trim_start(line),
            cluster: b"",
            first_slot: 0,
            positional: 0,
            options_ended: false,
            is_help_topic: false,
            has_bracket: false,
        }
    }

    /// Reads up to the next subcommand or argument.
    pub(super) fn step(&mut self) -> Stepped {
        if T::RULES.options && !self.cluster.is_empty() {
            return self.short_option();
        }
        loop {
            let cmd = self.place.cmd;
            if self.is_help_topic && (self.unread.is_empty() || cmd.set.is_none()) {
                return Ok(Step::Help);
            }
            if self.unread.is_empty() {
                return Ok(Step::End);
            }
            let has_positional = self.find_positional();
            if T::RULES.rest && has_positional && self.is_at_rest()? {
                return self.rest();
            }

            let is_quoted = self.next_word()?;
            if !is_quoted && !self.options_ended && is_option(self.word) {
                if !matches!(self.word, b"--") {
                    return self.option();
                }
                self.options_ended = true;
            } else if has_positional {
                self.positional = self.slot - self.first_slot + usize::from(!self.arg.repeated);
                return Ok(Step::Argument);
            } else if cmd.set.is_none() || (T::RULES.parents && is_quoted && !cmd.args.is_empty()) {
                return Err(Fault::UnexpectedArgument);
            } else if let Some(subcommand) = self.subcommand() {
                self.enter(subcommand);
                return Ok(Step::Command);
            } else if is_same(self.word, HELP) {
                self.is_help_topic = true;
            } else {
                return Err(Fault::UnknownCommand);
            }
        }
    }

    /// Fails if the line has ended where a subcommand must follow.
    pub(super) fn check_end(&mut self) -> Result<(), Fault> {
        if !self.place.needs_subcommand() {
            Ok(())
        } else if T::RULES.parents && self.find_positional() {
            Err(Fault::MissingArgument)
        } else {
            Err(Fault::MissingCommand)
        }
    }

    /// Finds the positional that takes the next value. Returns `false` if there is none.
    #[inline(never)]
    pub(super) fn find_positional(&mut self) -> bool {
        !self.is_help_topic && self.find_arg(self.positional, Arg::is_positional)
    }

    /// Finds the first argument from the index `start` on that passes `test`, and makes it the
    /// walk's `arg`. Returns `false` if there is none.
    fn find_arg(&mut self, start: usize, test: impl Fn(&Arg) -> bool) -> bool {
        let mut index = start;
        while let Some(arg) = self.place.cmd.args.get(index) {
            if test(arg) {
                self.arg = arg;
                self.slot = self.first_slot + index;
                return true;
            }
            index += 1;
        }
        false
    }

    /// Reads the next word. Returns `true` if it is quoted.
    fn next_word(&mut self) -> Result<bool, Fault> {
        let token = take_word(&mut self.unread)?;
        self.word = token.text;
        if T::RULES.rest && !token.is_quoted {
            self.has_bracket |= token.text.iter().any(|byte| matches!(byte, b'(' | b'[' | b'{'));
        }
        Ok(token.is_quoted)
    }

    /// Returns the subcommand that the current word names.
    fn subcommand(&self) -> Option<Place<T>> {
        self.place.find_subcommand(&mut |cmd| is_named::<T>(self.word, cmd.name, cmd.notes.aliases))
    }

    fn enter(&mut self, subcommand: Place<T>) {
        if T::RULES.parents {
            self.first_slot += self.place.cmd.args.len();
        }
        self.place = subcommand;
        self.positional = 0;
        self.options_ended = false;
    }

    /// Returns `true` if the next positional is a `rest`, and no option stands before its text.
    fn is_at_rest(&self) -> Result<bool, Fault> {
        if !self.arg.is(ArgKind::Rest) {
            return Ok(false);
        }
        if self.options_ended || !is_option(self.unread) {
            return Ok(true);
        }
        // If the command has no options, a word with a dash can't be a misspelt one, and starts the
        // text.
        let mut later = self.unread;
        let word = take_word(&mut later)?.text;
        let (name, _) = split_before(word, b'=');
        let asks_for_help = later.is_empty() && (word == b"-h" || is_same(name, "--help"));
        let has_options = self.place.cmd.uses.any(Uses::OPTIONS);
        let is_known = word == b"--" || asks_for_help;
        Ok(!(is_known || (has_options && is_option(word))))
    }

    /// Takes the rest of the line as it is typed.
    fn rest(&mut self) -> Stepped {
        self.word = core::mem::take(&mut self.unread).trim_ascii_end();
        if self.word.starts_with(b"$'") {
            return Err(Fault::Escape);
        }
        // The full lexer may join such a bracket and such a quote into one word, as JSON needs.
        if self.has_bracket && self.word.iter().copied().any(is_quote) {
            return Err(Fault::MisplacedQuote);
        }
        Ok(Step::Argument)
    }

    /// Reads the current word as a long option, or as the start of a cluster of short ones.
    fn option(&mut self) -> Stepped {
        let attached;
        let word = self.word;
        (self.word, attached) = split_before(word, b'=');
        let [b'-', b'-', name @ ..] = self.word else {
            self.refuse_misspelt_option(MIN_COMPARED_LENGTH)?;
            self.cluster = word.get(1..).unwrap_or_default();
            return self.short_option();
        };
        let has_name =
            |arg: &Arg| arg.is(ArgKind::Long) && is_named::<T>(name, arg.name, arg.notes.aliases);
        if T::RULES.options && self.find_arg(0, has_name) {
            self.value(attached)
        } else if is_same(name, HELP) {
            Ok(Step::Help)
        } else {
            Err(Fault::UnknownOption)
        }
    }

    /// Reads the first letter of the cluster.
    fn short_option(&mut self) -> Stepped {
        let cluster = core::mem::take(&mut self.cluster);
        let (&letter, attached) = cluster.split_first().ok_or(Fault::UnknownOption)?;
        let letter = char::from(letter);
        let has_letter = |arg: &Arg| {
            if T::RULES.aliases { arg.has_letter(letter) } else { arg.short == Some(letter) }
        };
        if !(T::RULES.options && self.find_arg(0, has_letter)) {
            let asks_for_help = matches!(cluster, b"h");
            return if asks_for_help { Ok(Step::Help) } else { Err(Fault::UnknownOption) };
        }
        if self.arg.arity == 0 && !matches!(attached, [b'=', ..]) {
            self.cluster = attached;
            return Ok(Step::Argument);
        }
        self.value(attached)
    }

    /// Reads the value of the current option, if it takes one. `attached` is the text after the
    /// option's name or letter.
    fn value(&mut self, attached: &'a [u8]) -> Stepped {
        if self.arg.arity == 0 {
            return if attached.is_empty() {
                Ok(Step::Argument)
            } else {
                Err(Fault::UnexpectedValue)
            };
        }
        if let [b'=', value @ ..] | value @ [_, ..] = attached {
            self.word = value;
            return Ok(Step::Argument);
        }
        if self.unread.is_empty() {
            return Err(Fault::MissingValue);
        }
        let is_quoted = self.next_word()?;
        if !is_quoted {
            if is_option(self.word) {
                return Err(Fault::MissingValue);
            }
            // A word that starts like a negative number may be a misspelt option, such as `-2d` for
            // `--id`.
            self.refuse_misspelt_option(0)?;
        }
        Ok(Step::Argument)
    }

    /// Fails if the current word has one dash but was meant as a long option: if it is the name
    /// of one, or is near a name of at least `min_length` bytes.
    fn refuse_misspelt_option(&self, min_length: usize) -> Result<(), Fault> {
        let ([b'-', typed @ ..], _) = split_before(self.word, b'=') else { return Ok(()) };
        let is_meant = |arg: &Arg| {
            let distance = misspelling_distance(typed, arg.name);
            let is_near = distance.is_some() && arg.name.len() >= min_length;
            arg.is(ArgKind::Long) && typed.len() > 1 && (is_near || is_same(typed, arg.name))
        };
        let is_misspelt = T::RULES.options && self.place.cmd.args.iter().any(is_meant);
        if is_misspelt { Err(Fault::UnknownOption) } else { Ok(()) }
    }
}

/// Returns `true` if `typed` is `name` or one of `aliases`, in any ASCII case.
pub(super) fn is_named<T: Declared>(typed: &[u8], name: &str, aliases: &[&str]) -> bool {
    is_same(typed, name) || (T::RULES.aliases && aliases.iter().any(|alias| is_same(typed, alias)))
}
