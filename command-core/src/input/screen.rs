//! Finds the width of a standard stream, and whether it shows colour.

use std::env;
use std::io::{self, IsTerminal};

/// The most columns of a terminal that are used, since wider text is hard to read.
const WIDEST: usize = 100;

/// The capabilities of an output stream.
#[derive(Clone, Copy)]
pub(crate) struct Screen {
    pub(crate) color: bool,
    pub(crate) width: usize,
}

impl Screen {
    /// The defaults for a stream that is not known to be a terminal.
    pub(crate) const PLAIN: Self = Self { color: false, width: 80 };

    pub(crate) fn stdout() -> Self {
        Self::of(io::stdout().is_terminal())
    }

    pub(crate) fn stderr() -> Self {
        Self::of(io::stderr().is_terminal())
    }

    fn of(is_terminal: bool) -> Self {
        let is_capable = || {
            anstyle_query::term_supports_ansi_color()
                || anstyle_query::windows::enable_ansi_colors() == Some(true)
        };
        let color = !anstyle_query::no_color()
            && (anstyle_query::clicolor_force()
                || (is_terminal && anstyle_query::clicolor() != Some(false) && is_capable()));
        let measured = is_terminal
            .then(terminal_size::terminal_size)
            .flatten()
            .map(|(width, _)| usize::from(width.0).min(WIDEST));
        let width = env::var("COLUMNS")
            .ok()
            .and_then(|columns| columns.parse().ok())
            .filter(|&columns| columns > 0);
        Self { color, width: width.or(measured).unwrap_or(Self::PLAIN.width) }
    }
}
