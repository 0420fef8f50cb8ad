//! The declarations, compiled against today's code.

#[path = "side/mod.rs"]
mod side;

pub use command_core as library;
pub use side::*;

use crate::case::Case;
use side::declarations::with_type;
use side::settings::configured;

/// Returns the case's line after `Parser::upgrade_line`, which no release has.
pub fn upgraded_line(case: &Case) -> String {
    with_type!(case.root, T => {
        let parser = library::Parser::<T>::new();
        configured!(parser, &case.settings, reading::catalog(case.root)).upgrade_line(&case.input.line())
    })
}
