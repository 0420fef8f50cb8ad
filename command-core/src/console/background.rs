//! Waits for blocking work on another thread without blocking a task.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, Waker};
use std::{io, thread};

/// Locks `mutex`. No panic can leave a console's state half changed, so poisoning is ignored.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A place where a thread leaves one value for a task.
pub(super) struct Mailbox<T>(Mutex<Slot<T>>);

struct Slot<T> {
    value: Option<T>,
    receiver: Option<Waker>,
}

impl<T> Mailbox<T> {
    pub(super) fn new() -> Arc<Self> {
        Arc::new(Self(Mutex::new(Slot { value: None, receiver: None })))
    }

    pub(super) fn put(&self, value: T) {
        let mut slot = lock(&self.0);
        slot.value = Some(value);
        let receiver = slot.receiver.take();
        drop(slot);
        if let Some(receiver) = receiver {
            receiver.wake();
        }
    }

    pub(super) fn poll_take(&self, task: &mut Context<'_>) -> Poll<T> {
        let mut slot = lock(&self.0);
        slot.receiver = Some(task.waker().clone());
        slot.value.take().map_or(Poll::Pending, Poll::Ready)
    }
}

/// A blocking read that runs on a thread of its own.
pub(super) struct BackgroundRead<T>(Arc<Mailbox<io::Result<T>>>);

impl<T: Send + 'static> BackgroundRead<T> {
    pub(super) fn spawn(read: impl FnOnce() -> T + Send + 'static) -> io::Result<Self> {
        let mailbox = Mailbox::new();
        let sender = Arc::clone(&mailbox);
        thread::Builder::new().name("console input".into()).spawn(move || {
            let result = catch_unwind(AssertUnwindSafe(read));
            sender.put(result.map_err(|_| io::Error::other("the console's reader panicked")));
        })?;
        Ok(Self(mailbox))
    }

    /// Returns the result, once. If the read panics, the result is an error.
    pub(super) fn poll(&self, task: &mut Context<'_>) -> Poll<io::Result<T>> {
        self.0.poll_take(task)
    }
}

/// Runs `future` on this thread, which sleeps while the future waits.
#[cfg(feature = "repl")]
pub(crate) fn block_on<F: Future>(future: F) -> F::Output {
    struct Unpark(thread::Thread);

    impl std::task::Wake for Unpark {
        fn wake(self: Arc<Self>) {
            self.0.unpark();
        }
    }

    let waker = Waker::from(Arc::new(Unpark(thread::current())));
    let mut future = std::pin::pin!(future);
    loop {
        match future.as_mut().poll(&mut Context::from_waker(&waker)) {
            Poll::Ready(output) => return output,
            Poll::Pending => thread::park(),
        }
    }
}

#[cfg(all(test, feature = "repl"))]
mod tests {
    use std::future::poll_fn;
    use std::string::ToString;

    use super::{BackgroundRead, block_on};

    #[test]
    fn a_read_that_panics_wakes_its_task_with_an_error() {
        let read = BackgroundRead::<()>::spawn(|| panic!("on purpose")).unwrap();
        let error = block_on(poll_fn(|task| read.poll(task))).unwrap_err();
        assert_eq!(error.to_string(), "the console's reader panicked");
    }
}
