//! Utilities for text: comparing, escaping, measuring, splitting, writing and storing it.

#[cfg(feature = "std")]
pub(crate) mod arena;
pub(crate) mod case;
pub(crate) mod escape;
pub(crate) mod output;
pub(crate) mod split;
pub(crate) mod storage;
pub(crate) mod style;
pub(crate) mod unicode;
