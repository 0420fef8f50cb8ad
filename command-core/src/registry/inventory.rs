//! Commands that register themselves.

use std::any::{Any, TypeId};
use std::boxed::Box;
use std::sync::Arc;
use std::vec::Vec;

pub use inventory::submit;

use super::error::{RegistryError, RegistryErrorKind};
use super::handle::Registry;
use super::plugin::Plugin;
use crate::typed::Dispatch;

/// A type with `#[command(register)]`. The linker gathers values of one type, so the plugin's own
/// is erased.
pub struct Submitted {
    name: &'static str,
    context: fn() -> TypeId,
    plugin: fn() -> Box<dyn Any>,
}

inventory::collect!(Submitted);

impl Submitted {
    #[must_use]
    pub const fn of<P: Dispatch<Ctx> + 'static, Ctx: ?Sized + 'static>() -> Self {
        Self {
            name: P::TABLE.name,
            context: TypeId::of::<Ctx>,
            plugin: || Box::new(Plugin::<Ctx, _, _>::of::<P>()),
        }
    }
}

impl<T, Ctx: ?Sized + 'static, Output: 'static, Error: 'static> Registry<T, Ctx, Output, Error> {
    /// Adds every type in the program that has `#[command(register)]` and this context, in the
    /// order of their names, or none of them.
    ///
    /// # Errors
    ///
    /// If a name is taken, or a type has other output or error types than this registry.
    pub fn add_registered(&self) -> Result<(), RegistryError> {
        let all = inventory::iter::<Submitted>.into_iter();
        let mut ours: Vec<_> =
            all.filter(|entry| (entry.context)() == TypeId::of::<Ctx>()).collect();
        ours.sort_by_key(|entry| entry.name);
        self.change(&[], |table| {
            ours.iter().try_for_each(|entry| {
                let plugin = (entry.plugin)().downcast().map_err(|_| {
                    let message = format_args!(
                        "`{}` must have the `output` and `error` of the static set",
                        entry.name
                    );
                    RegistryError::new(RegistryErrorKind::Mismatch, &message)
                })?;
                self.install(Arc::make_mut(table), *plugin).map(drop)
            })
        })
    }
}
