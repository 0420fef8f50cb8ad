//! The registry, and adding and removing plugins.

use std::collections::HashMap;
use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

use super::change::{Draft, change};
use super::checker::Policy;
use super::command::{CommandType, DynamicCommand, Id};
use super::error::{RegistryError, RegistryErrorKind};
use super::plugin::{AnyPlugin, Plugin, Sealed};
use super::table::SharedTable;
use crate::catalog::Catalog;
use crate::command::{Command, Hooks, Parse};
use crate::render::{Locale, Message};
use crate::words::Limits;

/// A collection of plugins and stored commands, which a dispatcher offers in addition to the
/// commands of `T`.
///
/// A `Registry` is a handle, so its clones share the same commands. Keep a clone in the context to
/// change the commands from a handler. If `T` derives only `AsyncCommand`, `Output` and `Error`
/// have no defaults and must be given. `P` is the type of the plugins, and differs from its default
/// only in a [`BorrowingRegistry`](crate::BorrowingRegistry).
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Command, Dispatcher, Outcome, Parse, Plugin, Registry};
///
/// #[derive(Parse, Command)]
/// #[command(output = String)]
/// enum Base {
///     #[command(quit)]
///     Quit,
/// }
///
/// /// Say it louder.
/// #[derive(Parse)]
/// struct Shout {
///     text: String,
/// }
///
/// let registry = Registry::<Base>::new();
/// let dispatcher = Dispatcher::<Base>::new().registry(&registry);
/// registry.add(Plugin::from_fn::<Shout>(|_, shout| Ok(shout.text.to_uppercase())))?;
/// registry.define("greet", "shout 'hi $1'")?;
/// assert_eq!(dispatcher.dispatch("greet bob", &mut ()), Ok(Outcome::Done("HI BOB".into())));
/// # Ok::<(), command_core::RegistryError>(())
/// ```
#[must_use]
pub struct Registry<
    T,
    Ctx: ?Sized = (),
    Output = <T as Command<Ctx>>::Output,
    Error = <T as Command<Ctx>>::Error,
    P = Plugin<Ctx, Output, Error>,
> {
    pub(crate) shared: Arc<Shared<P>>,
    pub(super) policy: Policy,
    beside: Beside<T, Ctx, Output, Error>,
}

type Beside<T, Ctx, Output, Error> = PhantomData<fn(&mut Ctx) -> (T, Output, Error)>;

/// The state that the clones of a registry share. The names are kept apart from the handlers,
/// because completion and checks don't know the handlers' types.
pub(crate) struct Shared<P> {
    pub(crate) table: Arc<SharedTable>,
    plugins: Mutex<HashMap<Id, Arc<P>>>,
}

/// A handle to a plugin or a stored command in a [`Registry`]. Dropping the handle doesn't remove
/// the command.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::{Dispatch, Registry, RegistryError};
///
/// fn with_shortcut<T: Dispatch<()>>(registry: &Registry<T>, work: fn()) -> Result<(), RegistryError> {
///     let shortcut = registry.define("h", "help")?;
///     work();
///     shortcut.remove()
/// }
/// ```
pub struct Registration<
    T,
    Ctx: ?Sized = (),
    Output = <T as Command<Ctx>>::Output,
    Error = <T as Command<Ctx>>::Error,
    P = Plugin<Ctx, Output, Error>,
> {
    pub(super) registry: Registry<T, Ctx, Output, Error, P>,
    pub(super) id: Id,
}

impl<T, Ctx: ?Sized, Output, Error, P> Registration<T, Ctx, Output, Error, P> {
    /// Removes the plugin or stored command, if it is still in the registry. A command that has
    /// replaced it is not removed.
    ///
    /// # Errors
    ///
    /// Returns an error if a stored command calls the command.
    pub fn remove(&self) -> Result<(), RegistryError> {
        self.registry.change(|draft| {
            draft.remove(self.id);
            Ok(())
        })
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, Output, Error, P> Registry<T, Ctx, Output, Error, P> {
    /// Creates an empty registry.
    pub fn new() -> Self {
        let shared = Arc::new(Shared { table: Arc::default(), plugins: Mutex::default() });
        let policy = Policy {
            static_set: CommandType::of::<T>(),
            limits: Limits::new(),
            locale: Locale::DECLARED,
        };
        Self { shared, policy, beside: PhantomData }
    }
}

impl<T, Ctx: ?Sized, Output, Error, P> Registry<T, Ctx, Output, Error, P> {
    /// Sets the limits that this handle checks definitions against. A dispatcher's own limits also
    /// apply when a stored command runs.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.policy.limits = limits;
        self
    }

    /// Sets the language of this handle's errors. The translated names of the static commands then
    /// count as taken.
    pub fn catalog(mut self, catalog: &Catalog) -> Self {
        self.policy.locale = catalog.locale().clone();
        self
    }

    /// Adds the commands of `plugin`, and returns a handle that can remove them.
    ///
    /// # Errors
    ///
    /// Returns an error if one of the plugin's names is taken or invalid, or if a line of a stored
    /// command would no longer parse. The names `help`, `undo`, `redo` and `source` are always
    /// taken.
    pub fn add(&self, plugin: P) -> Result<Registration<T, Ctx, Output, Error, P>, RegistryError>
    where
        P: AnyPlugin,
    {
        let ids = self.install([plugin], Draft::add)?;
        Ok(Registration { registry: self.clone(), id: ids[0] })
    }

    /// Adds `plugin`, and in the same step removes the plugins and stored commands that have one of
    /// its names.
    ///
    /// # Errors
    ///
    /// Returns an error if a static or built-in command has one of the names, or if a stored
    /// command would no longer parse.
    pub fn replace(
        &self,
        plugin: P,
    ) -> Result<Registration<T, Ctx, Output, Error, P>, RegistryError>
    where
        P: AnyPlugin,
    {
        let ids = self.install([plugin], |draft, command| {
            for name in command.folded_names() {
                let owner = draft.table().with_folded_name(&name).map(|owner| owner.id);
                if let Some(owner) = owner.filter(|&owner| owner != command.id) {
                    draft.remove(owner);
                }
            }
            draft.add(command)
        })?;
        Ok(Registration { registry: self.clone(), id: ids[0] })
    }

    /// Removes the plugin or stored command that has the name `name`. If a plugin has several
    /// commands, all of them are removed.
    ///
    /// # Errors
    ///
    /// Returns an error if no plugin or stored command has this name, or if a stored command calls
    /// it.
    pub fn remove(&self, name: &str) -> Result<(), RegistryError> {
        self.change(|draft| {
            let id = draft.table().named(name).map(|command| command.id);
            draft.remove(id.ok_or_else(|| self.not_found(Message::UnknownCommand, name))?);
            Ok(())
        })
    }

    pub(super) fn not_found(&self, message: Message, name: &str) -> RegistryError {
        RegistryError::about(RegistryErrorKind::NotFound, &self.policy.locale, message, name)
    }

    pub(crate) fn plugin(&self, id: Id) -> Option<Arc<P>> {
        self.plugins().get(&id).cloned()
    }

    fn plugins(&self) -> MutexGuard<'_, HashMap<Id, Arc<P>>> {
        self.shared.plugins.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Adds all of `plugins` or none, and returns their identities. `add` adds one of their
    /// commands to the draft.
    pub(super) fn install<'r>(
        &'r self,
        plugins: impl IntoIterator<Item = P>,
        add: impl Fn(&mut Draft<'r>, &Arc<DynamicCommand>) -> Result<(), RegistryError>,
    ) -> Result<Vec<Id>, RegistryError>
    where
        P: AnyPlugin,
    {
        let (mut ids, mut commands) = (Vec::new(), Vec::new());
        for plugin in plugins {
            let (id, own) = plugin.declaration().commands();
            ids.push(id);
            commands.extend(own.into_iter().map(Arc::new));
            // The handler is in place before any line can name it.
            self.plugins().insert(id, Arc::new(plugin));
        }
        let result = self.change(|draft| commands.iter().try_for_each(|each| add(draft, each)));
        if result.is_err() {
            self.drop_plugins(&ids);
        }
        result.map(|()| ids)
    }

    /// Makes the edits of `plan`, if the registry passes its check with them. Every change to a
    /// registry goes through this function.
    pub(super) fn change<'r>(
        &'r self,
        mut plan: impl FnMut(&mut Draft<'r>) -> Result<(), RegistryError>,
    ) -> Result<(), RegistryError> {
        let gone = change(&self.shared.table, &self.policy, &mut plan)?;
        self.drop_plugins(&gone);
        Ok(())
    }

    fn drop_plugins(&self, ids: &[Id]) {
        for id in ids {
            let plugin = self.plugins().remove(id);
            // The lock has been released, since the `Drop` of a value that the plugin owns may use
            // the registry.
            drop(plugin);
        }
    }
}

impl<T, Ctx: ?Sized, Output, Error, P> Sealed for Registry<T, Ctx, Output, Error, P> {}

impl<T, Ctx: ?Sized, Output, Error, P> Clone for Registry<T, Ctx, Output, Error, P> {
    fn clone(&self) -> Self {
        Self { shared: self.shared.clone(), policy: self.policy.clone(), beside: PhantomData }
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, Output, Error, P> Default
    for Registry<T, Ctx, Output, Error, P>
{
    fn default() -> Self {
        Self::new()
    }
}

impl<T, Ctx: ?Sized, Output, Error, P> fmt::Debug for Registry<T, Ctx, Output, Error, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let table = self.shared.table.snapshot();
        f.debug_list()
            .entries(table.commands().map(|command| command.topic().declared_name()))
            .finish()
    }
}

impl<T, Ctx: ?Sized, Output, Error, P> fmt::Debug for Registration<T, Ctx, Output, Error, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Registration").field(&self.id.first_key()).finish()
    }
}
