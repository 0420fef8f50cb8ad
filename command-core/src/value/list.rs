//! The collections that a repeated argument or a frame's sequence fills.

use core::fmt;
use core::ops::{Deref, DerefMut};

use arrayvec::ArrayVec;

/// A list of up to `N` values that needs no allocator. Use it in place of a `Vec<T>` field on a
/// target without `alloc`.
///
/// ```
/// use command_core::{List, Parse};
///
/// #[derive(Parse)]
/// struct Send {
///     bytes: List<u8, 2>,
/// }
///
/// assert_eq!(*Send::parse("1 0xff")?.bytes, [1, 255]);
/// assert!(Send::parse("1 2 3").is_err());
/// # Ok::<(), command_core::ParseError>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct List<T, const N: usize>(ArrayVec<T, N>);

impl<T, const N: usize> List<T, N> {
    /// Creates an empty list.
    #[must_use]
    pub const fn new() -> Self {
        Self(ArrayVec::new_const())
    }

    /// Appends `value`.
    ///
    /// # Errors
    ///
    /// Returns `value` if the list is full.
    pub fn push(&mut self, value: T) -> Result<(), T> {
        self.0.try_push(value).map_err(|full| full.element())
    }
}

impl<T, const N: usize> Default for List<T, N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const M: usize, const N: usize> From<[T; M]> for List<T, N> {
    fn from(values: [T; M]) -> Self {
        const { assert!(M <= N, "the array is longer than the list's capacity") };
        Self(values.into_iter().collect())
    }
}

impl<T, const N: usize> Deref for List<T, N> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T, const N: usize> DerefMut for List<T, N> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a List<T, N> {
    type Item = &'a T;
    type IntoIter = core::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: fmt::Debug, const N: usize> fmt::Debug for List<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A collection that a repeated argument can fill: `Vec`, [`List`] or a map.
#[diagnostic::on_unimplemented(
    message = "`{Self}` can't hold a repeated argument",
    note = "use `Vec<T>`, or `command_core::List<T, N>` where there is no allocator"
)]
pub trait Collection {
    /// The type of the items.
    type Item;

    /// The most items that the collection can hold.
    const CAPACITY: usize;

    /// Whether the collection is a map, whose items are pairs of a key and a value.
    const HAS_KEYS: bool = false;

    /// Creates an empty collection with room for `count` items.
    fn with_capacity(count: usize) -> Self;

    /// Appends `item`, or returns it if the collection is full or already has its key.
    fn try_push(&mut self, item: Self::Item) -> Result<(), Self::Item>;

    /// Replaces the entry that has the same key as `item`. Does nothing unless the collection is a
    /// map.
    fn replace(&mut self, _item: Self::Item) {}
}

impl<T, const N: usize> Collection for List<T, N> {
    type Item = T;
    const CAPACITY: usize = N;

    fn with_capacity(_: usize) -> Self {
        Self::new()
    }

    fn try_push(&mut self, item: T) -> Result<(), T> {
        self.push(item)
    }
}

#[cfg(feature = "alloc")]
impl<T> Collection for alloc::vec::Vec<T> {
    type Item = T;
    const CAPACITY: usize = usize::MAX;

    fn with_capacity(count: usize) -> Self {
        Self::with_capacity(count)
    }

    fn try_push(&mut self, item: T) -> Result<(), T> {
        self.push(item);
        Ok(())
    }
}
