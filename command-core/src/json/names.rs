//! The names of tools and of their properties.

use std::collections::HashSet;
use std::fmt::Write;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::spec::{ArgSpec, Spec};

const LONGEST: usize = 64;
const HASH_LENGTH: usize = "_00000000".len();

/// The names that have been given out.
#[derive(Default)]
pub(super) struct Names(HashSet<String>);

impl Names {
    /// A new name for what is declared as `declared`. If its plain name is taken or too long, a
    /// hash of `declared` tells it apart, so that it doesn't depend on how many others there are.
    pub(super) fn give(&mut self, declared: &str) -> String {
        let plain = plain(declared);
        let mut name = plain.clone();
        let mut hash = declared.bytes().fold(0x811c_9dc5, mix);
        while name.len() > LONGEST || !self.0.insert(name.clone()) {
            name = format!("{}_{hash:08x}", &plain[..plain.len().min(LONGEST - HASH_LENGTH)]);
            hash = mix(hash, 0);
        }
        name
    }

    pub(super) fn is_taken(&self, declared: &str) -> bool {
        self.0.contains(&plain(declared))
    }
}

/// A step of FNV-1a. Clients store names, so this never changes.
fn mix(hash: u32, byte: u8) -> u32 {
    (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
}

fn plain(declared: &str) -> String {
    let mut name = String::new();
    for c in declared.chars() {
        match c {
            'A'..='Z' | 'a'..='z' | '0'..='9' => name.push(c),
            // The parameters of a stored command.
            '$' => name.push_str("arg"),
            _ if c.is_ascii() => name.push('_'),
            _ => _ = write!(name, "u{:04x}", u32::from(c)),
        }
    }
    if name.is_empty() || name.starts_with(|c: char| c.is_ascii_digit()) {
        name.insert(0, '_');
    }
    name
}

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
