//! Where a line comes from, and all that it is read against.

use std::cell::OnceCell;

use super::dispatcher::Dispatcher;
use crate::command::guards;
use crate::command::{Hooks, Parse};
use crate::parse::{Guards, Prefix, Scope, Settings, grammar};
use crate::registry::{Builtins, Id, Link, Namespace, Resolver};
use crate::spec::Spec;
use crate::spec::tables::{Cmd, Uses};

/// Where a line comes from, which decides how it is read.
#[derive(Clone, Copy)]
pub(super) struct Origin<'o> {
    pub(super) settings: &'o Settings,
    pub(super) prefix: Prefix,
    pub(super) builtins: Builtins,
    pub(super) link: Option<Link>,
    /// How many stored commands and `source`d files the line is inside.
    pub(super) depth: usize,
    /// Whether the handler of a `quit` command comes to its output, as any other does.
    pub(super) keeps_quit_output: bool,
    /// The command that conditions and middleware have let through, if the line is read again for it.
    pub(super) admitted: Option<Spec>,
}

impl<'o> Origin<'o> {
    /// A line of a stored command.
    #[inline]
    pub(super) fn of_definitions(self, settings: &'o Settings) -> Self {
        Self { settings, builtins: Builtins::default(), ..self }
    }

    /// A line of a console or a file.
    #[inline]
    pub(super) fn of_script(self, settings: &'o Settings, has_source: bool) -> Self {
        let link = if has_source { Some(Namespace::link as Link) } else { self.link };
        Self { settings, builtins: Builtins { source: has_source, ..self.builtins }, link, ..self }
    }

    /// The flags that decide what a handler's result comes to.
    #[inline(always)]
    pub(super) fn effective(&self, flags: u16) -> u16 {
        if self.keeps_quit_output { flags & !Cmd::QUIT } else { flags }
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// A line that is given to the dispatcher itself.
    #[inline(always)]
    pub(super) fn origin(&self) -> Origin<'_> {
        let builtins = Builtins { history: self.extensions.history().is_some(), source: false };
        Origin {
            settings: &self.settings,
            prefix: Prefix::Required,
            builtins,
            link: self.extensions.link,
            depth: 0,
            keeps_quit_output: false,
            admitted: None,
        }
    }

    /// Visits the dynamic commands, whatever their guards say.
    #[cfg(feature = "json")]
    pub(crate) fn each_dynamic(&self, visit: crate::parse::DynamicVisit<'_>) {
        let Origin { builtins, link: Some(link), .. } = self.origin() else { return };
        let shared = self.extensions.table.as_deref();
        link(&Namespace {
            root: T::TABLE,
            guards: &|_, _| Ok(()),
            builtins,
            shared,
            table: OnceCell::new(),
        })
        .each(visit);
    }

    /// Calls `then` with all that a line from `origin` is read against, for this user.
    #[inline(always)]
    pub(super) fn with_scope<V>(
        &self,
        origin: &Origin<'_>,
        context: &Ctx,
        then: impl FnOnce(&Scope<'_>, Option<&dyn Resolver>) -> V,
    ) -> V {
        let (of_plugin, namespace);
        let resolver = match origin.link {
            Some(link) => {
                // A plugin that has just been removed allows nothing.
                of_plugin = |id: Id, route: &[u16]| {
                    guards((self.hooks)(&self.registry, id).ok_or(None)?.ask, context, route)
                };
                namespace = Namespace {
                    root: T::TABLE,
                    guards: &of_plugin,
                    builtins: origin.builtins,
                    shared: self.extensions.table.as_deref(),
                    table: OnceCell::new(),
                };
                Some(link(&namespace))
            }
            None => None,
        };
        let own: Guards<'_> = &|route| guards(T::ask, context, route);
        let scope = Scope {
            locale: self.locale(context),
            prefix: self.prefix.and_then(|prefix| prefix(context)),
            guards: const { T::TABLE.all_uses().any(Uses::GUARDS) }.then_some(own),
            dynamic: resolver.map(|resolver| resolver as _),
            ..origin.settings.scope(grammar::<T>())
        };
        then(&scope, resolver)
    }
}
