//! `App`, `Reply` and the operators of a console.

mod cli_settings;
#[cfg(unix)]
mod operators;
mod program;
mod replies;
