//! The loops around a dispatcher.

mod commands;
#[cfg(all(feature = "repl", unix))]
mod dumb;
mod keyboard;
mod output;
mod repl;
mod script;
#[cfg(feature = "repl")]
mod terminal;

pub use output::Print;
pub use repl::Repl;
pub use script::Script;
