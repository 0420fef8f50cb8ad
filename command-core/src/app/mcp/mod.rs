//! An MCP server on standard input and output.
//!
//! `protocol` speaks to the client on a thread of its own, so that it notices a cancellation while a
//! plain handler runs. `calls` runs the commands on the caller's thread, so that nothing of the
//! program need be `Send`, and async handlers run on the program's own runtime.

mod calls;
mod protocol;

pub(super) use calls::serve;
