//! The commands that stand beside a static set: built-in ones, plugins and stored commands. Each
//! has a grammar of its own, in which a line that names it is read.

mod action;
mod command;
mod expand;
mod namespace;
mod send_fn;
mod stored;
mod table;

pub use action::Action;
pub(crate) use action::{AsyncCommand, PluginHooks, Prepared};
pub use command::Id;
pub(crate) use command::{CommandType, DynamicCommand, Kind};
pub(crate) use expand::expand;
pub(crate) use namespace::{Builtins, Link, Namespace, Resolver, follow, read_line};
pub use send_fn::SendFn;
pub(crate) use stored::{Stored, has_parameter};
pub(crate) use table::{SharedTable, Table};
