//! The examples, with nothing but Rust installed.

mod command_line;
#[cfg(unix)]
mod live;
#[cfg(unix)]
mod ops;
#[cfg(unix)]
mod readme;
#[cfg(unix)]
mod repl;
#[cfg(unix)]
mod terminal;
mod transcripts;
