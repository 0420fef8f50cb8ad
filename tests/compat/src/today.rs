//! The declarations, compiled against today's code.

#[path = "side/mod.rs"]
mod side;

pub use command_core as library;
pub use side::*;
