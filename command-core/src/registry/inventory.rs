//! Commands that register themselves.

use std::any::{Any, TypeId};
use std::boxed::Box;
use std::vec::Vec;

pub use inventory::submit;

use super::change::Draft;
use super::error::{RegistryError, RegistryErrorKind};
use super::handle::Registry;
use super::plugin::AnyPlugin;
use crate::command::Parse;

/// A type with `#[command(register)]`. The linker can only gather values of one type, so the
/// plugin's type is erased.
pub struct Submitted {
    name: &'static str,
    command: fn() -> TypeId,
    context: fn() -> TypeId,
    is_async: bool,
    plugin: fn() -> Box<dyn Any>,
}

inventory::collect!(Submitted);

impl Submitted {
    #[must_use]
    pub const fn new<P: Parse + 'static, Ctx: ?Sized + 'static>(
        is_async: bool,
        plugin: fn() -> Box<dyn Any>,
    ) -> Self {
        Self {
            name: P::TABLE.name,
            command: TypeId::of::<P>,
            context: TypeId::of::<Ctx>,
            is_async,
            plugin,
        }
    }

    pub fn erase(plugin: impl Any) -> Box<dyn Any> {
        Box::new(plugin)
    }
}

impl<T, Ctx: ?Sized + 'static, Output, Error, P: AnyPlugin + 'static>
    Registry<T, Ctx, Output, Error, P>
{
    /// Adds every type in the program that has `#[command(register)]` and this context, in the
    /// order of their names. If any of them is refused, none is added.
    ///
    /// # Errors
    ///
    /// Returns an error if a name is taken, or if a type's output or error type differs from this
    /// registry's.
    pub fn add_registered(&self) -> Result<(), RegistryError> {
        let all = inventory::iter::<Submitted>.into_iter();
        let mut ours: Vec<_> =
            all.filter(|entry| (entry.context)() == TypeId::of::<Ctx>()).collect();
        // A type that is both a plain and an async command runs as the plain one.
        ours.sort_by_key(|entry| (entry.name, (entry.command)(), entry.is_async));
        ours.dedup_by_key(|entry| (entry.command)());
        let plugin = |entry: &Submitted| match (entry.plugin)().downcast::<P>() {
            Ok(plugin) => Ok(*plugin),
            Err(_) => {
                let name = entry.name;
                let message =
                    std::format!("`{name}` must have the `output` and `error` of the static set");
                Err(RegistryError::new(RegistryErrorKind::Mismatch, &message))
            }
        };
        let plugins = ours.into_iter().map(plugin).collect::<Result<Vec<_>, _>>()?;
        self.install(plugins, Draft::add).map(drop)
    }
}
