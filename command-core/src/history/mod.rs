//! Undo and redo.

use std::boxed::Box;
use std::collections::VecDeque;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{fmt, mem, vec};

use crate::render::{Locale, Message};
use crate::text::escape::Escaped;

/// How to take one change back, and to make it again.
///
/// A variant's `#[command(undo = path)]` returns one. It is called just before the handler, with
/// the context and a reference to each field.
pub struct Undo<Ctx: ?Sized>(Box<dyn FnMut(&mut Ctx) + Send + Sync>);

impl<Ctx: ?Sized> Undo<Ctx> {
    /// Keeps `saved`. `swap` puts it back and returns what it replaced, which is what redo puts
    /// back in its turn.
    pub fn new<S: Send + Sync + 'static>(
        saved: S,
        swap: impl Fn(&mut Ctx, S) -> S + Send + Sync + 'static,
    ) -> Self {
        let mut saved = Some(saved);
        Self(Box::new(move |context| saved = saved.take().map(|saved| swap(context, saved))))
    }
}

impl<Ctx: ?Sized> fmt::Debug for Undo<Ctx> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Undo").finish_non_exhaustive()
    }
}

pub(crate) enum Change<Ctx: ?Sized> {
    Reversible(Undo<Ctx>),
    Barrier,
}

/// What one `undo` takes back. A barrier has no changes.
struct Step<Ctx: ?Sized> {
    name: String,
    changes: Vec<Undo<Ctx>>,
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

/// `undo` or `redo` had nothing to do, or met a change that can't be reversed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct HistoryError {
    message: String,
    barrier: Option<String>,
}

impl HistoryError {
    /// The command that can't be reversed, if that is the cause.
    #[must_use]
    pub fn barrier(&self) -> Option<&str> {
        self.barrier.as_deref()
    }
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
    /// last barrier.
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

    pub(crate) fn record(&mut self, name: String, change: Change<Ctx>) {
        let undone = mem::take(&mut self.undone);
        if let Some(group) = self.groups.last_mut() {
            group.stash.get_or_insert((self.done.len(), undone));
        }
        match change {
            Change::Reversible(undo) => self.push(Step { name, changes: vec![undo] }),
            Change::Barrier => self.bar(name),
        }
    }

    /// Nothing before a barrier can be reached again, so it is dropped.
    fn bar(&mut self, name: String) {
        self.forget(self.done.len());
        self.push(Step { name, changes: Vec::new() });
    }

    pub(crate) fn undo(
        find: Find<Ctx>,
        context: &mut Ctx,
        locale: &Locale,
    ) -> Result<String, HistoryError> {
        let Some(mut step) = find(context).pop() else {
            let barrier = find(context).done.back().map(|step| step.name.clone());
            let message = match &barrier {
                Some(name) => locale.say(Message::Barrier, &[&Escaped(name)]).to_string(),
                None => locale.phrase(Message::NothingToUndo).into(),
            };
            return Err(HistoryError { message, barrier });
        };
        step.changes.iter_mut().rev().for_each(|change| change.0(context));
        let notice = locale.say(Message::Undone, &[&Escaped(&step.name)]).to_string();
        find(context).undone.push(step);
        Ok(notice)
    }

    pub(crate) fn redo(
        find: Find<Ctx>,
        context: &mut Ctx,
        locale: &Locale,
    ) -> Result<String, HistoryError> {
        let Some(mut step) = find(context).undone.pop() else {
            return Err(HistoryError {
                message: locale.phrase(Message::NothingToRedo).into(),
                barrier: None,
            });
        };
        step.changes.iter_mut().for_each(|change| change.0(context));
        let notice = locale.say(Message::Redone, &[&Escaped(&step.name)]).to_string();
        find(context).push(step);
        Ok(notice)
    }

    pub(crate) fn open(&mut self, name: String) {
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
                step.changes.iter_mut().rev().for_each(|change| change.0(context));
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
