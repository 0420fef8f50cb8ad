//! A type's opcodes, for a variant that leaves its opcode to the type it holds.

pub struct Opcodes {
    /// The bytes of an opcode, or 0 for a character.
    pub width: u8,
    pub own: &'static [u32],
    pub merged: &'static [&'static Opcodes],
}

impl Opcodes {
    pub const NONE: Self = Self { width: 1, own: &[], merged: &[] };

    #[must_use]
    pub const fn contains(&self, opcode: u32) -> bool {
        self.contains_before(opcode, self.merged.len())
    }

    /// Whether this type or the first `count` that it merges have `opcode`.
    const fn contains_before(&self, opcode: u32, count: usize) -> bool {
        let mut index = 0;
        while index < self.own.len() || index < count {
            if (index < self.own.len() && self.own[index] == opcode)
                || (index < count && self.merged[index].contains(opcode))
            {
                return true;
            }
            index += 1;
        }
        false
    }

    /// Fails compilation if the merged type at `index` doesn't fit in.
    pub const fn check(&self, index: usize) {
        let inner = self.merged[index];
        assert!(
            !inner.own.is_empty() || !inner.merged.is_empty(),
            "this variant needs an `opcode`, since the type that it holds has none"
        );
        assert!(
            inner.width == self.width,
            "this type's opcodes are of another type than the enum's"
        );
        assert!(!inner.overlaps(self, index), "an opcode of this type is already taken");
    }

    const fn overlaps(&self, other: &Self, count: usize) -> bool {
        let mut index = 0;
        while index < self.own.len() || index < self.merged.len() {
            if (index < self.own.len() && other.contains_before(self.own[index], count))
                || (index < self.merged.len() && self.merged[index].overlaps(other, count))
            {
                return true;
            }
            index += 1;
        }
        false
    }
}
