//! A made-up language, in which each text is the declared one after a mark.

use released::{Catalog, Spec};

pub const MARK: char = 'ü';

/// The release's template for `specs`, filled in.
pub fn ftl(specs: &[Spec]) -> String {
    let template = Catalog::template(specs);
    let marked = format!(" = {MARK}");
    template.lines().map(|line| line.replacen(" = ", &marked, 1) + "\n").collect()
}
