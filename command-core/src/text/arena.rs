//! A list that can grow while its items are borrowed.

use std::boxed::Box;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

type Chunk<T> = Box<[OnceLock<T>]>;

/// A list whose items never move, so that parsed fields can borrow from it.
///
/// Each chunk is twice as large as the one before.
pub(crate) struct Arena<T> {
    chunks: OnceLock<Box<[OnceLock<Chunk<T>>; 32]>>,
    count: AtomicUsize,
}

impl<T> Arena<T> {
    pub(crate) fn push(&self, item: T) -> &T {
        let number = self.count.fetch_add(1, Ordering::Relaxed) + 1;
        let level = number.ilog2() as usize;
        let size = 1 << level;
        let chunks = self.chunks.get_or_init(Box::default);
        let chunk = chunks[level].get_or_init(|| (0..size).map(|_| OnceLock::new()).collect());
        chunk[number - size].get_or_init(|| item)
    }

    #[cfg(any(feature = "toml", test))]
    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        let chunks = self.chunks.get().into_iter().flat_map(|chunks| chunks.iter());
        chunks.map_while(OnceLock::get).flatten().map_while(OnceLock::get)
    }
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self { chunks: OnceLock::new(), count: AtomicUsize::new(0) }
    }
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    #[test]
    fn earlier_items_stay_while_it_grows() {
        let arena = Arena::default();
        let pushed: Vec<_> = (0..300).map(|number| arena.push(number)).collect();
        assert!(pushed.into_iter().copied().eq(0..300));
        assert!(arena.iter().copied().eq(0..300));
    }
}
