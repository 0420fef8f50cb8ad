//! The dispatcher and its settings.

use core::fmt;
use core::marker::PhantomData;

use super::extensions::Extensions;
#[cfg(feature = "std")]
use crate::catalog::Catalog;
use crate::command::Parse;
use crate::parse::{Settings, settings};
#[cfg(feature = "std")]
use crate::registry::{Action, Id, PluginHooks};

/// Parses lines as `T` and runs them against a `Ctx`.
///
/// It keeps no state between lines, so one dispatcher serves any number of threads and users. `R`
/// is set by `registry`.
///
/// ```
/// use command_core::{Command, Denied, DispatchError, Dispatcher, Outcome, Parse};
///
/// #[derive(Parse, Command)]
/// #[command(context = Door, output = &'static str, error = Denied)]
/// enum Act {
///     Knock,
///     #[command(guard = Door::has_key)]
///     Open,
/// }
///
/// struct Door {
///     key: bool,
/// }
///
/// impl Door {
///     fn has_key(&self) -> bool {
///         self.key
///     }
///
///     fn knock(&self) -> &'static str {
///         "no answer"
///     }
///
///     fn open(&self) -> &'static str {
///         "it opens"
///     }
/// }
///
/// let (dispatcher, mut door) = (Dispatcher::<Act, Door>::new(), Door { key: false });
/// assert_eq!(dispatcher.dispatch("knock", &mut door), Ok(Outcome::Done("no answer")));
/// assert!(matches!(dispatcher.dispatch("open", &mut door), Err(DispatchError::Denied(_))));
/// ```
#[must_use]
pub struct Dispatcher<T, Ctx: ?Sized = (), R = NoRegistry> {
    pub(crate) settings: Settings,
    pub(super) prefix: Option<fn(&Ctx) -> Option<&str>>,
    pub(super) extensions: Extensions<Ctx>,
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "a registry needs `std`"))]
    pub(super) registry: R,
    /// Finds a plugin's hooks, for callers that don't know what its handler gives.
    #[cfg(feature = "std")]
    pub(super) hooks: fn(&R, Id) -> Option<PluginHooks<Ctx>>,
    pub(super) parses: PhantomData<fn(&mut Ctx) -> T>,
}

/// The registry of a [`Dispatcher`] that has none.
///
/// ```
/// use command_core::{Dispatcher, NoRegistry, Parse};
///
/// #[derive(Parse, Debug)]
/// enum Kv {
///     Get { key: String },
/// }
///
/// let dispatcher: Dispatcher<Kv, (), NoRegistry> = Dispatcher::new();
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NoRegistry;

/// A dispatcher's registry, whose commands give `Output` or `Error` as the static ones do.
///
/// ```
/// use command_core::{Dispatch, Dispatcher, Plugins};
///
/// fn succeeds<T, R>(dispatcher: &Dispatcher<T, (), R>, line: &str) -> bool
/// where
///     T: Dispatch<()>,
///     R: Plugins<(), T::Output, T::Error>,
/// {
///     dispatcher.dispatch(line, &mut ()).is_ok()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "the commands of `{Self}` don't give `{Output}` or `{Error}`"
)]
pub trait Plugins<Ctx: ?Sized, Output, Error> {
    /// Whether there may be stored commands.
    #[doc(hidden)]
    const IS_PRESENT: bool = false;

    #[doc(hidden)]
    #[cfg(feature = "std")]
    fn action(&self, _: Id) -> Option<Action<Ctx, Output, Error>> {
        None
    }
}

impl<Ctx: ?Sized, Output, Error> Plugins<Ctx, Output, Error> for NoRegistry {}

impl<T: Parse, Ctx: ?Sized> Dispatcher<T, Ctx> {
    /// A dispatcher with the default settings.
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            settings: Settings::of::<T>(),
            prefix: None,
            extensions: Extensions::NONE,
            registry: NoRegistry,
            #[cfg(feature = "std")]
            hooks: |_, _| None,
            parses: PhantomData,
        }
    }
}

impl<T: Parse, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    settings!(lines: settings);

    /// Takes each line's prefix from its context, as a bot does whose chats choose their own. Where
    /// `prefix` gives none, the dispatcher's own apply. An empty one means that none is needed.
    pub const fn prefix_from(mut self, prefix: fn(&Ctx) -> Option<&str>) -> Self {
        self.prefix = Some(prefix);
        self.settings.expect_any_prefix();
        self
    }
}

impl<T: Parse, Ctx: ?Sized> Default for Dispatcher<T, Ctx> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Parse, Ctx: ?Sized, R> fmt::Debug for Dispatcher<T, Ctx, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Dispatcher").field(&T::spec()).finish()
    }
}
