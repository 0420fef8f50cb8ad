//! The examples, with nothing but Rust installed.

mod command_line;
mod servers;
#[path = "../support/mod.rs"]
mod support;
#[cfg(unix)]
mod terminal;
mod transcripts;
