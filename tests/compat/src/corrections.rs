//! The wrong results of the releases that today's code corrects. docs/upgrading.md lists them for users.
//!
//! These excuse only typed input. What a release wrote itself has no corrections.

use proptest::test_runner::TestCaseResult;

use crate::case::{Case, Dialect, Input};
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

fn adds_no_empty_item(case: &Case, today: &str) -> bool {
    let unquoted = case.input.line().replace(['"', '\'', '“', '”', '„'], "");
    let is_beside_space = |word: &str| word.starts_with(',') || word.ends_with(',');
    today.contains("tags") && unquoted.split_whitespace().any(is_beside_space)
}

/// The second release's chat dialect grouped a quote only if it was a whole word or the whole value
/// of an option. It split other quotes that close, such as `title="Big Cat"` and `“a b “`.
fn groups_a_chat_quote_that_closes(case: &Case, _: &str) -> bool {
    let is_chat = !matches!(case.settings.dialect, Dialect::Console | Dialect::Posix);
    let Input::Line(line) = &case.input else { return false };
    is_chat && has_quote_that_was_split(line)
}

/// Returns `true` if `line` has a quote that closes, and that the second release's chat dialect did
/// not group.
pub fn has_quote_that_was_split(line: &str) -> bool {
    let mut grouped_until = 0;
    for (open, opener) in line.char_indices() {
        let word = line[..open].rsplit(char::is_whitespace).next().unwrap_or_default();
        let word = if opener == '\'' { word.strip_suffix('$').unwrap_or(word) } else { word };
        let may_open = "\"“„".contains(opener) || word.is_empty() || word.ends_with(['=', ',']);
        let closers = match opener {
            _ if open < grouped_until || !may_open => continue,
            '"' => "\"",
            '\'' => "'",
            '“' | '„' | '”' => "“”",
            '‘' => "‘’",
            '«' => "»",
            '»' => "«",
            _ => continue,
        };
        let start = open + opener.len_utf8();
        let has_escapes = opener == '"' || line[..start].ends_with("$'");
        let Some((closer, end)) = closing_mark(line, start, closers, has_escapes) else { continue };

        let is_option_name = word.starts_with('-') && word.find('=') == Some(word.len() - 1);
        let ends_word = line[end..].chars().next().is_none_or(char::is_whitespace);
        let closes_with_opener = closer == opener && "“‘".contains(opener);
        if !(word.is_empty() || is_option_name) || !ends_word || closes_with_opener {
            return true;
        }
        grouped_until = end;
    }
    false
}

/// Returns the first of `closers` from `start` on, and the offset of its end.
fn closing_mark(
    line: &str,
    start: usize,
    closers: &str,
    has_escapes: bool,
) -> Option<(char, usize)> {
    let mut chars = line[start..].char_indices();
    while let Some((length, c)) = chars.next() {
        if closers.contains(c) {
            return Some((c, start + length + c.len_utf8()));
        }
        if c == '\\' && has_escapes {
            chars.next();
        }
    }
    None
}

/// Fails if the release ran `case` and today's code gives another value, other than by a correction.
/// What the release refused may now be read, or refused for a better reason.
pub fn same_or_corrected(case: &Case, release: &str, today: &str) -> TestCaseResult {
    let was_refused = release.starts_with("error") || ["Help", "Ignored"].contains(&release);
    let earlier = if cfg!(feature = "first") { OF_THE_FIRST } else { &[] };
    let is_corrected = earlier.iter().chain(OF_THE_SECOND).any(|corrects| corrects(case, today));
    if was_refused || is_corrected { Ok(()) } else { same(release, today) }
}
