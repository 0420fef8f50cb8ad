//! `App`, `Reply` and the operators of a console.

#[cfg(unix)]
mod operators;
mod program;
mod replies;
