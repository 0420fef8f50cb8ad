//! A program's arguments and environment.

mod arguments;
mod config;
