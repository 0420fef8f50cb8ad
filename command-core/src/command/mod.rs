//! The traits that the derives implement, and the parsers `Parser` and `Cli`.

#[cfg(feature = "alloc")]
mod boxed;
#[cfg(feature = "std")]
mod cli;
mod execute;
mod format;
pub mod glue;
mod guards;
pub mod live;
mod parse;
#[cfg(feature = "std")]
mod undo;

#[cfg(feature = "std")]
pub use cli::Cli;
pub(crate) use execute::Describe;
#[cfg(feature = "std")]
pub(crate) use execute::ErrorText;
pub use execute::{AsyncCommand, AsyncDispatch, Command, Dispatch, Hooks, Reversal};
pub use format::Format;
pub(crate) use guards::{Ask, Permission, guards};
#[cfg(feature = "std")]
pub(crate) use guards::{BoxFuture, guards_and_conditions, needs_async};
pub use guards::{Checks, Inquiry, IntoVerdict};
pub use parse::{Owned, Parse, Parser};
#[cfg(feature = "std")]
pub(crate) use undo::Change;
#[cfg(feature = "std")]
pub use undo::Undo;
