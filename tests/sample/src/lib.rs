//! Command sets that use every feature, and the invariants that hold for any input. The property
//! tests and the fuzz targets share them. It is a package so that it can be optimised alone.

pub mod calls;
pub mod consoles;
pub mod extra;
pub mod files;
#[cfg(feature = "generate")]
pub mod generate;
pub mod history;
pub mod invariants;
pub mod sample;
pub mod tiny;
