//! Async functions whose futures can be boxed.

/// An `async fn(A, B) -> Output` whose future is `Send`. Async middleware and plugins are these.
///
/// Every such function has it. So has an async closure that names its arguments' types and borrows
/// nothing that it has captured.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Call, Denied, SendFn};
///
/// async fn allow(_: &Call, _: &mut ()) -> Result<(), Denied> {
///     Ok(())
/// }
///
/// fn middleware(_: impl for<'a> SendFn<&'a Call, &'a mut (), Result<(), Denied>>) {}
/// middleware(allow);
/// ```
pub trait SendFn<A, B, Output> {
    #[doc(hidden)]
    type Future: Future<Output = Output> + Send;

    #[doc(hidden)]
    fn start(&self, first: A, second: B) -> Self::Future;
}

impl<A, B, F: Fn(A, B) -> R, R: Future + Send> SendFn<A, B, R::Output> for F {
    type Future = R;

    fn start(&self, first: A, second: B) -> R {
        self(first, second)
    }
}
