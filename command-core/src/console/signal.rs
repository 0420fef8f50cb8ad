//! Ctrl-C while a command runs.
//!
//! A signal's handler can't be taken away safely, so one thread watches for the rest of the
//! process. While no command runs, it does what the signal would have done.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use signal_hook::consts::SIGINT;
use signal_hook::iterator::Signals;

use super::interrupt::Interrupt;

struct Watch {
    has_started: bool,
    /// The flag of the command that is running, until its first Ctrl-C.
    armed: Option<Interrupt>,
}

#[inline]
fn watch() -> MutexGuard<'static, Watch> {
    static WATCH: Mutex<Watch> = Mutex::new(Watch { has_started: false, armed: None });
    WATCH.lock().unwrap_or_else(PoisonError::into_inner)
}

/// While it lives, the first Ctrl-C sets a flag.
pub(super) struct Armed(Option<Interrupt>);

impl Armed {
    #[inline]
    pub(super) fn new(interrupt: &Interrupt) -> io::Result<Self> {
        let mut watch = watch();
        if !watch.has_started {
            let mut signals = Signals::new([SIGINT])?;
            thread::Builder::new()
                .name("ctrl-c".into())
                .spawn(move || signals.forever().for_each(|_| obey()))?;
            watch.has_started = true;
        }
        // A handler may run a console of its own.
        Ok(Self(watch.armed.replace(interrupt.clone())))
    }
}

impl Drop for Armed {
    #[inline]
    fn drop(&mut self) {
        watch().armed = self.0.take();
    }
}

#[inline]
fn obey() {
    let armed = watch().armed.take();
    let Some(interrupt) = armed else {
        let _never_returns = signal_hook::low_level::emulate_default_handler(SIGINT);
        return;
    };
    if io::stderr().is_terminal() {
        // This ends the terminal's `^C`, without the lock that a handler may hold.
        let _cosmetic = rustix::io::write(io::stderr(), b"\n");
    }
    interrupt.set();
}
