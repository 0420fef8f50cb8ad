//! The rules that few programs need.
//!
//! The walk never calls a rule by its name. It reaches each through the grammar or the setting that
//! asks for it, so no other program links it.

pub(super) mod chat;
#[cfg(feature = "toml")]
pub(super) mod config;
#[cfg(feature = "std")]
pub(super) mod environment;
mod literal;
pub(super) mod names;
pub(super) mod options;
pub(super) mod overloads;
pub(super) mod positionals;
pub(super) mod relations;
pub(super) mod secrets;
#[cfg(feature = "alloc")]
pub(super) mod separators;
#[cfg(feature = "std")]
pub(super) mod strict;
