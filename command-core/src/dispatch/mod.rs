//! From a line to its handler's result.
//!
//! Every line takes one way: `begin` parses it and asks guards, conditions and middleware, its handler runs,
//! and `Running::end` tells the history and middleware. A `Job` is a loop around that way.

mod complete;
mod dispatcher;
#[cfg(feature = "alloc")]
mod menu;
mod outcome;
mod run;
mod runner;
mod secrets;

// With no `std` there is nothing to opt in to, and two small modules stand in for all below.
#[cfg(not(feature = "std"))]
mod bare;
#[cfg(not(feature = "std"))]
mod bare_begin;
#[cfg(not(feature = "std"))]
use {bare as extensions, bare as running, bare_begin as begin, bare_begin as origin};

#[cfg(feature = "std")]
mod all;
#[cfg(feature = "std")]
mod awaiting;
#[cfg(feature = "std")]
mod begin;
#[cfg(feature = "std")]
mod borrowing_dispatcher;
#[cfg(feature = "std")]
mod builder;
#[cfg(feature = "std")]
mod call;
#[cfg(feature = "std")]
mod extensions;
#[cfg(feature = "std")]
mod failure;
#[cfg(feature = "std")]
mod history;
#[cfg(feature = "std")]
mod job;
#[cfg(feature = "std")]
mod origin;
#[cfg(feature = "std")]
mod running;

pub use dispatcher::{Dispatcher, NoRegistry, Plugins};
#[cfg(feature = "repl")]
pub(crate) use job::{Lack, Question};
#[cfg(feature = "alloc")]
pub use menu::MenuItem;
pub use outcome::{DispatchError, Outcome};
#[cfg(feature = "std")]
pub use {
    borrowing_dispatcher::BorrowingDispatcher,
    call::Call,
    failure::Failure,
    history::{History, HistoryError},
    job::ScriptError,
};
#[cfg(feature = "std")]
pub(crate) use {
    history::Transaction,
    job::{Event, Job},
    runner::{Async, Plain, Runner, now},
};
