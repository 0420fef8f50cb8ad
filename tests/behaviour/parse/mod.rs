//! Reading a line as a command, and completing it.

pub mod argument_forms;
mod attributes;
mod closures;
mod completion;
mod from_clap;
mod live;
mod maps;
mod names;
mod options;
mod typing_mistakes;
mod variables;
