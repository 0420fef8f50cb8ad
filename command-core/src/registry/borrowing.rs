//! A plugin for a context that borrows.

use std::boxed::Box;
use std::fmt;
use std::marker::PhantomData;
use std::string::String;
use std::sync::Arc;

use super::handle::Registry;
use super::plugin::{AnyPlugin, Declaration, Plugin, Sealed, Serves};
use super::{Action, SendFn};
use crate::command::{AsyncDispatch, Dispatch, Hooks, Parse, Reversal};

/// A context with a lifetime, such as a bot's context that borrows the incoming message.
///
/// See [`BorrowingDispatcher`](crate::BorrowingDispatcher).
///
/// It needs the `std` feature.
///
/// ```
/// struct Cx<'a> {
///     text: &'a str,
/// }
///
/// impl command_core::BorrowingContext for Cx<'_> {
///     type Borrowing<'a> = Cx<'a>;
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` doesn't say how it borrows",
    note = "write `impl BorrowingContext for Cx<'_> {{ type Borrowing<'a> = Cx<'a>; }}`"
)]
pub trait BorrowingContext {
    /// This type, borrowing for `'a`.
    type Borrowing<'a>: ?Sized;
}

/// The [`Registry`] of a [`BorrowingDispatcher`](crate::BorrowingDispatcher).
pub type BorrowingRegistry<T, Ctx, Output, Error> =
    Registry<T, Ctx, Output, Error, BorrowingPlugin<Ctx, Output, Error>>;

/// A function that makes the action for a context that borrows for `'a`.
type MakeAction<Ctx, O, E> = dyn for<'a> Fn(PhantomData<&'a ()>) -> Action<<Ctx as BorrowingContext>::Borrowing<'a>, O, E>
    + Send
    + Sync;

/// A [`Plugin`] that works for every lifetime of its context, for a [`BorrowingRegistry`].
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{BorrowingContext, BorrowingPlugin, Denied, Parse};
///
/// struct Cx<'a> {
///     sender: &'a str,
/// }
///
/// impl BorrowingContext for Cx<'_> {
///     type Borrowing<'a> = Cx<'a>;
/// }
///
/// #[derive(Parse)]
/// struct Whoami;
///
/// let plugin = BorrowingPlugin::<Cx, String, Denied>::from_fn::<Whoami>(|cx, _| Ok(cx.sender.into()));
/// ```
#[must_use]
pub struct BorrowingPlugin<Ctx: BorrowingContext + ?Sized, Output, Error> {
    declaration: Declaration,
    make_action: Box<MakeAction<Ctx, Output, Error>>,
}

impl<Ctx: BorrowingContext + ?Sized, Output: 'static, Error: 'static>
    BorrowingPlugin<Ctx, Output, Error>
{
    /// Creates a plugin from a type that derives `Parse` and `Command`. See [`Plugin::of`].
    pub fn of<P: for<'c> Dispatch<Ctx::Borrowing<'c>, Output = Output, Error = Error> + 'static>()
    -> Self {
        Self::new::<P>(Box::new(|_| Plugin::of::<P>().action()))
    }

    /// Creates a plugin whose handler is a closure. See [`Plugin::from_fn`].
    pub fn from_fn<P: Parse + for<'c> Hooks<Ctx::Borrowing<'c>> + 'static>(
        handler: impl Fn(&mut Ctx::Borrowing<'_>, P::Borrowing<'_>) -> Result<Output, Error>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        let handler = Arc::new(handler);
        Self::new::<P>(Box::new(move |_| {
            Action::plain::<P>(handler.clone(), |_, _| Reversal::NONE)
        }))
    }

    /// Creates a plugin whose handler is an async function. See [`Plugin::from_async_fn`].
    pub fn from_async_fn<
        P: for<'a> Parse<Borrowing<'a>: Send> + for<'c> Hooks<Ctx::Borrowing<'c>> + 'static,
    >(
        handler: impl for<'r, 'c, 'a> SendFn<
            &'r mut Ctx::Borrowing<'c>,
            P::Borrowing<'a>,
            Result<Output, Error>,
        > + Send
        + Sync
        + 'static,
    ) -> Self {
        let handler = Arc::new(handler);
        Self::new::<P>(Box::new(move |_| {
            Action::asynchronous::<P>(handler.clone(), |_, _| Reversal::NONE)
        }))
    }

    #[doc(hidden)]
    pub fn of_async<
        P: for<'c> AsyncDispatch<Ctx::Borrowing<'c>> + for<'a> Parse<Borrowing<'a>: Send> + 'static,
    >(
        handler: impl for<'r, 'c, 'a> SendFn<
            &'r mut Ctx::Borrowing<'c>,
            P::Borrowing<'a>,
            Result<Output, Error>,
        > + Send
        + Sync
        + 'static,
    ) -> Self {
        Self::from_async_fn::<P>(handler)
    }

    /// Registers the type under `name`. See [`Plugin::name`].
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.declaration.name = Some(name.into());
        self
    }

    fn new<P: Parse>(make_action: Box<MakeAction<Ctx, Output, Error>>) -> Self {
        Self { declaration: Declaration::of::<P>(), make_action }
    }
}

impl<Ctx: BorrowingContext + ?Sized, Output, Error> Sealed for BorrowingPlugin<Ctx, Output, Error> {}

impl<Ctx: BorrowingContext + ?Sized, Output, Error> AnyPlugin
    for BorrowingPlugin<Ctx, Output, Error>
{
    fn declaration(&self) -> &Declaration {
        &self.declaration
    }
}

impl<'c, Ctx: BorrowingContext + ?Sized, Output, Error> Serves<Ctx::Borrowing<'c>, Output, Error>
    for BorrowingPlugin<Ctx, Output, Error>
{
    fn action(&self) -> Action<Ctx::Borrowing<'c>, Output, Error> {
        (self.make_action)(PhantomData)
    }
}

impl<Ctx: BorrowingContext + ?Sized, Output, Error> fmt::Debug
    for BorrowingPlugin<Ctx, Output, Error>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BorrowingPlugin").field(&self.declaration.name()).finish()
    }
}
