//! The rules that few programs need.
//!
//! The walk never calls a rule by its name. It reaches each through the grammar or the setting that
//! asks for it, so no other program links it.

pub(super) mod chat;
pub(super) mod delimiters;
#[cfg(feature = "std")]
pub(super) mod environment;
pub(super) mod guards;
pub(super) mod if_fits;
pub(super) mod keywords;
pub(super) mod leading_list;
pub(super) mod long_names;
pub(super) mod occurrences;
pub(super) mod overloads;
pub(super) mod positionals;
pub(super) mod relations;
pub(super) mod rest;
pub(super) mod search;
pub(super) mod secrets;
#[cfg(feature = "alloc")]
pub(super) mod separators;
pub(super) mod spellings;
#[cfg(feature = "std")]
pub(super) mod strict;
