//! `undo`, `redo` and `source`.

use super::{DynamicCommand, Id, Kind, Tree};
use crate::render::Label;
use crate::spec::tables::{Arg, Cmd, ValueInfo, ValueKind};

const FILE: Arg = Arg {
    name: "file",
    flags: Arg::POSITIONAL | Arg::REQUIRED,
    arity: 1,
    values: &[ValueInfo::of(ValueKind::Path)],
    ..Arg::EMPTY
};

pub(crate) static BUILTINS: [Cmd; 3] = [
    Cmd { name: "undo", docs: "Take back the last change.", ..Cmd::EMPTY },
    Cmd { name: "redo", docs: "Make again the change that was last taken back.", ..Cmd::EMPTY },
    Cmd {
        name: "source",
        docs: "Run the commands in a file.",
        uses: FILE.flags,
        args: &[FILE],
        ..Cmd::EMPTY
    },
];

/// Which of them are on.
#[derive(Clone, Copy, Default)]
pub(crate) struct Builtins {
    pub(crate) history: bool,
    pub(crate) source: bool,
}

impl Builtins {
    pub(super) fn get<Ctx: ?Sized>(self, index: usize) -> Option<DynamicCommand<Ctx>> {
        let (kind, is_on) = match index {
            0 => (Kind::Undo, self.history),
            1 => (Kind::Redo, self.history),
            _ => (Kind::Source, self.source),
        };
        let table = BUILTINS.get(index).filter(|_| is_on)?;
        Some(DynamicCommand::labelled(
            Id::default(),
            Tree::bare(table),
            Label::new(table.name, table.docs),
            kind,
        ))
    }
}
