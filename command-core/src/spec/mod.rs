//! The description of a command tree that parsing, help, completion and manuals all read.

mod arg_spec;
#[cfg(feature = "std")]
mod builtins;
pub mod checks;
mod command_spec;
mod route;
pub mod tables;

pub(crate) use arg_spec::integer;
pub use arg_spec::{ArgSpec, ValueSpec, ValueType};
#[cfg(feature = "std")]
pub(crate) use builtins::BUILTINS;
pub use command_spec::Spec;
pub(crate) use command_spec::{Commands, summary};
pub(crate) use route::MAX_DEPTH;
pub use route::Route;
