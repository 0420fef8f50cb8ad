//! Reads keys and lines from bytes, files and terminals.

#[cfg(feature = "std")]
pub(crate) mod document;
#[cfg(feature = "std")]
pub(crate) mod joining;
pub(crate) mod keys;
pub(crate) mod line_buffer;
#[cfg(feature = "std")]
pub(crate) mod lines;
#[cfg(feature = "std")]
pub(crate) mod screen;
