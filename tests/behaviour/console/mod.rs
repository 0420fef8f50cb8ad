//! The loops around a dispatcher.

mod loopback;
mod repl;
pub mod script;
mod sockets;
mod stream_repl;
