//! Runs a release beside today's code, on the same declarations and the same seeded input.
//!
//! `side/` is compiled twice, as [`release`] and as [`today`]. [`generate`] makes the input, and
//! [`compare!`] evaluates one expression on both sides.
//!
//! ```sh
//! .ci/extract-releases
//! cargo test --manifest-path tests/compat/Cargo.toml    # the latest release
//! cargo test --manifest-path tests/compat/Cargo.toml --no-default-features --features first
//! ```

#![expect(clippy::duplicate_mod, reason = "both sides are compiled from one source")]

#[cfg(feature = "first")]
pub extern crate first as released;
#[cfg(feature = "second")]
pub extern crate second as released;

pub mod case;
pub mod check;
pub mod corrections;
pub mod coverage;
pub mod dice;
pub mod generate;
pub mod release;
pub mod today;
pub mod translation;
