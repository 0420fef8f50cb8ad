//! How input is read and shown, and whether a line is for us at all.

use crate::error::Style;
use crate::render::Presentation;
use crate::text::storage::Text;
use crate::words::{Cursor, Dialect, Input, Lexer, Limits, Word};

#[derive(Clone)]
pub(crate) struct Syntax {
    pub(crate) dialect: Dialect,
    pub(crate) lexer: &'static Lexer,
    pub(crate) limits: Limits,
    pub(crate) presentation: Presentation,
    pub(crate) style: Style,
    pub(crate) bot_name: Text<64>,
    /// It is there if a prefix or a bot's name is set.
    pub(crate) chat: Option<&'static Chat>,
    pub(crate) abbreviations: bool,
    /// Whether the lines are a script's or a console's, which have comments and `~`.
    pub(crate) is_script: bool,
}

/// Whether a line must start with the prefix, if there is one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Prefix {
    Required,
    /// As in a script.
    Optional,
}

pub(crate) struct Chat {
    /// Where the command begins, given the line and its first offset that is not white space.
    /// `None` if the line is for someone else.
    pub(super) start: fn(&Syntax, &str, usize, Prefix) -> Option<usize>,
    /// The next word as a name: without our own name, and without the prefix if it is a topic of help.
    pub(super) name: for<'a> fn(&Syntax, &Input<'a>, &mut Cursor, bool) -> Option<Word<'a>>,
    /// Whether a line that names no command is not meant as one.
    pub(super) is_chatter: fn(&Syntax, &Input<'_>) -> bool,
}

impl Syntax {
    /// Where the words of `line` begin, or `None` if it is blank, a comment or for someone else.
    pub(crate) fn address(&self, line: &str, prefix: Prefix) -> Option<usize> {
        self.start(line, prefix).filter(|&start| self.lexer.next_start(line, start) < line.len())
    }

    /// Where the words of `line` begin, even if it has none yet.
    pub(crate) fn start(&self, line: &str, prefix: Prefix) -> Option<usize> {
        let has_mark = self.dialect != Dialect::Posix && line.starts_with('\u{feff}');
        let mut start =
            self.lexer.skip_space(line, if has_mark { '\u{feff}'.len_utf8() } else { 0 });
        if let Some(chat) = self.chat {
            start = (chat.start)(self, line, start, prefix)?;
        }
        let first = self.lexer.next_start(line, start);
        (line.as_bytes().get(first) != Some(&b'#')).then_some(start)
    }
}
