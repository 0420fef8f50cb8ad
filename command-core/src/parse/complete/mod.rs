//! Completion, from the partial result of the real parser.

mod candidates;
mod collector;
mod gather;
#[cfg(feature = "std")]
mod paths;

pub(crate) use candidates::Listing;
pub use candidates::{Candidate, Completions};
#[cfg(feature = "std")]
pub(crate) use collector::{Collector, Partial, QuoteStyle, decode};
pub(crate) use collector::{LONGEST, Receiver, complete};
pub use gather::Suggest;
pub(crate) use gather::gather;
