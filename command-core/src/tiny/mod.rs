//! A small parser and console, for a chip with little flash. It needs the `tiny` feature.

mod explain;
mod fault;
mod help;
mod host;
mod place;
mod rules;
mod walk;
mod words;
