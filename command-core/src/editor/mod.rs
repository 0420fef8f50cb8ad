//! A terminal's line editor, with no I/O and no allocator.

mod editing;
mod line;
mod line_editor;
mod port;
#[cfg(feature = "std")]
pub(crate) mod results;
mod serve;

pub use line_editor::{Entered, LineEditor};
pub use port::CrLf;
#[cfg(feature = "embedded-io")]
pub use port::EmbeddedIo;
#[cfg(feature = "tiny")]
pub(crate) use {
    editing::{BELL, Echo, Editor, Request},
    line::{Line, Loss},
    port::{Newline, write_line},
};
