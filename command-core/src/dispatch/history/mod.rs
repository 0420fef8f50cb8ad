//! The steps that are done and undone.

mod error;

use std::collections::VecDeque;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{fmt, mem, vec};

pub use error::HistoryError;
pub(crate) use error::Standstill;

use crate::command::Permit;
use crate::command::{Change, Undo};
use crate::error::Denied;
use crate::render::{Locale, Message};
use crate::text::escape::{bounded, escaped};

/// A change, and the command that made it.
struct Recorded<Ctx: ?Sized> {
    undo: Undo<Ctx>,
    permit: Permit<Ctx>,
}

/// What one `undo` takes back. A barrier has no changes.
struct Step<Ctx: ?Sized> {
    name: String,
    changes: Vec<Recorded<Ctx>>,
}

impl<Ctx: ?Sized> Step<Ctx> {
    /// Takes back or makes again all of the changes, or none if a guard refuses one of them.
    fn swap(
        &mut self,
        context: &mut Ctx,
        direction: Direction,
        locale: &Locale,
    ) -> Result<(), Denied> {
        let count = self.changes.len();
        let index = |turn| match direction {
            Direction::Undo => count - 1 - turn,
            Direction::Redo => turn,
        };
        for turn in 0..count {
            // Each guard sees the context as the changes before it in this order leave it.
            if let Err(denied) = self.changes[index(turn)].permit.ask(context, locale) {
                (0..turn).rev().for_each(|done| self.changes[index(done)].undo.swap(context));
                return Err(denied);
            }
            self.changes[index(turn)].undo.swap(context);
        }
        Ok(())
    }
}

/// A script or stored command that is running.
struct Group<Ctx: ?Sized> {
    name: String,
    /// Where its steps start in `done`.
    mark: usize,
    /// Whether one of its steps was dropped, so that it can't be undone as a whole.
    overflowed: bool,
    /// What could be redone before its first change, for a rollback to restore.
    stash: Option<(usize, Vec<Step<Ctx>>)>,
}

/// The changes that `undo` and `redo` step through.
///
/// It lives in the context, so each user has their own, and
/// [`Dispatcher::history`](crate::Dispatcher::history) says where.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Command, Dispatcher, History, Parse, Undo};
///
/// #[derive(Parse, Command)]
/// #[command(context = Dial)]
/// enum Turn {
///     #[command(undo = Dial::before_set)]
///     Set { level: u8 },
/// }
///
/// #[derive(Default)]
/// struct Dial {
///     level: u8,
///     history: History<Dial>,
/// }
///
/// impl Dial {
///     fn set(&mut self, level: u8) {
///         self.level = level;
///     }
///
///     fn before_set(&self, _level: &u8) -> Undo<Self> {
///         Undo::new(self.level, |dial: &mut Self, old| std::mem::replace(&mut dial.level, old))
///     }
/// }
///
/// let dispatcher = Dispatcher::<Turn, Dial>::new().history(|dial| &mut dial.history);
/// let mut dial = Dial::default();
/// for line in ["set 3", "set 7", "undo"] {
///     dispatcher.dispatch(line, &mut dial).unwrap();
/// }
/// assert_eq!(dial.level, 3);
/// ```
#[must_use]
pub struct History<Ctx: ?Sized> {
    done: VecDeque<Step<Ctx>>,
    undone: Vec<Step<Ctx>>,
    groups: Vec<Group<Ctx>>,
    /// The changes in `done`.
    held: usize,
    steps: usize,
    changes: usize,
    rollback: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Direction {
    Undo,
    Redo,
}

/// Finds the history in a context.
pub(crate) type Find<Ctx> = fn(&mut Ctx) -> &mut History<Ctx>;

impl<Ctx: ?Sized> History<Ctx> {
    /// An empty history of 100 steps and 10,000 changes, with no rollback.
    pub const fn new() -> Self {
        Self {
            done: VecDeque::new(),
            undone: Vec::new(),
            groups: Vec::new(),
            held: 0,
            steps: 100,
            changes: 10_000,
            rollback: false,
        }
    }

    /// Keeps the last `steps` steps. A script or a stored command is one step.
    pub fn steps(mut self, steps: usize) -> Self {
        self.steps = steps;
        self
    }

    /// Keeps at most `changes` changes in all. A script that makes more becomes a barrier, so its
    /// length doesn't decide the memory used.
    pub fn changes(mut self, changes: usize) -> Self {
        self.changes = changes;
        self
    }

    /// Takes back a script's or stored command's changes when a line of it fails, as far as its
    /// last barrier or a command that a guard now refuses.
    pub fn rollback(mut self, rollback: bool) -> Self {
        self.rollback = rollback;
        self
    }

    /// Forgets every step.
    pub fn clear(&mut self) {
        self.forget(self.done.len());
        self.undone.clear();
        self.groups.iter_mut().for_each(|group| group.stash = None);
    }

    /// Drops the oldest `count` steps.
    fn forget(&mut self, count: usize) {
        self.held -= self.done.drain(..count).map(|step| step.changes.len()).sum::<usize>();
        for group in &mut self.groups {
            group.overflowed |= group.mark < count;
            group.mark = group.mark.saturating_sub(count);
            group.stash =
                group.stash.take().and_then(|(at, steps)| Some((at.checked_sub(count)?, steps)));
        }
    }

    fn push(&mut self, step: Step<Ctx>) {
        self.held += step.changes.len();
        self.done.push_back(step);
        while self.held > self.changes || (self.groups.is_empty() && self.done.len() > self.steps) {
            self.forget(1);
        }
    }

    fn pop(&mut self) -> Option<Step<Ctx>> {
        let step = self.done.pop_back_if(|step| !step.changes.is_empty())?;
        self.held -= step.changes.len();
        for group in &mut self.groups {
            group.mark = group.mark.min(self.done.len());
            group.stash.take_if(|(at, _)| *at > self.done.len());
        }
        Some(step)
    }

    pub(crate) fn record(&mut self, line: &str, change: Change<Ctx>, permit: Permit<Ctx>) {
        let name = bounded(&line).to_string();
        let undone = mem::take(&mut self.undone);
        if let Some(group) = self.groups.last_mut() {
            group.stash.get_or_insert((self.done.len(), undone));
        }
        match change {
            Change::Reversible(undo) => {
                self.push(Step { name, changes: vec![Recorded { undo, permit }] })
            }
            Change::Barrier => self.bar(name),
        }
    }

    /// Nothing before a barrier can be reached again, so it is dropped.
    fn bar(&mut self, name: String) {
        self.forget(self.done.len());
        self.push(Step { name, changes: Vec::new() });
    }

    /// Takes one step, and says what it was.
    pub(crate) fn travel(
        find: Find<Ctx>,
        context: &mut Ctx,
        direction: Direction,
        locale: &Locale,
    ) -> Result<String, Standstill> {
        match direction {
            Direction::Undo => Self::undo(find, context, locale),
            Direction::Redo => Self::redo(find, context, locale),
        }
    }

    fn undo(find: Find<Ctx>, context: &mut Ctx, locale: &Locale) -> Result<String, Standstill> {
        let Some(mut step) = find(context).pop() else {
            let barrier = find(context).done.back().map(|step| step.name.clone());
            let message = match &barrier {
                Some(name) => locale.say(Message::Barrier, [&escaped(name)]).to_string(),
                None => locale.message(Message::NothingToUndo).into(),
            };
            return Err(Standstill::Nothing(HistoryError { message, barrier }));
        };
        if let Err(denied) = step.swap(context, Direction::Undo, locale) {
            find(context).push(step);
            return Err(Standstill::Denied(denied));
        }
        let notice = locale.say(Message::Undone, [&escaped(&step.name)]).to_string();
        find(context).undone.push(step);
        Ok(notice)
    }

    fn redo(find: Find<Ctx>, context: &mut Ctx, locale: &Locale) -> Result<String, Standstill> {
        let Some(mut step) = find(context).undone.pop() else {
            let message = locale.message(Message::NothingToRedo).into();
            return Err(Standstill::Nothing(HistoryError { message, barrier: None }));
        };
        if let Err(denied) = step.swap(context, Direction::Redo, locale) {
            find(context).undone.push(step);
            return Err(Standstill::Denied(denied));
        }
        let notice = locale.say(Message::Redone, [&escaped(&step.name)]).to_string();
        find(context).push(step);
        Ok(notice)
    }

    pub(crate) fn open(&mut self, line: &str) {
        let name = bounded(&line).to_string();
        self.groups.push(Group { name, mark: self.done.len(), overflowed: false, stash: None });
    }

    /// Ends the innermost group: rolls it back, or makes one step of it.
    pub(crate) fn close(find: Find<Ctx>, context: &mut Ctx, succeeded: bool) {
        let Some(Group { name, mark, overflowed, mut stash }) = find(context).groups.pop() else {
            return;
        };
        if !succeeded && find(context).rollback {
            let mut reverted = false;
            while find(context).done.len() > mark
                && let Some(mut step) = find(context).pop()
            {
                if step.swap(context, Direction::Undo, Locale::declared()).is_err() {
                    find(context).push(step);
                    break;
                }
                reverted = true;
            }
            let history = find(context);
            match stash.take().filter(|(at, _)| *at == history.done.len() && !overflowed) {
                Some((_, undone)) => history.undone = undone,
                None if reverted => history.undone.clear(),
                None => {}
            }
        }
        let history = find(context);
        if let Some(outer) = history.groups.last_mut().filter(|outer| outer.stash.is_none()) {
            outer.stash = stash;
        }
        let mut steps = history.done.split_off(mark);
        history.held -= steps.iter().map(|step| step.changes.len()).sum::<usize>();
        match steps.pop_front_if(|step| step.changes.is_empty()) {
            // The group can't be undone as a whole, and `undo` names the command that is why.
            Some(barrier) => history.bar(barrier.name),
            None if overflowed => history.bar(name),
            None if steps.is_empty() => {}
            None => history.push(Step {
                name,
                changes: steps.into_iter().flat_map(|step| step.changes).collect(),
            }),
        }
    }
}

impl<Ctx: ?Sized> Default for History<Ctx> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Ctx: ?Sized> fmt::Debug for History<Ctx> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let done: Vec<_> = self.done.iter().map(|step| &step.name).collect();
        let undone: Vec<_> = self.undone.iter().map(|step| &step.name).collect();
        f.debug_struct("History").field("done", &done).field("undone", &undone).finish()
    }
}

/// A group of changes that ends when this is dropped, as failed unless it is said to have succeeded.
pub(crate) struct Transaction<'t, Ctx: ?Sized> {
    find: Option<Find<Ctx>>,
    pub(crate) context: &'t mut Ctx,
    pub(crate) succeeded: bool,
}

impl<'t, Ctx: ?Sized> Transaction<'t, Ctx> {
    pub(crate) fn open(find: Option<Find<Ctx>>, context: &'t mut Ctx, name: &str) -> Self {
        if let Some(find) = find {
            find(context).open(name);
        }
        Self { find, context, succeeded: false }
    }
}

impl<Ctx: ?Sized> Drop for Transaction<'_, Ctx> {
    fn drop(&mut self) {
        if let Some(find) = self.find {
            History::close(find, self.context, self.succeeded);
        }
    }
}
