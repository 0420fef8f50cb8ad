//! Completion, from the partial result of the real parser.

mod candidates;
mod collector;
mod gather;
#[cfg(feature = "std")]
mod paths;
mod suggestion;

pub(crate) use candidates::Listing;
pub use candidates::{Candidate, Completions};
#[cfg(feature = "std")]
pub(crate) use collector::{Collector, QuoteStyle, TypedWord, decode};
pub(crate) use collector::{LONGEST, Receiver, complete};
pub(crate) use gather::gather;
pub use suggestion::{Partial, Suggest, Suggestion};
