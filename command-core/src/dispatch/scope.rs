//! The scope that a line is read against: the settings, the user's guards and language, and the
//! dynamic commands.

use super::dispatcher::Dispatcher;
use crate::command::{Hooks, Parse, guards};
use crate::error::ParseError;
use crate::parse::{ParseState, Prefix, Scope, Settings, Verifier, build, grammar, read_source};
#[cfg(feature = "std")]
pub(super) use crate::registry::{DynamicCommand, Resolver};
use crate::render::Locale;
use crate::spec::tables::Uses;
use crate::value::Failed;
use crate::words::{Scratch, Source};
#[cfg(feature = "std")]
use {
    crate::registry::{Builtins, Id, Link, Namespace},
    std::cell::OnceCell,
};

/// Without `std`, there are no dynamic commands.
#[cfg(not(feature = "std"))]
pub(super) enum DynamicCommand {}

#[cfg(not(feature = "std"))]
pub(super) trait Resolver: crate::parse::Follow<Command = DynamicCommand> {}

/// Where a line comes from: a caller, a console, a file or a stored command. Each reads lines in
/// its own way.
#[derive(Clone, Copy)]
pub(super) struct Origin<'o> {
    pub(super) settings: &'o Settings,
    pub(super) prefix: Prefix,
    /// Whether the line is to run now, so that `among` and `verify` apply to it.
    pub(super) is_live: bool,
    #[cfg(feature = "std")]
    pub(super) builtins: Builtins,
    /// The code that finds dynamic commands, if the line can name any.
    #[cfg(feature = "std")]
    pub(super) link: Option<Link>,
}

impl Origin<'_> {
    /// Returns the same origin, for a line that need not start with the prefix.
    pub(super) fn with_optional_prefix(self) -> Self {
        Self { prefix: Prefix::Optional, ..self }
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// Returns the origin of a line that a caller gives to the dispatcher itself.
    pub(super) fn origin(&self) -> Origin<'_> {
        Origin {
            settings: &self.settings,
            prefix: Prefix::Required,
            is_live: true,
            #[cfg(feature = "std")]
            builtins: Builtins { history: self.middleware.history().is_some(), source: false },
            #[cfg(feature = "std")]
            link: self.link,
        }
    }

    /// Returns the language of the user whose context this is.
    #[cfg_attr(not(feature = "std"), expect(unused_variables, reason = "a catalog needs `std`"))]
    pub(crate) fn locale<'l>(&'l self, context: &'l Ctx) -> &'l Locale {
        #[cfg(feature = "std")]
        if let Some(catalog) = self.language.and_then(|language| language(context)) {
            return catalog.locale();
        }
        &self.settings.syntax.presentation.locale
    }

    /// Calls `then` with the scope of a line from `origin`, for the user whose context this is.
    pub(super) fn with_scope<V>(
        &self,
        origin: &Origin<'_>,
        context: &Ctx,
        then: impl FnOnce(&Scope<'_>, Option<&dyn Resolver>) -> V,
    ) -> V {
        let static_guards = |route: &[u16]| guards(T::ask, context, route);
        let static_verify = |route: &[u16], index, verifier: &Verifier<'_, '_>| {
            T::verify(context, route, index, verifier)
        };
        let has_live_checks = const { T::TABLE.all_uses().any(Uses::LIVE_CHECKS) };
        let scope = Scope {
            verify: (has_live_checks && origin.is_live).then_some(&static_verify),
            locale: self.locale(context),
            prefix: self.prefix.and_then(|prefix| prefix(context)),
            guards: const { T::TABLE.all_uses().any(Uses::GUARDS) }.then_some(&static_guards),
            ..origin.settings.scope_of::<T>()
        };
        #[cfg(feature = "std")]
        {
            let plugin_guards = |id: Id, route: &[u16]| match (self.hooks)(&self.registry, id) {
                Some(hooks) => guards(hooks.ask, context, route),
                // Another thread has just removed the plugin.
                None => Err(None),
            };
            let plugin_verify = |id: Id, route: &[u16], index, verifier: &Verifier<'_, '_>| {
                let hooks = (self.hooks)(&self.registry, id);
                hooks.map_or(Ok(()), |hooks| (hooks.verify)(context, route, index, verifier))
            };
            let namespace = origin.link.map(|_| Namespace {
                verify: origin.is_live.then_some(&plugin_verify),
                ..self.namespace(origin, &plugin_guards)
            });
            let resolver = origin.link.zip(namespace.as_ref()).map(|(link, all)| link(all));
            then(&Scope { dynamic: resolver.map(|resolver| resolver as _), ..scope }, resolver)
        }
        #[cfg(not(feature = "std"))]
        then(&scope, None)
    }

    #[cfg(feature = "std")]
    fn namespace<'n>(
        &'n self,
        origin: &Origin<'_>,
        guards: &'n dyn Fn(Id, &[u16]) -> crate::error::Verdict,
    ) -> Namespace<'n> {
        Namespace {
            root: T::TABLE,
            guards,
            verify: None,
            builtins: origin.builtins,
            shared: self.table.as_deref(),
            table: OnceCell::new(),
        }
    }

    /// Returns every command that a JSON call can name, whatever its guards say.
    #[cfg(feature = "json")]
    pub(crate) fn toolbox(&self) -> crate::registry::Toolbox {
        self.namespace(&self.origin(), &|_, _| Ok(())).toolbox()
    }

    /// Walks `source` and returns the result of `parse`, or `None` if the line is to be ignored.
    ///
    /// `parse` gets the dynamic command that the line names, or `None` for a command of the static
    /// set.
    pub(super) fn parse_with<'a, V>(
        &self,
        origin: &Origin<'_>,
        source: Source<'a>,
        scratch: &'a Scratch,
        context: &Ctx,
        parse: impl FnMut(Option<&DynamicCommand>, &mut ParseState<'_, 'a>) -> Result<V, Failed>,
    ) -> Result<Option<V>, ParseError> {
        self.with_scope(origin, context, |scope, resolver| {
            read_source(
                grammar::<T>().slots,
                scope,
                resolver,
                source,
                origin.prefix,
                scratch,
                parse,
            )
        })
    }

    /// Parses as [`parse_with`](Self::parse_with) does, but has no context, and so asks no guard.
    #[cfg(feature = "app")]
    pub(super) fn parse_unguarded<'a, V>(
        &self,
        origin: &Origin<'_>,
        source: Source<'a>,
        scratch: &'a Scratch,
        parse: impl FnMut(Option<&DynamicCommand>, &mut ParseState<'_, 'a>) -> Result<V, Failed>,
    ) -> Result<Option<V>, ParseError> {
        let namespace = self.namespace(origin, &|_, _| Ok(()));
        let resolver = origin.link.map(|link| link(&namespace));
        let dynamic = resolver.map(|resolver| resolver as _);
        let scope = Scope { dynamic, ..origin.settings.scope_of::<T>() };
        read_source(grammar::<T>().slots, &scope, resolver, source, origin.prefix, scratch, parse)
    }
}

/// Parses the line as `dynamic`, or else as a `T`, and drops the command.
pub(super) fn check<'a, T: Parse>(
    dynamic: Option<&DynamicCommand>,
    state: &mut ParseState<'_, 'a>,
) -> Result<(), Failed> {
    match dynamic {
        #[cfg(feature = "std")]
        Some(command) => (command.ty.check)(state),
        _ => build::<T::Borrowing<'a>>(state).map(drop),
    }
}
