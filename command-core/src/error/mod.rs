//! The errors of a parse, and how they are shown.

mod caret;
mod denied;
mod diagnostic;
mod hint;
mod parse_error;
mod problem;
mod report;
mod suggest;

#[cfg(feature = "std")]
pub(crate) use caret::MASK;
#[cfg(feature = "std")]
pub(crate) use caret::Mark;
pub(crate) use caret::SecretMask;
pub use denied::{Denied, Verdict};
pub(crate) use diagnostic::{Diagnostic, Style};
pub use parse_error::ParseError;
pub use problem::ErrorKind;
pub(crate) use problem::Problem;
pub use report::Report;
#[cfg(feature = "std")]
pub(crate) use report::Subject;
pub(crate) use suggest::{Nearest, is_near};
