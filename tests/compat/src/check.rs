//! Running seeded cases, and saying how the two sides differ.

use std::fmt::Debug;

use proptest::prelude::*;
use proptest::test_runner::{RngAlgorithm, RngSeed, TestCaseResult, TestError, TestRunner};

/// Gives `test` so many cases, the same ones on each run, and panics with the smallest that fails.
#[track_caller]
pub fn check<T: Debug>(
    cases: u32,
    strategy: impl Strategy<Value = T>,
    test: impl Fn(&T) -> TestCaseResult,
) {
    let config = ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        // The default takes longer than the parsing, in a debug build.
        rng_algorithm: RngAlgorithm::XorShift,
        max_shrink_iters: 4000,
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    match TestRunner::new(config).run(&strategy, |case| test(&case)) {
        Ok(()) => {}
        Err(TestError::Fail(reason, case)) => panic!("\n--- input\n{case:#?}\n{reason}\n"),
        Err(TestError::Abort(reason)) => panic!("{reason}"),
    }
}

/// Fails with both texts if they differ.
pub fn same(release: &str, today: &str) -> TestCaseResult {
    if release == today {
        return Ok(());
    }
    let mut report = format!("--- release\n{release}\n--- today\n{today}");
    // Escaped, since the difference may be white space in a long page.
    let mut pairs = release.split_inclusive('\n').zip(today.split_inclusive('\n'));
    if let Some((old, new)) = pairs.find(|(old, new)| old != new) {
        report += &format!("\n--- first line that differs\n{old:?}\n{new:?}");
    }
    Err(TestCaseError::fail(report))
}

/// Evaluates an expression that gives text, with `$side` as the release and then as today's code,
/// and fails if the two differ. It is a macro because the sides share no types.
#[macro_export]
macro_rules! compare {
    ($side:ident => $text:expr) => {{
        let release = {
            use $crate::release as $side;
            $text
        };
        let today = {
            use $crate::today as $side;
            $text
        };
        $crate::check::same(&release, &today)
    }};
}
