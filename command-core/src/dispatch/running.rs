//! A command between middleware's `before` and `after`.

use super::call::Call;
use super::extensions::{Extensions, Observers};
use crate::error::Denied;
use crate::history::Change;
use crate::spec::Spec;
use crate::typed::Reversal;

/// Dropping it before its end, as a panic or a cancelled future does, ends the command as failed.
pub(super) struct Running<'r, Ctx: ?Sized> {
    pub(super) context: &'r mut Ctx,
    pub(super) observers: Option<&'r Observers<Ctx>>,
    /// It is made only for observers.
    pub(super) call: Option<Call>,
    is_admitted: bool,
    change: Option<Change<Ctx>>,
}

impl<'r, Ctx: ?Sized> Running<'r, Ctx> {
    #[inline]
    pub(super) fn new(extensions: &'r Extensions<Ctx>, context: &'r mut Ctx) -> Self {
        let observers = extensions.observers.as_deref();
        Self { context, observers, call: None, is_admitted: false, change: None }
    }

    /// Asks middleware about a line, once its call is made.
    #[inline]
    pub(super) fn admit(&mut self, depth: usize) -> Result<(), Denied> {
        if let (Some(observers), Some(call)) = (self.observers, &mut self.call) {
            call.depth = depth;
            observers.admit(call, self.context)?;
            self.is_admitted = true;
        }
        Ok(())
    }

    /// Asks middleware about a command that came ready.
    pub(super) fn admit_ready(&mut self, spec: Spec) -> Result<(), Denied> {
        self.call = self.observers.map(|_| Call::new(spec, None));
        self.admit(0)
    }

    /// Keeps the way to take the command back, if there is a history.
    #[inline]
    pub(super) fn keep(&mut self, reversal: impl FnOnce(&Ctx) -> Reversal<Ctx>) {
        if self.observers.is_some_and(|observers| observers.history.is_some()) {
            self.change = reversal(self.context).change;
        }
    }

    #[inline]
    pub(super) fn end(&mut self, succeeded: bool) {
        if self.is_admitted {
            self.tell_observers(succeeded);
        }
    }

    #[inline(never)]
    fn tell_observers(&mut self, succeeded: bool) {
        self.is_admitted = false;
        let (Some(observers), Some(call)) = (self.observers, &mut self.call) else { return };
        if let Some(history) = &observers.history
            && let Some(change) = self.change.take().filter(|_| succeeded)
        {
            (history.record)(history.find, self.context, call, change);
        }
        observers.dismiss(call, succeeded, self.context);
    }

    /// Leaves it to the caller to end the command.
    pub(super) fn take_call(&mut self) -> Option<Call> {
        self.is_admitted = false;
        self.call.take()
    }
}

impl<Ctx: ?Sized> Drop for Running<'_, Ctx> {
    #[inline]
    fn drop(&mut self) {
        self.end(false);
    }
}
