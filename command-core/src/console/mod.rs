//! The loops around a dispatcher: `Repl`, `StreamRepl` and `Script`.
//!
//! Both consoles are one `Session`, which prompts, reads a command, runs it and prints its results.
//! They differ only in their `Transport`: `local` for `Repl`, and the connection in `stream_repl`.

mod background;
mod interrupt;
mod local;
mod presenter;
mod printer;
#[cfg(feature = "repl")]
mod readline;
mod repl;
mod script;
mod session;
#[cfg(feature = "repl")]
mod socket;
#[cfg(feature = "futures-io")]
mod stream_repl;
mod telnet;
#[cfg(feature = "repl")]
mod terminal;
mod transport;
mod writers;

pub use interrupt::Interrupt;
pub use printer::Printer;
pub use repl::Repl;
pub use script::Script;
#[cfg(feature = "repl")]
pub use socket::Socket;
#[cfg(feature = "futures-io")]
pub use stream_repl::StreamRepl;
#[cfg(feature = "app")]
pub(crate) use {
    background::block_on, local::stdin_is_socket, presenter::Presenter, transport::is_closed,
    writers::Writers,
};
