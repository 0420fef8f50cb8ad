//! The nearest name to a misspelt one.

use arrayvec::ArrayVec;

use crate::text::case::Folded;
use crate::text::storage::Text;

/// Longer words are nobody's slip of the finger, and would make a search cost more than its input.
const LONGEST: usize = 48;

type Letters = ArrayVec<char, LONGEST>;

#[inline(never)]
fn letters(text: &str) -> Option<Letters> {
    let mut letters = Letters::new();
    Folded::new(text)?.as_str().chars().try_for_each(|c| letters.try_push(c)).ok()?;
    Some(letters)
}

/// The number of edits between two words, where a swap of neighbours is one.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows = [[0_u8; LONGEST + 1]; 3];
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

#[derive(Default)]
pub(crate) struct Nearest {
    best: Option<(usize, Text<64>)>,
}

impl Nearest {
    /// Considers `name`, which is shown after `dashes`.
    #[inline(never)]
    pub(crate) fn offer(&mut self, typed: &str, dashes: &str, name: &str) {
        let (Some(typed), Some(wanted)) = (letters(typed), letters(name)) else { return };
        let edits = distance(&typed, &wanted);
        let longer = typed.len().max(wanted.len());
        let score = if edits <= (longer / 3).clamp(1, 3) && edits < typed.len().min(wanted.len()) {
            edits
        } else if typed.len() > 1 && wanted.starts_with(&typed) {
            LONGEST + edits
        } else {
            return;
        };
        if self.best.as_ref().is_none_or(|(best, _)| score < *best) {
            self.best = Some((score, Text::clipped(&format_args!("{dashes}{name}"))));
        }
    }

    pub(crate) fn name(&self) -> Option<&str> {
        self.best.as_ref().map(|(_, name)| &**name)
    }
}
