//! Leaving a terminal as it was found.

use std::io::{self, IsTerminal};

use rustix::termios::{OptionalActions, Termios, tcgetattr, tcsetattr};

const END_BRACKETED_PASTE: &[u8] = b"\x1b[?2004l\n";

/// Dropping it restores the terminal, for a console that is cancelled while a line is typed.
pub(super) struct SavedModes(Option<Termios>);

impl SavedModes {
    #[inline]
    pub(super) fn now() -> Self {
        Self(tcgetattr(io::stdin()).ok().filter(|_| io::stdout().is_terminal()))
    }

    #[inline]
    pub(super) fn discard(mut self) {
        self.0 = None;
    }
}

impl Drop for SavedModes {
    #[inline]
    fn drop(&mut self) {
        if let Some(modes) = &self.0 {
            // Nothing more can be done if these fail.
            let _ = tcsetattr(io::stdin(), OptionalActions::Now, modes);
            let _ = rustix::io::write(io::stdout(), END_BRACKETED_PASTE);
        }
    }
}
