//! Asking a command that is running to stop.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::task::Waker;

/// A flag that asks the running command to stop. Its clones are the same flag.
///
/// Give it to `Repl::interrupt`, and keep a clone in the context for a long handler to look at.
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
    /// A flag that is not set.
    #[must_use]
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether the running command should stop.
    #[inline]
    #[must_use]
    pub fn is_set(&self) -> bool {
        self.0.is_set.load(Ordering::Relaxed)
    }

    /// Does what Ctrl-C does, from any thread.
    #[inline]
    pub fn set(&self) {
        self.0.is_set.store(true, Ordering::Relaxed);
        let waker = self.0.waker.lock().unwrap_or_else(PoisonError::into_inner).take();
        waker.into_iter().for_each(Waker::wake);
    }

    #[inline]
    pub(super) fn clear(&self) {
        self.0.is_set.store(false, Ordering::Relaxed);
    }

    /// As [`is_set`](Self::is_set), and `waker` is woken when that changes.
    #[inline]
    pub(super) fn watch(&self, waker: &Waker) -> bool {
        *self.0.waker.lock().unwrap_or_else(PoisonError::into_inner) = Some(waker.clone());
        self.is_set()
    }
}
