//! The dispatcher and its settings.

use core::fmt;
use core::marker::PhantomData;

use super::middleware::Middleware;
use crate::command::Parse;
use crate::parse::{Settings, settings};
#[cfg(feature = "std")]
use {
    super::call::Call,
    super::history::{History, HistoryAccess},
    super::middleware::Before,
    super::rejection::Rejection,
    crate::catalog::Catalog,
    crate::command::Hooks,
    crate::error::Denied,
    crate::registry::{
        Action, Id, Link, Namespace, PluginHooks, Registry, SendFn, Serves, SharedTable,
    },
    std::{boxed::Box, sync::Arc},
};

/// A parser and runner of the commands `T`, whose handlers get a `Ctx`.
///
/// A dispatcher keeps no state between lines, so it can serve any number of threads and users. `R`
/// is the type of its registry, which the `registry` method sets.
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
    /// Finds a line's prefix in its context.
    pub(super) prefix: Option<fn(&Ctx) -> Option<&str>>,
    /// Finds a user's language in their context.
    #[cfg(feature = "std")]
    pub(super) language: Option<fn(&Ctx) -> Option<&Catalog>>,
    pub(super) middleware: Middleware<Ctx>,
    /// The handlers of the plugins.
    #[cfg_attr(not(feature = "std"), expect(dead_code, reason = "a registry needs `std`"))]
    pub(super) registry: R,
    /// The names of the plugins and stored commands.
    #[cfg(feature = "std")]
    pub(super) table: Option<Arc<SharedTable>>,
    /// Finds a plugin's guards and completers, for callers that don't know its handler's types.
    #[cfg(feature = "std")]
    pub(super) hooks: fn(&R, Id) -> Option<PluginHooks<Ctx>>,
    /// The code that finds dynamic commands. A program that has none doesn't link this code.
    #[cfg(feature = "std")]
    pub(super) link: Option<Link>,
    pub(super) parses: PhantomData<fn(&mut Ctx) -> T>,
}

/// The registry type of a [`Dispatcher`] that has no plugins or stored commands.
///
/// It is the default, so `Dispatcher<T, Ctx>` means `Dispatcher<T, Ctx, NoRegistry>`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NoRegistry;

/// A dispatcher's registry, whose plugins return the same `Output` and `Error` as the static set.
///
/// Use this trait as the bound in generic code that takes a dispatcher with or without a registry.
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
    /// Whether there may be plugins and stored commands.
    #[doc(hidden)]
    const IS_PRESENT: bool = false;

    #[doc(hidden)]
    #[cfg(feature = "std")]
    fn action(&self, _: Id) -> Option<Action<Ctx, Output, Error>> {
        None
    }
}

impl<Ctx: ?Sized, Output, Error> Plugins<Ctx, Output, Error> for NoRegistry {}

#[cfg(feature = "std")]
impl<T, Ctx: ?Sized, Served: ?Sized, Output, Error, P: Serves<Served, Output, Error>>
    Plugins<Served, Output, Error> for Registry<T, Ctx, Output, Error, P>
{
    const IS_PRESENT: bool = true;

    fn action(&self, id: Id) -> Option<Action<Served, Output, Error>> {
        Some(self.plugin(id)?.action())
    }
}

impl<T: Parse, Ctx: ?Sized> Dispatcher<T, Ctx> {
    /// Creates a dispatcher with the default settings.
    // Inlining lets the compiler drop the code of each default that a later setting replaces.
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            settings: Settings::of::<T>(),
            prefix: None,
            #[cfg(feature = "std")]
            language: None,
            middleware: Middleware::NONE,
            registry: NoRegistry,
            #[cfg(feature = "std")]
            table: None,
            #[cfg(feature = "std")]
            link: None,
            #[cfg(feature = "std")]
            hooks: |_, _| None,
            parses: PhantomData,
        }
    }
}

impl<T: Parse, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    settings!(lines: settings);

    /// Takes each line's prefix from its context, for a bot whose chats choose their own.
    ///
    /// If `prefix` returns `None`, the dispatcher's own prefixes apply. If it returns an empty
    /// string, the line needs no prefix.
    pub const fn prefix_from(mut self, prefix: fn(&Ctx) -> Option<&str>) -> Self {
        self.prefix = Some(prefix);
        self.settings.expect_any_prefix();
        self
    }
}

#[cfg(feature = "std")]
impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// Calls `middleware` before each handler, once the line has parsed and its guards and
    /// conditions have allowed the command. The middleware may still refuse the command. Middleware
    /// runs in the order in which it was added.
    pub fn before(
        mut self,
        middleware: impl Fn(&Call, &mut Ctx) -> Result<(), Denied> + Send + Sync + 'static,
    ) -> Self {
        self.middleware.observers().before.push(Before::Plain(Box::new(middleware)));
        self
    }

    /// Adds middleware as [`before`](Self::before) does, in the form of an
    /// `async fn(&Call, &mut Ctx) -> Result<(), Denied>`.
    ///
    /// Only the `_async` methods can await this middleware, so the synchronous methods, such as
    /// `dispatch`, then refuse every command.
    pub fn before_async(
        self,
        middleware: impl for<'r> SendFn<&'r Call, &'r mut Ctx, Result<(), Denied>>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        self.before_shared(Arc::new(middleware))
    }

    pub(super) fn before_shared(
        mut self,
        middleware: Arc<
            impl for<'r> SendFn<&'r Call, &'r mut Ctx, Result<(), Denied>> + Send + Sync + 'static,
        >,
    ) -> Self {
        self.middleware.observers().before.push(Before::Async(Box::new(move |call, context| {
            Box::pin((*middleware).start(call, context))
        })));
        self
    }

    /// Calls `middleware` after each handler, whether the handler succeeded, failed, panicked or
    /// was dropped while it waited. Middleware runs in the order in which it was added.
    pub fn after(mut self, middleware: impl Fn(&Call, &mut Ctx) + Send + Sync + 'static) -> Self {
        self.middleware.observers().after.push(Box::new(middleware));
        self
    }

    /// Calls `observer` once for each line that the parser, a guard, a condition or `before`
    /// middleware refuses. A request for help and an ignored line are not refusals.
    pub fn on_rejected(
        mut self,
        observer: impl Fn(&Rejection<'_>, &mut Ctx) + Send + Sync + 'static,
    ) -> Self {
        self.middleware.observers().on_rejected.push(Box::new(observer));
        self
    }

    /// Records changes in the [`History`] that `find` returns, and adds the commands `undo` and
    /// `redo`.
    pub fn history(mut self, find: fn(&mut Ctx) -> &mut History<Ctx>) -> Self {
        self.middleware.observers().history = Some(HistoryAccess::new(find));
        self.link = Some(Namespace::link);
        self.settings.enable_search();
        self
    }

    /// Takes each user's language from their context. If `language` returns `None`, the
    /// dispatcher's own [`catalog`](Self::catalog) applies.
    pub fn catalog_from(mut self, language: fn(&Ctx) -> Option<&Catalog>) -> Self {
        self.language = Some(language);
        self.settings.expect_any_name();
        self
    }

    /// Offers the plugins and stored commands of `registry` beside the static commands. Each line
    /// sees the registry as it is at that moment.
    pub fn registry<O, E>(
        self,
        registry: &Registry<T, Ctx, O, E>,
    ) -> Dispatcher<T, Ctx, Registry<T, Ctx, O, E>> {
        self.with_registry(registry.shared.table.clone(), registry.clone())
    }

    /// Offers the commands in `table`, whose handlers are in `registry`.
    pub(super) fn with_registry<S: Plugins<Ctx, O, E>, O, E>(
        self,
        table: Arc<SharedTable>,
        registry: S,
    ) -> Dispatcher<T, Ctx, S> {
        let Self { mut settings, prefix, language, middleware, parses, .. } = self;
        settings.expect_any_name();
        Dispatcher {
            settings,
            prefix,
            language,
            middleware,
            registry,
            table: Some(table),
            hooks: |registry, id| Some(registry.action(id)?.hooks),
            link: Some(Namespace::link),
            parses,
        }
    }

    pub(crate) fn find_history(&self) -> Option<HistoryAccess<Ctx>> {
        self.middleware.history()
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
