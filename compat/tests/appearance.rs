//! All that a user sees is as it was in the release, to the letter.
//!
//! No release promises this: it is a net for changes that mean to alter nothing. When wording is to
//! change, delete the test, or this file along with `side/session.rs` and `side/completions.rs`.

use command_compat::case::{Case, Session};
use command_compat::check::check;
use command_compat::coverage::Coverage;
use command_compat::{compare, generate, release};
use proptest::prelude::*;

/// The first of the cases in `reading.rs`.
const CASES: u32 = 30_000;
const SESSIONS: u32 = 1500;

/// Compares `$text` of the error of each case that has one.
macro_rules! compare_errors {
    (|$case:pat_param, $error:ident| $text:expr) => {
        check(CASES, generate::cases(), |case| {
            let $case = case;
            compare!(side => match side::reading::parse(case) {
                Ok(parsed) => parsed.value,
                Err($error) => $text,
            })
        })
    };
}

/// Compares `$part` of the transcript of each session, and requires that each of `$expected` is in
/// some of them.
macro_rules! compare_sessions {
    ($side:ident => $driver:expr, $part:ident, $expected:expr) => {{
        let coverage = Coverage::default();
        check(SESSIONS, generate::sessions(), |session: &Session| {
            compare!($side => {
                let text = $side::session::run(session, $driver).$part;
                coverage.record_parts(&text, &$expected);
                text
            })
        });
        coverage.require(10, &$expected);
    }};
}

#[test]
fn the_span_of_an_error() {
    compare_errors!(|_, error| format!("{:?}", error.span()));
}

#[test]
fn the_message_of_an_error() {
    compare_errors!(|_, error| error.to_string());
}

#[test]
fn the_report_of_an_error() {
    compare_errors!(|case, error| error.report(&case.input.line()).color(case.admin).to_string());
}

#[test]
fn help_at_a_narrow_width_and_in_colour() {
    compare_errors!(|case, error| match error.help() {
        Some(help) => help.clone().width(40).color(case.admin).to_string(),
        None => String::new(),
    });
}

#[test]
fn help_and_reports_under_guards() {
    check(CASES, generate::cases(), |case| {
        compare!(side => match side::reading::dispatch(case) {
            Ok(side::library::Outcome::Help(help)) => help.to_string(),
            Ok(outcome) => format!("{outcome:?}"),
            Err(error) => format!("{error}\n{}", error.report(&case.input.line())),
        })
    });
}

#[test]
fn the_line_of_a_value() {
    check(
        CASES,
        generate::cases(),
        |case| compare!(side => side::reading::parse(case).map(|parsed| parsed.line).unwrap_or_default()),
    );
}

#[test]
fn completions() {
    let coverage = Coverage::default();
    let expected = ["candidate=\"--", "candidate=\"alice", "candidate=\"admin", "hint=Some"];
    check(CASES, cases_with_cursors(), |(case, cursor)| {
        let offered = release::reading::complete(case, *cursor);
        coverage.record_parts(&release::completions::describe(&offered), &expected);
        compare!(side => side::completions::describe(&side::reading::complete(case, *cursor)))
    });
    coverage.require(30, &expected);
}

/// Half have the cursor at the end, as in typing.
fn cases_with_cursors() -> impl Strategy<Value = (Case, usize)> {
    (generate::cases(), any::<Option<prop::sample::Index>>()).prop_map(|(case, place)| {
        let end = case.input.line().len();
        let cursor = place.map_or(end, |place| place.index(end + 1));
        (case, cursor)
    })
}

#[test]
fn the_outcomes_of_a_session() {
    let expected = [
        "Done(",
        "Help\n",
        "Quit",
        "Ignored",
        "undone",
        "redone",
        "Batch(",
        "Parse(",
        "Denied",
        "hush",
        "Handler",
        "History(None",
        "History(Some",
        "Greet {",
        "mine =",
    ];
    compare_sessions!(side => side::session::Driver::Dispatch, shown, expected);
}

#[test]
fn the_calls_that_middleware_sees() {
    let expected = ["before ", "after ", "depth=2", "succeeded=true", "succeeded=false", "***"];
    compare_sessions!(side => side::session::Driver::Dispatch, calls, expected);
}

#[test]
fn the_calls_that_middleware_sees_in_a_script() {
    let expected = ["before ", "after ", "***"];
    compare_sessions!(side => side::session::Driver::Script { keep_going: true }, calls, expected);
}

#[test]
fn completions_with_plugins_and_stored_commands() {
    let expected = ["candidate=\"greet", "candidate=\"twice", "candidate=\"undo"];
    compare_sessions!(side => side::session::Driver::Complete, shown, expected);
}

#[test]
fn a_script_that_stops_at_an_error() {
    let expected = ["result: Ok", "script:3:", "undone: script"];
    compare_sessions!(side => side::session::Driver::Script { keep_going: false }, shown, expected);
}

#[test]
fn a_script_that_keeps_going() {
    let expected = ["result: Ok", "script:9:", "deprecated", "encoding"];
    compare_sessions!(side => side::session::Driver::Script { keep_going: true }, shown, expected);
}

#[test]
fn a_script_that_is_only_checked() {
    compare_sessions!(side => side::session::Driver::Check, shown, ["result: Ok", "script:9:"]);
}

#[test]
fn a_repl_on_streams() {
    let expected = ["error: ", "deprecated", "undone", "Usage: "];
    compare_sessions!(side => side::session::Driver::Repl { interactive: false }, shown, expected);
}

#[test]
fn a_repl_that_prompts() {
    compare_sessions!(side => side::session::Driver::Repl { interactive: true }, shown, ["5> "]);
}
