//! Completion, from the partial result of the real parser.

mod candidates;
mod gather;
mod line;
mod partial;
#[cfg(feature = "std")]
mod paths;

pub use candidates::{Candidate, Completions};
pub use gather::Suggest;
pub(crate) use gather::gather;
pub(crate) use line::complete;
#[cfg(feature = "std")]
pub(crate) use {
    candidates::{Collector, Spelling},
    partial::{Partial, decode},
};
