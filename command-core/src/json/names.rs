//! The names of tools and of their properties.

use std::collections::HashSet;
use std::fmt::Write;
use std::format;
use std::string::String;
use std::vec::Vec;

use crate::spec::{ArgSpec, Spec};

const MAX_LENGTH: usize = 64;
const HASH_LENGTH: usize = "_00000000".len();

/// A set of unique names in the form that every client accepts: 1 to 64 of `[A-Za-z0-9_]`.
#[derive(Default)]
pub(super) struct Names(HashSet<String>);

impl Names {
    /// Returns a new, unique name for `declared`.
    ///
    /// If the plain name is taken or too long, a hash of `declared` is appended. Unlike a counter,
    /// the hash does not depend on how many other names there are.
    pub(super) fn assign(&mut self, declared: &str) -> String {
        let plain = sanitize(declared);
        let mut name = plain.clone();
        let mut hash = declared.bytes().fold(0x811c_9dc5, fnv_step);
        while name.len() > MAX_LENGTH || !self.0.insert(name.clone()) {
            name = format!("{}_{hash:08x}", &plain[..plain.len().min(MAX_LENGTH - HASH_LENGTH)]);
            hash = fnv_step(hash, 0);
        }
        name
    }

    pub(super) fn is_taken(&self, declared: &str) -> bool {
        self.0.contains(&sanitize(declared))
    }
}

/// Adds one byte to an FNV-1a hash. Clients store tools' names, so the hash must never change.
fn fnv_step(hash: u32, byte: u8) -> u32 {
    (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)
}

/// Replaces the characters of `declared` that a name may not contain.
fn sanitize(declared: &str) -> String {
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

/// One command on the path from the root to a tool, with its arguments as properties.
pub(super) struct Level {
    pub(super) spec: Spec,
    pub(super) properties: Vec<Property>,
}

/// An argument under its name in JSON.
pub(super) struct Property {
    pub(super) name: String,
    /// For an option whose value is optional, the name of the boolean property that gives the
    /// option without a value. Two properties are needed because not all clients accept unions.
    pub(super) alone: Option<String>,
    pub(super) arg: ArgSpec,
}

impl Property {
    pub(super) fn is_listed(&self) -> bool {
        !self.arg.is_hidden() || self.arg.is_required()
    }

    /// Returns the property's name, and its `alone` name if it has one.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        [&self.name].into_iter().chain(&self.alone).map(String::as_str)
    }

    /// Returns the member names of a tuple: the words of its `value_name`, or `item1`, `item2`, ...
    pub(super) fn parts(&self) -> Vec<String> {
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
pub(super) fn levels(tool: Spec) -> Vec<Level> {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_has_only_the_characters_that_clients_accept() {
        assert_eq!(sanitize("user set-topic"), "user_set_topic");
        assert_eq!(sanitize("東京"), "u6771u4eac");
        assert_eq!(sanitize("$1"), "arg1");
        assert_eq!(sanitize("2fa"), "_2fa");
    }

    #[test]
    fn a_taken_or_long_name_ends_in_a_hash() {
        let mut names = Names::default();
        assert_eq!(names.assign("a-b"), "a_b");
        assert_eq!(names.assign("a b").len(), "a_b".len() + HASH_LENGTH);
        assert_eq!(names.assign(&"x".repeat(100)).len(), MAX_LENGTH);
    }
}
