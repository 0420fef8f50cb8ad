//! How a dispatcher records changes in a history, and undoes them.

use std::string::{String, ToString};

use super::{Group, History, HistoryError, Step};
use crate::command::{Change, Permission};
use crate::dispatch::call::Call;
use crate::dispatch::outcome::DispatchError;
use crate::error::Denied;
use crate::render::{Locale, Message};
use crate::text::escape::escaped;

#[derive(Clone, Copy)]
pub(crate) enum Direction {
    Undo,
    Redo,
}

/// A dispatcher's access to the [`History`] in a context.
///
/// The history's methods are function pointers here, so that a program with no history doesn't link
/// them.
pub(crate) struct HistoryAccess<Ctx: ?Sized> {
    find: fn(&mut Ctx) -> &mut History<Ctx>,
    record: fn(&mut History<Ctx>, &Call, Change<Ctx>, &Permission<Ctx>),
    take: TakeStep<Ctx>,
    put: fn(&mut History<Ctx>, Direction, Step<Ctx>),
}

type TakeStep<Ctx> = fn(&mut History<Ctx>, Direction, &Locale) -> Result<Step<Ctx>, HistoryError>;

impl<Ctx: ?Sized> HistoryAccess<Ctx> {
    pub(in crate::dispatch) fn new(find: fn(&mut Ctx) -> &mut History<Ctx>) -> Self {
        Self { find, record: History::record, take: History::take, put: History::put }
    }

    pub(in crate::dispatch) fn record(
        self,
        context: &mut Ctx,
        call: &Call,
        change: Change<Ctx>,
        permission: &Permission<Ctx>,
    ) {
        (self.record)((self.find)(context), call, change, permission);
    }

    /// Undoes or redoes one step, and returns a notice that names the step.
    pub(in crate::dispatch) fn step<E>(
        self,
        direction: Direction,
        context: &mut Ctx,
        locale: &Locale,
    ) -> Result<String, DispatchError<E>> {
        let mut pending =
            self.take_step(direction, context, locale).map_err(DispatchError::History)?;
        pending.run(locale).map_err(DispatchError::Denied)?;
        Ok(pending.finish(locale))
    }

    /// Undoes or redoes one step as [`step`](Self::step) does, and awaits the commands' async
    /// conditions.
    pub(in crate::dispatch) async fn step_async<E>(
        self,
        direction: Direction,
        context: &mut Ctx,
        locale: &Locale,
    ) -> Result<String, DispatchError<E>> {
        let mut pending =
            self.take_step(direction, context, locale).map_err(DispatchError::History)?;
        pending.run_async(locale).await.map_err(DispatchError::Denied)?;
        Ok(pending.finish(locale))
    }

    fn take_step<'c>(
        self,
        direction: Direction,
        context: &'c mut Ctx,
        locale: &Locale,
    ) -> Result<PendingStep<'c, Ctx>, HistoryError> {
        let step = (self.take)((self.find)(context), direction, locale)?;
        Ok(PendingStep { history: self, context, direction, step: Some(step), swapped: 0 })
    }

    /// Starts a group of changes, which will be one step with the name `line`.
    pub(in crate::dispatch) fn open(self, context: &mut Ctx, line: &str) {
        (self.find)(context).open_group(line);
    }

    /// Ends the innermost group. If it failed and the history rolls back, its changes are undone.
    pub(in crate::dispatch) fn close(self, context: &mut Ctx, succeeded: bool) {
        let history = (self.find)(context);
        if !succeeded && history.rollback {
            return self.close_and_roll_back(context);
        }
        if let Some(group) = history.groups.pop() {
            history.merge(group);
        }
    }

    fn close_and_roll_back(self, context: &mut Ctx) {
        let Some(group) = (self.find)(context).groups.last_mut() else { return };
        let (start, saved_redo) = (group.start, group.saved_redo.take());
        // The group stays open meanwhile. A step that is refused returns to it, and so doesn't
        // count against the history's limit of steps.
        let has_undone = self.roll_back(context, start);
        let history = (self.find)(context);
        let Some(group) = history.groups.pop() else { return };
        let mut group = Group { saved_redo, ..group };
        history.restore_redo(&mut group, has_undone);
        history.merge(group);
    }

    /// Undoes and forgets the steps from `start` on, up to a barrier or a refusal. Returns `true`
    /// if any step was undone.
    fn roll_back(self, context: &mut Ctx, start: usize) -> bool {
        let locale = Locale::declared();
        let mut has_undone = false;
        while (self.find)(context).done.len() > start
            && let Ok(mut pending) = self.take_step(Direction::Undo, context, locale)
            && pending.run(locale).is_ok()
        {
            pending.step = None;
            has_undone = true;
        }
        has_undone
    }
}

impl<Ctx: ?Sized> Clone for HistoryAccess<Ctx> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Ctx: ?Sized> Copy for HistoryAccess<Ctx> {}

/// A step that is being undone or redone, one change at a time.
///
/// Each change's guards see the context as the changes before it have left it. If one refuses, or
/// the future is dropped, dropping this value restores the context and the history.
struct PendingStep<'c, Ctx: ?Sized> {
    history: HistoryAccess<Ctx>,
    context: &'c mut Ctx,
    direction: Direction,
    /// The step, until it is finished.
    step: Option<Step<Ctx>>,
    /// How many of its changes have been undone or redone.
    swapped: usize,
}

impl<Ctx: ?Sized> PendingStep<'_, Ctx> {
    fn run(&mut self, locale: &Locale) -> Result<(), Denied> {
        let Self { context, direction, step: Some(step), swapped, .. } = self else {
            return Ok(());
        };
        while let Some(change) = step.change(*swapped, *direction) {
            change.permission.ask_guards(context, locale)?;
            change.permission.ask_conditions(context, locale)?;
            change.undo.swap(context);
            *swapped += 1;
        }
        Ok(())
    }

    async fn run_async(&mut self, locale: &Locale) -> Result<(), Denied> {
        let Self { context, direction, step: Some(step), swapped, .. } = self else {
            return Ok(());
        };
        while let Some(change) = step.change(*swapped, *direction) {
            change.permission.ask_guards(context, locale)?;
            let verdict = change.permission.ask_conditions_async(context).await;
            verdict.map_err(|reason| change.permission.refusal(reason, locale))?;
            change.undo.swap(context);
            *swapped += 1;
        }
        Ok(())
    }

    /// Returns the step to the history, so that an undone step can be redone and a redone step
    /// undone. Returns the notice for the user.
    fn finish(mut self, locale: &Locale) -> String {
        let Some(step) = self.step.take() else { return String::new() };
        let (message, opposite) = match self.direction {
            Direction::Undo => (Message::Undone, Direction::Redo),
            Direction::Redo => (Message::Redone, Direction::Undo),
        };
        let notice = locale.say(message, [&escaped(&step.name)]).to_string();
        (self.history.put)((self.history.find)(self.context), opposite, step);
        notice
    }
}

impl<Ctx: ?Sized> Drop for PendingStep<'_, Ctx> {
    fn drop(&mut self) {
        let Some(mut step) = self.step.take() else { return };
        // The program's own code has just panicked, and a second panic would abort.
        if std::thread::panicking() {
            return;
        }
        for turn in (0..self.swapped).rev() {
            if let Some(change) = step.change(turn, self.direction) {
                change.undo.swap(self.context);
            }
        }
        (self.history.put)((self.history.find)(self.context), self.direction, step);
    }
}

/// A script's group of changes. It is closed when this value is dropped, as failed unless
/// `succeeded` has been set.
pub(crate) struct Transaction<'t, Ctx: ?Sized> {
    history: Option<HistoryAccess<Ctx>>,
    pub(crate) context: &'t mut Ctx,
    pub(crate) succeeded: bool,
}

impl<'t, Ctx: ?Sized> Transaction<'t, Ctx> {
    pub(crate) fn open(
        history: Option<HistoryAccess<Ctx>>,
        context: &'t mut Ctx,
        name: &str,
    ) -> Self {
        if let Some(history) = history {
            history.open(context, name);
        }
        Self { history, context, succeeded: false }
    }
}

impl<Ctx: ?Sized> Drop for Transaction<'_, Ctx> {
    fn drop(&mut self) {
        if let Some(history) = self.history {
            history.close(self.context, self.succeeded);
        }
    }
}
