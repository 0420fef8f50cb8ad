//! The state of one parse: which command the line names, and which word each argument got.
//!
//! Running, errors and completion all read this one result, whole or partial.

use core::cell::Cell;
use core::num::NonZero;

use super::Settings;
use super::bind::Binder;
use super::forms::Forms;
use super::quick::Reach;
use crate::error::ParseError;
use crate::help::Help;
use crate::render::{Label, Topic};
use crate::spec::tables::{Arg, Cmd};
use crate::spec::{MAX_DEPTH, Route, Spec};
use crate::value::Failed;
use crate::words::{Cursor, Input, Word};

/// The first word that an argument got, and how many it got.
#[derive(Clone, Copy)]
pub(crate) struct Bound<'a> {
    pub(crate) word: Word<'a>,
    pub(crate) count: NonZero<usize>,
}

pub(crate) type Slot<'a> = Option<Bound<'a>>;

/// A command on the way from the root to the one that the line names.
#[derive(Clone, Copy)]
pub(crate) struct Level {
    pub(crate) cmd: &'static Cmd,
    /// Where its arguments begin.
    pub(crate) start: Cursor,
    /// Where its subcommand's name begins, once the line has come that far.
    pub(crate) name: Option<Cursor>,
    /// Its first argument's slot.
    pub(crate) base: usize,
    /// The length of the route to it.
    pub(crate) depth: usize,
}

/// A command that the line may name.
#[derive(Clone, Copy)]
pub(crate) struct Offer<'o> {
    pub(crate) topic: Topic<'o>,
    pub(crate) allowed: bool,
    /// Which of the surroundings' guests it is, if it is not in the tree being parsed.
    pub(crate) guest: Option<usize>,
}

/// The line names a guest, whose own tree must read it.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "std"), expect(dead_code, reason = "guests need `std`"))]
pub(crate) struct Jump {
    pub(crate) guest: usize,
    /// Where its name starts, and where it ends.
    pub(crate) name: [Cursor; 2],
    /// Whether `help` came before the name.
    pub(crate) helping: bool,
}

pub(crate) type GuestVisit<'v> = &'v mut dyn FnMut(usize, Spec, Option<&Label>, bool);

/// What a dispatcher adds to a parse.
pub(crate) trait Surroundings {
    /// Whether the guards on the way to a command let it through.
    fn allows(&self, route: &[u16]) -> bool;

    /// Visits the commands that stand beside the root's own: the index, spec and label of each,
    /// and whether its guards let it through.
    fn guests(&self, _: GuestVisit<'_>) {}

    /// The guest whose declared name is at a cursor, and the name's end. It only saves a search
    /// through all of [`guests`](Self::guests).
    fn guest_at(&self, _: &Matches<'_, '_>, _: Cursor) -> Option<(usize, Cursor)> {
        None
    }

    /// Takes the refused commands off a page, and adds the guests.
    fn tailor(&self, m: &Matches<'_, '_>, help: &mut Help) {
        help.restrict(&|spec| m.allows(spec));
        if help.spec().is_root() {
            self.guests(&mut |_, spec, label, allowed| {
                if allowed && !spec.is_hidden() {
                    help.0.guests.push((spec, label.cloned()));
                }
            });
        }
    }
}

pub struct Matches<'m, 'a> {
    pub(crate) input: Input<'a>,
    pub(crate) settings: &'m Settings,
    pub(crate) around: Option<&'m dyn Surroundings>,
    pub(crate) root: &'static Cmd,
    pub(crate) route: Route,
    /// The levels above the last.
    pub(crate) above: &'m mut Option<[Level; MAX_DEPTH]>,
    pub(crate) height: usize,
    pub(crate) level: Level,
    pub(crate) slots: &'m mut [Slot<'a>],
    /// Where the words of the repeated positional begin, if nothing stands between them.
    pub(crate) run: Option<Cursor>,
    /// The flags of all commands on the route, and of all their arguments.
    pub(crate) flags: u16,
    pub(crate) uses: u16,
    /// Whether the words being read follow `help`.
    pub(crate) helping: bool,
    pub(crate) forms: Forms,
    pub(crate) jump: Option<Jump>,
    pub(crate) error: Cell<Option<ParseError>>,
}

impl<'m, 'a> Matches<'m, 'a> {
    #[inline(always)]
    pub(crate) fn new(
        root: &'static Cmd,
        input: Input<'a>,
        settings: &'m Settings,
        around: Option<&'m dyn Surroundings>,
        above: &'m mut Option<[Level; MAX_DEPTH]>,
        slots: &'m mut [Slot<'a>],
    ) -> Self {
        Self {
            input,
            settings,
            around,
            root,
            route: Route::default(),
            above,
            height: 0,
            level: Level {
                cmd: root,
                start: Cursor::new(input.start),
                name: None,
                base: 0,
                depth: 0,
            },
            slots,
            run: None,
            flags: root.flags,
            uses: root.uses,
            helping: false,
            forms: Forms::default(),
            jump: None,
            error: Cell::new(None),
        }
    }

    /// Reads the line to its end, or to its first fault.
    #[inline(always)]
    pub(crate) fn walk(&mut self) -> Result<(), Failed> {
        match self.walk_quickly() {
            Reach::End => self.settle(),
            Reach::Command => self.bind_anew(),
            Reach::Nowhere => self.walk_anew(),
        }
    }

    #[inline(never)]
    fn bind_anew(&mut self) -> Result<(), Failed> {
        self.unbind();
        self.bind(&mut Binder::new(self.level, self.height))?;
        self.settle()
    }

    #[inline(always)]
    fn settle(&mut self) -> Result<(), Failed> {
        if self.uses & (Arg::ENV | Arg::RELATED) == 0 { Ok(()) } else { self.relate() }
    }

    /// As [`walk`](Self::walk), with no short cut, after forgetting all that was read.
    #[inline(never)]
    pub(crate) fn walk_anew(&mut self) -> Result<(), Failed> {
        self.restart();
        self.ask_root_guard()?;
        self.walk_with(&mut Binder::new(self.level, self.height))?;
        self.settle()
    }

    /// Reads the line from the last level on, and leaves `binder` where it stopped.
    pub(crate) fn walk_with(&mut self, binder: &mut Binder<'a>) -> Result<(), Failed> {
        loop {
            *binder = Binder::new(self.level, self.height);
            if self.level.cmd.set.is_none() {
                return self.bind(binder).map(drop);
            }
            if !self.select(binder)? {
                return Ok(());
            }
        }
    }

    /// Whether dashes mean nothing to `cmd`. A nested type with options of its own keeps them.
    #[inline]
    pub(crate) fn is_literal(&self, cmd: &Cmd) -> bool {
        self.flags & Cmd::LITERAL != 0 && cmd.uses & Arg::OPTION == 0
    }

    /// Refuses the line if the root is one command, and its guard says no.
    #[inline(always)]
    pub(crate) fn ask_root_guard(&self) -> Result<(), Failed> {
        let is_guarded = self.root.is(Cmd::GUARDED)
            || (self.root.is(Cmd::EACH_GUARDED) && self.settings.presentation.label.is_some());
        if is_guarded && self.around.is_some_and(|around| !around.allows(&[])) {
            return Err(self.deny(self.spec(), self.level.start.at..self.level.start.at));
        }
        Ok(())
    }

    /// Goes down to `cmd`, whose route is already recorded and whose arguments begin at `start`.
    pub(crate) fn descend(&mut self, cmd: &'static Cmd, start: Cursor) {
        let base = self.level.base + self.level.cmd.args.len();
        if let Some(free) = self.above.get_or_insert([self.level; MAX_DEPTH]).get_mut(self.height) {
            *free = self.level;
        }
        self.height += 1;
        self.level = Level { cmd, start, name: None, base, depth: self.route.len() };
        self.flags |= cmd.flags;
        self.uses |= cmd.uses;
    }

    fn unbind(&mut self) {
        self.slots.fill(None);
        self.run = None;
    }

    /// Forgets all that was read, to try another overload.
    pub(crate) fn restart(&mut self) {
        self.level = Level { name: None, ..self.level_at(0) };
        (self.height, self.route, self.helping) = (0, Route::default(), false);
        (self.flags, self.uses) = (self.root.flags, self.root.uses);
        self.unbind();
    }

    #[inline(never)]
    pub(crate) fn level_at(&self, height: usize) -> Level {
        let above = self.above.as_ref().filter(|_| height < self.height);
        *above.and_then(|above| above.get(height)).unwrap_or(&self.level)
    }

    /// The command that the line has come to.
    #[inline(never)]
    pub(crate) fn spec(&self) -> Spec {
        Spec::at(self.root, self.route.steps())
    }

    #[inline(never)]
    pub(crate) fn topic(&self, level: &Level) -> Topic<'m> {
        self.settings.presentation.topic(Spec::at(self.root, &self.route.steps()[..level.depth]))
    }

    /// The argument in `slot`, and the height of its level.
    #[inline(never)]
    pub(crate) fn arg(&self, slot: usize) -> (&'static Arg, usize) {
        if let Some(arg) = self.level.cmd.args.get(slot.wrapping_sub(self.level.base)) {
            return (arg, self.height);
        }
        let height = (0..self.height).take_while(|&h| self.level_at(h + 1).base <= slot).count();
        let level = self.level_at(height);
        (level.cmd.args.get(slot - level.base).unwrap_or(&Arg::EMPTY), height)
    }

    pub(crate) fn allows(&self, spec: Spec) -> bool {
        !spec.is(Cmd::GUARDED) || self.around.is_none_or(|around| around.allows(spec.route.steps()))
    }

    /// Visits the commands one level below `parent`, hidden and refused ones too.
    #[inline(never)]
    pub(crate) fn offers(&self, parent: Spec, visit: &mut dyn FnMut(Offer<'_>)) {
        let presentation = &self.settings.presentation;
        for spec in parent.commands().filter(|spec| !spec.cmd.is(Cmd::FALLBACK)) {
            visit(Offer {
                topic: presentation.topic(spec),
                allowed: self.allows(spec),
                guest: None,
            });
        }
        if let Some(around) = self.around.filter(|_| parent.is_root()) {
            around.guests(&mut |index, spec, label, allowed| {
                let topic = Topic { spec, label, locale: &presentation.locale };
                visit(Offer { topic, allowed, guest: Some(index) });
            });
        }
    }
}

impl Offer<'_> {
    /// Whether help, completion, suggestions and abbreviations may reveal it.
    pub(crate) fn is_listed(&self) -> bool {
        self.allowed && !self.topic.spec.is_hidden()
    }
}
