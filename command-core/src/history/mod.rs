//! Undo and redo.

mod change;
mod error;
mod steps;
mod transaction;

pub(crate) use change::Change;
pub use change::Undo;
pub use error::HistoryError;
pub(crate) use error::Standstill;
pub use steps::History;
pub(crate) use steps::{Direction, Find};
pub(crate) use transaction::Transaction;
