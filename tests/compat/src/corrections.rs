//! The wrong results of the release that today's code corrects. docs/reference/input.md lists them for users.

use proptest::test_runner::TestCaseResult;

use crate::case::Case;
use crate::check::same;

/// Each says, from a line and what it means today, whether it is a case of one correction.
const CORRECTIONS: [fn(&str, &str) -> bool; 4] =
    [refuses_a_slip, ignores_invisible_text, keeps_a_mark_after_a_digit, adds_no_empty_item];

fn refuses_a_slip(line: &str, today: &str) -> bool {
    today == "error: UnknownOption" && line.contains(['-', '–', '—'])
}

fn ignores_invisible_text(line: &str, _: &str) -> bool {
    line.trim_start_matches('\u{feff}').contains('\u{feff}')
}

fn keeps_a_mark_after_a_digit(line: &str, _: &str) -> bool {
    line.as_bytes().windows(2).any(|pair| pair[0].is_ascii_digit() && pair[1] == b'"')
}

fn adds_no_empty_item(line: &str, today: &str) -> bool {
    let is_beside_space = |word: &str| word.starts_with(',') || word.ends_with(',');
    today.contains("tags")
        && line.replace(['"', '\'', '“', '”', '„'], "").split_whitespace().any(is_beside_space)
}

/// Fails if the release ran `case` and today's code gives another value, other than by a correction.
/// What the release refused may now be read, or refused for a better reason.
pub fn same_or_corrected(case: &Case, release: &str, today: &str) -> TestCaseResult {
    let line = case.input.line();
    let is_refused = release.starts_with("error") || ["Help", "Ignored"].contains(&release);
    let is_corrected = CORRECTIONS.iter().any(|corrects| corrects(&line, today));
    if is_refused || is_corrected { Ok(()) } else { same(release, today) }
}
