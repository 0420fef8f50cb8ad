//! Copying the arguments of a flattened type into its parent's table, at compile time.

use super::arg::{Arg, ArgNotes};
use super::hash::equal;

/// The attributes of a `flatten` field, which apply to all the arguments of its type.
#[derive(Clone, Copy)]
pub struct Holding {
    /// Whether the arguments may all be left out.
    pub is_optional: bool,
    pub last_wins: bool,
    /// Whether an `overrides_with` outside the type may name one of the arguments.
    pub is_overridden: bool,
    pub global: bool,
    pub group: Option<&'static str>,
}

impl Holding {
    /// Returns the notes of `args`, with these attributes applied.
    #[must_use]
    pub const fn notes<const N: usize>(self, args: &[Arg]) -> [ArgNotes; N] {
        let mut all = [*ArgNotes::NONE; N];
        let mut index = 0;
        while index < N {
            let mut notes = *args[index].notes;
            let can_repeat = args[index].repeated && notes.one_of.is_none();
            notes.last_wins |= self.last_wins && !args[index].is_positional() && !can_repeat;
            if let Some(one_of) = &mut notes.one_of {
                one_of.is_required &= !self.is_optional;
            }
            if notes.group.is_none() {
                notes.group = self.group;
            }
            all[index] = notes;
            index += 1;
        }
        all
    }

    /// Returns `args` with these attributes applied, and with the result of [`Self::notes`].
    #[must_use]
    pub const fn args<const N: usize>(
        self,
        args: &[Arg],
        notes: &'static [ArgNotes; N],
    ) -> [Arg; N] {
        let mut all: [Arg; N] = join(&[args]);
        let mut index = 0;
        while index < N {
            all[index].notes = &notes[index];
            all[index].required &= !self.is_optional;
            all[index].global |= self.global && all[index].is_option();
            all[index].has_rules |= notes[index].last_wins || self.is_overridden;
            index += 1;
        }
        all
    }
}

/// Concatenates the arguments of `parts`.
#[must_use]
pub const fn join<const N: usize>(parts: &[&[Arg]]) -> [Arg; N] {
    let mut joined = [Arg::EMPTY; N];
    let mut length = 0;
    let mut part = 0;
    while part < parts.len() {
        let (_, free) = joined.split_at_mut(length);
        free.split_at_mut(parts[part].len()).0.copy_from_slice(parts[part]);
        length += parts[part].len();
        part += 1;
    }
    joined
}

/// The slots of a field, by its name in the source, for relations that reach into a flattened type.
/// Only constants read it, so no program links it.
#[derive(Clone, Copy)]
pub struct FieldSlots {
    pub name: &'static str,
    pub first: usize,
    pub count: usize,
    /// The fields of the type that it flattens.
    pub inner: &'static [Self],
}

impl FieldSlots {
    /// Returns the field called `name`, at any depth, with its slots counted from the first of
    /// `fields`.
    pub(crate) const fn find(mut fields: &[Self], name: &str) -> Option<Self> {
        let mut deeper = None;
        while let [field, rest @ ..] = fields {
            if equal(field.name.as_bytes(), name.as_bytes()) {
                return Some(*field);
            }
            if let (None, Some(inner)) = (deeper, Self::find(field.inner, name)) {
                deeper = Some(Self { first: field.first + inner.first, ..inner });
            }
            fields = rest;
        }
        deeper
    }
}
