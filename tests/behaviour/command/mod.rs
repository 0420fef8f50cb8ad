//! The settings of a `Parser`.

mod limits;
mod minimal;
mod prefixes;
