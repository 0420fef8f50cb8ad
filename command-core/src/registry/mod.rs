//! Commands that come and go at run time.

mod definitions;
mod error;
mod handle;
#[cfg(feature = "inventory")]
pub mod inventory;
mod plugin;
mod text;
mod verify;

pub use error::{RegistryError, RegistryErrorKind};
pub use handle::{Registration, Registry};
pub use plugin::Plugin;
