//! Plain and async handlers behind one trait, so that the loops around them are written once.

#[cfg(feature = "std")]
use core::task::{Context, Poll, Waker};

use crate::parse::Parse;
#[cfg(feature = "std")]
use crate::typed::command::Reversal;
use crate::typed::command::{AsyncDispatch, Dispatch};

pub(crate) trait Mode<T: Parse, Ctx: ?Sized> {
    type Output;
    type Error;

    fn run(
        command: T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> impl Future<Output = Result<Self::Output, Self::Error>>;

    #[cfg(feature = "std")]
    fn reversal(command: &T::Borrowing<'_>, context: &Ctx) -> Reversal<Ctx>;
}

#[cfg_attr(not(feature = "std"), expect(dead_code, reason = "only a job waits for plain handlers"))]
pub(crate) struct Plain;
pub(crate) struct Async;

impl<T: Dispatch<Ctx>, Ctx: ?Sized> Mode<T, Ctx> for Plain {
    type Output = T::Output;
    type Error = T::Error;

    fn run(
        command: T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> impl Future<Output = Result<T::Output, T::Error>> {
        core::future::ready(T::run(command, context))
    }

    #[cfg(feature = "std")]
    fn reversal(command: &T::Borrowing<'_>, context: &Ctx) -> Reversal<Ctx> {
        T::reversal_of(command, context)
    }
}

impl<T: AsyncDispatch<Ctx>, Ctx: ?Sized> Mode<T, Ctx> for Async {
    type Output = T::Output;
    type Error = T::Error;

    fn run(
        command: T::Borrowing<'_>,
        context: &mut Ctx,
    ) -> impl Future<Output = Result<T::Output, T::Error>> {
        T::run_async(command, context)
    }

    #[cfg(feature = "std")]
    fn reversal(command: &T::Borrowing<'_>, context: &Ctx) -> Reversal<Ctx> {
        T::reversal_of(command, context)
    }
}

/// [`Mode::run`] behind an opaque type. The compiler can't prove `Send` for a future that awaits
/// the future of a trait's method directly.
pub(crate) fn run<M: Mode<T, Ctx>, T: Parse, Ctx: ?Sized>(
    command: T::Borrowing<'_>,
    context: &mut Ctx,
) -> impl Future<Output = Result<M::Output, M::Error>> {
    M::run(command, context)
}

/// The result of a future in [`Plain`] mode, which never waits.
#[cfg(feature = "std")]
pub(crate) fn now<F: Future>(future: F) -> F::Output {
    match core::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => output,
        Poll::Pending => unreachable!("plain handlers don't wait"),
    }
}
