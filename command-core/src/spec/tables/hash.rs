//! Hashing and comparing names, at compile time too. `command-derive` packs and hashes the same way.

/// The longest name that [`pack`] keeps whole.
pub(super) const PACKED: usize = 8;

/// The bit that makes an ASCII letter lower case, in each of eight bytes.
const LOWER: u64 = 0x2020_2020_2020_2020;

/// Packs the start and the end of a name into one number.
#[inline(always)]
pub(super) const fn pack(name: &[u8]) -> u64 {
    match (name.first_chunk(), name.last_chunk(), name) {
        (Some(first), Some(last), _) => {
            u32::from_le_bytes(*first) as u64 | (u32::from_le_bytes(*last) as u64) << 32
        }
        (_, _, [first, .., last] | [first @ last]) => {
            *first as u64 | (name[name.len() / 2] as u64) << 8 | (*last as u64) << 16
        }
        _ => 0,
    }
}

/// Returns a hash of `name` that is best in its top bits. It ignores the case of ASCII letters.
#[inline(always)]
pub(super) const fn hash(name: &[u8], packed: u64) -> u64 {
    let mut sum = packed | LOWER;
    if name.len() > PACKED {
        sum ^= hash_all(name).rotate_left(3);
    }
    sum.wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

const fn hash_all(mut name: &[u8]) -> u64 {
    let mut hash = 0_u64;
    while let Some(chunk) = name.first_chunk() {
        hash = hash.rotate_left(7) ^ (u64::from_le_bytes(*chunk) | LOWER);
        name = name.split_at(PACKED / 2).1;
    }
    hash
}

/// Compares two names. For short ones, this is quicker than a call to `memcmp`.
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

/// Compares two names, and ignores the case of ASCII letters.
#[inline(never)]
pub(crate) const fn alike(a: &[u8], b: &[u8]) -> bool {
    if a.len() != b.len() {
        return false;
    }
    // The slices' own `eq_ignore_ascii_case` is not `const` in Rust 1.88.
    let mut index = 0;
    while index < a.len() && (a[index] == b[index] || a[index].eq_ignore_ascii_case(&b[index])) {
        index += 1;
    }
    index == a.len()
}
