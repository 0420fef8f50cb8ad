//! A command set that uses every feature, and the invariants that hold for any input. The property
//! tests and the fuzz targets share them. It is a package so that it can be optimised alone.

pub mod calls;
pub mod generate;
pub mod invariants;
pub mod sample;
pub mod tiny;
