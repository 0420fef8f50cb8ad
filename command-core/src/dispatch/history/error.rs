//! Why a history did not move.

use std::string::String;

use crate::error::Denied;

/// `undo` or `redo` had nothing to do, or met a change that can't be reversed.
///
/// It needs the `std` feature.
///
/// ```
/// use command_core::HistoryError;
///
/// fn explain(error: &HistoryError) -> String {
///     error.barrier().map_or(error.to_string(), |command| format!("{command} is for good"))
/// }
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct HistoryError {
    pub(super) message: String,
    pub(super) barrier: Option<String>,
}

impl HistoryError {
    /// The command that can't be reversed, if that is the cause.
    #[must_use]
    #[inline]
    pub fn barrier(&self) -> Option<&str> {
        self.barrier.as_deref()
    }
}

/// Why `undo` or `redo` changed nothing.
pub(crate) enum Standstill {
    Nothing(HistoryError),
    /// A guard refuses the command that made the change.
    Denied(Denied),
}
