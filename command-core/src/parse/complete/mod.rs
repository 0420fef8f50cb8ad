//! Completion, from the partial result of the real parser.

mod candidates;
mod collector;
mod gather;
#[cfg(feature = "std")]
mod paths;
mod suggestion;

pub(crate) use candidates::Listing;
pub use candidates::{Candidate, Completions};
pub(crate) use collector::{Collector, LONGEST, Receiver, complete};
#[cfg(feature = "std")]
pub(crate) use collector::{QuoteStyle, TypedWord, decode};
pub(crate) use gather::gather;
pub use suggestion::{Partial, Suggest, Suggestion};
