//! Opting in to middleware, a history, languages and dynamic commands.

use std::boxed::Box;
use std::sync::Arc;
use std::vec::Vec;

use super::call::Call;
use super::dispatcher::{Dispatcher, Plugins};
use super::extensions::{Before, HistoryAccess, Observers};
use super::history::{Find, History};
use crate::catalog::Catalog;
use crate::command::{Hooks, Parse};
use crate::error::Denied;
use crate::registry::{Action, Id, Registry, Serves};
use crate::registry::{Namespace, SendFn, SharedTable};
use crate::render::Locale;

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    fn observers(&mut self) -> &mut Observers<Ctx> {
        self.extensions.observers.get_or_insert_with(|| {
            Box::new(Observers {
                describe: Call::describe,
                end: Call::end,
                before: Vec::new(),
                waits: false,
                after: Vec::new(),
                history: None,
            })
        })
    }

    /// Calls `middleware` before each handler, once the line has parsed and the guards have
    /// agreed. It may refuse the command. Several run in the order they are added.
    pub fn before(
        mut self,
        middleware: impl Fn(&Call, &mut Ctx) -> Result<(), Denied> + Send + Sync + 'static,
    ) -> Self {
        self.observers().before.push(Before::Plain(Box::new(middleware)));
        self
    }

    /// As [`before`](Self::before), for an `async fn(&Call, &mut Ctx) -> Result<(), Denied>`. Only
    /// the `_async` methods can wait for it: the others refuse every command.
    pub fn before_async(
        self,
        middleware: impl for<'r> SendFn<&'r Call, &'r mut Ctx, Result<(), Denied>>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        self.before_shared(Arc::new(middleware))
    }

    pub(crate) fn before_shared(
        mut self,
        middleware: Arc<
            impl for<'r> SendFn<&'r Call, &'r mut Ctx, Result<(), Denied>> + Send + Sync + 'static,
        >,
    ) -> Self {
        let observers = self.observers();
        observers.before.push(Before::Async(Box::new(move |call, context| {
            Box::pin((*middleware).start(call, context))
        })));
        observers.waits = true;
        self
    }

    /// Calls `middleware` after each handler, whether that succeeded, failed, panicked or was
    /// dropped while it waited. Several run in the order they are added.
    pub fn after(mut self, middleware: impl Fn(&Call, &mut Ctx) + Send + Sync + 'static) -> Self {
        self.observers().after.push(Box::new(middleware));
        self
    }

    /// Records changes in the [`History`] that `find` gives, and adds `undo` and `redo`.
    pub fn history(mut self, find: fn(&mut Ctx) -> &mut History<Ctx>) -> Self {
        self.observers().history = Some(HistoryAccess {
            find,
            record: |find, context, call, change, permit| {
                find(context).record(call.line(), change, permit)
            },
            travel: History::travel,
        });
        self.extensions.link = Some(Namespace::link);
        self.settings.expect_builtins();
        self
    }

    /// Takes each user's language from their context. Where `language` gives none, the
    /// dispatcher's own [`catalog`](Self::catalog) applies.
    pub fn catalog_from(mut self, language: fn(&Ctx) -> Option<&Catalog>) -> Self {
        self.extensions.language = Some(language);
        self.settings.expect_any_name();
        self
    }

    /// Offers the commands in `table`, whose handlers `registry` has.
    pub(crate) fn with_registry<S: Plugins<Ctx, O, E>, O, E>(
        self,
        table: Arc<SharedTable>,
        registry: S,
    ) -> Dispatcher<T, Ctx, S> {
        let Self { mut settings, prefix, mut extensions, parses, .. } = self;
        extensions.table = Some(table);
        extensions.link = Some(Namespace::link);
        settings.expect_any_name();
        Dispatcher {
            settings,
            prefix,
            extensions,
            registry,
            hooks: |registry, id| Some(registry.action(id)?.hooks),
            parses,
        }
    }

    pub(crate) fn find_history(&self) -> Option<Find<Ctx>> {
        self.extensions.history().map(|history| history.find)
    }

    /// The language of the user whose context this is.
    #[inline]
    pub(crate) fn locale<'l>(&'l self, context: &'l Ctx) -> &'l Locale {
        let usual = &self.settings.syntax.presentation.locale;
        self.extensions
            .language
            .and_then(|language| language(context))
            .map_or(usual, Catalog::locale)
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, R> Dispatcher<T, Ctx, R> {
    /// Offers the commands of `registry`, as they are at each line, beside the static ones.
    pub fn registry<O, E>(
        self,
        registry: &Registry<T, Ctx, O, E>,
    ) -> Dispatcher<T, Ctx, Registry<T, Ctx, O, E>> {
        self.with_registry(registry.shared.table.clone(), registry.clone())
    }
}

impl<T, Ctx: ?Sized, Served: ?Sized, Output, Error, P: Serves<Served, Output, Error>>
    Plugins<Served, Output, Error> for Registry<T, Ctx, Output, Error, P>
{
    const IS_PRESENT: bool = true;

    fn action(&self, id: Id) -> Option<Action<Served, Output, Error>> {
        Some(self.plugin(id)?.action())
    }
}
