//! The middleware and the undo history, which observe each command that runs.
//!
//! Without `std` there is neither, and the types at the end of this file are empty.

#[cfg(feature = "std")]
pub(super) use super::call::Call;
use super::outcome::{DispatchError, Dispatched};
use crate::command::{Describe, Parse, Permission, Reversal};
use crate::error::{Denied, ParseError};
use crate::parse::ParseState;
use crate::spec::Spec;
use crate::words::Source;
#[cfg(feature = "std")]
use {
    super::call::Ending,
    super::history::HistoryAccess,
    super::job::Invocation,
    super::rejection::{Cause, Rejection},
    crate::command::{BoxFuture, Change},
    crate::error::ErrorKind,
    std::{boxed::Box, vec::Vec},
};

/// A dispatcher's middleware and history. It is empty until the program adds either.
#[cfg(feature = "std")]
pub(super) struct Middleware<Ctx: ?Sized>(Option<Box<Observers<Ctx>>>);

#[cfg(feature = "std")]
pub(super) struct Observers<Ctx: ?Sized> {
    pub(super) before: Vec<Before<Ctx>>,
    pub(super) after: Vec<Box<After<Ctx>>>,
    pub(super) on_rejected: Vec<Box<OnRejected<Ctx>>>,
    pub(super) history: Option<HistoryAccess<Ctx>>,
    // These two are reached through pointers, so that only a program with middleware links them.
    describe: fn(&ParseState<'_, '_>, &mut Option<Call>),
    end: fn(&mut Call, Ending<'_>),
}

#[cfg(feature = "std")]
pub(super) enum Before<Ctx: ?Sized> {
    Plain(Box<PlainBefore<Ctx>>),
    Async(Box<AsyncBefore<Ctx>>),
}

#[cfg(feature = "std")]
type PlainBefore<Ctx> = dyn Fn(&Call, &mut Ctx) -> Result<(), Denied> + Send + Sync;
#[cfg(feature = "std")]
type AsyncBefore<Ctx> =
    dyn for<'r> Fn(&'r Call, &'r mut Ctx) -> BoxFuture<'r, Result<(), Denied>> + Send + Sync;
#[cfg(feature = "std")]
type After<Ctx> = dyn Fn(&Call, &mut Ctx) + Send + Sync;
#[cfg(feature = "std")]
type OnRejected<Ctx> = dyn Fn(&Rejection<'_>, &mut Ctx) + Send + Sync;

#[cfg(feature = "std")]
impl<Ctx: ?Sized> Middleware<Ctx> {
    pub(super) const NONE: Self = Self(None);

    /// Returns the observers for editing, and creates them if there are none yet.
    pub(super) fn observers(&mut self) -> &mut Observers<Ctx> {
        self.0.get_or_insert_with(|| {
            Box::new(Observers {
                before: Vec::new(),
                after: Vec::new(),
                on_rejected: Vec::new(),
                history: None,
                describe: Call::describe,
                end: Call::end,
            })
        })
    }

    pub(super) fn history(&self) -> Option<HistoryAccess<Ctx>> {
        self.0.as_ref()?.history
    }

    /// Returns `true` if any `before` middleware must be awaited.
    pub(super) fn is_async(&self) -> bool {
        let is_async = |before: &Before<Ctx>| matches!(before, Before::Async(_));
        self.0.as_ref().is_some_and(|observers| observers.before.iter().any(is_async))
    }

    /// Fills `call` from a parsed line, if there is any middleware or a history. A call holds its
    /// line without allocating and is therefore large, so it is made in the caller's variable and
    /// never moved.
    pub(super) fn describe(&self, state: &ParseState<'_, '_>, call: &mut Option<Call>) {
        if let Some(observers) = &self.0 {
            (observers.describe)(state, call);
        }
    }

    /// Fills `call` from a command that is already a value, if there is any middleware or a
    /// history.
    pub(super) fn describe_value<T: Parse>(
        &self,
        command: &T::Borrowing<'_>,
        spec: Spec,
        call: &mut Option<Call>,
    ) {
        if self.0.is_some() {
            *call = Some(Call::of_value::<T>(command, spec));
        }
    }

    /// Tells `on_rejected` that `source` did not parse, unless it only asks for help or is ignored.
    pub(super) fn reject(&self, source: Source<'_>, error: &ParseError, context: &mut Ctx) {
        if let Some(observers) = &self.0
            && !matches!(error.kind(), ErrorKind::Help | ErrorKind::Version | ErrorKind::Ignored)
        {
            observers.reject(Cause::Unparsed(source, error), context);
        }
    }

    /// Tells `on_rejected` that a parsed command is refused, and returns the error.
    pub(super) fn deny<E>(
        &self,
        call: Option<&Call>,
        denied: Denied,
        context: &mut Ctx,
    ) -> DispatchError<E> {
        if let (Some(observers), Some(call)) = (&self.0, call) {
            observers.reject(Cause::Denied(call, &denied), context);
        }
        DispatchError::Denied(denied)
    }

    /// Calls the plain `before` middleware in order, up to the first refusal.
    pub(super) fn run_before<'r>(
        &'r self,
        call: Option<&'r mut Call>,
        context: &'r mut Ctx,
    ) -> Result<Running<'r, Ctx>, Denied> {
        if let (Some(observers), Some(call)) = (&self.0, &call) {
            for before in &observers.before {
                if let Before::Plain(before) = before {
                    let verdict = before(call, context);
                    verdict.inspect_err(|denied| {
                        observers.reject(Cause::Denied(call, denied), context)
                    })?;
                }
            }
        }
        Ok(self.start(call, context))
    }

    /// Calls all `before` middleware in order, up to the first refusal.
    pub(super) async fn run_before_async<'r>(
        &'r self,
        call: Option<&'r mut Call>,
        context: &'r mut Ctx,
    ) -> Result<Running<'r, Ctx>, Denied> {
        if let (Some(observers), Some(call)) = (&self.0, &call) {
            for before in &observers.before {
                let verdict = match before {
                    Before::Plain(before) => before(call, context),
                    Before::Async(before) => before(call, context).await,
                };
                verdict
                    .inspect_err(|denied| observers.reject(Cause::Denied(call, denied), context))?;
            }
        }
        Ok(self.start(call, context))
    }

    fn start<'r>(&'r self, call: Option<&'r mut Call>, context: &'r mut Ctx) -> Running<'r, Ctx> {
        let mut observed = self.0.as_deref().zip(call);
        if let Some((observers, call)) = &mut observed
            && !observers.after.is_empty()
        {
            call.start_clock();
        }
        Running { context, observed, change: None }
    }

    /// Tells `after` middleware that a stored command or a `source`d file has ended.
    pub(super) fn end(&self, call: Option<Call>, ending: Ending<'_>, context: &mut Ctx) {
        if let (Some(observers), Some(mut call)) = (&self.0, call) {
            observers.end(&mut call, ending, context);
        }
    }
}

#[cfg(feature = "std")]
impl<Ctx: ?Sized> Observers<Ctx> {
    fn reject(&self, cause: Cause<'_>, context: &mut Ctx) {
        let rejection = Rejection(cause);
        self.on_rejected.iter().for_each(|observer| observer(&rejection, context));
    }

    fn end(&self, call: &mut Call, ending: Ending<'_>, context: &mut Ctx) {
        if self.after.is_empty() {
            return;
        }
        (self.end)(call, ending);
        for after in &self.after {
            after(call, context);
        }
    }
}

/// A command that has passed `before` middleware, and has not yet been reported to `after`
/// middleware.
///
/// If the handler panics or its future is dropped, dropping this value ends the command as failed.
#[cfg(feature = "std")]
pub(super) struct Running<'r, Ctx: ?Sized> {
    pub(super) context: &'r mut Ctx,
    observed: Option<(&'r Observers<Ctx>, &'r mut Call)>,
    /// The change that the history will record if the handler succeeds.
    change: Option<Change<Ctx>>,
}

#[cfg(feature = "std")]
impl<Ctx: ?Sized> Running<'_, Ctx> {
    /// Saves the state that is needed to undo the command, if there is a history.
    pub(super) fn save_undo(&mut self, reversal: impl FnOnce(&Ctx) -> Reversal<Ctx>) {
        if self.observed.as_ref().is_some_and(|(observers, _)| observers.history.is_some()) {
            self.change = reversal(self.context).change;
        }
    }

    /// Hands the call to `invocation`. The job that runs its lines ends the call after the last.
    pub(super) fn defer(mut self, mut invocation: Box<Invocation>) -> Box<Invocation> {
        invocation.call = self.observed.take().map(|(_, call)| call.clone());
        invocation
    }

    /// Records the command in the history if it succeeded, and then calls `after` middleware.
    pub(super) fn finish<O, E>(
        mut self,
        result: &Dispatched<O, E>,
        describe: Describe<E>,
        permission: &Permission<Ctx>,
    ) {
        let Some((observers, call)) = self.observed.take() else { return };
        // `undo` and `redo` can be refused this late, by the guards of a command that they replay.
        if let Err(DispatchError::Denied(denied)) = result {
            observers.reject(Cause::Denied(call, denied), self.context);
        }
        let ending = match result {
            Ok(_) => Ending::Succeeded,
            Err(error) => Ending::Error(error.describe(describe)),
        };
        if let (Ok(_), Some(history), Some(change)) =
            (result, observers.history, self.change.take())
        {
            history.record(self.context, call, change, permission);
        }
        observers.end(call, ending, self.context);
    }
}

#[cfg(feature = "std")]
impl<Ctx: ?Sized> Drop for Running<'_, Ctx> {
    fn drop(&mut self) {
        if let Some((observers, call)) = &mut self.observed {
            observers.end(call, Ending::Dropped, self.context);
        }
    }
}

#[cfg(not(feature = "std"))]
pub(super) enum Call {}

#[cfg(not(feature = "std"))]
pub(super) struct Middleware<Ctx: ?Sized>(core::marker::PhantomData<fn(&Ctx)>);

#[cfg(not(feature = "std"))]
impl<Ctx: ?Sized> Middleware<Ctx> {
    pub(super) const NONE: Self = Self(core::marker::PhantomData);

    pub(super) fn describe(&self, _: &ParseState<'_, '_>, _: &mut Option<Call>) {}

    pub(super) fn describe_value<T: Parse>(
        &self,
        _: &T::Borrowing<'_>,
        _: Spec,
        _: &mut Option<Call>,
    ) {
    }

    pub(super) fn reject(&self, _: Source<'_>, _: &ParseError, _: &mut Ctx) {}

    pub(super) fn deny<E>(
        &self,
        _: Option<&Call>,
        denied: Denied,
        _: &mut Ctx,
    ) -> DispatchError<E> {
        DispatchError::Denied(denied)
    }

    pub(super) fn run_before<'r>(
        &self,
        _: Option<&mut Call>,
        context: &'r mut Ctx,
    ) -> Result<Running<'r, Ctx>, Denied> {
        Ok(Running { context })
    }

    pub(super) async fn run_before_async<'r>(
        &self,
        call: Option<&mut Call>,
        context: &'r mut Ctx,
    ) -> Result<Running<'r, Ctx>, Denied> {
        self.run_before(call, context)
    }
}

#[cfg(not(feature = "std"))]
pub(super) struct Running<'r, Ctx: ?Sized> {
    pub(super) context: &'r mut Ctx,
}

#[cfg(not(feature = "std"))]
impl<Ctx: ?Sized> Running<'_, Ctx> {
    pub(super) fn save_undo(&mut self, _: impl FnOnce(&Ctx) -> Reversal<Ctx>) {}

    pub(super) fn finish<O, E>(self, _: &Dispatched<O, E>, _: Describe<E>, _: &Permission<Ctx>) {}
}
