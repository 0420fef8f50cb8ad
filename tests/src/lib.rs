//! A command set that uses every feature, and the invariants that hold for any input. The property
//! tests and the fuzz targets share them.

pub mod invariants;
pub mod sample;
