//! Input that the release accepted has the same value today, unless that value was wrong.

use command_compat::case::{Case, Dialect, Input, Root};
use command_compat::check::check;
use command_compat::corrections::{has_quote_that_was_split, same_or_corrected};
use command_compat::coverage::Coverage;
use command_compat::released::{DispatchError, Outcome, Spec};
use command_compat::translation::MARK;
use command_compat::{generate, release, today};

const CASES: u32 = 60_000;

/// All but `Denied`, which takes a dispatcher, and those of files and scripts.
const ERROR_KINDS: [&str; 17] = [
    "Help",
    "Version",
    "Ignored",
    "UnclosedQuote",
    "InvalidEscape",
    "UnknownCommand",
    "AmbiguousCommand",
    "MissingCommand",
    "UnknownOption",
    "MissingValue",
    "UnexpectedValue",
    "RepeatedOption",
    "MissingArgument",
    "UnexpectedArgument",
    "InvalidValue",
    "Conflict",
    "Limit",
];

type Feature = (&'static str, fn(&Case) -> bool);

/// What cases that parse must have between them.
const FEATURES: [Feature; 13] = [
    ("posix", |case| case.settings.dialect == Dialect::Posix),
    ("abbreviations", |case| case.settings.abbreviations),
    ("prefix", |case| case.settings.prefix.is_some()),
    ("mention", |case| case.input.line().contains("@bot")),
    ("translated name", |case| case.input.line().contains(MARK)),
    ("split words", |case| matches!(case.input, Input::Words(_))),
    ("not UTF-8", |case| case.input.line().contains(char::REPLACEMENT_CHARACTER)),
    ("dollar quote", |case| case.input.line().contains(" $'")),
    ("curly quote", |case| case.input.line().contains(" “")),
    ("phone dash", |case| case.input.line().contains(" —")),
    ("end of options", |case| case.input.line().contains(" -- ")),
    ("attached value", |case| case.input.line().contains("--port=")),
    ("cluster", |case| case.input.line().contains(" -vv")),
];

#[test]
fn a_parser_gives_the_same_value() {
    check(CASES, generate::cases(), |case| {
        same_or_corrected(case, &release::reading::meaning(case), &today::reading::meaning(case))
    });
}

#[test]
fn a_dispatcher_gives_the_same_value() {
    check(CASES, generate::cases(), |case| {
        let release = release::reading::guarded_meaning(case);
        same_or_corrected(case, &release, &today::reading::guarded_meaning(case))
    });
}

#[test]
fn the_cases_reach_every_command_setting_and_kind_of_error() {
    let coverage = Coverage::default();
    check(CASES, generate::cases(), |case| {
        record(&coverage, case);
        Ok(())
    });
    coverage.require(CASES / 3, &["parsed"]);
    coverage.require(20, &ERROR_KINDS);
    coverage.require(100, &["Denied", "run"]);
    coverage.require(20, &FEATURES.map(|(name, _)| name));
    for &root in Root::ALL {
        coverage.require(10, &command_labels(root));
    }
}

fn record(coverage: &Coverage, case: &Case) {
    match release::reading::dispatch(case) {
        Ok(Outcome::Done(_)) => coverage.record("run"),
        Err(DispatchError::Denied(_)) => coverage.record("Denied"),
        _ => {}
    }
    let parsed = match release::reading::parse(case) {
        Ok(parsed) => parsed,
        Err(error) => return coverage.record(&format!("{:?}", error.kind())),
    };
    coverage.record("parsed");
    // A written line has the declared names, however they were typed.
    let words = format!(" {} ", parsed.line);
    for command in release::reading::spec(case.root).commands() {
        if words.contains(&format!(" {} ", command.name())) {
            coverage.record(&label(case.root, command));
        }
    }
    for (name, has) in FEATURES {
        if has(case) {
            coverage.record(name);
        }
    }
}

/// One for each command of `root` but a fallback, whose name is in no line.
fn command_labels(root: Root) -> Vec<String> {
    let commands = release::reading::spec(root).commands();
    let named = commands.filter(|command| command.name() != "otherwise");
    named.map(|command| label(root, command)).collect()
}

fn label(root: Root, command: Spec) -> String {
    format!("{root:?}: {}", command.name())
}

#[test]
fn only_a_chat_quote_that_was_split_is_excused() {
    for line in [r#""ice cream", "hot tea""#, r#"title="Big Cat""#, r#"{"a": "b c"}"#, "“a b “"]
    {
        assert!(has_quote_that_was_split(line), "{line}");
    }
    for line in
        [r#""a b" 'c d' “e f”"#, r#"--title="Big Cat""#, "don't won't", r"$'a\' b'", "\"a 'b"]
    {
        assert!(!has_quote_that_was_split(line), "{line}");
    }
}
