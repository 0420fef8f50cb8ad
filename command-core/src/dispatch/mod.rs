//! From a line to its handler's result.
//!
//! Every command takes the same two steps, whichever method of `entry` received it:
//!
//! 1. `read` parses the input, asks the guards, and returns a `Request`.
//! 2. `run` asks the conditions and `before` middleware, calls the handler, and then tells the
//!    history and `after` middleware. `run_async` does the same, in the same order.
//!
//! A stored command, a script and a console are a `Job`, which is a loop around those steps.

mod dispatcher;
mod entry;
#[cfg(feature = "std")]
mod logged_line;
mod middleware;
mod outcome;
mod queries;
mod read;
mod run;
mod scope;

#[cfg(feature = "std")]
mod borrowing;
#[cfg(feature = "std")]
mod call;
#[cfg(feature = "std")]
mod history;
#[cfg(feature = "std")]
mod job;
#[cfg(feature = "std")]
mod rejection;

#[cfg(feature = "futures-io")]
pub(crate) use call::HAS_CLOCK;
pub use dispatcher::{Dispatcher, NoRegistry, Plugins};
#[cfg(feature = "app")]
pub(crate) use job::{LineExtras, Redirection};
#[cfg(feature = "repl")]
pub(crate) use job::{Question, Unparsed};
pub use outcome::{DispatchError, Outcome};
#[cfg(feature = "alloc")]
pub use queries::MenuItem;
#[cfg(feature = "std")]
pub use {
    borrowing::{Attach, BorrowingDispatcher},
    call::{Call, Failure},
    history::{History, HistoryError},
    job::ScriptError,
    rejection::Rejection,
};
#[cfg(feature = "std")]
pub(crate) use {
    history::Transaction,
    job::{Async, Event, Job, Plain, Run, Runner, poll_once},
};
