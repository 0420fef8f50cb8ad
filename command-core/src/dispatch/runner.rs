//! Plain and async handlers behind one trait, so that the loops around them are written once.

use core::fmt::Display;
#[cfg(feature = "std")]
use core::task::{Context, Poll, Waker};

use super::outcome::{Dispatched, conclude};
use super::running::Running;
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse, Reversal};

pub(crate) trait Runner<T: Parse, Ctx: ?Sized> {
    type Output;
    type Error;

    /// Whether its caller can wait.
    #[cfg(feature = "std")]
    const WAITS: bool;

    fn describe(error: &Self::Error) -> Option<&dyn Display>;

    fn run(
        command: T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> impl Future<Output = Result<Self::Output, Self::Error>>;

    fn reversal(command: &T::Borrowing<'_>, context: &Ctx) -> Reversal<Ctx>;
}

#[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only a job waits for plain handlers"))]
pub(crate) struct Plain;
pub(crate) struct Async;

impl<T: Dispatch<Ctx>, Ctx: ?Sized> Runner<T, Ctx> for Plain {
    type Output = T::Output;
    type Error = T::Error;

    #[cfg(feature = "std")]
    const WAITS: bool = false;

    fn describe(error: &T::Error) -> Option<&dyn Display> {
        T::describe(error)
    }

    fn run(
        command: T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> impl Future<Output = Result<T::Output, T::Error>> {
        core::future::ready(T::run(command, context))
    }

    fn reversal(command: &T::Borrowing<'_>, context: &Ctx) -> Reversal<Ctx> {
        T::reversal_of(command, context)
    }
}

impl<T: AsyncDispatch<Ctx>, Ctx: ?Sized> Runner<T, Ctx> for Async {
    type Output = T::Output;
    type Error = T::Error;

    #[cfg(feature = "std")]
    const WAITS: bool = true;

    fn describe(error: &T::Error) -> Option<&dyn Display> {
        T::describe(error)
    }

    fn run(
        command: T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> impl Future<Output = Result<T::Output, T::Error>> {
        T::run_async(command, context)
    }

    fn reversal(command: &T::Borrowing<'_>, context: &Ctx) -> Reversal<Ctx> {
        T::reversal_of(command, context)
    }
}

/// Keeps a command that has begun for [`perform`].
pub(super) fn keep<C, Ctx: ?Sized>(command: C, flags: u16, _: &mut Running<'_, Ctx>) -> (C, u16) {
    (command, flags)
}

/// Runs the handler of a command that has begun, and ends the command.
pub(super) async fn perform<M: Runner<T, Ctx>, T: Parse + Hooks<Ctx>, Ctx: ?Sized>(
    command: T::Borrowing<'_>,
    flags: u16,
    running: &mut Running<'_, Ctx>,
) -> Dispatched<M::Output, M::Error> {
    running.keep(T::ask, |context| M::reversal(&command, context));
    let result = run::<M, T, Ctx>(command, running.context).await;
    running.end(result.as_ref().err().map(M::describe));
    conclude(flags, result)
}

/// [`Runner::run`] behind an opaque type. The compiler can't prove `Send` for a future that awaits
/// the future of a trait's method directly.
fn run<M: Runner<T, Ctx>, T: Parse, Ctx: ?Sized>(
    command: T::Borrowing<'_>,
    context: &mut Ctx,
) -> impl Future<Output = Result<M::Output, M::Error>> {
    M::run(command, context)
}

/// The result of a future that runs [`Plain`] handlers, and so never waits.
#[cfg(feature = "std")]
pub(crate) fn now<F: Future>(future: F) -> F::Output {
    match core::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => output,
        Poll::Pending => unreachable!("plain handlers don't wait"),
    }
}
