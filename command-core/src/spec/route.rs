//! The path to a command in its tree.

/// How many sets may nest, flattened ones included.
pub(crate) const MAX_DEPTH: usize = 8;

/// The index of a variant in each enum from the root down, flattened ones included.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Route {
    steps: [u16; MAX_DEPTH],
    length: u8,
}

impl Route {
    /// The route of the root, which has no steps.
    #[cfg(feature = "tiny")]
    pub(crate) const ROOT: Self = Self { steps: [0; MAX_DEPTH], length: 0 };

    /// Appends a step. The parser refuses at compile time a tree that is too deep for this.
    #[inline]
    pub fn push(&mut self, step: u16) {
        let length = self.length;
        if let Some(free) = self.steps.get_mut(usize::from(length)) {
            *free = step;
            self.length = length + 1;
        }
    }

    #[inline]
    pub(crate) fn steps(&self) -> &[u16] {
        &self.steps[..self.len().min(MAX_DEPTH)]
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        usize::from(self.length)
    }
}
