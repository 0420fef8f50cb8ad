//! A small parser and console, for a chip with little flash. It needs the `tiny` feature.
//!
//! The enum, the derives, the handlers and the guards are the same as for the rest of the crate.
//! [`Parser`] reads a line, and [`Console`] adds editing, history, Tab and dispatch. Neither needs
//! `std` or an allocator, and no input makes them panic.
//!
//! They read nested and flattened sets, aliases, any ASCII case, positionals, long and short
//! options, clusters, `--x=v`, `--`, counts, defaults, ranges, choices, `check`, `with`, lists,
//! `rest`, `secret`, guards, `quit`, and quotes around a whole word. Any other rule in the
//! declaration is a compile error that names the rule.
//!
//! An ASCII line that they accept has the same value in the [full parser](crate::Parser). They
//! return an error for any syntax that they don't support, such as a quote inside a word.

// Each `#[inline(never)]` in this folder was measured to save flash: see `.ci/firmware`.

mod complete;
mod console;
mod explain;
mod fault;
mod help;
mod host;
mod parser;
mod place;
mod read;
mod rules;
mod walk;
mod words;

pub use console::Console;
pub use parser::{Error, Parser};
