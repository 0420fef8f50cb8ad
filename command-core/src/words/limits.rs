//! Bounds on what one input may cost.

/// Bounds on what one input may cost. Past one, the error names it.
///
/// ```
/// use command_core::Limits;
///
/// let strict = Limits::new().line_bytes(512).depth(4);
/// assert_ne!(strict, Limits::default());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Limits {
    pub(crate) line_bytes: usize,
    pub(crate) depth: usize,
    pub(crate) expansion: usize,
}

impl Limits {
    /// The defaults.
    pub const fn new() -> Self {
        Self { line_bytes: 1 << 20, depth: 32, expansion: 100_000 }
    }

    /// The longest line, in bytes of UTF-8. The default is 1 MiB.
    pub const fn line_bytes(mut self, bytes: usize) -> Self {
        self.line_bytes = bytes;
        self
    }

    /// How deep scripts, stored commands and argument files nest. The default is 32.
    pub const fn depth(mut self, depth: usize) -> Self {
        self.depth = depth;
        self
    }

    /// How many commands one stored command, or how many arguments one argument file, may come
    /// to. The default is 100,000.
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
