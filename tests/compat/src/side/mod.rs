//! What is compiled against both the release and today's code, which it knows as `library`.

pub mod auto_traits;
pub mod console;
pub mod declarations;
pub mod frames;
#[cfg(not(feature = "first"))]
pub mod json;
pub mod reading;
pub(crate) mod settings;
pub mod stored;

use super::library;
