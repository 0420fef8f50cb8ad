//! The undo history: the steps that have been done and undone.

mod access;

use std::collections::VecDeque;
use std::string::{String, ToString};
use std::vec::Vec;
use std::{fmt, mem, vec};

pub(crate) use access::{Direction, HistoryAccess, Transaction};

use super::call::Call;
use crate::command::{Change, Permission, Undo};
use crate::render::{Locale, Message};
use crate::text::escape::{bounded, escaped};

/// A change, with the guards of the command that made it.
struct Recorded<Ctx: ?Sized> {
    undo: Undo<Ctx>,
    permission: Permission<Ctx>,
}

/// The changes that one `undo` reverts. A barrier is a step with no changes.
struct Step<Ctx: ?Sized> {
    name: String,
    changes: Vec<Recorded<Ctx>>,
}

impl<Ctx: ?Sized> Step<Ctx> {
    /// Returns the change at position `turn` in the order of replay. `undo` starts from the latest
    /// change, and `redo` from the earliest.
    fn change(&mut self, turn: usize, direction: Direction) -> Option<&mut Recorded<Ctx>> {
        match direction {
            Direction::Undo => self.changes.iter_mut().nth_back(turn),
            Direction::Redo => self.changes.get_mut(turn),
        }
    }

    fn is_barrier(&self) -> bool {
        self.changes.is_empty()
    }
}

/// The steps of a script or stored command that is still running.
struct Group<Ctx: ?Sized> {
    name: String,
    /// The index of its first step in `done`.
    start: usize,
    /// Whether one of its steps has been forgotten, so that it can't be undone as a whole.
    overflowed: bool,
    /// The steps that could be redone before its first change, with the length that `done` had
    /// then. A rollback restores them.
    saved_redo: Option<(usize, Vec<Step<Ctx>>)>,
}

/// The changes that `undo` and `redo` step through.
///
/// A history lives in the context, so each user has their own.
/// [`Dispatcher::history`](crate::Dispatcher::history) tells the dispatcher where to find it.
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
    /// The number of changes in `done`.
    change_count: usize,
    max_steps: usize,
    max_changes: usize,
    rollback: bool,
}

impl<Ctx: ?Sized> History<Ctx> {
    /// Creates an empty history that keeps 100 steps and 10,000 changes, and doesn't roll back.
    pub const fn new() -> Self {
        Self {
            done: VecDeque::new(),
            undone: Vec::new(),
            groups: Vec::new(),
            change_count: 0,
            max_steps: 100,
            max_changes: 10_000,
            rollback: false,
        }
    }

    /// Sets how many of the latest steps the history keeps. A script or a stored command is one
    /// step.
    pub fn steps(mut self, steps: usize) -> Self {
        self.max_steps = steps;
        self
    }

    /// Sets how many changes the history keeps in all of its steps. A script that makes more
    /// changes can't be undone, so a long script doesn't use unbounded memory.
    pub fn changes(mut self, changes: usize) -> Self {
        self.max_changes = changes;
        self
    }

    /// Sets whether the changes of a script or stored command are undone when one of its lines
    /// fails. The rollback stops at an irreversible command, and at a command that a guard or a
    /// condition now refuses.
    pub fn rollback(mut self, rollback: bool) -> Self {
        self.rollback = rollback;
        self
    }

    /// Forgets every step.
    pub fn clear(&mut self) {
        self.forget(self.done.len());
        self.undone.clear();
        self.groups.iter_mut().for_each(|group| group.saved_redo = None);
    }

    /// Drops the oldest `count` steps.
    fn forget(&mut self, count: usize) {
        self.change_count -= self.done.drain(..count).map(|step| step.changes.len()).sum::<usize>();
        for group in &mut self.groups {
            group.overflowed |= group.start < count;
            group.start = group.start.saturating_sub(count);
            group.saved_redo = group
                .saved_redo
                .take()
                .and_then(|(at, steps)| Some((at.checked_sub(count)?, steps)));
        }
    }

    fn push(&mut self, step: Step<Ctx>) {
        self.change_count += step.changes.len();
        self.done.push_back(step);
        while self.change_count > self.max_changes
            || (self.groups.is_empty() && self.done.len() > self.max_steps)
        {
            self.forget(1);
        }
    }

    /// Removes and returns the latest step, unless it is a barrier.
    fn pop(&mut self) -> Option<Step<Ctx>> {
        if self.done.back()?.is_barrier() {
            return None;
        }
        let step = self.done.pop_back()?;
        self.change_count -= step.changes.len();
        for group in &mut self.groups {
            group.start = group.start.min(self.done.len());
            group.saved_redo.take_if(|(at, _)| *at > self.done.len());
        }
        Some(step)
    }

    /// Records the change that the command of `call` has made. Nothing can be redone after it.
    fn record(&mut self, call: &Call, change: Change<Ctx>, permission: &Permission<Ctx>) {
        let name = bounded(&call.line()).to_string();
        let undone = mem::take(&mut self.undone);
        if let Some(group) = self.groups.last_mut() {
            group.saved_redo.get_or_insert((self.done.len(), undone));
        }
        match change {
            Change::Reversible(undo) => {
                let permission = Permission { label: permission.label.clone(), ..*permission };
                self.push(Step { name, changes: vec![Recorded { undo, permission }] });
            }
            Change::Barrier => self.push_barrier(name),
        }
    }

    /// Adds a barrier, and forgets the steps before it, which can't be reached again.
    fn push_barrier(&mut self, name: String) {
        self.forget(self.done.len());
        self.push(Step { name, changes: Vec::new() });
    }

    /// Removes and returns the step that `undo` or `redo` acts on next.
    fn take(&mut self, direction: Direction, locale: &Locale) -> Result<Step<Ctx>, HistoryError> {
        let nothing =
            |message| HistoryError { message: locale.message(message).into(), barrier: None };
        match direction {
            Direction::Redo => self.undone.pop().ok_or_else(|| nothing(Message::NothingToRedo)),
            Direction::Undo => self.pop().ok_or_else(|| match self.done.back() {
                Some(barrier) => HistoryError {
                    message: locale.say(Message::Barrier, [&escaped(&barrier.name)]).to_string(),
                    barrier: Some(barrier.name.clone()),
                },
                None => nothing(Message::NothingToUndo),
            }),
        }
    }

    /// Makes `step` the step that `undo` or `redo` acts on next.
    fn put(&mut self, direction: Direction, step: Step<Ctx>) {
        match direction {
            Direction::Undo => self.push(step),
            Direction::Redo => self.undone.push(step),
        }
    }

    fn open_group(&mut self, line: &str) {
        let name = bounded(&line).to_string();
        self.groups.push(Group {
            name,
            start: self.done.len(),
            overflowed: false,
            saved_redo: None,
        });
    }

    /// After the rollback of `group`, restores the steps that could be redone before the group
    /// began, if the rollback was complete.
    fn restore_redo(&mut self, group: &mut Group<Ctx>, has_undone: bool) {
        match group.saved_redo.take() {
            Some((length, steps)) if length == self.done.len() && !group.overflowed => {
                self.undone = steps;
            }
            _ if has_undone => self.undone.clear(),
            _ => {}
        }
    }

    /// Combines the steps of `group`, which has just ended, into one step.
    fn merge(&mut self, group: Group<Ctx>) {
        if let Some(outer) = self.groups.last_mut()
            && outer.saved_redo.is_none()
        {
            outer.saved_redo = group.saved_redo;
        }
        let steps = self.done.split_off(group.start);
        self.change_count -= steps.iter().map(|step| step.changes.len()).sum::<usize>();
        match steps.front().filter(|step| step.is_barrier()) {
            // The group can't be undone as a whole, and `undo` names the command that prevents it.
            Some(barrier) => self.push_barrier(barrier.name.clone()),
            None if group.overflowed => self.push_barrier(group.name),
            None if steps.is_empty() => {}
            None => {
                let changes = steps.into_iter().flat_map(|step| step.changes).collect();
                self.push(Step { name: group.name, changes });
            }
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

/// The error of an `undo` or `redo` that had nothing to do, or that met an irreversible change.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::HistoryError;
///
/// fn explain(error: &HistoryError) -> String {
///     error.barrier().map_or(error.to_string(), |command| format!("{command} is for good"))
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct HistoryError {
    message: String,
    barrier: Option<String>,
}

impl HistoryError {
    /// Returns the line of the irreversible command that stopped `undo`, or `None` if there was
    /// nothing to undo or redo.
    #[must_use]
    pub fn barrier(&self) -> Option<&str> {
        self.barrier.as_deref()
    }
}
