//! A command between middleware's `before` and `after`.

use std::mem::ManuallyDrop;

use super::call::Call;
use super::extensions::{Extensions, Observers};
use crate::error::{Denied, Permit};
use crate::history::Change;
use crate::parse::Matches;
use crate::spec::Spec;
use crate::typed::Reversal;

/// Dropping it before its end, as a panic or a cancelled future does, ends the command as failed.
pub(super) struct Running<'r, Ctx: ?Sized> {
    pub(super) context: &'r mut Ctx,
    pub(super) observation: Observation<'r, Ctx>,
}

/// What is kept of a command for observers. With none, nothing else here is looked at.
pub(super) struct Observation<'o, Ctx: ?Sized> {
    observers: Option<&'o Observers<Ctx>>,
    is_admitted: bool,
    call: ManuallyDrop<Option<Call>>,
    change: ManuallyDrop<Option<(Change<Ctx>, Permit<Ctx>)>>,
}

impl<Ctx: ?Sized> Observation<'_, Ctx> {
    /// Makes the call of the line that `m` holds.
    #[inline(always)]
    pub(super) fn describe(&mut self, m: &Matches<'_, '_>) {
        if let Some(observers) = self.observers {
            (observers.describe)(m, &mut self.call);
        }
    }
}

impl<'r, Ctx: ?Sized> Running<'r, Ctx> {
    #[inline(always)]
    pub(super) fn new(extensions: &'r Extensions<Ctx>, context: &'r mut Ctx) -> Self {
        let observation = Observation {
            observers: extensions.observers.as_deref(),
            is_admitted: false,
            call: ManuallyDrop::new(None),
            change: ManuallyDrop::new(None),
        };
        Self { context, observation }
    }

    /// Asks middleware about a line, once its call is made.
    #[inline(always)]
    pub(super) fn admit(&mut self, depth: usize) -> Result<(), Denied> {
        let Observation { observers, call, is_admitted, .. } = &mut self.observation;
        if let Some(observers) = observers
            && let Some(call) = &mut **call
        {
            call.depth = depth;
            observers.admit(call, self.context)?;
            *is_admitted = true;
        }
        Ok(())
    }

    /// Asks middleware about a command that came ready.
    pub(super) fn admit_ready(&mut self, spec: Spec) -> Result<(), Denied> {
        *self.observation.call = self.observation.observers.map(|_| Call::new(spec, None));
        self.admit(0)
    }

    /// Keeps the way to take the command back, if there is a history.
    #[inline(always)]
    pub(super) fn keep(
        &mut self,
        allows: fn(&Ctx, &[u16]) -> bool,
        reversal: impl FnOnce(&Ctx) -> Reversal<Ctx>,
    ) {
        if self.observation.observers.is_some_and(|observers| observers.history.is_some()) {
            let permit = self.observation.call.as_ref().map(|call| call.permit(allows));
            *self.observation.change = reversal(self.context).change.zip(permit);
        }
    }

    /// Leaves it to the caller to end the command.
    pub(super) fn take_call(&mut self) -> Option<Call> {
        self.observation.call.take()
    }

    #[inline(always)]
    pub(super) fn end(&mut self, succeeded: bool) {
        if let Some(observers) = self.observation.observers {
            self.tell(observers, succeeded);
        }
    }

    #[inline(never)]
    fn tell(&mut self, observers: &Observers<Ctx>, succeeded: bool) {
        let Observation { call, change, is_admitted, .. } = &mut self.observation;
        let change = change.take().filter(|_| succeeded);
        if let Some(call) = call.as_mut().filter(|_| std::mem::take(is_admitted)) {
            if let (Some(history), Some((change, permit))) = (&observers.history, change) {
                (history.record)(history.find, self.context, call, change, permit);
            }
            observers.dismiss(call, succeeded, self.context);
        }
        **call = None;
        self.observation.observers = None;
    }
}

impl<Ctx: ?Sized> Drop for Running<'_, Ctx> {
    #[inline(always)]
    fn drop(&mut self) {
        self.end(false);
    }
}
