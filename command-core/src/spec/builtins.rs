//! The commands that a dispatcher or a loop can add: `undo`, `redo` and `source`.

use super::tables::{Arg, Cmd, Uses, ValueInfo, ValueKind};

const FILE: Arg = Arg {
    name: "file",
    required: true,
    arity: 1,
    values: &[ValueInfo::of(ValueKind::Path)],
    ..Arg::EMPTY
};

pub(crate) const BUILTINS: &[Cmd; 3] = &[
    Cmd { name: "undo", docs: "Take back the last change.", ..Cmd::EMPTY },
    Cmd { name: "redo", docs: "Make again the change that was last taken back.", ..Cmd::EMPTY },
    Cmd {
        name: "source",
        docs: "Run the commands in a file.",
        uses: Uses::POSITIONALS,
        args: &[FILE],
        ..Cmd::EMPTY
    },
];
