//! What is compiled against both the release and today's code, which it knows as `library`.

pub mod console;
pub mod declarations;
pub mod frames;
pub mod reading;
mod settings;
pub mod stored;

use super::library;
