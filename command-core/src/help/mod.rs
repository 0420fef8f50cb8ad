//! Help pages.

#[cfg(feature = "std")]
mod manual;
mod outline;
mod page;
mod table;
mod terminal;
mod wrap;

pub use page::Help;
pub(crate) use page::{Extent, Wrapping};
pub(crate) use terminal::wrapped;
#[cfg(feature = "std")]
pub(crate) use {
    outline::{Layout, Usage},
    table::Table,
};
