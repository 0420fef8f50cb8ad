//! A small parser and console, for a chip with little flash. It needs the `tiny` feature.

mod fault;
mod place;
mod rules;
mod walk;
mod words;
