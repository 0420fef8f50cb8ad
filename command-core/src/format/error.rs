//! Why a command has no line.

/// Why a command was not written.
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
