//! From a typed command back to a line.

mod command;
mod error;
mod fields;
mod line;
mod text;

pub(crate) use command::write_line;
pub use error::FormatError;
pub use fields::Fields;
