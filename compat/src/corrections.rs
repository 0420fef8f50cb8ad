//! The wrong results of the release that today's code corrects.

use proptest::test_runner::TestCaseResult;

use crate::case::{Case, Root};
use crate::check::same;

/// A case, and what it means on each side.
struct Difference<'d> {
    case: &'d Case,
    release: &'d str,
    today: &'d str,
}

const CORRECTIONS: &[fn(&Difference<'_>) -> bool] = &[an_overload_is_blamed_for_its_bad_value];

/// Fails if the two meanings of `case` differ, other than by a correction.
pub fn same_or_corrected(case: &Case, release: &str, today: &str) -> TestCaseResult {
    let difference = Difference { case, release, today };
    let is_corrected = CORRECTIONS.iter().any(|corrects| corrects(&difference));
    if is_corrected { Ok(()) } else { same(release, today) }
}

fn an_overload_is_blamed_for_its_bad_value(difference: &Difference<'_>) -> bool {
    let Difference { case, release, today } = *difference;
    case.root == Root::Guarded && release.starts_with("error") && today == "error: InvalidValue"
}
