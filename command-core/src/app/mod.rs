//! A whole program around one dispatcher, and the replies that it shows.
//!
//! `arguments` takes the program's own options out of its arguments, and `serve` hands the rest to
//! the front end that they ask for. Every command then goes through the dispatcher as it always does.

mod arguments;
mod builder;
mod layout;
mod manual;
#[cfg(feature = "mcp")]
mod mcp;
mod presenter;
mod reply;
mod runner;
mod serve;

pub use builder::App;
pub use reply::Reply;
pub use serve::IntoContext;
