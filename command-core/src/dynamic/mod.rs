//! Guests: the commands that stand beside a static set. Each has a tree of its own, and the parser
//! jumps to that tree when a line names one.

mod builtin;
mod scene;
mod stored;
mod table;

use std::sync::Arc;

pub(crate) use builtin::{BUILTINS, Builtins};
pub(crate) use scene::Scene;
pub(crate) use stored::{Stored, has_parameter};
pub(crate) use table::{SharedTable, Table};

use crate::parse::parser::{read, slots};
use crate::parse::{Matches, Parse};
use crate::render::{Label, Locale, Topic};
use crate::spec::Spec;
use crate::spec::tables::Cmd;
use crate::typed::command::{Hooks, Suggest};
use crate::value::Failed;

/// Tells apart all that was ever added to one registry.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Id(pub(crate) u64);

/// A type that derives `Parse`, without the type.
pub(crate) struct Tree<Ctx: ?Sized> {
    pub(crate) table: &'static Cmd,
    pub(crate) slots: usize,
    pub(crate) allows: fn(&Ctx, &[u16]) -> bool,
    pub(crate) candidates: fn(&Ctx, &[u16], usize, Suggest<'_>),
    /// Parses, and drops the command.
    pub(crate) check: fn(&mut Matches<'_, '_>) -> Result<(), Failed>,
}

impl<Ctx: ?Sized> Tree<Ctx> {
    pub(crate) fn of<T: Parse + Hooks<Ctx>>() -> Self {
        fn check<'a, T: Parse>(m: &mut Matches<'_, 'a>) -> Result<(), Failed> {
            read::<T::Borrowing<'a>>(m).map(drop)
        }
        let slots = const { slots(T::TABLE) };
        Self {
            table: T::TABLE,
            slots,
            allows: T::allows,
            candidates: T::candidates,
            check: check::<T>,
        }
    }

    /// A table that no type is behind.
    pub(crate) fn bare(table: &'static Cmd) -> Self {
        Self {
            table,
            slots: table.slots(),
            allows: |_, _| true,
            candidates: |_, _, _, _| {},
            check: |m| m.fit(),
        }
    }
}

impl<Ctx: ?Sized> Clone for Tree<Ctx> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Ctx: ?Sized> Copy for Tree<Ctx> {}

pub(crate) struct DynamicCommand<Ctx: ?Sized> {
    pub(crate) id: Id,
    pub(crate) tree: Tree<Ctx>,
    /// The root of the tree, which then has a label, or one of the commands right below it.
    pub(crate) spec: Spec,
    pub(crate) label: Option<Label>,
    pub(crate) kind: Kind,
}

#[derive(Clone)]
pub(crate) enum Kind {
    Undo,
    Redo,
    Source,
    Plugin,
    Stored(Arc<Stored>),
}

impl<Ctx: ?Sized> DynamicCommand<Ctx> {
    /// A guest that is a whole tree under `label`.
    pub(crate) fn labelled(id: Id, tree: Tree<Ctx>, label: Label, kind: Kind) -> Self {
        Self { id, tree, spec: Spec::of(tree.table), label: Some(label), kind }
    }

    pub(crate) fn topic(&self) -> Topic<'_> {
        static DECLARED: Locale = Locale::declared();
        Topic { spec: self.spec, label: self.label.as_ref(), locale: &DECLARED }
    }
}
