//! The same programs, declared with clap and here, are given the same seeded calls.

mod calls;
mod differences;
mod finder;
mod rows;
mod tool;
mod twins;

use std::fmt::Debug;

use clap::CommandFactory;
use command_compat::dice::Dice;
use command_core::{Cli, Owned};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::TestRunner;

const CALLS: usize = 20_000;

/// The calls so far, and those that the two libraries read differently.
#[derive(Default)]
struct Tally {
    accepted: usize,
    failures: Vec<(Vec<String>, String)>,
}

impl Tally {
    /// Gives `count` seeded calls to both libraries.
    fn compare<Ours: Owned + Debug, Theirs: clap::Parser + Debug>(
        &mut self,
        cli: fn() -> Cli<Ours>,
        runner: &mut TestRunner,
        count: usize,
    ) {
        let mut command = Theirs::command();
        command.build();
        let (lenient, strict) = (cli(), cli().strict(true));
        for _ in 0..count {
            let call = calls::call(&command, &mut roll(runner));
            let matches = command.try_get_matches_from_mut(
                ["program"].into_iter().chain(call.iter().map(String::as_str)),
            );
            let needs_strict =
                matches.as_ref().is_ok_and(|matches| differences::needs_strict(&call, matches));
            let theirs = matches.and_then(|matches| Theirs::from_arg_matches(&matches));
            let theirs = theirs.as_ref().map(|value| format!("{value:?}"));
            let read = |cli: &Cli<Ours>| cli.parse_args(&call).map(|value| format!("{value:?}"));
            if differences::is_due_to_variable(
                &command,
                &call,
                theirs.as_ref().map(|_| ()).map_err(|error| *error),
            ) {
                continue;
            }
            self.accepted += usize::from(theirs.is_ok());
            let failure = match (theirs, read(&strict)) {
                (Ok(theirs), Err(ours))
                    if differences::is_external_only_in_clap(&call, &theirs, &ours) =>
                {
                    continue;
                }
                (Ok(theirs), ours) if ours.as_ref() != Ok(&theirs) => {
                    format!("strict: {}", diff(&theirs, ours))
                }
                (Ok(theirs), _) if read(&lenient).as_ref() != Ok(&theirs) && !needs_strict => {
                    format!("lenient: {}", diff(&theirs, read(&lenient)))
                }
                (Err(error), Ok(_)) if !differences::is_accepted_anyway(&command, &call, error) => {
                    format!(
                        "only clap refuses: {}",
                        error.to_string().lines().next().unwrap_or_default()
                    )
                }
                _ => continue,
            };
            self.failures.push((call, failure));
        }
    }

    fn assert_agreement(self) {
        let Self { accepted, mut failures } = self;
        failures.sort_by_key(|(call, _)| call.len());
        failures.dedup_by(|a, b| a.1 == b.1);
        let shortest: Vec<_> = failures
            .iter()
            .take(40)
            .map(|(call, failure)| format!("{call:?}: {failure}"))
            .collect();
        assert!(failures.is_empty(), "{} calls differ:\n{}", failures.len(), shortest.join("\n"));
        assert!((CALLS / 10..CALLS * 4 / 5).contains(&accepted), "clap accepts {accepted}");
    }
}

fn roll(runner: &mut TestRunner) -> Dice {
    Dice::strategy().new_tree(runner).unwrap().current()
}

fn agree<Ours: Owned + Debug, Theirs: clap::Parser + Debug>(cli: fn() -> Cli<Ours>) {
    let mut tally = Tally::default();
    tally.compare::<Ours, Theirs>(cli, &mut TestRunner::deterministic(), CALLS);
    tally.assert_agreement();
}

/// The fields in which two values differ, or our error.
fn diff(theirs: &str, ours: Result<String, command_core::ParseError>) -> String {
    let Ok(ours) = ours.as_ref().map_err(ToString::to_string) else {
        return ours.unwrap_err().to_string();
    };
    let only_in = |a: &str, b: &str| {
        a.split(", ").filter(|field| !b.contains(field)).collect::<Vec<_>>().join(", ")
    };
    format!("clap has `{}`, and here it is `{}`", only_in(theirs, ours), only_in(ours, theirs))
}

#[test]
fn a_finder_reads_its_calls_as_with_clap() {
    agree::<finder::ours::Finder, finder::theirs::Finder>(Cli::new);
}

#[test]
fn a_tool_with_subcommands_reads_its_calls_as_with_clap() {
    agree::<tool::ours::Tool, tool::theirs::Tool>(Cli::new);
}

#[test]
fn the_other_rows_of_the_page_read_their_calls_as_with_clap() {
    agree::<rows::ours::Kit, rows::theirs::Kit>(|| Cli::new().abbreviations(true));
}

#[test]
fn a_server_reads_its_environment_as_with_clap() {
    const ENVIRONMENTS: usize = 400;
    let (mut tally, mut runner) = (Tally::default(), TestRunner::deterministic());
    for _ in 0..ENVIRONMENTS {
        for (name, value) in
            calls::environment(&rows::theirs::Server::command(), &mut roll(&mut runner))
        {
            // SAFETY: this program reads the environment only through `std`, which takes a lock.
            unsafe {
                match value {
                    Some(value) => std::env::set_var(name, value),
                    None => std::env::remove_var(name),
                }
            }
        }
        tally.compare::<rows::ours::Server, rows::theirs::Server>(
            Cli::new,
            &mut runner,
            CALLS / ENVIRONMENTS,
        );
    }
    tally.assert_agreement();
}

#[test]
fn help_and_the_version_show_the_same_texts_as_with_clap() {
    let texts = [
        "Banner",
        rows::HELP,
        "Usage: kit THINGS",
        "A summary",
        "Long docs",
        "Seldom needed",
        "--secret",
        "--listed",
        "--unlisted",
        " -u",
        "dir",
        "defaults",
        "kit 1.0",
        "(long)",
    ];
    for call in ["-h", "--help", "-V", "--version"] {
        let ours =
            Cli::<rows::ours::Kit>::new().name("kit").parse_args([call]).unwrap_err().to_string();
        let theirs = rows::theirs::Kit::command()
            .try_get_matches_from(["kit", call])
            .unwrap_err()
            .to_string();
        // Here, only `--help` lists an option's aliases.
        for text in texts.into_iter().filter(|&text| (call, text) != ("-h", "--listed")) {
            assert_eq!(ours.contains(text), theirs.contains(text), "{text}:\n{ours}\n\n{theirs}");
        }
    }
}

#[test]
fn the_finders_short_help_is_within_a_fifth_of_claps() {
    let mut command = finder::theirs::Finder::command().term_width(80);
    assert!(command.get_arguments().filter(|arg| !arg.is_positional()).count() >= 50);
    let theirs = command.render_help().to_string();
    let error = Cli::<finder::ours::Finder>::new().name("finder").parse_args(["-h"]).unwrap_err();
    let ours = error.help().unwrap().clone().width(80).to_string();
    for length in [|text: &str| text.lines().count(), |text: &str| text.chars().count()] {
        println!("{} beside clap's {}", length(&ours), length(&theirs));
        assert!(
            length(&ours).abs_diff(length(&theirs)) * 5 <= length(&theirs),
            "{ours}\n\n{theirs}"
        );
    }
}
