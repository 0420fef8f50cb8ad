//! Commands as tools, and calls to them with JSON.

mod call;
mod entry;
mod errors;
mod names;
mod properties;
mod schema;
mod tool;

pub use tool::Tool;
