//! A terminal that can't move its cursor, and so edits a line by itself.

use std::io;

use rustix::termios::{LocalModes, OptionalActions, SpecialCodeIndex, tcgetattr, tcsetattr};

use super::keyboard::{Echo, Keyboard, Raw, Typed};
use super::output::Output;

/// The value of a special character that is switched off.
const DISABLED: u8 = if cfg!(any(target_os = "linux", target_os = "android")) { 0 } else { 0xff };

/// Whether the editor would leave this terminal to itself.
#[inline]
pub(super) fn is_dumb() -> bool {
    std::env::var("TERM")
        .is_ok_and(|name| ["dumb", "cons25", "emacs"].contains(&&*name.to_lowercase()))
}

pub(super) struct Dumb(pub(super) Raw<io::Stdin>);

impl Keyboard for Dumb {
    /// While a line is typed, Ctrl-C is a key that clears it, and no signal.
    #[inline]
    fn read(&mut self, prompt: &str, echo: Echo, output: &mut Output<'_>) -> io::Result<Typed> {
        let usual = tcgetattr(io::stdin())?;
        let mut reading = usual.clone();
        reading.special_codes[SpecialCodeIndex::VINTR] = DISABLED;
        if echo == Echo::Off {
            reading.local_modes.remove(LocalModes::ECHO);
            reading.local_modes.insert(LocalModes::ECHONL);
        }
        tcsetattr(io::stdin(), OptionalActions::Now, &reading)?;
        let typed = self.0.read(prompt, echo, output);
        tcsetattr(io::stdin(), OptionalActions::Now, &usual)?;
        typed
    }
}
