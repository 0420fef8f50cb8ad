//! Turning one word into a typed value, and the value back into text.

mod choice;
mod list;
mod number;
pub mod probe;
mod read;
mod text;
mod trial;

pub use list::{Collection, List};
pub use number::Count;
pub(crate) use read::{Expected, Judge};
pub use read::{Failed, Given, Reader, Sink, Value};
pub(crate) use trial::Trial;
pub use trial::fits;
