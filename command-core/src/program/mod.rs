//! The parts that only a command-line program needs: its arguments, argument files and shell
//! completion.

mod arg_files;
mod args;
mod callback;
mod shell;

pub use arg_files::OptionsSoFar;
pub(crate) use args::Program;
pub use shell::Shell;
#[cfg(feature = "app")]
pub(crate) use {arg_files::Expanded, args::joined, callback::answer as answer_shell};
