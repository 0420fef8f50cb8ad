//! Commands that come and go at run time.

mod definitions;
mod error;
#[cfg(feature = "inventory")]
pub mod inventory;
mod plugin;
mod text;
mod verify;

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

pub use error::{RegistryError, RegistryErrorKind};
pub use plugin::{Action, Plugin};
use verify::{Rules, Verifier};

use crate::dynamic::{Id, Kind, SharedTable, Stored, Table, Tree};
use crate::render::{Locale, Message};
use crate::typed::command::Hooks;
use crate::{Catalog, Command, Limits, Parse, Plugins};

/// Plugins and stored commands, beside the static set `T`.
///
/// It is a handle: clones share the commands. Keep one in the context to change them from a
/// handler. For a set with only `AsyncCommand`, name `Output` and `Error`.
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
> {
    shared: Arc<Shared<Ctx, Output, Error>>,
    rules: Rules<Ctx>,
    beside: PhantomData<fn() -> T>,
}

/// The names are apart from the handlers, since completion and checks don't know the handlers' types.
struct Shared<Ctx: ?Sized, O, E> {
    shelf: Arc<SharedTable<Ctx>>,
    actions: Mutex<HashMap<Id, Action<Ctx, O, E>>>,
}

/// What was added to a [`Registry`]. Dropping this leaves it there.
pub struct Registration<
    T,
    Ctx: ?Sized = (),
    Output = <T as Command<Ctx>>::Output,
    Error = <T as Command<Ctx>>::Error,
> {
    registry: Registry<T, Ctx, Output, Error>,
    id: Id,
}

impl<T, Ctx: ?Sized, Output, Error> Registration<T, Ctx, Output, Error> {
    /// Removes what was added, if it is still there. What has since replaced it stays.
    ///
    /// # Errors
    ///
    /// If a stored command calls it.
    pub fn remove(&self) -> Result<(), RegistryError> {
        self.registry.remove_id(self.id)
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, Output, Error> Registry<T, Ctx, Output, Error> {
    /// An empty registry.
    pub fn new() -> Self {
        let shared =
            Arc::new(Shared { shelf: Arc::new(SharedTable::new()), actions: Mutex::default() });
        let rules =
            Rules { own: Tree::of::<T>(), limits: Limits::new(), locale: Locale::declared() };
        Self { shared, rules, beside: PhantomData }
    }
}

impl<T, Ctx: ?Sized, Output, Error> Registry<T, Ctx, Output, Error> {
    /// The limits that this handle checks definitions against. A dispatcher keeps to its own too.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.rules.limits = limits;
        self
    }

    /// The language of this handle's errors. Its names of the static commands count as taken.
    pub fn catalog(mut self, catalog: &Catalog) -> Self {
        self.rules.locale = catalog.locale();
        self
    }

    /// Adds `plugin`.
    ///
    /// # Errors
    ///
    /// If one of its names is taken. `help`, `undo`, `redo` and `source` always are.
    pub fn add(
        &self,
        plugin: Plugin<Ctx, Output, Error>,
    ) -> Result<Registration<T, Ctx, Output, Error>, RegistryError> {
        let id = self.install(Arc::make_mut(&mut self.shared.shelf.lock()), plugin)?;
        Ok(Registration { registry: self.clone(), id })
    }

    /// Adds `plugin` in one step with removing the plugins and stored commands that have its names.
    ///
    /// # Errors
    ///
    /// If a static command has one of the names, or a stored command would no longer parse.
    pub fn replace(
        &self,
        plugin: Plugin<Ctx, Output, Error>,
    ) -> Result<Registration<T, Ctx, Output, Error>, RegistryError> {
        let id = self.change(&[], |table| {
            let (table, mut old) = (Arc::make_mut(table), Vec::new());
            for guest in plugin.guests(Id::default()) {
                guest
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
            self.shared.shelf.now().named(name).map(|guest| guest.id).ok_or_else(missing)?,
        )
    }

    pub(crate) fn shelf(&self) -> Arc<SharedTable<Ctx>> {
        self.shared.shelf.clone()
    }

    fn actions(&self) -> MutexGuard<'_, HashMap<Id, Action<Ctx, Output, Error>>> {
        self.shared.actions.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn install(
        &self,
        table: &mut Table<Ctx>,
        plugin: Plugin<Ctx, Output, Error>,
    ) -> Result<Id, RegistryError> {
        let id = table.new_id();
        let guests = plugin.guests(id);
        guests.iter().try_for_each(|guest| self.rules.admit(table, guest))?;
        guests.into_iter().for_each(|guest| table.push(Arc::new(guest)));
        self.actions().insert(id, plugin.action);
        Ok(id)
    }

    fn remove_id(&self, old: Id) -> Result<(), RegistryError> {
        self.change(&[], |table| {
            Arc::make_mut(table).retain(|id| id != old);
            Ok(())
        })
    }

    /// Makes `edit` on a copy, and keeps the copy if every stored command still holds, so that what
    /// `save` writes always loads. `loaded` are new definitions, with the lines they came from.
    fn change<R>(
        &self,
        loaded: &[(usize, Arc<Stored>)],
        edit: impl FnOnce(&mut Arc<Table<Ctx>>) -> Result<R, RegistryError>,
    ) -> Result<R, RegistryError> {
        let mut current = self.shared.shelf.lock();
        let mut table = current.clone();
        let result = edit(&mut table).and_then(|result| {
            let (mut verifier, mut guests) =
                (Verifier::new(&self.rules, &table), table.guests.clone());
            for (line, stored) in loaded {
                verifier
                    .measure(stored)
                    .map_err(|error| error.at_line(&self.rules.locale, *line))?;
            }
            for guest in &mut guests {
                if let Kind::Stored(stored) = &guest.kind {
                    *guest =
                        Arc::new(stored.clone().guest(guest.id, verifier.measure(stored)?.secret));
                }
            }
            Arc::make_mut(&mut table).guests = guests;
            *current = table.clone();
            Ok(result)
        });
        let kept: HashSet<Id> = current.guests.iter().map(|guest| guest.id).collect();
        let unused: Vec<_> = self.actions().extract_if(|id, _| !kept.contains(id)).collect();
        // What a closure owns may use the registry as it is dropped.
        drop((current, unused));
        result
    }
}

impl<T, Ctx: ?Sized, Output, Error> Plugins<Ctx, Output, Error>
    for Registry<T, Ctx, Output, Error>
{
    fn action(&self, id: Id) -> Option<Action<Ctx, Output, Error>> {
        self.actions().get(&id).cloned()
    }
}

impl<T, Ctx: ?Sized, Output, Error> Clone for Registry<T, Ctx, Output, Error> {
    fn clone(&self) -> Self {
        let rules = Rules { locale: self.rules.locale.clone(), ..self.rules };
        Self { shared: self.shared.clone(), rules, beside: PhantomData }
    }
}

impl<T: Parse + Hooks<Ctx>, Ctx: ?Sized, Output, Error> Default
    for Registry<T, Ctx, Output, Error>
{
    fn default() -> Self {
        Self::new()
    }
}

impl<T, Ctx: ?Sized, Output, Error> fmt::Debug for Registry<T, Ctx, Output, Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let table = self.shared.shelf.now();
        f.debug_list()
            .entries(table.guests.iter().map(|guest| guest.topic().declared_name()))
            .finish()
    }
}

impl<T, Ctx: ?Sized, Output, Error> fmt::Debug for Registration<T, Ctx, Output, Error> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Registration").field(&self.id.0).finish()
    }
}
