//! A command between middleware's `before` and `after`.

use std::mem::ManuallyDrop;

use super::call::Call;
use super::extensions::{Extensions, Observers};
use super::failure::Ending;
use crate::command::Change;
use crate::command::{Ask, Halt, Permit};
use crate::command::{ErrorText, Reversal};
use crate::error::Denied;
use crate::parse::ParseState;
use crate::spec::Spec;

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
    pub(super) fn describe(&mut self, m: &ParseState<'_, '_>) {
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
    pub(super) fn admit(&mut self, depth: usize) -> Result<(), Halt> {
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

    pub(super) async fn admit_async(&mut self, depth: usize) -> Result<(), Denied> {
        let Observation { observers, call, is_admitted, .. } = &mut self.observation;
        if let (Some(observers), Some(call)) = (observers, &mut **call) {
            call.depth = depth;
            observers.admit_async(call, self.context).await?;
            *is_admitted = true;
        }
        Ok(())
    }

    /// Makes the call of a command that came ready.
    pub(super) fn describe_ready(&mut self, spec: Spec) {
        *self.observation.call = self.observation.observers.map(|_| Call::new(spec, None));
    }

    /// Keeps the way to take the command back, if there is a history.
    #[inline(always)]
    pub(super) fn keep(&mut self, ask: Ask<Ctx>, reversal: impl FnOnce(&Ctx) -> Reversal<Ctx>) {
        if self.observation.observers.is_some_and(|observers| observers.history.is_some()) {
            let permit = self.observation.call.as_ref().map(|call| call.permit(ask));
            *self.observation.change = reversal(self.context).change.zip(permit);
        }
    }

    /// Leaves it to the caller to end the command.
    pub(super) fn take_call(&mut self) -> Option<Call> {
        self.observation.call.take()
    }

    /// Ends the command, with its error if it has failed.
    #[inline(always)]
    pub(super) fn end(&mut self, error: Option<ErrorText<'_>>) {
        if let Some(observers) = self.observation.observers {
            self.tell(observers, error.map_or(Ending::Succeeded, Ending::Error));
        }
    }

    #[inline(never)]
    fn tell(&mut self, observers: &Observers<Ctx>, ending: Ending<'_>) {
        let Observation { call, change, is_admitted, .. } = &mut self.observation;
        let change = change.take().filter(|_| matches!(ending, Ending::Succeeded));
        if let Some(call) = call.as_mut().filter(|_| std::mem::take(is_admitted)) {
            if let (Some(history), Some((change, permit))) = (&observers.history, change) {
                (history.record)(history.find, self.context, call, change, permit);
            }
            observers.dismiss(call, ending, self.context);
        }
        **call = None;
        self.observation.observers = None;
    }
}

impl<Ctx: ?Sized> Drop for Running<'_, Ctx> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(observers) = self.observation.observers {
            self.tell(observers, Ending::Dropped);
        }
    }
}
