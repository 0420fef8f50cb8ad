//! The declarations, compiled against the release.

#[path = "side/mod.rs"]
mod side;

pub use released as library;
pub use side::*;
