//! The traits that run a command, and the hooks that a dispatcher calls on its type.

use core::fmt::Display;
use core::marker::PhantomData;

use super::guards::{Checks, Inquiry};
use super::parse::Parse;
#[cfg(feature = "std")]
use super::undo::{Change, Undo};
use crate::parse::Verifier;
use crate::parse::complete::Suggest;
use crate::value::Failed;

/// A command that runs against a context.
///
/// The derive writes the `match`: each variant calls the context's method of the same name.
///
/// ```
/// use command_core::Command;
///
/// #[derive(Command)]
/// #[command(context = Counter, output = u32)]
/// enum Count {
///     Add { amount: u32 },
/// }
///
/// struct Counter(u32);
///
/// impl Counter {
///     fn add(&mut self, amount: u32) -> u32 {
///         self.0 += amount;
///         self.0
///     }
/// }
///
/// assert_eq!(Count::Add { amount: 2 }.execute(&mut Counter(1)), Ok(3));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a command for the context `{Ctx}`",
    note = "derive `Command` for it, with `#[command(context = …)]`",
    note = "an `AsyncCommand` runs by the `_async` methods, and its registry is `Registry<T, Ctx, Output, Error>`"
)]
pub trait Command<Ctx: ?Sized> {
    /// The value that a handler returns when it succeeds.
    type Output;
    /// The error that a handler returns when it fails.
    type Error;

    /// Asks the command's guards and conditions, and then runs its handler.
    ///
    /// # Errors
    ///
    /// Returns an error if a guard or a condition refuses the command, or if the handler fails.
    ///
    /// # Panics
    ///
    /// For a `quit` variant with no handler, this method returns `Output::default()`, and panics if
    /// `Output` has no default. A dispatcher never executes such a variant.
    fn execute(self, context: &mut Ctx) -> Result<Self::Output, Self::Error>;

    /// Runs the handler, after the guards and conditions unless `Checks` says to skip them.
    #[doc(hidden)]
    #[inline]
    fn execute_with(self, context: &mut Ctx, _: Checks) -> Result<Self::Output, Self::Error>
    where
        Self: Sized,
    {
        self.execute(context)
    }

    /// Returns the error as text, if its type implements `Display`.
    #[doc(hidden)]
    fn describe(_: &Self::Error) -> Option<&dyn Display>
    where
        Self: Sized,
    {
        None
    }

    #[doc(hidden)]
    fn reversal(&self, _context: &Ctx) -> Reversal<Ctx> {
        Reversal::NONE
    }
}

/// The async version of [`Command`], which works on any runtime. Its handlers may be a mix of async
/// and ordinary functions.
///
/// The future is `Send` when the handlers' futures are.
///
/// ```
/// use command_core::AsyncCommand;
///
/// #[derive(AsyncCommand)]
/// #[command(output = usize, run = fetch)]
/// struct Fetch {
///     url: String,
/// }
///
/// async fn fetch(_: &mut (), url: String) -> usize {
///     url.len()
/// }
///
/// async fn size() -> usize {
///     let Ok(size) = Fetch { url: "/".into() }.execute_async(&mut ()).await;
///     size
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an async command for the context `{Ctx}`",
    note = "derive `AsyncCommand` for it, with `#[command(context = …)]`"
)]
pub trait AsyncCommand<Ctx: ?Sized> {
    /// The value that a handler returns when it succeeds.
    type Output;
    /// The error that a handler returns when it fails.
    type Error;

    /// Asks the command's guards and conditions, and then runs its handler, as [`Command::execute`]
    /// does.
    fn execute_async(
        self,
        context: &mut Ctx,
    ) -> impl Future<Output = Result<Self::Output, Self::Error>>;

    #[doc(hidden)]
    fn execute_async_with(
        self,
        context: &mut Ctx,
        _: Checks,
    ) -> impl Future<Output = Result<Self::Output, Self::Error>>
    where
        Self: Sized,
    {
        self.execute_async(context)
    }

    #[doc(hidden)]
    fn describe(_: &Self::Error) -> Option<&dyn Display>
    where
        Self: Sized,
    {
        None
    }

    #[doc(hidden)]
    fn reversal(&self, _context: &Ctx) -> Reversal<Ctx> {
        Reversal::NONE
    }
}

/// An error as text, or `None` if its type doesn't implement `Display`.
pub(crate) type ErrorText<'e> = Option<&'e dyn Display>;

/// A function that returns the text of a handler's error.
pub(crate) type Describe<E> = fn(&E) -> ErrorText<'_>;

/// The entry that a history records for a command: an `Undo`, a barrier or nothing.
pub struct Reversal<Ctx: ?Sized> {
    #[cfg(feature = "std")]
    pub(crate) change: Option<Change<Ctx>>,
    context: PhantomData<fn(&mut Ctx)>,
}

impl<Ctx: ?Sized> Reversal<Ctx> {
    pub const NONE: Self = Self {
        #[cfg(feature = "std")]
        change: None,
        context: PhantomData,
    };

    pub const BARRIER: Self = Self {
        #[cfg(feature = "std")]
        change: Some(Change::Barrier),
        context: PhantomData,
    };

    #[cfg(feature = "std")]
    #[must_use]
    pub fn by(undo: Undo<Ctx>) -> Self {
        Self { change: Some(Change::Reversible(undo)), context: PhantomData }
    }
}

/// The parts of a declaration that look at the context. The `Parse` derive implements this trait,
/// so it works with a derived, an async or a hand-written `Command`.
#[diagnostic::on_unimplemented(
    message = "the guards and completers of `{Self}` are not for the context `{Ctx}`",
    note = "derive `Parse` for it, with the same `#[command(context = …)]` as the set that holds it",
    note = "in generic code, the bound is `command_core::Dispatch<{Ctx}>`"
)]
pub trait Hooks<Ctx: ?Sized> {
    /// Offers `inquiry` the guards and conditions on the way to the command at `route`, in order.
    fn ask<'c>(_context: &'c Ctx, _route: &[u16], _inquiry: &mut Inquiry<'c>) {}

    /// Suggests the live values of argument `index` of the command at `route`.
    fn candidates(_context: &Ctx, _route: &[u16], _index: usize, _suggest: Suggest<'_>) {}

    /// Applies `among` and `verify` to argument `index` of the command at `route`.
    fn verify(
        _context: &Ctx,
        _route: &[u16],
        _index: usize,
        _verifier: &Verifier<'_, '_>,
    ) -> Result<(), Failed> {
        Ok(())
    }
}

/// A type that a [`Dispatcher`](crate::Dispatcher) can parse and run. This trait is implemented for
/// every type that has [`Parse`] and [`Command`], and is the bound to use in generic code.
///
/// ```
/// use command_core::{Dispatch, Dispatcher};
///
/// fn succeeds<T: Dispatch<Ctx>, Ctx>(line: &str, context: &mut Ctx) -> bool {
///     Dispatcher::<T, Ctx>::new().dispatch(line, context).is_ok()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be dispatched with the context `{Ctx}`",
    note = "derive `Parse` and `Command` for it, with `#[command(context = …)]`"
)]
pub trait Dispatch<Ctx: ?Sized>: Parse + Hooks<Ctx> + Command<Ctx> {
    #[doc(hidden)]
    fn run(command: Self::Borrowing<'_>, context: &mut Ctx) -> Result<Self::Output, Self::Error>;

    #[doc(hidden)]
    fn reversal_of(command: &Self::Borrowing<'_>, context: &Ctx) -> Reversal<Ctx>;
}

impl<T, Ctx: ?Sized> Dispatch<Ctx> for T
where
    T: Parse + Hooks<Ctx> + Command<Ctx>,
    for<'a> T::Borrowing<'a>: Command<Ctx, Output = T::Output, Error = T::Error>,
{
    #[inline]
    fn run(command: Self::Borrowing<'_>, context: &mut Ctx) -> Result<T::Output, T::Error> {
        command.execute_with(context, Checks::Skip)
    }

    fn reversal_of(command: &Self::Borrowing<'_>, context: &Ctx) -> Reversal<Ctx> {
        command.reversal(context)
    }
}

/// The async version of [`Dispatch`]: a type with [`Parse`] and [`AsyncCommand`].
///
/// ```
/// use command_core::{AsyncDispatch, Dispatcher};
///
/// async fn succeeds<T: AsyncDispatch<Ctx>, Ctx>(line: &str, context: &mut Ctx) -> bool {
///     Dispatcher::<T, Ctx>::new().dispatch_async(line, context).await.is_ok()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't be dispatched asynchronously with the context `{Ctx}`",
    note = "derive `Parse` and `AsyncCommand` for it, with `#[command(context = …)]`"
)]
pub trait AsyncDispatch<Ctx: ?Sized>: Parse + Hooks<Ctx> + AsyncCommand<Ctx> {
    #[doc(hidden)]
    fn run_async(
        command: Self::Borrowing<'_>,
        context: &mut Ctx,
    ) -> impl Future<Output = Result<Self::Output, Self::Error>>;

    #[doc(hidden)]
    fn reversal_of(command: &Self::Borrowing<'_>, context: &Ctx) -> Reversal<Ctx>;
}

impl<T, Ctx: ?Sized> AsyncDispatch<Ctx> for T
where
    T: Parse + Hooks<Ctx> + AsyncCommand<Ctx>,
    for<'a> T::Borrowing<'a>: AsyncCommand<Ctx, Output = T::Output, Error = T::Error>,
{
    fn run_async(
        command: Self::Borrowing<'_>,
        context: &mut Ctx,
    ) -> impl Future<Output = Result<T::Output, T::Error>> {
        command.execute_async_with(context, Checks::Skip)
    }

    fn reversal_of(command: &Self::Borrowing<'_>, context: &Ctx) -> Reversal<Ctx> {
        command.reversal(context)
    }
}
