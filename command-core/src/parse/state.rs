//! The state of one parse, and the tables of rules that act on it.
//!
//! Running, errors and completion all read this one state, whole or partial. Rules are functions
//! of the state and are also reached from it, which is why the two are declared together.

use core::cell::Cell;

use arrayvec::ArrayVec;

use super::matches::{Bound, Slot};
use super::progress::{
    ArgRef, CommandName, Fault, Found, Level, OverloadChoice, Position, Spelling,
};
use super::syntax::{Prefix, Syntax};
use super::verifier::Verifier;
use crate::error::{Problem, Verdict};
use crate::help::Help;
use crate::render::{Label, Locale, Topic};
use crate::spec::tables::{Arg, Cmd, Uses};
use crate::spec::{MAX_DEPTH, Spec};
use crate::text::case::Case;
use crate::text::storage::Text;
use crate::value::Failed;
use crate::words::{Cursor, Input, LexError, Word};

/// A tree of commands, with the rules that it declares and no others. The rules are in `rules`.
#[derive(Clone, Copy)]
pub(crate) struct Grammar {
    pub(crate) root: &'static Cmd,
    /// The most arguments that one line can bind.
    pub(crate) slots: usize,
    /// The parts of the grammar that a walk uses before it has read a word.
    pub(super) uses: Uses,

    // The rules for commands' names.
    pub(super) longest_name: Option<NameRule>,
    pub(super) overloads: Option<&'static OverloadRules>,
    /// Removes the commands that the user may not run from a help page.
    pub(super) restrict_help: Option<fn(&Walk<'_, '_>, &mut Help)>,

    // The rules for words, in the order in which `bind` asks them.
    pub(super) if_fits: Option<fn(&mut ParseState<'_, '_>)>,
    pub(super) rest: Option<RestRule>,
    pub(super) positional: Option<WordRule>,
    pub(super) spellings: Option<&'static SpellingRules>,
    pub(super) occurrence: Option<OccurrenceRule>,
    /// Forgets the options that the one in a slot overrides.
    pub(super) overrides: Option<fn(&mut ParseState<'_, '_>, usize)>,
    pub(super) further_items: Option<ListRule>,
    pub(super) keyword: Option<WordRule>,

    // The rules for a whole line, in the order in which `walk` applies them.
    pub(super) leading_list: Option<LineRule>,
    pub(super) strict: Option<LineRule>,
    pub(super) conflicts: Option<LineRule>,
    pub(super) environment: Option<LineRule>,
    pub(super) any_argument: Option<LineRule>,
    #[cfg(feature = "toml")]
    pub(super) config_files: Option<LineRule>,
    pub(super) requirements: Option<LineRule>,

    pub(super) secrets: Option<&'static Secrets>,
    /// The options of an `App` that belong to no command. A line can't give them, but a user may
    /// still type a secret one there.
    #[cfg(feature = "app")]
    pub(super) outer_options: &'static [Arg],
}

/// Finds the longest name at a cursor, given the name's first word and that word's end.
type NameRule = fn(&Walk<'_, '_>, Cursor, &str, Cursor) -> Option<CommandName>;

/// Returns `true` if the rule consumed the rest of the line.
type RestRule = fn(&mut ParseState<'_, '_>) -> Result<bool, Failed>;

/// Returns `true` if the rule consumed the word.
type WordRule = for<'a> fn(&mut ParseState<'_, 'a>, &Word<'a>) -> Result<bool, Failed>;

/// Reads an option, given its word and the offset of any value in that word.
type OccurrenceRule =
    for<'a> fn(&mut ParseState<'_, 'a>, ArgRef, &Word<'a>, Option<usize>) -> Result<(), Failed>;

/// Reads further items for the list in a slot.
type ListRule = fn(&mut ParseState<'_, '_>, usize, &Arg) -> Result<(), Failed>;

/// Checks or completes a line whose words are all bound.
type LineRule = fn(&mut ParseState<'_, '_>) -> Result<(), Failed>;

/// The rules for an option's aliases, its negation, and a digit as its letter.
pub(super) struct SpellingRules {
    pub(super) lookup: fn(&Walk<'_, '_>, Spelling<'_>) -> Option<ArgRef>,
    /// Returns `true` if the text after a dash is a cluster of options, though it looks like a
    /// number.
    pub(super) is_digit_option: fn(&Walk<'_, '_>, &[u8]) -> bool,
}

/// Tries to build the command from the bound words, and returns `true` if that worked.
pub(super) type Attempt<'t, 'm, 'a> = &'t mut dyn FnMut(&ParseState<'m, 'a>) -> bool;

/// The rules for commands that share a name.
pub(super) struct OverloadRules {
    /// Points `walk.spec` at the overload to try, among those with the name at the cursor.
    pub(super) choose: fn(&mut Walk<'_, '_>, Cursor, &CommandName),
    /// Tries the overloads until one fits. The first has already been walked.
    pub(super) try_all:
        for<'m, 'a> fn(&mut ParseState<'m, 'a>, Attempt<'_, 'm, 'a>) -> Result<(), Failed>,
}

/// The rules that guess where a secret may stand.
pub(crate) struct Secrets {
    /// See [`Walk::first_secret`].
    pub(super) in_failed_line: fn(&Walk<'_, '_>) -> Option<usize>,
    /// See [`ParseState::first_stray_secret`].
    pub(super) in_valid_line: fn(&ParseState<'_, '_>) -> Option<usize>,
    /// Returns the offset after the first mention, in free text, of a name that has a secret.
    pub(super) after_mention: fn(&Scope<'_>, &str) -> Option<usize>,
}

/// The rules for names that the tables can't hold: abbreviations, translations and dynamic
/// commands.
pub(crate) struct Search {
    pub(super) find: fn(&Walk<'_, '_>, Cursor) -> Result<Option<Found>, Failed>,
    /// Leaves on a help page only the commands that the words at the cursor abbreviate.
    pub(super) keep_ambiguous: fn(&Walk<'_, '_>, Cursor, &mut Help),
    /// Replaces the separators after names in the line's first word with spaces. Returns `true`
    /// if there were any.
    pub(super) separate: Option<fn(&mut Walk<'_, '_>) -> bool>,
}

/// The rules for prefixes, mentions and a bot's name.
pub(crate) struct Chat {
    /// Returns where the command begins, given the line and the offset of its first word. Returns
    /// `None` if the line is for someone else.
    pub(super) start: fn(&Scope<'_>, &str, usize, Prefix) -> Option<usize>,
    /// Takes the next word of a name without `@bot`, given whether it is the name's first word.
    pub(super) name_word: for<'a> fn(&Walk<'_, 'a>, &mut Cursor, bool) -> Option<Word<'a>>,
    /// Returns `true` if a line that names no command was not meant as one.
    pub(super) is_chatter: fn(&Input<'_>) -> bool,
    /// Returns the prefix that help shows before a command.
    pub(super) shown_prefix: fn(&Scope<'_>) -> Text<32>,
    /// Returns `true` if a line names the bot, by a mention or after its command.
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only middleware asks"))]
    pub(crate) names_bot: fn(&Scope<'_>, &Input<'_>) -> bool,
}

/// A visitor of a dynamic command's index, spec and label, and of a function that asks its guards.
pub(crate) type DynamicVisit<'v> =
    &'v mut dyn FnMut(usize, Spec, Option<&Label>, &dyn Fn() -> bool);

/// The commands that are added at run time beside the root's own.
pub(crate) trait DynamicCommands {
    /// Visits every command, including hidden and refused ones.
    fn each(&self, visit: DynamicVisit<'_>);

    /// Returns the index of the command `name`, if it still has the tables of `wanted`.
    #[cfg(feature = "json")]
    fn key_of(&self, name: &str, wanted: &Spec) -> Option<usize>;

    /// Returns the index of the command whose declared name is at `at`, and the name's end. This
    /// only saves a search through [`each`](Self::each).
    fn named(&self, walk: &Walk<'_, '_>, at: Cursor) -> Option<(usize, Cursor)>;

    /// Adds the commands that the user may see to the root's help page.
    fn list(&self, help: &mut Help);

    /// Returns the rules for secrets, if any of the commands has a secret.
    fn secrets(&self) -> Option<&'static Secrets>;

    /// Visits the commands that have a secret.
    fn each_with_secrets(&self, visit: &mut dyn FnMut(Spec, Option<&Label>));
}

/// A function that asks the guards on the way to the command at a route.
pub(crate) type Guards<'g> = &'g dyn Fn(&[u16]) -> Verdict;

/// A function that applies the live checks to the argument at an index of the command at a route.
pub(crate) type Verify<'v> = &'v dyn Fn(&[u16], usize, &Verifier<'_, '_>) -> Result<(), Failed>;

/// Everything that a line is read against: the grammar, the settings and the user's context.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'s> {
    pub(crate) grammar: &'s Grammar,
    pub(crate) syntax: &'s Syntax,
    pub(crate) search: Option<&'static Search>,
    /// Present if a prefix, a mention or a bot's name is set.
    pub(crate) chat: Option<&'static Chat>,
    /// The prefix that the context gives, in place of those that are set.
    pub(crate) prefix: Option<&'s str>,
    pub(crate) locale: &'s Locale,
    /// The name of the root, if it is a dynamic command that was added under one.
    pub(crate) label: Option<&'s Label>,
    pub(crate) guards: Option<Guards<'s>>,
    pub(crate) verify: Option<Verify<'s>>,
    pub(crate) dynamic: Option<&'s dyn DynamicCommands>,
    /// In a dynamic command's scope, the scope of the static set.
    pub(crate) outer: Option<&'s Scope<'s>>,
}

impl Scope<'_> {
    /// Returns the rules for secrets, if any command that a line could name has a secret.
    #[inline]
    pub(crate) fn secrets(&self) -> Option<&'static Secrets> {
        let whole = self.outer.unwrap_or(self);
        whole.grammar.secrets.or_else(|| whole.dynamic?.secrets())
    }
}

/// The commands that a line has named so far, and its first fault.
#[derive(Clone)]
pub(crate) struct Walk<'m, 'a> {
    pub(crate) scope: &'m Scope<'m>,
    pub(crate) input: Input<'a>,
    /// The last command that was named. It has no level if its guard refused it.
    pub(crate) spec: Spec,
    /// The root, and each command that was entered after it. A level's index is its height.
    pub(crate) levels: ArrayVec<Level, { MAX_DEPTH + 1 }>,
    /// The place before the name of the last level's subcommand, if the walk stopped there.
    pub(crate) name: Option<Cursor>,
    /// The first slot of the last level.
    pub(crate) base: usize,
    /// The flags of all the commands on the route.
    pub(crate) flags: u16,
    /// The parts of the grammar that the commands on the route use.
    pub(crate) uses: Uses,
    /// Whether the words being read follow `help`.
    pub(crate) is_help_topic: bool,
    /// Whether the line is being completed, so that more words will follow.
    pub(super) is_unfinished: bool,
    /// The first offset at which a secret could stand in a comment that was cut off `input`.
    pub(super) secret_in_comment: Option<usize>,
    pub(crate) overloads: OverloadChoice,
    pub(crate) fault: Cell<Option<Fault<'a>>>,
}

impl<'m, 'a> Walk<'m, 'a> {
    /// Returns how many levels are above the last.
    pub(crate) fn height(&self) -> usize {
        self.levels.len().saturating_sub(1)
    }

    /// Returns the last level.
    pub(crate) fn level(&self) -> &Level {
        self.levels.last().unwrap_or(&Level::NONE)
    }

    /// Returns the place before the subcommand of the level at `height`, if the line got that far.
    pub(super) fn name_below(&self, height: usize) -> Option<Cursor> {
        self.levels.get(height + 1).map_or(self.name, |below| Some(below.name))
    }

    /// Returns how many slots the commands on the route have.
    pub(crate) fn slot_count(&self) -> usize {
        self.base + self.spec.cmd.args.len()
    }

    /// Returns the height of the level that `slot` belongs to.
    pub(crate) fn height_of(&self, slot: usize) -> usize {
        self.levels.iter().rposition(|level| level.base <= slot).unwrap_or(0)
    }

    /// Returns the command that `slot` belongs to, and the index of the argument there.
    pub(super) fn owner_of(&self, slot: usize) -> (Spec, usize) {
        let level = self.levels.get(self.height_of(slot)).unwrap_or(&Level::NONE);
        (self.spec.ancestor(level.depth), slot - level.base)
    }

    /// Returns the argument in `slot`.
    pub(crate) fn arg(&self, slot: usize) -> &'static Arg {
        let level = self.levels.get(self.height_of(slot)).unwrap_or(&Level::NONE);
        level.cmd.args.get(slot - level.base).unwrap_or(&Arg::EMPTY)
    }

    /// Returns the word at `at`, or `None` at the end of the input or at a word that can't be read.
    pub(super) fn peek(&self, mut at: Cursor) -> Option<Word<'a>> {
        self.input.next_valid(&mut at)
    }

    /// Returns `true` if the line is a script's, and the word at `at` is a `#` that stands alone.
    #[inline(never)]
    pub(super) fn is_at_comment_mark(&self, at: Cursor) -> bool {
        let is_mark = |word: Word<'_>| word.bytes() == b"#" && word.end - word.start == 1;
        self.scope.syntax.is_script && self.peek(at).is_some_and(is_mark)
    }

    /// Returns `word` with a stored command's arguments in place of its parameters, if it has any.
    #[cfg(feature = "std")]
    pub(crate) fn substitute(&self, word: Word<'a>) -> Word<'a> {
        let parameters = self.input.scratch.parameters();
        parameters.and_then(|parameters| parameters.substitute(&word)).unwrap_or(word)
    }

    /// Returns `true` if `~` in a path is the home directory, as it is in a script, a console and
    /// an argument file.
    #[cfg(feature = "std")]
    pub(super) fn expands_home(&self) -> bool {
        self.scope.syntax.is_script || self.input.scratch.has_home_paths()
    }

    /// Returns `spec` with the label and the language that it is shown in.
    pub(crate) fn topic(&self, spec: Spec) -> Topic<'m> {
        Topic { spec, label: self.scope.label, locale: self.scope.locale }
    }

    /// Returns the name of `arg` in the user's language. Its command is at `depth` of the route.
    pub(super) fn translated_name(&self, arg: &Arg, depth: usize) -> &'m str {
        self.topic(self.spec.ancestor(depth)).arg_name(arg)
    }

    /// Returns `true` if the line is read as clap would read it.
    pub(super) fn is_strict(&self) -> bool {
        self.uses.any(Uses::STRICT)
    }

    /// Returns the case folding of this parser.
    pub(crate) fn case(&self) -> Case {
        self.scope.syntax.presentation.case
    }

    /// Returns the case folding for an ordinary name, which is none in strict mode.
    pub(super) fn name_case(&self) -> Case {
        self.case().exact_if(self.is_strict())
    }

    /// Returns the case folding for a name, given whether it is declared case-sensitive.
    pub(super) fn case_of(&self, is_case_sensitive: bool) -> Case {
        self.name_case().exact_if(is_case_sensitive)
    }

    /// Returns `true` if the current command takes a word with a dash as text.
    ///
    /// That is never so for a command with options. For any other command, it is so at or below a
    /// `literal` command. It is also so in the chat dialect, if the command has positionals and no
    /// global or unknown option could apply.
    pub(super) fn takes_dashes_as_text(&self) -> bool {
        let cmd = self.spec.cmd;
        if self.flags & (Cmd::LITERAL | Cmd::CHAT) == 0 || cmd.uses.any(Uses::OPTIONS) {
            return false;
        }
        let has_other_options = self.uses.any(Uses::GLOBALS.union(Uses::UNKNOWN));
        self.flags & Cmd::LITERAL != 0 || (cmd.uses.any(Uses::POSITIONALS) && !has_other_options)
    }

    /// Returns `true` if the guards let the user run `spec`.
    pub(crate) fn allows(&self, spec: &Spec) -> bool {
        !spec.is(Cmd::GUARDED)
            || self.scope.guards.is_none_or(|ask| ask(spec.route.steps()).is_ok())
    }

    /// Returns the first offset at which a secret could stand in a line that failed, where any word
    /// may be out of place.
    pub(super) fn first_secret(&self) -> Option<usize> {
        (self.scope.secrets()?.in_failed_line)(self)
    }

    pub(super) fn has_failed(&self) -> bool {
        self.fault.get().is_some()
    }

    /// Records `fault`, unless there is an earlier one.
    #[cold]
    #[inline(never)]
    pub(super) fn fail(&self, fault: Fault<'a>) -> Failed {
        if !self.has_failed() {
            self.fault.set(Some(fault));
        }
        Failed
    }

    #[cold]
    #[inline(never)]
    pub(super) fn fail_at_end(&self, problem: Problem) -> Failed {
        self.fail(Fault::at_end(problem))
    }

    #[cold]
    #[inline(never)]
    pub(super) fn fail_at(&self, problem: Problem, word: &Word<'a>) -> Failed {
        self.fail(Fault::of_word(problem, word))
    }

    #[cold]
    pub(super) fn fail_with_flaw(&self, flaw: &LexError) -> Failed {
        self.fail(Fault::within(Problem::Lex(flaw.kind), flaw.span.start, flaw.span.end))
    }
}

/// The whole state of a parse: the walk, and the words that are bound to each argument.
pub(crate) struct ParseState<'m, 'a> {
    pub(crate) walk: Walk<'m, 'a>,
    pub(crate) slots: &'m mut [Slot<'a>],
    /// How far the current command's arguments have been read.
    pub(crate) position: Position,
    /// The number of the slot that `slots` start at, which is 0 except in a replay.
    pub(super) first_slot: usize,
    /// Whether this is a replay, which binds one command's words again, either to find the words of
    /// one slot or to try an `if_fits`.
    pub(super) is_replay: bool,
}

impl<'a> ParseState<'_, 'a> {
    /// Sets where the root's words begin, if that is not where the line's words do.
    #[cfg(feature = "std")]
    pub(crate) fn start_at(&mut self, start: Cursor) {
        self.walk.levels[0].start = start;
        self.position.cursor = start;
    }

    /// Returns the first offset at which a secret could stand in a valid line, apart from the words
    /// that are bound to secret arguments.
    pub(crate) fn first_stray_secret(&self) -> Option<usize> {
        (self.walk.scope.secrets()?.in_valid_line)(self)
    }

    /// Returns `true` if a word with a dash can be an option here.
    #[inline]
    pub(super) fn takes_options(&self) -> bool {
        !self.position.options_ended && !self.walk.takes_dashes_as_text()
    }

    /// Returns the positional that the next value is for, and its index in its command.
    pub(super) fn next_positional(&self) -> Option<(usize, &'static Arg)> {
        self.position.next_positional(self.walk.spec.cmd)
    }

    /// Returns `true` if every required positional has its values, and no tuple is half given.
    pub(super) fn has_required_positionals(&self) -> bool {
        self.position.is_satisfied(self.walk.spec.cmd)
    }

    /// Returns the slots of the required arguments that have no word.
    pub(super) fn missing_slots(&self) -> impl Iterator<Item = usize> {
        let is_empty = |slot: &usize| matches!(self.slots.get(*slot), Some(None));
        (0..self.walk.slot_count()).filter(is_empty).filter(|&slot| self.walk.arg(slot).required)
    }

    /// Returns `true` if the line could end here without a missing argument.
    pub(super) fn is_complete(&self) -> bool {
        self.has_required_positionals()
            && self.missing_slots().all(|slot| self.walk.arg(slot).is_positional())
    }

    /// Returns the words of `slot`. In a replay, only the slot that is wanted has any.
    pub(super) fn bound(&self, slot: usize) -> Option<&Bound<'a>> {
        self.slots.get(slot.wrapping_sub(self.first_slot))?.as_ref()
    }

    pub(super) fn slot_mut(&mut self, slot: usize) -> Option<&mut Slot<'a>> {
        self.slots.get_mut(slot.wrapping_sub(self.first_slot))
    }

    /// Forgets the words of `slot`.
    pub(super) fn clear(&mut self, slot: usize) {
        if let Some(slot) = self.slot_mut(slot) {
            *slot = None;
        }
    }

    /// Binds `word`, which is the last that was read, to `slot`.
    ///
    /// If `word` is a whole value that may continue a run of values, `previous_end` is where the
    /// word before it ends.
    #[inline]
    pub(super) fn store(&mut self, slot: usize, word: &Word<'a>, previous_end: Option<usize>) {
        let next = self.position.cursor;
        match self.slot_mut(slot) {
            Some(Some(bound)) => {
                let continues_run = previous_end == Some(bound.run_end);
                bound.run_end = if continues_run { next.at } else { Bound::SCATTERED };
                bound.count += 1;
            }
            Some(empty) => *empty = Some(Bound::first(*word, next)),
            None => {}
        }
    }
}
