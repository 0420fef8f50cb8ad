//! The state of one parse, and the rules that act on it.
//!
//! Running, errors and completion all read this one result, whole or partial. A rule is a function
//! of this state, and is reached from it, which is why the two are declared together.

use core::cell::Cell;

use arrayvec::ArrayVec;

use super::fault::Fault;
use super::matches::{Bound, Slot};
use super::position::{Level, Position};
use super::syntax::{Prefix, Syntax};
use crate::error::{Problem, Verdict};
use crate::help::Help;
use crate::render::{Label, Locale, Presentation, Topic};
use crate::spec::tables::{Arg, ArgKind, Cmd, Uses};
use crate::spec::{MAX_DEPTH, Spec};
use crate::text::case::Case;
use crate::text::storage::Text;
use crate::value::Failed;
use crate::words::{Cursor, Dialect, Flaw, Input, Word};

/// A tree of commands, with the rules that it declares. Each is a file in `rules`.
#[derive(Clone, Copy)]
pub(crate) struct Grammar {
    pub(crate) root: &'static Cmd,
    /// The most arguments that one line can bind.
    pub(crate) slots: usize,
    /// What a walk uses before it has read a word.
    pub(super) uses: Uses,
    pub(super) spellings: Option<&'static SpellingRules>,
    pub(super) occurrence: Option<OccurrenceRule>,
    pub(super) further_items: Option<ListRule>,
    pub(super) positional: Option<WordRule>,
    pub(super) leading_list: Option<LineRule>,
    pub(super) strict: Option<LineRule>,
    pub(super) longest_name: Option<Longest>,
    pub(super) overloads: Option<&'static OverloadRules>,
    /// Takes what guards refuse off a page.
    pub(super) restrict: Option<fn(&Walk<'_, '_>, &mut Help)>,
    pub(super) if_fits: Option<LineRule>,
    pub(super) rest: Option<RestRule>,
    pub(super) keyword: Option<WordRule>,
    pub(super) conflicts: Option<LineRule>,
    pub(super) environment: Option<LineRule>,
    pub(super) requirements: Option<LineRule>,
    pub(super) secrets: Option<&'static Secrets>,
}

/// Finds the longest name at a cursor, given its first word and that word's end.
pub(super) type Longest = fn(&Walk<'_, '_>, Cursor, &str, Cursor) -> Option<CommandName>;

/// Says whether it took the rest of the line.
type RestRule = fn(&mut ParseState<'_, '_>) -> Result<bool, Failed>;

/// Goes on with the list of the option in a slot.
type ListRule = fn(&mut ParseState<'_, '_>, usize, &Arg) -> Result<(), Failed>;

/// Says whether it took the word.
type WordRule = for<'a> fn(&mut ParseState<'_, 'a>, &Word<'a>) -> Result<bool, Failed>;

/// Reads an option from its word, and the offset of a value that is in that word.
type OccurrenceRule =
    for<'a> fn(&mut ParseState<'_, 'a>, ArgRef, &Word<'a>, Option<usize>) -> Result<(), Failed>;

/// An option or keyword, and its slot.
#[derive(Clone, Copy)]
pub(crate) struct ArgRef {
    pub(crate) slot: usize,
    pub(crate) arg: &'static Arg,
}

pub(super) struct SpellingRules {
    pub(super) long: fn(&Walk<'_, '_>, ArgKind, &str) -> Option<ArgRef>,
    pub(super) short: fn(&Walk<'_, '_>, char) -> Option<ArgRef>,
    /// Whether a word that looks like a negative number is an option.
    pub(super) is_digit: fn(&Walk<'_, '_>, &[u8]) -> bool,
}

/// Acts on the line as a whole.
type LineRule = fn(&mut ParseState<'_, '_>) -> Result<(), Failed>;

/// Says whether it could make the command from what is bound.
pub(super) type Attempt<'t, 'm, 'a> = &'t mut dyn FnMut(&ParseState<'m, 'a>) -> bool;

pub(super) struct OverloadRules {
    /// Goes to the form whose turn it is, among those that have the name found at the cursor.
    pub(super) choose: fn(&mut Walk<'_, '_>, Cursor, &CommandName),
    /// Tries the forms until one fits. The first has been walked.
    pub(super) try_all:
        for<'m, 'a> fn(&mut ParseState<'m, 'a>, Attempt<'_, 'm, 'a>) -> Result<(), Failed>,
}

/// How well a line is understood.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ParseStatus {
    /// It is a command, so the words of its secret arguments are known.
    Succeeded,
    Failed,
}

pub(crate) struct Secrets {
    /// The first offset at which a secret could stand, apart from the words that are known as one.
    pub(super) first: fn(&Walk<'_, '_>, ParseStatus) -> Option<usize>,
    /// The same for a text that is not read as a command.
    pub(super) after_mention: fn(&Scope<'_>, &str) -> Option<usize>,
}

/// The search through every name on offer, for what the tables can't hold.
pub(crate) struct Search {
    pub(super) find: fn(&Walk<'_, '_>, Cursor) -> Result<Option<Found>, Failed>,
    /// Leaves on a page only the commands that the words at the cursor abbreviate.
    pub(super) keep_rivals: fn(&Walk<'_, '_>, Cursor, &mut Help),
    /// Puts spaces for the separators after names in the line's first word, and says whether it did.
    pub(super) separate: Option<fn(&mut Walk<'_, '_>) -> bool>,
}

pub(crate) struct Chat {
    /// Where the command begins, given the line and its first offset that is not white space.
    /// `None` if the line is for someone else.
    pub(super) start: fn(&Scope<'_>, &str, usize, Prefix) -> Option<usize>,
    /// The next word as a name: without our own name, and without the prefix if it is a topic of help.
    pub(super) name: for<'a> fn(&Scope<'_>, &Input<'a>, &mut Cursor, bool) -> Option<Word<'a>>,
    /// Whether a line that names no command is not meant as one.
    pub(super) is_chatter: fn(&Input<'_>) -> bool,
    /// What help shows before a command.
    pub(super) shown: fn(&Scope<'_>) -> Text<32>,
    /// Whether a line names the bot, by a mention or after its command.
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only middleware asks"))]
    pub(crate) names_bot: fn(&Scope<'_>, &Input<'_>) -> bool,
}

/// A declared command's name on the line.
#[derive(Clone, Copy)]
pub(super) struct CommandName {
    pub(super) spec: Spec,
    /// The key that was typed, if it was not an abbreviation or a translation.
    pub(super) key: Option<&'static str>,
    pub(super) end: Cursor,
}

/// What a name on the line stands for. Each has the place where the name ends.
#[derive(Clone, Copy)]
pub(super) enum Found {
    Declared(CommandName),
    Dynamic(usize, Cursor),
    Help(Cursor),
}

/// Takes a dynamic command's index, spec and label, and whether its guards let it through.
pub(crate) type DynamicVisit<'v> = &'v mut dyn FnMut(usize, Spec, Option<&Label>, bool);

/// The commands that stand beside the root's own.
pub(crate) trait DynamicCommands {
    fn each(&self, visit: DynamicVisit<'_>);

    /// The command whose declared name is at a cursor, and the name's end. It only saves a search
    /// through [`each`](Self::each).
    fn named(&self, walk: &Walk<'_, '_>, at: Cursor) -> Option<(usize, Cursor)>;

    /// Adds those that may be revealed to the root's page.
    fn list(&self, help: &mut Help);

    /// The rule, if any of them has a secret.
    fn secrets(&self) -> Option<&'static Secrets>;

    fn each_with_secrets(&self, visit: &mut dyn FnMut(Spec, Option<&Label>));
}

/// Asks the guards on the way to the command at a route.
pub(crate) type Guards<'g> = &'g dyn Fn(&[u16]) -> Verdict;

/// All that a line is read against.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'s> {
    pub(crate) grammar: &'s Grammar,
    pub(crate) syntax: &'s Syntax,
    pub(crate) search: Option<&'static Search>,
    /// It is there if a prefix, a mention or a bot's name is set.
    pub(crate) chat: Option<&'static Chat>,
    /// The prefix that the context gives, in place of those that are set.
    pub(crate) prefix: Option<&'s str>,
    pub(crate) locale: &'s Locale,
    pub(crate) label: Option<&'s Label>,
    pub(crate) guards: Option<Guards<'s>>,
    pub(crate) dynamic: Option<&'s dyn DynamicCommands>,
    /// For a dynamic command's scope, that of the static set.
    pub(crate) outer: Option<&'s Scope<'s>>,
}

impl Scope<'_> {
    /// Where the words of `line` begin, or `None` if it is blank, a comment or for someone else.
    pub(crate) fn address(&self, line: &str, prefix: Prefix) -> Option<usize> {
        self.start(line, prefix)
            .filter(|&start| self.syntax.lexer.next_start(line, start) < line.len())
    }

    /// Where the words of `line` begin, even if it has none yet.
    pub(crate) fn start(&self, line: &str, prefix: Prefix) -> Option<usize> {
        let Syntax { lexer, dialect, .. } = self.syntax;
        let has_mark = *dialect != Dialect::Posix && line.starts_with('\u{feff}');
        let mut start = lexer.skip_space(line, if has_mark { '\u{feff}'.len_utf8() } else { 0 });
        if let Some(chat) = self.chat {
            start = (chat.start)(self, line, start, prefix)?;
        }
        let first = lexer.next_start(line, start);
        (line.as_bytes().get(first) != Some(&b'#')).then_some(start)
    }

    /// How help and errors show a command here.
    pub(crate) fn presentation(&self) -> Presentation {
        let usual = &self.syntax.presentation;
        Presentation {
            prefix: self.chat.map_or_else(|| usual.prefix.clone(), |chat| (chat.shown)(self)),
            label: self.label.cloned(),
            locale: self.locale.clone(),
            ..*usual
        }
    }

    /// The rule, if any command that a line could name has a secret.
    #[inline]
    pub(crate) fn secrets(&self) -> Option<&'static Secrets> {
        let whole = self.outer.unwrap_or(self);
        whole.grammar.secrets.or_else(|| whole.dynamic?.secrets())
    }
}

/// Which overload is being tried at each level, counted like an odometer.
#[derive(Clone, Copy, Default)]
pub(crate) struct OverloadChoice {
    /// A byte for each level, the root's lowest.
    pub(super) turns: u64,
    /// A bit for each level that may have another form after this one.
    pub(super) more: u8,
    /// Whether the line has met an overload.
    pub(crate) is_overloaded: bool,
    /// Whether no form fits, and this is the one to explain.
    pub(super) is_final: bool,
}

/// How far down the tree a line has come.
#[derive(Clone)]
pub(crate) struct Walk<'m, 'a> {
    pub(crate) scope: &'m Scope<'m>,
    pub(crate) input: Input<'a>,
    pub(crate) spec: Spec,
    /// The root, and each command that has been let in on the way. There is always one.
    pub(crate) levels: ArrayVec<Level, { MAX_DEPTH + 1 }>,
    /// Where the name of the last level's subcommand begins, if the walk stopped at that.
    pub(crate) name: Option<Cursor>,
    /// The first slot of the last level.
    pub(crate) base: usize,
    /// The flags of all commands on the route, and what those use.
    pub(crate) flags: u16,
    pub(crate) uses: Uses,
    /// Whether the words being read follow `help`.
    pub(crate) is_help_topic: bool,
    pub(crate) overloads: OverloadChoice,
    pub(crate) fault: Cell<Option<Fault<'a>>>,
}

/// Which command a line names, and which words each argument got.
pub(crate) struct ParseState<'m, 'a> {
    pub(crate) walk: Walk<'m, 'a>,
    pub(crate) slots: &'m mut [Slot<'a>],
    /// Where the arguments of the last command that has any were read to.
    pub(crate) position: Position,
    /// The slot that `slots` start at.
    pub(super) first_slot: usize,
    /// Whether the words were read before, and only those of the first slot are wanted.
    pub(super) is_replay: bool,
}

impl<'m, 'a> Walk<'m, 'a> {
    /// How many levels are above the last.
    #[inline]
    pub(crate) fn height(&self) -> usize {
        self.levels.len().saturating_sub(1)
    }

    #[inline]
    pub(crate) fn level(&self) -> &Level {
        self.levels.last().unwrap_or(&Level::NONE)
    }

    /// Where the name of the subcommand of the level at `height` begins, if the line came that far.
    pub(crate) fn name_below(&self, height: usize) -> Option<Cursor> {
        self.levels.get(height + 1).map_or(self.name, |below| Some(below.name))
    }

    /// How many slots the commands on the route have.
    #[inline]
    pub(crate) fn slot_count(&self) -> usize {
        self.base + self.spec.cmd.args.len()
    }

    /// Returns the height of the level that `slot` belongs to.
    pub(crate) fn height_of(&self, slot: usize) -> usize {
        self.levels.iter().rposition(|level| level.base <= slot).unwrap_or(0)
    }

    /// Returns the argument in `slot`.
    pub(crate) fn arg(&self, slot: usize) -> &'static Arg {
        let level = self.levels.get(self.height_of(slot)).unwrap_or(&Level::NONE);
        level.cmd.args.get(slot - level.base).unwrap_or(&Arg::EMPTY)
    }

    /// Whether the arguments in two slots can't both be given.
    pub(super) fn are_exclusive(&self, first: usize, second: usize) -> bool {
        let excludes = |a, b| {
            let arg = self.arg(a);
            arg.alternatives(a).contains(&b)
                || arg.notes.conflicts.iter().any(|others| others.slots(a).contains(&b))
        };
        excludes(first, second) || excludes(second, first)
    }

    pub(crate) fn topic(&self, spec: Spec) -> Topic<'m> {
        Topic { spec, label: self.scope.label, locale: self.scope.locale }
    }

    #[inline]
    pub(crate) fn case(&self) -> Case {
        self.scope.syntax.presentation.case
    }

    #[inline]
    pub(crate) fn is_strict(&self) -> bool {
        self.uses.any(Uses::STRICT)
    }

    /// How a name is compared, given whether it is declared case-sensitive.
    #[inline]
    pub(crate) fn case_of(&self, is_exact: bool) -> Case {
        self.case().exact_if(is_exact || self.is_strict())
    }

    /// Whether dashes mean nothing to `cmd`. A nested type with options of its own keeps them.
    #[inline]
    pub(crate) fn is_literal(&self, cmd: &Cmd) -> bool {
        self.flags & (Cmd::LITERAL | Cmd::CHAT) != 0
            && !cmd.uses.any(Uses::OPTIONS)
            && (self.flags & Cmd::LITERAL != 0
                || (cmd.uses.any(Uses::POSITIONALS)
                    && !self.uses.any(Uses::GLOBALS.and(Uses::UNKNOWN))))
    }

    #[inline]
    pub(crate) fn allows(&self, spec: &Spec) -> bool {
        !spec.is(Cmd::GUARDED)
            || self.scope.guards.is_none_or(|ask| ask(spec.route.steps()).is_ok())
    }

    /// The first offset at which a secret could stand, apart from the words that are known as one.
    #[inline]
    pub(crate) fn first_secret(&self, reading: ParseStatus) -> Option<usize> {
        (self.scope.secrets()?.first)(self, reading)
    }

    #[inline]
    pub(super) fn has_failed(&self) -> bool {
        self.fault.get().is_some()
    }

    /// Keeps `fault`, unless there is an earlier one.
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
    #[inline(never)]
    pub(super) fn flawed(&self, flaw: &Flaw) -> Failed {
        self.fail(Fault::within(Problem::Flaw(flaw.kind), flaw.span.start, flaw.span.end))
    }
}

impl<'a> ParseState<'_, 'a> {
    /// Says where the words of the root begin, if that is not where those of the line do.
    #[cfg(feature = "std")]
    pub(crate) fn start_at(&mut self, start: Cursor) {
        self.walk.levels[0].start = start;
        self.position.cursor = start;
    }

    /// The first required argument that has no word.
    #[cfg(feature = "std")]
    pub(crate) fn absent(&self) -> Option<usize> {
        let mut slots = self.slots.iter().enumerate().take(self.walk.slot_count());
        slots.position(|(slot, bound)| bound.is_none() && self.walk.arg(slot).required)
    }

    /// Whether the line could end here, as far as arguments go.
    pub(crate) fn is_complete(&self) -> bool {
        let is_absent = |(slot, bound): (usize, &Slot<'_>)| {
            let arg = self.walk.arg(slot);
            bound.is_none() && arg.required && !arg.is_positional()
        };
        let mut slots = self.slots.iter().enumerate().take(self.walk.slot_count());
        self.position.is_satisfied(self.walk.spec.cmd) && !slots.any(is_absent)
    }

    #[inline]
    pub(super) fn slot(&mut self, slot: usize) -> Option<&mut Slot<'a>> {
        self.slots.get_mut(slot.wrapping_sub(self.first_slot))
    }

    /// Binds `word`, which is the last that was read, to `slot`. `after` is where the word before
    /// it ends, if `word` is a whole value and may continue a run of them.
    #[inline(always)]
    pub(super) fn store(&mut self, slot: usize, word: &Word<'a>, after: Option<usize>) {
        let next = self.position.cursor;
        match self.slot(slot) {
            Some(Some(bound)) => {
                core::hint::cold_path();
                bound.count += 1;
                bound.run_end =
                    if after == Some(bound.run_end) { next.at } else { Bound::SCATTERED };
            }
            Some(empty) => *empty = Some(Bound { word: *word, count: 1, next, run_end: next.at }),
            None => {}
        }
    }

    /// Binds a word that continues no run of values.
    #[inline(never)]
    pub(super) fn store_apart(&mut self, slot: usize, word: &Word<'a>) {
        self.store(slot, word, None);
    }
}

impl OverloadChoice {
    pub(super) fn turn(&self, height: usize) -> u8 {
        self.turns.to_le_bytes().get(height).copied().unwrap_or(0)
    }

    /// Moves on to the next form, and says whether there is one.
    pub(crate) fn advance(&mut self) -> bool {
        let Some(height) = self.more.checked_ilog2() else { return false };
        let shift = u8::BITS * height;
        // The levels below start over.
        self.turns &= u64::MAX >> (u64::BITS - u8::BITS - shift);
        self.turns += 1 << shift;
        self.more = 0;
        true
    }
}
