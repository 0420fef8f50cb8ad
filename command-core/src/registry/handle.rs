//! The registry, and adding and removing plugins.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

use super::error::{RegistryError, RegistryErrorKind};
use super::plugin::{AnyPlugin, Plugin, Sealed};
use super::verify::{Rules, Verifier};
use super::{CommandType, DynamicCommand, Id, SharedTable, Stored, Table};
use crate::catalog::Catalog;
use crate::command::{Command, Hooks, Parse};
use crate::render::{Locale, Message};
use crate::words::Limits;

/// Plugins and stored commands, beside the static set `T`.
///
/// It is a handle: clones share the commands. Keep one in the context to change them from a
/// handler. For a set with only `AsyncCommand`, name `Output` and `Error`. `P` is the type of its
/// plugins, which only a [`BorrowingRegistry`](crate::BorrowingRegistry) changes.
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
    pub(super) rules: Rules,
    beside: Beside<T, Ctx, Output, Error>,
}

type Beside<T, Ctx, Output, Error> = PhantomData<fn(&mut Ctx) -> (T, Output, Error)>;

/// The names are apart from the handlers, since completion and checks don't know the handlers' types.
pub(crate) struct Shared<P> {
    pub(crate) table: Arc<SharedTable>,
    plugins: Mutex<HashMap<Id, Arc<P>>>,
}

/// What was added to a [`Registry`]. Dropping this leaves it there.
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
    /// Removes what was added, if it is still there. What has since replaced it stays.
    ///
    /// # Errors
    ///
    /// If a stored command calls it.
    pub fn remove(&self) -> Result<(), RegistryError> {
        self.registry.remove_id(self.id)
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, Output, Error, P> Registry<T, Ctx, Output, Error, P> {
    /// An empty registry.
    pub fn new() -> Self {
        let shared =
            Arc::new(Shared { table: Arc::new(SharedTable::new()), plugins: Mutex::default() });
        let rules =
            Rules { own: CommandType::of::<T>(), limits: Limits::new(), locale: Locale::DECLARED };
        Self { shared, rules, beside: PhantomData }
    }
}

impl<T, Ctx: ?Sized, Output, Error, P> Registry<T, Ctx, Output, Error, P> {
    /// The limits that this handle checks definitions against. A dispatcher keeps to its own too.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.rules.limits = limits;
        self
    }

    /// The language of this handle's errors. Its names of the static commands count as taken.
    pub fn catalog(mut self, catalog: &Catalog) -> Self {
        self.rules.locale = catalog.locale().clone();
        self
    }

    /// Adds `plugin`.
    ///
    /// # Errors
    ///
    /// If one of its names is taken. `help`, `undo`, `redo` and `source` always are.
    pub fn add(&self, plugin: P) -> Result<Registration<T, Ctx, Output, Error, P>, RegistryError>
    where
        P: AnyPlugin,
    {
        let id = self.install(Arc::make_mut(&mut self.shared.table.lock()), plugin)?;
        Ok(Registration { registry: self.clone(), id })
    }

    /// Adds `plugin` in one step with removing the plugins and stored commands that have its names.
    ///
    /// # Errors
    ///
    /// If a static command has one of the names, or a stored command would no longer parse.
    pub fn replace(
        &self,
        plugin: P,
    ) -> Result<Registration<T, Ctx, Output, Error, P>, RegistryError>
    where
        P: AnyPlugin,
    {
        let id = self.change(&[], |table| {
            let (table, mut old) = (Arc::make_mut(table), Vec::new());
            for command in plugin.declaration().commands(Id::default()) {
                command
                    .topic()
                    .spellings(&mut |name| old.extend(table.named(name).map(|other| other.id)));
            }
            table.retain(|id| !old.contains(&id));
            self.install(table, plugin)
        })?;
        Ok(Registration { registry: self.clone(), id })
    }

    /// Removes the plugin or stored command that has the name `name`, with all of its commands.
    ///
    /// # Errors
    ///
    /// If there is none, or a stored command calls it.
    pub fn remove(&self, name: &str) -> Result<(), RegistryError> {
        let missing = || {
            RegistryError::about(
                RegistryErrorKind::NotFound,
                &self.rules.locale,
                Message::UnknownCommand,
                name,
            )
        };
        self.remove_id(
            self.shared.table.now().named(name).map(|command| command.id).ok_or_else(missing)?,
        )
    }

    pub(crate) fn plugin(&self, id: Id) -> Option<Arc<P>> {
        self.plugins().get(&id).cloned()
    }

    fn plugins(&self) -> MutexGuard<'_, HashMap<Id, Arc<P>>> {
        self.shared.plugins.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn install(&self, table: &mut Table, plugin: P) -> Result<Id, RegistryError>
    where
        P: AnyPlugin,
    {
        let id = table.new_id();
        let commands = plugin.declaration().commands(id);
        commands.iter().try_for_each(|command| self.rules.admit(table, command))?;
        commands.into_iter().for_each(|command| table.push(Arc::new(command)));
        self.plugins().insert(id, Arc::new(plugin));
        Ok(id)
    }

    pub(super) fn remove_id(&self, old: Id) -> Result<(), RegistryError> {
        self.change(&[], |table| {
            Arc::make_mut(table).retain(|id| id != old);
            Ok(())
        })
    }

    /// Makes `edit` on a copy, and keeps the copy if every stored command still holds, so that what
    /// `save` writes always loads. `loaded` are new definitions, with the lines they came from.
    pub(super) fn change<R>(
        &self,
        loaded: &[(usize, Arc<Stored>)],
        edit: impl FnOnce(&mut Arc<Table>) -> Result<R, RegistryError>,
    ) -> Result<R, RegistryError> {
        let mut current = self.shared.table.lock();
        let mut table = current.clone();
        let result = edit(&mut table).and_then(|result| {
            let (mut verifier, mut commands) =
                (Verifier::new(&self.rules, &table), table.commands.clone());
            for (line, stored) in loaded {
                verifier
                    .measure(stored)
                    .map_err(|error| error.at_line(&self.rules.locale, *line))?;
            }
            for command in &mut commands {
                let Some(stored) = command.as_stored() else { continue };
                let is_secret = verifier.measure(stored)?.secret;
                if is_secret != command.is_secret {
                    *command = Arc::new(DynamicCommand::stored(command.id, stored, is_secret));
                }
            }
            Arc::make_mut(&mut table).refresh(commands);
            *current = table.clone();
            Ok(result)
        });
        let kept: HashSet<Id> = current.commands.iter().map(|command| command.id).collect();
        let unused: Vec<_> = self.plugins().extract_if(|id, _| !kept.contains(id)).collect();
        // What a closure owns may use the registry as it is dropped.
        drop((current, unused));
        result
    }
}

impl<T, Ctx: ?Sized, Output, Error, P> Sealed for Registry<T, Ctx, Output, Error, P> {}

impl<T, Ctx: ?Sized, Output, Error, P> Clone for Registry<T, Ctx, Output, Error, P> {
    fn clone(&self) -> Self {
        let rules = Rules { locale: self.rules.locale.clone(), ..self.rules };
        Self { shared: self.shared.clone(), rules, beside: PhantomData }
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
        let table = self.shared.table.now();
        f.debug_list()
            .entries(table.commands.iter().map(|command| command.topic().declared_name()))
            .finish()
    }
}

impl<T, Ctx: ?Sized, Output, Error, P> fmt::Debug for Registration<T, Ctx, Output, Error, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Registration").field(&self.id.0).finish()
    }
}
