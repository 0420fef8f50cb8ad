//! Asks a running command to stop.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::task::{Context, Poll, Waker};

use super::background::lock;

/// A flag that asks the running command to stop. All its clones share one value.
///
/// Pass it to `Repl::interrupt`, and keep a clone in the context for a long handler to check.
///
/// It needs the `std` feature.
///
/// ```
/// let interrupt = command_core::Interrupt::new();
/// let in_context = interrupt.clone();
/// interrupt.set(); // as Ctrl-C does
/// assert!(in_context.is_set());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    is_set: AtomicBool,
    waker: Mutex<Option<Waker>>,
}

impl Interrupt {
    /// Creates a flag that is not set.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns `true` if the running command should stop.
    #[must_use]
    pub fn is_set(&self) -> bool {
        self.0.is_set.load(Ordering::Relaxed)
    }

    /// Sets the flag, as Ctrl-C does. Any thread may call this.
    pub fn set(&self) {
        self.0.is_set.store(true, Ordering::Relaxed);
        let waker = lock(&self.0.waker).take();
        if let Some(waker) = waker {
            waker.wake();
        }
    }

    /// Clears the flag.
    pub(crate) fn reset(&self) {
        self.0.is_set.store(false, Ordering::Relaxed);
    }

    /// Clears the flag, and lets Ctrl-C set it until the result is dropped.
    pub(super) fn reset_and_watch(&self) -> io::Result<SignalWatch> {
        self.reset();
        SignalWatch::start(self)
    }

    /// Returns `Ready` once the flag is set.
    pub(crate) fn poll(&self, task: &mut Context<'_>) -> Poll<()> {
        *lock(&self.0.waker) = Some(task.waker().clone());
        if self.is_set() { Poll::Ready(()) } else { Poll::Pending }
    }
}

/// A guard that does nothing, where no signal is watched.
#[cfg(not(all(feature = "repl", unix)))]
pub(super) struct SignalWatch;

#[cfg(not(all(feature = "repl", unix)))]
impl SignalWatch {
    fn start(_: &Interrupt) -> io::Result<Self> {
        Ok(Self)
    }
}

#[cfg(all(feature = "repl", unix))]
pub(super) use signal::SignalWatch;

/// Turns SIGINT into an [`Interrupt`] while a command runs.
///
/// A signal handler can't be removed safely, so one thread watches for the rest of the process.
/// While no command runs, that thread does what the signal would have done by default.
#[cfg(all(feature = "repl", unix))]
mod signal {
    use std::io::{self, IsTerminal};
    use std::sync::Mutex;
    use std::thread;

    use signal_hook::consts::SIGINT;
    use signal_hook::iterator::Signals;

    use super::{Interrupt, lock};

    struct Watcher {
        has_thread: bool,
        /// The flag of the command that is running, until its first Ctrl-C.
        target: Option<Interrupt>,
    }

    static WATCHER: Mutex<Watcher> = Mutex::new(Watcher { has_thread: false, target: None });

    /// A guard that makes the first SIGINT set a flag.
    pub(in crate::console) struct SignalWatch {
        /// The flag to restore, since a handler may run a console of its own.
        outer: Option<Interrupt>,
    }

    impl SignalWatch {
        pub(super) fn start(interrupt: &Interrupt) -> io::Result<Self> {
            let mut watcher = lock(&WATCHER);
            if !watcher.has_thread {
                let mut signals = Signals::new([SIGINT])?;
                let watch = move || signals.forever().for_each(|_| handle_signal());
                thread::Builder::new().name("ctrl-c".into()).spawn(watch)?;
                watcher.has_thread = true;
            }
            Ok(Self { outer: watcher.target.replace(interrupt.clone()) })
        }
    }

    impl Drop for SignalWatch {
        fn drop(&mut self) {
            lock(&WATCHER).target = self.outer.take();
        }
    }

    fn handle_signal() {
        let target = lock(&WATCHER).target.take();
        let Some(interrupt) = target else {
            let _never_returns = signal_hook::low_level::emulate_default_handler(SIGINT);
            return;
        };
        if io::stderr().is_terminal() {
            // This ends the line with the terminal's `^C`. A handler may hold the lock of `stderr`.
            let _cosmetic = rustix::io::write(io::stderr(), b"\n");
        }
        interrupt.set();
    }
}
