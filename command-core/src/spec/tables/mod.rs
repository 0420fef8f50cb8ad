//! The `'static` tables that the derive emits. Programs read them through [`Spec`](super::Spec).

mod arg;
mod command;
mod flatten;
mod hash;
mod uses;

#[cfg(feature = "slash")]
pub(crate) use arg::Mention;
pub(crate) use arg::without_last;
pub use arg::{
    Arg, ArgKind, ArgNotes, Choice, Choices, OneOf, Range, Relation, RepeatedKey, Shown, Takes,
    ValueHint, ValueInfo, ValueKind,
};
pub use command::{Cmd, Key, Notes, Set};
pub use flatten::{FieldSlots, Holding, join};
pub(crate) use hash::{alike, equal};
pub use uses::Uses;
