//! The loops around a dispatcher.

mod repl;
pub mod script;
mod stream_repl;
