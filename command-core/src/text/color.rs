//! The escape codes that style a terminal's text.

pub(crate) const BOLD: &str = "\x1b[1m";
#[cfg(feature = "repl")]
pub(crate) const DIM: &str = "\x1b[2m";
/// Bold and underlined.
pub(crate) const HEADING: &str = "\x1b[1m\x1b[4m";
/// Bold and red.
pub(crate) const ERROR: &str = "\x1b[1m\x1b[31m";
pub(crate) const RESET: &str = "\x1b[0m";
