//! A plugin's handler, without its type.

use std::boxed::Box;
use std::marker::PhantomData;
use std::sync::Arc;

use crate::command::{Ask, BoxFuture};
use crate::command::{Hooks, Parse, Reversal};
use crate::parse::complete::Suggest;
use crate::parse::{ParseState, build};
use crate::value::Failed;

/// The parts of a plugin's declaration that look at the context.
pub(crate) struct PluginHooks<Ctx: ?Sized> {
    pub(crate) ask: Ask<Ctx>,
    pub(crate) candidates: fn(&Ctx, &[u16], usize, Suggest<'_>),
}

/// A parsed command whose type is erased.
pub(crate) enum Prepared<'a, Ctx: ?Sized, O, E> {
    Plain(Box<dyn PlainCommand<Ctx, O, E> + 'a>),
    Async(Box<dyn AsyncCommand<Ctx, O, E> + 'a>),
}

pub(crate) trait PlainCommand<Ctx: ?Sized, O, E> {
    fn reversal(&self, context: &Ctx) -> Reversal<Ctx>;
    fn run(self: Box<Self>, context: &mut Ctx) -> Result<O, E>;
}

pub(crate) trait AsyncCommand<Ctx: ?Sized, O, E>: Send {
    fn reversal(&self, context: &Ctx) -> Reversal<Ctx>;
    fn run<'r>(self: Box<Self>, context: &'r mut Ctx) -> BoxFuture<'r, Result<O, E>>
    where
        Self: 'r;
}

type Prepare<Ctx, O, E> = dyn for<'a> Fn(&mut ParseState<'_, 'a>) -> Result<Prepared<'a, Ctx, O, E>, Failed>
    + Send
    + Sync;

/// A plugin's handler and hooks. The context need not be `'static`.
pub struct Action<Ctx: ?Sized, O, E> {
    pub(crate) prepare: Arc<Prepare<Ctx, O, E>>,
    pub(crate) hooks: PluginHooks<Ctx>,
}

impl<Ctx: ?Sized, O: 'static, E: 'static> Action<Ctx, O, E> {
    pub(crate) fn plain<P: Parse + Hooks<Ctx> + 'static>(
        run: Arc<impl Fn(&mut Ctx, P::Borrowing<'_>) -> Result<O, E> + Send + Sync + 'static>,
        reverse: impl Fn(&P::Borrowing<'_>, &Ctx) -> Reversal<Ctx> + Copy + Send + Sync + 'static,
    ) -> Self {
        Self::new::<P>(Arc::new(move |m| {
            let bound = Bound::<P, _, _> {
                command: build(m)?,
                run: run.clone(),
                reverse,
                parses: PhantomData,
            };
            Ok(Prepared::Plain(Box::new(bound)))
        }))
    }

    pub(crate) fn asynchronous<P: for<'a> Parse<Borrowing<'a>: Send> + Hooks<Ctx> + 'static>(
        run: Arc<
            impl for<'r, 'a> SendFn<&'r mut Ctx, P::Borrowing<'a>, Result<O, E>> + Send + Sync + 'static,
        >,
        reverse: impl Fn(&P::Borrowing<'_>, &Ctx) -> Reversal<Ctx> + Copy + Send + Sync + 'static,
    ) -> Self {
        Self::new::<P>(Arc::new(move |m| {
            let bound = Bound::<P, _, _> {
                command: build(m)?,
                run: run.clone(),
                reverse,
                parses: PhantomData,
            };
            Ok(Prepared::Async(Box::new(bound)))
        }))
    }

    fn new<P: Hooks<Ctx>>(prepare: Arc<Prepare<Ctx, O, E>>) -> Self {
        Self { prepare, hooks: PluginHooks { ask: P::ask, candidates: P::candidates } }
    }
}

impl<Ctx: ?Sized, O, E> Clone for Action<Ctx, O, E> {
    fn clone(&self) -> Self {
        Self { prepare: self.prepare.clone(), hooks: PluginHooks { ..self.hooks } }
    }
}

struct Bound<'a, P: Parse, F, G> {
    command: P::Borrowing<'a>,
    run: Arc<F>,
    reverse: G,
    parses: PhantomData<fn() -> P>,
}

impl<'a, P: Parse, Ctx: ?Sized, O, E, F, G> PlainCommand<Ctx, O, E> for Bound<'a, P, F, G>
where
    F: Fn(&mut Ctx, P::Borrowing<'a>) -> Result<O, E>,
    G: Fn(&P::Borrowing<'a>, &Ctx) -> Reversal<Ctx>,
{
    fn reversal(&self, context: &Ctx) -> Reversal<Ctx> {
        (self.reverse)(&self.command, context)
    }

    fn run(self: Box<Self>, context: &mut Ctx) -> Result<O, E> {
        (self.run)(context, self.command)
    }
}

impl<'a, P, Ctx: ?Sized, O: 'static, E: 'static, F, G> AsyncCommand<Ctx, O, E>
    for Bound<'a, P, F, G>
where
    P: Parse<Borrowing<'a>: Send> + 'static,
    F: for<'r> SendFn<&'r mut Ctx, P::Borrowing<'a>, Result<O, E>> + Send + Sync + 'static,
    G: Fn(&P::Borrowing<'a>, &Ctx) -> Reversal<Ctx> + Send,
{
    fn reversal(&self, context: &Ctx) -> Reversal<Ctx> {
        (self.reverse)(&self.command, context)
    }

    fn run<'r>(self: Box<Self>, context: &'r mut Ctx) -> BoxFuture<'r, Result<O, E>>
    where
        Self: 'r,
    {
        Box::pin((*self.run).start(context, self.command))
    }
}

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
