//! Commands that come and go at run time.

mod borrowing_dispatcher;
mod borrowing_plugin;
mod definitions;
mod error;
mod handle;
#[cfg(feature = "inventory")]
pub mod inventory;
mod plugin;
mod text;
mod verify;

pub use borrowing_dispatcher::BorrowingDispatcher;
pub use borrowing_plugin::{BorrowingPlugin, BorrowingRegistry};
pub use error::{RegistryError, RegistryErrorKind};
pub use handle::{Registration, Registry};
pub use plugin::Plugin;
