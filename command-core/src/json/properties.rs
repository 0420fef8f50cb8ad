//! The properties of a tool, and their names.

use std::format;
use std::string::String;
use std::vec::Vec;

use crate::registry::Names;
use crate::spec::{ArgSpec, Spec};

/// One command on the path from the root to a tool, with its arguments as properties.
#[derive(Clone)]
pub(crate) struct Level {
    pub(crate) spec: Spec,
    pub(crate) properties: Vec<Property>,
}

/// An argument under its name in JSON.
#[derive(Clone)]
pub(crate) struct Property {
    pub(crate) name: String,
    /// For an option whose value is optional, the name of the boolean property that gives the
    /// option without a value. Two properties are needed because not all clients accept unions.
    pub(crate) alone: Option<String>,
    pub(crate) arg: ArgSpec,
}

impl Property {
    pub(crate) fn is_listed(&self) -> bool {
        !self.arg.is_hidden() || self.arg.is_required()
    }

    /// Returns `true` if a call must have this property, because nothing else can give its argument.
    pub(crate) fn is_required(&self) -> bool {
        self.arg.is_required() && self.arg.env().is_none() && self.alone.is_none()
    }

    /// Returns the property's name, and its `alone` name if it has one.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        [&self.name].into_iter().chain(&self.alone).map(String::as_str)
    }

    /// Returns the member names of a tuple: the words of its `value_name`, or `item1`, `item2`, ...
    pub(crate) fn parts(&self) -> Vec<String> {
        let words: Vec<_> = self.arg.value_name().split(' ').collect();
        if words.len() != self.arg.arity() {
            return (1..=self.arg.arity()).map(|number| format!("item{number}")).collect();
        }
        let mut names = Names::default();
        words.iter().map(|word| names.assign(word)).collect()
    }
}

/// Returns the levels from the root down to `tool`.
///
/// The tool's own arguments are named first. If the name of an argument further up is already
/// taken, the name of its command is put in front.
pub(crate) fn levels(tool: Spec) -> Vec<Level> {
    let mut names = Names::default();
    let level = |spec: Spec| {
        let property = |arg: ArgSpec| {
            let own = arg.property().unwrap_or(arg.name());
            let qualified = format!("{} {own}", spec.name());
            let name = names.assign(if names.is_taken(own) { &qualified } else { own });
            Property { name, alone: None, arg }
        };
        Level { spec, properties: spec.args().map(property).collect() }
    };
    let mut levels: Vec<_> = std::iter::successors(Some(tool), Spec::parent).map(level).collect();
    for property in levels.iter_mut().flat_map(|level| &mut level.properties) {
        property.alone = property
            .arg
            .may_stand_alone()
            .then(|| names.assign(&format!("{} alone", property.name)));
    }
    levels.reverse();
    levels
}
