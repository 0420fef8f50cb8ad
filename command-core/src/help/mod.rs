//! Help pages.

mod outline;
mod page;
mod plain;
mod terminal;
mod wrap;

#[cfg(feature = "std")]
pub(crate) use outline::{Layout, Table, Usage};
pub use page::Help;
pub(crate) use page::{Extent, Wrapping};
pub(crate) use terminal::wrapped;
