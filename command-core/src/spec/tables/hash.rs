//! Hashing and comparing names, at compile time too.

/// The bucket where the search for `name` starts. The case of ASCII makes no difference, and
/// `command-derive` fills the buckets by the same hash.
#[inline(always)]
pub(super) const fn hash(mut name: &[u8]) -> usize {
    let mut hash = 0_u32;
    while let [byte, rest @ ..] = name {
        hash = (hash ^ (*byte | 0x20) as u32).wrapping_mul(0x9e37_79b1);
        name = rest;
    }
    (hash >> 15) as usize
}

/// Byte equality, which for short names is quicker than a call to `memcmp`.
#[inline]
pub(crate) const fn equal(a: &[u8], b: &[u8]) -> bool {
    if a.len() != b.len() {
        return false;
    }
    let mut index = 0;
    while index < a.len() && a[index] == b[index] {
        index += 1;
    }
    index == a.len()
}

/// Equality that ignores the case of ASCII.
#[inline(never)]
pub(crate) const fn alike(a: &[u8], b: &[u8]) -> bool {
    a.eq_ignore_ascii_case(b)
}
