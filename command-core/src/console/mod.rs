//! The loops around a dispatcher.

#[cfg(feature = "repl")]
mod ask;
mod commands;
#[cfg(feature = "futures-io")]
mod connection;
mod conversation;
#[cfg(all(feature = "repl", unix))]
mod dumb;
mod input;
mod interrupt;
mod keyboard;
#[cfg(all(feature = "repl", unix))]
mod modes;
mod output;
mod printer;
mod repl;
mod script;
#[cfg(all(feature = "repl", unix))]
mod signal;
#[cfg(feature = "futures-io")]
mod stream_repl;
#[cfg(feature = "futures-io")]
mod telnet;
#[cfg(feature = "repl")]
mod terminal;
mod worker;

pub use interrupt::Interrupt;
pub use printer::Printer;
pub use repl::Repl;
pub use script::Script;
#[cfg(feature = "futures-io")]
pub use stream_repl::StreamRepl;
