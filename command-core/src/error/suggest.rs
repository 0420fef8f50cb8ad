//! Finding the nearest name to a misspelt one.

use arrayvec::ArrayVec;

use crate::text::case::Case;

/// The length of the longest word that is compared. The limit bounds both the time of a search and
/// its stack, which is smaller where there is no allocator.
const MAX_LENGTH: usize = if cfg!(feature = "alloc") { 48 } else { 24 };

type Letters = ArrayVec<char, MAX_LENGTH>;

/// Returns the number of insertions, deletions, replacements and swaps of neighbours that turn `a`
/// into `b`. This is the optimal string alignment distance.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let (a, b) = (&a[..a.len().min(MAX_LENGTH)], &b[..b.len().min(MAX_LENGTH)]);
    // Only the last three rows of the usual table are kept.
    let mut rows = [[0_u8; MAX_LENGTH + 1]; 3];
    for i in 0..a.len() + 1 {
        let (this, above, twice_above) = (i % 3, (i + 2) % 3, (i + 1) % 3);
        for j in 0..b.len() + 1 {
            rows[this][j] = if i == 0 || j == 0 {
                u8::try_from(i + j).unwrap_or(u8::MAX)
            } else {
                let deletion = rows[above][j] + 1;
                let insertion = rows[this][j - 1] + 1;
                let replacement = rows[above][j - 1] + u8::from(a[i - 1] != b[j - 1]);
                let is_swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                let swap = if is_swapped { rows[twice_above][j - 2] + 1 } else { u8::MAX };
                deletion.min(insertion).min(replacement).min(swap)
            };
        }
    }
    usize::from(rows[a.len() % 3][b.len()])
}

/// Returns `true` if `typed` is `name`, or a likely typo of it.
pub(crate) fn is_near(case: Case, typed: &str, name: &str) -> bool {
    let mut nearest = Nearest::new(case);
    nearest.offer(typed, name);
    matches!(nearest.likeness, Likeness::Typo { .. })
}

/// How a typed word resembles a name. The lesser value is the better match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Typo { edits: usize },
    Prefix { edits: usize },
    Unrelated,
}

impl Likeness {
    fn of(typed: &[char], name: &[char]) -> Self {
        let edits = edit_distance(typed, name);
        let max_edits = (typed.len().max(name.len()) / 3).clamp(1, 3);
        let keeps_a_letter = edits < typed.len().min(name.len());
        if edits <= max_edits && keeps_a_letter {
            Self::Typo { edits }
        } else if typed.len() > 1 && name.starts_with(typed) {
            Self::Prefix { edits }
        } else {
            Self::Unrelated
        }
    }
}

/// A search for the name that is nearest to a typed word.
pub(crate) struct Nearest<'n> {
    pub(crate) case: Case,
    likeness: Likeness,
    /// The best name so far. Of equally good names, the first is kept.
    pub(crate) name: Option<&'n str>,
}

impl<'n> Nearest<'n> {
    pub(crate) fn new(case: Case) -> Self {
        Self { case, likeness: Likeness::Unrelated, name: None }
    }

    /// Keeps `name` if it resembles `typed` more than any earlier name did.
    pub(crate) fn offer(&mut self, typed: &str, name: &'n str) {
        if self.is_improved_by(typed, name) {
            self.name = Some(name);
        }
    }

    /// Does the same as [`offer`](Self::offer), for a caller that keeps the name itself. Returns
    /// `true` if `name` is now the best.
    #[inline(never)]
    pub(crate) fn is_improved_by(&mut self, typed: &str, name: &str) -> bool {
        let (mut typed_letters, mut name_letters) = (Letters::new(), Letters::new());
        if !self.fold_into(typed, &mut typed_letters) || !self.fold_into(name, &mut name_letters) {
            return false;
        }
        let likeness = Likeness::of(&typed_letters, &name_letters);
        let is_better = likeness < self.likeness;
        self.likeness = self.likeness.min(likeness);
        is_better
    }

    /// Appends the folded `text` to `letters`. Returns `false` if it does not fit.
    #[inline(never)]
    fn fold_into(&self, text: &str, letters: &mut Letters) -> bool {
        self.case.fold(text).all(|c| letters.try_push(c).is_ok())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn distance(a: &str, b: &str) -> usize {
        edit_distance(&a.chars().collect::<Letters>(), &b.chars().collect::<Letters>())
    }

    fn nearest<'n>(typed: &str, names: &[&'n str]) -> Option<&'n str> {
        let mut nearest = Nearest::new(Case::ASCII);
        names.iter().for_each(|name| nearest.offer(typed, name));
        nearest.name
    }

    #[test]
    fn each_kind_of_edit_counts_once() {
        for typo in ["stats", "statuss", "statis", "stauts"] {
            assert_eq!(distance(typo, "status"), 1, "{typo}");
        }
        assert_eq!(distance("kitten", "sitting"), 3);
        assert_eq!(distance("", "abc"), 3);
    }

    #[test]
    fn a_typo_wins_over_a_prefix() {
        assert_eq!(nearest("STA", &["statistics", "sea"]), Some("sea"));
        assert_eq!(nearest("STA", &["statistics", "quit"]), Some("statistics"));
    }

    #[test]
    fn an_unrelated_word_has_no_suggestion() {
        assert_eq!(nearest("x", &["y", "xylophone"]), None);
    }
}
