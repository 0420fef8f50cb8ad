//! The traits that the derives implement.

#[cfg(feature = "alloc")]
mod boxed;
pub(crate) mod command;
pub(crate) mod glue;
