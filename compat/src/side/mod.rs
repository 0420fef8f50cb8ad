//! What is compiled against both the release and today's code, which it knows as `library`.

pub mod completions;
pub mod console;
pub mod declarations;
pub mod frames;
pub mod reading;
pub mod session;
mod settings;
pub mod stored;

use super::library;
