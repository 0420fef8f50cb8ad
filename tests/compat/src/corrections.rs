//! The wrong results of the releases that today's code corrects. docs/upgrading.md lists them for users.
//!
//! These excuse only typed input. What a release wrote itself has no corrections.

use proptest::test_runner::TestCaseResult;

use crate::case::{Case, Dialect};
use crate::check::same;

/// Returns `true` if a correction explains why the case has the given meaning today.
type Correction = fn(case: &Case, today: &str) -> bool;

/// The corrections that the second release made.
const OF_THE_FIRST: &[Correction] =
    &[refuses_a_slip, ignores_invisible_text, keeps_a_mark_after_a_digit, adds_no_empty_item];

/// The corrections since the second release, which apply to the first too.
const OF_THE_SECOND: &[Correction] = &[groups_a_chat_quote_that_closes];

fn refuses_a_slip(case: &Case, today: &str) -> bool {
    today == "error: UnknownOption" && case.input.line().contains(['-', '–', '—'])
}

fn ignores_invisible_text(case: &Case, _: &str) -> bool {
    case.input.line().trim_start_matches('\u{feff}').contains('\u{feff}')
}

fn keeps_a_mark_after_a_digit(case: &Case, _: &str) -> bool {
    let line = case.input.line();
    line.as_bytes().windows(2).any(|pair| pair[0].is_ascii_digit() && pair[1] == b'"')
}

pub fn adds_no_empty_item(case: &Case, today: &str) -> bool {
    let unquoted = case.input.line().replace(['"', '\'', '“', '”', '„'], "");
    let is_beside_space = |word: &str| word.starts_with(',') || word.ends_with(',');
    today.contains("tags") && unquoted.split_whitespace().any(is_beside_space)
}

/// The second release split some quotes that close, such as `title="Big Cat"`, in the chat dialect.
fn groups_a_chat_quote_that_closes(case: &Case, _: &str) -> bool {
    let marks = case.input.line().matches(['"', '“', '”', '„', '\'', '‘', '’', '«', '»']).count();
    let is_chat = !matches!(case.settings.dialect, Dialect::Console | Dialect::Posix);
    is_chat && marks >= 2
}

/// Returns `true` if a number or a long option is written with look-alike or invisible characters.
///
/// The first release passed such a word on to a later overload, positional or `unknown` argument.
/// Today it is that number or option, however it is quoted.
pub fn sees_through_a_disguise(case: &Case) -> bool {
    let is_disguised = |word: &str| {
        let visible = word.trim_matches(|c: char| !c.is_ascii() || c == '"' || c == '\'');
        let is_option = word.starts_with("--") && word.ends_with(['\u{200b}', '\u{e0000}']);
        is_option || (!word.is_ascii() && visible.parse::<f64>().is_ok())
    };
    case.input.line().split_whitespace().any(is_disguised)
}

/// Fails if the release ran `case` and today's code gives another value, other than by a correction.
/// What the release refused may now be read, or refused for a better reason.
pub fn same_or_corrected(case: &Case, release: &str, today: &str) -> TestCaseResult {
    let was_refused = release.starts_with("error") || ["Help", "Ignored"].contains(&release);
    let earlier = if cfg!(feature = "first") { OF_THE_FIRST } else { &[] };
    let is_corrected = earlier.iter().chain(OF_THE_SECOND).any(|corrects| corrects(case, today));
    if was_refused || is_corrected { Ok(()) } else { same(release, today) }
}
