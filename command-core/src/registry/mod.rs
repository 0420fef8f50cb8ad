//! The dynamic commands, which are offered in addition to a static set: built-in commands, plugins
//! and stored commands. Each has a grammar of its own, in which a line that names it is read.

mod action;
mod borrowing;
mod change;
mod checker;
mod command;
mod definitions;
mod error;
mod handle;
#[cfg(feature = "inventory")]
pub mod inventory;
mod namespace;
mod parameters;
mod plugin;
mod stored;
mod table;
mod text;
#[cfg(feature = "json")]
mod tools;
mod upgrade;

pub use action::{Action, SendFn};
pub(crate) use action::{ParsedPlugin, PluginHooks, Prepared, SendPlugin};
pub use borrowing::{BorrowingContext, BorrowingPlugin, BorrowingRegistry};
pub use command::Id;
pub(crate) use command::{CommandType, DynamicCommand, Kind};
pub use error::{RegistryError, RegistryErrorKind};
pub use handle::{Registration, Registry};
pub(crate) use namespace::{Builtins, Link, Namespace, Resolver, read_line};
pub(crate) use parameters::{CallArguments, parameter_words};
pub use plugin::{AnyPlugin, Plugin, Sealed, Serves};
pub(crate) use stored::Stored;
pub(crate) use table::SharedTable;
#[cfg(feature = "json")]
pub(crate) use tools::{Names, ToolEntry, Toolbox};
