//! Plain and async dispatch behind one trait, so that the loops around them are written once.

use std::future::ready;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use crate::command::{AsyncDispatch, Dispatch, ErrorText, Hooks, Parse};
use crate::dispatch::call::Call;
use crate::dispatch::dispatcher::{Dispatcher, Plugins};
use crate::dispatch::read::Request;
use crate::dispatch::run::RunResult;

/// A way to run the commands of `T`: [`Plain`] or [`Async`].
pub(crate) trait Runner<T: Parse + Hooks<Ctx>, Ctx: ?Sized> {
    type Output;
    type Error;

    /// Whether the caller can await a future that is not ready.
    const WAITS: bool;

    /// Returns a handler's error as text, if its type implements `Display`.
    fn describe(error: &Self::Error) -> ErrorText<'_>;

    fn run<R: Plugins<Ctx, Self::Output, Self::Error>>(
        dispatcher: &Dispatcher<T, Ctx, R>,
        request: Request<'_, T, Ctx, Self::Output, Self::Error>,
        call: Option<&mut Call>,
        context: &mut Ctx,
    ) -> impl Future<Output = RunResult<Self::Output, Self::Error>>;
}

/// Runs commands by [`Dispatcher::run`]. Its futures are ready at once: see [`poll_once`].
pub(crate) struct Plain;

/// Runs commands by [`Dispatcher::run_async`].
pub(crate) struct Async;

impl<T: Dispatch<Ctx>, Ctx: ?Sized> Runner<T, Ctx> for Plain {
    type Output = T::Output;
    type Error = T::Error;

    const WAITS: bool = false;

    fn describe(error: &T::Error) -> ErrorText<'_> {
        T::describe(error)
    }

    fn run<R: Plugins<Ctx, T::Output, T::Error>>(
        dispatcher: &Dispatcher<T, Ctx, R>,
        request: Request<'_, T, Ctx, T::Output, T::Error>,
        call: Option<&mut Call>,
        context: &mut Ctx,
    ) -> impl Future<Output = RunResult<T::Output, T::Error>> {
        ready(dispatcher.run(request, call, context))
    }
}

impl<T: AsyncDispatch<Ctx>, Ctx: ?Sized> Runner<T, Ctx> for Async {
    type Output = T::Output;
    type Error = T::Error;

    const WAITS: bool = true;

    fn describe(error: &T::Error) -> ErrorText<'_> {
        T::describe(error)
    }

    fn run<R: Plugins<Ctx, T::Output, T::Error>>(
        dispatcher: &Dispatcher<T, Ctx, R>,
        request: Request<'_, T, Ctx, T::Output, T::Error>,
        call: Option<&mut Call>,
        context: &mut Ctx,
    ) -> impl Future<Output = RunResult<T::Output, T::Error>> {
        dispatcher.run_async(request, call, context)
    }
}

/// Calls [`Runner::run`] behind an opaque type. The compiler can't prove that a future is `Send` if
/// it awaits the future of a trait's method directly.
pub(super) fn run_by<M: Runner<T, Ctx>, T: Parse + Hooks<Ctx>, Ctx: ?Sized, R>(
    dispatcher: &Dispatcher<T, Ctx, R>,
    request: Request<'_, T, Ctx, M::Output, M::Error>,
    call: Option<&mut Call>,
    context: &mut Ctx,
) -> impl Future<Output = RunResult<M::Output, M::Error>>
where
    R: Plugins<Ctx, M::Output, M::Error>,
{
    M::run(dispatcher, request, call, context)
}

/// Returns the output of a future that only runs [`Plain`] commands, and so never waits.
pub(crate) fn poll_once<F: Future>(future: F) -> F::Output {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => output,
        Poll::Pending => unreachable!("plain handlers don't wait"),
    }
}
