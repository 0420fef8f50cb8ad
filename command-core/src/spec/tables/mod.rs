//! The `'static` tables that the derive emits. Programs read them through [`Spec`](super::Spec).

mod arg;
mod command;
mod flatten;
mod hash;
mod uses;
mod value;

pub use arg::{Arg, ArgKind, ArgNotes, OneOf, Relation, Takes};
pub use command::{Cmd, Key, Notes, Set};
pub use flatten::{FieldSlots, Holding, join};
pub(crate) use hash::{alike, equal};
pub use uses::Uses;
pub use value::{Choice, Choices, Range, Shown, ValueInfo, ValueKind};
