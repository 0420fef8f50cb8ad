//! One dispatcher for contexts that each borrow for a short time.

use std::boxed::Box;
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;
use std::vec::Vec;

use super::call::Call;
use super::dispatcher::{Dispatcher, NoRegistry};
use super::rejection::Rejection;
use crate::catalog::Catalog;
use crate::command::{Hooks, Parse};
use crate::error::Denied;
use crate::parse::{Settings, settings};
use crate::registry::SendFn;
use crate::registry::{BorrowingContext, BorrowingRegistry, Sealed};

/// A function that adds one middleware or setting to a dispatcher, whatever lifetime its context
/// has.
type Extension<T, Ctx> =
    dyn for<'a> Fn(PhantomData<&'a ()>, Borrowed<'a, T, Ctx>) -> Borrowed<'a, T, Ctx> + Send + Sync;

/// The dispatcher for a context that borrows for `'a`.
type Borrowed<'a, T, Ctx, R = NoRegistry> =
    Dispatcher<T, <Ctx as BorrowingContext>::Borrowing<'a>, R>;

/// A [`Dispatcher`] for a context that has a lifetime. It is built once and shared between tasks.
///
/// A `Dispatcher<T, Cx<'a>>` works for only one lifetime `'a`. This type holds middleware and a
/// registry that work for every lifetime, and [`lend`](Self::lend) makes a dispatcher from them for
/// each message. It has no undo history, because an `Undo` can't outlive the context.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{BorrowingContext, BorrowingDispatcher, Command, Outcome, Parse};
///
/// struct Cx<'a> {
///     sender: &'a str,
/// }
///
/// impl BorrowingContext for Cx<'_> {
///     type Borrowing<'a> = Cx<'a>;
/// }
///
/// #[derive(Parse, Command)]
/// #[command(context = Cx<'_>, output = String)]
/// enum Chat {
///     Whoami,
/// }
///
/// impl Cx<'_> {
///     fn whoami(&self) -> String {
///         self.sender.into()
///     }
/// }
///
/// let bot = BorrowingDispatcher::<Chat, Cx>::new()
///     .prefix("!")
///     .after(|call, cx| println!("{}: {}", cx.sender, call.name()));
/// for sender in ["ann", "bob"].map(String::from) {
///     let outcome = bot.lend().dispatch("!whoami", &mut Cx { sender: &sender });
///     assert_eq!(outcome, Ok(Outcome::Done(sender)));
/// }
/// ```
#[must_use]
pub struct BorrowingDispatcher<T, Ctx: BorrowingContext + ?Sized, R = NoRegistry> {
    settings: Settings,
    extensions: Vec<Box<Extension<T, Ctx>>>,
    registry: R,
}

impl<T: Parse + for<'a> Hooks<Ctx::Borrowing<'a>>, Ctx: BorrowingContext + ?Sized>
    BorrowingDispatcher<T, Ctx>
{
    /// Creates a dispatcher with the default settings.
    pub const fn new() -> Self {
        Self { settings: Settings::of::<T>(), extensions: Vec::new(), registry: NoRegistry }
    }
}

impl<T: Parse + for<'a> Hooks<Ctx::Borrowing<'a>>, Ctx: BorrowingContext + ?Sized, R>
    BorrowingDispatcher<T, Ctx, R>
{
    settings!(lines: settings);

    /// Creates the dispatcher for a context that borrows for `'a`. Each call makes a few small
    /// allocations.
    pub fn lend<'a>(&self) -> Borrowed<'a, T, Ctx, R>
    where
        R: Attach<Ctx::Borrowing<'a>>,
    {
        let mut dispatcher = Dispatcher::new();
        dispatcher.settings = self.settings.clone();
        let dispatcher = self
            .extensions
            .iter()
            .fold(dispatcher, |dispatcher, extend| extend(PhantomData, dispatcher));
        self.registry.attach(dispatcher)
    }

    fn extend(mut self, extension: Box<Extension<T, Ctx>>) -> Self {
        self.extensions.push(extension);
        self
    }

    /// Calls `middleware` before each handler. See [`Dispatcher::before`].
    pub fn before(
        self,
        middleware: impl Fn(&Call, &mut Ctx::Borrowing<'_>) -> Result<(), Denied>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        let middleware = Arc::new(middleware);
        self.extend(Box::new(move |_, dispatcher| {
            let middleware = middleware.clone();
            dispatcher.before(move |call, context| middleware(call, context))
        }))
    }

    /// Awaits `middleware` before each handler. See [`Dispatcher::before_async`].
    pub fn before_async(
        self,
        middleware: impl for<'r, 'a> SendFn<&'r Call, &'r mut Ctx::Borrowing<'a>, Result<(), Denied>>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        let middleware = Arc::new(middleware);
        self.extend(Box::new(move |_, dispatcher| dispatcher.before_shared(middleware.clone())))
    }

    /// Calls `middleware` after each handler. See [`Dispatcher::after`].
    pub fn after(
        self,
        middleware: impl Fn(&Call, &mut Ctx::Borrowing<'_>) + Send + Sync + 'static,
    ) -> Self {
        let middleware = Arc::new(middleware);
        self.extend(Box::new(move |_, dispatcher| {
            let middleware = middleware.clone();
            dispatcher.after(move |call, context| middleware(call, context))
        }))
    }

    /// Calls `observer` for each line that is refused. See [`Dispatcher::on_rejected`].
    pub fn on_rejected(
        self,
        observer: impl Fn(&Rejection<'_>, &mut Ctx::Borrowing<'_>) + Send + Sync + 'static,
    ) -> Self {
        let observer = Arc::new(observer);
        self.extend(Box::new(move |_, dispatcher| {
            let observer = observer.clone();
            dispatcher.on_rejected(move |rejection, context| observer(rejection, context))
        }))
    }

    /// Takes each line's prefix from its context. See [`Dispatcher::prefix_from`].
    pub fn prefix_from(
        self,
        prefix: for<'r, 'a> fn(&'r Ctx::Borrowing<'a>) -> Option<&'r str>,
    ) -> Self
    where
        Ctx: 'static,
    {
        self.extend(Box::new(move |_, dispatcher| dispatcher.prefix_from(prefix)))
    }

    /// Takes each user's language from their context. See [`Dispatcher::catalog_from`].
    pub fn catalog_from(
        self,
        language: for<'r, 'a> fn(&'r Ctx::Borrowing<'a>) -> Option<&'r Catalog>,
    ) -> Self
    where
        Ctx: 'static,
    {
        self.extend(Box::new(move |_, dispatcher| dispatcher.catalog_from(language)))
    }

    /// Offers the plugins and stored commands of `registry`. See [`Dispatcher::registry`].
    pub fn registry<O, E>(
        self,
        registry: &BorrowingRegistry<T, Ctx, O, E>,
    ) -> BorrowingDispatcher<T, Ctx, BorrowingRegistry<T, Ctx, O, E>> {
        BorrowingDispatcher {
            settings: self.settings,
            extensions: self.extensions,
            registry: registry.clone(),
        }
    }
}

/// The registry types that a [`BorrowingDispatcher`] can lend for the context `Ctx`:
/// [`NoRegistry`] and [`BorrowingRegistry`].
///
/// This trait is sealed, so other crates can't implement it.
pub trait Attach<Ctx: ?Sized>: Sealed + Sized {
    #[doc(hidden)]
    fn attach<T: Parse + Hooks<Ctx>>(
        &self,
        dispatcher: Dispatcher<T, Ctx>,
    ) -> Dispatcher<T, Ctx, Self>;
}

impl Sealed for NoRegistry {}

impl<Ctx: ?Sized> Attach<Ctx> for NoRegistry {
    fn attach<T>(&self, dispatcher: Dispatcher<T, Ctx>) -> Dispatcher<T, Ctx> {
        dispatcher
    }
}

impl<'a, S, Ctx: BorrowingContext + ?Sized, O, E> Attach<Ctx::Borrowing<'a>>
    for BorrowingRegistry<S, Ctx, O, E>
{
    fn attach<T: Parse + Hooks<Ctx::Borrowing<'a>>>(
        &self,
        dispatcher: Borrowed<'a, T, Ctx>,
    ) -> Borrowed<'a, T, Ctx, Self> {
        dispatcher.with_registry(self.shared.table.clone(), self.clone())
    }
}

impl<T: Parse + for<'a> Hooks<Ctx::Borrowing<'a>>, Ctx: BorrowingContext + ?Sized> Default
    for BorrowingDispatcher<T, Ctx>
{
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Parse, Ctx: BorrowingContext + ?Sized, R> fmt::Debug for BorrowingDispatcher<T, Ctx, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BorrowingDispatcher").field(&T::spec()).finish()
    }
}
