//! The loops around a dispatcher.

mod keyboard;
mod output;
mod repl;
mod script;
#[cfg(feature = "repl")]
mod terminal;

pub use output::Print;
pub use repl::Repl;
pub use script::Script;
