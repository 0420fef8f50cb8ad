//! Encoding a command: as a line of text, or as a binary frame.

pub(crate) mod frame;
pub(crate) mod line;
