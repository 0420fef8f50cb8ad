//! Why a command has no line.

/// Why a command was not written.
///
/// ```
/// use command_core::{Format, FormatError, Parse};
///
/// #[derive(Parse, Format)]
/// struct Remove {
///     #[arg(required)]
///     keys: Vec<String>,
/// }
///
/// let written = Remove { keys: Vec::new() }.write_line(&mut String::new());
/// assert_eq!(written, Err(FormatError::NoLine("keys")));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// No line parses to what the argument of this name holds.
    #[error("no line parses to the value of `{0}`")]
    NoLine(&'static str),
    /// The writer failed.
    #[error("the writer failed")]
    Write,
}
