//! The state of one parse, and the rules that act on it.
//!
//! Running, errors and completion all read this one result, whole or partial. A rule is a function
//! of this state, and is reached from it, which is why the two are declared together.

use core::cell::Cell;

use arrayvec::ArrayVec;

use super::fault::{Fault, Redirect};
use super::position::{Bound, Level, Position, Slot};
use super::syntax::Syntax;
use crate::error::Problem;
use crate::help::Help;
use crate::render::{Label, Locale, Topic};
use crate::spec::tables::{Arg, Cmd, Uses};
use crate::spec::{MAX_DEPTH, Spec};
use crate::text::case::Case;
use crate::value::Failed;
use crate::words::{Cursor, Flaw, Input, Word};

/// A tree of commands, with the rules that it declares. Each is a file in `rules`.
#[derive(Clone, Copy)]
pub(crate) struct Grammar {
    pub(crate) root: &'static Cmd,
    /// The most arguments that one line can bind.
    pub(crate) slots: usize,
    pub(super) longest_name: Option<fn(&Walk<'_, '_>, Cursor) -> Option<Name>>,
    pub(super) overloads: Option<&'static Overloads>,
    /// Takes what guards refuse off a page.
    pub(super) restrict: Option<fn(&Walk<'_, '_>, &mut Help)>,
    pub(super) rest: Option<RestRule>,
    pub(super) keyword: Option<WordRule>,
    pub(super) conflicts: Option<LineRule>,
    pub(super) environment: Option<LineRule>,
    pub(super) requirements: Option<LineRule>,
    /// The first offset at which a secret could start.
    pub(crate) first_secret: Option<fn(&Walk<'_, '_>) -> Option<usize>>,
}

/// Says whether it took the rest of the line.
type RestRule = fn(&mut Binder<'_, '_, '_>) -> Result<bool, Failed>;

/// Says whether it took the word.
type WordRule = for<'a> fn(&mut Binder<'_, '_, 'a>, &Word<'a>) -> Result<bool, Failed>;

/// Runs once all the words are bound.
type LineRule = fn(&mut Matches<'_, '_>) -> Result<(), Failed>;

/// Says whether it could make the command from what is bound.
pub(super) type Attempt<'t, 'm, 'a> = &'t mut dyn FnMut(&Matches<'m, 'a>) -> bool;

pub(super) struct Overloads {
    /// The form whose turn it is, among those that have the name found at the cursor.
    pub(super) choose: fn(&mut Walk<'_, '_>, Cursor, &Name) -> Spec,
    /// Tries the forms until one fits. The first has been walked.
    pub(super) try_all:
        for<'m, 'a> fn(&mut Matches<'m, 'a>, Attempt<'_, 'm, 'a>) -> Result<(), Failed>,
}

/// The search through every name on offer, for what the tables can't hold.
pub(crate) struct Search {
    pub(super) find: fn(&Walk<'_, '_>, Cursor) -> Result<Option<Found>, Failed>,
    /// Leaves on a page only the commands that the words at the cursor abbreviate.
    pub(super) keep_rivals: fn(&Walk<'_, '_>, Cursor, &mut Help),
}

/// A declared command's name on the line.
#[derive(Clone, Copy)]
pub(super) struct Name {
    pub(super) spec: Spec,
    /// The key that was typed, if it was not an abbreviation or a translation.
    pub(super) key: Option<&'static str>,
    pub(super) end: Cursor,
}

/// What a name on the line stands for. Each has the place where the name ends.
#[derive(Clone, Copy)]
pub(super) enum Found {
    Declared(Name),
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

    fn have_secrets(&self) -> bool;
}

/// Says whether the guards on the way to the command at a route let it through.
pub(crate) type Guards<'g> = &'g dyn Fn(&[u16]) -> bool;

/// All that a line is read against.
#[derive(Clone, Copy)]
pub(crate) struct Scope<'s> {
    pub(crate) grammar: &'s Grammar,
    pub(crate) syntax: &'s Syntax,
    pub(crate) search: Option<&'static Search>,
    pub(crate) locale: &'s Locale,
    pub(crate) label: Option<&'s Label>,
    pub(crate) guards: Option<Guards<'s>>,
    pub(crate) dynamic: Option<&'s dyn DynamicCommands>,
}

/// Which overload is being tried at each level, counted like an odometer.
#[derive(Clone, Copy, Default)]
pub(crate) struct Forms {
    pub(super) turns: [u8; MAX_DEPTH],
    /// A bit for each level that has another form after this one.
    pub(super) more: u8,
    /// Whether the line has met a name that several forms share.
    pub(crate) are_several: bool,
    /// Whether no form fits, and this is the one to explain.
    pub(super) is_final: bool,
}

/// How far down the tree a line has come.
pub(crate) struct Walk<'m, 'a> {
    pub(crate) scope: &'m Scope<'m>,
    pub(crate) input: Input<'a>,
    pub(crate) spec: Spec,
    pub(crate) level: Level,
    pub(super) above: ArrayVec<Level, MAX_DEPTH>,
    /// The flags of all commands on the route, and what those use.
    pub(crate) flags: u16,
    pub(crate) uses: Uses,
    /// Whether the words being read follow `help`.
    pub(crate) helping: bool,
    pub(crate) forms: Forms,
    pub(crate) redirect: Option<Redirect>,
    pub(crate) fault: Cell<Option<Fault<'a>>>,
}

/// Which command a line names, and which words each argument got.
pub struct Matches<'m, 'a> {
    pub(crate) walk: Walk<'m, 'a>,
    pub(crate) slots: &'m mut [Slot<'a>],
    /// Where the arguments of the last command that has any were read to.
    pub(crate) position: Position,
}

/// Binds the words of one level.
pub(super) struct Binder<'b, 'm, 'a> {
    pub(super) walk: &'b Walk<'m, 'a>,
    pub(super) level: &'b Level,
    pub(super) height: usize,
    pub(super) position: &'b mut Position,
    pub(super) slots: &'b mut [Slot<'a>],
    /// The one slot that `slots` holds, if the words were read before and only its are wanted.
    pub(super) only: Option<usize>,
}

impl<'m, 'a> Walk<'m, 'a> {
    /// How many levels are above the last.
    #[inline]
    pub(crate) fn height(&self) -> usize {
        self.above.len()
    }

    #[inline]
    pub(crate) fn level_at(&self, height: usize) -> &Level {
        self.above.get(height).unwrap_or(&self.level)
    }

    pub(crate) fn levels(&self) -> impl Iterator<Item = &Level> {
        (0..self.height() + 1).map(|height| self.level_at(height))
    }

    /// How many slots the commands on the route have.
    #[inline]
    pub(crate) fn slot_count(&self) -> usize {
        self.level.base + self.level.cmd.args.len()
    }

    /// The argument in `slot`, and the height of its level.
    #[inline]
    pub(crate) fn arg(&self, slot: usize) -> (&'static Arg, usize) {
        let mut height = self.height();
        while height > 0 && slot < self.level_at(height).base {
            height -= 1;
        }
        let level = self.level_at(height);
        (level.cmd.args.get(slot - level.base).unwrap_or(&Arg::EMPTY), height)
    }

    pub(crate) fn topic(&self, spec: Spec) -> Topic<'m> {
        Topic { spec, label: self.scope.label, locale: self.scope.locale }
    }

    #[inline]
    pub(crate) fn case(&self) -> Case {
        self.scope.syntax.presentation.case
    }

    /// Whether dashes mean nothing to `cmd`. A nested type with options of its own keeps them.
    #[inline]
    pub(crate) fn is_literal(&self, cmd: &Cmd) -> bool {
        self.flags & Cmd::LITERAL != 0 && !cmd.uses.any(Uses::OPTIONS)
    }

    #[inline]
    pub(crate) fn allows(&self, spec: &Spec) -> bool {
        !spec.is(Cmd::GUARDED) || self.scope.guards.is_none_or(|allows| allows(spec.route.steps()))
    }

    /// Keeps `fault`, unless there is an earlier one.
    #[cold]
    #[inline(never)]
    pub(super) fn fail(&self, fault: Fault<'a>) -> Failed {
        if self.fault.get().is_none() {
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

impl<'a> Binder<'_, '_, 'a> {
    #[inline]
    pub(super) fn slot(&mut self, slot: usize) -> Option<&mut Slot<'a>> {
        self.slots.get_mut(slot.wrapping_sub(self.only.unwrap_or(0)))
    }

    /// Binds `word`, which is the last that was read, to `slot`.
    #[inline(always)]
    pub(super) fn store(&mut self, slot: usize, word: &Word<'a>) {
        let follows = core::mem::replace(&mut self.position.last_slot, slot) == slot;
        let next = self.position.cursor;
        match self.slot(slot) {
            Some(Some(bound)) => {
                bound.count += 1;
                bound.is_scattered |= !follows;
            }
            Some(empty) => {
                *empty = Some(Bound { word: *word, count: 1, next, is_scattered: false })
            }
            None => {}
        }
    }

    /// Binds a word that names an option, so that it is not taken for part of a run of values.
    #[inline(never)]
    pub(super) fn store_apart(&mut self, slot: usize, word: &Word<'a>) {
        self.position.last_slot = Position::NO_SLOT;
        self.store(slot, word);
    }
}

impl Forms {
    /// Moves on to the next form, and says whether there is one.
    pub(crate) fn advance(&mut self) -> bool {
        let Some(height) = self.more.checked_ilog2() else { return false };
        self.turns[height as usize] += 1;
        self.turns[height as usize + 1..].fill(0);
        self.more = 0;
        true
    }
}
