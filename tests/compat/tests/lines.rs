//! Every line that the release's `to_line` wrote keeps its value, with no exception. A line of the
//! first release goes through the migration, and any later line is read unchanged.

use command_compat::case::{Case, Dialect, Input, Settings};
use command_compat::check::{check, same};
use command_compat::coverage::Coverage;
use command_compat::{generate, release, today};
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

const CASES: u32 = 20_000;

fn cases() -> impl Strategy<Value = Case> {
    prop_oneof![generate::cases(), generate::cases_with_later_syntax()]
}

fn with_line(case: &Case, line: String) -> Case {
    Case { input: Input::Line(line), ..*case }
}

/// Fails unless today's code reads `migrate(line)` as the release read `line`: in every dialect,
/// behind a prefix and in a script.
///
/// The release's reading is the measure, since a few values have no line that gives them back.
fn opens_everywhere(case: &Case, line: &str, migrate: impl Fn(&Case) -> String) -> TestCaseResult {
    let stored = Case { settings: Settings::default(), ..with_line(case, line.into()) };
    let migrated = with_line(&stored, migrate(&stored));
    let value = release::reading::meaning(&stored);
    if value.starts_with("error") {
        return Ok(());
    }
    let compare = |way: &str, release: &str, today: &str| {
        let heading = format!("{way}: {:?}, migrated to {:?}", stored.input, migrated.input);
        same(&format!("{heading}\n{release}"), &format!("{heading}\n{today}"))
    };

    for &dialect in Dialect::ALL {
        let settings = Settings { dialect, ..Settings::default() };
        let [old, new] = [&stored, &migrated].map(|case| Case { settings, ..case.clone() });
        let today = today::reading::meaning(&new);
        // The release misread a few of its own lines in one dialect, and today's code may not.
        if today != value {
            compare(&format!("{dialect:?}"), &release::reading::meaning(&old), &today)?;
        }
    }

    let settings = Settings { prefix: Some("!"), ..Settings::default() };
    let [old, new] = [&stored, &migrated]
        .map(|case| Case { settings, ..with_line(case, format!("!{}", case.input.line())) });
    if release::reading::meaning(&old) == value {
        compare("behind a prefix", &value, &today::reading::meaning(&new))?;
    }

    let Some(printed) = release::reading::script_meaning(&stored) else { return Ok(()) };
    compare("in a script", &printed, &today::reading::script_meaning(&migrated).unwrap_or_default())
}

#[test]
fn a_written_line_keeps_its_value() {
    let coverage = Coverage::default();
    let migrate = |stored: &Case| {
        let line = stored.input.line();
        let migrated =
            if cfg!(feature = "first") { today::upgraded_line(stored) } else { line.clone() };
        coverage.record(if migrated == line { "unchanged" } else { "changed" });
        migrated
    };
    check(CASES, cases(), |case| {
        let Ok(written) = release::reading::parse(case) else { return Ok(()) };
        opens_everywhere(case, &written.line, migrate)
    });
    coverage.require(5000, &["unchanged"]);
    #[cfg(feature = "first")]
    coverage.require(150, &["changed"]);
}

/// The release itself tells which lines have a quoted word in a `rest`: their value changes.
#[test]
fn the_migration_of_words_serves_outside_a_rest() {
    let coverage = Coverage::default();
    check(CASES, cases(), |case| {
        let Ok(written) = release::reading::parse(case) else { return Ok(()) };
        let upgraded = command_core::upgrade_line(&written.line);
        prop_assert_eq!(&command_core::upgrade_line(&upgraded), &upgraded);

        let plain = Case { settings: Settings::default(), ..case.clone() };
        let [before, after] = [&written.line, &upgraded]
            .map(|line| release::reading::meaning(&with_line(&plain, line.clone())));
        if before != after {
            // A `rest` of bytes shows a `"` or the `$` of a quote as its number.
            let quotes = |value: &str| {
                ["\"", "34", "$", "36"]
                    .iter()
                    .map(|mark| value.matches(mark).count())
                    .sum::<usize>()
            };
            prop_assert!(
                quotes(&after) > quotes(&before),
                "{upgraded:?} gives {after}, not {before}"
            );
            return Ok(());
        }
        // A script's comment or backslash stands unquoted only in a `rest`, which keeps its spaces.
        if let Some((start, mark @ ("#" | "\\"))) = written.line.rsplit_once(' ') {
            let spaced = with_line(&plain, format!("{start}  {mark}"));
            if release::reading::meaning(&spaced) != before {
                return Ok(());
            }
        }
        coverage.record("served");
        opens_everywhere(case, &written.line, |_| upgraded.clone())
    });
    coverage.require(5000, &["served"]);
}

/// A script or a log holds lines that people typed, with all that the first release took for text.
#[cfg(feature = "first")]
#[test]
fn a_typed_line_keeps_its_words_through_the_migration() {
    let coverage = Coverage::default();
    check(2 * CASES, generate::cases_with_later_syntax(), |case| {
        let value = release::reading::meaning(case);
        if !matches!(case.input, Input::Line(_)) || value.starts_with("error") {
            return Ok(());
        }
        // Quotes make a line longer.
        let settings = Settings { line_bytes: None, ..case.settings };
        let upgraded = Case {
            settings,
            ..with_line(case, today::upgraded_line(&Case { settings, ..case.clone() }))
        };
        let today = today::reading::meaning(&upgraded);
        if today::reading::meaning(case) != value {
            coverage.record("needed");
        }
        same(&format!("{:?}\n{value}", upgraded.input), &format!("{:?}\n{today}", upgraded.input))
    });
    coverage.require(150, &["needed"]);
}
