//! From a line to its handler's result.
//!
//! With nothing opted in, a dispatch is one parse and one `execute`. Anything more is a [`job`].

mod complete;
#[cfg(feature = "std")]
pub(crate) mod engine;
#[cfg(feature = "std")]
mod extras;
#[cfg(feature = "std")]
pub(crate) mod failure;
#[cfg(feature = "std")]
pub(crate) mod frames;
#[cfg(feature = "std")]
pub(crate) mod job;
#[cfg(feature = "std")]
mod middleware;
pub(crate) mod mode;
mod outcome;
pub(crate) mod run;
#[cfg(feature = "std")]
pub(crate) mod step;

use core::fmt;
use core::marker::PhantomData;

#[cfg(feature = "std")]
pub use middleware::Call;
pub(crate) use outcome::Dispatched;
pub use outcome::{DispatchError, Outcome};

use crate::parse::settings::settings;
use crate::parse::{Parse, Settings};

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
    #[cfg(feature = "std")]
    extras: Option<std::boxed::Box<extras::Extras<Ctx>>>,
    /// It is there whenever `extras` are.
    #[cfg(feature = "std")]
    engine: Option<std::boxed::Box<dyn engine::Engine<T, Ctx, R>>>,
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "a registry needs `std`"))]
    registry: R,
    parses: PhantomData<fn(&mut Ctx) -> T>,
}

/// The registry of a [`Dispatcher`] that has none.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NoRegistry;

/// A dispatcher's registry, whose commands give `Output` or `Error` as the static ones do.
#[diagnostic::on_unimplemented(
    message = "the commands of `{Self}` don't give `{Output}` or `{Error}`"
)]
pub trait Plugins<Ctx: ?Sized, Output, Error> {
    #[doc(hidden)]
    #[cfg(feature = "std")]
    fn action(&self, _: crate::dynamic::Id) -> Option<crate::registry::Action<Ctx, Output, Error>> {
        None
    }
}

impl<Ctx: ?Sized, Output, Error> Plugins<Ctx, Output, Error> for NoRegistry {}

impl<T: Parse, Ctx: ?Sized> Dispatcher<T, Ctx> {
    /// A dispatcher with the default settings.
    pub const fn new() -> Self {
        Self {
            settings: Settings::new(),
            #[cfg(feature = "std")]
            extras: None,
            #[cfg(feature = "std")]
            engine: None,
            registry: NoRegistry,
            parses: PhantomData,
        }
    }
}

impl<T: Parse, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    settings!();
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
