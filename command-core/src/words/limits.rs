//! Limits on the size and the nesting of input.

/// Limits on the size and the nesting of input. Input that exceeds a limit is refused with an error
/// that names the limit.
///
/// ```
/// use command_core::{ErrorKind, Limits, Parse, Parser};
///
/// #[derive(Parse, Debug)]
/// struct Echo {
///     text: String,
/// }
///
/// let mut parser = Parser::<Echo>::new().limits(Limits::new().line_bytes(8));
/// assert!(parser.parse("short").is_ok());
/// assert_eq!(parser.parse("much-too-long").unwrap_err().kind(), ErrorKind::Limit);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Limits {
    pub(crate) line_bytes: usize,
    pub(crate) depth: usize,
    pub(crate) expansion: usize,
}

impl Limits {
    /// Returns the default limits.
    pub const fn new() -> Self {
        Self { line_bytes: 1 << 20, depth: 32, expansion: 100_000 }
    }

    /// Sets the maximum length of a line, in bytes of UTF-8. The default is 1 MiB.
    pub const fn line_bytes(mut self, bytes: usize) -> Self {
        self.line_bytes = bytes;
        self
    }

    /// Sets how deeply scripts, stored commands and argument files may nest. The default is 32.
    pub const fn depth(mut self, depth: usize) -> Self {
        self.depth = depth;
        self
    }

    /// Sets the maximum number of commands that one stored command expands to, and of arguments
    /// that one argument file expands to. The default is 100,000.
    pub const fn expansion(mut self, count: usize) -> Self {
        self.expansion = count;
        self
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
