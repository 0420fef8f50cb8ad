//! The properties of a tool: its own arguments, and those of the commands above it.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::names::Names;
use crate::spec::{ArgSpec, Spec};

/// A command on the way from the root to a tool.
pub(super) struct Level {
    pub(super) spec: Spec,
    pub(super) properties: Vec<Property>,
}

pub(super) struct Property {
    pub(super) name: String,
    /// For an option that may stand alone, the flag that gives it so. A schema can have no unions.
    pub(super) alone: Option<String>,
    pub(super) arg: ArgSpec,
}

impl Property {
    pub(super) fn is_listed(&self) -> bool {
        !self.arg.is_hidden() || self.arg.is_required()
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        [&self.name].into_iter().chain(&self.alone).map(String::as_str)
    }

    /// The names of the parts of a tuple.
    pub(super) fn parts(&self) -> Vec<String> {
        let words: Vec<_> = self.arg.value_name().split(' ').collect();
        let mut names = Names::default();
        let part = |index: usize| match words.len() == self.arg.arity() {
            true => names.give(words[index]),
            false => format!("item{}", index + 1),
        };
        (0..self.arg.arity()).map(part).collect()
    }
}

/// The levels from the root down. The tool's own arguments have the first choice of names, and
/// one above whose name is taken gets its command's name in front.
pub(super) fn levels(tool: Spec) -> Vec<Level> {
    let mut names = Names::default();
    let level = |spec: Spec| {
        let property = |arg: ArgSpec| {
            let qualified = format!("{} {}", spec.name(), arg.name());
            let name = names.give(if names.is_taken(arg.name()) { &qualified } else { arg.name() });
            Property { name, alone: None, arg }
        };
        Level { spec, properties: spec.args().map(property).collect() }
    };
    let mut levels: Vec<_> = std::iter::successors(Some(tool), Spec::parent).map(level).collect();
    for property in levels.iter_mut().flat_map(|level| &mut level.properties) {
        property.alone =
            property.arg.may_stand_alone().then(|| names.give(&format!("{} alone", property.name)));
    }
    levels.reverse();
    levels
}
