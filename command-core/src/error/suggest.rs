//! The nearest name to a misspelt one.

use arrayvec::ArrayVec;

use crate::text::case::Case;

/// Longer words are nobody's slip of the finger, and would make a search cost more than its input.
/// With no allocator, the stack is short too.
const LONGEST: usize = if cfg!(feature = "alloc") { 48 } else { 24 };

type Letters = ArrayVec<char, LONGEST>;

/// The number of edits between two words, where a swap of neighbours is one.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows = [[0_u8; LONGEST + 1]; 3];
    let (a, b) = (&a[..a.len().min(LONGEST)], &b[..b.len().min(LONGEST)]);
    for i in 0..a.len() + 1 {
        let (this, above, twice_above) = (i % 3, (i + 2) % 3, (i + 1) % 3);
        for j in 0..b.len() + 1 {
            rows[this][j] = if i == 0 || j == 0 {
                u8::try_from(i + j).unwrap_or(u8::MAX)
            } else {
                let replaced = rows[above][j - 1] + u8::from(a[i - 1] != b[j - 1]);
                let swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                let swap = if swapped { rows[twice_above][j - 2] + 1 } else { u8::MAX };
                replaced.min(swap).min(rows[above][j] + 1).min(rows[this][j - 1] + 1)
            };
        }
    }
    usize::from(rows[a.len() % 3][b.len()])
}

/// Whether `typed` is `name`, but for a slip of the finger.
pub(crate) fn is_near(case: Case, typed: &str, name: &str) -> bool {
    let mut nearest = Nearest::new(case);
    nearest.offer(typed, name);
    nearest.score < LONGEST
}

pub(crate) struct Nearest<'n> {
    pub(crate) case: Case,
    score: usize,
    pub(crate) name: Option<&'n str>,
}

impl<'n> Nearest<'n> {
    pub(crate) fn new(case: Case) -> Self {
        Self { case, score: usize::MAX, name: None }
    }

    pub(crate) fn offer(&mut self, typed: &str, name: &'n str) {
        let (mut given, mut wanted) = (Letters::new(), Letters::new());
        if !self.spell(typed, &mut given) || !self.spell(name, &mut wanted) {
            return;
        }
        let edits = distance(&given, &wanted);
        let longer = given.len().max(wanted.len());
        let score = if edits <= (longer / 3).clamp(1, 3) && edits < given.len().min(wanted.len()) {
            edits
        } else if given.len() > 1 && wanted.starts_with(&given) {
            LONGEST + edits
        } else {
            return;
        };
        if score < self.score {
            self.score = score;
            self.name = Some(name);
        }
    }

    /// Says whether `text` fits in `letters`.
    fn spell(&self, text: &str, letters: &mut Letters) -> bool {
        self.case.fold(text).all(|c| letters.try_push(c).is_ok())
    }
}
