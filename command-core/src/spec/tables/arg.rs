//! The table of an argument.

use super::value::{Shown, ValueInfo};

/// An argument. Those of a flattened struct are copied in among its parent's.
#[derive(Clone, Copy)]
pub struct Arg {
    /// The spelling of a long option or keyword, and otherwise what help calls it.
    pub name: &'static str,
    pub docs: &'static str,
    pub kind: ArgKind,
    pub short: Option<char>,
    /// A hash of the folded name, to find clashes across `flatten`.
    pub key: u32,
    /// How many values one occurrence takes: none for a flag.
    pub arity: usize,
    pub required: bool,
    pub repeated: bool,
    pub global: bool,
    pub hidden: bool,
    pub secret: bool,
    pub exact_case: bool,
    /// One for each part of a tuple, and otherwise one for all values.
    pub values: &'static [ValueInfo],
    pub notes: &'static ArgNotes,
}

/// How a line says that a word is for an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ArgKind {
    Positional,
    /// A positional that takes the rest of the line.
    Rest,
    /// An option with a long name, and perhaps a short one.
    Long,
    /// An option with only a short name.
    Short,
    Keyword,
    /// It takes the options that no other argument has.
    Unknown,
}

impl Arg {
    pub const EMPTY: Self = Self {
        name: "",
        docs: "",
        kind: ArgKind::Positional,
        short: None,
        key: 0,
        arity: 0,
        required: false,
        repeated: false,
        global: false,
        hidden: false,
        secret: false,
        exact_case: false,
        values: &[],
        notes: ArgNotes::NONE,
    };

    #[inline]
    pub(crate) const fn is(&self, kind: ArgKind) -> bool {
        self.kind as u8 == kind as u8
    }

    #[inline]
    pub(crate) const fn is_positional(&self) -> bool {
        matches!(self.kind, ArgKind::Positional | ArgKind::Rest)
    }

    pub(crate) const fn is_option(&self) -> bool {
        matches!(self.kind, ArgKind::Long | ArgKind::Short)
    }

    /// What the value at `part` of an occurrence is.
    pub(crate) fn value(&self, part: usize) -> &'static ValueInfo {
        self.values.get(part).or(self.values.first()).unwrap_or(&ValueInfo::TEXT)
    }

    /// The characters that separate, within one word, occurrences and the parts of one.
    pub(crate) fn separators(&self) -> (Option<char>, Option<char>) {
        match self.notes.delimiter {
            None => (None, None),
            Some(delimiter) if self.arity == 1 => (Some(delimiter), None),
            Some(delimiter) if self.repeated && delimiter != ',' => (Some(delimiter), Some(',')),
            Some(delimiter) => (None, Some(delimiter)),
        }
    }
}

/// What few arguments have.
pub struct ArgNotes {
    /// What help calls the value, if not the argument's name.
    pub placeholder: Option<&'static str>,
    pub default: Option<Shown>,
    pub env: Option<&'static str>,
    pub delimiter: Option<char>,
    /// Other arguments, by their distance from this one, which `flatten` doesn't change.
    pub conflicts: &'static [isize],
    pub requires: &'static [isize],
}

impl ArgNotes {
    pub const NONE: &'static Self = &Self {
        placeholder: None,
        default: None,
        env: None,
        delimiter: None,
        conflicts: &[],
        requires: &[],
    };
}

/// The arguments of `parts`, one after another.
#[must_use]
pub const fn join<const N: usize>(parts: &[&[Arg]]) -> [Arg; N] {
    let (mut joined, mut length, mut part) = ([Arg::EMPTY; N], 0, 0);
    while part < parts.len() {
        let (_, free) = joined.split_at_mut(length);
        free.split_at_mut(parts[part].len()).0.copy_from_slice(parts[part]);
        length += parts[part].len();
        part += 1;
    }
    joined
}
