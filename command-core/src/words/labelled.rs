//! Words that come with their meanings, so that no text of theirs is read as syntax.

use std::string::String;
use std::vec::Vec;

use crate::spec::Spec;

/// A call by name. In order, its words read as a line, which is what middleware sees of it.
pub struct LabelledWords {
    pub(crate) words: Vec<(Vec<u8>, Meaning)>,
    /// If the command is a dynamic one, its name and its place in its own tree.
    pub(crate) dynamic: Option<(String, Spec)>,
}

#[derive(Clone, Copy)]
pub(crate) enum Meaning {
    /// It is only there to be read by a person.
    Caption,
    /// The last word of this command's name.
    Command(Spec),
    Value {
        slot: usize,
    },
    /// An argument with no value, given this often: 0 for one that is negated, alone or empty.
    Count {
        slot: usize,
        count: usize,
    },
}

impl LabelledWords {
    pub(crate) const NONE: Self = Self { words: Vec::new(), dynamic: None };
}
