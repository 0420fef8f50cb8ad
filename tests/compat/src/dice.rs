//! The source of every random choice.

use proptest::collection::vec;
use proptest::prelude::*;

/// Enough for all but the longest lines.
const ROLLS: usize = 160;

/// Rolls that proptest made ahead. It shrinks them toward zero, so zero is always the plain choice.
#[derive(Clone, Debug)]
pub struct Dice(Vec<u16>);

impl Dice {
    pub fn strategy() -> impl Strategy<Value = Self> {
        vec(any::<u16>(), ROLLS).prop_map(Self)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        let roll = self.0.pop().unwrap_or(0);
        usize::from(roll) % bound
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Up to `most` of what `make` makes.
    pub fn several<T>(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let count = self.below(most + 1);
        (0..count).map(|_| make(self)).collect()
    }

    pub fn bytes<const N: usize>(&mut self) -> [u8; N] {
        std::array::from_fn(|_| self.below(256) as u8)
    }
}
