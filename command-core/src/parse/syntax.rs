//! The plain data among a parser's settings.

use crate::error::Style;
use crate::render::Presentation;
use crate::text::storage::TextList;
use crate::words::{Dialect, Lexer, Limits};

/// The bytes of room for a list of prefixes. A target with no allocator is short of memory too.
const ROOM: usize = if cfg!(feature = "alloc") { 256 } else { 65 };

/// The settings that decide how input is read, and how help and errors are shown.
#[derive(Clone)]
pub(crate) struct Syntax {
    pub(crate) dialect: Dialect,
    pub(crate) lexer: &'static Lexer,
    pub(crate) limits: Limits,
    pub(crate) presentation: Presentation,
    pub(crate) style: Style,
    pub(super) address: Address,
    pub(super) help_aliases: &'static [&'static str],
    /// The flags of [`Cmd`](crate::spec::tables::Cmd) that every line has.
    pub(super) flags: u16,
    pub(crate) abbreviations: bool,
    /// The configuration files that are read if they exist. Later ones win.
    #[cfg(feature = "toml")]
    pub(crate) config_files: std::vec::Vec<std::path::PathBuf>,
    /// Whether the lines are a script's or a console's, which have comments and `~`.
    pub(crate) is_script: bool,
    /// Whether words are bound as the first release bound them. A word that resembles an option is
    /// then read as it stands, and an option's list ends with its word.
    pub(super) is_first_release: bool,
}

/// The ways in which a chat message is addressed to the program.
#[derive(Clone, Copy)]
pub(super) struct Address {
    pub(super) prefixes: TextList<ROOM>,
    /// Prefixes that white space may follow.
    pub(super) mentions: TextList<ROOM>,
    pub(super) bot_name: TextList<ROOM>,
    /// Whether the context may give a prefix.
    pub(super) varies: bool,
    /// The characters that may stand for the space after a name.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "its rule needs an allocator"))]
    pub(super) separators: &'static str,
}

impl Address {
    pub(super) const NONE: Self = Self {
        prefixes: TextList::EMPTY,
        mentions: TextList::EMPTY,
        bot_name: TextList::EMPTY,
        varies: false,
        separators: "",
    };

    pub(super) const fn is_set(&self) -> bool {
        self.varies
            || !(self.prefixes.is_empty() && self.mentions.is_empty() && self.bot_name.is_empty())
    }
}

/// Whether a line must start with the prefix, if there is one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Prefix {
    Required,
    /// The prefix may be left out, as in a script.
    Optional,
}
