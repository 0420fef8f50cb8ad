//! Completion, from the partial result of the real parser.

mod candidates;
mod collector;
mod gather;
mod line;
mod partial;
#[cfg(feature = "std")]
mod paths;

pub(crate) use candidates::Listing;
pub use candidates::{Candidate, Completions};
pub(crate) use collector::{LONGEST, Receiver};
pub use gather::Suggest;
pub(crate) use gather::gather;
pub(crate) use line::complete;
#[cfg(feature = "std")]
pub(crate) use {
    collector::{Collector, QuoteStyle},
    partial::{Partial, decode},
};
