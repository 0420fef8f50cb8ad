//! Turning one word into a typed value, and the value back into text.

mod choice;
#[cfg(feature = "humantime")]
mod duration;
mod list;
#[cfg(feature = "alloc")]
mod map;
mod number;
pub mod probe;
mod read;
mod text;

pub(crate) use choice::find_choice;
#[cfg(feature = "std")]
pub(crate) use choice::is_false;
pub use list::{Collection, List};
#[cfg(feature = "alloc")]
pub use map::write_key;
pub use number::Count;
pub(crate) use number::with_ascii_number;
pub(crate) use probe::Trial;
pub use probe::fits;
pub(crate) use read::{Expected, ValueContext};
pub use read::{Failed, Given, Reader, Sink, Value, Variants};
