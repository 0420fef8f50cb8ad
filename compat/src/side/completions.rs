//! Completions as text.

use super::library::Completions;

/// All that the public methods tell. `Debug` would show the private fields too.
pub fn describe(completions: &Completions) -> String {
    let mut text = format!(
        "span={:?} hint={:?} truncated={}",
        completions.span(),
        completions.hint(),
        completions.is_truncated()
    );
    for candidate in completions.candidates() {
        text += &format!(
            "\ncandidate={:?} help={:?} unfinished={}",
            candidate.text(),
            candidate.help(),
            candidate.is_unfinished()
        );
    }
    text
}
